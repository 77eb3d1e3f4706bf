"""A map of the Jacobi integral in one plane."""

import numpy as np
from numpy.typing import ArrayLike

from libration_core import Branch, Orbit
from libration_core.arrays import Floats
from libration_core.motion.orbits import jacobi_constant, stays_in_plane
from libration_core.places import ring_crossings

from ...engine.drawing.contours import Contours, colour_scale
from ...engine.drawing.grids import ROUGH, SHARP, Window
from ...engine.drawing.traces import INK, Trace, area, layout, line, plain_axis
from ...engine.messages import Figure
from ...engine.page import Sight
from ...engine.view import View
from ..diagram.branches import Branches
from ..orbits.starts import ShowsOrbits, orbit_colour, starts
from ..scenery import P, Scenery, positions
from .backdrop import backdrop
from .close_ups import fitted_window
from .level import current_level
from .marks import Mark, marks_layer
from .panel import Map

_HATCH = {"shape": "/", "size": 7, "solidity": 0.12, "fgcolor": "var(--hatch)", "fgopacity": 1}
_PIXELS = 500  # across a map; a click is rounded to match
_PROJECTED = "Dotted orbits are projections, and may cross the shading."
_NOT_A_MIRROR = "Unmarked saddles are not equilibria: the force there leaves this plane."


class JacobiMap(Map[P], ShowsOrbits[P]):
    clickable = True

    def __init__(self, number: int, scenery: Scenery[P]):
        super().__init__(number)
        self.scenery, self.plane = scenery, scenery.planes[number]
        self.title, self.note = self.plane.title, f"Jacobi integral, {self.plane.normal} = 0"

    def fitted(self, view: View[P]) -> Window:
        return fitted_window(view, self.scenery, self.plane)

    def figure(self, view: View[P], sight: Sight) -> Figure:
        model, plane, window = view.model, self.plane, self.window(view)
        rests = np.array([*(point.position for point in view.equilibria), *ring_crossings(model)])
        rests = rests[plane.holds(rests)]
        crowded = plane.project([*rests, *self.scenery.poles(model)]).tolist()
        nodes = ROUGH if sight.glance else SHARP
        grid = self.scenery.grid(model, plane).cover(window, crowded, nodes)
        place: dict[str, ArrayLike] = {plane.across: grid.x, plane.up: grid.y, plane.normal: 0.0}
        contours = Contours(grid, model.jacobi(**place), window)

        bands, level = contours.even_levels(), current_level(view)
        shade = "var(--out-of-reach)"
        hatch = _HATCH | {"bgcolor": shade}
        field = [
            *contours.bands(bands),
            area(contours.below(level), shade, fillpattern=hatch, name="out of reach"),
            contours.through(model.jacobi(*rests.T)),
            line(contours.lines([level]), INK, 1.5, name="zero velocity"),
        ]
        for key, start in starts(view).items():
            if self._keeps(view, start) and np.isfinite(own := jacobi_constant(model, start)):
                boundary = contours.lines([float(own)])
                field.append(line(boundary, orbit_colour(key), 1, name=f"boundary of {key}"))
        marks = [
            Mark(point, plane.project(point.position).tolist(), bool(plane.holds(point.position)))
            for point in view.equilibria
        ]
        behind, captions = backdrop(model, self.scenery, plane, window)
        points, hits = marks_layer(view, marks, captions, window)
        axes = plain_axis(plane.across, *window[:2]), plain_axis(plane.up, *window[2:])
        frame, scale = layout(*axes, square=True), colour_scale("C", bands)
        return Figure({"field": field, "marks": behind + points}, frame, hits, scale)

    def footnote(self, view: View[P]) -> list[str]:
        if not all(self._keeps(view, start) for start in starts(view).values()):
            return [_PROJECTED]
        mirror = view.model.field.is_mirror(self.plane.axis)
        return self.scenery.note(view.model, self.plane) if mirror else [_NOT_A_MIRROR]

    def paths(self, view: View[P], branches: Branches) -> list[Trace]:
        def in_plane(branch: Branch) -> Floats:
            inside = self.plane.holds(positions(branch))
            inside &= np.append(inside[1:], False) | np.append(False, inside[:-1])
            return np.where(inside[:, None], self.plane.project(positions(branch)), np.nan)

        return branches.traces(in_plane)

    def project(self, view: View[P], orbit: Orbit) -> tuple[Floats, bool]:
        return self.plane.project(orbit.states[:, :3]), self._keeps(view, orbit.states[0])

    def position(self, view: View[P], place: tuple[float, float]) -> list[float]:
        left, right, *_ = self.window(view)
        digits = -int(np.floor(np.log10((right - left) / _PIXELS)))
        at = dict(zip((self.plane.across, self.plane.up), place, strict=True))
        return [round(at.get(name, 0), digits) for name in "xyz"]

    def _keeps(self, view: View[P], start: ArrayLike) -> bool:
        return stays_in_plane(view.model, start, self.plane.axis)
