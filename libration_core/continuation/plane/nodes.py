"""Points from which curves are traced."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ...arrays import Floats
from ...strata import Kind, Stratum
from ..passages import Arc, Event, Passage
from ..zeros import TestFunction
from .loci import Collision, Fold, Fork, Locus, Margin, closest_pair
from .mesh import Cell, Mesh

_LOCI: dict[str, type[Locus]] = {
    "fold": Fold,
    "collision": Collision,
    "pitchfork": Fork,
    "constraint": Margin,
}


class Thread(NamedTuple):
    """What stays the same along a curve."""

    locus: type[Locus]
    stratum: Stratum
    tags: tuple[int, ...]
    number: int
    kind: Kind
    family: str

    @property
    def is_shadow(self) -> bool:
        """A pitchfork is drawn from its child. Its parent is traced only for what ends on it."""
        return self.locus is Fork and self.kind == "pitchfork"

    @property
    def batch(self) -> tuple[object, ...]:
        """The same for those that one system can hold."""
        return self.locus, self.stratum, self.number if self.locus is Collision else None


@dataclass(eq=False)
class Node:
    """A point of a curve: on a line of the mesh, or else the tip at which the curve ends."""

    thread: Thread
    z: Floats
    tracks: set[str]
    is_tip: bool = False
    parents: set[str] = field(default_factory=set)
    cells: set[Cell] = field(default_factory=set)
    """Those into which its curve has been followed."""

    @property
    def place(self) -> Floats:
        return self.z[-2:]


def system_of(mesh: Mesh, threads: Sequence[Thread], cells: Sequence[Cell]) -> Locus:
    """With a row for each thread of one batch."""
    tags, numbers = np.transpose([t.tags for t in threads]), np.array([t.number for t in threads])
    return threads[0].locus(mesh, threads[0].stratum, tags, np.transpose(cells), numbers)


def node_at(mesh: Mesh, thread: Thread, z: Floats, tracks: set[str]) -> Node:
    """From the stratum's unknowns and the place. A collision gets its group and its root."""
    if thread.locus is Collision:
        column = z[:, None]
        given = column[:-2], np.array(thread.tags)[:, None], mesh.space.values(column[-2:])
        number, root = closest_pair(thread.stratum.polynomials(*given))
        thread, z = thread._replace(number=number), np.insert(z, -2, root)
    return Node(thread, z, set(tracks))


def node_on(
    mesh: Mesh, passage: Passage, arc: Arc, test: TestFunction, kind: Kind, z: Floats
) -> Node:
    """A point of an arc, as one of the curve on which that test of its system vanishes."""
    system, (family, track) = arc.system, passage.names(arc)
    tags = tuple(system.tags[:, arc.row].tolist())
    thread = Thread(_LOCI[test.detects], system.stratum, tags, test.number, kind, family)
    return node_at(mesh, thread, np.append(z[:-1], system.place(z, arc.row)), {track})


def node_of(mesh: Mesh, passage: Passage, event: Event) -> Node:
    """Where a passage crosses a curve."""
    node = node_on(mesh, passage, event.arc, event.test, event.kind, event.z)
    node.parents = {passage.names(event.parent.arc)[1]} if event.parent else set()
    return node
