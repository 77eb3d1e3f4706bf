"""A map of the Jacobi integral in one plane."""

import numpy as np
from numpy.typing import ArrayLike

from libration_core import Branch, Orbit
from libration_core.arrays import Floats
from libration_core.magnified import jacobi_near
from libration_core.motion.orbits import stays_in_plane
from libration_core.places import ring_crossings

from ...engine.drawing.contours import Contours, colour_scale, even_levels
from ...engine.drawing.grids import FOR_LEVELS, Window, around, resolution_for
from ...engine.drawing.layouts import map_layout, widened
from ...engine.drawing.traces import INK, Trace, line
from ...engine.messages import Figure, Hit, Layer, LegendEntry, Pointer
from ...engine.page import P, Viewport
from ...engine.text import pretty, to_a_pixel
from ...engine.view import View
from ...interfaces.branches import Branches
from ...interfaces.maps import PlaneMap, out_of_reach
from ...interfaces.orbits import Settings, orbit_colour
from ...interfaces.scenery import Scenery, positions
from ...interfaces.windows import fitted_window
from ...state.at_bifurcation import double_points
from ...state.layers import is_drawn
from ...state.level import LEVEL, current_level
from ...state.orbits.starts import starts
from .backdrop import backdrop, cross_sections, globes, peeping
from .marks import Mark, double_marks, marks_layer

_PIXELS = 500  # across a map; a click is rounded to match
_PROJECTED = "Dotted orbits are projections, and may cross the shading."
_NOT_A_MIRROR = "Unmarked saddles are not equilibria: the force there leaves this plane."


