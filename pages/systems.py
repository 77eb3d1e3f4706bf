"""Real pairs of bodies, and kilometres and days on the light-pressure page."""

import math
from typing import Any, NamedTuple
from urllib.parse import urlencode

import numpy as np
from dash.development.base_component import Component

from libration_core import Point

from .explorer import widgets
from .explorer.state.options import Number
from .explorer.state.view import View
from .explorer.text import exact, pretty, short

_G = 6.6743e-20  # km³/(kg s²), CODATA 2018
_DAY = 86_400
_MASSES = "masses from JPL's gm_de440 kernel"
_SEPARATION = "mean separation from NASA's planetary fact sheets"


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
        return float(short(self.gm / _G, 6))


SYSTEMS = (
    System(
        "Earth",
        "Moon",
        0.01215058560962404,
        384_400,
        403_503.24,
        f"μ from JPL's three-body catalogue; {_MASSES}; {_SEPARATION}",
    ),
    System("Sun", "Earth", 3.0035e-6, 149.6e6, 1.32712839e11),
    System("Sun", "Jupiter", 9.5388e-4, 778.5e6, 1.32839153e11),
    System("Saturn", "Titan", 2.3664e-4, 1_221_870, 37_940_184.4),
    System("Pluto", "Charon", 0.10854, 19_596, 975.494),
)

OPTIONS = [Number("distance", "Separation", 1e-3, 1e15), Number("mass", "Total mass", 1, 1e42)]


def controls() -> list[Component]:
    links = {
        s.name: urlencode({"mu": exact(s.mu), "distance": exact(s.distance), "mass": exact(s.mass)})
        for s in SYSTEMS
    }
    links["No units"] = "distance=&mass="
    fields = (
        widgets.field("distance", "Separation", "km"),
        widgets.field("mass", "Total mass", "kg"),
    )
    return [
        widgets.jump_menu("Named systems", links, "set"),
        widgets.fold("Kilometres and days", *fields),
    ]


def body_names(model: Any) -> tuple[str, str]:
    """Real names where μ is that of a named system, unless its first body would have to shine."""
    for system in SYSTEMS:
        if system.mu == model.mu and (model.beta == 0 or system.first == "Sun"):
            return system.first, system.second
    return "star", "dark body"


def days_per_unit(view: View) -> float | None:
    """One radian of the bodies' orbit, if a separation and a mass are given."""
    if view["distance"] is None or view["mass"] is None:
        return None
    return math.sqrt(view["distance"] ** 3 / (_G * view["mass"])) / _DAY


def description(view: View) -> list[str]:
    days = days_per_unit(view)
    if days is None:
        half_given = view["distance"] or view["mass"]
        return ["Give both a separation and a total mass to see km and days."] if half_given else []
    period = f"one orbit in {pretty(2 * math.pi * days, 5)} days"
    for system in SYSTEMS:
        if (system.mu, system.distance, system.mass) == (
            view.model.mu,
            view["distance"],
            view["mass"],
        ):
            return [f"{system.name}: {period}.", f"Constants: {system.source}."]
    return [f"{_kilometres(view['distance'])} km apart: {period}."]


def columns(view: View, days: float) -> dict[str, list[str]]:
    model, points = view.model, view.equilibria
    distances = {
        f"km from {name}": [
            _kilometres(view["distance"] * np.linalg.norm(point.position - (x, 0, 0)))
            for point in points
        ]
        for name, x in zip(body_names(model), (-model.mu, 1 - model.mu), strict=True)
    }
    return distances | {
        "growth time, d": [_days(days / p.growth) if p.growth else "none" for p in points],
        "periods, d": [_periods(point, days) for point in points],
    }


def _periods(point: Point, days: float) -> str:
    frequencies = sorted(set(abs(point.eigenvalues.imag)) - {0})
    return "; ".join(dict.fromkeys(_days(2 * math.pi * days / f) for f in frequencies))


def _days(days: float) -> str:
    return pretty(days, 4) if days < 1e6 else f"{days:.2e}".replace("e+0", "e").replace("e+", "e")


def _kilometres(length: float | np.floating[Any]) -> str:
    return f"{length:,.0f}" if length >= 1000 else pretty(float(length))
