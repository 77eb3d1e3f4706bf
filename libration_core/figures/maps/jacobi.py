"""A map of the Jacobi integral in one plane."""

from collections.abc import Sequence

import numpy as np

from ...arrays import Floats
from ...continuation.branches import Branch
from ...magnified import jacobi_near
from ...models.base import ParticleModel
from ...places import ring_crossings
from ...results import Point
from ..drawing.contours import ColourScale, Contours, colour_scale, even_levels
from ..drawing.grids import FOR_LEVELS
from ..drawing.traces import INK, Layers, LegendEntry, Trace, area, line
from ..geometry import Body, Geometry, Plane, positions
from .backdrop import backdrop, cross_sections, globes, peeping
from .marks import Mark, double_marks, inside_marks, marks_layer
from .settings import MapSettings

_HATCH = {"shape": "/", "size": 9, "solidity": 0.08, "fgcolor": "var(--hatch)", "fgopacity": 1}


def out_of_reach(outline: Floats, *, over_bands: bool = True) -> Trace:
    """Return the hatched region. It is paler than the bands under it, or darker than bare paper."""
    shade = "var(--out-of-reach)" if over_bands else "var(--band)"
    pattern, key = _HATCH | {"bgcolor": shade}, [LegendEntry("hatch", "out of reach at C")]
    return area(outline, shade, name="out of reach", fillpattern=pattern, key=key)


class JacobiSlice:
    """The field in a plane. Its layers are drawn apart, since a drag of C changes only some."""

    def __init__(
        self,
        geometry: Geometry[ParticleModel],
        bodies: list[Body],
        points: Sequence[Point],
        plane: Plane,
        settings: MapSettings,
    ):
        self.geometry, self.bodies, self.points = geometry, bodies, points
        plane = geometry.slab(plane)
        self.model, self.plane, self.settings = geometry.model, plane, settings
        rests = np.vstack([*(point.position for point in points), ring_crossings(self.model)])
        self._rests = rests[plane.holds(rests)]
        self._crowded = plane.project([*self._rests, *geometry.poles()]).tolist()

        low, high = plane.place(settings.asked[::2]), plane.place(settings.asked[1::2])
        self._base, self._heights = jacobi_near(self.model, (low + high) / 2, (high - low) / 2)
        grid = geometry.grid(plane).cover(settings.window, self._crowded, settings.resolution)
        self._contours = Contours(grid, self._jacobi, settings.window, preview=settings.preview)

    def at_level(self, level: float) -> Layers:
        """Return the region out of reach at this C, its edge, and the solid bodies over both."""
        plane, window = self.plane, self.settings.window
        solids = [
            *globes(self.bodies, plane, window),
            *cross_sections(self.geometry, plane, window),
        ]
        if not self.settings.shows("forbidden"):
            return {"forbidden": [], "limits": solids}
        forbidden, contour = self._contours.below(level - self._base)
        return {
            "forbidden": [out_of_reach(forbidden, over_bands=self.settings.shows("bands"))],
            "limits": [line(contour, INK, 1.5, name="zero velocity"), *solids],
        }

    def limit(self, level: float, colour: str, name: str) -> Trace:
        """Return the curve that an orbit with this C cannot cross."""
        key = [LegendEntry("thin", "limit of an orbit", colour)]
        return line(self._contours.at(level - self._base), colour, 1, name=name, key=key)

    def field(self) -> tuple[Layers, ColourScale]:
        """Return the bands, and the lines at the levels of the equilibria."""
        asked, bands = self.settings.asked, []
        if self.settings.shows("bands"):
            grid = self.geometry.grid(self.plane).cover(asked, self._crowded, FOR_LEVELS)
            bands = even_levels(self._jacobi(*grid.nodes_in(asked)))
        through = self._heights(*self._rests.T) if self.settings.shows("levels") else ()
        fills, lines = self._contours.bands_and_lines("C", bands, through)
        return {"field": fills, "levels": [lines]}, colour_scale("C", bands, self._base)

    def marks(self, *, bodies_on_top: bool = False) -> list[Trace]:
        plane, settings, families = self.plane, self.settings, self.model.families
        marks = [
            Mark(point, plane.project(point.position).tolist(), bool(plane.holds(point.position)))
            for point in self.points
        ]
        behind, captions = backdrop(self.geometry, self.bodies, plane, settings)
        spots = {d: [d.quantities[name] for name in "xyz"] for d in settings.doubles}
        placed = [(d, plane.project(at).tolist(), bool(plane.holds(at))) for d, at in spots.items()]
        placed = [each for each in placed if each[2] or settings.shows("projections")]
        doubles, names = double_marks(families, placed)
        points = marks_layer(families, marks, names + captions, settings)
        if bodies_on_top:
            rests = plane.project(self._rests)
            points.insert(-1, peeping(self.bodies, plane, settings.window, rests))
        inside = [
            mark.place
            for mark, point in zip(marks, self.points, strict=True)
            if self.geometry.encloses(point) and (mark.in_plane or settings.shows("projections"))
        ]
        return [*behind, *[inside_marks(inside)] * self.geometry.has_surface(), doubles, *points]

    def _jacobi(self, across: Floats, up: Floats) -> Floats:
        plane = self.plane
        return self._heights(**{plane.across: across, plane.up: up, plane.normal: 0})


def path_in(plane: Plane, branch: Branch) -> Floats:
    """Return the part of a branch that lies in the plane, with NaN for the rest."""
    inside = plane.holds(positions(branch))
    inside &= np.append(inside[1:], False) | np.append(False, inside[:-1])
    return np.where(inside[:, None], plane.project(positions(branch)), np.nan)
