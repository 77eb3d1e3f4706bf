"""Piecewise cubic interpolation."""

from collections.abc import Sequence
from typing import Any, Protocol

import numpy as np

from ..arrays import Floats, Ints, floats
from . import backend
from .without_scipy.splines import HermiteSpline, monotone_slopes

if backend.HAS_SCIPY:
    from scipy.interpolate import CubicHermiteSpline, PchipInterpolator


class Spline(Protocol):
    def __call__(self, places: Any, derivative: int = 0, /) -> Floats:
        """Evaluate the spline, or a derivative of it, with a row for each place."""


def hermite_spline(places: Floats, values: Floats, slopes: Floats) -> Spline:
    """Return the cubics that take these values and slopes at the ascending places."""
    if not backend.HAS_SCIPY:
        return HermiteSpline(places, values, slopes)
    spline: Spline = CubicHermiteSpline(places, values, slopes)
    return spline


def monotone_spline(places: Floats, values: Floats) -> Spline:
    """Return cubics through the values that never overshoot them (Fritsch and Butland 1984)."""
    if not backend.HAS_SCIPY:
        return HermiteSpline(places, values, monotone_slopes(places, values))
    spline: Spline = PchipInterpolator(places, values)
    return spline


CUBIC_FROM_ENDS = floats([[1, 0, 0, 0], [0, 0, 1, 0], [-3, 3, -2, -1], [2, -2, 1, 1]])
"""Turns a cubic's values at 0 and 1, and then its slopes there, into its ascending powers."""


class BicubicHermite:
    """The bicubic patches over a rectangular grid of `nodes` in x and y.

    `known` holds f, ∂f/∂x, ∂f/∂y and ∂²f/∂x∂y, each with a row for each x.
    """

    def __init__(self, nodes: Sequence[Floats], known: Floats):
        self._nodes = nodes
        widths, heights = np.diff(nodes[0])[:, None], np.diff(nodes[1])
        ends = np.empty((4, 4, len(widths), len(heights)))
        for i, j in np.ndindex(4, 4):
            (in_x, right), (in_y, top) = divmod(i, 2), divmod(j, 2)
            corner = known[in_x + 2 * in_y, right : right + len(widths), top : top + len(heights)]
            ends[i, j] = corner * widths**in_x * heights**in_y
        powers = np.einsum("ai,bj,ijxy->xyab", CUBIC_FROM_ENDS, CUBIC_FROM_ENDS, ends)
        self._powers = np.ascontiguousarray(powers.reshape(-1, 16).T)

    def __call__(self, x: Floats, y: Floats) -> Floats:
        (column, across), (row, up) = map(_cells, self._nodes, (x, y))
        powers = self._powers.take(column * (len(self._nodes[1]) - 1) + row, axis=1)
        a, b, c, d = powers.reshape(4, 4, -1)
        a, b, c, d = ((d * across + c) * across + b) * across + a
        return floats(((d * up + c) * up + b) * up + a)


def _cells(nodes: Floats, places: Floats) -> tuple[Ints, Floats]:
    """Return the cell that holds each place, and the fraction of it."""
    numbers = np.interp(places, nodes, np.arange(len(nodes)))
    cells = np.minimum(numbers.astype(np.int64), len(nodes) - 2)
    return cells, numbers - cells
