"""A parameter's span as it was asked for, which may be in terms of an alias."""

from typing import Any, NamedTuple

import numpy as np

from ..arrays import floats
from ..models.base import Model
from ..parameters import Alias


class Sweep(NamedTuple):
    """Continuation runs in the model's own parameter, and its results are then converted."""

    name: str
    low: float
    high: float
    alias: Alias | None = None

    @classmethod
    def of(cls, model: Model, name: str, low: float | None, high: float | None) -> "Sweep":
        return cls(name, *model.parameter(name).span(low, high), model._aliases.get(name))

    @property
    def own(self) -> "Sweep":
        """The same span in the model's own parameter."""
        if not (alias := self.alias):
            return self
        return Sweep(alias.own, alias.to_own(self.high), alias.to_own(self.low))

    def values(self, own: Any) -> Any:
        """Convert values of the model's own parameter. The ends of the span stay exact."""
        if not self.alias:
            return own
        inside = np.clip(self.alias.from_own(floats(own)), self.low, self.high)
        return np.select([own >= self.own.high, own <= self.own.low], [self.low, self.high], inside)
