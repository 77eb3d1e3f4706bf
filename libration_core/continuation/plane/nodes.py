"""Points from which curves are traced."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ...arrays import Floats
from ...strata import Kind, Stratum
from ..events import Arc, Event
from ..interval_traces import IntervalTrace
from ..zeros import TestFunction
from .loci import Collision, ConstraintBoundary, Fold, Locus, Pitchfork, closest_pair
from .mesh import Cell, Mesh

_LOCI: dict[str, type[Locus]] = {
    "fold": Fold,
    "collision": Collision,
    "pitchfork": Pitchfork,
    "constraint": ConstraintBoundary,
}


class CurveIdentity(NamedTuple):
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
        return self.locus is Pitchfork and self.kind == "pitchfork"

    @property
    def batch(self) -> tuple[object, ...]:
        """The same for those that one system can hold."""
        return self.locus, self.stratum, self.number if self.locus is Collision else None


@dataclass(eq=False)
class Node:
    """A point of a curve: on a line of the mesh, or else the tip at which the curve ends."""

    identity: CurveIdentity
    z: Floats
    tracks: set[str]
    is_tip: bool = False
    parents: set[str] = field(default_factory=set)
    cells: set[Cell] = field(default_factory=set)
    """The cells into which the node's curve has been followed."""

    @property
    def place(self) -> Floats:
        return self.z[-2:]


def system_of(mesh: Mesh, identities: Sequence[CurveIdentity], cells: Sequence[Cell]) -> Locus:
    """Build the defining system, with a row for each identity of one batch."""
    tags, numbers = (
        np.transpose([t.tags for t in identities]),
        np.array([t.number for t in identities]),
    )
    return identities[0].locus(mesh, identities[0].stratum, tags, np.transpose(cells), numbers)


def node_at(mesh: Mesh, identity: CurveIdentity, z: Floats, tracks: set[str]) -> Node:
    """Make a node from the stratum's unknowns and the place.

    A collision gets its group and its root.
    """
    if identity.locus is Collision:
        column = z[:, None]
        given = column[:-2], np.array(identity.tags)[:, None], mesh.space.values(column[-2:])
        number, root = closest_pair(identity.stratum.polynomials(*given))
        identity, z = identity._replace(number=number), np.insert(z, -2, root)
    return Node(identity, z, set(tracks))


def node_on(
    mesh: Mesh, interval_trace: IntervalTrace, arc: Arc, test: TestFunction, kind: Kind, z: Floats
) -> Node:
    """Return a point of an arc, as one of the curve on which that test of its system vanishes."""
    system, (family, track) = arc.system, interval_trace.names(arc)
    tags = tuple(system.tags[:, arc.row].tolist())
    identity = CurveIdentity(_LOCI[test.detects], system.stratum, tags, test.number, kind, family)
    return node_at(mesh, identity, np.append(z[:-1], system.place(z, arc.row)), {track})


def node_of(mesh: Mesh, interval_trace: IntervalTrace, event: Event) -> Node:
    """Return where an interval trace crosses a curve."""
    node = node_on(mesh, interval_trace, event.arc, event.test, event.kind, event.z)
    node.parents = {interval_trace.names(event.parent.arc)[1]} if event.parent else set()
    return node
