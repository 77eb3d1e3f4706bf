"""Where to solve along one parameter."""

from collections.abc import Sequence

import numpy as np

from ..models.base import Model, Wall
from .arcs import SHORTEST_LENGTH, Leg
from .space import Space, Station

LOCATED = 1e-9
"""The relative width of an interval in which a change has been located."""
NEAR_ZERO = 1e-12
"""The same in absolute terms, for a change at the value 0."""

_ASKEW = 0.0381966  # of a leg: keeps solves off round values, at which events tend to lie
_TOWARDS_STEEP = 10.0 ** np.arange(-8, -1)
_QUARTERS = (0.2360680, 0.4721360, 0.7639320)
_MOST_HINTS = 4


def stations_along(space: Space, model: Model, name: str, legs: int) -> list[Station]:
    """At both ends of the parameter's span, evenly between, and on both sides of each wall."""
    number = space.names.index(name)
    scale, (low, high) = space.scales[number], space.spans[number]
    even = scale.between(low, high, (np.arange(1, legs) + _ASKEW) / legs).tolist()
    beside = beside_walls(model._walls(name))
    values = sorted({low, high, *(value for value in even + beside if low < value < high)})
    return [space.station(model.replace(**{name: value})) for value in values]


def beside_walls(walls: Sequence[Wall]) -> list[float]:
    values = []
    for value, _, steep in (wall for wall in walls if np.isfinite(wall.value)):
        gaps = [abs(other.value - value) for other in walls if other.value != value]
        steps = [min([LOCATED * abs(value) or NEAR_ZERO, *gaps]) / 4]
        steps += (_TOWARDS_STEEP * abs(value)).tolist() * steep
        values += [value + side * step for step in steps for side in (-1, 1)]
    return values


def inner_stations(space: Space, leg: Leg, hints: Sequence[float]) -> list[Station]:
    """The leg's own two, and more between them: at these fractions of it, or else at its quarters."""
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
    return all(station.seeds is not None for station in leg) and bool(extent > SHORTEST_LENGTH)


def _between(space: Space, first: Model, second: Model, fraction: float) -> Model:
    values = {}
    for name, scale in zip(space.names, space.scales, strict=True):
        low, high = getattr(first, name), getattr(second, name)
        if low != high:
            values[name] = scale.between(*sorted((low, high)), fraction if low < high else 1 - fraction)
    return first.replace(**values)
