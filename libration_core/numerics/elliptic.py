"""Carlson's symmetric elliptic integrals, by his duplication theorem (Carlson 1995)."""

from typing import Any

import numpy as np

from ..arrays import functions_for

_ALIKE = 4e-3  # arguments that agree to this leave a remainder below rounding in the series
_MOST_DUPLICATIONS = 40


def carlson_integrals(x: Any, y: Any, z: Any) -> tuple[Any, list[Any]]:
    """Return R_F(x, y, z), and R_D with x, y and z in turn as its last argument.

    The three are positive floats, or arrays of one shape.
    """
    sqrt, weight, sums = functions_for(x).sqrt, 1.0, [0.0, 0.0, 0.0]
    for _ in range(_MOST_DUPLICATIONS):
        if not np.count_nonzero(abs(x - y) + abs(x - z) > _ALIKE * x):
            break
        roots = a, b, c = sqrt(x), sqrt(y), sqrt(z)
        shift = a * (b + c) + b * c
        x, y, z = (x + shift) / 4, (y + shift) / 4, (z + shift) / 4
        weight /= 4
        sums = [s + weight / (r * own) for s, r, own in zip(sums, roots, (x, y, z), strict=True)]
    rests = _series_of_rd(y, z, x), _series_of_rd(z, x, y), _series_of_rd(x, y, z)
    return _series_of_rf(x, y, z), [3 * s + weight * r for s, r in zip(sums, rests, strict=True)]


def _series_of_rf(x: Any, y: Any, z: Any) -> Any:
    mean = (x + y + z) / 3
    u, v = 1 - x / mean, 1 - y / mean
    e2, e3 = u * v - (u + v) ** 2, -u * v * (u + v)
    return (1 + e2 * (e2 / 24 - 1 / 10 - 3 / 44 * e3) + e3 / 14) / mean**0.5


def _series_of_rd(x: Any, y: Any, z: Any) -> Any:
    mean = (x + y + 3 * z) / 5
    product, w = (1 - x / mean) * (1 - y / mean), 1 - z / mean
    square = w * w
    e2, e3 = product - 6 * square, (3 * product - 8 * square) * w
    e4, e5 = 3 * (product - square) * square, product * square * w
    series = 1 + e2 * (9 / 88 * e2 - 3 / 14 - 9 / 52 * e3) + e3 / 6 - 3 / 22 * e4 + 3 / 26 * e5
    return series / (mean * mean**0.5)