class JacobiMap(PlaneMap[P]):
    click = "release a probe"

    def __init__(self, number: int, scenery: Scenery[P]):
        super().__init__(number)
        self.scenery, self.plane = scenery, scenery.planes[number]
        self.title, where = self.plane.title, f"{self.plane.normal} = 0"
        self.description = f"{self.title}: Jacobi integral, {where}"
        self.note = f"Jacobi integral, {where}"
        self.tab = self.plane.tab

    def fitted(self, view: View[P]) -> Window:
        return fitted_window(view, self.scenery, self.plane)

    def places(self, view: View[P]) -> Floats:
        return self.plane.project(
            np.reshape([point.position for point in view.equilibria], (-1, 3))
        )

    def figure(self, view: View[P], viewport: Viewport) -> Figure:
        model, plane, size = view.model, self.plane, viewport.panels[self]
        rests = np.vstack([*(point.position for point in view.equilibria), ring_crossings(model)])
        rests = rests[plane.holds(rests)]
        crowded = plane.project([*rests, *self.scenery.poles(model)]).tolist()

        own, cover = self.window(view), self.scenery.grid(model, plane).cover
        low, high = plane.place(own[::2]), plane.place(own[1::2])
        base, heights = jacobi_near(model, (low + high) / 2, (high - low) / 2)

        def jacobi(across: Floats, up: Floats) -> Floats:
            return heights(**{plane.across: across, plane.up: up, plane.normal: 0})

        window = widened(own, size)
        grid = cover(window, crowded, resolution_for(size, preview=viewport.preview))
        contours = Contours(grid, jacobi, window, preview=viewport.preview)
        layers = self._at_the_level(view, contours, base, window)
        if viewport.changed_setting == LEVEL.key:
            return Figure(layers)
        bands = []
        if is_drawn(view, "bands"):
            # The levels go by the link's own window, so that every screen has the same ones.
            bands = even_levels(jacobi(*cover(own, crowded, FOR_LEVELS).nodes_in(own)))
        through = heights(*rests.T) if is_drawn(view, "levels") else ()
        layers["field"], lines = contours.bands_and_lines("C", bands, through)
        layers["levels"] = [lines]
        layers["marks"], hits = self._marks(view, viewport, window, rests)
        frame = map_layout(plane.across, plane.up, window, size)
        return Figure(layers, frame, hits, colour_scale("C", bands, base))

    def _at_the_level(
        self, view: View[P], contours: Contours, base: float, window: Window
    ) -> dict[Layer, list[Trace]]:
        """Return the layers that depend on the Jacobi level. The contours count from `base`."""
        solids = [
            *globes(self.scenery.bodies(view), self.plane, window),
            *cross_sections(self.scenery.ellipsoids(view.model), self.plane, window),
        ]
        if not is_drawn(view, "forbidden"):
            return {"forbidden": [], "limits": solids}
        forbidden, contour = contours.below(current_level(view) - base)
        limits = [line(contour, INK, 1.5, name="zero velocity"), *solids]
        for key, start in starts(view).items():
            if self._keeps(view, start) and np.isfinite(constant := view.model.field.jacobi(start)):
                boundary, colour = contours.at(float(constant) - base), orbit_colour(key)
                entry = LegendEntry("thin", "limit of an orbit", colour)
                limits.append(line(boundary, colour, 1, name=f"boundary of {key}", key=[entry]))
        region = out_of_reach(forbidden, over_bands=is_drawn(view, "bands"))
        return {"forbidden": [region], "limits": limits}

    def _marks(
        self, view: View[P], viewport: Viewport, window: Window, rests: Floats
    ) -> tuple[list[Trace], list[Hit]]:
        model, plane = view.model, self.plane
        marks = [
            Mark(point, plane.project(point.position).tolist(), bool(plane.holds(point.position)))
            for point in view.equilibria
        ]
        behind, captions = backdrop(view, self.scenery, plane, window)
        spots = {d: [d.quantities[name] for name in "xyz"] for d in double_points(view, viewport)}
        placed = [(d, plane.project(at).tolist(), bool(plane.holds(at))) for d, at in spots.items()]
        placed = [each for each in placed if each[2] or is_drawn(view, "projections")]
        doubles, names = double_marks(model, placed)
        points, hits = marks_layer(view, marks, names + captions, window)
        if self.scenery.movable:
            points.insert(
                -1, peeping(self.scenery.bodies(view), plane, window, plane.project(rests))
            )
        return [*behind, doubles, *points], hits

    def footnote(self, view: View[P]) -> list[str]:
        if not all(self._keeps(view, start) for start in starts(view).values()):
            return [_PROJECTED]
        if view.model.field.is_mirror(self.plane.axis):
            return self.scenery.note(view, self.plane)
        return [_NOT_A_MIRROR] * (is_drawn(view, "bands") or is_drawn(view, "levels"))

    def read_out(self, view: View[P], pointer: Pointer) -> list[str]:
        if pointer.label:
            return []
        at = dict(zip((self.plane.across, self.plane.up), pointer.place, strict=True))
        place = ", ".join(f"{n} = {to_a_pixel(v, pointer.reach[0] / 5)}" for n, v in at.items())
        level = float(view.model.jacobi(*self.plane.place(pointer.place)))
        return [place, f"C = {pretty(level, 6)} at rest"] if np.isfinite(level) else [place]

    def paths(self, view: View[P], branches: Branches) -> list[Trace]:
        def in_plane(branch: Branch) -> Floats:
            inside = self.plane.holds(positions(branch))
            inside &= np.append(inside[1:], False) | np.append(False, inside[:-1])
            return np.where(inside[:, None], self.plane.project(positions(branch)), np.nan)

        return branches.traces(in_plane)

    def project(self, view: View[P], orbit: Orbit) -> tuple[Floats, bool]:
        return self.plane.project(orbit.states[:, :3]), self._keeps(view, orbit.states[0])

    def close_up(self, view: View[P], centre: Floats, reach: float) -> Settings:
        return {self.zooms[0]: around(self.plane.project(centre).tolist(), reach)}

    def position(self, view: View[P], place: tuple[float, float]) -> list[float]:
        left, right, *_ = self.window(view)
        digits = -int(np.floor(np.log10((right - left) / _PIXELS)))
        return [round(at, digits) for at in self.plane.place(place).tolist()]

    def _keeps(self, view: View[P], start: ArrayLike) -> bool:
        return stays_in_plane(view.model, start, self.plane.axis)
