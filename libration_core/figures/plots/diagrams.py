"""The plots of a diagram."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...arrays import Bools, Floats, floats
from ...continuation.branches import Branch
from ...continuation.diagram import Diagram
from ...models.base import ParticleModel
from ...models.satellite.body import SixMassBody
from ...parameters import ParameterError
from ...scales import LINEAR
from ..drawing.traces import INK, Layers, LegendEntry, Trace, columns, joined, line, polylines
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
    across = parameter_axis(
        model, result.name, result.low, result.high, [e.value for e in result.bifurcations]
    )
    if ends := window_of(window):
        across = replace(across, low=ends[0], high=ends[1], least=2 * ends[0] or across.least)
    span = ends[2:] or _height(
        canvas, quantity, drawing.probed(heights, checked([across])[0]), events
    )
    across, up = map(canvas.adapted, checked([across, _vertical(canvas, quantity, span)]))
    lines = drawing.lines(Branches(model, branches), heights, across, up)
    for trace in lines[1:]:
        trace["key"] = [e._replace(text=e.joins or e.text) for e in trace["key"]]
    marks = drawing.annotations(events, heights if style.label is None else {}, across, up)
    layers: Layers = {"paths": _untangled(lines, up), "marks": marks}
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
    usual = "tilt" if "tilt" in known else next(iter(known))  # in r, free orbits nearly coincide
    return known[one_of("quantity", usual if name is None else name, known)]


def _chosen(result: Diagram, only: Names) -> tuple[list[Branch], list[str]]:
    """Return the branches that have any of the names, and those names."""
    own = (label for branch in result.branches for label in branch.labels)
    wanted = some_of("only", only, [*result._model.families, *own])
    every = result.branches
    return [b for b in every if not wanted or {b.family, *b.labels} & {*wanted}], wanted


def _are_on(branches: Sequence[Branch], event: Any) -> list[bool]:
    return [any(label in branch.labels for branch in branches) for label in event.labels]


def _vertical(canvas: Canvas, quantity: Quantity, span: Sequence[float]) -> ValueAxis:
    """A quantity is often 0, so it gets no log axis in place of a soft one."""
    axis = ValueAxis(quantity.title, quantity.scale, span[0], span[1])
    return axis if canvas.adapted(axis).scale == axis.scale else replace(axis, scale=LINEAR)


def _height(
    canvas: Canvas, quantity: Quantity, probes: list[Floats], events: drawing.Events
) -> Sequence[float]:
    """Hold every branch. On a linear axis, those that run far off would flatten all the rest."""
    marked = floats([height for _, height in drawing.spots(events)])
    whole = drawing.fitted(quantity, probes)
    if _vertical(canvas, quantity, whole).scale != LINEAR:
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
    """Keep unstable branches in sight where they coincide with others.

    Dashed lines on top of each other would look solid, so only the first is drawn. One that lies on
    a solid line is drawn again in ink.
    """
    solid = [trace for trace in lines if trace["line"]["dash"] == "solid"]
    dashed = [trace for trace in lines if trace["line"]["dash"] != "solid"]
    stable, hidden = [piece for trace in solid for piece in _pieces(trace)], []
    earlier: list[Floats] = []

    def is_on(piece: Floats, others: Sequence[Floats]) -> Bools:
        found = np.zeros(len(piece), dtype=bool)
        for x, y in (other.T for other in others):
            gaps = abs(np.interp(piece[:, 0], x, y, np.nan, np.nan) - piece[:, 1])
            found |= gaps < _COINCIDING * (up.high - up.low)
        beside = np.pad(found, 1, constant_values=True)
        return np.asarray(found & beside[:-2] & beside[2:])

    for trace in dashed:
        kept = []
        for piece in _pieces(trace):
            kept.append(np.where(is_on(piece, earlier)[:, None], np.nan, piece))
            on_stable = np.where(is_on(piece, stable)[:, None], kept[-1], np.nan)
            is_long = np.ptp(piece[np.isfinite(on_stable[:, 0]), 0].tolist() or [0]) > 0.1 * np.ptp(
                piece[:, 0]
            )
            hidden += [on_stable] * bool(is_long)
            earlier.append(piece)
        trace |= columns(joined(kept))
    key = [LegendEntry("dashed", "unstable, on a stable branch", INK)]
    return [*solid, *dashed, line(joined(hidden), INK, 1.2, "5px,3px", key=key)]


def _pieces(trace: Trace) -> list[Floats]:
    return polylines(np.column_stack([trace["x"], trace["y"]]))
