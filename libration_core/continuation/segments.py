"""Turning the trace of one interval into segments of branches, and into bifurcations."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, floats
from ..models.base import Model, Named
from ..parameters import value_of
from .bifurcations import Bifurcation
from .branches import BranchSegment, Rows
from .events import Arc, End, Event
from .interval_traces import IntervalTrace
from .space import Space

_SAME_VALUE = 1e-8  # relatively
_AT_ZERO = 1e-11  # of an interval
_BESIDE = 10.0 ** np.arange(-9, -2)


@dataclass(eq=False)
class _Piece:
    """Part of an arc between two events, along which index and verdict stay the same."""

    rows: Rows
    family: str
    track: str
    label: str
    """The label of the equilibrium from which the piece was traced."""
    ends: list[End | Event]
    """The lower and the higher."""


class _Moment(NamedTuple):
    """Events of one kind at one value."""

    value: float
    events: list[Event]


def segments(
    space: Space, interval_trace: IntervalTrace
) -> tuple[list[BranchSegment], list[Bifurcation]]:
    reading = _Reading(space, interval_trace)
    found = [segment for pieces in reading.by_arc for segment in _joined(pieces)]
    found.sort(key=lambda segment: (segment.parts[0].values[0], segment.start or 0))
    return found, [reading.bifurcation(moment) for moment in reading.moments]


class _Reading:
    def __init__(self, space: Space, interval_trace: IntervalTrace):
        self.space, self.interval, (self.name,) = space, interval_trace.interval, space.names
        self.model: Model = interval_trace.interval.start.model
        start, end = (value_of(sample.model, self.name) for sample in interval_trace.interval)
        self.span = start, end
        self.moments = self._moments(events) if (events := interval_trace.events) else []
        self.values = {event: moment.value for moment in self.moments for event in moment.events}
        self.by_arc = [self._pieces(arc) for arc in interval_trace.arcs]
        self.pieces = [piece for pieces in self.by_arc for piece in pieces]
        self.stops = sorted({*self.span, *self.values.values()})
        if self.moments or any(
            self._label(arc.start) != self._label(arc.end) for arc in interval_trace.arcs if arc.end
        ):
            for low, high in pairwise(self.stops):
                self._relabel(low, high)

    def bifurcation(self, moment: _Moment) -> Bifurcation:
        value, events = moment
        touching = [p for p in self.pieces if (p.ends[0] in events) != (p.ends[1] in events)]
        below, above = ([p for p in touching if p.ends[end] in events] for end in (1, 0))
        stable_below, stable_above = (
            sum(p.rows.stable[0] for p in side) for side in (below, above)
        )
        side = int(np.sign(len(above) - len(below) or stable_above - stable_below))
        upwards = len(above) >= len(below)
        involved, row = (above, 0) if upwards else (below, -1)
        involved.sort(key=lambda piece: self.model._listed(piece.rows.labels[row], piece.family))
        columns = np.array([piece.rows.quantities[row] for piece in involved]).T
        names = max((sample.found.names for sample in self.interval), key=len)
        farthest = self.stops[
            min(max(self.stops.index(value) + 2 * upwards - 1, 0), len(self.stops) - 1)
        ]
        reach = (farthest - value) / 2
        steps = np.copysign(np.minimum(_BESIDE * (abs(value) or 1), abs(reach)), reach)
        return Bifurcation(
            value=value,
            kind=events[0].kind,
            labels=tuple(piece.rows.labels[row] for piece in involved),
            side=side,
            quantities=dict(zip(names, columns, strict=True)),
            _beside=tuple(
                self.model.replace(**{self.name: value + s}) for s in dict.fromkeys(steps.tolist())
            ),
            _count=len(self._alive(value + reach)),
        )

    def _along(self, fractions: Floats) -> Floats:
        """Return the parameter's values at fractions of the interval."""
        start, end = (sample.place[0] for sample in self.interval)
        values = self.space.values([start + (end - start) * fractions])[self.name]
        return floats(np.clip(values, *self.span))

    def _moments(self, events: Sequence[Event]) -> list[_Moment]:
        """A pitchfork is where its parent says, to which it is a regular point."""
        values = self._along(np.array([(event.parent or event).z[-1] for event in events]))
        low, high = self.span
        if low < 0 < high:  # a textbook's bifurcation lies at exactly 0
            values[abs(values) < _AT_ZERO * (high - low)] = 0
        moments: list[_Moment] = []
        for value, event in sorted(
            zip(values.tolist(), events, strict=True), key=lambda pair: pair[0]
        ):
            for other in moments:
                if other.events[0].kind == event.kind and value - other.value <= _SAME_VALUE * abs(
                    value
                ):
                    other.events.append(event)
                    break
            else:
                moments.append(_Moment(value, [event]))
        return moments

    def _value(self, end: End | Event) -> float:
        return self.span[end.side] if isinstance(end, End) else self.values[end]

    def _label(self, end: End) -> str:
        return self.interval[end.side].found.labels[end.row]

    def _pieces(self, arc: Arc) -> list[_Piece]:
        points, notes = arc.points, arc.points.notes
        values, state, along = notes["value"].clip(*self.span), notes["state"], notes["along"]
        values[0] = self._value(arc.start)
        cuts = [0, *(event.cell + 1 for event in arc.events)]
        ends: list[End | Event] = [arc.start, *arc.events]
        if arc.end:
            values[-1] = self._value(arc.end)
            cuts, ends = [*cuts, len(points)], [*ends, arc.end]
        else:
            cuts[-1] -= 1  # on a constraint an equilibrium is its parent, or is not there
        kinds = [None, *(event.kind for event in arc.events)]
        # A track ends at a fold, and with more symmetry than usual a family at a pitchfork.
        families = {self.interval[e.side].found.families[e.row] for e in (arc.start, arc.end) if e}
        turn = "pitchfork" if len(families) > 1 else "fold"
        renamed = kinds.index(turn) if turn in kinds else 1
        pieces, rising = [], arc.start.side == 0
        for k, (first, last) in enumerate(pairwise(cuts)):
            rising ^= k > 0 and arc.events[k - 1].turns
            order = np.s_[:: 1 if rising else -1]
            rows = np.arange(min(first, last - 1), last)[order]
            # Beside an event rounding decides the state, so it is taken from the middle.
            middle = along.searchsorted((along[rows[0]] + along[rows[-1]]) / 2)
            index, stable = divmod(int(state[min(middle, last - 1)]), 2)
            named = arc.end if arc.end and k >= renamed else arc.start
            found = self.interval[named.side].found
            arrays = Rows(
                values[rows],
                [self._label(named)] * len(rows),
                np.full(len(rows), bool(stable)),
                np.full(len(rows), index),
                notes["eigenvalues"].T[rows],
                notes["quantities"].T[rows],
            )
            # Both branches reach their fold, which the nearest points miss by rounding.
            for end, row in zip(ends[k : k + 2][order], (0, -1), strict=True):
                if isinstance(end, Event) and end.turns:
                    arrays.values[row] = self.values[end]
            names = found.families[named.row], found.tracks[named.row], self._label(named)
            pieces.append(_Piece(arrays, *names, ends[k : k + 2][order]))
        return pieces

    def _alive(self, value: float) -> list[_Piece]:
        return [p for p in self.pieces if self._value(p.ends[0]) <= value <= self._value(p.ends[1])]

    def _relabel(self, low: float, high: float) -> None:
        """Find the changes of label between two moments.

        They occur where labels go by the order of the places.
        """
        pieces, count = self._alive((low + high) / 2), len(self.model.coordinates)
        if not pieces:
            return
        values = np.unique(np.concatenate([[(low + high) / 2], *(p.rows.values for p in pieces)]))
        # Beyond its own rows, a piece's place is too rough to be put in order.
        first = min(max(low, *(p.rows.values[0] for p in pieces)), (low + high) / 2)
        last = max(min(high, *(p.rows.values[-1] for p in pieces)), (low + high) / 2)
        values = values[(first <= values) & (values <= last)]
        places = [
            np.transpose(
                [np.interp(values, p.rows.values, axis) for axis in p.rows.quantities.T[:count]]
            )
            for p in pieces
        ]
        known: dict[int, list[str]] = {}

        def labels(k: int) -> list[str]:
            if k not in known:
                items = [
                    Named(piece.label, piece.track, piece.rows.indices[0], place[k].tolist())
                    for piece, place in zip(pieces, places, strict=True)
                ]
                known[k] = self.model.replace(**{self.name: values[k]})._labels(items)
            return known[k]

        def changes(first: int, last: int) -> list[int]:
            if labels(first) == labels(last):
                return []
            middle = (first + last) // 2
            return changes(first, middle) + changes(middle, last) if middle > first else [last]

        starts = [0, *changes(0, len(values) - 1)]
        for number, piece in enumerate(pieces):
            own = piece.rows.values
            inside = (own >= low) | (self._value(piece.ends[0]) == low)
            runs = values[starts[1:]].searchsorted(own, side="right")
            for row in np.flatnonzero(inside).tolist():
                piece.rows.labels[row] = labels(starts[runs[row]])[number]


def _joined(pieces: Sequence[_Piece]) -> list[BranchSegment]:
    """A branch goes on through every event but a fold."""
    runs: list[list[_Piece]] = []
    for piece in pieces:
        run = runs[-1] if runs and runs[-1][0].track == piece.track else []
        if run and run[-1].ends[1] is piece.ends[0]:
            run.append(piece)
        elif run and run[0].ends[0] is piece.ends[1]:
            run.insert(0, piece)
        else:
            runs.append([piece])
    found = []
    for run in runs:
        start, end = (
            e.row if isinstance(e, End) else None for e in (run[0].ends[0], run[-1].ends[1])
        )
        found.append(BranchSegment(run[0].family, run[0].track, [p.rows for p in run], start, end))
    return found
