"""Plot axes on any scale, and the way back from a click or a zoom to values."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from libration_core.scales import Scale

from ..text import pretty, roundest
from .dials import Dial, Given
from .errors import InputError

_FARTHEST = 300  # coordinates beyond this overflow a logarithmic scale


@dataclass(frozen=True)
class Axis:
    """Plotly knows linear and log axes. Any other scale is drawn in its own coordinates."""

    title: str
    scale: Scale
    low: float
    high: float

    def place(self, values: ArrayLike) -> Any:
        """Values as trace data."""
        return np.asarray(values) if self.scale.kind == "log" else self.scale.coordinate(values)

    def value(self, coordinate: float) -> float:
        """The value at a coordinate in the units of Plotly's `range`."""
        if self.scale.kind != "linear":
            coordinate = min(max(coordinate, -_FARTHEST), _FARTHEST)
        return float(self.scale.value(coordinate))

    def span(self, start: float, end: float) -> tuple[float, float]:
        """The values at the ends of a zoom."""
        slack = (end - start) / 2000
        low, high = (self._rounded(coordinate, slack) for coordinate in (start, end))
        return low, high

    def layout(self, ticks: int) -> dict[str, Any]:
        values = self._ticks(ticks)
        return {
            "title": {"text": self.title},
            "type": "log" if self.scale.kind == "log" else "linear",
            "range": self.scale.coordinate((self.low, self.high)).tolist(),
            "tickvals": self.place(values).tolist(),
            "ticktext": [pretty(value, 15) for value in values],
        }

    def _rounded(self, coordinate: float, slack: float) -> float:
        return roundest(*(self.value(coordinate + shift) for shift in (0, -slack, slack)))

    def _ticks(self, count: int) -> list[float]:
        """The roundest value in each of `count` even stretches, unless it crowds a rounder one."""
        edges = self.scale.between(self.low, self.high, np.linspace(0, 1, 2 * count + 1))
        candidates = sorted(_simplest(a, b) for a, b in pairwise(edges))
        chosen: dict[float, float] = {}
        for _, value in candidates:
            fraction = self.scale.fraction(self.low, self.high, value)
            room = max(1, len(pretty(value, 15)) / 5) / (count + 1)
            if all(abs(fraction - other) > room for other in chosen.values()):
                chosen[value] = fraction
        return sorted(chosen)


def _simplest(low: float, high: float) -> tuple[int, float]:
    """The simplest number in a range, after a rank that is lower for simpler ones."""
    if low <= 0 <= high:
        return -1, 0.0
    top = math.floor(math.log10(max(abs(low), abs(high))))
    for rank in range(48):
        step = (1, 0.5, 0.2)[rank % 3] * 10.0 ** (top - rank // 3)
        value = float(f"{math.ceil(low / step - 1e-9) * step:.15g}")
        if value <= high:
            return rank + (abs(value) > step if rank == 0 else 1) * 2, value
    return 99, float(low)


@dataclass(frozen=True)
class DialAxis(Axis):
    """An axis along which a parameter varies."""

    dial: Dial

    @classmethod
    def of(cls, dial: Dial, span: tuple[float, ...] | None = None) -> "DialAxis":
        low, high = span or (dial.low, dial.high)
        return cls(dial.axis_title, dial.scale, low, high, dial)

    @property
    def model_range(self) -> list[float]:
        """The ends as values of the model, ascending."""
        return sorted(self.dial.value(self.dial.given(end)) for end in (self.low, self.high))

    def clicked(self, coordinate: float) -> Given:
        start, end = self.scale.coordinate((self.low, self.high))
        shown = self._rounded(coordinate, (end - start) / 1000)
        return self.dial.given(min(max(shown, self.low), self.high))

    def span(self, start: float, end: float) -> tuple[float, float]:
        """Zooming out stops at the ends of the parameter's range."""
        low, high = super().span(start, end)
        low, high = max(low, self.dial.low), min(high, self.dial.high)
        if not low < high:
            limits = f"{self.dial.low:g} to {self.dial.high:g}"
            raise InputError(f"That view is outside the range of {self.dial.symbol}, {limits}.")
        return low, high
