"""Windows that show everything, or one thing together with its nearest neighbours."""

import statistics
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from libration_core import Equilibria, Point
from libration_core.arrays import Floats, floats
from libration_core.places import nearest, rest_places

from ...engine import widgets
from ...engine.drawing.grids import Window, around
from ...engine.drawing.traces import round_up
from ...engine.messages import Reply
from ...engine.page import AnyPage, Feature, Parts, Sight
from ...engine.view import View
from ..orbits.starts import close_up_link
from ..scenery import P, Plane, Scenery

_LEAST_WINDOW = 1.25
_SMALL = 0.4  # a system of a smaller extent has its own unit of length
_FAR = 4  # a point this many times farther out than most does not set the window


def fitted_window(view: View[P], scenery: Scenery[P], plane: Plane) -> Window:
    centre, reach = _fitted(view.model, view.equilibria, scenery)
    return around(plane.project(centre).tolist(), reach)


@lru_cache(maxsize=512)  # every map asks, for the state before an edit and the one after
def _fitted(model: P, points: Equilibria[Point], scenery: Scenery[P]) -> tuple[Floats, float]:
    centre = (2 * np.array(model.field.centre)).round() / 2
    rests = rest_places(model, points)
    offsets = abs((rests if len(rests) else scenery.poles(model)) - centre)
    reaches = offsets.max(axis=1)
    body = abs(scenery.poles(model) - centre).max()
    usual = max(body, reaches.min(), statistics.median(offsets[:, :2].max(axis=1)))
    extent = max(1.15 * body, *reaches[reaches <= _FAR * usual])
    return centre, round_up(max(_LEAST_WINDOW * (not 0 < extent < _SMALL), 1.19 * extent))


@dataclass
class CloseUps(Feature[P]):
    scenery: Scenery[P]

    def parts(self, page: AnyPage) -> Parts:
        return {"menus": widgets.jump_menu("Zoom to", {}, "set", id="zoom-to")}

    def rest(self, view: View[P], sight: Sight, reply: Reply) -> None:
        masses = self.scenery.poles(view.model)
        everything = np.concatenate([rest_places(view.model, view.equilibria), masses])
        targets = {"Everything": (np.zeros(3), 1.2 * abs(everything).max())}
        for body in self.scenery.bodies(view):
            targets[body.name] = floats(body.position), 2 * nearest(body.position, everything)
            if body.radius:
                targets[f"{body.name}, to scale"] = floats(body.position), 3 * body.radius
        for point in view.equilibria:
            # Much closer than to the body it belongs to, a neighbour is about to merge with it.
            at = point.position
            targets[point.label] = at, min(1.5 * nearest(at, masses), 4 * nearest(at, everything))
        reply.menus["zoom-to"] = [
            (name, close_up_link(view, sight.page, *target)) for name, target in targets.items()
        ]
