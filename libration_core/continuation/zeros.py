"""Every zero of some test functions along traced curves, close pairs included."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from ..arrays import Bools, Floats, Ints
from .tracer import Points, System, between

_CAUTION = 3  # a test may bend so much more within a cell than its neighbours show
_NARROWEST = 1e-6  # zeros closer together along a curve are rounding
_MOST_ROUNDS = 14
_MOST_POINTS = 600  # on one curve; only rounding noise asks for more
_QUARTERS = np.array([[0.25], [0.5], [0.75]])
_LADDER, _BESIDE_END = 2e-4 * 2.0 ** np.arange(10), (1e-8, 1e-6, 2e-5)


class Watched(System, Protocol):
    def notes(self, points: Points) -> Mapping[str, NDArray[Any]]:
        """What the tests need at each point."""

    def tests(self, points: Points) -> tuple[Floats, Bools]:
        """A row for each test, and where it matters."""

    def bracket(self, tests: Ints) -> Floats:
        """For each of these tests, how narrow the cell around a zero has to be."""


class Zero(NamedTuple):
    test: int
    cell: int
    z: Floats


def divided(system: Watched, points: Points, cells: Ints, fractions: Floats) -> Points:
    """The points with more in some of their cells."""
    if not len(cells):
        return points
    new, found = between(system, points, cells, fractions)
    order = np.concatenate([np.arange(len(points)), (cells + fractions)[found]])
    parts = [points, new[found]]
    if points.notes:
        parts[1:] = [noted(system, parts[1])] if found.any() else []
    return Points.joined(parts)[np.unique(order, return_index=True)[1]]


def noted(system: Watched, points: Points) -> Points:
    return replace(points, notes=dict(system.notes(points)))


def evenly(counts: Ints) -> tuple[Ints, Floats]:
    """The cells and fractions that cut each cell into so many parts."""
    cells = np.repeat(np.arange(len(counts)), counts - 1)
    firsts = np.cumsum(counts - 1) - (counts - 1)
    return cells, (np.arange(len(cells)) - firsts[cells] + 1) / counts[cells]


def bracketed(system: Watched, points: Points) -> Points:
    """The points with as many more as it takes to hold each zero in a narrow cell of its own."""
    counts = np.where(np.isnan(points.widths()), 1, 3)
    points = noted(system, divided(system, points, *evenly(counts)))
    for _ in range(_MOST_ROUNDS):
        with np.errstate(all="ignore"):
            cells, fractions = _wanted(system, points)
        count, points = len(points), divided(system, points, cells, fractions)
        if len(points) == count:
            break
    return points


def zeros(system: Watched, points: Points) -> list[Zero]:
    """Of points that `bracketed` gave, in their order."""
    tests, matter = system.tests(points)
    widths = points.widths()
    crossed = _crossed(tests, matter) & ~np.isnan(widths)
    cells, numbers = np.nonzero(crossed.T)
    before, after = tests[numbers, cells], tests[numbers, cells + 1]
    places = points.cubic(cells, before / (before - after))[0].T
    along = distances_along(points)
    found: list[Zero] = []
    for zero in map(Zero, numbers.tolist(), cells.tolist(), places):
        twin = next((k for k, other in enumerate(found[-3:]) if _twins(other, zero, along)), None)
        if twin is None:
            found.append(zero)
        else:
            del found[twin - len(found[-3:])]
    return found


def _twins(first: Zero, second: Zero, along: Floats) -> bool:
    return first.test == second.test and along[second.cell + 1] - along[first.cell] < _NARROWEST


def _crossed(tests: Floats, matter: Bools) -> Bools:
    negative = tests < 0
    crossed: Bools = (negative[:, 1:] != negative[:, :-1]) & (matter[:, 1:] | matter[:, :-1])
    return crossed & np.isfinite(tests[:, 1:] + tests[:, :-1])


def _wanted(system: Watched, points: Points) -> tuple[Ints, Floats]:
    """Within a cell a test is its chord less B·t(1 − t), and B is known from the cells around."""
    tests, matter = system.tests(points)
    widths = points.widths()
    before, after, rise = tests[:, :-1], tests[:, 1:], abs(np.diff(tests))
    curvature = abs(np.diff(np.diff(tests) / widths)) / (widths[1:] + widths[:-1])
    curvature = np.pad(np.nan_to_num(curvature), ((0, 0), (1, 1)))
    bend = _CAUTION * np.maximum(curvature[:, 1:], curvature[:, :-1]) * widths**2
    crossed = _crossed(tests, matter)

    # So much bend could hide two zeros, or make three of one.
    enough = np.where(crossed, rise, (np.sqrt(abs(before)) + np.sqrt(abs(after))) ** 2)
    doubtful = (bend > enough) & (matter[:, 1:] | matter[:, :-1]) & (widths > _NARROWEST)
    roomy = np.bincount(points.rows)[points.rows[1:]] < _MOST_POINTS
    quartered = np.flatnonzero(doubtful.any(axis=0) & roomy)

    brackets = system.bracket(np.arange(len(tests)))
    numbers, wide = np.nonzero(crossed & (widths > brackets[:, None]))
    chord = (before / (before - after))[numbers, wide]
    error = np.minimum((bend / rise)[numbers, wide] * chord * (1 - chord), 0.25)
    reach = np.maximum(error, 0.4 * brackets[numbers] / widths[wide])
    around = chord + reach * np.array([[-1], [1]])
    cells = np.concatenate([np.tile(quartered, 3), np.tile(wide, 2)])
    fractions = np.concatenate([np.repeat(_QUARTERS, len(quartered)), around.ravel()])
    inside = (fractions > 0) & (fractions < 1)
    return cells[inside], fractions[inside]


def laddered(system: Watched, points: Points, ended: Ints) -> Points:
    """With more points towards each zero, and towards the ends of some rows.

    There a picture shows a square root, of an amplitude or of a growth rate.
    """
    widths = points.widths()
    along = distances_along(points)
    inner = along[[zero.cell for zero in zeros(system, points)]]
    lasts = along[points.rows.searchsorted(ended, side="right") - 1]
    wanted = [(inner, _LADDER), (inner, -_LADDER), (lasts, -np.append(_BESIDE_END, _LADDER))]
    places = np.concatenate([np.add.outer(centres, rungs).ravel() for centres, rungs in wanted])
    reaches = np.concatenate([np.tile(abs(rungs), len(centres)) for centres, rungs in wanted])
    cells = np.clip(along.searchsorted(places) - 1, 0, len(widths) - 1)
    with np.errstate(all="ignore"):
        fractions = (places - along[cells]) / widths[cells]
    needed = (widths[cells] > reaches) & (fractions > 0) & (fractions < 1)
    return divided(system, points, cells[needed], fractions[needed])


def distances_along(points: Points) -> Floats:
    """From the first point, with a gap of 1 between two curves."""
    return np.concatenate([[0], np.nan_to_num(points.widths(), nan=1).cumsum()])
