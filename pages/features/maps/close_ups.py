"""Windows that show everything, or one thing together with its nearest neighbours."""

from dataclasses import dataclass

import numpy as np

from libration_core.arrays import Floats, floats
from libration_core.places import nearest, rest_places

from ...engine import widgets
from ...engine.drawing.grids import Window
from ...engine.drawing.traces import round_up
from ...engine.messages import Reply
from ...engine.page import AnyPage, Feature, Parts, Sight
from ...engine.view import View
from ..scenery import P, Plane, Scenery
from .panel import WINDOWS

_LEAST_WINDOW = 1.25
_FAR = 4  # a point this many times farther out than most does not set the window


def fitted_window(view: View[P], scenery: Scenery[P], plane: Plane) -> Window:
    centre = (2 * np.array(view.model.field.centre)).round() / 2
    offsets = abs(rest_places(view.model, view.equilibria) - centre)
    reaches = offsets.max(axis=1)
    body = abs(scenery.poles(view.model) - centre).max()
    usual = max(body, reaches.min(), np.median(offsets[:, :2].max(axis=1)))
    extent = max(1.15 * body, *reaches[reaches <= _FAR * usual])
    return _around(centre, round_up(max(_LEAST_WINDOW, 1.19 * extent)), plane)


def _around(centre: Floats, half: float, plane: Plane) -> Window:
    x, y = plane.project(centre).tolist()
    return x - half, x + half, y - half, y + half


@dataclass
class CloseUps(Feature[P]):
    scenery: Scenery[P]

    def parts(self, page: AnyPage) -> Parts:
        return {"menus": widgets.jump_menu("Zoom to", {}, "set", id="zoom-to")}

    def frame(self, view: View[P], sight: Sight, reply: Reply) -> None:
        masses = self.scenery.poles(view.model)
        everything = np.concatenate([rest_places(view.model, view.equilibria), masses])
        targets = {"Everything": (np.zeros(3), 1.2 * abs(everything).max())}
        for body in self.scenery.bodies(view.model):
            targets[body.name] = floats(body.position), 2 * nearest(body.position, everything)
        for point in view.equilibria:
            # Much closer than to the body it belongs to, a neighbour is about to merge with it.
            at = point.position
            targets[point.label] = at, min(1.5 * nearest(at, masses), 4 * nearest(at, everything))
        reply.menus["zoom-to"] = [(name, self._link(*target)) for name, target in targets.items()]

    def _link(self, centre: Floats, reach: float) -> str:
        half = round_up(reach)
        digits = 2 - int(np.floor(np.log10(half)))
        windows = (_around(centre, half, plane) for plane in self.scenery.planes)
        return "&".join(
            f"{option.key}={option.write(tuple(round(end, digits) for end in window))}"
            for option, window in zip(WINDOWS, windows, strict=False)
        )
