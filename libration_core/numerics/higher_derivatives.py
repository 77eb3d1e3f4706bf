"""Third and fourth derivatives of a function, from its exact Hessian."""

from collections.abc import Callable
from itertools import combinations

import numpy as np
from numpy.polynomial import chebyshev

from ..arrays import Floats, floats

_NODES = chebyshev.chebpts2(13)
_SHARE = 0.25  # of the room; the interpolation's error then falls eightfold with each node
_FITTING = np.linalg.inv(chebyshev.chebvander(_NODES, len(_NODES) - 1))
_SLOPE, _BEND = (chebyshev.chebval(0, chebyshev.chebder(_FITTING, order)) for order in (1, 2))
_PAIRS = list(combinations(range(3), 2))
_WAYS = np.vstack([np.eye(3), [np.eye(3)[list(pair)].sum(axis=0) / 2**0.5 for pair in _PAIRS]])


def from_hessians(
    hessians: Callable[[Floats], Floats], place: Floats, room: float
) -> tuple[Floats, Floats]:
    """Interpolate along the axes and three diagonals. The function is analytic within `room`."""
    reach = _SHARE * room
    points = place + reach * _NODES[:, None, None] * _WAYS
    changes = hessians(points.reshape(-1, 3)) - hessians(place[None])
    changes = changes.reshape(len(_NODES), len(_WAYS), 3, 3)
    slopes, bends = np.tensordot(_SLOPE, changes, 1), np.tensordot(_BEND, changes, 1)
    fourth = np.zeros((3,) * 4)
    fourth[range(3), range(3)] = bends[:3]
    for (i, j), diagonal in zip(_PAIRS, bends[3:], strict=True):
        fourth[i, j] = fourth[j, i] = diagonal - (bends[i] + bends[j]) / 2
    return floats(slopes[:3] / reach), fourth / reach**2
