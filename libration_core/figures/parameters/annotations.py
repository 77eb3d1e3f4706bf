"""What a diagram says in words and symbols when it stands alone, as on paper."""

from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints, floats
from ...continuation.bifurcations import Bifurcation
from ...text import enumerated, equation, pretty
from ..drawing.axes import Axis
from ..drawing.events import event_marks, event_names
from ..drawing.labels import Kind, Label, labels, listed
from ..drawing.traces import Trace
from .diagram import Events, Heights, heights_at, kind_of, spots

_COLUMNS = np.linspace(0.06, 0.94, 45)  # where along the axis a branch may be named
# Gaps between two branches, as fractions of the height.
_SAME_LINE, _CROWDED, _ROOMY = 2e-3, 0.015, 0.12
# What a column loses, in the same unit, at the end of its branch or beside another label's.
_OFF_CENTRE, _IN_LINE = 0.012, 0.02
_LABEL_COLUMNS = 4  # the width of a label


class _Name(NamedTuple):
    branch: int
    column: int
    labels: list[str]
    kind: Kind


def annotations(events: Events, heights: Heights, across: Axis, up: Axis) -> list[Trace]:
    """Return marks that tell the kind of each bifurcation, and then the labels."""
    seen: dict[tuple[Bifurcation, float], tuple[float, float]] = {}
    named = {}
    for event, height in spots(events):
        if across.holds(number := across.shown(event.value)) and up.holds(floats(height)):
            place = across.place(number), up.place(height)
            # The equilibria that meet are one mark, and near events of a kind have one name.
            seen[event, round(up.fraction(height), 3)] = place
            named[kind_of(event), round(across.fraction(number), 2)] = place
    traces = event_marks([kind_of(event) for event, _ in seen], list(seen.values()))
    for trace in traces:
        trace["read_outs"] = [_read_out(e, across) for e, _ in seen if kind_of(e) == trace["name"]]
    names = event_names([kind for kind, _ in named], list(named.values()))
    return [*traces, labels(names + _branch_names(heights, across, up))]


def _read_out(event: Bifurcation, across: Axis) -> str:
    where = equation(across.title, pretty(across.shown(event.value), 9))
    return f"{kind_of(event)} of {enumerated(event.labels)}\n{where}"


def _branch_names(heights: Heights, across: Axis, up: Axis) -> list[Label]:
    """Name each branch where it is clearest of the others. Those that coincide share a label."""
    numbers = across.scale.between(across.low, across.high, _COLUMNS)
    curves = floats([heights_at(numbers, across.shown(b.values), h) for b, h in heights.items()])
    curves = np.where(up.holds(curves), curves, np.nan).reshape(-1, len(numbers))
    levels, names = up.fraction(curves), list[_Name]()
    for k, branch in enumerate(heights):
        if not len(columns := np.flatnonzero(np.isfinite(levels[k]))):
            continue
        gaps = np.nan_to_num(abs(levels - levels[k]), nan=_ROOMY)
        is_twin = gaps[:, columns].max(axis=1) < _SAME_LINE
        name = next((n for n in names if is_twin[n.branch] and n.column in columns), None)
        room = gaps[~is_twin][:, columns].min(axis=0, initial=_ROOMY)
        if not name and room.max() > _CROWDED:
            best = _best(columns, room, names)
            # Between two near branches, only a line tells which of them is meant.
            kind: Kind = "hint" if room[best] >= _ROOMY else "callout"
            names.append(name := _Name(k, int(columns[best]), [], kind))
        if name:
            row = abs(across.shown(branch.values) - numbers[name.column]).argmin()
            name.labels.append(branch.labels[row])
    return [
        Label(listed(own), (across.place(numbers[column]), up.place(curves[k, column])), kind)
        for k, column, own, kind in names
    ]


def _best(columns: Ints, room: Floats, names: list[_Name]) -> int:
    """Return the number of the column that suits a label best."""
    off_centre = abs(np.linspace(-1, 1, len(columns)))
    in_line = sum(abs(columns - name.column) < _LABEL_COLUMNS for name in names)
    return int((room - _OFF_CENTRE * off_centre - _IN_LINE * in_line).argmax())
