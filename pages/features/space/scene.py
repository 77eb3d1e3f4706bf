"""The body, the equilibria and their paths in space, about the axis of rotation."""

from dataclasses import dataclass

import numpy as np
from htpy import Node

from libration_core import Branch, Orbit
from libration_core.arrays import Floats, floats
from libration_core.motion.orbits import about_the_axis

from ...engine import widgets
from ...engine.drawing import traces
from ...engine.drawing.labels import Label, labels
from ...engine.drawing.traces import INK, MUTED, Trace, area, joined, line
from ...engine.messages import Figure, Meaning
from ...engine.page import AnyPage, Sight
from ...engine.view import View
from ..diagram.branches import Branches, ShowsPaths
from ..maps.close_ups import fitted_window
from ..maps.panel import WINDOWS
from ..orbits.starts import FRAME, ShowsOrbits
from ..scenery import BODY_KEY, P, Scenery, circle, positions, rings, shape_traces
from ..selection import selected
from .panel import Drawing

_OUT_OF_SIGHT = 1e3


@dataclass(eq=False)
class Space(Drawing[P], ShowsPaths[P], ShowsOrbits[P]):
    scenery: Scenery[P]

    title, tab, row = "In space", "3-D", "spare"

    def menus(self, page: AnyPage) -> Node:
        return [
            widgets.menu(FRAME),
            widgets.action("Pause", "pause", "Pause", aria_pressed="false"),
        ]

    def figure(self, view: View[P], sight: Sight) -> Figure:
        model, scenery, centre = view.model, self.scenery, np.array(view.model.field.centre)
        reach = max(map(abs, view[WINDOWS[0]] or fitted_window(view, scenery, scenery.planes[0])))
        guides = scenery.guides(model) or {"rotation axis": (0, 0, 1)}
        axes = [np.outer([-0.8, 0.8], floats(direction)) * reach for direction in guides.values()]
        shapes, bodies = scenery.shapes(model, None), scenery.bodies(model)

        places = {point: (point.position - centre).tolist() for point in view.equilibria}
        stems = [np.array([place, np.multiply(place, (1, 1, 0))]) for place in places.values()]
        masses = [(body.position - centre).tolist() for body in bodies]
        names = [Label(point.label, place, "name") for point, place in places.items()]
        names += [Label(name, axis[1]) for name, axis in zip(guides, axes, strict=True)]
        colour = traces.family_colour(model, model.families[0])
        marks = [
            line(joined(axes, 3), MUTED, 1, "8px,3px,2px,3px"),
            line(joined(stems, 3), MUTED, 1, "2px,2px"),
            *shape_traces(shapes, lambda points: points - centre),
            line(joined(rings(model), 3), colour, 2, key=[Meaning("solid", "ring", colour)]),
            traces.markers(masses, INK, "circle", [body.size for body in bodies], key=BODY_KEY),
            traces.halo([place for point, place in places.items() if point is selected(view)]),
            traces.dots(model, places.items(), 11),
            labels(names),
        ]
        floor = area(circle(0.95 * reach), "var(--band)", key=[Meaning("floor", "plane z = 0")])
        return Figure({"field": [floor], "marks": marks}, self.layout(view, sight, reach))

    def paths(self, view: View[P], branches: Branches) -> list[Trace]:
        def in_sight(branch: Branch) -> Floats:
            points = positions(branch) - view.model.field.centre
            return np.where(abs(points).max(axis=1, keepdims=True) < _OUT_OF_SIGHT, points, np.nan)

        return branches.traces(in_sight)

    def project(self, view: View[P], orbit: Orbit) -> tuple[Floats, bool]:
        return about_the_axis(view.model, orbit, inertial=view[FRAME] == "inertial"), True
