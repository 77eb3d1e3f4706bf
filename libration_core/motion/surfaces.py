"""The surface of a solid body, as something that a particle can hit."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ..arrays import Floats, floats
from ..potentials.solid import Solid
from .obstacles import Obstacles

_ON_SURFACE = 1e-9  # of the radius; a start so little below it is a launch
_BENEATH = 0.01  # likewise


@dataclass(frozen=True)
class Surface(Obstacles):
    solid: Solid
    floor: float = 0.0
    """The altitude below which a particle has hit it."""

    @classmethod
    def around(cls, solid: Solid) -> Self:
        return cls(np.empty((0, 3)), np.empty(0), solid)

    def leaving(self, starts: Floats) -> Self:
        heights, slack = self._heights(starts), _ON_SURFACE * self.solid.radius
        return replace(self, floor=self.floor - 2 * slack) if (abs(heights) < slack).any() else self

    def beneath(self, path: Floats) -> Self:
        lowest = float(self._heights(path).min()) - _BENEATH * self.solid.radius
        return replace(self, floor=self.floor + min(lowest, 0))

    def holds(self, state: Floats) -> bool:
        return bool(self._heights(state) <= 0)

    def room(self, states: Floats, before: Floats) -> Floats:
        return self._heights(states)

    def touched_by(self, path: Floats) -> bool:
        return self.solid.reaches(path[:, :3]) and bool(self._heights(path).min() < 0)

    def _heights(self, states: Floats) -> Floats:
        return self._gaps(states, states)[0][..., 0]

    def _gaps(self, states: Floats, first: Floats) -> tuple[Floats, Floats]:
        rows, shape = states.reshape(-1, states.shape[-1]), (*states.shape[:-1], 1)
        heights, upward = self.solid.altitudes(rows[:, :3])
        rates = (upward * rows[:, 3:6]).sum(axis=1)
        return floats(heights - self.floor).reshape(shape), rates.reshape(shape)
