"""Choosing one orbit of a family: by its slider, or by its C, its period or its amplitude."""

from contextlib import suppress
from typing import Any, NamedTuple

from libration_core import ParameterError, PeriodicOrbit
from libration_core.motion.periodic.family import is_flat, members_with
from libration_core.motion.periodic.measures import Measure, Target
from libration_core.numerics.newton import NotConverged
from libration_core.text import pretty, short
from libration_core.units import converted

from ...engine.controls import SLIDER_STEPS, slid_to
from ...engine.errors import InputError, read_or_refuse, refusal
from ...engine.view import View
from ...state.orbits.periodic import is_chosen, position_of
from ...state.units import time_unit, units_of
from .jobs import FamilyJob, hurried

MEMBER = "member"
"""The key of the slider."""
_ROUNDING = 1e-6  # of the digits in a message


class Box(NamedTuple):
    measure: Measure
    title: str
    meaning: str = ""
    unit: str = ""
    """The kind of its unit where the page has physical ones. A bare number is then in that too."""

    def size(self, view: View[Any]) -> float:
        """Return the model's unit in that of the box."""
        units = units_of(view)
        return (
            {"d": time_unit(view).size, "km": units.length}[self.unit] if units and self.unit else 1
        )

    def suffix(self, view: View[Any]) -> str:
        unit = time_unit(view).symbol if self.unit == "d" else self.unit
        return f" {unit}" if unit and units_of(view) else ""


BOXES = {
    MEMBER: Box("jacobi", "Orbit's C"),
    "member-period": Box("period", "Its period", "The time of one revolution", "d"),
    "member-amplitude": Box(
        "amplitude",
        "Its amplitude",
        "The largest |z|, or in a planar family half the extent in y",
        "km",
    ),
}


def fields(view: View[Any], orbit: PeriodicOrbit | None) -> dict[str, str]:
    if not orbit:
        return dict.fromkeys(BOXES, "")
    return {
        key: short(getattr(orbit, box.measure) * box.size(view), 8) + box.suffix(view)
        for key, box in BOXES.items()
    }


def ends(family: FamilyJob) -> tuple[float, float]:
    """Return the distances at the ends of the slider."""
    return min(family.members[0].along, 0), family.members[-1].along


def slider_position(view: View[Any], family: FamilyJob | None) -> int:
    if not (family and family.members) or (along := family.along(position_of(view))) is None:
        return 0
    low, high = ends(family)
    return round(SLIDER_STEPS * min(max((along - low) / (high - low or 1), 0), 1))


def slid(view: View[Any], position: float) -> View[Any]:
    family = _family(view)
    low, high = ends(family)
    option, zero = position_of(view).option, (family.home or 0) * position_of(view).is_shift
    return view.set(option, slid_to(position, lambda share: low + share * (high - low) - zero))


def typed(view: View[Any], box: Box, text: str) -> View[Any]:
    """Go to the orbit with the typed value. Of several such orbits, take the nearest."""
    family, size, suffix = _family(view), box.size(view), box.suffix(view)
    target = Target(box.measure, 0, is_flat(family.builder))
    orbits = [member.orbit for member in family.members]
    with suppress(NotConverged):  # the nearest to its origin that the page can show
        orbits.append(family.builder.at(ends(family)[0]))
    known = [target.of(orbit) * size for orbit in orbits]
    name = "C" if box.measure == "jacobi" else f"{box.measure}s"
    so_far = "This family has" if family.finished else "So far, this family has"
    advice = f"{so_far} {name} from {pretty(min(known), 7)} to {pretty(max(known), 7)}{suffix}."
    number, unit, _ = read_or_refuse(text, box.title, advice, like=[box.unit] * bool(box.unit))
    if unit and not suffix:
        raise refusal(box.title, text, "has a unit, and the page has no physical units", advice)
    value = (converted(number, unit, suffix.strip()) if unit else number) / size
    try:
        found = members_with(family.builder, box.measure, value)
    except ParameterError:
        raise refusal(box.title, text, "is too near a branch point", advice) from None
    if box.measure == "amplitude" and value * size < min(known) * (1 - _ROUNDING):
        found = []
    if not found:
        raise refusal(box.title, text, "is out of range", advice)
    position = position_of(view)
    here = family.along(position) or 0
    nearest = min(found, key=lambda member: abs(member.along - here))
    return view.set(*family.setting(position, nearest.along))


def _family(view: View[Any]) -> FamilyJob:
    family = hurried(view).family if is_chosen(view) else None
    if not (family and family.members and family.along(position_of(view)) is not None):
        raise InputError("There is no family to move along yet. Choose one, or wait a moment.")
    return family
