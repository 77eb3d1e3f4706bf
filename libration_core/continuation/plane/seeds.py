"""Finding the curves that cross no line of the mesh."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from ...arrays import Floats, floats
from ..arcs import KINDS
from ..interval_traces import IntervalTrace
from ..tracer import normalised, projected
from ..zeros import FOLD
from .loci import Collision, Locus
from .mesh import Cell, Mesh
from .network import Network
from .nodes import Node, node_on, system_of
from .segments import Start

_INSIDE = 1e-4  # of the spans
_AT_REST = 1e-7
_GRAZING = 1e-6
_ROUNDS = 15  # of Newton's method; enough to cross a cell
_DIP = 0.8  # a test that falls less is nowhere near zero


def from_tips(mesh: Mesh, network: Network, guesses: Sequence[Node]) -> Iterator[Start]:
    """Starts for the curves that truly end at these points of other curves."""
    for system, nodes, cells in _systems(mesh, guesses):
        guess = floats([node.z for node in nodes]).T
        _, room, slopes = _bearings(system, guess)
        # Two constraints may be all but zero. The curve can begin on either, unless it grazes it.
        ahead = np.nan_to_num((room + _GRAZING) / (abs(slopes) + _GRAZING), nan=np.inf)
        for constraints in ahead.argsort(axis=0)[:2]:
            z, soon = projected(system, guess, system.borders + constraints)
            z, arrived = projected(system, z, system.borders + constraints)
            tangents, _, slopes = _bearings(system, z)
            for row in np.flatnonzero(arrived):
                node = Node(nodes[row].identity, z[:, row], set(nodes[row].tracks), is_tip=True)
                if not soon[row] and network.covers(node):
                    continue  # it crept up to a degenerate point, beside a known curve's tip
                inwards = tangents[:, row] * np.sign(slopes[constraints[row], row])
                # With more symmetry than usual, two λ² can be zero all along a pitchfork.
                if not isinstance(system, Collision) or max(-z[-3, row], -inwards[-3]) > _AT_REST:
                    yield Start(node, inwards, cells[row])


def _bearings(system: Locus, z: Floats) -> tuple[Floats, Floats, Floats]:
    """Return each row's tangent, its distances to the locus's own constraints, and their slopes."""
    rows, count = np.arange(z.shape[1]), len(z)
    with np.errstate(all="ignore"):
        lengths, nudges = system.scales(z, rows)
        values, gradients = normalised(system, z, rows, lengths, nudges)
    gradients, own = np.nan_to_num(gradients), count - 1 + system.borders
    tangents = np.linalg.svd(gradients[: count - 1].transpose(2, 0, 1))[2][:, -1].T
    return tangents * lengths, values[own:], (gradients[own:] * tangents).sum(axis=1)


def near_misses(mesh: Mesh, interval_trace: IntervalTrace) -> Iterator[Node]:
    """Yield a guess wherever a test function dips along an arc without reaching zero.

    A small island of folds may leave no dip, yet draw in a guess from the far side of its cell.
    So for a model that can have one, the point nearest to a fold on each arc is a guess too.
    """
    for arc in interval_trace.arcs:
        system, (tests, matter) = arc.system, arc.system.tests(arc.points)
        last = len(arc.points) - 1
        if mesh.space.model._has_fold_islands:
            # Not an end: that may be on a plane's diagonal of symmetry, and land right on a cusp.
            softest = np.clip(arc.points.notes["product"].argmin(), 1, last - 1)
            yield node_on(mesh, interval_trace, arc, FOLD, "fold", arc.points.z[:, softest])
        for name, test, matters in zip(
            system.test_functions(arc.points), tests, matter, strict=True
        ):
            kind, k = KINDS.get(name.detects), int(abs(test).argmin())
            dips = 0 < k < last + (not arc.end) and test.min() * test.max() > 0
            if kind and dips and matters[k] and abs(test[k]) < _DIP * abs(test).max():
                yield node_on(mesh, interval_trace, arc, name, kind, arc.points.z[:, k])


def landed(mesh: Mesh, guesses: Sequence[Node]) -> Iterator[Node]:
    """Move the guesses onto curves in the plane, and yield those that get there."""
    for system, nodes, _ in _systems(mesh, guesses):
        guess = floats([node.z for node in nodes]).T
        z, arrived = projected(system, guess, np.full(len(nodes), -1), system.borders, _ROUNDS)
        for row in np.flatnonzero(arrived):
            # Across a singular line the same unknowns mean something else.
            cell = mesh.cell(z[-2:, row], _INSIDE)
            if cell and cell[2:] == tuple(system.cells[2:, row]):
                yield Node(nodes[row].identity, z[:, row], set())


def _systems(mesh: Mesh, nodes: Sequence[Node]) -> Iterator[tuple[Locus, list[Node], list[Cell]]]:
    batches: dict[object, dict[Node, Cell]] = defaultdict(dict)
    for node in nodes:
        if cell := mesh.cell(node.place, -1e-9):
            batches[node.identity.batch][node] = cell
    for batch in batches.values():
        cells = list(batch.values())
        yield system_of(mesh, [node.identity for node in batch], cells), list(batch), cells
