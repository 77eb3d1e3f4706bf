"""What is known of a body that has a surface."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..arrays import Bools, Floats


class Gravity(NamedTuple):
    """The potential U at some points, for a density of 1/G, with its first two derivatives."""

    values: Floats
    gradients: Floats
    hessians: Floats

    @property
    def inside(self) -> Bools:
        """By Poisson's equation the Hessian's trace is −4π inside the body, and 0 outside."""
        inside: Bools = self.hessians.trace(0, -2, -1) < -2 * np.pi
        return inside


class Solid(ABC):
    """A body of uniform density whose centre of mass is the origin. Points are n × 3 arrays."""

    mirrors: tuple[int, ...] = ()
    volume: float
    radius: float
    """The distance of its farthest point."""

    @abstractmethod
    def gravity(self, points: Floats) -> Gravity: ...

    @abstractmethod
    def altitudes(self, points: Floats) -> tuple[Floats, Floats]:
        """Return a height of each point that is negative inside the body, and its gradient."""

    def clearance(self, place: Floats) -> float:
        """Return the distance from the surface, or somewhat less."""
        return float(abs(self.altitudes(place[None])[0][0]))

    def reaches(self, points: Floats) -> bool:
        """Tell whether any of the points is inside."""
        near = points[(points * points).sum(axis=1) < self.radius**2]
        return bool(len(near) and self.gravity(near).inside.any())

    def values(self, points: Floats) -> Floats:
        return self.gravity(points).values

    def values_for_map(self, centre: Floats, reach: Floats) -> Callable[[Floats], Floats]:
        """Return a quick U that is good enough to draw the flat box `centre` ± `reach`."""
        return self.values
