"""How values are spread along a slider, an axis or a sweep."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike


@dataclass(frozen=True)
class Scale:
    """A monotone map from values to evenly spaced coordinates.

    "logit" is logarithmic towards both 0 and 1. "soft" is linear below `knee` and
    logarithmic above it, so it reaches 0.
    """

    kind: Literal["linear", "log", "logit", "soft"] = "linear"
    knee: float = 1.0

    def coordinate(self, value: ArrayLike) -> Any:
        value = np.asarray(value, dtype=float)
        match self.kind:
            case "log":
                return np.log10(value)
            case "logit":
                return np.log10(value / (1 - value))
            case "soft":
                return np.asinh(value / self.knee)
        return value[()]

    def value(self, coordinate: ArrayLike) -> Any:
        coordinate = np.asarray(coordinate, dtype=float)
        match self.kind:
            case "log":
                return 10**coordinate
            case "logit":
                return 1 / (1 + 10**-coordinate)
            case "soft":
                return self.knee * np.sinh(coordinate)
        return coordinate[()]

    def between(self, low: float, high: float, fraction: ArrayLike) -> Any:
        """Return the value a given fraction of the way from `low` to `high`; exact at both ends."""
        fraction = np.asarray(fraction, dtype=float)
        start, end = self.coordinate((low, high))
        inside = np.clip(self.value(start + fraction * (end - start)), low, high)
        return np.where(fraction <= 0, low, np.where(fraction >= 1, high, inside))[()]

    def fraction(self, low: float, high: float, value: ArrayLike) -> Any:
        """Return the inverse of `between`."""
        start, end = self.coordinate((low, high))
        return (self.coordinate(value) - start) / (end - start)


LINEAR = Scale()
LOG = Scale("log")
LOGIT = Scale("logit")
