"""The effective potential of a solid that spins about z."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from ...arrays import Floats, floats
from ...numerics.higher_derivatives import from_hessians
from ..base import CENTRIFUGAL, Components, Potential
from ..solid import Solid


class UniformPotential(Potential):
    """Ω = (x² + y²)/2 + U/q, where the `spin` q is ω²/(Gσ) for the density σ."""

    solid: Solid

    def __init__(self, solid: Solid, spin: float):
        self.solid, self.spin, self.length = solid, spin, solid.radius

    def value(self, x: Any, y: Any, z: Any) -> Any:
        return self._value(self.solid.values, x, y, z)

    def force(self, x: Any, y: Any, z: Any) -> Components:
        points = _points(x, y, z)
        return list(np.moveaxis(self.gradient(points.reshape(-1, 3)).reshape(points.shape), -1, 0))

    def value_for_map(self, centre: Floats, reach: Floats) -> Callable[..., Any]:
        return partial(self._value, self.solid.values_for_map(centre, reach))

    def is_even(self, axes: Sequence[int]) -> bool:
        return set(axes) <= set(self.solid.mirrors)

    def gradient(self, points: Floats) -> Floats:
        return self.gradient_and_hessian(points)[0]

    def gradient_and_hessian(self, points: Floats) -> tuple[Floats, Floats]:
        _, gradients, hessians = self.solid.gravity(points)
        return points @ CENTRIFUGAL + gradients / self.spin, CENTRIFUGAL + hessians / self.spin

    def value_and_hessian(self, points: Floats) -> tuple[Floats, Floats]:
        values, _, hessians = self.solid.gravity(points)
        centrifugal = (points[:, :2] ** 2).sum(axis=1) / 2
        return centrifugal + values / self.spin, CENTRIFUGAL + hessians / self.spin

    def higher_derivatives(self, place: Floats) -> tuple[Floats, Floats]:
        with np.errstate(divide="ignore", invalid="ignore"):  # on the surface there are none
            return from_hessians(self.hessian, place, self.solid.clearance(place))

    def _value(self, gravity: Callable[[Floats], Floats], x: Any, y: Any, z: Any) -> Any:
        points = _points(x, y, z)
        values = gravity(points.reshape(-1, 3)).reshape(points.shape[:-1])
        return (x * x + y * y) / 2 + values / self.spin


def _points(x: Any, y: Any, z: Any) -> Floats:
    return floats(np.stack(np.broadcast_arrays(x, y, z), axis=-1))
