"""The window that shows a particle model's bodies and equilibria."""

import statistics

import numpy as np

from libration_core import Equilibria, Point
from libration_core.places import rest_places

from ..engine.drawing.grids import Window, around
from ..engine.drawing.traces import round_up
from ..engine.jobs import noted
from ..engine.page import P
from ..engine.view import View
from .scenery import Plane, Scenery

_LEAST_WINDOW = 1.25
_SMALL = 0.4  # a system of a smaller extent has its own unit of length
_FAR = 4  # a point this many times farther out than most does not set the window


def fitted_window(view: View[P], scenery: Scenery[P], plane: Plane) -> Window:
    # A drag keeps the window of the state before, which would take a solve to find again.
    windows = noted(
        f"windows of {view.model}", lambda: _fitted(view.model, view.equilibria, scenery)
    )
    return windows[plane]


def _fitted(model: P, points: Equilibria[Point], scenery: Scenery[P]) -> dict[Plane, Window]:
    centre = (2 * np.array(model.field.centre)).round() / 2
    rests = rest_places(model, points)
    offsets = abs((rests if len(rests) else scenery.poles(model)) - centre)
    reaches = offsets.max(axis=1)
    body = abs(scenery.poles(model) - centre).max()
    usual = max(body, reaches.min(), statistics.median(offsets[:, :2].max(axis=1)))
    extent = max(1.15 * body, *reaches[reaches <= _FAR * usual])
    reach = round_up(max(_LEAST_WINDOW * (not 0 < extent < _SMALL), 1.19 * extent))
    return {plane: around(plane.project(centre).tolist(), reach) for plane in scenery.planes}
