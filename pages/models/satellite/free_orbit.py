"""The page of the satellite on a free orbit."""

from dataclasses import replace

from libration_core import CoupledSatellite
from libration_core.figures.maps.energy import usual_radius
from libration_core.figures.parameters.branches import BY_INDEX
from libration_core.models.satellite.body import SixMassBody
from libration_core.text import padded, pretty

from ... import features
from ...engine.page import Page
from ...engine.view import View
from ...features.maps.energy import EnergyMap
from ...features.space.attitude import drawn_attitude
from ...features.space.rocking import RockingBody
from ...state.units import length, title_of, units_of
from .. import setups
from . import about, shared, terms


def _radius(view: View[SixMassBody]) -> float:
    return usual_radius(view.model, drawn_attitude(view))


def _radius_note(view: View[SixMassBody]) -> list[str]:
    whose = f", the radius of {item.label}" if (item := drawn_attitude(view)) else ""
    return [f"Both sheets are drawn at r = {length(view, _radius(view))}{whose}."]


def _columns(view: View[SixMassBody]) -> dict[str, list[str]]:
    items, rate = view.equilibria, title_of(view, "rate", "rate")
    km, unit = (units.length, ", km") if (units := units_of(view)) else (1, "")
    return {
        f"r{unit}": [padded(item.radius * km, 5) for item in items],
        rate.text: [padded(item.rate * rate.unit, 3) for item in items],
        f"offset{unit}": [pretty(round(item.offset, 15) * km, 2) for item in items],
    }


PAGE = Page(
    route="satellite-coupled",
    model=CoupledSatellite,
    group="Satellites",
    title="Satellite, free orbit",
    question="How can a rigid body orbit steadily, when its attitude shapes its orbit?",
    style="satellite",
    features=[
        EnergyMap(0, _radius, _radius_note),
        EnergyMap(
            1, _radius, lambda _: ["Solutions at other radii need not sit on their saddles."]
        ),
        shared.LAYERS,
        RockingBody(),
        replace(shared.REGIMES, noun="motion"),
        shared.AttitudeDiagram(singular=shared.singular, lines=BY_INDEX),
        features.Spectrum(),
        shared.table(_columns),
        *shared.words("Half a rod's length"),
        features.Introduction(setups.free_orbit, about.SETUP, about.MAPS),
        features.Glossary(terms.FREE_ORBIT),
        *features.EVERY_PAGE,
    ],
    presets={
        "All four families: 144": "kappa2=3.6&m2=0.93&m3=0.8&range=1,10&plot=tilt",
        "Far out: 48 principal motions": "kappa2=50&m2=0.6&m3=0.5",
        "No principal motion": "kappa2=2&m2=0.93&m3=0.8&range=1,10",
        "No steady motion at all": "kappa2=1&m2=0.93&m3=0.8",
        "The offshoots of 3/1": "kappa2=3.6&m2=0.93&m3=0.8&isolate=3/1&plot=excess&range=1,10",
        "A distant near-sphere": "kappa2=30&m2=0.999&m3=0.997&plot=tilt",
    },
    about=about.FREE_ORBIT,
)
