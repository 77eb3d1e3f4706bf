"""The plots of a diagram."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...arrays import Floats, floats
from ...continuation.branches import Branch
from ...continuation.diagram import Diagram
from ...models.base import ParticleModel
from ...models.satellite.body import SixMassBody
from ...parameters import ParameterError
from ...scales import LINEAR
from ..drawing.traces import Layers, Trace, joined
from ..geometry import positions
from ..maps import energy
from ..maps.jacobi import path_in
from ..parameters import diagram as drawing
from ..parameters.branches import Branches
from ..parameters.quantities import Quantity, quantities_of
from ..renderers import canvas_for
from ..renderers.picture import Canvas, Picture, Style, ValueAxis
from .arguments import (
    Ends,
    Names,
    axes_over,
    check_notes,
    checked,
    one_of,
    parameter_axis,
    plane_of,
    some_of,
    window_around,
    window_of,
)
from .maps import sheet_titles

_FLATTENED = 4  # times the range of the middles of the branches
_COINCIDING = 1e-5  # of the height of the plot


def diagram(
    result: Diagram, name: str | None, only: Names, window: Ends, style: Style, ax: Any
) -> Any:
    canvas, model, quantity = canvas_for(ax), result._model, _quantity(result, name)
    branches, wanted = _chosen(result, only)

    def heights_at(of: Any, values: Any) -> Floats:
        swept = {result.name: np.broadcast_to(values, len(of.labels))}
        return quantity.of(model, of.labels, {**of.quantities, **swept}, wanted)

    heights = {branch: heights_at(branch, branch.values) for branch in branches}
    events = [
        (event, np.where(_are_on(branches, event), heights_at(event, event.value), np.nan))
        for event in result.bifurcations
    ]
    across = parameter_axis(model, result.name, result.low, result.high)
    if ends := window_of(window):
        across = replace(across, low=ends[0], high=ends[1])
    span = ends[2:] or _height(canvas, quantity, drawing.probed(heights, across), events)
    up = ValueAxis(quantity.title, quantity.scale, *span)
    checked([across, up])
    lines = drawing.lines(Branches(model, branches), heights, across, up)
    for trace in lines[1:]:
        trace["key"] = [e._replace(text=e.joins or e.text) for e in trace["key"]]
    names = drawing.names(events, heights if style.label is None else {}, across, up)
    marks = drawing.marks(events, across, up)
    marks["customdata"] = [drawing.read_out(event, across) for event, _ in drawing.spots(events)]
    layers: Layers = {"paths": _untangled(lines, up), "marks": [marks, names]}
    return canvas.draw(
        Picture(layers, [across, up], notes=check_notes(result.complete), style=style)
    )


def paths(
    result: Diagram,
    name: str | None,
    sheet: int | None,
    only: Names,
    window: Ends,
    style: Style,
    ax: Any,
) -> Any:
    model, (branches, _) = result._model, _chosen(result, only)
    if isinstance(model, ParticleModel) and name is not None and sheet is None:
        project, titles = (
            partial(path_in, plane) if (plane := plane_of(name)) else positions,
            [*name],
        )
    elif isinstance(model, SixMassBody) and name is None and sheet is not None:
        project, titles = (
            partial(energy.path_on, one_of("sheet", sheet, (0, 1))),
            sheet_titles(sheet),
        )
    else:
        raise ParameterError("give a plane for the paths of a particle, or a sheet for a satellite")
    points = joined(map(project, branches), len(titles))
    axes = axes_over(titles, window_of(window, len(titles)) or window_around(points, equal=True))
    layers: Layers = {"paths": Branches(model, branches).traces(project)}
    picture = Picture(
        layers,
        axes,
        is_spatial=True,
        is_bare=sheet is not None,
        keeps_window=window is not None,
        notes=check_notes(result.complete),
        style=style,
    )
    return canvas_for(ax).draw(picture)


def _quantity(result: Diagram, name: str | None) -> Quantity:
    """A quantity goes by its name in a link, or by that in a branch's `quantities`."""
    known = dict(quantities_of(type(result._model)))
    known |= {q.source: q for q in known.values() if isinstance(q.source, str)}
    for own in (own for branch in result.branches[:1] for own in branch.quantities):
        known.setdefault(own, Quantity(own, own))
    return known[one_of("quantity", next(iter(known)) if name is None else name, known)]


def _chosen(result: Diagram, only: Names) -> tuple[list[Branch], list[str]]:
    """Return the branches that have any of the names, and those names."""
    own = (label for branch in result.branches for label in branch.labels)
    wanted = some_of("only", only, [*result._model.families, *own])
    every = result.branches
    return [b for b in every if not wanted or {b.family, *b.labels} & {*wanted}], wanted


def _are_on(branches: Sequence[Branch], event: Any) -> list[bool]:
    return [any(label in branch.labels for branch in branches) for label in event.labels]


def _height(
    canvas: Canvas, quantity: Quantity, probes: list[Floats], events: drawing.Events
) -> Sequence[float]:
    """Hold every branch. On a linear axis, those that run far off would flatten all the rest."""
    marked = floats([height for _, height in drawing.spots(events)])
    whole = drawing.fitted(quantity, probes)
    if canvas.scale_for(ValueAxis("", quantity.scale, *whole)) != LINEAR:
        return whole
    linear = quantity._replace(scale=LINEAR)
    low, high = whole = drawing.fitted(linear, probes)
    middles = [np.quantile(own, (0.3, 0.7)) for own in probes if len(own)]
    bulk = np.concatenate([marked[(low < marked) & (marked < high)], *middles])
    is_flattened = len(middles) > 1 and 0 < _FLATTENED * np.ptp(bulk) < high - low
    if not is_flattened or np.ptp(bulk) < quantity.noise:
        return whole
    return max(low, bulk.min() - np.ptp(bulk) / 4), min(high, bulk.max() + np.ptp(bulk) / 4)


def _untangled(lines: list[Trace], up: ValueAxis) -> list[Trace]:
    """Draw coinciding dashed branches once, since on top of each other they would look solid."""
    solid = [trace for trace in lines if trace["line"]["dash"] == "solid"]
    dashed = [trace for trace in lines if trace["line"]["dash"] != "solid"]
    earlier: list[tuple[Floats, Floats]] = []
    for trace in dashed:
        x, y = floats(trace["x"]), np.array(trace["y"])
        for rows in np.split(np.arange(len(x)), np.flatnonzero(np.isnan(x)) + 1)[:-1]:
            rows = rows[:-1]  # without the gap that ends the piece
            is_covered = np.zeros(len(rows), dtype=bool)
            for other_x, other_y in earlier:
                gaps = abs(np.interp(x[rows], other_x, other_y, np.nan, np.nan) - y[rows])
                is_covered |= gaps < _COINCIDING * (up.high - up.low)
            earlier.append((x[rows], y[rows]))
            beside = np.pad(is_covered, 1, constant_values=True)
            y[rows[is_covered & beside[:-2] & beside[2:]]] = np.nan
        trace["y"] = y
    return solid + dashed
