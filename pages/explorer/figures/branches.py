"""Branches of equilibria: on the diagram, and as paths on the maps."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

import numpy as np

from libration_core import Branch, Equilibrium
from libration_core.arrays import Bools, Floats, Ints, floats

from ..state.axes import Axis, DialAxis
from ..state.view import View
from .traces import (
    ACCENT,
    Figure,
    Trace,
    family_colour,
    halo,
    joined,
    layout,
    line,
    markers,
    verdict_symbol,
)

Projection = Callable[[Branch], Floats]
"""A branch as rows of plot coordinates, NaN where it is not to be drawn."""

_FULL_HEIGHT = (-1e3, 1e3)


def sweep_axis(view: View) -> DialAxis:
    return DialAxis.of(view.swept, view["range"])


def quantity_axis(view: View, low: float = 0.0, high: float = 1.0) -> Axis:
    quantity = view.page.quantities[view["plot"]]
    return Axis(quantity.title, quantity.scale, low, high)


def selected_branch(view: View, branches: Sequence[Branch]) -> Branch | None:
    """The branch that passes nearest to the selected equilibrium, among those of its track."""
    if not view.selected:
        return None
    value, here = getattr(view.model, view.swept.name), view.selected.quantities

    def remoteness(branch: Branch) -> tuple[float, float]:
        beyond = max(branch.values[0] - value, value - branch.values[-1], 0)
        return beyond, sum(
            abs(np.interp(value, branch.values, branch.quantities[name]) - here[name])
            for name in view.model.coordinates
        )

    return min(
        (b for b in branches if b.track == view.selected.track), key=remoteness, default=None
    )


def branch_traces(
    view: View, branches: Sequence[Branch], project: Projection, width: float
) -> list[Trace]:
    """A trace per family and line style, over a glow along the selected branch."""
    page, chosen = view.page, selected_branch(view, branches)
    pieces: dict[tuple[str, int], list[Floats]] = {}
    drawn = set()
    for branch in branches:
        points, styles = project(branch), page.branch_styles(branch)
        # Mirror images can coincide, and two dashed lines on top of each other look solid.
        if (outline := (points.round(10) + 0.0).tobytes()) in drawn:
            continue
        drawn.add(outline)
        for start, end in _runs(styles):
            pieces.setdefault((branch.family, int(styles[start])), []).append(
                points[start : end + 1]
            )
    glow = line(project(chosen) if chosen else joined([]), ACCENT, 8, opacity=0.25)
    return [glow] + [
        line(
            joined(parts, parts[0].shape[1]),
            family_colour(page.model, family),
            width * page.line_styles[style].weight,
            page.line_styles[style].dash,
            name=f"{family}, {page.line_styles[style].meaning}",
        )
        for (family, style), parts in sorted(pieces.items())
        if any(np.isfinite(part).all(axis=1).any() for part in parts)
    ]


def diagram_figure(view: View, branches: Sequence[Branch]) -> Figure:
    across, up = sweep_axis(view), quantity_axis(view)

    def project(branch: Branch) -> Floats:
        shown = across.dial.show(branch.values)
        return np.stack([across.place(shown), up.place(_heights(view, branch))], axis=1)

    heights = [_heights(view, branch) for branch in branches]
    up = quantity_axis(view, *(view["yrange"] or _fitted(up, branches, heights, across)))
    return {
        "layout": layout(across.layout(ticks=6), up.layout(ticks=7)),
        "layers": {"paths": branch_traces(view, branches, project, 1.7)},
    }


def diagram_cursor(view: View) -> Figure:
    """The current value and the equilibria there. It moves with every frame."""
    x, up = float(sweep_axis(view).place(view.shown(view.swept))), quantity_axis(view)
    items = _current_heights(view)
    places = [(x, float(up.place(height))) for _, height in items]
    dots = markers(
        places,
        [family_colour(view.page.model, item.family) for item, _ in items],
        [verdict_symbol(item) for item, _ in items],
        8,
    )
    chosen = [p for p, (item, _) in zip(places, items, strict=True) if item is view.selected]
    cursor = line(np.array([(x, y) for y in _FULL_HEIGHT]), ACCENT, 1.5, name="cursor")
    return {"layers": {"marks": [cursor, halo(chosen), dots]}}


def heights_at(
    view: View, swept: float | Floats, labels: Sequence[str], quantities: Mapping[str, Floats]
) -> Floats:
    """Where equilibria at these values of the swept parameter are on the diagram."""
    parameters = {name: getattr(view.model, name) for name in view.given} | {view.swept.name: swept}
    columns = {name: np.broadcast_to(value, len(labels)) for name, value in parameters.items()}
    return floats(view.page.heights(view, labels, columns | dict(quantities)))


def _heights(view: View, branch: Branch) -> Floats:
    return heights_at(view, branch.values, branch.labels, branch.quantities)


def _current_heights(view: View) -> list[tuple[Equilibrium, float]]:
    items = view.equilibria
    if not items:
        return []
    rows = [item.quantities for item in items]
    columns = {name: floats([row[name] for row in rows]) for name in rows[0]}
    swept = getattr(view.model, view.swept.name)
    heights = heights_at(view, swept, [item.label for item in items], columns).tolist()
    return [pair for pair in zip(items, heights, strict=True) if not np.isnan(pair[1])]


def _runs(styles: Ints | Bools) -> list[tuple[int, int]]:
    changes = np.flatnonzero(styles[1:] != styles[:-1]) + 1
    return list(pairwise([0, *changes.tolist(), len(styles)]))


def _fitted(
    axis: Axis, branches: Sequence[Branch], heights: list[Floats], across: DialAxis
) -> tuple[float, float]:
    """A range that holds every branch, except where it shoots off within a pixel or so."""
    scale, (first, last) = across.dial.parameter.scale, across.model_range
    even = scale.between(first, last, np.linspace(0, 1, 257))
    probes = []
    for branch, height in zip(branches, heights, strict=True):
        inside = even[(branch.values[0] <= even) & (even <= branch.values[-1])]
        probes.append(
            np.interp(np.append(inside, branch.values[[0, -1]].mean()), branch.values, height)
        )
    coordinates = axis.scale.coordinate(np.concatenate(probes or [[]]))
    coordinates = coordinates[np.isfinite(coordinates)]
    low, high = (coordinates.min(), coordinates.max()) if len(coordinates) else (0, 1)
    margin = 0.06 * (high - low) if high - low > 1e-9 else 0.5
    return axis.value(low - margin), axis.value(high + margin)
