"""Moving traced contours onto the true level sets, and adding vertices where they bend.

Points are complex numbers here, and a NaN follows each polyline.
"""

from collections.abc import Callable

import numpy as np

from ...arrays import Bools, Complexes, Floats, Ints

Function = Callable[[Floats, Floats], Floats]
_MOST_TURN = 0.07  # radians at a vertex; the eye finds no corner in that
_CORNER = 1.2  # radians; such a turn is where a filled region leaves its contour
_SHORTEST = 0.3  # cells, or about a pixel and a half
_REACH = 0.6  # cells; a traced contour is never further than this from the true one
_CONVERGED = 1e-3  # cells
_HALVINGS, _SECANT_STEPS = 5, 4


def smoothed(
    points: Complexes, levels: Floats, function: Function, cell: float
) -> tuple[Complexes, Ints]:
    """Return the polylines with more and better vertices, and the old vertex that each follows.

    `levels` has the level of each vertex, and `cell` is the size of a cell of their grid.
    """
    inner = 1 + np.flatnonzero(_turns(points)[1:-1] < _CORNER)
    chords = points[inner + 1] - points[inner - 1]
    points, origins = points.copy(), np.arange(len(points))
    points[inner], _ = _projected(points[inner], chords, levels[inner], function, cell)
    for _ in range(_HALVINGS):
        steps, turns = np.diff(points), _turns(points)
        is_bent = np.fmax(turns[:-1], turns[1:]) > _MOST_TURN
        split = np.flatnonzero(is_bent & (abs(steps) > _SHORTEST * cell))
        middles = points[split] + steps[split] / 2
        middles, found = _projected(middles, steps[split], levels[origins[split]], function, cell)
        split = split[found]
        points = np.insert(points, split + 1, middles[found])
        origins = np.insert(origins, split + 1, origins[split])
    return points, origins


def _turns(points: Complexes) -> Floats:
    """Return the angle by which the line turns at each vertex, or NaN at its ends."""
    steps = np.diff(points, prepend=np.nan, append=np.nan)
    turns: Floats = abs(np.angle(steps[1:] * steps[:-1].conj()))
    return turns


def _projected(
    points: Complexes, chords: Complexes, levels: Floats, function: Function, cell: float
) -> tuple[Complexes, Bools]:
    """Move each point across its chord onto its level, by the secant method.

    Also tell which have arrived. The others stay, as on a map's edge or a jump of the field.
    """

    def excess(shifts: Floats) -> Floats:
        moved = points + shifts * normals
        return function(moved.real, moved.imag) - levels

    with np.errstate(all="ignore"):
        normals = 1j * cell * chords / abs(chords)
        shifts, step = np.zeros(len(points)), np.full(len(points), _CONVERGED)
        before = excess(shifts)
        for _ in range(_SECANT_STEPS):
            shifts = shifts + step
            now = excess(shifts)
            step, before = np.where(now == before, 0, step * now / (before - now)), now
        # A point that moved further than its chord is long could cross a neighbouring line.
        found = (abs(step) < _CONVERGED) & (abs(shifts) < np.minimum(_REACH, abs(chords) / cell))
        return np.where(found, points + shifts * normals, points), found
