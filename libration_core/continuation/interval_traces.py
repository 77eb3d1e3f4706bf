"""What happens between two solves: every equilibrium is traced from both, and the ends must agree.

An interval passes this audit if each arc ends on an equilibrium that leads back to its start, or on
a constraint; if index and verdict change only at the events found; and if each pitchfork has both
its parent and its child. Otherwise its trace says where another solve would help.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import compress, pairwise
from typing import NamedTuple

import numpy as np

from ..arrays import Ints, floats
from ..strata import Seed, Stratum
from .arcs import ENDS_OF_AN_INTERVAL, KINDS, Arcs, ParameterInterval, oscillates
from .branch_points import branch_points, clear_of, crossings, join_crossings
from .events import CLEAR, Arc, End, Event
from .space import Space
from .tracer import STALLED, Points, trace
from .zeros import TestFunction, bracketed, zeros

_SAME_EQUILIBRIUM = 1e-3  # an arc's end and a solver's point, relative to their distance from 0
_SAME_FORK = 1e-5  # as found from the parent and from the child, as a fraction of the interval
_SAME_POINT, _AT_END = 1e-8, 1e-5


@dataclass(eq=False)
class IntervalTrace:
    interval: ParameterInterval
    arcs: list[Arc] = field(default_factory=list)
    sound: bool = True
    hints: list[float] = field(default_factory=list)
    """Fractions of the interval at which a solve would show what is missing."""

    def names(self, arc: Arc) -> tuple[str, str]:
        """Return the family and the track of the equilibrium from which it was traced."""
        found = self.interval[arc.start.side].found
        return found.families[arc.start.row], found.tracks[arc.start.row]

    def fail(self, *hints: float) -> None:
        self.sound = False
        self.hints += hints

    @property
    def events(self) -> list[Event]:
        return [event for arc in self.arcs for event in arc.events]


class _Start(NamedTuple):
    interval_trace: IntervalTrace
    end: End
    seed: Seed


def interval_traces(
    space: Space, intervals: Sequence[ParameterInterval], smooth: bool = False
) -> list[IntervalTrace]:
    """`smooth` arcs have enough points to be drawn."""
    found = [IntervalTrace(interval) for interval in intervals]
    starts: dict[Stratum, list[_Start]] = defaultdict(list)
    for interval_trace in found:
        for side, sample in enumerate(interval_trace.interval):
            for row, seed in enumerate(sample.seeds or ()):
                starts[seed.stratum].append(_Start(interval_trace, End(side, row), seed))
    for kin in starts.values():
        _trace_stratum(space, kin, smooth)
    for interval_trace in found:
        if interval_trace.sound:
            _match_forks(interval_trace)
        if interval_trace.sound and not join_crossings(interval_trace.arcs):
            interval_trace.fail()
    return found


def _trace_stratum(space: Space, starts: Sequence[_Start], smooth: bool) -> None:
    system = Arcs.over(space, [s.interval_trace.interval for s in starts], [s.seed for s in starts])
    z = floats([(*start.seed.unknowns, start.end.side) for start in starts]).T
    inwards = np.zeros_like(z)
    inwards[-1] = 1 - 2 * z[-1]
    points, constraints = trace(system, z, inwards)
    ends = _ends(system, points[_bounds(points)[1:] - 1], constraints, starts)
    # Most arcs were traced from both ends.
    kept = [
        s.interval_trace.sound and (e is None or s.end < e)
        for s, e in zip(starts, ends, strict=True)
    ]
    if not any(kept):
        return
    ended = np.flatnonzero([keep and not end for keep, end in zip(kept, ends, strict=True)])
    points = points[np.array(kept)[points.rows]]
    crossed = branch_points(system, points)
    points = clear_of(bracketed(system, points, ended if smooth else None), crossed)
    points.notes["along"] = points.along
    bounds, arcs = _bounds(points), {}
    for first, last in pairwise(bounds.tolist()):
        row = int(points.rows[first])
        arcs[row] = first, Arc(system, points[first:last], starts[row].end, ends[row])
        starts[row].interval_trace.arcs.append(arcs[row][1])
    dips: dict[int, list[float]] = defaultdict(list)
    for test, cell, place in zeros(system, points):
        row, kind = int(points.rows[cell]), KINDS.get(test.detects)
        first, arc = arcs[row]
        if kind is None:
            dips[row].append(place[-1])
        elif kind != "hamiltonian-hopf" or oscillates(
            points.notes["eigenvalues"][:, cell : cell + 2]
        ):
            arc.events.append(Event(kind, arc, cell - first, place, test, turns=kind == "fold"))
    for row, fractions in dips.items():
        if fractions[1:]:  # a single zero is the arc's end, overshot by rounding
            starts[row].interval_trace.fail(*((a + b) / 2 for a, b in pairwise(fractions)))
    for row, (_, arc) in arcs.items():
        if kind := system.exits[constraints[row]]:
            test = TestFunction("constraint", int(constraints[row]) - ENDS_OF_AN_INTERVAL)
            arc.events.append(Event(kind, arc, len(arc.points) - 1, arc.points.z[:, -1], test))
        arc.false_folds = _false_folds(arc)
        arc.events = [event for event in arc.events if event not in arc.false_folds]
        arc.events = [event for event in arc.events if not _is_eclipsed(event)]
        arc.events = sorted([*arc.events, *crossings(arc, crossed)], key=lambda event: event.cell)
    for row in _unexplained(points, [arc for _, arc in arcs.values()]):
        starts[row].interval_trace.fail()


def _false_folds(arc: Arc) -> list[Event]:
    """A true fold changes the index. Its test, made of differences, has other zeros too.

    They lie beside a pitchfork whose mirror is barely broken, and where polar form meets the axis.
    """
    changes = [event for event in arc.events if event.kind != "hamiltonian-hopf"]
    firsts = [0, *(event.cell + 1 for event in changes), len(arc.points)]
    between = [_index_midway(arc, np.s_[first:end]) for first, end in pairwise(firsts)]
    return [event for event in compress(changes, np.diff(between) == 0) if event.kind == "fold"]


def _index_midway(arc: Arc, part: slice) -> int:
    """Return the index midway along some points of the arc, or −1 if there are none."""
    along, indices = (arc.points.notes[name][part] for name in ("along", "indices"))
    return int(indices[abs(2 * along - along[0] - along[-1]).argmin()]) if len(along) else -1


def _is_eclipsed(event: Event) -> bool:
    """A collision right at another event adds nothing to it, nor does a fork at an arc's end."""
    others = [other for other in event.arc.events if other is not event]
    if event.kind == "hamiltonian-hopf":
        others, reach = [other for other in others if other.kind != event.kind], _SAME_POINT
    else:
        others, reach = [o for o in others if o.ends_arc and event.kind == "pitchfork"], _AT_END
    lengths = event.arc.points.lengths[:, event.cell]
    return any((abs(other.z - event.z) < reach * lengths).all() for other in others)


