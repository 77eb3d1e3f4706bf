"""Maps of the reduced energy over one octant of directions γ, in stereographic projection."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from libration_core import Branch
from libration_core.arrays import Floats, floats
from libration_core.models.satellite.body import SixMassBody, reduced_energy

from ...engine.drawing.contours import Contours, colour_scale
from ...engine.drawing.grids import ROUGH, SHARP, Straight, Window
from ...engine.drawing.traces import INK, PAPER, Trace, area, bare_layout, joined, line, markers
from ...engine.messages import Figure
from ...engine.page import Sight
from ...engine.view import View
from ..diagram.branches import Branches
from ..selection import selected
from ..summary import Sentences, no_sentences
from .marks import Caption, Mark, marks_layer
from .panel import Map

_View = View[SixMassBody]
WINDOW = (-0.62, 0.62, -0.54, 0.70)
# Seen from outside along (1, 1, 1): across, up, and towards the eye.
_BASIS = np.array([[-1, 1, 0], [-1, -1, 2], [1, 1, 1]]) / np.sqrt([[2], [6], [3]])
_CORNER_NAMES = (("γ = e₁", (-0.45, -0.43)), ("γ = e₂", (0.45, -0.43)), ("γ = e₃", (0, 0.65)))


def project(gamma: ArrayLike) -> Floats:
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
        self.title = self.description = f"Energy, {('lower', 'upper')[sheet]} sheet"

    def fitted(self, view: _View) -> Window:
        return WINDOW

    def footnote(self, view: _View) -> list[str]:
        return self._footnote(view)

    def figure(self, view: _View, sight: Sight) -> Figure:
        sheet, radius, window = self.sheet, self.radius(view), self.window(view)
        items = [item for item in view.equilibria if item.sheet == sheet]
        items.sort(key=lambda item: (item is selected(view), item.radius))
        marks = [Mark(item, project(item.gamma).tolist(), True) for item in items]
        near = np.clip(
            np.reshape(window, (2, 2)), _RIM.min(axis=0)[:, None], _RIM.max(axis=0)[:, None]
        )
        covered = tuple(near.ravel()) if np.ptp(near, axis=1).all() else window
        grid = Straight().cover(covered, [], ROUGH if sight.glance else SHARP)
        gamma = _directions(grid.x, grid.y)
        energy = reduced_energy(view.model, gamma, sheet, radius)
        contours = Contours(grid, energy, window, among=(gamma >= 0).all(axis=0))
        bands = contours.even_levels()
        here = np.reshape([i.gamma for i in items if abs(i.radius / radius - 1) < 1e-12], (-1, 3))

        # The energy goes on by reflection beyond the octant, so a sheet of paper hides the rest.
        left, right, bottom, top = np.add(window, [-1, 1, -1, 1])
        outside = np.array(
            [(left, bottom), (left, top), (right, top), (right, bottom), (left, bottom)]
        )
        outside = np.where(outside < 0, np.minimum(outside, -1), np.maximum(outside, 1))
        field = [
            *contours.bands(bands),
            contours.through(reduced_energy(view.model, here.T, sheet, radius)),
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
        points.insert(0, markers(circles, INK, "circle-open", 14))
        return Figure({"field": field, "marks": points}, plane, hits, colour_scale("W", bands))

    def paths(self, view: _View, branches: Branches) -> list[Trace]:
        def on_sheet(branch: Branch) -> Floats:
            gamma = np.stack([branch.quantities[f"gamma{axis}"] for axis in (1, 2, 3)], axis=1)
            here = branch.quantities["sheet"][:, None] == self.sheet
            return np.where(here, project(gamma), np.nan)

        return branches.traces(on_sheet)
