"""The planes that maps show, and the things drawn in them."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from libration_core.arrays import Bools, Floats, floats

_IN_PLANE = 1e-11  # solvers place a point in a plane of symmetry to rounding


class Plane(NamedTuple):
    """The coordinate plane spanned by two of "x", "y" and "z"."""

    title: str
    across: str
    up: str

    @property
    def normal(self) -> str:
        return next(name for name in "xyz" if name not in (self.across, self.up))

    def project(self, points: ArrayLike) -> Floats:
        return np.asarray(points, dtype=float)[
            ..., ["xyz".index(self.across), "xyz".index(self.up)]
        ]

    def holds(self, points: ArrayLike) -> Bools:
        inside: Bools = abs(np.asarray(points)[..., "xyz".index(self.normal)]) < _IN_PLANE
        return inside


class Body(NamedTuple):
    """A point mass. `share` is its fraction of the total mass."""

    name: str
    position: Sequence[float]
    share: float

    @property
    def size(self) -> float:
        """Of its marker, in pixels."""
        return 6 + 9 * float(np.cbrt(self.share))


class Shape(NamedTuple):
    """A polyline in space: a "solid" part of a body, a thin "outline", or a "filled" face."""

    points: Floats
    style: Literal["solid", "outline", "filled"]


class Guide(NamedTuple):
    """A named axis through the origin."""

    name: str
    direction: Sequence[float]


def circle(radius: float, first: ArrayLike, second: ArrayLike, centre: ArrayLike = 0) -> Floats:
    """A circle in the plane of two unit vectors."""
    angles = np.linspace(0, 2 * np.pi, 97)[:, None]
    return floats(
        np.add(
            radius * np.hstack([np.cos(angles), np.sin(angles)]) @ np.array([first, second]), centre
        )
    )
