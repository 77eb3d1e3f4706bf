"""Maps of a satellite's reduced energy over one octant of directions γ, seen stereographically."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import Floats, floats
from ...continuation.branches import Branch
from ...models.satellite.body import SixMassBody, reduced_energy
from ...models.satellite.results import Attitude
from ..drawing.contours import ColourScale, Contours, colour_scale, even_levels
from ..drawing.grids import FOR_LEVELS, Straight, Window
from ..drawing.labels import Label
from ..drawing.traces import INK, PAPER, Layers, LegendEntry, Trace, area, joined, line, markers
from .marks import Mark, double_marks, marks_layer
from .settings import MapSettings

WINDOW = (-0.62, 0.62, -0.54, 0.70)
# Seen from outside along (1, 1, 1): across, up, and towards the eye.
_BASIS = np.array([[-1, 1, 0], [-1, -1, 2], [1, 1, 1]]) / np.sqrt([[2], [6], [3]])


def project(gamma: ArrayLike) -> Floats:
    seen = floats(gamma) @ _BASIS.T
    return floats(seen[..., :2] / (1 + seen[..., 2:]))


def directions(x: Floats, y: Floats) -> Floats:
    """Return the inverse of `project`, with the components of γ along the first axis."""
    square = x * x + y * y
    return floats(np.tensordot(_BASIS.T, [2 * x, 2 * y, 1 - square], axes=1) / (1 + square))


def _rim() -> Floats:
    angles = np.linspace(0, np.pi / 2, 25)
    arc = np.stack([np.cos(angles), np.sin(angles), 0 * angles], axis=1)
    return project(np.concatenate([np.roll(arc, shift, axis=1) for shift in range(3)]))


_RIM = _rim()
_CORNERS = [
    Label("γ = e₁", (-0.45, -0.38)),
    Label("γ = e₂", (0.45, -0.38)),
    Label("γ = e₃", (0, 0.7)),
]


def _directions_in(window: Window) -> Floats:
    """Return those of a grid's directions that are in sight, or all of them if none is."""
    grid = Straight().cover(_within_octant(window), [], FOR_LEVELS)
    gamma = directions(*grid.nodes_in(window))
    inside = (gamma >= 0).all(axis=0)
    return gamma[:, inside] if inside.any() else directions(grid.x, grid.y)


def _within_octant(window: Window) -> Window:
    near = np.clip(np.reshape(window, (2, 2)).T, _RIM.min(axis=0), _RIM.max(axis=0)).T
    return tuple(near.ravel()) if np.ptp(near, axis=1).all() else window


def _cover(window: Window) -> Trace:
    """The energy goes on by reflection beyond the octant, so a sheet of paper hides the rest."""
    left, right, bottom, top = np.add(window, [-1, 1, -1, 1])
    sheet = np.array([(left, bottom), (left, top), (right, top), (right, bottom), (left, bottom)])
    sheet = np.where(sheet < 0, np.minimum(sheet, -1), np.maximum(sheet, 1))
    return area(joined([sheet, _RIM]), PAPER)


def usual_radius(model: SixMassBody, item: Attitude | None) -> float:
    """Return the radius of an attitude, or else that of a circle of solutions, or any."""
    solution = item or next(iter(model.circles()), None)
    return solution.radius if solution else 1.5


def energy_map(
    model: SixMassBody, found: Sequence[Attitude], sheet: int, radius: float, settings: MapSettings
) -> tuple[Layers, ColourScale]:
    """Return one of the two sheets of the energy at a radius, with the attitudes on that sheet."""
    items = [item for item in found if item.sheet == sheet]
    items.sort(key=lambda item: (item.label == settings.selected, item.radius))

    def energy(gamma: Floats) -> Floats:
        return reduced_energy(model, gamma, sheet, radius)

    window = settings.window
    grid = Straight().cover(_within_octant(window), [], settings.resolution)
    contours = Contours(
        grid, lambda x, y: energy(directions(x, y)), window, preview=settings.preview
    )
    bands = even_levels(energy(_directions_in(settings.asked))) if settings.shows("bands") else []
    here = np.reshape([i.gamma for i in items if abs(i.radius / radius - 1) < 1e-12], (-1, 3))
    through = energy(here.T) if settings.shows("levels") else ()
    fills, lines = contours.bands_and_lines("W", bands, through)
    field = [*fills, lines, _cover(window), line(_RIM, INK, 1)]
    return {"field": field, "marks": _marks(model, items, sheet, settings)}, colour_scale(
        "W", bands
    )


def _marks(
    model: SixMassBody, items: Sequence[Attitude], sheet: int, settings: MapSettings
) -> list[Trace]:
    marks = [Mark(item, project(item.gamma).tolist(), True) for item in items]
    circles = [project(circle.gamma).tolist() for circle in model.circles()]
    captions = _CORNERS + [Label("circle", place) for place in circles]
    placed = [
        (double, project([double.quantities[f"gamma{k}"] for k in "123"]).tolist(), True)
        for double in settings.doubles
        if double.quantities["sheet"] == sheet
    ]
    doubles, names = double_marks(model.families, placed)
    points = marks_layer(model.families, marks, names + captions, settings)
    key = [LegendEntry("open", "circle of solutions", INK)]
    return [markers(circles, INK, "circle-open", 14, key=key), doubles, *points]


def path_on(sheet: int, branch: Branch) -> Floats:
    """Return the part of a branch that lies on a sheet, with NaN for the rest."""
    gamma = np.stack([branch.quantities[f"gamma{axis}"] for axis in (1, 2, 3)], axis=1)
    return np.where(branch.quantities["sheet"][:, None] == sheet, project(gamma), np.nan)
