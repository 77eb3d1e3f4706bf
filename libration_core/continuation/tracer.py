"""Pseudo-arclength continuation of many curves at once, each with a step of its own.

A curve solves one equation fewer than it has unknowns z, and ends where a constraint vanishes.
Distances count each unknown in the length that its system gives there. The last axis of every
array runs over points, and `rows` says which curve each is on.

The method is Keller's (1977), with step control after Allgower and Georg (1990).
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from ..arrays import Bools, Floats, Ints, stacked
from ..numerics.linear import solve_each

STALLED = -1
"""This stands in place of a constraint's number, for a curve that reached none."""
LONGEST_STEP = 0.35

_SETTLED = 2e-5  # the last correction; what it leaves is about its square
_SOLVED = 1e-6
_ITERATIONS = 7
_TURN, _SHARPEST_TURN = 0.25, 0.45  # of the tangent in one step, in radians
_FARTHEST_CORRECTION = 0.3  # of the step
_SHORTEST_STEP = 1e-8
OVER_A_CROSSING = 1e-6  # a step this short may pass where two curves truly cross
_ON_CONSTRAINT = 1e-9
_TANGENT = 1e-6  # a curve that nears a constraint more slowly runs along it
_MOST_ROUNDS = 150
_CREEPING, _MOST_CREEPS = 2e-3, 40  # so many steps this short are rounding's doing
_PROJECTION_STEPS = 9


class System(Protocol):
    def conditions(self, z: Floats, rows: Ints) -> list[Any]:
        """Return the equations, and then the constraints.

        `z` may have more axes before its last.
        """

    def scales(self, z: Floats, rows: Ints) -> tuple[Floats, Floats]:
        """Return the length of each unknown, and its step for a difference."""


@dataclass(frozen=True)
class Points:
    rows: Ints
    z: Floats
    tangents: Floats
    """dz/ds."""
    lengths: Floats
    notes: dict[Any, NDArray[Any]] = field(default_factory=dict)
    """Whatever else is known of each point."""

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, which: Any) -> "Points":
        arrays = self.z[:, which], self.tangents[:, which], self.lengths[:, which]
        return Points(self.rows[which], *arrays, {k: v[..., which] for k, v in self.notes.items()})

    @staticmethod
    def joined(parts: Sequence["Points"]) -> "Points":
        names = ("rows", "z", "tangents", "lengths")
        arrays = (np.concatenate([getattr(part, name) for part in parts], -1) for name in names)
        rows, z, tangents, lengths = arrays
        notes = {k: np.concatenate([part.notes[k] for part in parts], -1) for k in parts[0].notes}
        return Points(rows, z, tangents, lengths, notes)

    @cached_property
    def widths(self) -> Floats:
        """The widths of the cells from each point to the next, which are NaN between two curves."""
        chords = np.diff(self.z) / (self.lengths[:, 1:] + self.lengths[:, :-1]) * 2
        return np.where(self.rows[1:] == self.rows[:-1], _norm(chords), np.nan)

    @cached_property
    def along(self) -> Floats:
        """The distance from the first point, with a gap of 1 between two curves."""
        return np.concatenate([[0], np.where(np.isnan(self.widths), 1, self.widths).cumsum()])

    def cubic(self, cells: Ints, fractions: Floats) -> tuple[Floats, Floats]:
        """z and its direction within some cells, from the points and tangents at their ends."""
        start, chord = self.z[:, cells], self.z[:, cells + 1] - self.z[:, cells]
        lengths = (self.lengths[:, cells] + self.lengths[:, cells + 1]) / 2
        first, last = (
            tangent * _norm(chord / lengths) / _norm(tangent / lengths) - chord
            for tangent in (self.tangents[:, cells], self.tangents[:, cells + 1])
        )
        t, rest = fractions, 1 - fractions
        z = start + t * chord + t * rest * (rest * first - t * last)
        return z, chord + rest * (1 - 3 * t) * first + t * (3 * t - 2) * last


class _Corrected(NamedTuple):
    points: Points
    converged: Bools
    sense: Floats
    """The sign of the determinant of the equations and the tangent, the same all along a curve."""
    constraints: Floats
    """The distance to each."""
    slopes: Floats
    """How fast those distances grow along the curve."""


def linearised(system: System, z: Floats, rows: Ints, nudges: Floats) -> tuple[Floats, Floats]:
    """Return the conditions, and their derivatives along a second axis, by central differences."""
    count = len(z)
    stencil = z[:, None] + _stencil(count) * nudges[:, None]
    values = stacked(system.conditions(stencil, rows), stencil.shape[1:])
    return values[:, 0], (values[:, 1 : count + 1] - values[:, count + 1 :]) / (2 * nudges)


@cache
def _stencil(count: int) -> Floats:
    return np.hstack([np.zeros((count, 1)), np.eye(count), -np.eye(count)])[..., None]


