"""The equilibrium that lies on a branch of a diagram, at any value between its rows."""

import math
from typing import Any

import numpy as np

from ..continuation.branches import Branch
from ..models.base import ParticleModel
from ..results import Equilibria, Point

_BESIDE = 1e-4  # how far a solver may place a point from its branch at a fold


class Solves:
    """The solves of a model along one parameter, which several branches share."""

    def __init__(self, model: ParticleModel, name: str):
        self.model, self.name, self.scale = model, name, model.parameter(name).scale
        self._known: dict[float, tuple[ParticleModel, Equilibria[Point]]] = {}

    def at(self, value: float) -> tuple[ParticleModel, Equilibria[Point]]:
        if value not in self._known:
            there = self.model.replace(**{self.name: value})
            self._known[value] = there, there.equilibria()
        return self._known[value]

    def on(self, branch: Branch, value: float, index: int | None = None) -> Point | None:
        """Return the branch's point, if the solver has one there, and with that `index`."""
        model, found = self.at(value)
        places = [branch.quantities[axis] for axis in "xyz"]
        place = [np.interp(value, branch.values, own) for own in places]
        alike = (p for p in found if p.track == branch.track and index in (None, p.index))
        point = min(alike, key=lambda own: math.dist(own.position, place), default=None)
        # At a fold the solver may lack the point, and then the nearest is another one.
        row = max(int(np.searchsorted(branch.values, value)) - 1, 0)
        chord = math.hypot(*(np.ptp(own[row : row + 2]) for own in places))
        reach = chord + _BESIDE * model.field.length
        return point if point and math.dist(point.position, place) <= reach else None

    def __getstate__(self) -> dict[str, Any]:
        """A stored job stays small, and solves again what it needs."""
        return vars(self) | {"_known": {}}
