"""The curves of a plane in the making.

The legs of a mesh are surveyed as those of a diagram are, and each bifurcation on them becomes a
node. From every node its curve is traced into the cells on both sides, and ends on another node or
for a reason that has a name. So each stretch is found twice, and one that a leg overlooked is
found from its other end.
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ...arrays import Floats
from ...models.base import Model
from ..arcs import Leg
from ..passages import Passage
from ..space import Space, Station
from ..survey import Survey
from ..tracer import STALLED
from .loci import Collision
from .mesh import Mesh
from .network import Network, Segment
from .results import Boundaries, Curve, SpecialPoint
from .segments import Batch, Landing, Node, Special, Start, node_of
from .walls import CLEARANCE

_SOLVES_A_STEP = 16
_MOST_STARTS = 5000
_OFF_LINE = 1e-7
_SAME_POINT = 2e-6
_BESIDE_WALL = 4 * CLEARANCE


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
    """
    builder = BoundariesBuilder(Space.plane(model, (x_name, y_name), (x_range, y_range)))
    while not builder.finished:
        builder.step()
    return builder.result()


class BoundariesBuilder:
    def __init__(self, space: Space):
        self.space, self._mesh, self._network = space, Mesh(space), Network()
        self._unsolved = self._mesh.legs()
        self._stations: dict[tuple[float, ...], Station] = {}
        self._survey = Survey(space, smooth=False)
        self._given_up: list[Leg] = []
        self._starts: dict[tuple[object, ...], list[Start]] = defaultdict(list)
        self._sent = 0
        self._specials: list[Special] = []
        self._folds: list[tuple[Node, Floats]] = []
        self._unsound: list[Floats] = []
        self._stalls: list[Floats] = []

    @property
    def finished(self) -> bool:
        return not (self._unsolved or self._survey.waiting or self._starts)

    def step(self) -> None:
        if self._unsolved:
            legs, self._unsolved = self._unsolved[:_SOLVES_A_STEP], self._unsolved[_SOLVES_A_STEP:]
            self._given_up += self._survey.take([Leg(*map(self._station, ends)) for ends in legs])
        elif self._survey.waiting:
            sound, given_up = self._survey.step()
            self._given_up += given_up
            for passage in sound:
                self._seed(passage)
        else:
            self._trace(self._starts.pop(next(iter(self._starts))))
            if not self._starts:
                self._send_folds()

    def result(self) -> Boundaries:
        curves = [
            Curve(kind, family, track, *self._values(places))
            for kind, family, track, places in self._network.chains()
        ]
        for wall in self._mesh.walls:
            family = wall.at((0, 0)).family
            curves += [Curve("singular", family, "", *self._values(p)) for p in wall.polylines()]
        points = [SpecialPoint(s.kind, *map(float, self._values(s.place))) for s in self._specials]
        points.sort(key=lambda point: (point.kind, point.x, point.y))
        return Boundaries(tuple(curves), tuple(points), self._problems())

    def _values(self, places: Floats) -> tuple[Floats, Floats]:
        axes = zip(self.space.scales, self.space.spans, places, strict=True)
        x, y = (scale.between(*span, place) for scale, span, place in axes)
        return x, y

    def _problems(self) -> tuple[str, ...]:
        unexplained = [
            leg.start.place
            for leg in self._given_up
            if leg.pairing.changed and not self._network.crosses(leg.start.place, leg.end.place)
        ]
        problems = {
            "The solver's self-check failed at {}.": self._unsound,
            "Something changes near {} that no curve accounts for.": unexplained,
            "A curve could not be followed beyond {}.": self._stalls,
        }
        sentences = []
        for text, places in problems.items():
            if places:
                pairs = zip(self.space.names, self._values(places[0]), strict=True)
                place = ", ".join(f"{name} = {value:.5g}" for name, value in pairs)
                sentences.append(text.format(place + " and elsewhere" * bool(places[1:])))
        if self._sent > _MOST_STARTS:
            sentences.append(f"The search stopped at its limit of {_MOST_STARTS} pieces of curve.")
        return tuple(sentences)

    def _station(self, place: Floats) -> Station:
        if (key := tuple(place.round(9))) not in self._stations:
            self._stations[key] = self.space.station(self.space.model_at(place))
            self._unsound += [place] * (not self._stations[key].found.complete)
        return self._stations[key]

    def _seed(self, passage: Passage) -> None:
        """A pitchfork is traced as the margin of its child."""
        start, end = passage.leg
        across = (end.place - start.place)[::-1] * (1, -1)
        for event in passage.events:
            if event.ends_arc or event.kind != "pitchfork":
                side, row = event.arc.start
                found = passage.leg[side].found
                node = self._network.add(node_of(event, found.tracks[row], found.families[row]))
                for direction in (across, -across):
                    self._send(node, np.append(np.zeros(len(node.z) - 2), direction), direction)

    def _send(self, node: Node, direction: Floats, heading: Floats) -> None:
        """Into the cell in that heading, unless it has been there."""
        cell = self._mesh.cell(node.place + _OFF_LINE * heading / (np.hypot(*heading) + 1e-300))
        if cell is None or cell in node.cells:
            return
        node.cells.add(cell)
        self._sent += 1
        if self._sent <= _MOST_STARTS:
            locus, stratum, _, number, *_ = node.thread
            batch = locus, stratum, number if locus is Collision else None
            self._starts[batch].append(Start(node, direction, cell))

    def _trace(self, starts: list[Start]) -> None:
        batch = Batch(self._mesh, starts)
        fresh: dict[int, Segment] = {}
        for row, (start, landing) in enumerate(zip(starts, batch.landings, strict=True)):
            end = self._network.add(Node(start.node.thread, landing.z, set(start.node.tracks)))
            end.cells.add(start.cell)
            if segment := self._network.link(start.node, end, start.cell):
                fresh[row] = segment
                self._go_on(batch, end, landing)
        if fresh:
            lines, specials = batch.polylines(list(fresh))
            for segment, line in zip(fresh.values(), lines, strict=True):
                segment.places = line
            for special in specials:
                self._mark(special)

    def _go_on(self, batch: Batch, end: Node, landing: Landing) -> None:
        if landing.margin >= batch.system.borders:
            self._mark(
                Special(batch.system.ending(landing.margin - batch.system.borders), end.place)
            )
        elif landing.margin == STALLED:
            self._stalls += [end.place] * bool(
                landing.lost and self._mesh.cell(end.place, _BESIDE_WALL)
            )
        elif landing.margin < 4:
            heading = np.eye(2)[landing.margin % 2] * (1 if landing.margin > 1 else -1)
            self._send(end, np.append(np.zeros(len(end.z) - 2), heading), heading)

    def _mark(self, special: Special) -> None:
        same = (
            other.kind == special.kind and abs(other.place - special.place).max() < _SAME_POINT
            for other in self._specials
        )
        if not any(same):
            self._specials.append(special)
        if special.fold:
            self._folds.append(special.fold)

    def _send_folds(self) -> None:
        """From the points where one begins, if no leg has met it."""
        folds, self._folds = self._folds, []
        for node, direction in folds:
            if self._network.add(node) is node:
                self._send(node, direction, np.zeros(2))
