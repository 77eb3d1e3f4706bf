"""Axes, bodies and rings of equilibria on a map, with their names."""

import math

import numpy as np

from ...arrays import Floats
from ...models.base import ParticleModel
from ...places import ring_crossings
from ..drawing.grids import Window
from ..drawing.labels import Label
from ..drawing.traces import INK, MUTED, LegendEntry, Trace, family_colour, joined, line, markers
from ..geometry import Body, Geometry, Plane, circle, rings, shape_traces
from .settings import MapSettings

_VISIBLE = 0.012  # of a map's side; a smaller body is hidden by its marker
_UNDER_A_MARKER = 0.032  # likewise
_CLOSE_UP = 1.5  # a map no larger than this many times a body is a close-up of it
_CENTRE, _SMALL = 4, 9  # pixels
_ROCK, _LIGHT = "var(--rock)", "var(--light)"
_GLOBE_KEY = [LegendEntry("circle", "body, to scale", _ROCK)]


def backdrop(
    geometry: Geometry[ParticleModel], bodies: list[Body], plane: Plane, settings: MapSettings
) -> tuple[list[Trace], list[Label]]:
    model, shapes, window = geometry.model, geometry.shapes(plane), settings.window
    places = [plane.project(body.position).tolist() for body in bodies]
    captions = [
        Label(body.name, place, "caption" if plane.holds(body.position) else "hint")
        for body, place in zip(bodies, places, strict=True)
    ]
    for outline in map(plane.project, sorted(geometry.cross_sections(plane), key=len)[-1:]):
        captions.append(Label("asteroid", outline[outline.sum(axis=1).argmin()].tolist()))
    for points, _, name in (shape for shape in shapes if shape.style == "inside"):
        spots = plane.project([points.T @ (1 - share, share) for share in (0.25, 0.85)])
        is_in_sight = ((window[::2] < spots) & (spots < window[1::2])).all(axis=1)
        captions += [Label(name, spot, "callout") for spot in spots[is_in_sight][:1].tolist()]
    axes = []
    guides = geometry.guides() if settings.shows("axes") else {}
    for name, direction in guides.items():
        stretch = _stretch(plane.project(direction), window)
        if plane.holds(direction) and len(stretch):
            axes.append(stretch)
            captions.append(Label(name, (stretch.T @ (0.04, 0.96)).tolist()))

    symbols = ["circle" if plane.holds(body.position) else "circle-open" for body in bodies]
    sizes = [_CENTRE if _cut(body, plane, window) else body.size for body in bodies]
    pushing = [k for k, body in enumerate(bodies) if body.share < 0]
    colours = list(map(_colour, bodies))
    key = [LegendEntry("circle", "negative mass", _LIGHT, pushing)] * bool(pushing)
    traces = [
        line(joined(axes), MUTED, 1, "8px,3px,2px,3px", name="axes"),
        *shape_traces(shapes, plane.project),
        markers(places, colours, symbols, sizes, name="bodies", key=key),
    ]
    colour = family_colour(model.families, model.families[0])
    for ring in rings(model):
        width, dash = (2.5, "solid") if plane.holds(ring).all() else (1.5, "2px,3px")
        key = [LegendEntry("solid" if dash == "solid" else "dotted", "ring of equilibria", colour)]
        traces.append(line(plane.project(ring), colour, width, dash, key=key))
        name = "ring" if plane.holds(ring[0]) else "(ring)"
        captions.insert(0, Label(name, plane.project(ring[0]).tolist()))
    if plane.normal == "y" and (crossings := plane.project(ring_crossings(model)).tolist()):
        key = [LegendEntry("diamond", "ring, in this plane", colour)]
        traces.append(markers(crossings, colour, "diamond", 11, name="rings", key=key))
    return traces, captions


def peeping(bodies: list[Body], plane: Plane, window: Window, points: Floats) -> Trace:
    """Return the small bodies that the markers of these points would hide, to go on top of them."""
    reach = _UNDER_A_MARKER * min(window[1] - window[0], window[3] - window[2])
    hidden = [
        body
        for body in bodies
        if plane.holds(body.position)
        and body.size < _SMALL
        and any(math.dist(plane.project(body.position), point) < reach for point in points)
    ]
    places = [plane.project(body.position).tolist() for body in hidden]
    colours, sizes = list(map(_colour, hidden)), [body.size for body in hidden]
    return markers(places, colours, "circle", sizes, name="hidden bodies")


def globes(bodies: list[Body], plane: Plane, window: Window) -> list[Trace]:
    """Return the bodies to scale, as far as they can be seen."""
    looks: Trace = {"fill": "toself", "fillcolor": _ROCK, "name": "globe", "key": _GLOBE_KEY}
    return [
        line(
            circle(cut, sides=360)[:, :2] + plane.project(body.position),
            INK,
            1,
            exact=True,
            **looks,
        )
        for body in bodies
        if (cut := _cut(body, plane, window))
    ]


def cross_sections(geometry: Geometry[ParticleModel], plane: Plane, window: Window) -> list[Trace]:
    """Return the bodies' cuts with the plane. In a close-up the field inside shows through."""
    if not (outlines := geometry.cross_sections(plane)):
        return []
    outline = plane.project(joined(outlines, 3)[:-1])
    size = (np.nanmax(outline, axis=0) - np.nanmin(outline, axis=0)).max()
    side = min(window[1] - window[0], window[3] - window[2])
    is_close = side <= (1 if geometry.has_surface() else _CLOSE_UP) * size
    looks: Trace = {"fill": "toself", "fillcolor": _ROCK, "opacity": 0.35 if is_close else 0.9}
    return [line(outline, INK, 1, name="section", **looks)]


def _colour(body: Body) -> str:
    return _LIGHT if body.share < 0 else INK


def _cut(body: Body, plane: Plane, window: Window) -> float:
    """Return the radius of the body's section, or 0 if that is not known or cannot be seen."""
    radius = math.sqrt(max((body.radius or 0) ** 2 - body.position[plane.axis] ** 2, 0))
    place, low, high = plane.project(body.position), window[::2], window[1::2]
    in_view = math.dist(place, place.clip(low, high)) < radius
    return radius * (in_view and radius > _VISIBLE * min(high[0] - low[0], high[1] - low[1]))


def _stretch(direction: Floats, window: Window) -> Floats:
    """The two ends of the part of a line through the origin that is in the window, if any."""
    start, end = -np.inf, np.inf
    for step, low, high in zip(direction, window[::2], window[1::2], strict=True):
        if abs(step) > 1e-12:
            near, far = sorted((low / step, high / step))
            start, end = max(start, near), min(end, far)
        elif not low < 0 < high:
            return np.empty((0, 2))
    return np.outer([start, end], direction) if -np.inf < start < end else np.empty((0, 2))
