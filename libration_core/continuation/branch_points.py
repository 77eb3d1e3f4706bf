"""Where two branches cross although no known symmetry makes them.

The tracer passes such a point in a very short step. If the index changes there on both branches,
the bifurcation is transcritical. If one of them turns back instead, it is a pitchfork of a mirror
that the strata do not know, such as one that misses the origin.
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ..arrays import Bools, floats
from .events import CLEAR, Arc, Event
from .tracer import OVER_A_CROSSING, Points, System, senses
from .zeros import BRANCH_POINT

_BLURRED = CLEAR / 3  # nearer than this to a branch point, rounding decides the index
_BESIDE = 10 * CLEAR  # the next point that is left lies within this
_SAME_FRACTION, _SAME_PLACE = 1e-5, CLEAR


def branch_points(system: System, points: Points) -> Points:
    """Return one of the traced points at each place where the orientation of its curve flips."""
    cells = np.flatnonzero(points.widths < 2 * OVER_A_CROSSING)
    cells = cells[np.diff(points.along[cells], prepend=-1) > _BLURRED]
    places = points.along[cells]
    sides = points.along.searchsorted([places - _BLURRED, places + _BLURRED]) - np.c_[[1, 0]]
    sides = sides.clip(0, len(points) - 1)
    within = (points.rows[sides] == points.rows[cells]).all(axis=0)
    if not within.any():
        return points[:0]
    before, after = (senses(system, points[side[within]]) for side in sides)
    return points[cells[within][before * after < 0]]


def clear_of(points: Points, crossed: Points) -> Points:
    """Leave out the points that are too near to a branch point to be trusted, but for the ends."""
    if not len(crossed):
        return points
    is_inner = (np.diff(points.rows, prepend=-1) == 0) & (np.diff(points.rows, append=-1) == 0)
    return points[~(is_inner & _are_near(points, crossed, _BLURRED))]


def crossings(arc: Arc, crossed: Points) -> Iterator[Event]:
    """Yield an event for each of these branch points at which det H changes sign along the arc."""
    if arc.row not in crossed.rows:
        return
    points, notes = arc.points, arc.points.notes
    determinants = (notes["eigenvalues"][::2] ** 2).prod(axis=0).real
    explained = {event.cell for event in arc.events if event.kind != "hamiltonian-hopf"}
    is_near = _are_near(points, crossed, _BESIDE)
    for cell in np.flatnonzero((np.diff(notes["indices"]) % 2 == 1) & is_near[1:]).tolist():
        if cell not in explained:
            around = np.s_[max(cell - 1, 0) : cell + 3]
            z = points.z[:, around] @ _weights_at_zero(determinants[around].tolist())
            yield Event("transcritical", arc, cell, floats(z), BRANCH_POINT)


def join_crossings(arcs: Sequence[Arc]) -> bool:
    """Find the other branch through each crossing, and tell whether every one has some."""
    found = [event for arc in arcs for event in arc.events if event.test == BRANCH_POINT]
    turns = [turn for arc in arcs for turn in arc.false_folds]
    for event in found:
        if event.parent:
            continue
        through, turning = (_meeting(event, others) for others in (found, turns))
        if not (through or turning):
            return False
        for other in through + turning:
            other.parent, other.test = event, BRANCH_POINT
        for turn in turning:
            event.kind = turn.kind = "pitchfork"
            turn.arc.events = sorted([*turn.arc.events, turn], key=lambda each: each.cell)
    return True


def _meeting(event: Event, others: Sequence[Event]) -> list[Event]:
    place = event.arc.place_of(event)
    return [
        other
        for other in others
        if other is not event
        and not other.parent
        and abs(other.z[-1] - event.z[-1]) < _SAME_FRACTION
        and abs(other.arc.place_of(other) - place).max() < _SAME_PLACE * max(1, *abs(place))
    ]


def _are_near(points: Points, crossed: Points, distance: float) -> Bools:
    """Tell which points are near to a branch point of their own curve."""
    offsets = (points.z[:, None] - crossed.z[..., None]) / crossed.lengths[..., None]
    is_near = np.linalg.norm(offsets, axis=0) < distance
    return np.asarray((is_near & (points.rows == crossed.rows[:, None])).any(axis=0))


def _weights_at_zero(nodes: list[float]) -> list[float]:
    """Return the weights of Lagrange's interpolation at 0."""
    return [math.prod(b / (b - a) for b in nodes if b != a) for a in nodes]
