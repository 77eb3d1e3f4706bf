"""The panel of a map of the Jacobi integral."""

from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from libration_core import Orbit
from libration_core.arrays import Floats
from libration_core.figures.drawing.grids import Window, around
from libration_core.figures.drawing.traces import Trace
from libration_core.figures.maps.jacobi import JacobiSlice, path_in
from libration_core.figures.parameters.branches import Branches
from libration_core.motion.orbits import stays_in_plane
from libration_core.text import pretty

from ...engine.graph_layouts import Title, map_layout
from ...engine.messages import Figure, Pointer
from ...engine.page import P, Viewport
from ...engine.view import View
from ...interfaces.exports import FigureCode, Scripted, plot_call
from ...interfaces.maps import PlaneMap, hits_on
from ...interfaces.orbits import Settings, orbit_colour
from ...interfaces.scenery import Scenery, fitted_window
from ...state.layers import HIDE, hidden_layers, is_drawn
from ...state.level import LEVEL, current_level
from ...state.orbits.starts import starts
from ...state.radii import known_radii
from ...state.units import length, place_title

_PIXELS = 500  # across a map; a click is rounded to match
_PROJECTED = "Dotted orbits are projections, and may cross the shading."
_NOT_A_MIRROR = "Unmarked saddles are not equilibria: the force there leaves this plane."


class JacobiMap(PlaneMap[P], Scripted[P]):
    click = "release a probe"

    def __init__(self, number: int, scenery: Scenery[P]):
        super().__init__(number)
        self.scenery, self.plane = scenery, scenery.planes[number]
        self.title, where = self.plane.title, f"{self.plane.normal} = 0"
        self.description = f"{self.title}: Jacobi integral, {where}"
        self.note = f"Jacobi integral, {where}"
        self.tab = self.plane.tab

    def fitted(self, view: View[P]) -> Window:
        return fitted_window(view, self.plane)

    def places(self, view: View[P]) -> Floats:
        return self.plane.project(
            np.reshape([point.position for point in view.equilibria], (-1, 3))
        )

    def figure(self, view: View[P], viewport: Viewport) -> Figure:
        plane, settings = self.plane, self.settings(view, viewport)
        geometry, bodies = self.scenery.geometry(view), self.scenery.bodies(view)
        drawing = JacobiSlice(geometry, bodies, view.equilibria, plane, settings)
        layers = drawing.at_level(current_level(view))
        for key, start in starts(view).items() if settings.shows("forbidden") else ():
            if self._keeps(view, start) and np.isfinite(level := view.model.field.jacobi(start)):
                limit = drawing.limit(float(level), orbit_colour(key), f"boundary of {key}")
                layers["limits"].append(limit)
        if viewport.changed_setting == LEVEL.key:
            return Figure(layers)
        field, scale = drawing.field()
        marks = drawing.marks(bodies_on_top=self.scenery.movable)
        frame = map_layout(*self._titles(view), settings.window, settings.size)
        return Figure(layers | field | {"marks": marks}, frame, hits_on(view, marks), scale)

    def figure_code(self, view: View[P]) -> list[FigureCode]:
        where, level = f'plane="{self.plane.across}{self.plane.up}"', current_level(view)
        looks = {"hide": HIDE.write(hidden_layers(view)), "radii": known_radii(view)}
        call = plot_call("model", where, C=level, window=self.window(view), **looks)
        return [FigureCode(self.name, [call], where)]

    def footnote(self, view: View[P]) -> list[str]:
        if not all(self._keeps(view, start) for start in starts(view).values()):
            return [_PROJECTED]
        if (slab := self.scenery.geometry(view).slab(self.plane)) != self.plane:
            return [
                f"Points within {length(view, slab.thickness, 0)} of this plane count as in it."
            ]
        if view.model.field.is_mirror(self.plane.axis):
            return self.scenery.note(view, self.plane)
        return [_NOT_A_MIRROR] * (is_drawn(view, "bands") or is_drawn(view, "levels"))

    def read_out(self, view: View[P], pointer: Pointer) -> list[str]:
        if pointer.label:
            return []
        titled = zip(self._titles(view), pointer.place, strict=True)
        place = ", ".join(title.stated(at, pointer.reach[0] / 5) for title, at in titled)
        level = float(view.model.jacobi(*self.plane.place(pointer.place)))
        return [place, f"C = {pretty(level, 6)} at rest"] if np.isfinite(level) else [place]

    def paths(self, view: View[P], branches: Branches) -> list[Trace]:
        return branches.traces(partial(path_in, self.scenery.geometry(view).slab(self.plane)))

    def project(self, view: View[P], orbit: Orbit) -> tuple[Floats, bool]:
        return self.plane.project(orbit.states[:, :3]), self._keeps(view, orbit.states[0])

    def close_up(self, view: View[P], centre: Floats, reach: float) -> Settings:
        return {self.zooms[0]: around(self.plane.project(centre).tolist(), reach)}

    def position(self, view: View[P], place: tuple[float, float]) -> list[float]:
        left, right, *_ = self.window(view)
        digits = -int(np.floor(np.log10((right - left) / _PIXELS)))
        return [round(at, digits) for at in self.plane.place(place).tolist()]

    def _titles(self, view: View[P]) -> tuple[Title, Title]:
        return place_title(view, self.plane.across), place_title(view, self.plane.up)

    def _keeps(self, view: View[P], start: ArrayLike) -> bool:
        return stays_in_plane(view.model, start, self.plane.axis)
