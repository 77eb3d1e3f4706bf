"""Maps of the reduced energy over one octant of directions γ, in stereographic projection."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from libration_core import Branch
from libration_core.arrays import Floats, floats
from libration_core.models.satellite.body import SixMassBody, reduced_energy

from ...engine.drawing.contours import Contours, colour_scale, even_levels
from ...engine.drawing.grids import FOR_LEVELS, Straight, Window, resolution_for
from ...engine.drawing.labels import Label
from ...engine.drawing.layouts import bare_layout, widened
from ...engine.drawing.traces import INK, PAPER, Trace, area, joined, line, markers
from ...engine.messages import Figure, LegendEntry, Pointer
from ...engine.page import Sentences, Viewport, no_sentences
from ...engine.text import pretty
from ...engine.view import View
from ...interfaces.branches import Branches
from ...interfaces.maps import Map
from ...state.at_bifurcation import double_points
from ...state.layers import is_drawn
from ...state.selection import selected
from .marks import Mark, double_marks, marks_layer

_View = View[SixMassBody]
WINDOW = (-0.62, 0.62, -0.54, 0.70)
# Seen from outside along (1, 1, 1): across, up, and towards the eye.
_BASIS = np.array([[-1, 1, 0], [-1, -1, 2], [1, 1, 1]]) / np.sqrt([[2], [6], [3]])


def project(gamma: ArrayLike) -> Floats:
    seen = floats(gamma) @ _BASIS.T
    return floats(seen[..., :2] / (1 + seen[..., 2:]))


def _directions(x: Floats, y: Floats) -> Floats:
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
    gamma = _directions(*grid.nodes_in(window))
    inside = (gamma >= 0).all(axis=0)
    return gamma[:, inside] if inside.any() else _directions(grid.x, grid.y)


def _within_octant(window: Window) -> Window:
    near = np.clip(np.reshape(window, (2, 2)).T, _RIM.min(axis=0), _RIM.max(axis=0)).T
    return tuple(near.ravel()) if np.ptp(near, axis=1).all() else window


def _cover(window: Window) -> Trace:
    """The energy goes on by reflection beyond the octant, so a sheet of paper hides the rest."""
    left, right, bottom, top = np.add(window, [-1, 1, -1, 1])
    sheet = np.array([(left, bottom), (left, top), (right, top), (right, bottom), (left, bottom)])
    sheet = np.where(sheet < 0, np.minimum(sheet, -1), np.maximum(sheet, 1))
    return area(joined([sheet, _RIM]), PAPER)


class EnergyMap(Map[SixMassBody]):
    """One of the two sheets of the energy, at the radius that `radius` gives."""

    def __init__(
        self,
        sheet: int,
        radius: Callable[[_View], float] = lambda _: 1.0,
        footnote: Sentences[SixMassBody] = no_sentences,
    ):
        super().__init__(sheet)
        self.sheet, self.radius, self._footnote = sheet, radius, footnote
        self.tab = ("Lower sheet", "Upper sheet")[sheet]
        self.title = self.description = f"Energy, {self.tab.lower()}"

    def fitted(self, view: _View) -> Window:
        return WINDOW

    def places(self, view: _View) -> Floats:
        own = [item.gamma for item in view.equilibria if item.sheet == self.sheet]
        return project(np.reshape(own, (-1, 3)))

    def footnote(self, view: _View) -> list[str]:
        return self._footnote(view)

    def figure(self, view: _View, viewport: Viewport) -> Figure:
        sheet, radius, size = self.sheet, self.radius(view), viewport.panels[self]
        items = [item for item in view.equilibria if item.sheet == sheet]
        items.sort(key=lambda item: (item is selected(view), item.radius))
        marks = [Mark(item, project(item.gamma).tolist(), True) for item in items]

        own, bands = self.window(view), []
        if is_drawn(view, "bands"):
            # The levels go by the link's own window, so that every screen has the same ones.
            bands = even_levels(reduced_energy(view.model, _directions_in(own), sheet, radius))
        window, resolution = (
            widened(own, size, bare=True),
            resolution_for(size, preview=viewport.preview),
        )
        grid = Straight().cover(_within_octant(window), [], resolution)

        def energy(x: Floats, y: Floats) -> Floats:
            return reduced_energy(view.model, _directions(x, y), sheet, radius)

        contours = Contours(grid, energy, window, preview=viewport.preview)
        here = np.reshape([i.gamma for i in items if abs(i.radius / radius - 1) < 1e-12], (-1, 3))
        through = (
            reduced_energy(view.model, here.T, sheet, radius) if is_drawn(view, "levels") else ()
        )
        fills, lines = contours.bands_and_lines("W", bands, through)
        field = [*fills, lines, _cover(window), line(_RIM, INK, 1)]
        circles = [project(circle.gamma).tolist() for circle in view.model.circles()]
        captions = _CORNERS + [Label("circle", place) for place in circles]
        placed = [
            (double, project([double.quantities[f"gamma{k}"] for k in "123"]).tolist(), True)
            for double in double_points(view, viewport)
            if double.quantities["sheet"] == sheet
        ]
        doubles, names = double_marks(view.model, placed)
        points, hits = marks_layer(view, marks, names + captions, window)
        key = [LegendEntry("open", "circle of solutions", INK)]
        layers = [markers(circles, INK, "circle-open", 14, key=key), doubles, *points]
        scale = colour_scale("W", bands)
        return Figure({"field": field, "marks": layers}, bare_layout(window), hits, scale)

    def read_out(self, view: _View, pointer: Pointer) -> list[str]:
        gamma = _directions(*floats(pointer.place)[:, None])
        if pointer.label or (gamma < 0).any():
            return []
        (energy,) = reduced_energy(view.model, gamma, self.sheet, self.radius(view))
        return [f"γ = ({', '.join(f'{g:.3f}' for g in gamma[:, 0])})", f"W = {pretty(energy)}"]

    def paths(self, view: _View, branches: Branches) -> list[Trace]:
        def on_sheet(branch: Branch) -> Floats:
            gamma = np.stack([branch.quantities[f"gamma{axis}"] for axis in (1, 2, 3)], axis=1)
            here = branch.quantities["sheet"][:, None] == self.sheet
            return np.where(here, project(gamma), np.nan)

        return branches.traces(on_sheet)
