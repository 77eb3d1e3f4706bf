"""Nodes and the segments between them, chained into whole curves."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ...arrays import Floats, chord_distances, floats
from ...strata import Kind
from .loci import ConstraintBoundary, Pitchfork
from .mesh import Cell
from .nodes import Node

_SAME_NODE = 3e-7  # of the spans. Mirror images give one curve, and so share their nodes.
_SAME_TIP = 5e-5
_ON_CURVE = 4e-4


@dataclass(eq=False)
class Segment:
    start: Node
    end: Node
    places: Floats = field(default_factory=lambda: np.empty((2, 0)))
    """A column for each vertex."""


class Network:
    def __init__(self, zoom: float):
        self._same_tip = _SAME_TIP * zoom
        self._nodes: dict[object, list[Node]] = defaultdict(list)
        self._segments: dict[tuple[frozenset[Node], Cell], Segment] = {}

    def add(self, node: Node) -> Node:
        """Add a node and return it, or return the node that is already at its place."""
        identity = node.identity
        constraint = (
            identity.number if identity.locus is ConstraintBoundary else None
        )  # two can touch, or share a tip
        kin = self._nodes[
            identity.kind, identity.family, identity.is_shadow, constraint, node.is_tip
        ]
        gaps = abs(floats([other.place for other in kin]).reshape(-1, 2) - node.place).max(axis=1)
        if gaps.min(initial=1) > (self._same_tip if node.is_tip else _SAME_NODE):
            kin.append(node)
            return node
        known = kin[int(gaps.argmin())]
        known.tracks |= node.tracks
        known.parents |= node.parents
        return known

    def link(self, start: Node, end: Node, cell: Cell) -> Segment | None:
        """Return a new segment, still without vertices; None if it is known from its other end."""
        key = frozenset((start, end)), cell
        if key in self._segments or start is end:
            return None
        self._segments[key] = Segment(start, end)
        return self._segments[key]

    def covers(self, node: Node) -> bool:
        """Tell whether it is on a known curve of its kind. The child of a fork may be a circle."""
        own = node.identity
        lines = (
            segment.places
            for segment in self._drawn()
            if (other := segment.start.identity).kind
            in {own.kind, "singular" if own.locus is Pitchfork else ""}
            and (other.family == own.family or own.locus is Pitchfork)
        )
        return any(
            chord_distances(line[:, :-1], node.place[:, None], line[:, 1:]).min(initial=1)
            < _ON_CURVE
            for line in lines
            if abs(line[:, 0] - node.place).max() < 0.25
        )

    def _drawn(self) -> Iterator[Segment]:
        return (
            s
            for s in self._segments.values()
            if not s.start.identity.is_shadow and s.places.size > 2
        )

    def crosses(self, start: Floats, end: Floats) -> bool:
        """Tell whether a node lies on the straight line between two places."""
        length = np.hypot(*(end - start))
        places = (node.place for nodes in self._nodes.values() for node in nodes)
        return any(np.hypot(*(p - start)) + np.hypot(*(p - end)) < length + 1e-12 for p in places)

    def chains(self) -> Iterator[tuple[tuple[Kind, str, str, str], Floats]]:
        """Yield the names of each `Curve` and its vertices. Open ones come before loops."""
        unused: dict[Node, list[Segment]] = defaultdict(list)
        for segment in self._drawn():
            unused[segment.start].append(segment)
            unused[segment.end].append(segment)
        for first in sorted(
            unused, key=lambda node: len(unused[node]) % 2 == 0 and not node.is_tip
        ):
            while unused[first]:
                node, tracks, parents = first, set(first.tracks), set(first.parents)
                parts: list[Floats] = []
                while unused[node] and not (parts and node.is_tip):
                    segment = unused[node].pop()
                    forwards = segment.start is node
                    node = segment.end if forwards else segment.start
                    unused[node].remove(segment)
                    places = segment.places if forwards else segment.places[:, ::-1]
                    parts.append(places[:, 1:] if parts else places)
                    tracks |= node.tracks
                    parents |= node.parents
                track, parent = (
                    min(names) if len(names) == 1 else "" for names in (tracks, parents)
                )
                yield (first.identity.kind, first.identity.family, track, parent), np.hstack(parts)
