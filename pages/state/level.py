"""The Jacobi level C, and the value that it takes if a link gives none."""

import numpy as np

from libration_core.arrays import Floats
from libration_core.models.base import ParticleModel
from libration_core.places import critical_levels, outermost_level

from ..engine.options import Number
from ..engine.text import roundest, short
from ..engine.view import View
from .orbits.starts import starts

LEVEL = Number("C", "Jacobi level", -1e9, 1e9, default=None)
_DEEP = 1.4  # times the level of the outermost point
_View = View[ParticleModel]


def current_level(view: _View) -> float:
    """Return the user's level, or the newest orbit's, or one between two critical levels."""
    if (chosen := view[LEVEL]) is not None:
        return chosen
    levels = levels_of_equilibria(view)
    for start in reversed(starts(view).values()):
        if abs(level := float(view.model.field.jacobi(start))) < LEVEL.high:
            rounded, slack = float(short(level, 7)), abs(levels - level).max() / 500
            # Beside a tiny mass all levels agree to more digits than that.
            is_near = abs(rounded - level) <= slack
            return rounded if is_near else roundest(level, level - slack, level + slack)
    if view.equilibria and not len(view.model.field.singularities.strengths):
        # A smooth field has no deep wells to leave in reach, so all of its gates are shown open.
        return _between(levels[:1], gap=1)
    ceiling = _DEEP * abs(outermost_level(view.model, view.equilibria))
    # Points deep in a body's well have levels that would put the whole map out of reach.
    usual = _between(levels)
    return usual if usual <= ceiling else _between(levels[levels <= ceiling])


def levels_of_equilibria(view: _View) -> Floats:
    """Return the critical levels, or ±1 where there are none, as for a lone negative mass."""
    levels = critical_levels(view.model, view.equilibria)
    return levels if len(levels) else np.array([-1.0, 1.0])


def _between(levels: Floats, gap: int | None = None) -> float:
    """Return a round level in a gap between the slider's stops, by default two thirds up."""
    stops = slider_stops(levels)
    gap = gap or 2 + 2 * (len(stops) - 5) // 3
    low, high = float(stops[gap]), float(stops[gap + 1])
    middle, slack = (low + high) / 2, (high - low) / 50
    return roundest(middle, middle - slack, middle + slack)


def slider_stops(levels: Floats) -> Floats:
    """Return the levels that are spaced evenly on the slider, so that each gate gets room."""
    low, high = levels[0], levels[-1]
    far = max(high - low, 0.25 * max(abs(low), abs(high)), 1e-6)
    near = (high - low) / 4 or far / 4
    return np.array([low - far, low - near, *levels, high + near, high + far])
