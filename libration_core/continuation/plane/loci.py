"""Systems for the tracer: an equilibrium, and one more condition that makes it a bifurcation.

The unknowns are those of a stratum, then any of the condition's own, and last the place in the
plane. Each row stays within one cell of the mesh.

Such defining systems are described by Kuznetsov (2004), chapter 10.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import accumulate, combinations
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from ...arrays import Bools, Floats, Ints, floats, stacked
from ...strata import Stratum, Values
from ..arcs import NUDGE, SHORTEST_LENGTH, discriminant
from ..tracer import Points
from ..zeros import COLLISION, FOLD, TestFunction
from .mesh import Mesh
from .results import PointKind

_LENGTH = 0.2  # of a span
_INNER_NUDGE = 3 * NUDGE
_NOISE, _TINY = 1e-10, 1e-6
_SLOWEST = 1e-4  # the length of a frequency's square near 0
# A curve may be level or upright all along, but hardly lies in one of these directions.
_SLANTS = floats([(0.8660, 0.4472), (-0.4472, 0.8660)])

_PRECISION = 1e-8  # of a special point, along its curve
_CUSP = TestFunction("cusp", 0), TestFunction("cusp", 1)
_DOUBLE_ZERO = TestFunction("double-zero")

Given = tuple[Floats, Ints, Values]


@dataclass(frozen=True, eq=False)
class Locus(ABC):
    """The defining system of a kind of bifurcation curve.

    Its constraints are the sides of the cell, the singular lines, the stratum's, and any of its
    own. Its tests are two components of its direction in the plane, which both vanish at a cusp,
    and then whatever shows a meeting.
    """

    mesh: Mesh
    stratum: Stratum
    tags: Ints
    cells: Ints
    numbers: Ints
    """Which fork, constraint or group of modes each row is about."""

    extras: ClassVar[int] = 0
    has_cusps: ClassVar[bool] = False
    meeting: ClassVar[PointKind] = "meeting"
    """What it is where one of its `_meetings` vanishes."""

    @abstractmethod
    def _own(self, z: Floats, rows: Ints, given: Given) -> tuple[list[Any], list[Any]]:
        """Return the added equations, and the constraints beyond those of the mesh."""

    def _meetings(self, z: Floats, given: Given) -> dict[TestFunction, Any]:
        """Return the tests for a collision of two λ², a second zero λ², and each pitchfork."""
        _, eigenvalues, _, forks = self.stratum.examine(*given)
        squares = eigenvalues[:, ::2] ** 2
        others = np.take_along_axis(squares, abs(squares).argsort(axis=1)[:, 1:], axis=1)
        tests = {COLLISION: discriminant(squares), _DOUBLE_ZERO: others.prod(axis=1).real}
        return tests | {TestFunction("pitchfork", k): fork for k, fork in enumerate(forks)}

    @property
    def borders(self) -> int:
        """How many constraints belong to the mesh."""
        return 4 + len(self.mesh.singular_lines)

    def given(self, z: Floats, rows: Ints) -> Given:
        return z[: -2 - self.extras], self.tags[:, rows], self.mesh.space.values(z[-2:])

    def conditions(self, z: Floats, rows: Ints) -> list[Any]:
        flat, rows = z.reshape(len(z), -1), np.broadcast_to(rows, z.shape[1:]).ravel()
        given, sides = self.given(flat, rows), self.mesh.constraints(flat[-2:], self.cells[:, rows])
        equations, constraints = self._own(flat, rows, given)
        parts = [*self.stratum.equations(*given), *equations, *sides, *constraints]
        return list(stacked(parts, rows.shape).reshape(-1, *z.shape[1:]))

    def scales(self, z: Floats, rows: Ints) -> tuple[Floats, Floats]:
        u, tags, values = self.given(z, rows)
        own = [*self.stratum.strides(u, tags, values), *(abs(z[len(u) : -2]) + _SLOWEST)]
        extents, grain = self.mesh.space.extents, self.stratum.grain(tags, values)
        lengths = stacked([*own, *np.maximum(_LENGTH, SHORTEST_LENGTH / extents)], rows.shape)
        return lengths, NUDGE * stacked([*own, *(grain / size for size in extents)], rows.shape)

    def notes(self, points: Points) -> Mapping[TestFunction, NDArray[Any]]:
        meetings = self._meetings(points.z, self.given(points.z, points.rows))
        return {
            test: np.broadcast_to(values, points.rows.shape) for test, values in meetings.items()
        }

    def test_functions(self, points: Points) -> list[TestFunction]:
        return [*_CUSP, *points.notes]

    def tests(self, points: Points) -> tuple[Floats, Bools]:
        heading = _SLANTS @ (points.tangents[-2:] / points.lengths[-2:])
        tests = np.vstack([heading, *points.notes.values()])
        firsts = np.flatnonzero(np.diff(points.rows, prepend=-1))
        owners = firsts.searchsorted(np.arange(len(points)), side="right") - 1
        matter = ~_is_rounding(tests, firsts)[:, owners]
        speeds = np.hypot(*heading)
        matter[: len(_CUSP)] = (
            self.has_cusps and speeds < np.maximum.reduceat(speeds, firsts)[owners] / 2
        )
        return tests, matter

    def suspects(self, points: Points, crossed: Bools) -> Bools:
        return np.zeros(len(points) - 1, dtype=bool)

    def precision(self, test: TestFunction) -> float:
        return _PRECISION

    def _determinant(self, given: Given) -> Any:
        """Return the Jacobian determinant of the stratum's equations, which is zero at a fold."""
        u, tags, values = given
        if not len(u):
            return 1.0
        nudges = _INNER_NUDGE * stacked(self.stratum.lengths(*given), u.shape[1:])
        shifts = np.eye(len(u))[..., None] * nudges[:, None]
        stencil = u[:, None] + np.hstack([shifts, -shifts])
        found = stacked(self.stratum.equations(stencil, tags, values), stencil.shape[1:])
        slopes = (found[:, : len(u)] - found[:, len(u) :]) / (2 * nudges)
        return np.linalg.det(slopes.transpose(2, 0, 1))


