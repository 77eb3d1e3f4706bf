"""Real pairs of bodies, and kilometres and days on the light-pressure page."""

import math
from urllib.parse import urlencode

from libration_core import Model, Photogravitational
from libration_core.motion.modes import periods
from libration_core.places import bodies
from libration_core.systems import SYSTEMS, System
from libration_core.units import Units

from ..engine import widgets
from ..engine.errors import refusal
from ..engine.options import AnyOption, Choice, Number
from ..engine.page import AnyPage, Feature, Parts
from ..engine.text import exact, pretty, short
from ..engine.view import Dependent, View

DISTANCE = Number("distance", "Separation", 1e-3, 1e15, "km", default=None)
MASS = Number("mass", "Total mass", 1, 1e42, "kg", default=None)
ORIGINS = ("barycentre", "primary", "secondary")
_View = View[Photogravitational]


class _Origin(Choice, Dependent):
    def named(self, view: _View, text: str) -> str:
        """One of the `ORIGINS`, for which a body's name may stand."""
        names = (*ORIGINS, "barycenter", *body_names(view))
        origins = {name.lower(): origin for name, origin in zip(names, ORIGINS * 2, strict=True)}
        if (origin := origins.get(text.strip().lower())) is None:
            advice = f"Use the barycentre, {' or '.join(body_names(view))}."
            raise refusal(self.subject, text, "is no origin here", advice)
        return origin

    def enter(self, view: _View, text: str) -> _View:
        return view.set(self, self.named(view, text))


ABOUT = _Origin("about", "Units of states", {name: f"In km about the {name}" for name in ORIGINS})


class PhysicalUnits(Feature[Photogravitational]):
    def options(self, page: AnyPage) -> list[AnyOption]:
        return [DISTANCE, MASS]

    def parts(self, page: AnyPage) -> Parts:
        values = {s.name: {"mu": s.mu, "distance": s.distance, "mass": s.mass} for s in SYSTEMS}
        links = {n: urlencode({k: exact(v) for k, v in own.items()}) for n, own in values.items()}
        links = {name: f"{link}&radii=" for name, link in links.items()}
        menu = widgets.jump_menu("Named systems", links | {"No units": "distance=&mass="}, "set")
        fields = [widgets.field(o.key, o.title, o.unit) for o in (DISTANCE, MASS)]
        note = widgets.note("Other units can be typed, as in 1 AU, 2 Msun or 1 Mearth.")
        ratio = widgets.field("q", "q = m₂/m₁, in place of μ")
        return {"controls": [menu, widgets.fold("Kilometres and days", fields, note, ratio)]}


def has_units(page: AnyPage) -> bool:
    return any(isinstance(feature, PhysicalUnits) for feature in page.features)


def units_of(view: View[Model]) -> Units | None:
    distance, mass = view[DISTANCE], view[MASS]
    return Units(distance, mass) if distance and mass else None


def system_of(view: View[Model]) -> System | None:
    """Without units its mass ratio names one too, unless its first body would have to shine."""
    if not isinstance(model := view.model, Photogravitational):
        return None
    units = units_of(view)
    possible = (s for s in SYSTEMS if units or not model.beta or s.first.name == "Sun")
    return next((system for system in possible if system.matches(model.mu, units)), None)


def body_names(view: _View) -> tuple[str, str]:
    if system := system_of(view):
        return system.first.name, system.second.name
    return ("star", "dark body") if view.model.beta else ("primary", "secondary")


def in_a_sentence(name: str) -> str:
    common = name in ("Sun", "Earth", "Moon") or (name.islower() and len(name) > 2)
    return f"the {name}" if common else name


def length(view: View[Model], size: float, digits: int = 4) -> str:
    """In km and with two more digits, if the view has units."""
    if units := units_of(view):
        return f"{kilometres(float(short(size * units.distance, digits + 2)))} km"
    return pretty(size, digits)


def system_facts(view: _View) -> list[str]:
    if (units := units_of(view)) is None:
        half_given = view[DISTANCE] or view[MASS]
        return ["Give both a separation and a total mass to see km and days."] if half_given else []
    period = f"one orbit in {pretty(units.period, 6 if units.period >= 100 else 5)} days"
    if system := system_of(view):
        own = (system.mu, system.distance, system.mass) == (view.model.mu, *units)
        source = f"Constants: {system.source}." if own else "Mean radii from JPL."
        return [f"{system.name}: {period}.", source]
    return [f"{kilometres(units.distance)} km apart: {period}."]


def physical_columns(view: _View) -> dict[str, list[str]] | None:
    if (units := units_of(view)) is None:
        return None
    points, days = view.equilibria, units.days
    return {
        f"km from {name}": [kilometres(units.distance * math.dist(p.position, at)) for p in points]
        for name, at in zip(body_names(view), bodies(view.model)[0], strict=True)
    } | {
        "growth time, d": [in_days(days / p.growth) if p.growth else "none" for p in points],
        "periods, d": [
            "; ".join(dict.fromkeys(in_days(days * t) for t in periods(p))) for p in points
        ],
    }


def in_days(days: float) -> str:
    return pretty(days, 4) if days < 1e6 else f"{days:.2e}".replace("e+0", "e").replace("e+", "e")


def kilometres(size: float) -> str:
    return f"{size:,.0f}" if size >= 1000 else pretty(size)
