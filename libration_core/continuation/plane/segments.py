"""Curves from one node of the plane to the next."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints, chord_distances, floats
from ..tracer import LONGEST_STEP, STALLED, Points, linearised, polished, trace
from ..zeros import Zero, bracketed, divided, evenly, zeros
from .loci import OFFSHOOTS, Collision, ConstraintBoundary, Fold, Locus
from .mesh import Cell, Mesh
from .nodes import Node, node_at, system_of
from .polylines import SAG, sags
from .results import PointKind

_REVERSAL = 2e-3  # at a cusp the place moves so much more slowly than it does nearby
_NEARBY = 0.1
_REFINEMENTS = 6
_LEAP = 4e-3  # of the spans
_ALL_BUT = 1e-4  # of the spans: a curve that stalls so near to a constraint has reached it


class Start(NamedTuple):
    node: Node
    direction: Floats
    cell: Cell


class Landing(NamedTuple):
    z: Floats
    constraint: int
    """The constraint's number among those of the locus, or STALLED."""
    lost: bool
    """Whether the curve stalled with a visible way still to go."""
    further: Floats
    """A guess at where it would have gone on."""


class Special(NamedTuple):
    kind: PointKind
    place: Floats


class Batch:
    """Rows of one locus and stratum, traced together."""

    def __init__(self, mesh: Mesh, starts: Sequence[Start]):
        self.nodes, directions, cells = zip(*starts, strict=True)
        self.system = system_of(mesh, [node.identity for node in self.nodes], cells)
        z = floats([node.z for node in self.nodes]).T
        self._points, constraints = trace(self.system, z, floats(directions).T)
        lasts = self._points[np.flatnonzero(np.diff(self._points.rows, append=-1))]
        with np.errstate(all="ignore"):
            self.landings = list(self._landings(lasts, constraints))

    def polylines(self, rows: Sequence[int]) -> tuple[list[Floats], list[Special], list[Node]]:
        """Return the rows' vertices, their special points, and guesses at curves that end there."""
        system = self.system
        points = bracketed(system, self._points[np.isin(self._points.rows, rows)])
        with np.errstate(all="ignore"):
            for _ in range(_REFINEMENTS):
                if (counts := _parts(system, points)).max(initial=1) == 1:
                    break
                points = divided(system, points, *evenly(counts))
            points = polished(system, points)
            found = zeros(system, points)
            offshoots = [node for zero in found if (node := self._offshoot(points, zero))]
            specials = {
                z.cell: Special(kind, z.z[-2:]) for z in found if (kind := self._kind(points, z))
            }
        cells = np.array(list(specials), dtype=int)
        marked = floats([special.place for special in specials.values()]).reshape(-1, 2).T
        places = np.insert(points.z[-2:], cells + 1, marked, axis=1)
        owners = np.insert(points.rows, cells + 1, points.rows[cells])
        lines = [places[:, owners == row] for row in rows]
        return lines, list(specials.values()), offshoots

    def turning(self, tip: Node, constraint: int) -> Node | None:
        """Return the node from which a constraint goes on, where another has ended on it."""
        if not isinstance(self.system, ConstraintBoundary):
            return None
        number = constraint - self.system.borders
        identity = tip.identity._replace(number=number, kind=self.system.stratum.exits[number])
        return Node(identity, tip.z, set(tip.tracks))

    def _landings(self, lasts: Points, constraints: Ints) -> Iterator[Landing]:
        system, count, z, rows = self.system, len(lasts.z), lasts.z, lasts.rows
        values, gradients = linearised(system, z, rows, system.scales(z, rows)[1])
        slopes = (gradients[count - 1 :] * lasts.tangents).sum(axis=1)
        ahead = np.where(slopes < 0, values[count - 1 :] / -slopes, np.inf).min(axis=0)
        speeds = np.hypot(*lasts.tangents[-2:])
        near = (ahead < 2) & (ahead * speeds < _ALL_BUT)
        further = z + lasts.tangents * np.minimum(_LEAP / speeds, LONGEST_STEP)
        for row, constraint in enumerate(constraints.tolist()):
            yield Landing(
                z[:, row], constraint, constraint == STALLED and not near[row], further[:, row]
            )

    def _kind(self, points: Points, zero: Zero) -> PointKind | None:
        """A collision's tip is marked by its own curve, which alone knows that it is one."""
        system, (test, cell, _) = self.system, zero
        if test.detects != "cusp":
            offshoot = OFFSHOOTS.get(test)
            if (
                offshoot is Fold
                and system.stratum.exits[system.numbers[points.rows[cell]]] == "pitchfork"
            ):
                return "degenerate-pitchfork"
            return None if offshoot is Collision else system.meeting
        headings = points.tangents[-2:] / points.lengths[-2:]
        before, after = headings[:, cell], headings[:, cell + 1]
        speeds = np.hypot(*headings[:, abs(points.along - points.along[cell]) < _NEARBY])
        stops = np.hypot(*before) < _REVERSAL * speeds.max()
        return "cusp" if stops or before @ after < 0 else None

    def _offshoot(self, points: Points, zero: Zero) -> Node | None:
        locus = OFFSHOOTS.get(zero.test)
        if locus is None:
            return None
        node = self.nodes[points.rows[zero.cell]]
        identity = node.identity._replace(
            locus=locus, number=0, kind="fold" if locus is Fold else "hamiltonian-hopf"
        )
        return node_at(self.system.mesh, identity, zero.z, node.tracks)


def _parts(system: Locus, points: Points) -> Ints:
    """Into how many parts each cell has to be cut. A chord's sag goes with its square."""
    cells, window = np.arange(len(points) - 1), system.mesh.window
    places = (points.cubic(cells, np.full(len(cells), t))[0][-2:] for t in (0, 0.3, 0.7, 1))
    starts, *inner, ends = (window.fractions_of(system.mesh.space, part) for part in places)
    worst = np.maximum(*(sags(window, starts, middle, ends) for middle in inner))
    worst[chord_distances(starts, np.full((2, 1), 0.5), ends) > 1 + 2 * worst] = 0  # out of sight
    counts = np.ceil(np.sqrt(np.nan_to_num(worst) / SAG)).clip(1, 16)
    parts: Ints = np.where(np.isnan(points.widths), 1, counts).astype(int)
    return parts