def trace(system: System, z: Floats, directions: Floats) -> tuple[Points, Ints]:
    """Return every curve from its start on, in order, and the constraint on which each ended.

    A start is corrected across its direction, and left on that direction's side.
    """
    with np.errstate(all="ignore"):  # a step may go where the equations mean nothing
        first = _corrected(system, z, np.arange(z.shape[1]), directions)
        ends, creeping = np.full(z.shape[1], STALLED), np.zeros(z.shape[1], dtype=int)
        trail, going = [first.points], np.flatnonzero(first.converged)
        here = _chosen(first, first, going)
        steps, failures = np.full(len(going), LONGEST_STEP), np.zeros(len(going), dtype=int)
        for _ in range(_MOST_ROUNDS):
            if not len(steps):
                break
            there, aims, steps, turns, good = _stepped(system, here, steps, failures)
            trail.append(there.points[good])
            # A curve that grazes a constraint may get across it within the tolerance.
            across = (there.constraints < 0) & (there.slopes < -_TANGENT)
            aims = np.where((aims == STALLED) & across.any(axis=0), across.argmax(axis=0), aims)
            landed = good & (aims != STALLED)
            creeping[there.points.rows] += steps < _CREEPING
            ends[there.points.rows[landed]] = aims[landed]
            growth = np.where(good, np.clip(_TURN / turns, 0.5, np.where(failures, 1, 3)), 0.35)
            steps = np.minimum(steps * growth, LONGEST_STEP)
            going = np.flatnonzero(
                ~landed & (steps > _SHORTEST_STEP) & (creeping[there.points.rows] < _MOST_CREEPS)
            )
            here = _chosen(here, there, going + len(steps) * good[going])
            steps, failures = steps[going], np.where(good, 0, failures + 1)[going]
    points = Points.joined(trail)
    return points[np.argsort(points.rows, kind="stable")], ends


def between(system: System, points: Points, cells: Ints, fractions: Floats) -> tuple[Points, Bools]:
    """New points within some cells, and which of them are on the curve."""
    with np.errstate(all="ignore"):
        z, directions = points.cubic(cells, fractions)
        found = _corrected(system, z, points.rows[cells], directions)
        strayed = _norm((found.points.z - z) / found.points.lengths)
        near = strayed < _FARTHEST_CORRECTION * points.widths[cells] + _SOLVED
    return found.points, found.converged & near


def polished(system: System, points: Points) -> Points:
    """Correct the points once more, for curves that bend within much less than their lengths."""
    with np.errstate(all="ignore"):
        found = _corrected(system, points.z, points.rows, points.tangents)
    return replace(points, z=np.where(found.converged, found.points.z, points.z))


def senses(system: System, points: Points) -> Floats:
    """Return the orientation at each point, which flips only where two curves cross."""
    with np.errstate(all="ignore"):
        return _corrected(system, points.z, points.rows, points.tangents).sense


def projected(
    system: System, z: Floats, constraints: Ints, ignored: int = 0, rounds: int = _PROJECTION_STEPS
) -> tuple[Floats, Bools]:
    """Guesses moved onto the curves by the shortest steps, and which of them got there.

    A closed loop draws them in from as far away, however small it is. A guess that names a
    constraint goes to where a curve is just inside that. The first few constraints may be
    `ignored`.
    """
    z, count = z.copy(), len(z)
    arrived, rows = np.zeros(z.shape[1], dtype=bool), np.arange(z.shape[1])
    with np.errstate(all="ignore"):
        for _ in range(rounds):
            lengths, nudges = system.scales(z[:, rows], rows)
            values, gradients = normalised(system, z[:, rows], rows, lengths, nudges)
            aimed, own = (
                constraints[rows] >= 0,
                (count - 1 + constraints[rows], ..., np.arange(len(rows))),
            )
            matrices = gradients[:count].transpose(2, 0, 1).copy()
            matrices[:, -1] = gradients[own] * aimed[:, None]
            targets = np.vstack([values[: count - 1], (values[own] - _SOLVED) * aimed]).T
            normal = matrices @ matrices.transpose(0, 2, 1) + 1e-14 * np.eye(count)
            normal[~np.isfinite(normal).all(axis=(1, 2))] = np.eye(count)
            weights = np.linalg.solve(normal, targets[..., None])
            steps = -(matrices * weights).sum(axis=1).T
            sizes = _norm(steps)
            z[:, rows] += steps * lengths * np.minimum(1, 2 * LONGEST_STEP / sizes)
            room = (values + (gradients * steps).sum(axis=1))[count - 1 + ignored :]
            close = np.maximum(sizes, abs(targets).max(axis=1)) < 100 * _SOLVED
            arrived[rows] = close & (room > -_ON_CONSTRAINT).all(axis=0)
            rows = rows[sizes >= 100 * _SOLVED]
            if not len(rows):
                break
    return z, arrived