def _bounds(points: Points) -> Ints:
    """Return where each row's points begin, and where the last ends."""
    return np.flatnonzero(np.diff(points.rows, prepend=-1, append=-1))


def _ends(
    system: Arcs, lasts: Points, constraints: Ints, starts: Sequence[_Start]
) -> list[End | None]:
    """Return the equilibrium on which each row ended. An interval whose rows disagree fails."""
    with np.errstate(all="ignore"):
        places = system.stratum.places(*system.given(lasts.z, lasts.rows)).T
    kin: dict[tuple[IntervalTrace, int], list[int]] = defaultdict(list)
    for row, start in enumerate(starts):
        kin[start.interval_trace, start.end.side].append(row)
    own = floats([s.interval_trace.interval[s.end.side].found.places[s.end.row] for s in starts])
    partners: list[int | None] = []
    for start, place, constraint in zip(starts, places, constraints.tolist(), strict=True):
        partners.append(None)
        if rows := kin.get((start.interval_trace, constraint)):
            misses = abs(own[rows] - place).max(axis=1)
            if misses.min() < _SAME_EQUILIBRIUM * max(1, abs(place).max()):
                partners[-1] = rows[misses.argmin()]
    for row, (start, partner) in enumerate(zip(starts, partners, strict=True)):
        on_constraint = constraints[row] != STALLED and system.exits[constraints[row]]
        if not (on_constraint or (partner is not None and partner != row == partners[partner])):
            start.interval_trace.fail()
    return [None if partner is None else starts[partner].end for partner in partners]


def _unexplained(points: Points, arcs: Sequence[Arc]) -> Iterator[int]:
    """Yield the rows whose index or verdict changes away from their events."""
    widths = points.widths
    along = points.notes["along"]
    firsts = _bounds(points)[:-1]
    events = floats(
        [along[k + e.cell] for k, arc in zip(firsts, arcs, strict=True) for e in arc.events]
    )
    for cell in np.flatnonzero((np.diff(points.notes["state"]) != 0) & ~np.isnan(widths)):
        if not ((along[cell] - CLEAR < events) & (events < along[cell + 1] + CLEAR)).any():
            yield int(points.rows[cell])


def _match_forks(interval_trace: IntervalTrace) -> None:
    """Give each arc that ends at a pitchfork its parent."""
    forks = [event for event in interval_trace.events if event.kind == "pitchfork"]
    parents = [event for event in forks if not event.ends_arc]
    children = [event for event in forks if event.ends_arc]
    for child in children:
        slack = _SAME_FORK * child.arc.points.lengths[-1, -1]
        near = [parent for parent in parents if abs(parent.z[-1] - child.z[-1]) < slack]
        if near[1:]:
            place = child.arc.place_of(child)
            near.sort(
                key=lambda p: abs(p.arc.place_of(p) - place).max() + abs(p.z[-1] - child.z[-1])
            )
        child.parent = near[0] if near else None
    adopted = {child.parent for child in children}
    lonely = [p for p in parents if p not in adopted] + [c for c in children if not c.parent]
    if any(sample.found.degenerate for sample in interval_trace.interval):
        for event in lonely:  # the other is a circle of equilibria
            event.kind = "singular"
    elif lonely:
        # A child that no solve has met runs from one pitchfork to another.
        # Mirror images give the same fraction but for rounding, and a solve there would not help.
        fractions = sorted(float(event.z[-1]) for event in lonely)
        interval_trace.fail(*((a + b) / 2 for a, b in pairwise(fractions) if b - a > _SAME_POINT))
