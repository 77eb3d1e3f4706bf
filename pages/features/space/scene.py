"""The body, the equilibria and their paths in space, about the axis of rotation."""

import math
from dataclasses import dataclass

import numpy as np
from htpy import Node

from libration_core import Branch, Orbit
from libration_core.arrays import Floats, floats
from libration_core.figures.bodies import geometry_of
from libration_core.figures.drawing import traces
from libration_core.figures.drawing.grids import around
from libration_core.figures.drawing.labels import Label, labels
from libration_core.figures.drawing.solids import ellipsoid, polyhedron, segments
from libration_core.figures.drawing.traces import INK, MUTED, LegendEntry, Trace, area, joined, line
from libration_core.figures.geometry import circle, positions, rings, shape_traces
from libration_core.figures.parameters.branches import Branches
from libration_core.motion.orbits import about_the_axis
from libration_core.places import nearest, rest_places
from libration_core.text import roundest

from ...engine import widgets
from ...engine.messages import Figure
from ...engine.page import AnyPage, P, Viewport
from ...engine.view import View
from ...interfaces.branches import ShowsPaths
from ...interfaces.exports import FigureCode, Scripted, plot_call
from ...interfaces.maps import WINDOWS
from ...interfaces.orbits import Settings, ShowsOrbits
from ...interfaces.scenery import Scenery, fitted_window
from ...state.at_bifurcation import symbols_of
from ...state.layers import is_drawn
from ...state.orbits.starts import FRAME
from ...state.selection import selected
from ...state.units import length, units_of
from .panel import FOCUS, WINDOW, Drawing

_OUT_OF_SIGHT = 1e3
_BALL = 0.24  # the radius that the whole mass is drawn with


@dataclass(eq=False)
class Space(Drawing[P], ShowsPaths[P], ShowsOrbits[P], Scripted[P]):
    scenery: Scenery[P]

    title, tab = "In space", "3-D"

    def menus(self, page: AnyPage) -> Node:
        return [
            widgets.menu(FRAME),
            widgets.action("Pause", "pause", "Pause", aria_pressed="false"),
        ]

    def figure(self, view: View[P], viewport: Viewport) -> Figure:
        model, geometry, centre = (
            view.model,
            self.scenery.geometry(view),
            np.array(view.model.field.centre),
        )
        reach = self._reach(view)
        guides = geometry.guides() if is_drawn(view, "axes") else {}
        guides = guides or {"rotation axis": (0, 0, 1)}
        axes = [np.outer([-0.8, 0.8], floats(direction)) * reach for direction in guides.values()]
        across = 0.95 * reach * np.eye(3)[:2]

        places = {point: (point.position - centre).tolist() for point in view.equilibria}
        feet = [np.multiply(place, (1, 1, 0)).tolist() for place in places.values()]
        stems = [pair for pair in zip(places.values(), feet, strict=True) if pair[0][2]]
        names = [Label(point.label, place, "name") for point, place in places.items()]
        names += [Label(name, end) for name, end in zip("xy", across, strict=True)]
        names += [
            Label(name + " (z)" * (not axis[1, :2].any()), axis[1])
            for name, axis in zip(guides, axes, strict=True)
        ]
        colour = traces.family_colour(model.families, model.families[0])
        marks = [
            line(segments([(0 * end, end) for end in across]), MUTED, 1),
            line(segments(axes), MUTED, 1, "8px,3px,2px,3px"),
            line(segments(stems), MUTED, 1, "2px,2px"),
            *shape_traces(geometry.shapes(None), lambda points: points - centre),
            *(
                line(ring, colour, 2, key=[LegendEntry("solid", "ring", colour)])
                for ring in rings(model)
            ),
            traces.halo([place for point, place in places.items() if point is selected(view)]),
            traces.dots(model.families, places.items(), 11, symbols_of(view, places), reach=reach),
            labels(names),
        ]
        field = [
            *_floor(reach, _ring_spacing(view, reach), [foot for _, foot in stems]),
            *self._bodies(view),
        ]
        return Figure({"field": field, "marks": marks}, self.layout(view, viewport, reach))

    def figure_code(self, view: View[P]) -> list[FigureCode]:
        where = 'plane="xyz"'
        return [FigureCode(self.name, [plot_call("model", where)], where, is_solid=True)]

    def footnote(self, view: View[P]) -> list[str]:
        spacing, frame = (
            length(view, _ring_spacing(view, self._reach(view))),
            view[FRAME].capitalize(),
        )
        return [
            f"{frame} frame. The floor's rings are {spacing} apart. What a body hides is faint."
        ]

    def close_up(self, view: View[P], centre: Floats, reach: float) -> Settings:
        if view[FRAME] == "inertial":  # where the place itself goes round
            return {FOCUS: (), WINDOW: ()}
        focus = (centre - view.model.field.centre).tolist()
        rounded = tuple(roundest(at, at - reach / 100, at + reach / 100) for at in focus)
        return {FOCUS: rounded, WINDOW: around((0, 0), reach)}

    def _reach(self, view: View[P]) -> float:
        """Reach as far as the first map sees, but never less than the bodies."""
        window = view[WINDOWS[0]] or fitted_window(view, self.scenery.planes[0])
        return max(*map(abs, window), 1.15 * abs(geometry_of(view.model).poles()).max())

    def _bodies(self, view: View[P]) -> list[Trace]:
        """Balls over markers. One whose size is not known stops short of every equilibrium."""
        model, centre = view.model, np.array(view.model.field.centre)
        bodies, rests = self.scenery.bodies(view), rest_places(model, view.equilibria)
        places, geometry = (
            [(b.position - centre).tolist() for b in bodies],
            self.scenery.geometry(view),
        )
        radii = [
            min(_BALL * np.cbrt(abs(share)), 0.7 * nearest(at, rests)) if radius is None else radius
            for _, at, share, radius in bodies
        ]
        return [
            traces.markers(places, INK, "circle", 7, key=[LegendEntry("circle", "body", INK)]),
            *(ellipsoid(at, radius * np.eye(3)) for at, radius in zip(places, radii, strict=True)),
            *(ellipsoid(at - centre, semi_axes) for at, semi_axes in geometry.ellipsoids()),
            *map(polyhedron, geometry.meshes()),
        ]

    def paths(self, view: View[P], branches: Branches) -> list[Trace]:
        def in_sight(branch: Branch) -> Floats:
            points = positions(branch) - view.model.field.centre
            is_near = (
                abs(points).max(axis=1, keepdims=True) < _OUT_OF_SIGHT * view.model.field.length
            )
            return np.where(is_near, points, np.nan)

        return branches.traces(in_sight)

    def project(self, view: View[P], orbit: Orbit) -> tuple[Floats, bool]:
        return about_the_axis(view.model, orbit, inertial=view[FRAME] == "inertial"), True


def _floor(reach: float, spacing: float, shadows: list[list[float]]) -> list[Trace]:
    grid = joined(map(circle, np.arange(spacing, 0.95 * reach, spacing)), 3)
    return [
        area(circle(0.95 * reach), "var(--band)", key=[LegendEntry("floor", "plane z = 0")]),
        line(grid, MUTED, 1, opacity=0.25),
        traces.markers(shadows, MUTED, "circle", 5, opacity=0.6),
    ]


def _ring_spacing(view: View[P], reach: float) -> float:
    """Return a distance that is round in km, if the view has units."""
    most = reach / 2 * (unit := units.length if (units := units_of(view)) else 1)
    decade = 10 ** math.floor(math.log10(most))
    return float(decade * max(step for step in (1, 2, 5) if step * decade <= most)) / unit
