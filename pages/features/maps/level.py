"""The Jacobi level C: its automatic value and its slider."""

import numpy as np

from libration_core.arrays import Floats
from libration_core.models.base import ParticleModel
from libration_core.places import critical_levels, outermost_level

from ...engine import widgets
from ...engine.dials import SLIDER_STEPS, slid_to
from ...engine.messages import Edit, Reply, Slide
from ...engine.options import AnyOption, Number
from ...engine.page import AnyPage, Feature, Parts, Sight
from ...engine.text import exact, roundest, short
from ...engine.view import View
from ..orbits.starts import starts

LEVEL = Number("C", "Jacobi level", -1e9, 1e9, default=None)
_DEEP = 1.4  # times the level of the outermost point
_View = View[ParticleModel]


class Level(Feature[ParticleModel]):
    sliders = (LEVEL.key,)

    def options(self, page: AnyPage) -> list[AnyOption]:
        return [LEVEL]

    def parts(self, page: AnyPage) -> Parts:
        auto = widgets.setter("auto", {"C": ""}, "Let C follow the equilibria", "#auto-level.tool")
        return {"controls": widgets.slider(LEVEL.key, "Jacobi level C", auto)}

    def edit(self, page: AnyPage, view: _View, edit: Edit) -> _View | None:
        if not (isinstance(edit, Slide) and edit.key == LEVEL.key):
            return None
        stops = _stops(_levels(view))
        even = np.linspace(0, 1, len(stops))
        return view.set(LEVEL, slid_to(edit.position, lambda f: float(np.interp(f, even, stops))))

    def frame(self, view: _View, sight: Sight, reply: Reply) -> None:
        level, stops = current_level(view), _stops(_levels(view))
        positions = np.linspace(0, SLIDER_STEPS, len(stops))
        reply.fields[LEVEL.key] = exact(level)
        reply.sliders[LEVEL.key] = round(np.interp(level, stops, positions))
        reply.properties["auto-level"] = {"ariaPressed": view[LEVEL] is None}


def current_level(view: _View) -> float:
    """The level that the user set, or the newest orbit's, or one between two critical levels."""
    if (chosen := view[LEVEL]) is not None:
        return chosen
    levels = _levels(view)
    for start in reversed(starts(view).values()):
        if abs(level := float(view.model.field.jacobi(start))) < LEVEL.high:
            rounded, slack = float(short(level, 7)), abs(levels - level).max() / 500
            # Beside a tiny mass all levels agree to more digits than that.
            is_near = abs(rounded - level) <= slack
            return rounded if is_near else roundest(level, level - slack, level + slack)
    ceiling = _DEEP * abs(outermost_level(view.model, view.equilibria))
    # Points deep in a body's well have levels that would put the whole map out of reach.
    usual = _between(levels)
    return usual if usual <= ceiling else _between(levels[levels <= ceiling])


def _levels(view: _View) -> Floats:
    """A lone negative mass has no equilibria to go by."""
    levels = critical_levels(view.model, view.equilibria)
    return levels if len(levels) else np.array([-1.0, 1.0])


def _between(levels: Floats) -> float:
    stops = _stops(levels)
    gap = 2 + 2 * (len(stops) - 5) // 3
    low, high = float(stops[gap]), float(stops[gap + 1])
    middle, slack = (low + high) / 2, (high - low) / 50
    return roundest(middle, middle - slack, middle + slack)


def _stops(levels: Floats) -> Floats:
    """Levels spaced evenly on the slider: each gate gets room, however close their levels are."""
    low, high = levels[0], levels[-1]
    far = max(high - low, 0.25 * max(abs(low), abs(high)), 1e-6)
    near = (high - low) / 4 or far / 4
    return np.array([low - far, low - near, *levels, high + near, high + far])
