"""Following curves from node to node, a batch at a time."""

from collections import defaultdict

import numpy as np

from ...arrays import Floats
from ..tracer import STALLED
from .loci import Fold
from .mesh import Mesh
from .network import Network, Segment
from .nodes import Node
from .seeds import from_tips
from .segments import Batch, Landing, Special, Start
from .singular_lines import CLEARANCE

MOST_STARTS = 5000
_OFF_LINE = 1e-7
_SAME_POINT = 2e-6
_BESIDE_SINGULAR_LINE = 4 * CLEARANCE


class Tracing:
    def __init__(self, mesh: Mesh):
        self._zoom = max(1, 0.1 / mesh.space.extents.min())  # magnifies every error
        self.mesh, self.network = mesh, Network(self._zoom)
        self.specials: list[Special] = []
        self.stalls: list[Floats] = []
        self.beyond_singular_lines: list[Node] = []
        """Guesses at where the curves that ended on a singular line go on."""
        self.sent = 0
        self._starts: dict[object, list[Start]] = defaultdict(list)
        self._offshoots: list[Node] = []

    @property
    def finished(self) -> bool:
        return not (self._starts or self._offshoots)

    def seed(self, node: Node, across: Floats) -> None:
        """A node on a line, and a direction across that."""
        node = self.network.add(node)
        self._cross(node, across)
        self._cross(node, -across)

    def step(self) -> None:
        if self._starts:
            self._trace(self._starts.pop(next(iter(self._starts))))
            return
        offshoots, self._offshoots = self._offshoots, []
        for start in from_tips(self.mesh, self.network, offshoots):
            if self.network.add(start.node) is start.node:
                self._send(start)

    def _cross(self, node: Node, heading: Floats) -> None:
        """Into the cell on that side of its line."""
        if cell := self.mesh.cell(node.place + _OFF_LINE * heading / np.hypot(*heading)):
            self._send(Start(node, np.append(np.zeros(len(node.z) - 2), heading), cell))

    def _send(self, start: Start) -> None:
        if start.cell not in start.node.cells:
            start.node.cells.add(start.cell)
            self.sent += 1
            if self.sent <= MOST_STARTS:
                self._starts[start.node.identity.batch].append(start)

    def _trace(self, starts: list[Start]) -> None:
        batch = Batch(self.mesh, starts)
        fresh: dict[int, Segment] = {}
        for row, ((node, _, cell), landing) in enumerate(zip(starts, batch.landings, strict=True)):
            is_tip = not 0 <= landing.constraint < batch.system.borders
            end = self.network.add(Node(node.identity, landing.z, set(node.tracks), is_tip))
            end.cells.add(cell)
            if segment := self.network.link(node, end, cell):
                fresh[row] = segment
                self._go_on(batch, node, end, landing)
        if fresh:
            lines, specials, offshoots = batch.polylines(list(fresh))
            for segment, line in zip(fresh.values(), lines, strict=True):
                segment.places = line
            for special in specials:
                self._mark(special)
            self._offshoots += offshoots

    def _go_on(self, batch: Batch, start: Node, end: Node, landing: Landing) -> None:
        z, constraint, lost, further = landing
        if constraint >= batch.system.borders:
            if not isinstance(batch.system, Fold):  # the constraint's own curve locates that better
                self._mark(Special("meeting", z[-2:]))
            self._offshoots += filter(None, [batch.turning(end, constraint)])
        elif constraint == STALLED:
            if (
                lost
                and not end.identity.is_shadow
                and self.mesh.cell(end.place, _BESIDE_SINGULAR_LINE)
            ):
                self.stalls.append(end.place)
        elif constraint < 4:
            self._cross(end, np.eye(2)[constraint % 2] * (1 if constraint > 1 else -1))
        elif not start.identity.is_shadow:
            self.beyond_singular_lines.append(Node(start.identity, further, set()))

    def _mark(self, special: Special) -> None:
        known = (other.place for other in self.specials if other.kind == special.kind)
        if not any(abs(place - special.place).max() < _SAME_POINT * self._zoom for place in known):
            self.specials.append(special)
