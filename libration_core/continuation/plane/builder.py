"""The curves of a plane in the making.

The intervals of a mesh are refined as those of a diagram are, and each bifurcation on them becomes
a node. From every node its curve is traced into the cells on both sides, and ends on another node
or for a reason that has a name. So each segment is found twice, and one that an interval overlooked
is found from its other end. If a near miss then leads to a curve that lies within one cell, a short
interval is laid across it.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ...arrays import Floats, floats
from ...models.base import Model
from ..arcs import ParameterInterval
from ..interval_traces import IntervalTrace
from ..problems import sentences
from ..refinement import Refinement
from ..space import SolvedSample, Space
from ..sweeps import Sweep
from ..zeros import BRANCH_POINT
from .mesh import Mesh
from .nodes import Node, node_of
from .polylines import cropped
from .results import Boundaries, Curve, SpecialPoint
from .seeds import landed, near_misses
from .singular_lines import CLEARANCE, singular_lines_in
from .tracing import MOST_STARTS, Tracing

LEAST_EXTENT = 4e-3  # on a parameter's scale; in a narrower plane rounding would steer the tracer
_MOST_PROBES = 24
_APART = 0.01  # two finds so near each other are likely on one curve


def boundaries(
    model: Model,
    x_name: str,
    y_name: str,
    x_range: Sequence[float] | None = None,
    y_range: Sequence[float] | None = None,
) -> Boundaries:
    """Trace every bifurcation of `model` through the plane of its parameters `x_name` and `y_name`.

    `x_range` and `y_range` are (low, high) in the parameters' units, radians for an angle, and
    default to their whole ranges. The model's own values of the two play no part.

    >>> import libration_core as lc
    >>> plane = lc.boundaries(lc.Photogravitational(), "mu", "beta", (0.01, 0.1), (0.1, 0.5))
    >>> [(curve.kind, curve.family) for curve in plane.curves]
    [('hamiltonian-hopf', 'triangular')]
    """
    asked = Space.plane(model, (x_name, y_name), (x_range, y_range))
    x, y = (Sweep.of(model, n, *span) for n, span in zip(asked.names, asked.spans, strict=True))
    builder = BoundariesBuilder(
        Space.plane(model, (x.own.name, y.own.name), [(s.own.low, s.own.high) for s in (x, y)])
    )
    while not builder.finished:
        builder.step()
    found = builder.result()
    curves = (replace(c, x=x.values(c.x), y=y.values(c.y)) for c in found.curves)
    points = (replace(p, x=float(x.values(p.x)), y=float(y.values(p.y))) for p in found.points)
    return Boundaries(tuple(curves), _in_order(points), found.problems, asked)


def _in_order(points: Iterable[SpecialPoint]) -> tuple[SpecialPoint, ...]:
    return tuple(sorted(points, key=lambda point: (point.kind, point.x, point.y)))


class BoundariesBuilder:
    def __init__(self, window: Space, intervals_a_step: int | None = None):
        """All intervals at once are quickest, but then the longest step is half of the work."""
        self.window, self._intervals_a_step = window, intervals_a_step
        self.space = space = window.widened(LEAST_EXTENT)
        self._samples: dict[tuple[float, ...], SolvedSample] = {}
        self._tracing = Tracing(Mesh(space, window))
        self._unsolved = self._mesh.intervals()
        self._interval_count = len(self._unsolved)
        self._refinement = Refinement(space, smooth=False)
        self._given_up: list[ParameterInterval] = []
        self._misses: list[Node] = []
        self._left_out: list[Floats] = []

    @property
    def finished(self) -> bool:
        return self._tracing.finished and not (
            self._unsolved
            or self._refinement.waiting
            or self._misses
            or self._tracing.beyond_singular_lines
        )

    @property
    def progress(self) -> float:
        """The share of the intervals that is done, from 0 to 1."""
        left = len(self._unsolved) + len(self._refinement.waiting)
        return 1.0 if self._mesh.levels else max(1 - left / max(self._interval_count, 1), 0)

    def step(self) -> None:
        if self._unsolved and not self._refinement.waiting:
            count = self._intervals_a_step or len(self._unsolved)
            intervals, self._unsolved = self._unsolved[:count], self._unsolved[count:]
            self._refinement = Refinement(self.space, smooth=False)
            self._given_up += self._refinement.take(
                [ParameterInterval(*map(self._sample, ends)) for ends in intervals]
            )
        elif self._refinement.waiting:
            sound, given_up = self._refinement.step()
            self._given_up += given_up
            for interval_trace in sound:
                self._seed(interval_trace)
        elif not self._tracing.finished:
            self._tracing.step()
        else:
            self._look_into_misses()

    def curves(self) -> list[Curve]:
        """Return the curves traced so far, which leaves out the singular lines."""
        return [
            Curve(*names, *self.window.values_at(part))
            for names, places in self._tracing.network.chains()
            for part in cropped(self.window.fractions_of(self.space, places))
        ]

    def result(self) -> Boundaries:
        window, curves, points = self.window, self.curves(), []
        for singular_line in singular_lines_in(window):
            (_, family, _, own), parts = singular_line.at((0, 0)), singular_line.polylines()
            curves += [Curve(own, family, "", "", *window.values_at(p)) for p in parts]
        for kind, place in self._tracing.specials:
            inner = window.fractions_of(self.space, place[:, None])[:, 0]
            if abs(inner - 0.5).max() <= 0.5:
                points.append(SpecialPoint(kind, *map(float, window.values_at(inner))))
        return Boundaries(tuple(curves), _in_order(points), self._problems(), window)

    @property
    def _mesh(self) -> Mesh:
        return self._tracing.mesh

    def _sample(self, place: Floats) -> SolvedSample:
        if (key := tuple(place.round(9))) not in self._samples:
            self._samples[key] = self.space.sample(self.space.model_at(place))
        return self._samples[key]

    def _seed(self, interval_trace: IntervalTrace) -> None:
        start, end = interval_trace.interval
        across = (end.place - start.place)[::-1] * (1, -1)
        for event in interval_trace.events:
            if event.test == BRANCH_POINT:  # no defining system is regular there
                self._left_out.append(floats(event.arc.system.place(event.z, event.arc.row)))
                continue
            node = node_of(self._mesh, interval_trace, event)
            if not (self._mesh.levels and self._tracing.network.covers(node)):
                self._tracing.seed(node, across)
        if not self._mesh.levels:
            self._misses += near_misses(self._mesh, interval_trace)

    def _look_into_misses(self) -> None:
        misses, self._misses = self._misses + self._tracing.beyond_singular_lines, []
        self._tracing.beyond_singular_lines = []
        finds: list[Node] = []
        for node in landed(self._mesh, misses):
            kin = (other.place for other in finds if other.identity.kind == node.identity.kind)
            apart = all(abs(place - node.place).max() > _APART for place in kin)
            if apart and not self._tracing.network.covers(node):
                finds.append(node)
        places = [node.place for node in finds]
        spare = _MOST_PROBES - len(self._mesh.levels)
        self._left_out += places[spare:]
        self._unsolved = list(filter(None, map(self._mesh.probe, places[:spare])))
        levels = (*self._mesh.levels, *(first[1] for first, _ in self._unsolved))
        self._tracing.mesh = replace(self._mesh, levels=levels)

    def _problems(self) -> tuple[str, ...]:
        unexplained = [
            interval.start.place
            for interval in self._given_up
            if interval.pairing.changed
            and interval.width > CLEARANCE
            and not self._tracing.network.crosses(interval.start.place, interval.end.place)
        ]
        problems = {
            "The solver's self-check failed at {}.": [
                s.place for s in self._samples.values() if not s.found.complete
            ],
            "Something changes near {} that no curve accounts for.": unexplained + self._left_out,
            "A curve could not be followed beyond {}.": self._tracing.stalls,
        }
        limit = f"The search stopped at its limit of {MOST_STARTS} pieces of curve."
        return sentences(problems, self._named) + (limit,) * (self._tracing.sent > MOST_STARTS)

    def _named(self, place: Floats) -> str:
        pairs = zip(self.space.names, self.space.values_at(place), strict=True)
        return ", ".join(f"{name} = {value:.5g}" for name, value in pairs)
