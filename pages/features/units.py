"""Real pairs of bodies, and kilometres and days on the light-pressure page."""

import math
from typing import NamedTuple
from urllib.parse import urlencode

from libration_core import Photogravitational
from libration_core.motion.modes import periods
from libration_core.units import G, Units

from ..engine import widgets
from ..engine.options import AnyOption, Number
from ..engine.page import AnyPage, Feature, Parts
from ..engine.text import exact, pretty, short
from ..engine.view import View
from .scenery import Body

DISTANCE = Number("distance", "Separation", 1e-3, 1e15, "km", default=None)
MASS = Number("mass", "Total mass", 1, 1e42, "kg", default=None)
_View = View[Photogravitational]
_NEAR = 0.005  # as near as a mass ratio written to three digits
_MASSES = "masses from JPL's gm_de440 kernel"
_SEPARATION = "mean separation from NASA's planetary fact sheets"
_CATALOGUE = f"μ from JPL's three-body catalogue; {_MASSES}; {_SEPARATION}"


class System(NamedTuple):
    first: str
    second: str
    mu: float
    distance: float
    """In km."""
    gm: float
    """Of both bodies, in km³/s²."""
    source: str = f"{_MASSES}; {_SEPARATION}"

    @property
    def name(self) -> str:
        return f"{self.first}–{self.second}"

    @property
    def mass(self) -> float:
        return float(short(self.gm / G, 6))


SYSTEMS = (
    System("Earth", "Moon", 0.01215058560962404, 384_400, 403_503.24, _CATALOGUE),
    System("Sun", "Earth", 3.0035e-6, 149.6e6, 1.32712839e11),
    System("Sun", "Jupiter", 9.5388e-4, 778.5e6, 1.32839153e11),
    System("Saturn", "Titan", 2.3664e-4, 1_221_870, 37_940_184.4),
    System("Pluto", "Charon", 0.10854, 19_596, 975.494),
)


class PhysicalUnits(Feature[Photogravitational]):
    def options(self, page: AnyPage) -> list[AnyOption]:
        return [DISTANCE, MASS]

    def parts(self, page: AnyPage) -> Parts:
        values = {s.name: {"mu": s.mu, "distance": s.distance, "mass": s.mass} for s in SYSTEMS}
        links = {n: urlencode({k: exact(v) for k, v in own.items()}) for n, own in values.items()}
        menu = widgets.jump_menu("Named systems", links | {"No units": "distance=&mass="}, "set")
        fields = [widgets.field(o.key, o.title, o.unit) for o in (DISTANCE, MASS)]
        return {"controls": [menu, widgets.fold("Kilometres and days", fields)]}


def in_a_sentence(name: str) -> str:
    return f"the {name}" if name.islower() or name in ("Sun", "Earth", "Moon") else name


def named_bodies(model: Photogravitational) -> list[Body]:
    """Real names near a named system's μ, unless its first body would have to shine."""
    mu = model.mu
    first, second = ("star", "dark body") if model.beta else ("primary", "secondary")
    for system in SYSTEMS:
        if math.isclose(mu, system.mu, rel_tol=_NEAR) and (not model.beta or system.first == "Sun"):
            first, second = system.first, system.second
    return [Body(first, (-mu, 0, 0), 1 - mu), Body(second, (1 - mu, 0, 0), mu)]


def _units(view: _View) -> Units | None:
    distance, mass = view[DISTANCE], view[MASS]
    return Units(distance, mass) if distance and mass else None


def system_facts(view: _View) -> list[str]:
    if (units := _units(view)) is None:
        half_given = view[DISTANCE] or view[MASS]
        return ["Give both a separation and a total mass to see km and days."] if half_given else []
    period = f"one orbit in {pretty(units.period, 5)} days"
    for system in SYSTEMS:
        if (system.mu, system.distance, system.mass) == (view.model.mu, *units):
            return [f"{system.name}: {period}.", f"Constants: {system.source}."]
    return [f"{_kilometres(units.distance)} km apart: {period}."]


def physical_columns(view: _View) -> dict[str, list[str]] | None:
    if (units := _units(view)) is None:
        return None
    points, days = view.equilibria, units.days
    return {
        f"km from {name}": [_kilometres(units.distance * math.dist(p.position, at)) for p in points]
        for name, at, _ in named_bodies(view.model)
    } | {
        "growth time, d": [_days(days / p.growth) if p.growth else "none" for p in points],
        "periods, d": [
            "; ".join(dict.fromkeys(_days(days * t) for t in periods(p))) for p in points
        ],
    }


def _days(days: float) -> str:
    return pretty(days, 4) if days < 1e6 else f"{days:.2e}".replace("e+0", "e").replace("e+", "e")


def _kilometres(length: float) -> str:
    return f"{length:,.0f}" if length >= 1000 else pretty(length)
