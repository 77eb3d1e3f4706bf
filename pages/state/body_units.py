"""Own masses as they are typed in kg, GM or km, and the units that turn them into the model's.

A link keeps the bodies in model units, beside the unit of length in km and that of mass in kg.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from libration_core import Masses, ParameterError
from libration_core.text import pretty, short
from libration_core.units import converted

from ..engine.errors import InputError, refusal
from ..engine.options import Number
from ..engine.view import Dependent, View
from .units import DISTANCE, MASS, units_of

Quantity = tuple[float, str]
"""A number with its unit, or with no text if it is in model units."""

_DIGITS = 15  # which takes away the rounding of a change of units
_USUAL = 0.1, 10  # the largest of a column, for which the unit that it is typed in will do
_View = View[Masses]


@dataclass(frozen=True)
class _Period(Number[None], Dependent):
    """It sets ω, and so is not kept itself."""

    def enter(self, view: _View, text: str) -> _View:
        hours = self.read(text)
        if not units_of(view):
            advice = "Give the bodies in kg and km first, or else the units of length and mass."
            raise refusal(self.subject, text, "needs physical units", advice)
        return with_period(view, hours)


PERIOD = _Period("spin", "Period of rotation", 1e-6, 1e15, "h", default=None)


def period_of(view: _View) -> float | None:
    return 2 * math.pi * units.time if (units := units_of(view)) else None


def with_period(view: _View, hours: float) -> _View:
    control = view.controls["omega"]
    at_one = (period_of(view) or math.nan) * view.model.omega
    try:
        omega = control.parameter.check(float(short(at_one / hours, 12)))
    except ParameterError:
        shortest, longest = (pretty(at_one / end) for end in control.limits[::-1])
        raise InputError(
            f"A period of {pretty(hours)} h is out of range. In these units of length and mass, "
            f"give {shortest} to {longest} h."
        ) from None
    return view.with_given(control, control.exactly(omega))


def unit_of(name: str) -> Number[None]:
    """Return the option with the unit of a parameter, such as m1 or x."""
    return MASS if name[0] == "m" else DISTANCE


def typed_unit(view: View[Any], name: str) -> str:
    """Return the unit of a bare number in a box: kg or km, if the page has that."""
    return unit_of(name).unit if view[unit_of(name)] else ""


def in_model_units(
    view: _View, name: str, column: Sequence[Quantity], *, may_rescale: bool = False
) -> tuple[_View, list[float]]:
    """Convert some masses or coordinates, and give the view a unit for them if it needs one."""
    option = unit_of(name)
    if not (physical := [(abs(number), unit) for number, unit in column if unit and number]):
        return view, [number for number, _ in column]
    if may_rescale or not view[option]:
        number, unit = max(physical, key=lambda own: converted(own[0], own[1], option.unit))
        power = 0 if _USUAL[0] <= number <= _USUAL[1] else round(math.log10(number))
        size = converted(float(f"1e{min(power, 300)}"), unit, option.unit)
        view = view.set(option, float(short(min(max(size, option.low), option.high), _DIGITS)))
    size = view[option] or 1
    return view, [
        float(short(converted(number, unit, option.unit) / size, _DIGITS)) if unit else number
        for number, unit in column
    ]


def rows_in_model_units(
    view: _View, rows: Sequence[Sequence[Quantity]], *, may_rescale: bool = False
) -> tuple[_View, list[tuple[float, ...]]]:
    """Convert rows of m, x, y and z."""
    view, masses = in_model_units(view, "m", [row[0] for row in rows], may_rescale=may_rescale)
    places = [quantity for row in rows for quantity in row[1:]]
    view, numbers = in_model_units(view, "x", places, may_rescale=may_rescale)
    return view, list(zip(masses, numbers[::3], numbers[1::3], numbers[2::3], strict=True))


def physical(view: _View, name: str, number: float) -> float:
    """Return a mass in kg or a coordinate in km, as far as the page has those."""
    return float(short(number * size, _DIGITS)) if (size := view[unit_of(name)]) else number
