"""A solid's potential in a coordinate plane, interpolated from a table that serves every spin.

The table holds what U differs by from a ball of the same volume, which is small and decays as 1/r³.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np

from ...arrays import Floats, floats
from ...numerics.interpolation import BicubicHermite
from ..solid import Gravity

_CELL = 0.075  # of the radius, over the body
_GROWING_CELLS = 1.33 ** np.arange(13)  # beyond the body, out to about ten radii
_CLOSE_UP_NODES = np.linspace(-3, 3, 19)  # in half-widths, for a panel that sees further


def whole_nodes(low: float, high: float, radius: float) -> Floats:
    """Return even nodes over the body's extent, and ever wider ones on both sides."""
    cell = _CELL * radius
    even = np.linspace(low - cell, high + cell, math.ceil((high - low) / cell) + 3)
    beyond = cell * _GROWING_CELLS.cumsum()
    return np.concatenate([even[0] - beyond[::-1], even, even[-1] + beyond])


def close_up_nodes(middle: float, half_width: float) -> Floats:
    return middle + half_width * _CLOSE_UP_NODES


class PlaneTable:
    """U in the plane where the coordinate `normal` is 0. Beyond the `nodes`, it is `outside`."""

    def __init__(
        self,
        gravity: Callable[[Floats], Gravity],
        volume: float,
        normal: int,
        nodes: Sequence[Floats],
        outside: Callable[[Floats], Floats] | None = None,
    ):
        self._volume, self._outside = volume, outside
        self._axes = i, j = [axis for axis in range(3) if axis != normal]
        self._low, self._high = floats([own[[0, -1]] for own in nodes]).T
        x, y = (grid.ravel() for grid in np.meshgrid(*nodes, indexing="ij"))
        values, gradients, hessians = gravity(np.insert(np.column_stack([x, y]), normal, 0, axis=1))
        ball, slope, bend = self._ball(x * x + y * y)
        rests = values - ball, gradients[:, i] - slope * x, gradients[:, j] - slope * y
        # On an edge the Hessian is infinite, and would spoil the cells around it.
        twists = hessians[:, i, j].clip(-2 * math.pi, 2 * math.pi) - bend * x * y
        self._rest = BicubicHermite(nodes, np.reshape([*rests, twists], (4, *map(len, nodes))))

    def __call__(self, points: Floats) -> Floats:
        x, y = np.nan_to_num(points.T[self._axes])
        values = self._ball(x * x + y * y)[0]
        (left, bottom), (right, top) = self._low, self._high
        if self._outside:
            values += self._rest(x, y)
            if (is_beyond := (x < left) | (x > right) | (y < bottom) | (y > top)).any():
                values[is_beyond] = self._outside(points[is_beyond])
            return values
        shrink = 1 / np.maximum.reduce([x / left, x / right, y / bottom, y / top, np.ones(len(x))])
        return floats(values + self._rest(x * shrink, y * shrink) * shrink * shrink * shrink)

    def _ball(self, squares: Floats) -> tuple[Floats, Floats, Floats]:
        """Return the ball's U at these squared distances, and (d/r dr) of it once and twice."""
        surface = (0.75 * self._volume / math.pi) ** (2 / 3)
        outer = np.maximum(squares, surface)
        monopole = self._volume / np.sqrt(outer)
        slope = -monopole / outer
        return (
            monopole + slope * (squares - outer) / 2,
            slope,
            -3 * slope / outer * (squares > surface),
        )
