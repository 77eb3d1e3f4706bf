"""A spot for each label, clear of the other labels and the markers, and if it can be of the lines.

The pages do the same in `labels.js`, since only a browser knows the size of its type.
Lengths are in any one unit, from the lower left corner of the plot.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...arrays import Bools, Floats, Ints, floats
from ..drawing.labels import Kind

_ABOVE_FIRST = floats([(1, 1), (-1, 1), (1, -1), (-1, -1), (0, 1), (0, -1), (1, 0), (-1, 0)])
_STEPS = {"name": 9, "callout": 9, "caption": 4, "hint": 4, "region": 3}
"""How many steps outwards a label of each kind may take."""
# What a spot costs, in steps outwards.
_NEAR_A_LINE = 0.02  # for each of its samples, so that a label takes the open side of its own
_BESIDE_A_MARKER, _OVER_A_LINE, _LEAD_OVER_A_MARKER = 2, 2.5, 4
_LEAD_OVER_A_LABEL, _OVER_A_MARKER = 20, 30  # so much only a name may cost
_LEAD = np.linspace(0.15, 0.85, 8)[:, None]  # where the line to a label is sampled
_ORDER = ("region", "name", "callout", "caption", "hint")
_MOST_SAMPLES = 200  # along one segment of a line


class Request(NamedTuple):
    kind: Kind
    place: Floats
    size: Floats


class Spot(NamedTuple):
    offset: Floats
    """From the label's place to its middle."""
    is_far: bool
    """Whether it needs a line to its place."""


def placed(
    requests: Sequence[Request], markers: Floats, lines: Sequence[Floats], area: Floats
) -> list[Spot | None]:
    """Return a spot for each label that is in sight and finds one.

    `markers` has rows of x, y and radius.
    """
    if not requests:
        return []
    plot = _Plot(markers, lines, area, grain=min(request.size[1] for request in requests) / 3)
    order = sorted(range(len(requests)), key=lambda k: _ORDER.index(requests[k].kind))
    spots = {k: plot.take_spot(requests[k]) for k in order}
    return [spots[k] for k in range(len(requests))]


class _Plot:
    """What a plot holds so far, as boxes: rows of a centre and half a size."""

    def __init__(self, markers: Floats, lines: Sequence[Floats], area: Floats, grain: float):
        self._area, self._grain = area, grain
        self._markers = _boxes(markers[:, :2], markers[:, 2:])
        self._ink = _boxes(_sampled(lines, grain, area), 0)
        self._labels, self._leads = np.empty((0, 4)), np.empty((0, 4))

    def take_spot(self, request: Request) -> Spot | None:
        (kind, place, size), grain = request, self._grain
        if not ((-grain < place) & (place < self._area + grain)).all():
            return None
        is_own = np.hypot(*(self._markers[:, :2] - place).T) < grain
        clearance = self._markers[is_own, 2].max(initial=grain / 2) + grain / 3
        offsets, steps = _candidates(kind, size, clearance)
        leads = _boxes((place + offsets[:, None] * _LEAD).reshape(-1, 2), 0)
        costs = steps + self._costs(place + offsets, size, steps, leads, self._markers[~is_own])
        best = int(costs.argmin())
        if not costs[best] < (np.inf if kind == "name" else _LEAD_OVER_A_LABEL):
            return None
        self._labels = np.vstack([self._labels, (*(place + offsets[best]), *size / 2)])
        if is_far := bool(steps[best] > 0):
            self._leads = np.vstack([self._leads, np.split(leads, len(steps))[best]])
        return Spot(offsets[best], is_far)

    def _costs(
        self, centres: Floats, size: Floats, steps: Floats, leads: Floats, others: Floats
    ) -> Floats:
        """`others` are the markers that the label does not belong to."""

        def meets(boxes: Floats, margin: float | tuple[float, float] = 0) -> Ints:
            return _meetings(_boxes(centres, size / 2 + margin), boxes)

        def leads_over(boxes: Floats) -> Bools:
            counts = _meetings(leads, boxes).reshape(len(steps), -1).sum(axis=1)
            return np.asarray((counts > 0) & (steps > 0))

        grain = self._grain
        costs = (
            _NEAR_A_LINE * meets(self._ink, 2 * grain).clip(max=40) * (steps >= 0)
            + _OVER_A_LINE * ((meets(self._ink) > 0) & (steps >= 0))
            + _OVER_A_MARKER * (meets(self._markers) + meets(self._leads) > 0)
            # Without a line to it, a label belongs to whichever marker is nearest.
            + _BESIDE_A_MARKER * ((meets(others, grain) > 0) & (steps == 0))
            + _LEAD_OVER_A_MARKER * leads_over(others)
            + _LEAD_OVER_A_LABEL * leads_over(self._labels)
        )
        sticks_out = (abs(centres - self._area / 2) + size / 2 - self._area / 2).max(axis=1) > 0
        # The margin keeps two labels in a row from reading as one.
        return np.where(sticks_out | (meets(self._labels, (grain, 0)) > 0), np.inf, costs)


def _candidates(kind: Kind, size: Floats, clearance: float) -> tuple[Floats, Floats]:
    """Return offsets, and how many steps outwards each lies. A region's own place is at −1."""
    sides = _ABOVE_FIRST if kind != "caption" else -np.roll(_ABOVE_FIRST, 4, axis=0)
    steps = np.repeat(
        np.arange(kind in ("region", "callout"), _STEPS[kind], dtype=float), len(sides)
    )
    sides = np.resize(sides, (len(steps), 2))
    reach = (clearance + 0.75 * steps * size[1]) * np.where(sides.all(axis=1), 0.75, 1)
    offsets = sides * (reach[:, None] + size / 2)
    if kind == "region":
        return np.vstack([(0, 0), offsets]), np.append(-1, steps)
    return offsets, steps


def _boxes(centres: Floats, half_sizes: Floats | float) -> Floats:
    return np.hstack([centres, np.broadcast_to(half_sizes, centres.shape)])


def _meetings(boxes: Floats, others: Floats) -> Ints:
    """Count for each box how many of the others it meets."""
    gaps = abs(boxes[:, None, :2] - others[:, :2]) - boxes[:, None, 2:] - others[:, 2:]
    return np.asarray(np.count_nonzero(gaps.max(axis=2) < 0, axis=1))


def _sampled(lines: Sequence[Floats], grain: float, area: Floats) -> Floats:
    """Return points along the parts of the lines that are in the plot, about a grain apart."""
    path = np.concatenate([np.empty((0, 2)), *(np.vstack([p, (np.nan,) * 2]) for p in lines)])
    starts, chords = path[:-1], np.diff(path, axis=0)
    is_drawn = np.isfinite(chords).all(axis=1)
    starts, chords = starts[is_drawn], chords[is_drawn]
    counts = np.minimum(np.hypot(*chords.T) / grain + 1, _MOST_SAMPLES).astype(int)
    rows = np.repeat(np.arange(len(counts)), counts)
    shares = (np.arange(len(rows)) - (counts.cumsum() - counts)[rows]) / counts[rows]
    points = starts[rows] + shares[:, None] * chords[rows]
    inside = points[((points > 0) & (points < area)).all(axis=1)]
    return floats(np.unique((inside / grain).round(), axis=0) * grain)
