"""Narrowing the cells in which a curve meets the surface, folds or changes its verdict."""

from typing import NamedTuple

import numpy as np

from ....arrays import Bools, Floats, floats, lengths_of
from ....stability import principal_minors
from ....strata import Kind
from .cells import Cells
from .nodes import Field, Nodes

# Lengths are in radii of the body.
_LOCATED = 2e-12
_SMOOTH = 2e-4  # a shorter cell is not searched for a pair of folds
_CROSSING = 1.5e-3
_ROUNDING = 1e-13
_ONE_SPIN = 1e-8  # relatively; mirror images, and the cluster beside an edge, are one event
_PRECEDENCE: tuple[Kind, ...] = ("fold", "singular", "hamiltonian-hopf")


class Event(NamedTuple):
    spin: float
    kind: Kind


def refined(field: Field, radius: float, cells: Cells) -> tuple[Cells, list[Event]]:
    """Halve the cells whose ends differ, until each is located, and name what happens there."""
    done, located = [], []
    while len(sizes := lengths_of(cells.chords) / radius):
        differs = (_states(cells.starts) != _states(cells.ends)).any(axis=0)
        # Where another curve crosses, ∇T × ∇U_z turns round, and Newton's method is singular.
        turns = cells.starts.is_turned != cells.ends.is_turned
        cells = cells._replace(is_crossed=cells.is_crossed | (turns & (sizes < _CROSSING)))
        may_hold = differs | turns | ((sizes > _SMOOTH) & _may_turn_twice(cells))
        may_hold &= ~cells.is_crossed & ((cells.starts.spins > 0) | (cells.ends.spins > 0))
        is_split = may_hold & (sizes > _LOCATED)
        middles, is_split[is_split] = found = cells.rows(is_split).middles(field, radius)
        done.append(cells.rows(~is_split))
        located.append(cells.rows(~is_split & differs & may_hold))
        split, middles = cells.rows(is_split), middles.rows(found[1])
        cells = Cells.joined([split._replace(ends=middles), split._replace(starts=middles)])
    return Cells.joined(done), _events(Cells.joined(located))


def _states(nodes: Nodes) -> Bools:
    """Return whether each is inside, has det H > 0, and is stable, at its own spin."""
    stiffnesses = nodes.stiffnesses(spins := nodes.spins)
    determinants, vertical = np.linalg.det(stiffnesses), stiffnesses[:, 2, 2]
    # The λ²q are the roots of s³ + as² + bs + c, and must be real and negative.
    a = 4 * spins - stiffnesses.trace(0, 1, 2)
    b, c = principal_minors(stiffnesses) - 4 * spins * vertical, -determinants
    discriminants = a * b * (a * b + 18 * c) - 4 * (b**3 + a**3 * c) - 27 * c * c
    is_real = discriminants > -_ROUNDING * (a * b) ** 2
    return np.array([nodes.inside, determinants > 0, is_real & (a > 0) & (b > 0) & (c > 0)])


def _may_turn_twice(cells: Cells) -> Bools:
    """Tell where the cubic through q and its slopes is not monotone (Fritsch and Carlson 1980)."""
    rise, sizes = cells.ends.spins - cells.starts.spins, lengths_of(cells.chords)
    first, second = (_slopes(side) * sizes * np.sign(rise) for side in cells.sides)
    is_off_axis = np.minimum(*(lengths_of(side.places[:, :2]) for side in cells.sides)) > sizes
    may_turn: Bools = (np.minimum(first, second) < 0) | (first + second > 3 * abs(rise))
    return may_turn & is_off_axis


def _slopes(nodes: Nodes) -> Floats:
    """Return the derivative of q along the curve."""
    arms = nodes.places[:, :2]
    changes = (nodes.stiffnesses(nodes.spins) @ nodes.tangents[..., None])[:, :2, 0]
    return floats(-(arms * changes).sum(axis=1) / ((arms * arms).sum(axis=1) + 1e-100))


def _events(cells: Cells) -> list[Event]:
    """At the surface det H jumps, so that a pair can meet there with no eigenvalue near 0."""
    crosses, folds, turns = _states(cells.starts) != _states(cells.ends)
    kinds = np.where(folds, 0, np.where(crosses, 1, 2))
    first, second = cells.starts.spins, cells.ends.spins
    is_event = (folds | turns) & (first > 0) & (abs(first - second) < _ONE_SPIN * first)
    events: list[Event] = []
    for spin, kind in sorted(zip(first[is_event].tolist(), kinds[is_event].tolist(), strict=True)):
        event = Event(spin, _PRECEDENCE[kind])
        if not events or spin > events[-1].spin * (1 + _ONE_SPIN):
            events.append(event)
        elif kind < _PRECEDENCE.index(events[-1].kind):
            events[-1] = event
    return events
