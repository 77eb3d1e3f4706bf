"""Points from which curves are traced."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, floats
from ...strata import Kind, Stratum
from ..passages import Event, Passage
from .loci import Collision, Fold, Fork, Locus, Margin, closest_pair
from .mesh import Cell, Mesh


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


def node_of(mesh: Mesh, passage: Passage, event: Event) -> Node:
    """Where a passage crosses a curve."""
    arc, system = event.arc, event.arc.system
    locus: type[Locus]
    if event.ends_arc:
        first_margin = len(system.kinds(arc.points)) - len(system.stratum.exits)
        locus, number = Margin, event.test - first_margin
    else:
        locus, number = (Fold, Collision, Fork)[min(event.test, 2)], max(event.test - 2, 0)
    tags = tuple(system.tags[:, arc.row].tolist())
    z = np.append(event.z[:-1], floats(system.place(event.z, arc.row)))
    family, track = passage.names(arc)
    node = node_at(
        mesh, Thread(locus, system.stratum, tags, number, event.kind, family), z, {track}
    )
    node.parents = {passage.names(event.parent.arc)[1]} if event.parent else set()
    return node
