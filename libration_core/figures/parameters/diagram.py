"""The branches of a diagram and their bifurcations, against one parameter."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...arrays import Floats
from ...continuation.bifurcations import Bifurcation
from ...continuation.branches import Branch
from ..drawing.axes import Axis
from ..drawing.grids import Window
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


def kind_of(event: Bifurcation) -> str:
    return _NAMES.get(event.kind, event.kind)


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


def heights_at(numbers: Floats, along: Floats, heights: Floats) -> Floats:
    """Return a branch's heights at some numbers of the axis, with NaN where it does not reach."""
    order = np.argsort(along)
    return np.interp(numbers, along[order], heights[order], np.nan, np.nan)


def probed(heights: Heights, across: Axis) -> list[Floats]:
    """Return the heights of each branch at even steps, which miss a spike within a pixel or so."""
    even, found = across.scale.between(across.low, across.high, _PROBES), []
    for branch, height in heights.items():
        shown = across.shown(branch.values)
        own = heights_at(np.append(even, shown[[0, -1]].mean()), shown, height)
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
