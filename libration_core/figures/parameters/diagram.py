"""The branches of a diagram and their bifurcations, against one parameter."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...arrays import Floats
from ...continuation.bifurcations import Bifurcation
from ...continuation.branches import Branch
from ...text import enumerated, equation, pretty
from ..drawing.axes import Axis
from ..drawing.grids import Window
from ..drawing.labels import Label, labels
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
_MOST_NAMED = 12  # the names of more bifurcations would hide the branches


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


def names(events: Events, heights: Heights, across: Axis, up: Axis) -> Trace:
    """Return the kind of each bifurcation in sight, and the labels of the branches."""
    seen = {e: at for e, at in spots(events) if up.low <= at <= up.high}
    entries = [
        Label(kind_of(event), (across.place(across.shown(event.value)), up.place(at)), "callout")
        for event, at in (seen.items() if len(seen) <= _MOST_NAMED else ())
    ]
    return labels(entries + _branch_names(heights, across, up))


def _branch_names(heights: Heights, across: Axis, up: Axis) -> list[Label]:
    """Name each branch in the middle of what is in sight. Mirror images may share a label."""
    named: dict[tuple[float, float], list[str]] = {}
    places = {}
    for branch, height in heights.items():
        shown = across.shown(branch.values)
        rows = np.flatnonzero(across.holds(shown) & up.holds(height))
        if len(rows) > 1:
            fractions = across.fraction(shown[rows])
            row = rows[abs(fractions - fractions[[0, -1]].mean()).argmin()]
            spot = round(across.fraction(shown[row]), 1), round(up.fraction(height[row]), 4)
            named.setdefault(spot, []).append(branch.labels[row])
            places[spot] = across.place(shown[row]), up.place(height[row])
    return [Label(", ".join(own), places[spot], "hint") for spot, own in named.items()]


def probed(heights: Heights, across: Axis) -> list[Floats]:
    """Return the heights of each branch at even steps, which miss a spike within a pixel or so."""
    even, found = across.scale.between(across.low, across.high, _PROBES), []
    for branch, height in heights.items():
        order = np.argsort(shown := across.shown(branch.values))
        first, last = shown[order[[0, -1]]]
        inside = np.append(even[(first <= even) & (even <= last)], (first + last) / 2)
        own = np.interp(inside, shown[order], height[order])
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
