"""The gravity of a uniform ellipsoid, in Carlson's integrals.

With the semi-axes aᵢ, let Aᵢ = aᵢ² + κ, where κ = 0 inside and Σ xᵢ²/Aᵢ = 1 outside. Then
∂U/∂xᵢ = −Dᵢxᵢ, where Dᵢ = V·R_D(Aⱼ, Aₖ, Aᵢ) and V is the volume.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...arrays import Floats, floats
from ...numerics.elliptic import carlson_integrals
from ..solid import Gravity, Solid

_MOST_STEPS = 60
_SETTLED = 1e-9  # in Σ xᵢ²/Aᵢ − 1 before a last step, which squares that


def volume_of(axes: Sequence[Any]) -> Any:
    return 4 / 3 * math.pi * axes[0] * axes[1] * axes[2]


def integrals(axes: Sequence[Any], kappa: Any) -> tuple[Any, list[Any]]:
    """Return (3V/2)·R_F and the three Dᵢ. The numbers may be arrays."""
    volume, none = volume_of(axes), 0 * (kappa + sum(axes))
    first, seconds = carlson_integrals(*(axis * axis + kappa + none for axis in axes))
    return 1.5 * volume * first, [volume * second for second in seconds]


class SolidEllipsoid(Solid):
    mirrors = (0, 1, 2)

    def __init__(self, axes: Sequence[float]):
        self.axes, self.volume, self.radius = tuple(axes), volume_of(axes), max(axes)
        self._squares = floats(axes)[:, None] ** 2

    def values(self, points: Floats) -> Floats:
        return self._terms(points)[0]

    def gravity(self, points: Floats) -> Gravity:
        values, tides, kappa = self._terms(points)
        confocal = (self._squares + kappa).T
        normals = points / confocal * (kappa > 0)[:, None]
        normals /= np.linalg.norm(normals, axis=1, keepdims=True) + 1e-300
        jumps = 3 * self.volume / np.sqrt(confocal.prod(axis=1))
        hessians = jumps[:, None, None] * normals[:, :, None] * normals[:, None]
        return Gravity(values, -tides * points, hessians - tides[:, None] * np.eye(3))

    def altitudes(self, points: Floats) -> tuple[Floats, Floats]:
        gradients = self.radius * points / self._squares.T
        return ((gradients * points).sum(axis=1) - self.radius) / 2, gradients

    def clearance(self, place: Floats) -> float:
        beside = abs(float(np.linalg.norm(place / self.axes)) - 1) * min(self.axes)
        return max(beside, float(np.linalg.norm(place)) - self.radius)

    def _terms(self, points: Floats) -> tuple[Floats, Floats, Floats]:
        """Return U, the rows of Dᵢ, and κ."""
        squares = np.ascontiguousarray(points.T) ** 2
        kappa = self._kappa(squares)
        # An orbit asks for one point at a time, for which floats are far quicker.
        first, seconds = integrals(self.axes, kappa.item() if len(kappa) == 1 else kappa)
        tides = np.reshape(seconds, (3, -1))
        return first - (tides * squares).sum(axis=0) / 2, tides.T, kappa

    def _kappa(self, squares: Floats) -> Floats:
        """The reciprocal of Σ xᵢ²/Aᵢ is concave, so Newton's method on it rises to the root."""
        kappa = np.maximum(squares.sum(axis=0) - self.radius**2, 0)
        for _ in range(_MOST_STEPS):
            confocal = self._squares + kappa
            terms = squares / confocal
            excess = np.maximum(terms.sum(axis=0) - 1, 0)
            kappa += excess * (1 + excess) / ((terms / confocal).sum(axis=0) + 1e-300)
            if not (excess > _SETTLED).any():
                break
        return floats(kappa)
