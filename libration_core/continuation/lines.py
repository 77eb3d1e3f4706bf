"""Where to solve along the parameter of a diagram."""

from collections.abc import Sequence
from itertools import pairwise, product

import numpy as np

from ..arrays import Floats, floats
from ..models.base import Model, Wall
from .arcs import Leg
from .space import Space, Station

PIXEL = 1 / 500
"""Of a span."""
LOCATED = 1e-9
"""The relative width of an interval in which a change has been located."""
NEAR_ZERO = 1e-12
"""The same in absolute terms, for a change at the value 0."""

_ASKEW = 0.0381966  # of a leg: keeps solves off round values, at which events tend to lie
_TOWARDS_STEEP = (-0.05, -0.016, -5e-3, -1.5e-3, 1.5e-3, 5e-3, 0.016, 0.05)  # of the span


def stations_along(space: Space, legs: int) -> list[Station]:
    """At both ends of the parameter's span, evenly between, and on both sides of each wall."""
    model, (name,), (scale,), ((low, high),) = space.model, space.names, space.scales, space.spans
    even = scale.between(low, high, inner_fractions(legs)).tolist()
    walls = walls_of(model, name)
    inner = even + _beside_walls(walls)
    steep = [
        scale.fraction(low, high, w.value) for w in walls if w.steep and low <= w.value <= high
    ]
    inner += scale.between(low, high, _graded(sorted(steep))).tolist()
    values = sorted({low, high, *(value for value in inner if low < value < high)})
    return [space.station(model.replace(**{name: value})) for value in values]


def inner_fractions(legs: int) -> Floats:
    return floats((np.arange(1, legs) + _ASKEW) / legs)


def walls_of(model: Model, name: str) -> list[Wall]:
    return model._walls(vars(model), name)


def _graded(steep: Sequence[float]) -> list[float]:
    """Fractions that close in on these from both sides."""
    fractions = [(first + second) / 2 for first, second in pairwise(steep)]
    for wall, step in product(steep, _TOWARDS_STEEP):
        if min(steep, key=lambda other: abs(wall + step - other)) == wall:
            fractions.append(wall + step)
    return fractions


def _beside_walls(walls: Sequence[Wall]) -> list[float]:
    values = []
    for value, *_ in walls:
        gaps = [abs(other.value - value) for other in walls if other.value != value]
        step = min([LOCATED * abs(value) or NEAR_ZERO, *gaps]) / 4
        values += [value - step, value + step]
    return values


def is_sliver(leg: Leg, name: str) -> bool:
    """Whether it is too narrow to see, and so near a steep wall that a trace would only creep."""
    low, high = (getattr(station.model, name) for station in leg)
    walls = (wall.value for wall in walls_of(leg.start.model, name) if wall.steep)
    return leg.width < PIXEL and any(max(low - at, at - high) < high - low for at in walls)
