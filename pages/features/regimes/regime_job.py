"""The job that traces a plane's curves, and then solves once in each region between them."""

from collections.abc import Sequence

from libration_core import Boundaries, Curve, SpecialPoint
from libration_core.continuation.plane.builder import BoundariesBuilder
from libration_core.continuation.plane.regions import Region, doubts, outlines, solved_region
from libration_core.continuation.space import Space
from libration_core.numerics.polygons import Polygon

_INTERVALS_A_STEP = 40


class RegimeJob:
    def __init__(self, spaces: Sequence[Space]):
        """The first is the page's model. Any other only adds curves."""
        self.space = spaces[0]
        self.regions: list[Region] = []
        self._builders = [BoundariesBuilder(space, _INTERVALS_A_STEP) for space in spaces]
        self._traced: list[Boundaries] = []
        self._unsolved: list[Polygon] = []

    @property
    def finished(self) -> bool:
        return not (self._builders or self._unsolved)

    @property
    def sharp(self) -> bool:
        return self.finished

    @property
    def is_traced(self) -> bool:
        return not self._builders

    @property
    def progress(self) -> float:
        if not self._traced:
            return 0.05 + 0.6 * self._builders[0].progress
        solved = len(self.regions) / (len(self.regions) + len(self._unsolved) + 1)
        return 1.0 if self.finished else 0.8 + 0.19 * solved

    @property
    def curves(self) -> list[Curve]:
        """Return the curves found so far."""
        begun = [builder.curves() for builder in self._builders[:1]]
        return [curve for curves in (*(f.curves for f in self._traced), *begun) for curve in curves]

    @property
    def points(self) -> list[SpecialPoint]:
        return [point for found in self._traced for point in found.points]

    @property
    def problems(self) -> list[str]:
        return [problem for found in self._traced for problem in found.problems] + doubts(
            self.regions
        )

    @property
    def boundaries(self) -> Boundaries:
        """The curves of all the models, as one result."""
        return Boundaries(tuple(self.curves), tuple(self.points), tuple(self.problems), self.space)

    def step(self) -> None:
        if not self._builders:
            self._solve(self._unsolved.pop())
        elif not self._builders[0].finished:
            self._builders[0].step()
        else:
            self._traced.append(self._builders.pop(0).result())
            self._unsolved = [] if self._builders else outlines(self.space, self.curves)

    def _solve(self, outline: Polygon) -> None:
        if region := solved_region(self.space, outline):
            self.regions.append(region)
