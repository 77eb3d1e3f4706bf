"""Maps of the reduced energy over one octant of directions γ, in stereographic projection."""

from typing import Any

import numpy as np

from libration_core import Attitude, Branch
from libration_core.arrays import Floats, floats

from ..explorer.figures.contours import Contours, colour_scale
from ..explorer.figures.grids import Straight, Window
from ..explorer.figures.marks import Caption, Mark, marks_layer
from ..explorer.figures.traces import INK, PAPER, Figure, area, bare_layout, joined, line, markers
from ..explorer.state.view import View

WINDOW = (-0.62, 0.62, -0.54, 0.70)
# Seen from outside along (1, 1, 1): across, up, and towards the eye.
_BASIS = np.array([[-1, 1, 0], [-1, -1, 2], [1, 1, 1]]) / np.sqrt([[2], [6], [3]])
_CORNER_NAMES = (("γ = e₁", (-0.45, -0.43)), ("γ = e₂", (0.45, -0.43)), ("γ = e₃", (0, 0.65)))


def project(gamma: Any) -> Floats:
    seen = floats(gamma) @ _BASIS.T
    return floats(seen[..., :2] / (1 + seen[..., 2:]))


def _directions(x: Floats, y: Floats) -> Floats:
    """The inverse of `project`, with the components of γ along the first axis."""
    square = x * x + y * y
    return floats(np.tensordot(_BASIS.T, [2 * x, 2 * y, 1 - square], axes=1) / (1 + square))


def _rim() -> Floats:
    angles = np.linspace(0, np.pi / 2, 25)
    arc = np.stack([np.cos(angles), np.sin(angles), 0 * angles], axis=1)
    return project(np.concatenate([np.roll(arc, shift, axis=1) for shift in range(3)]))


_RIM = _rim()


def energy_map(view: View, sheet: int, radius: float, window: Window, nodes: int) -> Figure:
    items: list[Attitude] = [item for item in view.equilibria if item.sheet == sheet]
    items.sort(key=lambda item: (item is view.selected, item.radius))
    marks = [Mark(item, project(item.gamma).tolist(), True) for item in items]
    near = np.clip(np.reshape(window, (2, 2)), _RIM.min(axis=0)[:, None], _RIM.max(axis=0)[:, None])
    grid = Straight().cover(
        tuple(near.ravel()) if np.ptp(near, axis=1).all() else window, [], nodes
    )
    gamma = _directions(grid.x, grid.y)
    energy = view.model._reduced_energy(gamma, sheet, radius)
    contours = Contours(grid, energy, window, among=(gamma >= 0).all(axis=0))
    bands = contours.even_levels()
    here = np.reshape(
        [item.gamma for item in items if abs(item.radius / radius - 1) < 1e-12], (-1, 3)
    )

    # The energy goes on by reflection beyond the octant, so a sheet of paper hides the rest.
    left, right, bottom, top = np.add(window, [-1, 1, -1, 1])
    outside = np.array([(left, bottom), (left, top), (right, top), (right, bottom), (left, bottom)])
    outside = np.where(outside < 0, np.minimum(outside, -1), np.maximum(outside, 1))
    field = [
        *contours.bands(bands),
        contours.through(view.model._reduced_energy(here.T, sheet, radius)),
        area(joined([outside, _RIM]), PAPER),
        line(_RIM, INK, 1),
    ]
    circles = [project(circle.gamma).tolist() for circle in view.model.circles()]
    captions = [Caption("circle", place) for place in circles]
    points, hits = marks_layer(view, marks, captions, window)
    plane = bare_layout(window)
    plane["annotations"] = [
        {"text": text, "x": x, "y": y, "showarrow": False} for text, (x, y) in _CORNER_NAMES
    ]
    return {
        "layout": plane,
        "layers": {"field": field, "marks": [markers(circles, INK, "circle-open", 14), *points]},
        "hits": hits,
        "scale": colour_scale("W", bands),
    }


def path(sheet: int, branch: Branch) -> Floats:
    """The parts of a branch that run on this sheet."""
    gamma = np.stack([branch.quantities[f"gamma{axis}"] for axis in (1, 2, 3)], axis=1)
    return np.where(branch.quantities["sheet"][:, None] == sheet, project(gamma), np.nan)
