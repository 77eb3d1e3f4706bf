"""The Jacobi level that a map shows unless it is given one."""

from collections.abc import Sequence

import numpy as np

from ...arrays import Floats
from ...models.base import ParticleModel
from ...places import critical_levels, outermost_level
from ...results import Point, PointOfSolid
from ...text import roundest

_DEEP = 1.4  # times the level of the outermost point


def usual_level(model: ParticleModel, points: Sequence[Point]) -> float:
    """Return a round level between two of those of the equilibria."""
    outside = [point for point in points if not (isinstance(point, PointOfSolid) and point.inside)]
    levels = levels_of(model, outside or points)
    if points and not (len(model.field.singularities.strengths) or model.field.solid):
        # A smooth field has no deep wells to leave in reach, so all of its gates are shown open.
        return _between(levels[:1], gap=1)
    ceiling = _DEEP * abs(outermost_level(model, points))
    # Points deep in a body's well have levels that would put the whole map out of reach.
    usual = _between(levels)
    return usual if usual <= ceiling else _between(levels[levels <= ceiling])


def levels_of(model: ParticleModel, points: Sequence[Point]) -> Floats:
    """Return the critical levels, or ±1 where there are none, as for a lone negative mass."""
    levels = critical_levels(model, points)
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
