"""A map of the Jacobi integral in one plane."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..figures.contours import Contours, colour_scale
from ..figures.grids import Window
from ..figures.marks import Caption, Mark, marks_layer
from ..figures.traces import (
    INK,
    MUTED,
    Figure,
    Trace,
    area,
    family_colour,
    joined,
    layout,
    line,
    markers,
    plain_axis,
)
from ..state.view import View
from .geometry import Plane, circle
from .launching import level_of, orbit_colour, starts, stays_in
from .level import current_level

if TYPE_CHECKING:
    from .page import ParticlePage

_HATCH = {"shape": "/", "size": 7, "solidity": 0.12, "fgcolor": "var(--hatch)", "fgopacity": 1}


def jacobi_map(page: ParticlePage, view: View, plane: Plane, window: Window, nodes: int) -> Figure:
    marks = [
        Mark(point, plane.project(point.position).tolist(), bool(plane.holds(point.position)))
        for point in view.equilibria
    ]
    in_plane = [point for point in view.equilibria if plane.holds(point.position)]
    rests = [point.position for point in in_plane] + _ring_crossings(view, plane)
    features = plane.project(np.reshape(rests + page.singular_points(view.model), (-1, 3)))
    grid = page.grid(view.model, plane).cover(window, features.tolist(), nodes)
    place = {plane.across: grid.x, plane.up: grid.y, plane.normal: 0.0}
    contours = Contours(grid, view.model.jacobi(**place), window)

    bands, level = contours.even_levels(), current_level(view)
    hatch = _HATCH | {"bgcolor": "var(--out-of-reach)"}
    field = [
        *contours.bands(bands),
        area(contours.below(level), "var(--out-of-reach)", fillpattern=hatch, name="out of reach"),
        contours.through(view.model.jacobi(*np.reshape(rests, (-1, 3)).T)),
        line(contours.lines([level]), INK, 1.5, name="zero velocity"),
    ]
    for key, start in starts(view).items():
        if stays_in(plane, start, page.is_mirror(view, plane)) and np.isfinite(
            level_of(view, start)
        ):
            boundary = contours.lines([level_of(view, start)])
            field.append(line(boundary, orbit_colour(key), 1, name=f"boundary of {key}"))
    scenery, captions = _scenery(page, view, plane, window)
    points, hits = marks_layer(view, marks, captions, window)
    axes = plain_axis(plane.across, *window[:2]), plain_axis(plane.up, *window[2:])
    return {
        "layout": layout(*axes, square=True),
        "layers": {"field": field, "marks": scenery + points},
        "hits": hits,
        "scale": colour_scale("C", bands),
    }


def _ring_crossings(view: View, plane: Plane) -> list[Sequence[float]]:
    """Points where the rings of equilibria meet the plane."""
    points = [(side * ring.radius, 0, ring.z) for ring in view.model.rings() for side in (-1, 1)]
    return [point for point in points if plane.holds(point)]


def _scenery(
    page: ParticlePage, view: View, plane: Plane, window: Window
) -> tuple[list[Trace], list[Caption]]:
    """Axes, bodies and rings of equilibria, with their names."""
    model = view.model
    bodies, shapes = page.bodies(model), page.shapes(model, plane)
    captions = [Caption(body.name, plane.project(body.position).tolist()) for body in bodies]
    axes = []
    for guide in page.guides(model):
        stretch = _stretch(plane.project(guide.direction), window)
        if plane.holds(guide.direction) and len(stretch):
            axes.append(stretch)
            captions.append(Caption(guide.name, (stretch.T @ (0.04, 0.96)).tolist()))

    def styled(style: str) -> np.ndarray:
        return joined(plane.project(shape.points) for shape in shapes if shape.style == style)

    traces = [
        line(joined(axes), MUTED, 1, "8px,3px,2px,3px", name="axes"),
        line(styled("outline"), INK, 1, "2px,2px", name="outline"),
        line(styled("solid"), INK, 4, name="body"),
    ]
    if len(styled("filled")):
        traces.append(area(styled("filled"), "var(--edge)", name="disc"))
    traces.append(
        markers(
            [plane.project(body.position).tolist() for body in bodies],
            INK,
            ["circle" if plane.holds(body.position) else "circle-open" for body in bodies],
            [body.size for body in bodies],
            name="bodies",
        )
    )
    rings, ring_captions = _rings(view, plane)
    return traces + rings, ring_captions + captions


def _rings(view: View, plane: Plane) -> tuple[list[Trace], list[Caption]]:
    traces, captions = [], []
    colour = family_colour(view.page.model, view.page.model.families[0])
    for ring in view.model.rings():
        points = circle(ring.radius, (1, 0, 0), (0, 1, 0), (0, 0, ring.z))
        inside = bool(plane.holds(points).all())
        traces.append(
            line(plane.project(points), colour, 1.5 + inside, "solid" if inside else "2px,3px")
        )
        seen = plane.holds(points[0])
        captions.append(Caption("ring" if seen else "(ring)", plane.project(points[0]).tolist()))
    if traces and plane.up == "z":
        crossings = plane.project(_ring_crossings(view, plane)).tolist()
        traces.append(markers(crossings, colour, "diamond", 11, name="rings"))
    return traces, captions


def _stretch(direction: np.ndarray, window: Window) -> np.ndarray:
    """The two ends of the part of a line through the origin that is in the window, if any."""
    start, end = -np.inf, np.inf
    for step, low, high in zip(direction, window[::2], window[1::2], strict=True):
        if abs(step) > 1e-12:
            near, far = sorted((low / step, high / step))
            start, end = max(start, near), min(end, far)
        elif not low < 0 < high:
            return np.empty((0, 2))
    return np.outer([start, end], direction) if -np.inf < start < end else np.empty((0, 2))
