"""A parameter's one declaration, which drives validation, controls, links and sweeps."""

import math
from dataclasses import dataclass, field, replace
from typing import Any, SupportsFloat

from .scales import LINEAR, Scale

# π/2 written to 15 digits is larger than π/2, yet can mean nothing else.
_ANGLE_ROUNDING = 1e-14


class ParameterError(ValueError):
    """A value that a model cannot take. The message names the parameter and its range."""


@dataclass(frozen=True)
class Parameter:
    """A named real number with a closed valid range. Angles have the unit "rad"."""

    symbol: str
    title: str
    default: float
    low: float
    high: float
    scale: Scale = LINEAR
    unit: str = ""
    name: str = ""

    def check(self, value: object) -> float:
        """The value as a float, or a `ParameterError`."""
        number = _as_float(value)
        if self.unit == "rad" and 0 < number - self.high < _ANGLE_ROUNDING:
            return self.high
        if not self.low <= number <= self.high:
            shown = repr(value) if math.isnan(number) else number
            raise ParameterError(
                f"{self.name} = {shown} is not valid: give a number from {self.low:g} "
                f"to {self.high:g} {self.unit}".rstrip()
            )
        return number + 0.0  # −0.0 would pick the other side of a branch cut

    def field(self) -> Any:
        """This parameter as a field of a model's dataclass."""
        return field(default=self.default, metadata={"parameter": self})

    def named(self, name: str) -> "Parameter":
        return replace(self, name=name)


def _as_float(value: object) -> float:
    if isinstance(value, bool | str | complex) or not isinstance(value, SupportsFloat):
        return math.nan
    try:
        return float(value)
    except (OverflowError, TypeError):
        return math.nan