class Fold(Locus):
    has_cusps = True

    def _own(self, z: Floats, rows: Ints, given: Given) -> tuple[list[Any], list[Any]]:
        return [self._determinant(given)], self.stratum.constraints(*given)


class ConstraintBoundary(Locus):
    """Where the stratum ends: on its parent, or at an exit. A fold may begin there."""

    def _own(self, z: Floats, rows: Ints, given: Given) -> tuple[list[Any], list[Any]]:
        constraints = stacked(self.stratum.constraints(*given), rows.shape)
        own = np.arange(len(constraints))[:, None] == self.numbers[rows]
        return [(constraints * own).sum(axis=0)], list(np.where(own, 1.0, constraints))

    def _meetings(self, z: Floats, given: Given) -> dict[TestFunction, Any]:
        return super()._meetings(z, given) | {FOLD: self._determinant(given)}


class Pitchfork(Locus):
    """A pitchfork on its parent. The child may be a circle of equilibria, which has no stratum."""

    def _own(self, z: Floats, rows: Ints, given: Given) -> tuple[list[Any], list[Any]]:
        forks = stacked(self.stratum.forks(*given), rows.shape)
        return [forks[self.numbers[rows], np.arange(len(rows))]], self.stratum.constraints(*given)

    def _meetings(self, z: Floats, given: Given) -> dict[TestFunction, Any]:
        tests = super()._meetings(z, given)
        return {name: tests[name] for name in (COLLISION, _DOUBLE_ZERO)}


class Collision(Locus):
    """A Hamiltonian Hopf bifurcation: its own unknown is the double root Λ = λ² of P(Λ).

    It lasts while Λ and every other λ² are real and negative. All rows are about one group.
    """

    extras = 1
    meeting = "triple-frequency"

    def _own(self, z: Floats, rows: Ints, given: Given) -> tuple[list[Any], list[Any]]:
        double, groups = z[-3], self._polynomials(given)
        *quotient, value = _divided(groups.pop(self.numbers[0]), double)
        *quotient, slope = _divided(quotient, double)
        constraints = [*self.stratum.constraints(*given), -double]
        for rest in (quotient, *groups):
            constraints += [rest[1], rest[0] ** 2 - 4 * rest[1]] if rest[1:] else rest
        return [value, slope], constraints

    def _meetings(self, z: Floats, given: Given) -> dict[TestFunction, Any]:
        """Return P″(Λ)/2, which vanishes where a third λ² joins the two."""
        once = _divided(self._polynomials(given)[self.numbers[0]], z[-3])[:-1]
        thrice = _divided(_divided(once, z[-3])[:-1], z[-3])  # empty in a group of only two modes
        return {TestFunction("triple"): thrice[-1]} if thrice else {}

    def _polynomials(self, given: Given) -> list[list[Floats]]:
        """Return the characteristic polynomials.

        They are continued across a constraint by reflection, so that a difference may reach over
        it.
        """
        u, tags, values = given
        edge = self.stratum.clipped(u)
        beyond = np.flatnonzero((edge != u).any(axis=0))
        both = np.append(np.arange(tags.shape[1]), beyond)
        groups = self.stratum.polynomials(
            np.hstack([edge, (2 * edge - u)[:, beyond]]),
            tags[:, both],
            {name: value[both] if np.ndim(value) else value for name, value in values.items()},
        )
        continued = []
        for group in groups:
            terms, mirrored = np.split(stacked(group, both.shape), [tags.shape[1]], axis=1)
            terms[:, beyond] = 2 * terms[:, beyond] - mirrored
            continued.append(list(terms))
        return continued


OFFSHOOTS: dict[TestFunction, type[Locus]] = {
    FOLD: Fold,
    COLLISION: Collision,
    _DOUBLE_ZERO: Collision,
}
"""The kind of curve that may set out from a zero of a test function, in the same stratum."""


def _is_rounding(tests: Floats, firsts: Ints) -> Bools:
    """Tell for each test function and row whether it is only rounding.

    With more symmetry than usual, a test can be zero all along. Unpolished points may then stand
    out, but most values are tiny, and their sign comes and goes.
    """
    flips = np.diff(tests < 0, prepend=False)
    flips[:, firsts] = False
    signal, flipped, tiny, count = (
        np.add.reduceat(each, firsts, axis=1)
        for each in (abs(tests) > _NOISE, flips, abs(tests) < _TINY, np.isfinite(tests))
    )
    return np.asarray((signal == 0) | ((flipped > 2) & (2 * tiny > count)))


def closest_pair(groups: list[list[Any]]) -> tuple[int, float]:
    """Return which polynomial of one equilibrium has the two nearest roots, and their mean."""
    _, number, mean = min(
        (
            abs(first - second) / (abs(first + second) + _SLOWEST / 10),
            number,
            (first + second).real / 2,
        )
        for number, group in enumerate(groups)
        for first, second in combinations(np.roots(np.hstack([1, *group])), 2)
    )
    return number, float(mean)


def _divided(polynomial: list[Any], root: Floats) -> list[Any]:
    """Divide by Λ − root, and return the quotient and then the remainder.

    Both leave out the leading 1.
    """
    return list(accumulate(polynomial, lambda total, term: term + root * total, initial=1.0))[1:]
