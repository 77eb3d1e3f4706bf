"""The branches of a diagram and their bifurcations, against one parameter."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...arrays import Floats, floats
from ...continuation.bifurcations import Bifurcation
from ...continuation.branches import Branch
from ...text import enumerated, equation, pretty
from ..drawing.axes import Axis
from ..drawing.events import event_marks, event_names
from ..drawing.grids import Window
from ..drawing.labels import Label, labels, listed
from ..drawing.traces import INK, LegendEntry, Trace, markers
from .branches import Branches
from .quantities import Quantity

Heights = Mapping[Branch, Floats]
"""The plotted quantity along each branch. NaN hides a part."""
Events = Sequence[tuple[Bifurcation, Floats]]
"""Each bifurcation with the heights of its equilibria on the diagram."""
_PROBES = np.linspace(0, 1, 257)
_MARGIN = 0.06  # of the range of the heights
_NAMES = {"hamiltonian-hopf": "Hamiltonian Hopf"}
# Gaps between two branches, as fractions of the height.
_SAME_LINE, _CROWDED, _ROOMY = 2e-3, 0.015, 0.12


def kind_of(event: Bifurcation) -> str:
    return _NAMES.get(event.kind, event.kind)


def read_out(event: Bifurcation, across: Axis) -> str:
    where = equation(across.title, pretty(across.shown(event.value), 9))
    return f"{kind_of(event)} of {enumerated(event.labels)}\n{where}"


def lines(branches: Branches, heights: Heights, across: Axis, up: Axis) -> list[Trace]:
    def project(branch: Branch) -> Floats:
        return np.stack([across.place(across.shown(branch.values)), up.place(heights[branch])], 1)

    return branches.traces(project, 1.7)


def spots(events: Events) -> list[tuple[Bifurcation, float]]:
    """Return each bifurcation once for every height at which it is to be seen."""
    return [
        (event, height)
        for event, heights in events
        for height in dict.fromkeys(heights[np.isfinite(heights)].tolist())
    ]


def marks(events: Events, across: Axis, up: Axis) -> Trace:
    places = [(across.place(across.shown(e.value)), up.place(at)) for e, at in spots(events)]
    key = [LegendEntry("diamond", "bifurcation", INK)]
    return markers(places, INK, "diamond", 7, name="bifurcations", key=key)


def annotations(events: Events, heights: Heights, across: Axis, up: Axis) -> list[Trace]:
    """Return marks that tell the kind of each bifurcation, and then the labels."""
    in_sight = [
        (event, at)
        for event, at in spots(events)
        if across.holds(across.shown(event.value)) and up.holds(floats(at))
    ]
    # The equilibria that meet in a bifurcation are one mark.
    seen = list({(e, round(up.fraction(at), 3)): (e, at) for e, at in in_sight}.values())
    places = [(across.place(across.shown(e.value)), up.place(at)) for e, at in seen]
    traces = event_marks([kind_of(event) for event, _ in seen], places)
    for trace in traces:
        trace["customdata"] = [read_out(e, across) for e, _ in seen if kind_of(e) == trace["name"]]
    once = {event: place for (event, _), place in zip(seen, places, strict=True)}
    # Two of a kind may be too near to tell apart.
    apart = {
        (kind_of(e), round(across.fraction(across.shown(e.value)), 2)): at for e, at in once.items()
    }
    names = event_names([kind for kind, _ in apart], list(apart.values()))
    return [*traces, labels(names + _branch_names(heights, across, up))]


def _branch_names(heights: Heights, across: Axis, up: Axis) -> list[Label]:
    """Name each branch where it is clearest of the others. Those that coincide share a label."""
    fractions = np.linspace(0.06, 0.94, 45)
    numbers = across.scale.between(across.low, across.high, fractions)
    curves = {
        branch: _at(numbers, across.shown(branch.values), own) for branch, own in heights.items()
    }
    curves = {branch: np.where(up.holds(own), own, np.nan) for branch, own in curves.items()}
    levels = floats([up.fraction(own) for own in curves.values()]).reshape(-1, len(numbers))
    named: dict[tuple[int, float], list[str]] = {}
    for (branch, own), level in zip(curves.items(), levels, strict=True):
        if not len(rows := np.flatnonzero(np.isfinite(level))):
            continue
        gaps = np.nan_to_num(abs(levels - level)[:, rows], nan=_ROOMY)
        is_twin = gaps.max(axis=1) < _SAME_LINE
        room = gaps[~is_twin].min(axis=0, initial=_ROOMY)
        best = (room - 0.1 * _ROOMY * abs(np.linspace(-1, 1, len(rows)))).argmax()
        row = int(rows[best])
        label = branch.labels[abs(across.shown(branch.values) - numbers[row]).argmin()]
        spot = next(
            (s for s in named if s[0] == row and abs(up.fraction(s[1]) - level[row]) < _SAME_LINE),
            None,
        )
        if spot or room[best] > _CROWDED:
            named.setdefault(spot or (row, own[row]), []).append(label)
    return [
        Label(listed(own), (across.place(numbers[row]), up.place(height)), "hint")
        for (row, height), own in named.items()
    ]


def _at(numbers: Floats, along: Floats, heights: Floats) -> Floats:
    """Return a branch's heights at some numbers of the axis, with NaN where it does not reach."""
    order = np.argsort(along)
    return np.interp(numbers, along[order], heights[order], np.nan, np.nan)


def probed(heights: Heights, across: Axis) -> list[Floats]:
    """Return the heights of each branch at even steps, which miss a spike within a pixel or so."""
    even, found = across.scale.between(across.low, across.high, _PROBES), []
    for branch, height in heights.items():
        shown = across.shown(branch.values)
        own = _at(np.append(even, shown[[0, -1]].mean()), shown, height)
        found.append(own[np.isfinite(own)])
    return found


def fitted(quantity: Quantity, probes: Sequence[Floats]) -> Window:
    """Return a range that holds these heights."""
    coordinates = quantity.scale.coordinate(np.concatenate([[], *probes]))
    coordinates = coordinates[np.isfinite(coordinates)]
    low, high = (coordinates.min(), coordinates.max()) if len(coordinates) else (0, 1)
    axis = Axis(quantity.title, quantity.scale, 0, 1)
    margin = _MARGIN * (high - low) if axis.value(high) - axis.value(low) > quantity.noise else 0.5
    return axis.value(low - margin), axis.value(high + margin)
