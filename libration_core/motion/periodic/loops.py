"""A closed curve of states as one vector, so that curves can be added and interpolated.

The phase σ runs from 0 to 1 and is cut into equal pieces. The vector holds each piece's node and
its eight Gauss–Legendre stages, and then ln τ, where dt/dσ = τ·g for the slowing g of `flow.py`.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from ...arrays import Floats, floats

STAGES = 8
_ZOOMS = 5  # each makes the error of a greatest value 64 times smaller
_ROOTS, _WEIGHTS = legendre.leggauss(STAGES)
_PLACES = np.append(0, (_ROOTS + 1) / 2)  # within a piece
_TO_LEGENDRE = np.linalg.inv(legendre.legvander(2 * _PLACES - 1, STAGES))
_TO_PATH = legendre.legvander(np.linspace(-1, 1, 24, endpoint=False), STAGES) @ _TO_LEGENDRE
_RATES_TO_LEGENDRE = np.linalg.inv(legendre.legvander(_ROOTS, STAGES - 1))

WEIGHTS = floats(_WEIGHTS / 2)
"""These weights integrate a rate, given at the stages, over a piece of length 1."""
PARTIAL_WEIGHTS = floats(
    legendre.legval(_ROOTS, legendre.legint(_RATES_TO_LEGENDRE, lbnd=-1)).T / 2
)
"""These weights integrate a rate from a piece's start to each stage."""
HIGHEST_TERM = floats(_RATES_TO_LEGENDRE[-1])
"""These weights give the last term of a rate's Legendre series, which measures the error."""


def pieces(loop: Floats) -> int:
    return len(loop) // (6 * (STAGES + 1))


def points(loop: Floats) -> Floats:
    """Return the loop's states, indexed by piece, by node or stage, and by component."""
    return loop[:-1].reshape(-1, STAGES + 1, 6)


def nodes(loop: Floats) -> Floats:
    return points(loop)[:, 0]


def phase_row(loop: Floats) -> Floats:
    """Return the way that each node would move if the loop began a little later."""
    return points(loop)[:, 1] - nodes(loop)


def path(loop: Floats) -> Floats:
    """Closely spaced states, all the way round to the first again."""
    return np.vstack([(_TO_PATH @ points(loop)).reshape(-1, 6), loop[:6]])


def laid(states_at: Callable[[Floats], Floats], count: int, log_tau: float) -> Floats:
    """Lay out a loop of so many pieces, from the states at any phases."""
    return np.append(states_at((np.arange(count)[:, None] + _PLACES).ravel() / count), log_tau)


def relaid(loop: Floats, count: int) -> Floats:
    if count == pieces(loop):
        return loop
    return laid(lambda phases: interpolated(points(loop), phases), count, loop[-1])


def doubled(loop: Floats) -> Floats:
    """Gone round twice."""
    return np.concatenate([loop[:-1], loop[:-1], [loop[-1] + math.log(2)]])


def rolled(loop: Floats, first: int) -> Floats:
    """Begun at another node."""
    return np.append(np.roll(points(loop), -first, axis=0), loop[-1])


def interpolated(values: NDArray[Any], phases: Floats) -> NDArray[Any]:
    """Rows of anything that is given at the points of a loop."""
    count = len(values)
    piece = np.minimum((phases * count).astype(int), count - 1)
    shares = legendre.legvander(2 * (phases * count - piece) - 1, STAGES) @ _TO_LEGENDRE
    rows: NDArray[Any] = np.einsum("pj,pj...->p...", shares, values[piece])
    return rows


def centroid(loop: Floats) -> Floats:
    """Return the mean of the states over the phase, which is the same wherever the loop begins."""
    return floats(np.tensordot(points(loop)[:, 1:], WEIGHTS, (1, 0)).mean(axis=0))


def largest(loop: Floats, axis: int, sign: int = 1) -> float:
    """Return the greatest value of a coordinate, or with the `sign` −1 that of its negative."""
    values = sign * points(loop)[..., axis]
    samples = (values @ _TO_PATH.T).ravel()
    phase, width = samples.argmax() / len(samples), 1 / len(samples)
    for _ in range(_ZOOMS):
        phases = (phase + width * np.linspace(-1, 1, 17)) % 1
        heights = interpolated(values, phases)
        phase, width = phases[heights.argmax()], width / 8
    return float(heights.max())


def amplitude(loop: Floats) -> float:
    """The root mean square of the nodes about their mean."""
    return math.sqrt(nodes(loop).var(axis=0).sum())


def length(change: Floats, scale: float) -> float:
    """Return the length of a change to a loop, with its states counted in `scale`."""
    return math.sqrt((nodes(change) ** 2).sum() / (pieces(change) * scale**2) + change[-1] ** 2)
