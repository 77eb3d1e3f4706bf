"""The job that traces a plane's curves, and then solves once in each region between them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from libration_core import Boundaries, Curve, SpecialPoint
from libration_core.continuation.plane.builder import BoundariesBuilder
from libration_core.continuation.regimes import measures_at
from libration_core.continuation.space import Space
from libration_core.numerics.faces import faces
from libration_core.numerics.polygons import Circle, Polygon

# Lengths are fractions of the plane's sides.
_SEAM = 2e-4  # closes the gaps that curves leave at edges, at singular lines and at each other
_NARROWEST = 6e-4  # the room that a region needs to be solved; a narrower one is under its lines
_INTERVALS_A_STEP = 40


class Region(NamedTuple):
    outline: Polygon
    inscribed: Circle
    measures: Mapping[str, int]


class RegimeJob:
    def __init__(self, spaces: Sequence[Space]):
        """The first is the page's model. Any other only adds curves."""
        self.space = spaces[0]
        self.regions: list[Region] = []
        self._builders = [BoundariesBuilder(space, _INTERVALS_A_STEP) for space in spaces]
        self._traced: list[Boundaries] = []
        self._unsolved: list[Polygon] = []
        self._is_sound = True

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
        unsound = ["A self-check failed: a region may be named wrongly."] * (not self._is_sound)
        return [problem for found in self._traced for problem in found.problems] + unsound

    def step(self) -> None:
        if not self._builders:
            self._solve(self._unsolved.pop())
        elif not self._builders[0].finished:
            self._builders[0].step()
        else:
            self._traced.append(self._builders.pop(0).result())
            self._unsolved = [] if self._builders else self._outlines()

    def _outlines(self) -> list[Polygon]:
        """Return the regions that may be wide enough to solve, with the largest last."""
        axes = list(zip(self.space.scales, self.space.spans, strict=True))
        curves = [
            np.column_stack(
                [s.fraction(*span, v) for (s, span), v in zip(axes, (c.x, c.y), strict=True)]
            )
            for c in self.curves
        ]
        large = (face for face in faces(curves, _SEAM) if face.area > np.pi * _NARROWEST**2)
        return sorted(large, key=lambda face: face.area)

    def _solve(self, outline: Polygon) -> None:
        inscribed = outline.inscribed_circle(_SEAM)
        if inscribed.radius > _NARROWEST:
            measures, is_sound = measures_at(self.space.model_at(inscribed.centre))
            self.regions.append(Region(outline, inscribed, measures))
            self._is_sound &= is_sound
