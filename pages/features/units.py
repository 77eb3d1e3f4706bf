"""Real pairs of bodies, and kilometres and days on the light-pressure page."""

import math
from typing import Any
from urllib.parse import urlencode

import numpy as np

from libration_core import Model, Photogravitational
from libration_core.arrays import Floats
from libration_core.motion.modes import periods
from libration_core.places import bodies
from libration_core.systems import SYSTEMS, System, catalogue_with
from libration_core.units import Units, converted

from ..engine import widgets
from ..engine.errors import refusal
from ..engine.messages import Edit, Type
from ..engine.options import AnyOption, Choice, Number, WindowOption
from ..engine.page import AnyPage, Feature, Parts
from ..engine.text import pretty, short
from ..engine.view import Dependent, View
from . import sail

DISTANCE = Number("distance", "Separation", 1e-3, 1e15, "km", default=None)
MASS = Number("mass", "Total mass", 1, 1e42, "kg", default=None)
ORIGINS = ("barycentre", "primary", "secondary")
SYSTEM = "system"
"""The edit that shows a named system. It is no key of a link, which has the system's numbers."""
# Besides the zooms, these are fitted to one system, and would hide or distort another.
_OF_ONE_SYSTEM = ("radii", "C", "focus")
_STAR = (sail.STAR_MASS, sail.LUMINOSITY)
_SAIL = (sail.AREA, sail.RADIUS, sail.DENSITY, sail.REFLECTIVITY, *_STAR)
_SAME_UNIT = 1e-4  # the four digits to which days are shown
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
        links = {system.name: urlencode({SYSTEM: system.name}) for system in SYSTEMS}
        menu = widgets.jump_menu("Named systems", links | {"No units": "distance=&mass="}, "set")
        fields = [widgets.field(o.key, o.title, o.unit) for o in (DISTANCE, MASS)]
        note = widgets.note("Other units can be typed, as in 1 AU, 2 Msun or 1 Mearth.")
        ratio = widgets.field("q", "q = m₂/m₁, in place of μ")
        return {"controls": [menu, widgets.fold("Kilometres and days", fields, note, ratio)]}

    def edit(self, page: AnyPage, view: _View, edit: Edit) -> _View | None:
        if not (isinstance(edit, Type) and edit.key == SYSTEM):
            return None
        systems = {system.name: system for system in SYSTEMS}
        if edit.text not in systems:
            raise refusal("Named system", edit.text, "is not known", f"Use {', '.join(systems)}.")
        return _showing(view, systems[edit.text])


def _showing(view: _View, system: System) -> _View:
    """Set the system's numbers, and drop what was left over from another."""
    mu, beta = view.dials["mu"], view.dials["beta"]
    if not (system.first.name == "Sun" and _has_a_solar_sail(view)):
        view = view.reset(*(option.key for option in _SAIL)).with_given(beta, beta.given(0.0))
    zooms = (key for key, option in view.options.items() if isinstance(option, WindowOption))
    view = view.reset(*zooms, *_OF_ONE_SYSTEM).with_given(mu, mu.given(system.mu))
    return view.set(DISTANCE, system.distance).set(MASS, system.mass)


def _has_a_solar_sail(view: _View) -> bool:
    """Tell whether β is that of a sail in the Sun's light, which is the same at every planet."""
    if any(view[option] != option.default for option in _STAR):
        return False
    system = system_of(view)
    return bool(view[sail.AREA] or view[sail.RADIUS] or (system and system.first.name == "Sun"))


def has_units(page: AnyPage) -> bool:
    return any(isinstance(feature, PhysicalUnits) for feature in page.features)


def units_of(view: View[Model]) -> Units | None:
    distance, mass = view[DISTANCE], view[MASS]
    return Units(distance, mass) if distance and mass else None


def origin_of(view: View[Any], name: str) -> Floats:
    """Return an origin as a state. `name` is one of the `ORIGINS`, or empty for the first."""
    places = [(0, 0, 0), *bodies(view.model)[0]]
    return np.append(places[ORIGINS.index(name or ORIGINS[0])], np.zeros(3))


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
        if view.model.mu != system.mu and (catalogue := catalogue_with(view.model.mu)):
            source += f" μ is that of {catalogue.caption}."
        light = f"The points are those of a sail with β\u00a0=\u00a0{pretty(view.model.beta)}."
        return [f"{system.name}: {period}.", source, *[light] * bool(view.model.beta)]
    return [f"{kilometres(units.distance)} km apart: {period}."]


def in_catalogue_units(view: View[Model], period: float) -> list[str]:
    """Say what JPL's catalogue makes of a period, if its units differ from the page's."""
    if not (isinstance(view.model, Photogravitational) and (units := units_of(view))):
        return []
    if view.model.beta or not (catalogue := catalogue_with(view.model.mu)):
        return []
    if math.isclose(days := converted(catalogue.time, "s", "d"), units.days, rel_tol=_SAME_UNIT):
        return []
    return [
        f"JPL's catalogue takes {kilometres(catalogue.length)} km as its unit of length, not "
        f"{kilometres(units.distance)} km, so it lists this period as "
        f"{in_days(period * days)} days."
    ]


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
