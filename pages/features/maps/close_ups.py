"""Windows that show everything, or one thing together with its nearest neighbours."""

from dataclasses import dataclass

import numpy as np

from libration_core.arrays import floats
from libration_core.figures.bodies import geometry_of
from libration_core.places import nearest, rest_places

from ...engine import widgets
from ...engine.messages import Reply
from ...engine.page import AnyPage, Feature, P, Parts, Viewport
from ...engine.view import View
from ...interfaces.orbits import close_up_link
from ...interfaces.scenery import Scenery


@dataclass
class CloseUps(Feature[P]):
    scenery: Scenery[P]

    def parts(self, page: AnyPage) -> Parts:
        return {"more": widgets.jump_menu("Zoom to", {}, "set", id="zoom-to")}

    def rest(self, view: View[P], viewport: Viewport, reply: Reply) -> None:
        masses = geometry_of(view.model).poles()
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
            (name, close_up_link(view, viewport.page, *target)) for name, target in targets.items()
        ]
