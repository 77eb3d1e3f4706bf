"""The body, the equilibria and their paths in space, about the axis of rotation."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from libration_core import Branch
from libration_core.arrays import Floats, floats

from ..figures.space import space_figure
from ..figures.traces import (
    INK,
    MUTED,
    Figure,
    area,
    family_colour,
    halo,
    joined,
    line,
    markers,
    texts,
    verdict_symbol,
)
from ..state.view import View
from .geometry import circle

if TYPE_CHECKING:
    from .page import ParticlePage

_OUT_OF_SIGHT = 1e3


def scene(page: ParticlePage, view: View) -> Figure:
    model, points = view.model, view.equilibria
    centre = np.array(model.field.centre)
    reach = float(abs(np.array(page.windows(view)["map"])).max())
    flat = (1, 0, 0), (0, 1, 0)
    guides = {"rotation axis": (0, 0, 1)} if not page.guides(model) else dict(page.guides(model))
    axes = [np.outer([-0.8, 0.8], direction) * reach for direction in guides.values()]
    shapes = page.shapes(model, None)

    def styled(style: str) -> Floats:
        return joined((shape.points - centre for shape in shapes if shape.style == style), 3)

    rings = [circle(ring.radius, *flat, (0, 0, ring.z)) for ring in model.rings()]
    bodies = page.bodies(model)
    places = [(point.position - centre).tolist() for point in points]
    stems = [np.array([place, np.multiply(place, (1, 1, 0))]) for place in places]
    traces = [
        line(joined(axes, 3), MUTED, 1, "8px,3px,2px,3px"),
        line(joined([*stems, styled("outline")], 3), MUTED, 1, "2px,2px"),
        area(styled("filled"), "var(--separatrix)", opacity=0.4),
        line(styled("solid"), INK, 3),
        line(joined(rings, 3), family_colour(page.model, page.model.families[0]), 2),
        markers(
            [(b.position - centre).tolist() for b in bodies],
            INK,
            "circle",
            [b.size for b in bodies],
        ),
        halo(
            [place for place, point in zip(places, points, strict=True) if point is view.selected]
        ),
        markers(
            places,
            [family_colour(page.model, point.family) for point in points],
            [verdict_symbol(point) for point in points],
            11,
        ),
        texts(places, [point.label for point in points], "top right", INK, 700),
        # A second axis is named at its other end, where the two names cannot meet.
        texts(
            [ends[1 - k].tolist() for k, ends in enumerate(axes)],
            list(guides),
            ["top center", "bottom center"][: len(axes)],
            MUTED,
        ),
    ]
    figure = space_figure(view, traces, reach)
    figure["layers"]["field"] = [area(circle(0.95 * reach, *flat), "var(--band)")]
    return figure | {"spins": view["frame"] == "inertial"}


def path_in_space(view: View, branch: Branch) -> Floats:
    points = np.stack([branch.quantities[name] for name in "xyz"], axis=1) - view.model.field.centre
    return floats(np.where(abs(points).max(axis=1, keepdims=True) < _OUT_OF_SIGHT, points, np.nan))
