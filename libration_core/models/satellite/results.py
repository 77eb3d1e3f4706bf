"""What the satellite solvers return."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ...arrays import Floats
from ...results import Equilibrium


@dataclass(frozen=True, eq=False, kw_only=True)
class Attitude(Equilibrium):
    """One symmetry class of relative equilibria or steady motions.

    Its other members negate (γ_s, β_s) for any axis s, or negate β.
    """

    gamma: Floats
    """From the attracting centre to the body, in body axes. No component is negative."""
    beta: Floats
    """The axis of rotation in body axes, signed so that `offset` and `constraint` are ≥ 0."""
    radius: float
    """The distance from the attracting centre; 1 on a given orbit."""
    rate: float
    """The orbital rate ω; 1 on a given orbit."""
    offset: float
    """By how much the plane of the orbit misses the centre; 0 on a given orbit."""
    constraint: float
    """The force λ along β that a given orbit has to resist; 0 when the orbit is free."""
    sheet: int
    """1 if β has the smaller of the two moments of inertia that γ allows, otherwise 0."""

    @property
    def verdict(self) -> Literal["minimum", "gyroscopic", "unstable"]:
        """A minimum of the energy is stable even with dissipation; a gyroscopic one is not."""
        return "unstable" if not self.stable else "gyroscopic" if self.index else "minimum"

    @property
    def tilt(self) -> float:
        """The angle between γ and the nearest body axis, in radians."""
        least, middle, most = sorted(self.gamma.tolist())
        return math.atan2(math.hypot(least, middle), most)

    @property
    def quantities(self) -> dict[str, float]:
        names = ("gamma1", "gamma2", "gamma3", "beta1", "beta2", "beta3")
        directions = zip(names, (*self.gamma.tolist(), *abs(self.beta).tolist()), strict=True)
        own = ("radius", "rate", "offset", "constraint", "tilt", "sheet", "growth")
        return dict(directions) | {name: getattr(self, name) for name in own}


@dataclass(frozen=True)
class Circle:
    """With equal masses, any β normal to this γ is a solution. Counts its mirror images too."""

    gamma: tuple[float, ...]
    radius: float
    multiplicity: int


def body_axes(gamma: Floats, beta: Floats) -> Floats:
    """A row for each body axis, in the orbit's frame: outwards, along the orbit, and along β.

    For one pair of directions, or for a row of each at many times.
    """
    normal = beta / np.linalg.norm(beta, axis=-1, keepdims=True)
    along = np.cross(normal, gamma)
    along /= np.linalg.norm(along, axis=-1, keepdims=True)
    return np.stack([np.cross(along, normal), along, normal], axis=-1)
