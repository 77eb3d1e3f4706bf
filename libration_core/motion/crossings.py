"""Where the polynomials of a step rise through a plane."""

from functools import cache

import numpy as np
from numpy.polynomial import polynomial

from ..arrays import Floats, Ints, floats
from ..numerics.newton import within_brackets

_CELLS = 64  # of a step; only a dip through the plane within one of them is missed
_NEWTON_STEPS = 4


def rising_through(series: Floats, ends: Floats, axis: int, value: float) -> tuple[Ints, Floats]:
    """Return the particle of each crossing, and its state.

    `series` has the states as polynomials in the fraction of the step, and `ends` those after it.
    """
    heights, order = series[..., axis].copy(), len(series) - 1
    heights[0] -= value
    samples = _at_cells(order) @ heights
    samples[-1] = ends[:, axis] - value  # as the next step will have it
    cells, which = np.nonzero((samples[:-1] < 0) & (samples[1:] >= 0))
    if not len(cells):
        return which, np.empty((0, 6))
    below, above, own = samples[cells, which], samples[cells + 1, which], heights[:, which]
    slopes = own[1:] * np.arange(1, order + 1)[:, None]

    def correction(at: Floats) -> Floats:
        powers = polynomial.polyvander(at, order).T
        return floats((powers * own).sum(0) / ((powers[:-1] * slopes).sum(0) + 1e-300))

    chords = (cells + below / (below - above)) / _CELLS
    at = within_brackets(correction, chords, cells / _CELLS, (cells + 1) / _CELLS, _NEWTON_STEPS)
    return which, np.einsum("nk,kna->na", polynomial.polyvander(at, order), series[:, which])


@cache
def _at_cells(order: int) -> Floats:
    return floats(polynomial.polyvander(np.linspace(0, 1, _CELLS + 1), order))
