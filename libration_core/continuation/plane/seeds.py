"""Finding the curves that cross no line of the mesh."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from ...arrays import Floats, Ints, floats
from ..passages import Passage
from ..tracer import normalised, projected
from .loci import Collision, Locus
from .mesh import Cell, Mesh
from .nodes import Node, node_on, system_of
from .segments import Start

_INSIDE = 1e-4  # of the spans
_AT_REST = 1e-7
_DIP = 0.8  # a test that falls less is nowhere near zero


def from_tips(mesh: Mesh, guesses: Sequence[Node]) -> Iterator[Start]:
    """Starts for the curves that truly end at these points of other curves."""
    for system, nodes, cells in _systems(mesh, guesses):
        guess, rows = floats([node.z for node in nodes]).T, np.arange(len(nodes))
        with np.errstate(all="ignore"):
            conditions = normalised(system, guess, rows, *system.scales(guess, rows))[0]
        room = np.nan_to_num(conditions[len(guess) - 1 + system.borders :], nan=np.inf)
        # Two margins may be all but zero, and the curve can begin on either.
        for aims in system.borders + room.argsort(axis=0)[:2]:
            z, arrived = projected(system, guess, aims)
            for row in np.flatnonzero(arrived):
                node = Node(nodes[row].thread, z[:, row], set(nodes[row].tracks), is_tip=True)
                inwards = _inwards(system, z[:, [row]], rows[[row]], aims[row])
                # With more symmetry than usual, two λ² can be zero all along a pitchfork.
                if not isinstance(system, Collision) or max(-z[-3, row], -inwards[-3]) > _AT_REST:
                    yield Start(node, inwards, cells[row])


def _inwards(system: Locus, z: Floats, row: Ints, margin: int) -> Floats:
    """Along the curve, away from that margin."""
    lengths, nudges = system.scales(z, row)
    with np.errstate(all="ignore"):
        gradients = normalised(system, z, row, lengths, nudges)[1][..., 0]
    tangent = np.linalg.svd(gradients[: len(z) - 1])[2][-1]
    return floats(tangent * lengths[:, 0] * np.sign(tangent @ gradients[len(z) - 1 + margin]))


def near_misses(mesh: Mesh, passage: Passage) -> Iterator[Node]:
    """Where a test comes nearest to zero along an arc without reaching it."""
    for arc in passage.arcs:
        system, (tests, matter) = arc.system, arc.system.tests(arc.points)
        last = len(arc.points) - 1
        for number, kind in enumerate(system.kinds(arc.points)):
            test, k = tests[number], int(abs(tests[number]).argmin())
            dips = 0 < k < last + (not arc.end) and test.min() * test.max() > 0
            if kind and dips and matter[number, k] and abs(test[k]) < _DIP * abs(test).max():
                yield node_on(mesh, passage, arc, number, kind, arc.points.z[:, k])


def landed(mesh: Mesh, guesses: Sequence[Node]) -> Iterator[Node]:
    """Those that can be moved onto a curve in the plane, there."""
    for system, nodes, _ in _systems(mesh, guesses):
        guess = floats([node.z for node in nodes]).T
        z, arrived = projected(system, guess, np.full(len(nodes), -1), system.borders)
        for row in np.flatnonzero(arrived):
            # Across a wall the same unknowns mean something else.
            cell = mesh.cell(z[-2:, row], _INSIDE)
            if cell and cell[2:] == tuple(system.cells[2:, row]):
                yield Node(nodes[row].thread, z[:, row], set())


def _systems(mesh: Mesh, nodes: Sequence[Node]) -> Iterator[tuple[Locus, list[Node], list[Cell]]]:
    batches: dict[object, dict[Node, Cell]] = defaultdict(dict)
    for node in nodes:
        if cell := mesh.cell(node.place, -1e-9):
            batches[node.thread.batch][node] = cell
    for batch in batches.values():
        cells = list(batch.values())
        yield system_of(mesh, [node.thread for node in batch], cells), list(batch), cells
