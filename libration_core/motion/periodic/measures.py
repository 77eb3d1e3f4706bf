"""Choosing the orbits of a family by their Jacobi constant, their period or their amplitude."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from ...arrays import Floats
from ...numerics.newton import NotConverged
from ...parameters import ParameterError
from ...potentials.base import Potential
from . import loops
from .collocation import CollocationSolution
from .spans import Span

Measure = Literal["jacobi", "period", "amplitude"]
_FLAT = 1e-9  # of an orbit's size; a smaller height is rounding
_SAME_VALUE = 1e-7  # as near as an orbit closes to a branch point
_GOLDEN, _SECTIONS = (math.sqrt(5) - 1) / 2, 24


def is_planar(loop: Floats) -> bool:
    return bool(abs(loops.points(loop)[..., 2]).max() <= _FLAT * loops.amplitude(loop))


def amplitude_of(loop: Floats, *, planar: bool) -> float:
    """Return the largest |z|, or for a planar orbit half its extent in y."""
    if planar:
        return (loops.largest(loop, 1) + loops.largest(loop, 1, -1)) / 2
    return max(loops.largest(loop, 2), loops.largest(loop, 2, -1))


class Target(NamedTuple):
    measure: Measure
    value: float
    planar: bool = False
    """Whether the family is planar. Its origin may be so even if it is not."""

    def of(self, orbit: CollocationSolution) -> float:
        if self.measure == "amplitude":
            return amplitude_of(orbit.loop, planar=self.planar)
        return orbit.period if self.measure == "period" else orbit.jacobi

    def miss(self, orbit: CollocationSolution) -> float:
        return self.of(orbit) - self.value

    def is_met_by(self, orbit: CollocationSolution, within: float = _SAME_VALUE) -> bool:
        size = max(1, abs(self.value)) if self.measure == "jacobi" else abs(self.value)
        return abs(self.miss(orbit)) <= within * size

    def found(
        self, field: Potential, orbits: Sequence[CollocationSolution]
    ) -> Iterator[tuple[int, float, Span]]:
        """Yield the number of each step in which the target is met, the fraction, and the step."""
        misses = np.array([self.miss(orbit) for orbit in orbits])
        for k, (before, after) in enumerate(pairwise(misses.tolist())):
            if after != 0 and before * after >= 0 and not self._may_dip(misses, k):
                continue
            span = Span(field, orbits[k], orbits[k + 1])
            if after == 0:
                yield k, 1.0, span
                continue
            if before * after > 0:
                self._look_for_a_dip(span, math.copysign(1, after))
            for fraction in span.roots(self.miss, 1e-12):
                if not self.is_met_by(span.at(fraction)):
                    stated = f"{self.measure} = {self.value}"
                    raise ParameterError(
                        f"{stated} is too near a branch point for its orbit to close"
                    )
                yield k, fraction, span

    def _may_dip(self, misses: Floats, step: int) -> bool:
        """Tell whether the measure turns near a step, and may reach the value there unseen.

        Folds are among the orbits, so C never does.
        """
        for k in (step, step + 1) if self.measure != "jacobi" else ():
            if 0 < k < len(misses) - 1:
                before, here, after = misses[k - 1 : k + 2] * np.sign(misses[k])
                if here <= min(before, after) and here < max(before, after) - here:
                    return bool(misses[step] * misses[step + 1] > 0)
        return False

    def _look_for_a_dip(self, span: Span, sign: float) -> None:
        """Search by golden sections for an orbit on the other side, which the span then knows."""
        low, inner, high = 0.0, _GOLDEN, 1.0
        with suppress(NotConverged):
            for _ in range(_SECTIONS):
                if (least := sign * self.miss(span.at(inner))) < 0:
                    return
                other = low + high - inner
                if sign * self.miss(span.at(other)) < least:
                    inner, other = other, inner
                low, high = (other, high) if other < inner else (low, other)
