"""The Jacobi level C: its automatic value and its slider."""

import numpy as np

from libration_core.arrays import Floats

from ..state.dials import SLIDER_STEPS, slid_to
from ..state.view import View
from ..text import roundest, short
from .launching import level_of, starts


def critical_levels(view: View) -> Floats:
    """The distinct values of C at the equilibria and rings, ascending."""
    levels = [point.jacobi for point in view.equilibria]
    levels += [float(view.model.jacobi(ring.radius, 0, ring.z)) for ring in view.model.rings()]
    return np.unique([float(f"{level:.14g}") for level in levels])


def current_level(view: View) -> float:
    """The level that the user set, or the newest orbit's, or one between two critical levels."""
    if view["C"] is not None:
        return float(view["C"])
    for start in reversed(starts(view).values()):
        if abs(level := level_of(view, start)) < 1e9:
            return float(short(level, 7))
    stops = _stops(view)
    gap = 2 + 2 * (len(stops) - 5) // 3
    low, high = float(stops[gap]), float(stops[gap + 1])
    middle, slack = (low + high) / 2, (high - low) / 50
    return roundest(middle, middle - slack, middle + slack)


def level_at(view: View, position: float) -> float:
    stops = _stops(view)
    return slid_to(position, lambda f: float(np.interp(f, np.linspace(0, 1, len(stops)), stops)))


def level_position(view: View) -> int:
    stops = _stops(view)
    return round(np.interp(current_level(view), stops, np.linspace(0, SLIDER_STEPS, len(stops))))


def _stops(view: View) -> Floats:
    """Levels spaced evenly on the slider: each gate gets room, however close their levels are."""
    levels = critical_levels(view)
    low, high = levels[0], levels[-1]
    far = max(high - low, 0.25 * max(abs(low), abs(high)), 1e-6)
    near = (high - low) / 4 or far / 4
    return np.array([low - far, low - near, *levels, high + near, high + far])
