"""The page of the satellite on a free orbit."""

from collections.abc import Sequence
from dataclasses import replace

from libration_core import Attitude, CoupledSatellite
from libration_core.arrays import Floats
from libration_core.models.satellite.body import SixMassBody
from libration_core.models.satellite.branching import Columns, excess_momentum, parents
from libration_core.scales import LOG, Scale

from ... import features
from ...engine.page import Page
from ...engine.text import padded, pretty
from ...engine.view import View
from ...features.maps.energy import EnergyMap
from ...features.space.attitude import drawn_attitude
from ...features.space.rocking import RockingBody
from ...state.sweep import GROWTH, Quantity
from .. import setups
from . import about, shared, terms


def _radius(view: View[SixMassBody]) -> float:
    item = drawn_attitude(view) or next(iter(view.model.circles()), None)
    return item.radius if item else 1.5


def _radius_note(view: View[SixMassBody]) -> list[str]:
    whose = f", the radius of {item.label}" if (item := drawn_attitude(view)) else ""
    return [f"Both sheets are drawn at r = {pretty(_radius(view))}{whose}."]


def _excess(view: View[SixMassBody], labels: Sequence[str], columns: Columns) -> Floats:
    origins = [view[shared.ISOLATE] or names[0] for names in parents(labels, columns)]
    return excess_momentum(origins, columns)


def _columns(items: Sequence[Attitude]) -> dict[str, list[str]]:
    return {
        "r": [padded(item.radius, 5) for item in items],
        "rate": [padded(item.rate, 3) for item in items],
        "offset": [pretty(round(item.offset, 15), 2) for item in items],
    }


_QUANTITIES = {
    "r": Quantity("radius", "radius r", LOG),
    "excess": Quantity(_excess, "κ²/K(r) − 1", Scale("soft", 1e-2)),
    "tilt": shared.TILT,
    "offset": Quantity("offset", "offset z", Scale("soft", 1e-2)),
    "rate": Quantity("rate", "orbital rate", LOG),
    "growth": GROWTH,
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
        shared.AttitudeDiagram(_QUANTITIES, singular=shared.singular, lines=shared.BY_INDEX),
        features.Spectrum(),
        shared.table(_columns),
        *shared.WORDS,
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
