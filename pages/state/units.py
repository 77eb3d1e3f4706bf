"""The physical units of a view, and how lengths and times read in them."""

import math
from typing import Any, NamedTuple

import numpy as np

from libration_core import Model, Photogravitational
from libration_core.arrays import Floats
from libration_core.models.base import units_for
from libration_core.models.tilted import TiltedBody
from libration_core.models.uniform import UniformBody
from libration_core.parameters import value_of
from libration_core.places import bodies
from libration_core.systems import Scales, System, catalogue_with, named_bodies, system_with
from libration_core.text import pretty, short
from libration_core.units import Measure, Units, converted

from ..engine.errors import refusal
from ..engine.graph_layouts import Title
from ..engine.options import Choice, Number
from ..engine.page import P
from ..engine.view import Dependent, View
from .real_body import fit_of

DISTANCE = Number("distance", "Separation", 1e-3, 1e15, "km", default=None)
MASS = Number("mass", "Total mass", 1, 1e42, "kg", default=None)
LENGTH = Number("unit-length", "Unit of length", 1e-6, 1e15, "km", default=None)
ROTATION = Number("unit-period", "Period of rotation", 1e-6, 1e15, "h", default=None)
"""These two serve a formula, which has no mass."""
ORIGINS = ("barycentre", "primary", "secondary")
SYSTEM = "system"
"""The edit that shows a named system. It is no key of a link, which has the system's numbers."""
_ON_AXES = (1e6, "million km", 1e6), (1e5, "thousand km", 1e3), (0, "km", 1)
"""From which unit of length on, in km, the axes have each unit, so that their numbers are short."""
_SLOW = 0.1  # a unit of speed, in km/s
_MANY_HOURS = 1000  # in one turn
_SAME_UNIT = 1e-4  # the four digits to which days are shown
_View = View[Photogravitational]


class _Origin(Choice, Dependent):
    def named(self, view: _View, text: str) -> str:
        """Return one of the `ORIGINS`, for which a body's name may stand."""
        names = (*ORIGINS, "barycenter", *body_names(view))
        origins = {name.lower(): origin for name, origin in zip(names, ORIGINS * 2, strict=True)}
        if (origin := origins.get(text.strip().lower())) is None:
            advice = f"Use the barycentre, {' or '.join(body_names(view))}."
            raise refusal(self.subject, text, "is no origin here", advice)
        return origin

    def enter(self, view: _View, text: str) -> _View:
        return view.set(self, self.named(view, text))


ABOUT = _Origin("about", "Units of states", {name: f"In km about the {name}" for name in ORIGINS})


class TimeUnit(NamedTuple):
    symbol: str
    name: str
    size: float
    """The model's unit of time, in this one."""

    @property
    def turn(self) -> float:
        return 2 * math.pi * self.size


def scales_of(view: View[Model]) -> Scales | None:
    distance, mass = view[DISTANCE], view[MASS]
    return (distance, mass) if distance and mass else None


def units_of(view: View[Model]) -> Units | None:
    """Return the view's physical units, whichever way its page comes by them."""
    if isinstance(model := view.model, UniformBody):
        return model.units
    if fit := fit_of(view):
        return fit.units(value_of(model, "alpha"))
    if scales := scales_of(view):
        return units_for(model, *scales)
    length, period = view[LENGTH], view[ROTATION]
    return Units(length, period / (2 * math.pi)) if length and period else None


def time_unit(view: View[Model]) -> TimeUnit:
    """Asteroids have hours, two bodies in orbit have days, and any other has what suits it."""
    hours = units.time if (units := units_of(view)) else math.nan
    is_slow = math.tau * hours > _MANY_HOURS and not isinstance(
        view.model, UniformBody | TiltedBody
    )
    if is_slow or isinstance(view.model, Photogravitational):
        return TimeUnit("d", "days", hours / 24)
    return TimeUnit("h", "hours", hours)


def place_title(view: View[Model], name: str) -> Title:
    """Return the title of a coordinate's axis, which is labelled in km if the view has units."""
    if not (units := units_of(view)):
        return Title(name)
    unit, size = next((unit, size) for least, unit, size in _ON_AXES if units.length >= least)
    return Title(f"{name}, {unit}", units.sign * units.length / size)


def speed_title(view: View[P], name: str) -> Title:
    if not (units := units_of(view)):
        return Title(name)
    is_slow = units.speed * view.model.field.length < _SLOW
    unit, size = ("m/s", 1000) if is_slow else ("km/s", 1)
    return Title(f"{name}, {unit}", units.sign * units.speed * size)


def title_of(view: View[Any], name: str, measures: Measure) -> Title:
    """Return the title of an axis that has a length, a time, a rate or a plain number."""
    if measures == "length":
        return place_title(view, name)
    if not (measures and units_of(view)):
        return Title(name)
    symbol, _, size = time_unit(view)
    is_a_rate = measures == "rate"
    return (
        Title(f"{name}, rad/{symbol}", 1 / size) if is_a_rate else Title(f"{name}, {symbol}", size)
    )


def origin_of(view: View[Any], name: str) -> Floats:
    """Return an origin as a state. `name` is one of the `ORIGINS`, or empty for the first."""
    places = [(0, 0, 0), *bodies(view.model)[0]]
    return np.append(places[ORIGINS.index(name or ORIGINS[0])], np.zeros(3))


def system_of(view: View[Model]) -> System | None:
    if not isinstance(model := view.model, Photogravitational):
        return None
    return system_with(model.mu, model.beta, scales_of(view))


def body_names(view: _View) -> tuple[str, str]:
    return named_bodies(view.model.mu, view.model.beta, scales_of(view))


def in_a_sentence(name: str) -> str:
    common = name in ("Sun", "Earth", "Moon") or (name.islower() and len(name) > 2)
    return f"the {name}" if common else name


def length(view: View[Model], size: float, digits: int = 4) -> str:
    """Write a length in km and with two more digits, if the view has units."""
    if units := units_of(view):
        return f"{kilometres(float(short(size * units.length, digits + 2)))} km"
    return pretty(size, digits)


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
        f"{kilometres(units.length)} km, so it lists this period as "
        f"{duration(period * days)} days."
    ]


def duration(time: float) -> str:
    return pretty(time, 4) if time < 1e6 else f"{time:.2e}".replace("e+0", "e").replace("e+", "e")


def kilometres(size: float) -> str:
    return f"{size:,.0f}" if size >= 1000 else pretty(size)


def brief_time(view: View[P], time: float, digits: int) -> str:
    """Write a time in hours or days alone, if the view has units."""
    symbol, _, size = time_unit(view)
    return f"{pretty(time * size, digits)} {symbol}" if units_of(view) else pretty(time, digits)


def time_text(view: View[P], time: float) -> str:
    _, name, size = time_unit(view)
    return pretty(time, 7) + (f" ({duration(time * size)} {name})" if units_of(view) else "")
