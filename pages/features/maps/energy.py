"""The panels of a satellite's reduced energy."""

from collections.abc import Callable
from functools import partial

import numpy as np

from libration_core.arrays import Floats, floats
from libration_core.figures.drawing.grids import Window
from libration_core.figures.drawing.traces import (
    Trace,
)
from libration_core.figures.maps.energy import WINDOW, directions, energy_map, path_on, project
from libration_core.figures.parameters.branches import Branches
from libration_core.models.satellite.body import SixMassBody, reduced_energy
from libration_core.text import pretty

from ...engine.graph_layouts import bare_layout
from ...engine.messages import Figure, Pointer
from ...engine.page import Sentences, Viewport, no_sentences
from ...engine.view import View
from ...interfaces.exports import FigureCode, Scripted, plot_call
from ...interfaces.maps import Map, hits_on
from ...state.layers import HIDE, hidden_layers

_View = View[SixMassBody]


class EnergyMap(Map[SixMassBody], Scripted[SixMassBody]):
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
        settings, radius = self.settings(view, viewport, bare=True), self.radius(view)
        layers, scale = energy_map(view.model, view.equilibria, self.sheet, radius, settings)
        return Figure(layers, bare_layout(settings.window), hits_on(view, layers["marks"]), scale)

    def figure_code(self, view: _View) -> list[FigureCode]:
        where, hide = f"sheet={self.sheet}", HIDE.write(hidden_layers(view))
        looks = {"radius": float(self.radius(view)), "window": view[self.zooms[0]], "hide": hide}
        return [FigureCode(self.name, [plot_call("model", where, **looks)], where)]

    def read_out(self, view: _View, pointer: Pointer) -> list[str]:
        gamma = directions(*floats(pointer.place)[:, None])
        if pointer.label or (gamma < 0).any():
            return []
        (energy,) = reduced_energy(view.model, gamma, self.sheet, self.radius(view))
        return [f"γ = ({', '.join(f'{g:.3f}' for g in gamma[:, 0])})", f"W = {pretty(energy)}"]

    def paths(self, view: _View, branches: Branches) -> list[Trace]:
        return branches.traces(partial(path_on, self.sheet))
