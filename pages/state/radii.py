"""The sizes of the bodies, where they are typed or known."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from libration_core.models.base import ParticleModel
from libration_core.places import bodies
from libration_core.text import exact
from libration_core.units import converted

from ..engine.errors import refusal, row_or_refuse
from ..engine.options import Option
from ..engine.view import Dependent, View
from .units import DISTANCE, system_of, units_of

_LARGEST = 10  # in model units


class Lengths(NamedTuple):
    numbers: tuple[float, ...]
    unit: str
    """"km", or nothing for model units."""


@dataclass(frozen=True)
class Radii(Option[Lengths, None], Dependent):
    """One for each body. They keep their unit, so that a change of separation leaves them."""

    count: int = 0
    default: None = field(default=None, kw_only=True)

    def enter(self, view: View[ParticleModel], text: str) -> View[ParticleModel]:
        return view.set(self, replace(self, count=len(bodies(view.model)[0])).read(text))

    def read(self, text: str) -> Lengths:
        advice = f"Give {self.count}, one for each body, from 0 to {_LARGEST} in model units."
        advice += " Or give each with its unit, as in 6371 km."
        readings = row_or_refuse(text, [self.count], self.subject, advice, ["km"])
        # One unit at the end of the row holds for all of it.
        last, units = readings[-1].unit, {r.unit for r in readings[:-1] if r.number}
        if ("" in units and units != {""}) or (units - {""} and not last and readings[-1].number):
            raise refusal(self.subject, text, "has a unit on only some numbers", advice)
        unit = last or max(units, default="")
        numbers = tuple(
            converted(r.number, r.unit or unit, "km") if unit else r.number for r in readings
        )
        if not 0 <= min(numbers) <= max(numbers) <= (DISTANCE.high if unit else _LARGEST):
            raise refusal(self.subject, text, "is out of range", advice)
        return Lengths(numbers, unit and "km")

    def write(self, value: Lengths) -> str:
        return ",".join(exact(number) + value.unit for number in value.numbers)


RADII = Radii("radii", "Radii")


def typed_radii(view: View[ParticleModel]) -> tuple[float, ...] | None:
    """Return the typed radii in model units.

    Those in km have to wait for physical units.
    """
    typed, units = view[RADII], units_of(view)
    if typed and typed.unit:
        return tuple(radius / units.length for radius in typed.numbers) if units else None
    return typed.numbers if typed else None


def known_radii(view: View[ParticleModel]) -> tuple[float, ...] | None:
    """Return the radii that are typed, or else a named system's."""
    system, units = system_of(view), units_of(view)
    if (typed := typed_radii(view)) or not (system and units):
        return typed
    return system.first.radius / units.length, system.second.radius / units.length


def radii_argument(view: View[ParticleModel]) -> str:
    """Return the radii as an argument for a call in an exported script."""
    return f", radii={radii!r}" if (radii := known_radii(view)) else ""
