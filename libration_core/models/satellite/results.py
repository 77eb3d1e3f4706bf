"""What the satellite solvers return."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from ...arrays import Floats
from ...results import Equilibrium
from .search import Solution


@dataclass(frozen=True, eq=False, kw_only=True)
class Attitude(Equilibrium):
    """One symmetry class of relative equilibria or steady motions.

    Its other members negate (γ_s, β_s) for any axis s, or negate β.
    """

    gamma: Floats
    """The direction from the attracting centre to the body, in body axes.

    No component is negative.
    """
    beta: Floats
    """The axis of rotation in body axes, signed so that `offset` and `constraint` are ≥ 0."""
    radius: float
    """The distance from the attracting centre; 1 on a given orbit."""
    rate: float
    """The orbital rate ω; 1 on a given orbit."""
    offset: float
    """The distance by which the plane of the orbit misses the centre. It is 0 on a given orbit."""
    constraint: float
    """The force λ along β that a given orbit has to resist; 0 when the orbit is free."""
    sheet: int
    """1 if β has the smaller of the two moments of inertia that γ allows, otherwise 0."""
    _solution: Solution | None = field(default=None, repr=False)

    @property
    def verdict(self) -> Literal["minimum", "gyroscopic", "unstable"]:
        """A minimum of the energy is stable even with dissipation; a gyroscopic one is not."""
        return "unstable" if not self.stable else "gyroscopic" if self.index else "minimum"

    @property
    def tilt(self) -> float:
        """The angle between γ and the nearest body axis, in radians."""
        return float(_tilt(self.gamma))

    @property
    def quantities(self) -> dict[str, float]:
        quantities = quantities_of(vars(self), self.growth)
        return {name: np.asarray(number).item() for name, number in quantities.items()}

    def _cells(self) -> dict[str, float]:
        """A branch follows |β|, but a single attitude needs its signs."""
        return self.quantities | {f"beta{k}": part for k, part in enumerate(self.beta.tolist(), 1)}


def quantities_of(columns: Mapping[str, Any], growth: Any) -> dict[str, Any]:
    """Compute the quantities from one attitude's fields, or from arrays with a row for each."""
    gamma, beta = columns["gamma"], abs(columns["beta"])
    names = ("gamma1", "gamma2", "gamma3", "beta1", "beta2", "beta3")
    return (
        dict(zip(names, (*gamma.T, *beta.T), strict=True))
        | {name: columns[name] for name in ("radius", "rate", "offset", "constraint")}
        | {"tilt": _tilt(gamma), "sheet": columns["sheet"], "growth": growth}
    )


def _tilt(gamma: Floats) -> Any:
    least, middle, most = np.sort(gamma).T
    return np.atan2(np.hypot(least, middle), most)


def oriented(w: Floats, squares: Floats, axis: Floats) -> tuple[Floats, Floats]:
    """Rows of γ and β, from the squares of one and a multiple of the other."""
    gamma, beta = np.sqrt(squares), axis / np.linalg.norm(axis, axis=1, keepdims=True)
    # λ and the offset both have the sign of Σ(1 − w)γβ.
    lean = ((1 - w) * gamma * beta).sum(axis=1)
    return gamma, np.where(lean[:, None] < 0, -beta, beta) + 0.0


@dataclass(frozen=True)
class Circle:
    """A circle of solutions: with equal masses, any β normal to this γ is one.

    The multiplicity counts its mirror images too.
    """

    gamma: tuple[float, ...]
    radius: float
    multiplicity: int


def body_axes(gamma: Floats, beta: Floats) -> Floats:
    """Return a row for each body axis, in the orbit's frame: outwards, along the orbit, and along
    β.

    For one pair of directions, or for a row of each at many times.
    """
    normal = beta / np.linalg.norm(beta, axis=-1, keepdims=True)
    along = np.cross(normal, gamma)
    along /= np.linalg.norm(along, axis=-1, keepdims=True)
    return np.stack([np.cross(along, normal), along, normal], axis=-1)
