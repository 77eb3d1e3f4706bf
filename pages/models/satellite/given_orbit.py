"""The page of the satellite on a given orbit."""

import math

from libration_core import Satellite
from libration_core.figures.parameters.branches import BY_INDEX
from libration_core.models.satellite.body import SixMassBody
from libration_core.text import pretty

from ... import features
from ...engine.page import Page
from ...engine.view import View
from ...features.maps.energy import EnergyMap
from ...features.space.rocking import RockingBody
from .. import setups
from . import about, shared, terms


def _columns(view: View[SixMassBody]) -> dict[str, list[str]]:
    items = view.equilibria
    return {
        "tilt": [f"{math.degrees(item.tilt):.2f}°" if item.tilt else "0" for item in items],
        "force λ": [pretty(round(item.constraint, 15), 3) for item in items],
    }


PAGE = Page(
    route="satellite",
    model=Satellite,
    group="Satellites",
    title="Satellite, given orbit",
    question="In which attitudes can a rigid body ride a given circular orbit?",
    style="satellite",
    features=[
        EnergyMap(0),
        EnergyMap(1),
        shared.LAYERS,
        RockingBody(),
        shared.REGIMES,
        shared.AttitudeDiagram(singular=shared.singular, lines=BY_INDEX),
        features.Spectrum(),
        shared.table(_columns),
        *shared.words("Orbit's radius"),
        features.Introduction(setups.given_orbit, about.SETUP, about.MAPS),
        features.Glossary(terms.GIVEN_ORBIT),
        *features.EVERY_PAGE,
    ],
    presets={
        "All four families: 120": "size=0.3&m2=0.93&m3=0.8",
        "The classical 24": "size=0.05&m2=0.7&m3=0.4",
        "The DeBra–Delp region": "size=0.01&m2=0.94&m3=0.4&point=2/1",
        "A tiny near-sphere: 120": "size=0.01&m2=0.99993&m3=0.99979",
        "A stable general attitude": "size=0.23&m2=0.993&m3=0.826&point=G2",
        "Two equal masses": "size=0.3&m2=1&m3=0.8",
    },
    about=about.GIVEN_ORBIT,
)
