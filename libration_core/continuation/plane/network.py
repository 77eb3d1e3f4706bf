"""Nodes and the segments between them, chained into whole curves."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ...arrays import Floats, floats
from ...strata import Kind
from .mesh import Cell
from .segments import Node

_SAME_NODE = 3e-7  # of the spans. Mirror images give one curve, and so share their nodes.


@dataclass(eq=False)
class Segment:
    start: Node
    end: Node
    places: Floats = field(default_factory=lambda: np.empty((2, 0)))
    """A column for each vertex."""


class Network:
    def __init__(self) -> None:
        self._nodes: dict[tuple[Kind, str], list[Node]] = defaultdict(list)
        self._segments: dict[tuple[frozenset[Node], Cell], Segment] = {}

    def add(self, node: Node) -> Node:
        """Returns the node that is already at its place, if there is one."""
        kin = self._nodes[node.thread.kind, node.thread.family]
        gaps = abs(floats([other.place for other in kin]).reshape(-1, 2) - node.place).max(axis=1)
        if gaps.min(initial=1) > _SAME_NODE:
            kin.append(node)
            return node
        known = kin[gaps.argmin()]
        known.tracks |= node.tracks
        return known

    def link(self, start: Node, end: Node, cell: Cell) -> Segment | None:
        """A new segment, still without vertices; None if it is known from its other end."""
        key = frozenset((start, end)), cell
        if key in self._segments or start is end:
            return None
        self._segments[key] = Segment(start, end)
        return self._segments[key]

    def crosses(self, start: Floats, end: Floats) -> bool:
        """Whether a node lies on the straight line between two places."""
        length = np.hypot(*(end - start))
        places = (node.place for nodes in self._nodes.values() for node in nodes)
        return any(np.hypot(*(p - start)) + np.hypot(*(p - end)) < length + 1e-12 for p in places)

    def chains(self) -> Iterator[tuple[Kind, str, str, Floats]]:
        """The kind, family, track and vertices of each curve. Open ones come before loops."""
        unused: dict[Node, list[Segment]] = defaultdict(list)
        for segment in self._segments.values():
            unused[segment.start].append(segment)
            unused[segment.end].append(segment)
        for first in sorted(unused, key=lambda node: len(unused[node]) % 2 == 0):
            while unused[first]:
                node, parts, tracks = first, [], set(first.tracks)
                while unused[node]:
                    segment = unused[node].pop()
                    forwards = segment.start is node
                    node = segment.end if forwards else segment.start
                    unused[node].remove(segment)
                    parts.append(segment.places[:, :: 1 if forwards else -1][:, bool(parts) :])
                    tracks |= node.tracks
                track = "" if len(tracks) > 1 else min(tracks)
                yield first.thread.kind, first.thread.family, track, np.hstack(parts)