def _stepped(
    system: System, here: _Corrected, steps: Floats, failures: Ints
) -> tuple[_Corrected, Ints, Floats, Floats, Bools]:
    """Return the next points, their aims, the steps and turns taken, and which are sound."""
    points = here.points
    ahead = np.where(
        here.slopes < -_TANGENT, np.maximum(here.constraints, 0) / -here.slopes, np.inf
    )
    reach = ahead.min(axis=0)
    # A curve may only touch a constraint, so every other attempt tries to pass it by.
    landing = (reach < 1.2 * steps) & (failures % 2 == 0)
    aims = np.where(landing, ahead.argmin(axis=0), STALLED)
    steps = np.where(landing, np.maximum(reach, 4 * _SHORTEST_STEP), steps)
    guess = points.z + steps * points.tangents
    there = _corrected(system, guess, points.rows, points.tangents, aims)
    lengths = there.points.lengths
    before, after = points.tangents / lengths, there.points.tangents / lengths
    turns = _norm(before / _norm(before) - after)
    good = (
        there.converged
        & (turns < _SHARPEST_TURN)
        & (_norm((there.points.z - guess) / lengths) < _FARTHEST_CORRECTION * steps + _SOLVED)
        & ((there.sense == here.sense) | (steps < OVER_A_CROSSING))
        & (there.constraints > np.where(landing, -_SOLVED, -_ON_CONSTRAINT)).all(axis=0)
    )
    return there, aims, steps, turns, good


def _corrected(
    system: System, guess: Floats, rows: Ints, directions: Floats, aims: Ints | None = None
) -> _Corrected:
    """Newton's method across the directions, or else onto the constraints aimed at."""
    count, z = len(guess), guess.copy()
    lengths, nudges = system.scales(guess, rows)
    normals = directions / lengths
    normals /= _norm(normals)
    tangents, sense, converged = normals.copy(), np.zeros(len(rows)), np.zeros(len(rows), bool)
    left, constraints, slopes = np.arange(len(rows)), np.empty(0), np.empty(0)
    for iteration in range(_ITERATIONS):
        scale = lengths[:, left]
        values, gradients = normalised(system, z[:, left], rows[left], scale, nudges[:, left])
        matrices, targets = gradients[:count].copy(), np.zeros((len(left), count, 2))
        matrices[-1] = normals[:, left]
        targets[:, :-1, 0], targets[:, -1, 1] = -values[: count - 1].T, 1
        if aims is not None and len(landing := np.flatnonzero(aims[left] != STALLED)):
            constraint = count - 1 + aims[left[landing]]
            matrices[-1][:, landing] = gradients[constraint, :, landing].T
            targets[landing, -1, 0] = -values[constraint, landing]
        solutions, determinants = solve_each(matrices.transpose(2, 0, 1), targets)
        (steps, along), regular = solutions.T, abs(determinants) > 0
        forwards = np.sign((along * normals[:, left]).sum(axis=0))
        along *= forwards / _norm(along)
        if not iteration:
            constraints, slopes = np.empty((2, len(values) - count + 1, len(rows)))
        facing, sizes = gradients[count - 1 :], _norm(steps)
        constraints[:, left] = values[count - 1 :] + (facing * steps).sum(axis=1)
        slopes[:, left] = (facing * along).sum(axis=1)
        z[:, left] += steps * scale
        tangents[:, left], sense[left] = along, np.sign(determinants) * forwards
        converged[left] = regular & (sizes < _SETTLED)
        left = left[regular & (sizes >= _SETTLED) & (sizes < LONGEST_STEP)]
        if not len(left):
            break
    points = Points(rows, z, tangents * lengths, lengths)
    return _Corrected(points, converged, sense, constraints, slopes)


def normalised(
    system: System, z: Floats, rows: Ints, lengths: Floats, nudges: Floats
) -> tuple[Floats, Floats]:
    """Return each condition as a distance, and its unit gradient."""
    values, gradients = linearised(system, z, rows, nudges)
    gradients *= lengths
    sizes = np.sqrt((gradients * gradients).sum(axis=1)) + 1e-300
    return values / sizes, gradients / sizes[:, None]


def _chosen(first: _Corrected, second: _Corrected, which: Ints) -> _Corrected:
    """Join the two, and return the chosen entries."""
    arrays = (
        np.concatenate(pair, -1)[..., which] for pair in zip(first[1:], second[1:], strict=True)
    )
    converged, sense, constraints, slopes = arrays
    points = Points.joined([first.points, second.points])[which]
    return _Corrected(points, converged, sense, constraints, slopes)


def _norm(vectors: Floats) -> Floats:
    sizes: Floats = np.sqrt((vectors * vectors).sum(axis=0))
    return sizes
