"""Plot axes on any scale."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import Bools, Floats
from ...scales import Scale
from ...text import equation, pretty, roundest

_NEARLY_LINEAR = 0.1
_FEWEST_TICKS = 3
_POWERS = sorted(range(-12, 10), key=abs)
_FARTHEST = 300  # coordinates beyond this overflow a logarithmic scale


@dataclass(frozen=True)
class Axis:
    """Plotly knows linear and log axes. Any other scale is drawn in its own coordinates."""

    title: str
    scale: Scale
    low: float
    high: float
    unit: float = field(default=1.0, kw_only=True)
    """What its numbers are multiplied by to be read, as when model units are labelled in km."""

    def shown(self, values: ArrayLike) -> Any:
        """Return the numbers on the axis for values of the model, such as degrees for radians."""
        return values

    def place(self, values: ArrayLike) -> Any:
        """Return the numbers on the axis as trace data."""
        return np.asarray(values) if self.scale.kind == "log" else self.scale.coordinate(values)

    def fraction(self, numbers: ArrayLike) -> Any:
        """Return how far along the axis these numbers are, from 0 to 1."""
        return self.scale.fraction(self.low, self.high, numbers)

    def holds(self, numbers: Floats) -> Bools:
        return (self.low <= numbers) & (numbers <= self.high)

    def value(self, coordinate: float) -> float:
        """Return the value at a coordinate in the units of Plotly's `range`."""
        if self.scale.kind != "linear":
            coordinate = min(max(coordinate, -_FARTHEST), _FARTHEST)
        return float(self.scale.value(coordinate))

    def stated(self, coordinate: float, reach: float) -> str:
        """Return the value under a pointer."""
        value, *ends = (self.unit * self.value(coordinate + k * reach / 10) for k in (0, -1, 1))
        return equation(self.title, pretty(roundest(value, min(ends), max(ends)), 15))

    def span(self, start: float, end: float) -> tuple[float, float]:
        """Return the values at the ends of a zoom."""
        slack = (end - start) / 2000
        low, high = (self._rounded(coordinate, slack) for coordinate in (start, end))
        return low, high

    def layout(self, ticks: float) -> dict[str, Any]:
        values = self._labelled().ticks(ticks)[:: 1 if self.unit > 0 else -1]
        return {
            "title": {"text": self.title, "standoff": 4},
            "type": "log" if self.scale.kind == "log" else "linear",
            "range": self.scale.coordinate((self.low, self.high)).tolist(),
            "tickvals": self.place(np.divide(values, self.unit)).tolist(),
            "ticktext": [pretty(value, 15) for value in values],
        }

    def _labelled(self) -> "Axis":
        """Return the axis of the numbers that are read."""
        low, high = sorted((self.unit * self.low, self.unit * self.high))
        scale = replace(self.scale, knee=abs(self.unit) * self.scale.knee)
        return self if self.unit == 1 else Axis(self.title, scale, low, high)

    def _rounded(self, coordinate: float, slack: float) -> float:
        return roundest(*(self.value(coordinate + shift) for shift in (0, -slack, slack)))

    def ticks(self, count: float) -> list[float]:
        """Return even steps where the scale is nearly linear, or has too few round values."""
        even = np.linspace(0, 1, 5)
        places = self.scale.fraction(self.low, self.high, np.linspace(self.low, self.high, 5))
        curved = abs(places - even).max() >= _NEARLY_LINEAR
        values = self._round_ticks(count) if curved else []
        return values if len(values) >= _FEWEST_TICKS else self._even_ticks(count)

    def _even_ticks(self, count: float) -> list[float]:
        least = (self.high - self.low) / count
        decade = 10.0 ** math.floor(math.log10(least))
        step = next(k * decade for k in (1, 2, 5, 10) if k * decade >= least)
        first, last = math.ceil(self.low / step - 1e-9), math.floor(self.high / step + 1e-9)
        return [float(f"{k * step:.14g}") for k in range(first, last + 1)]

    def _round_ticks(self, count: float) -> list[float]:
        """Return the roundest values first, as far as they stand apart."""
        sizes = [float(f"{digit}e{power}") for digit in (1, 5, 2, 3) for power in _POWERS]
        mirrored = [1 - size if self.scale.kind == "logit" else -size for size in sizes]
        candidates = [0.5 if self.scale.kind == "logit" else 0.0]
        candidates += [value for pair in zip(sizes, mirrored, strict=True) for value in pair]
        values = [value for value in candidates if self.low <= value <= self.high]
        chosen: dict[float, float] = {}
        fractions = self.scale.fraction(self.low, self.high, values).tolist()
        for value, fraction in zip(values, fractions, strict=True):
            if all(abs(fraction - other) > 0.75 / count for other in chosen.values()):
                chosen[value] = fraction
        return sorted(chosen)
