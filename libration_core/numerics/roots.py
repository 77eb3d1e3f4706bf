"""Every root of a smooth function of one variable, including pairs about to merge."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import numpy as np

from ..arrays import Bools, Floats
from . import backend
from .differences import COMPLEX_STEP
from .newton import NotConverged
from .without_scipy import brent

if backend.HAS_SCIPY:
    from scipy.optimize import brentq

# Takes a float or an array, and is scaled so that its terms are of order one at most.
Residual = Callable[[Any], Any]

_NOISE = 4e-15  # a smaller residual has no trustworthy sign
_MAX_ITERATIONS = 200
_RELATIVE = 1e-15  # the least tolerance that rounding allows in a bracketed root
_LAST_STEP = 1e-9  # relative; the next would be its square
_FINER = 16
_MAX_DEPTH = 7  # cells of about 1e-9, below the √ε at which a double root dissolves in noise

_UNCONVERGED = ContextVar[list[float] | None]("unconverged", default=None)


@contextmanager
def watching_roots() -> Iterator[list[float]]:
    """Collect the roots that did not converge. Elsewhere each of them raises `NotConverged`."""
    roots: list[float] = []
    token = _UNCONVERGED.set(roots)
    try:
        yield roots
    finally:
        _UNCONVERGED.reset(token)


def _unconverged(root: float) -> float:
    if (roots := _UNCONVERGED.get()) is None:
        raise NotConverged(f"a root near {root} did not converge in {_MAX_ITERATIONS} steps")
    roots.append(root)
    return root


def bracketed_root(
    residual: Callable[[float], float], low: float, high: float, within: float = 1e-18
) -> float:
    """Find the root between two points of opposite sign, by the method of Brent (1973)."""
    if not backend.HAS_SCIPY:
        root, converged = brent.root(residual, (low, high), (_RELATIVE, within), _MAX_ITERATIONS)
        return root if converged else _unconverged(root)
    root, outcome = brentq(
        residual,
        low,
        high,
        xtol=within,
        rtol=_RELATIVE,
        maxiter=_MAX_ITERATIONS,
        full_output=True,
        disp=False,
    )
    return float(root) if outcome.converged else _unconverged(float(root))


def newton_root(
    residual: Callable[[complex], complex], low: float, high: float, start: float
) -> float:
    """Find the root of an analytic function that is negative at `low` and positive at `high`.

    From a good start this is several times faster than bracketing alone. The slope comes from a
    complex step, and a step that leaves the bracket is replaced by halving it.
    """
    place = start
    for _ in range(_MAX_ITERATIONS):
        if not low <= place <= high:
            place = (low + high) / 2
        value = residual(complex(place, COMPLEX_STEP))
        low, high = (place, high) if value.real < 0 else (low, place)
        step = value.real * COMPLEX_STEP / value.imag if value.imag else math.inf
        if abs(step) < _LAST_STEP * place:
            return place - step
        place -= step
    return _unconverged((low + high) / 2)


def all_roots(residual: Residual, low: float, high: float, cells: int) -> list[float]:
    """Find every sign change of `residual` on [low, high], in ascending order."""
    places, values = _sample(residual, low, high, cells, _MAX_DEPTH)
    signed = abs(values) > _NOISE
    places, positive = places[signed], values[signed] > 0
    return [
        bracketed_root(residual, places[cell], places[cell + 1])
        for cell in np.flatnonzero(positive[1:] != positive[:-1])
    ]


def _sample(
    residual: Residual, low: float, high: float, cells: int, depth: int
) -> tuple[Floats, Floats]:
    """Sample on an even grid, and sample each run of doubtful cells again on a finer one."""
    places = np.linspace(low, high, cells + 1)
    values = residual(places)
    doubtful = _doubtful_cells(values)
    if depth == 0 or not doubtful.any():
        return places, values
    pieces, done = [], 0
    for start, end in np.flatnonzero(np.diff(doubtful, prepend=False, append=False)).reshape(-1, 2):
        finer = _sample(residual, places[start], places[end], _FINER * (end - start), depth - 1)
        pieces += [(places[done:start], values[done:start]), finer]
        done = end + 1
    pieces.append((places[done:], values[done:]))
    all_places, all_values = zip(*pieces, strict=True)
    return np.concatenate(all_places), np.concatenate(all_values)


def _doubtful_cells(values: Floats) -> Bools:
    """Mark the cells near zero that bend as much as they slope, and so may hide a pair of roots."""
    steps = values[1:] - values[:-1]
    bends = abs(steps[1:] - steps[:-1])
    bends = np.concatenate((bends[:1], bends, bends[-1:]))
    bend = np.maximum(bends[1:], bends[:-1])
    nearest = np.minimum(abs(values[1:]), abs(values[:-1]))
    near_zero = (values[1:] * values[:-1] <= 0) | (nearest < bend)
    doubtful: Bools = near_zero & (abs(steps) < 2 * bend) & (bend > 4 * _NOISE)
    return doubtful
