"""Every zero of some test functions along traced curves, close pairs included."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from ..arrays import Bools, Floats, Ints, floats
from .tracer import Points, System, between

_CAUTION = 3  # a test may bend so much more within a cell than its neighbours show
_NARROWEST = 1e-6  # zeros closer together along a curve are rounding
_BRACKET, _FINEST = 1e-4, 4e-9
_MOST_ROUNDS = 14
_MOST_POINTS = 300  # on one curve; only rounding noise asks for more
_QUARTERS = (0.25, 0.5, 0.75)
_LADDER = 2e-4 * 2.2 ** np.arange(9)
_AROUND_ZERO, _TO_END = (
    np.append(_LADDER, -_LADDER),
    -np.append(_LADDER, [1e-8, 1e-6, 2e-5, 0.035, 0.075]),
)


class TestFunction(NamedTuple):
    """The name of a function along a curve whose zeros are special points (Kuznetsov 2004)."""

    detects: Literal[
        "fold", "collision", "pitchfork", "branch", "constraint", "cusp", "double-zero", "triple"
    ]
    number: int = 0
    """Which symmetry, constraint or component it is about, where there are several."""


FOLD, COLLISION = TestFunction("fold"), TestFunction("collision")
BRANCH_POINT = TestFunction("branch")


class Watched(System, Protocol):
    def test_functions(self, points: Points) -> Sequence[TestFunction]:
        """Name each row of `tests`."""

    def notes(self, points: Points) -> Mapping[Any, NDArray[Any]]:
        """Return what the tests need at each point."""

    def tests(self, points: Points) -> tuple[Floats, Bools]:
        """Return a row for each test, and where it matters."""

    def suspects(self, points: Points, crossed: Bools) -> Bools:
        """Cells that may hide zeros although the tests look smooth. `crossed` ones hold a zero."""

    def precision(self, test: TestFunction) -> float:
        """Return how near to a zero of this test function its chord has to come."""


class Zero(NamedTuple):
    test: TestFunction
    cell: int
    z: Floats


def divided(system: Watched, points: Points, cells: Ints, fractions: Floats) -> Points:
    """Return the points with more in some of their cells."""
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
    """Return the cells and fractions that cut each cell into so many parts."""
    cells = np.repeat(np.arange(len(counts)), counts - 1)
    firsts = np.cumsum(counts - 1) - (counts - 1)
    return cells, (np.arange(len(cells)) - firsts[cells] + 1) / counts[cells]


def bracketed(system: Watched, points: Points, ended: Ints | None = None) -> Points:
    """Return the points with as many more as it takes to hold each zero in a narrow cell of its
    own.

    Beside a zero a picture shows a square root, of an amplitude or of a growth rate, and likewise
    at the ends of some rows. If those are given, points close in on both.
    """
    with np.errstate(all="ignore"):
        wanted = [evenly(np.where(np.isnan(points.widths), 1, 3))]
        if ended is not None:
            lasts = points.along[points.rows.searchsorted(ended, side="right") - 1]
            wanted.append(_rungs(points, lasts, 0 * lasts, _TO_END))
        points = noted(system, divided(system, points, *_inside(wanted)))
        for _ in range(_MOST_ROUNDS):
            count = len(points)
            points = divided(system, points, *_wanted(system, points, ended is not None))
            if len(points) == count:
                break
    return points


def zeros(system: Watched, points: Points) -> list[Zero]:
    """Locate the zeros among points that `bracketed` gave, in their order."""
    tests, matter = system.tests(points)
    widths = points.widths
    crossed = _crossed(tests, matter) & ~np.isnan(widths)
    cells, numbers = np.nonzero(crossed.T)
    with np.errstate(all="ignore"):
        places = points.cubic(cells, _roots(tests, widths, numbers, cells))[0].T
    along = points.along
    found: list[Zero] = []
    names = system.test_functions(points)
    for zero in map(Zero, (names[k] for k in numbers.tolist()), cells.tolist(), places):
        twin = next((k for k, other in enumerate(found[-3:]) if _twins(other, zero, along)), None)
        if twin is None:
            found.append(zero)
        else:
            del found[twin - len(found[-3:])]
    return found


def _roots(tests: Floats, widths: Floats, numbers: Ints, cells: Ints) -> Floats:
    """Return where in its cell each test vanishes, by a parabola through one more point."""
    padded = np.concatenate([[np.inf], np.where(np.isnan(widths), np.inf, widths), [np.inf]])
    earlier, own, later = (padded[cells + k] for k in range(3))
    # The nearest point that is not so near as to bring only rounding.
    back = abs(np.log(earlier / own)) < abs(np.log(later / own))
    place = np.where(back, -earlier / own, 1 + later / own)
    third = np.clip(np.where(back, cells - 1, cells + 2), 0, tests.shape[1] - 1)
    before, rise = tests[numbers, cells], tests[numbers, cells + 1] - tests[numbers, cells]
    bend = (tests[numbers, third] - before - rise * place) / (place * (place - 1) * rise)
    chord = -before / rise
    return floats(chord + np.where(abs(bend) < 0.5, bend, 0) * chord * (1 - chord))


def _twins(first: Zero, second: Zero, along: Floats) -> bool:
    return first.test == second.test and along[second.cell + 1] - along[first.cell] < _NARROWEST


def _crossed(tests: Floats, matter: Bools) -> Bools:
    negative = tests < 0
    crossed: Bools = (negative[:, 1:] != negative[:, :-1]) & (matter[:, 1:] | matter[:, :-1])
    return crossed & np.isfinite(tests[:, 1:] + tests[:, :-1])


def _wanted(system: Watched, points: Points, smooth: bool) -> tuple[Ints, Floats]:
    """Return where more points are needed.

    Within a cell a test function is its chord less B·t(1 − t), and B is known from the cells
    around.
    """
    tests, matter = system.tests(points)
    widths = points.widths
    before, after, rise = tests[:, :-1], tests[:, 1:], abs(np.diff(tests))
    curvature = np.zeros(tests.shape)
    curvature[:, 1:-1] = abs(np.diff(np.diff(tests) / widths)) / (widths[1:] + widths[:-1])
    bend = _CAUTION * np.fmax(curvature[:, 1:], curvature[:, :-1]) * widths**2
    crossed = _crossed(tests, matter)

    # So much bend could hide two zeros, or make three of one.
    enough = np.where(crossed, rise, (np.sqrt(abs(before)) + np.sqrt(abs(after))) ** 2)
    doubtful = ((bend > enough) & (matter[:, 1:] | matter[:, :-1])).any(axis=0)
    doubtful |= system.suspects(points, np.asarray(crossed.any(axis=0)))
    roomy = np.bincount(points.rows)[points.rows[1:]] < _MOST_POINTS
    quartered = np.flatnonzero(doubtful & (widths > _NARROWEST) & roomy)

    numbers, wide = np.nonzero(crossed & (widths > 3 * _FINEST) & roomy)
    chord = _roots(tests, widths, numbers, wide)
    error = np.minimum((bend / rise)[numbers, wide] * chord * (1 - chord), 0.25)
    precisions = floats([system.precision(test) for test in system.test_functions(points)])
    rough = (widths[wide] > _BRACKET) | (error * widths[wide] > precisions[numbers])
    rough |= crossed.sum(axis=0)[wide] > 1  # a window between two zeros needs a point too
    wide, chord, error = wide[rough], chord[rough], error[rough]
    around = chord + np.maximum(error, _FINEST / widths[wide]) * np.array([[-1], [1]])
    wanted = [
        (np.tile(quartered, 3), np.repeat(_QUARTERS, len(quartered))),
        (np.tile(wide, 2), around.ravel()),
    ]
    if smooth and len(wide):
        centres = points.along[wide] + chord * widths[wide]
        wanted.append(_rungs(points, centres, error * widths[wide] / 8, _AROUND_ZERO))
    return _inside(wanted)


def _inside(wanted: Sequence[tuple[Ints, Floats]]) -> tuple[Ints, Floats]:
    cells, fractions = map(np.concatenate, zip(*wanted, strict=True))
    inside = (fractions > 0) & (fractions < 1)
    return cells[inside], fractions[inside]


def _rungs(points: Points, centres: Floats, doubts: Floats, ladder: Floats) -> tuple[Ints, Floats]:
    """Points at these signed distances from each centre, as far as it is known and they lack."""
    widths, along = points.widths, points.along
    places, reaches = np.add.outer(centres, ladder), abs(ladder)
    cells = np.clip(along.searchsorted(places) - 1, 0, len(widths) - 1)
    fractions = (places - along[cells]) / widths[cells]
    needed = (widths[cells] > 1.2 * reaches) & (reaches > doubts[:, None])
    return cells[needed], fractions[needed]
