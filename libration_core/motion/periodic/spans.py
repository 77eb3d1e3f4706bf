"""The orbits between two neighbours of a family."""

import math
from collections.abc import Callable
from contextlib import suppress
from itertools import pairwise

import numpy as np
from numpy.polynomial import Polynomial

from ...numerics.newton import NotConverged
from ...numerics.roots import bracketed_root
from ...potentials.base import Potential
from . import loops
from .collocation import CollocationSolution, Condition, closed

_NEIGHBOURS, _APART = 4, 0.1
_LEVEL = 0.3  # of the slope at the ends of a step
_THROUGHOUT = (0.0, 1.0, 0.41, 0.81, 0.17, 0.62)


class Span:
    """A step along a family. Its orbits lie on planes across the chord, at fractions from 0 to 1.

    Each guess is interpolated from the nearest orbits found so far. So guesses get ever better
    towards a root, which is what Newton's method needs beside a branch point.
    """

    def __init__(self, field: Potential, first: CollocationSolution, last: CollocationSolution):
        count = max(loops.pieces(first.loop), loops.pieces(last.loop))
        self.field, self.known = field, {0.0: first, 1.0: last}
        self._loops = {at: loops.relaid(orbit.loop, count) for at, orbit in self.known.items()}
        self._chord = self._loops[1] - self._loops[0]

    def at(self, fraction: float) -> CollocationSolution:
        if fraction not in self.known:
            near = self._neighbours(fraction)
            guess = sum(
                math.prod((fraction - b) / (a - b) for b in near if b != a) * self._loops[a]
                for a in near
            )
            plane = Condition(self._chord, self._loops[0] + fraction * self._chord)
            if (found := closed(self.field, np.asarray(guess), plane)) is None:
                raise NotConverged("an orbit between two of a family did not close")
            self.known[fraction], self._loops[fraction] = found, found.loop
        return self.known[fraction]

    def _neighbours(self, fraction: float) -> list[float]:
        """Return the nearest orbits, but no two so close that rounding would be magnified."""
        near: list[float] = []
        for other in sorted(self._loops, key=lambda other: abs(other - fraction)):
            if all(abs(other - taken) > _APART * abs(other - fraction) for taken in near):
                near.append(other)
        return near[:_NEIGHBOURS]

    def root(self, test: Callable[[CollocationSolution], float], within: float) -> float:
        """Return the fraction at which the test changes sign, or else at which it is least."""
        found = self.roots(test, within)
        return found[0] if found else min(self.known, key=lambda at: abs(test(self.known[at])))

    def roots(self, test: Callable[[CollocationSolution], float], within: float) -> list[float]:
        """Return a fraction for each change of sign among the orbits that are known.

        Newton's method fails on a branch point itself, but by then has orbits right beside it.
        """
        with suppress(NotConverged):
            self.at(0.5)  # so that the first guess beside the root is better than the chord's
        found = []
        for low, high in pairwise(sorted(self.known)):
            if (test(self.known[low]) < 0) != (test(self.known[high]) < 0):
                with suppress(NotConverged):
                    bracketed_root(lambda at: test(self.at(at)), low, high, within)
                between = (at for at in self.known if low <= at <= high)
                found.append(min(between, key=lambda at: abs(test(self.known[at]))))
        return found

    def throughout(self) -> dict[float, CollocationSolution]:
        return {fraction: self.at(fraction) for fraction in _THROUGHOUT}

    def turn(self) -> float:
        """Return the fraction at which C turns.

        It needs no orbit there, where the matrix is singular.
        """
        turns = self._fitted(lambda orbit: orbit.jacobi).deriv().roots()
        nearest = min(map(complex, turns), key=lambda turn: abs(turn - 0.5))
        return min(max(nearest.real, 0), 1)

    def period_turns_too(self) -> bool:
        """Tell whether the period turns where C does, as it must where a family mirrors itself."""
        slope = self._fitted(lambda orbit: orbit.period).deriv()
        return bool(abs(slope(self.turn())) <= _LEVEL * max(abs(slope(0)), abs(slope(1))))

    def _fitted(self, measure: Callable[[CollocationSolution], float]) -> Polynomial:
        changes = [measure(orbit) - measure(self.known[0]) for orbit in self.throughout().values()]
        return Polynomial.fit(_THROUGHOUT, changes, len(changes) - 1)
