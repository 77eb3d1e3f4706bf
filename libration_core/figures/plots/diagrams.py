"""The plots of a diagram."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import Floats, floats
from ...continuation.bifurcations import Bifurcation
from ...continuation.branches import Branch
from ...continuation.diagram import Diagram
from ...continuation.neighbours import branches_of
from ...models.base import ParticleModel
from ...models.satellite.body import SixMassBody
from ...parameters import ParameterError
from ...scales import LINEAR
from ..bodies import geometry_of
from ..drawing.grids import Window
from ..drawing.traces import Layers, joined
from ..geometry import positions
from ..maps import energy
from ..maps.jacobi import path_in
from ..parameters import diagram as drawing
from ..parameters.annotations import annotations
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
    place_axes,
    plane_of,
    some_of,
    window_around,
    window_of,
)
from .maps import sheet_titles
from .overlaps import untangled

_FLATTENED = 4  # times the range of the middles of the branches


def diagram(
    result: Diagram, name: str | None, only: Names, window: Ends, style: Style, ax: Any
) -> Any:
    canvas, model, quantity = canvas_for(ax), result._model, _quantity(result, name)
    branches, wanted = _chosen(result, only)

    def heights_at(of: Branch | Bifurcation, values: ArrayLike) -> Floats:
        swept = {result.name: np.broadcast_to(values, len(of.labels))}
        return quantity.of(model, of.labels, {**of.quantities, **swept}, wanted)

    def in_sight(event: Bifurcation) -> Floats:
        owners = branches_of(model, event, result.branches)
        is_kept = [not wanted or owner in branches for owner in owners]
        return np.where(is_kept, heights_at(event, event.value), np.nan)

    heights = {branch: heights_at(branch, branch.values) for branch in branches}
    events = [(event, in_sight(event)) for event in result.bifurcations]
    across = _horizontal(result, ends := window_of(window))
    span = ends[2:] or _height(canvas, quantity, drawing.probed(heights, across), events)
    across, up = canvas.adapted(across), checked(_vertical(canvas, quantity, span))
    lines = drawing.lines(Branches(model, branches), heights, across, up)
    for trace in lines[1:]:
        trace["key"] = [e._replace(text=e.joins or e.text) for e in trace["key"]]
    marks = annotations(events, heights if style.label is None else {}, across, up)
    layers: Layers = {"paths": untangled(lines, up.high - up.low), "marks": marks}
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
        plane, titles = plane_of(name), list(name)
        project = partial(path_in, geometry_of(model).slab(plane)) if plane else positions
    elif isinstance(model, SixMassBody) and name is None and sheet is not None:
        titles = sheet_titles(one_of("sheet", sheet, (0, 1)))
        project = partial(energy.path_on, sheet)
    else:
        raise ParameterError("give a plane for the paths of a particle, or a sheet for a satellite")
    points = joined(map(project, branches), len(titles))
    ends = window_of(window, len(titles)) or window_around(points, equal=True)
    axes = (
        place_axes(model, titles, ends)
        if isinstance(model, ParticleModel)
        else axes_over(titles, ends)
    )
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


def _horizontal(result: Diagram, window: Window) -> ValueAxis:
    marked = [event.value for event in result.bifurcations]
    axis = parameter_axis(result._model, result.name, result.low, result.high, marked)
    if not window:
        return axis
    low, high, *_ = window
    return checked(replace(axis, low=low, high=high, least=low or axis.least))


def _vertical(canvas: Canvas, quantity: Quantity, span: Sequence[float]) -> ValueAxis:
    """A quantity is often 0, so it gets no log axis in place of a soft one."""
    axis = ValueAxis(quantity.title, quantity.scale, span[0], span[1], measures=quantity.measures)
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
