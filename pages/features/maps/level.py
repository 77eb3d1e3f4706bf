"""The slider of the Jacobi level C."""

import numpy as np
from htpy import span

from libration_core.figures.maps.levels import slider_stops
from libration_core.models.base import ParticleModel
from libration_core.text import exact

from ...engine import widgets
from ...engine.controls import SLIDER_STEPS, slid_to
from ...engine.messages import Edit, Reply, Slide
from ...engine.options import AnyOption
from ...engine.page import AnyPage, Feature, Parts, Viewport
from ...engine.view import View
from ...state.level import LEVEL, current_level, levels_of_equilibria

_View = View[ParticleModel]


class Level(Feature[ParticleModel]):
    sliders = (LEVEL.key,)

    def options(self, page: AnyPage) -> list[AnyOption]:
        return [LEVEL]

    def parts(self, page: AnyPage) -> Parts:
        name = "Let C follow the equilibria"
        auto = span("#auto-level", hidden=True)[widgets.setter("auto", {"C": ""}, name)]
        return {"controls": widgets.slider(LEVEL.key, "Jacobi level C", auto)}

    def edit(self, page: AnyPage, view: _View, edit: Edit) -> _View | None:
        if not (isinstance(edit, Slide) and edit.key == LEVEL.key):
            return None
        stops = slider_stops(levels_of_equilibria(view))
        even = np.linspace(0, 1, len(stops))
        return view.set(LEVEL, slid_to(edit.position, lambda f: float(np.interp(f, even, stops))))

    def frame(self, view: _View, viewport: Viewport, reply: Reply) -> None:
        level, stops = current_level(view), slider_stops(levels_of_equilibria(view))
        positions = np.linspace(0, SLIDER_STEPS, len(stops))
        reply.fields[LEVEL.key] = exact(level)
        reply.sliders[LEVEL.key] = round(np.interp(level, stops, positions))
        reply.properties["auto-level"] = {"hidden": view[LEVEL] is None}
