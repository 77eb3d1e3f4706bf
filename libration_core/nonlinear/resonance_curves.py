"""The curves in a plane of two parameters on which a stable point resonates.

Sweeps along a few lines of the plane find the resonances there. From each that is on no known
curve, the equilibrium and the condition k·ω = 0 are continued both ways while the point is stable.
"""

from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import cast

import numpy as np

from ..arrays import Floats, floats, to_chords
from ..continuation.builder import DiagramBuilder
from ..continuation.diagram import Diagram
from ..continuation.plane.builder import LEAST_EXTENT
from ..continuation.space import Space
from ..continuation.tracer import Points
from ..models.base import ParticleModel
from ..results import Point
from ..tables import Table, parameter_column, table_in_parts
from .birkhoff import Vector
from .normal_forms import resonances_near
from .resonance_locus import ResonanceLocus
from .resonances import ResonanceSearch, fractions_of_a_stretch
from .stretches import Resonance
from .verdicts import NEAR, ratio_in_a_cell

_LINES = [(axis, level) for level in (0.47, 0.01, 0.99, 0.23, 0.73) for axis in (0, 1)]
"""Along which axis each sweep runs, and at which fraction of the other."""
_FRACTIONS = fractions_of_a_stretch(9, (5, 8, 12, 17))
_SAME_CURVE = 1e-3  # of a side


@dataclass(frozen=True, eq=False)
class ResonanceCurve:
    """`x` and `y` are in their parameters' own units. It has one vertex if it cannot be traced."""

    vector: Vector
    family: str
    drives: bool
    """Whether the resonance makes the point unstable."""
    x: Floats = field(repr=False)
    y: Floats = field(repr=False)


class ResonanceCurvesBuilder:
    """It works in bounded steps, and can be pickled between them."""

    def __init__(self, window: Space):
        self._window, self._space = window, window.widened(LEAST_EXTENT)
        self._lines = _LINES[::-1]
        self._sweep: DiagramBuilder | ResonanceSearch | None = None
        self._seeds: list[tuple[ParticleModel, Resonance]] = []
        self._traced: list[tuple[tuple[str, Vector], Floats]] = []
        self.curves: list[ResonanceCurve] = []
        self.problems: list[str] = []

    @property
    def finished(self) -> bool:
        return not (self._lines or self._sweep or self._seeds)

    sharp = finished

    def step(self) -> None:
        sweep = self._sweep
        if self._seeds:
            self._follow(*self._seeds.pop())
        elif sweep is None:
            axis, level = self._lines.pop()
            name, span = self._window.names[axis], self._window.spans[axis]
            self._sweep = DiagramBuilder(self._window.model_at((level, level)), name, *span)
        elif not sweep.finished:
            sweep.step()
        elif isinstance(sweep, DiagramBuilder):
            model = cast(ParticleModel, sweep.space.model)
            self._sweep = ResonanceSearch(model, Diagram(sweep), _FRACTIONS)
        else:
            found, self._sweep = sweep.result(), None
            self._seeds = [(sweep.solves.at(item.value)[0], item) for item in found if item.vector]
            if not found.complete:
                self._report("A check failed, so a resonance may be missing.")

    def table(self) -> Table:
        """Return the columns of `resonant.csv`, with a row for each vertex."""
        own = ("curve", "family", "ratio", "unstable", "complete")
        names = (*(parameter_column(name, own) for name in self._space.names), *own)
        rows = (
            (c.x, c.y, number, c.family, ratio_in_a_cell(c.vector), c.drives, not self.problems)
            for number, c in enumerate(self.curves, 1)
        )
        return table_in_parts(names, rows)

    def _report(self, problem: str) -> None:
        self.problems += [problem] * (problem not in self.problems)

    def _follow(self, model: ParticleModel, item: Resonance) -> None:
        found, vector = model.equilibria(), item.vector or ()
        point, place = found[item.labels[0]], self._space.place_of(model)
        kind = point.family, tuple(sorted(vector))
        if any(kind == own and _passes(path, place) for own, path in self._traced):
            return
        seeds = model._seeds(found, self._space.variation)
        seed = seeds[found.index(point)] if seeds else None
        path, verdicts = place[:, None], list[bool | None]([item.verdict == "unstable"])
        if seed and (system := ResonanceLocus.at(self._space, place, seed, vector)):
            points, is_whole = system.traced(floats([*seed.unknowns, *place]))
            if len(points) > 2:
                path, verdicts = points.z[-2:], self._verdicts(system, points, point, vector)
            if not (is_whole or _is_closed(path)):
                self._report("A resonance curve could not be followed to its end.")
        if path.shape[1] == 1:
            self._report("A dot is a resonance whose curve could not be followed.")
        self._traced.append((kind, path))
        for drives, run in groupby(range(len(verdicts)), verdicts.__getitem__):
            first, *others = run
            if drives is not None:
                x, y = self._space.values_at(path[:, first : first + len(others) + 2])
                self.curves.append(ResonanceCurve(vector, point.family, drives, x, y))

    def _verdicts(
        self, system: ResonanceLocus, points: Points, seed: Point, vector: Vector
    ) -> list[bool | None]:
        """Tell for each vertex whether the resonance drives, or None if k has mixed signs there."""
        positions = system.stratum.places(*system.given(points.z, points.rows)).T
        verdicts = []
        for place, position in zip(points.z[-2:].T[1:-1], positions[1:-1], strict=True):
            model = cast(ParticleModel, self._space.model_at(place))
            near = resonances_near(model, replace(seed, position=position), NEAR)
            verdicts.append(next((near[k] for k in near if sorted(k) == sorted(vector)), None))
        return [verdicts[0], *verdicts, verdicts[-1]]  # an end is often on a bifurcation


def _is_closed(path: Floats) -> bool:
    """The tracer goes round a closed curve again and again, so both ends lie on its middle half."""
    middle = path[:, path.shape[1] // 4 : 1 + 3 * path.shape[1] // 4]
    return _passes(middle, path[:, 0]) and _passes(middle, path[:, -1])


def _passes(path: Floats, place: Floats) -> bool:
    path = np.column_stack([path, path[:, -1]]) - place[:, None]
    feet = to_chords(path[:, :-1], np.zeros((2, 1)), path[:, 1:])
    return bool(np.nanmin(np.hypot(*np.column_stack([feet, path]))) < _SAME_CURVE)
