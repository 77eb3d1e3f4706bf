"""Curves from one node of the plane to the next."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints, floats, stacked
from ...strata import Kind, Stratum
from ..passages import Event
from ..tracer import STALLED, Points, linearised, trace
from ..zeros import bracketed, distances_along, divided, evenly, zeros
from .loci import Collision, Fold, Fork, Locus, Margin, closest_pair
from .mesh import Cell, Mesh
from .polylines import SAG, sags
from .results import PointKind

_REVERSAL = 2e-3  # at a cusp the place moves so much more slowly than it does nearby
_NEARBY = 0.1
_REFINEMENTS = 4
_ALL_BUT = 1e-4  # of the spans: a curve that stalls so near to a margin has reached it
_STRAIGHT = 1e-3


class Thread(NamedTuple):
    """What stays the same along a curve."""

    locus: type[Locus]
    stratum: Stratum
    tags: tuple[int, ...]
    number: int
    kind: Kind
    family: str


@dataclass(eq=False)
class Node:
    """A point of a curve: on a line of the mesh, or where the curve ends."""

    thread: Thread
    z: Floats
    tracks: set[str]
    cells: set[Cell] = field(default_factory=set)
    """Those into which it has been sent."""

    @property
    def place(self) -> Floats:
        return self.z[-2:]


class Start(NamedTuple):
    node: Node
    direction: Floats
    cell: Cell


class Landing(NamedTuple):
    z: Floats
    margin: int
    """Its number among those of the locus, or STALLED."""
    lost: bool
    """It stalled with a visible way still to go."""


class Special(NamedTuple):
    kind: PointKind
    place: Floats
    fold: tuple[Node, Floats] | None = None
    """Where and in which direction a fold sets out from it."""


def node_of(event: Event, track: str, family: str) -> Node:
    """Where a passage crosses a curve."""
    arc = event.arc
    system, u = arc.system, event.z[:-1]
    place, own, number = floats(system.place(event.z, arc.row)), [], 0
    locus: type[Locus] = Fold
    if event.ends_arc:
        locus, number = (
            Margin,
            event.test - len(system.kinds(arc.points)) + len(system.stratum.exits),
        )
    elif event.kind == "hamiltonian-hopf":
        groups = system.stratum.polynomials(*system.given(event.z[:, None], arc.points.rows[:1]))
        locus, (number, *own) = Collision, closest_pair(groups)
    elif event.kind != "fold":
        locus, number = Fork, event.test - 2
    tags = tuple(system.tags[:, arc.row].tolist())
    thread = Thread(locus, system.stratum, tags, int(number), event.kind, family)
    return Node(thread, np.concatenate([u, own, place]), {track})


class Batch:
    """Rows of one locus and stratum, traced together."""

    def __init__(self, mesh: Mesh, starts: Sequence[Start]):
        threads = [start.node.thread for start in starts]
        tags, cells = (
            np.transpose([t.tags for t in threads]),
            np.transpose([s.cell for s in starts]),
        )
        numbers = np.array([thread.number for thread in threads])
        self.system = threads[0].locus(mesh, threads[0].stratum, tags, cells, numbers)
        self.starts = starts
        z, directions = (
            floats([s.node.z for s in starts]).T,
            floats([s.direction for s in starts]).T,
        )
        self._points, margins = trace(self.system, z, directions)
        lasts = self._points[np.flatnonzero(np.diff(self._points.rows, append=-1))]
        with np.errstate(all="ignore"):
            self.landings = list(self._landings(lasts, margins))

    def polylines(self, rows: Sequence[int]) -> tuple[list[Floats], list[Special]]:
        """Of some ascending rows: their vertices in columns, and the special points within them."""
        system = self.system
        points = bracketed(system, self._points[np.isin(self._points.rows, rows)])
        with np.errstate(all="ignore"):
            for _ in range(_REFINEMENTS):
                if (counts := _parts(system, points)).max(initial=1) == 1:
                    break
                points = divided(system, points, *evenly(counts))
            found = dict(self._specials(points))
        marked = floats([special.place for special in found.values()]).reshape(-1, 2).T
        places = np.insert(points.z[-2:], np.array(list(found), dtype=int) + 1, marked, axis=1)
        owners = np.insert(
            points.rows, np.array(list(found), dtype=int) + 1, points.rows[list(found)]
        )
        lines = []
        for row in rows:
            line, end = places[:, owners == row], self.landings[row].z[-2:, None]
            lines.append(line if (line[:, -1:] == end).all() else np.hstack([line, end]))
        return lines, list(found.values())

    def _landings(self, lasts: Points, margins: Ints) -> Iterator[Landing]:
        system, count = self.system, len(lasts.z)
        values, gradients = linearised(
            system, lasts.z, lasts.rows, system.scales(lasts.z, lasts.rows)[1]
        )
        slopes = (gradients[count - 1 :] * lasts.tangents).sum(axis=1)
        ahead = np.where(slopes < 0, values[count - 1 :] / -slopes, np.inf).min(axis=0)
        near = (ahead < 2) & (ahead * np.hypot(*lasts.tangents[-2:]) < _ALL_BUT)
        # A collision stops short of the stratum's margins, and goes the rest in a straight line.
        short = stacked(
            system.stratum.margins(*system.given(lasts.z, lasts.rows)), lasts.rows.shape
        )
        for row, margin in enumerate(margins.tolist()):
            z, tangent = lasts.z[:, row], lasts.tangents[:, row]
            if isinstance(system, Collision) and 0 <= margin - system.borders < len(short):
                rest = -short[margin - system.borders, row] / slopes[margin, row]
                z = z + tangent * rest * (abs(rest) < _STRAIGHT)
            yield Landing(z, margin, margin == STALLED and not near[row])

    def _specials(self, points: Points) -> Iterator[tuple[int, Special]]:
        """Each with the point before it."""
        system, along = self.system, distances_along(points)
        speeds = np.hypot(*(points.tangents[-2:] / points.lengths[-2:]))
        for test, cell, z in zeros(system, points):
            row = points.rows[cell : cell + 1]
            if test < 2:
                nearby = speeds[abs(along - along[cell]) < _NEARBY].max()
                if speeds[cell : cell + 2].min() < _REVERSAL * nearby and isinstance(
                    system, Fold | Collision
                ):
                    yield cell, Special(system.reversal, z[-2:])
            elif isinstance(system, Margin) and test == 2:
                lengths, nudges = system.scales(z[:, None], row)
                inwards = linearised(system, z[:, None], row, nudges)[1][len(z) - 2] * lengths**2
                pitchfork = system.stratum.exits[system.numbers[row[0]]] == "pitchfork"
                node = self.starts[row[0]].node
                thread = node.thread._replace(locus=Fold, number=0, kind="fold")
                fold = Node(thread, z, set(node.tracks)), inwards[:, 0]
                yield (
                    cell,
                    Special("degenerate-pitchfork" if pitchfork else "meeting", z[-2:], fold),
                )
            else:
                yield cell, Special("meeting", z[-2:])


def _parts(system: Locus, points: Points) -> Ints:
    """Into how many parts each cell has to be cut. A chord's sag goes with its square."""
    cells = np.arange(len(points) - 1)
    starts, ends = points.z[-2:, :-1], points.z[-2:, 1:]
    inner = (points.cubic(cells, np.full(len(cells), t))[0][-2:] for t in (0.3, 0.7))
    worst = np.maximum(*(sags(system.mesh.space, starts, middle, ends) for middle in inner))
    counts = np.ceil(np.sqrt(np.nan_to_num(worst) / SAG)).clip(1, 16)
    parts: Ints = np.where(np.isnan(points.widths()), 1, counts).astype(int)
    return parts
