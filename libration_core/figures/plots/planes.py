"""The plots over two parameters."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from contourpy import FillType, contour_generator

from ...arrays import Floats, Ints
from ...continuation.plane.builder import boundaries as traced
from ...continuation.plane.regions import Region, doubts, outlines, solved_region
from ...continuation.plane.results import Boundaries, SpecialPoint
from ...continuation.regimes import Regimes
from ...continuation.space import Space
from ...models.base import ParticleModel
from ...nonlinear.chart import FloquetChart
from ...numerics.polygons import Polygon, simplified
from ..drawing.labels import Label, labels
from ..drawing.traces import Layers, LegendEntry
from ..parameters import curves, eccentric, regions
from ..renderers import canvas_for
from ..renderers.picture import Canvas, Picture, ValueAxis
from .arguments import axes_over, check_notes, one_of, parameter_axis

_FEW_CELLS = 6  # so few are mostly the scraps of a narrow region
_CELL_EDGE = 1e-3  # of a side; nothing smaller shows


def boundaries(result: Boundaries, measure: str | None, ax: Any) -> Any:
    canvas, space = canvas_for(ax), result._space
    results, layers, is_sound = [result], Layers(), True
    if measure is not None:
        one_of("measure", measure, space.model.measures())
        x_name, y_name = space.names
        results += [traced(m, x_name, y_name, *space.spans) for m in space.model._companions()]
    found = [curve for each in results for curve in each.curves]
    points = [point for each in results for point in each.points]
    axes = _plane_axes(space, points)
    if measure is not None:
        largest_first = outlines(space, found)[::-1]
        solved = list(filter(None, (solved_region(space, outline) for outline in largest_first)))
        layers, is_sound = _shaded(canvas, space, solved, measure), not doubts(solved)
    is_sound &= all(each.complete for each in results)

    def places(x: Any, y: Any) -> Floats:
        return np.stack([axis.shown(v) for axis, v in zip(axes, (x, y), strict=True)], axis=-1)

    names = [Label("cusp", places(p.x, p.y), "name") for p in points if p.kind == "cusp"]
    layers["paths"] = [*curves.drawn(found, points, places), labels(names)]
    return canvas.draw(Picture(layers, axes, notes=check_notes(is_sound)))


def regimes(result: Regimes, measure: str | None, ax: Any) -> Any:
    canvas, space = canvas_for(ax), result._space
    measure = one_of("measure", measure or next(iter(result.values)), result.values)
    cells = list(_cells(result.values[measure], measure))
    layers = _shaded(canvas, space, cells, measure, least=_FEW_CELLS / result.solved.size)
    return canvas.draw(Picture(layers, _plane_axes(space), notes=check_notes(result.complete)))


def floquet_chart(chart: FloquetChart, ax: Any) -> Any:
    across = parameter_axis(chart._model, chart.name, *chart.values[[0, -1]].tolist())
    axes = [across, *axes_over([eccentric.TITLE], tuple(chart.eccentricities[[0, -1]].tolist()))]
    layers: Layers = {"field": eccentric.regions(chart, across.shown)}
    return canvas_for(ax).draw(Picture(layers, axes, notes=check_notes(not chart.problems)))


def _plane_axes(space: Space, points: Sequence[SpecialPoint] = ()) -> list[ValueAxis]:
    marked = [point.x for point in points], [point.y for point in points]
    spans = zip(space.names, space.spans, marked, strict=True)
    return [parameter_axis(space.model, name, *span, own) for name, span, own in spans]


def _shaded(
    canvas: Canvas, space: Space, found: Sequence[Region], measure: str, least: float = 0
) -> Layers:
    """Shade the regions, and name those whose share of the plane is above the `least`."""
    axes = _plane_axes(space)

    def places(fractions: Floats) -> Floats:
        values = zip(axes, space.values_at(fractions.T), strict=True)
        return np.stack([axis.shown(own) for axis, own in values], axis=-1)

    # Labels are fitted to the regions as the library's own axes show them.
    shown = list(map(canvas.adapted, axes))

    def to_shown(points: Floats) -> Floats:
        pairs = zip(shown, points.T, strict=True)
        return np.stack([a.fraction(own.clip(a.low, a.high)) for a, own in pairs], axis=-1)

    def redrawn(region: Region) -> Region:
        outline = Polygon([to_shown(places(ring)) for ring in region.outline.rings])
        return region._replace(outline=outline, inscribed=outline.inscribed_circle(_CELL_EDGE))

    def from_shown(fractions: Floats) -> Floats:
        pairs = zip(shown, fractions.T, strict=True)
        return np.stack([a.scale.between(a.low, a.high, f) for a, f in pairs], axis=-1)

    fills, values = regions.fills(found, places, measure)
    noun = "point" if isinstance(space.model, ParticleModel) else "solution"
    for fill, value in zip(fills, values, strict=True):
        fill["name"] = f"{measure}: {regions.value_name(measure, value)}"
        fill["key"] = [LegendEntry("floor", fill["name"])]
    large = [redrawn(region) for region in found if region.outline.area > least]
    names = regions.names(large, from_shown, measure, canvas.size, noun)
    return {"field": fills[::-1], "marks": names}


def _cells(values: Ints, measure: str) -> Iterator[Region]:
    """Yield each connected set of cells that have the same value."""
    # A node near each edge of each cell makes the contours follow those edges.
    edges = np.linspace(0, 1, len(values) + 1)
    nodes = np.add.outer(edges, (-(_CELL_EDGE**2), _CELL_EDGE**2)).ravel()[1:-1]
    for own in np.unique(values).tolist():
        inside = (values == own).repeat(2, axis=0).repeat(2, axis=1)
        tracer = contour_generator(nodes, nodes, inside * 1.0, fill_type=FillType.OuterOffset)
        filled: Any = tracer.filled(0.5, 2)
        for points, ends in zip(*filled, strict=True):
            outline = Polygon(
                [simplified(r, _CELL_EDGE / 10) for r in np.split(points, ends[1:-1])]
            )
            yield Region(outline, outline.inscribed_circle(_CELL_EDGE), {measure: own})
