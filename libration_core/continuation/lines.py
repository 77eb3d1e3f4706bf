"""Where to solve along one parameter."""

from collections.abc import Sequence
from itertools import pairwise, product

import numpy as np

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
_QUARTERS = (0.2360680, 0.4721360, 0.7639320)
_SHORTEST_LEG = 4 * LOCATED
_MOST_HINTS = 4


def stations_along(space: Space, model: Model, name: str, legs: int) -> list[Station]:
    """At both ends of the parameter's span, evenly between, and on both sides of each wall."""
    number = space.names.index(name)
    scale, (low, high) = space.scales[number], space.spans[number]
    even = scale.between(low, high, (np.arange(1, legs) + _ASKEW) / legs).tolist()
    walls = [wall for wall in model._walls(name) if np.isfinite(wall.value)]
    inner = even + beside_walls(walls)
    steep = [
        scale.fraction(low, high, w.value) for w in walls if w.steep and low <= w.value <= high
    ]
    inner += scale.between(low, high, _graded(sorted(steep))).tolist()
    values = sorted({low, high, *(value for value in inner if low < value < high)})
    return [space.station(model.replace(**{name: value})) for value in values]


def _graded(steep: Sequence[float]) -> list[float]:
    """Fractions that close in on these from both sides."""
    fractions = [(first + second) / 2 for first, second in pairwise(steep)]
    for wall, step in product(steep, _TOWARDS_STEEP):
        if min(steep, key=lambda other: abs(wall + step - other)) == wall:
            fractions.append(wall + step)
    return fractions


def beside_walls(walls: Sequence[Wall]) -> list[float]:
    values = []
    for value, *_ in walls:
        gaps = [abs(other.value - value) for other in walls if other.value != value]
        step = min([LOCATED * abs(value) or NEAR_ZERO, *gaps]) / 4
        values += [value - step, value + step]
    return values


def is_sliver(leg: Leg, name: str) -> bool:
    """Whether it is too narrow to see, and so near a steep wall that a trace would only creep."""
    low, high = (getattr(station.model, name) for station in leg)
    walls = (wall.value for wall in leg.start.model._walls(name) if wall.steep)
    return leg.width < PIXEL and any(max(low - at, at - high) < high - low for at in walls)


def inner_stations(space: Space, leg: Leg, hints: Sequence[float]) -> list[Station]:
    """The leg's own two, and between them more: at these fractions, or else at its quarters."""
    start, end = leg
    inside = sorted({round(hint, 12) for hint in hints if 0 < hint < 1})
    models = {start.model: start}
    for fraction in inside[:: len(inside) // _MOST_HINTS + 1] or _QUARTERS:
        model = _between(space, start.model, end.model, fraction)
        if model not in models and model != end.model:
            models[model] = space.station(model)
    return [*models.values(), end]


def is_traceable(space: Space, leg: Leg) -> bool:
    extent = abs((leg.end.place - leg.start.place) * space.extents).max()
    return all(station.seeds is not None for station in leg) and bool(extent > _SHORTEST_LEG)


def _between(space: Space, first: Model, second: Model, fraction: float) -> Model:
    values = {}
    for name, scale in zip(space.names, space.scales, strict=True):
        low, high = getattr(first, name), getattr(second, name)
        if low != high:
            values[name] = scale.between(
                *sorted((low, high)), fraction if low < high else 1 - fraction
            )
    return first.replace(**values)
