"""A spot for each label, clear of the other labels and the markers, and if it can be of the lines.

The pages do the same in `labels.js`, since only a browser knows the size of its type.
Lengths are in any one unit, from the lower left corner of the plot.
"""

from collections.abc import Sequence
from typing import NamedTuple, get_args

import numpy as np

from ...arrays import Bools, Floats, floats
from ..drawing.labels import Kind

_ABOVE_FIRST = floats([(1, 1), (-1, 1), (1, -1), (-1, -1), (0, 1), (0, -1), (1, 0), (-1, 0)])
_STEPS = {"name": 9, "callout": 9, "caption": 4, "hint": 4, "region": 3}
"""How many steps outwards a label of each kind may take."""
# What a spot costs, in steps outwards.
_OVER_A_LINE, _OVER_A_MARKER, _LINE_OVER_A_LABEL = 2.5, 30, 20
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
    spots: list[Spot | None] = [None] * len(requests)
    grain = min((request.size[1] for request in requests), default=1) / 3
    ink = _boxes(_sampled(lines, grain, area), 0) if requests else np.empty((0, 4))
    dots, taken = _boxes(markers[:, :2], markers[:, 2:]), np.empty((0, 4))
    order = ("region", "name", "callout", *get_args(Kind))
    for k in sorted(range(len(requests)), key=lambda k: order.index(requests[k].kind)):
        kind, place, size = requests[k]
        if not ((-grain < place) & (place < area + grain)).all():
            continue
        is_own = np.hypot(*(markers[:, :2] - place).T) < grain
        clearance = markers[is_own, 2].max(initial=grain / 2) + grain / 3
        offsets, steps = _candidates(kind, size, clearance)
        # The wider box keeps two labels in a row from reading as one.
        boxes, wide = (_boxes(place + offsets, size / 2 + (gap, 0)) for gap in (0, grain))
        leads = place + offsets[:, None] * np.linspace(0.2, 0.8, 6)[:, None]
        crossed = _overlap(_boxes(leads.reshape(-1, 2), 0), taken).reshape(len(steps), -1)
        costs = steps + _OVER_A_LINE * _overlap(boxes, ink) * (steps >= 0)
        costs += _OVER_A_MARKER * _overlap(boxes, dots)
        costs += _LINE_OVER_A_LABEL * (crossed.any(axis=1) & (steps > 0))
        is_inside = (abs(boxes[:, :2] - area / 2) + size / 2 - area / 2).max(axis=1) < 0
        costs[~is_inside | _overlap(wide, taken)] = np.inf
        best = int(costs.argmin())
        if costs[best] < (np.inf if kind == "name" else _LINE_OVER_A_LABEL):
            spots[k] = Spot(offsets[best], bool(steps[best] > 0))
            taken = np.vstack([taken, boxes[best]])
            ink = np.vstack([ink, _boxes(leads[best], 0)]) if steps[best] > 0 else ink
    return spots


def _candidates(kind: Kind, size: Floats, clearance: float) -> tuple[Floats, Floats]:
    """Return offsets, and how many steps outwards each lies. A region's own place is at −1."""
    sides = _ABOVE_FIRST if kind != "caption" else -np.roll(_ABOVE_FIRST, 4, axis=0)
    steps = np.repeat(np.arange(kind == "region", _STEPS[kind], dtype=float), len(sides))
    sides = np.resize(sides, (len(steps), 2))
    reach = (clearance + 0.75 * steps * size[1]) * np.where(sides.all(axis=1), 0.75, 1)
    offsets = sides * (reach[:, None] + size / 2)
    if kind == "region":
        return np.vstack([(0, 0), offsets]), np.append(-1, steps)
    return offsets, steps


def _boxes(centres: Floats, half_sizes: Floats | float) -> Floats:
    return np.hstack([centres, np.broadcast_to(half_sizes, centres.shape)])


def _overlap(boxes: Floats, others: Floats) -> Bools:
    """Tell for each box whether it meets any of the others."""
    gaps = abs(boxes[:, None, :2] - others[:, :2]) - boxes[:, None, 2:] - others[:, 2:]
    return np.asarray(gaps.max(axis=2).min(axis=1, initial=0) < 0)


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
