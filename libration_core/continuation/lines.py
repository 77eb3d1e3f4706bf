"""Where to solve along the parameter of a diagram."""

from collections.abc import Sequence
from itertools import pairwise, product

import numpy as np

from ..arrays import Floats, floats
from ..models.base import Model, SingularValue
from ..parameters import value_of, values_of
from .arcs import ParameterInterval
from .space import SolvedSample, Space

PIXEL = 1 / 500
"""The width of a pixel, as a fraction of a span."""
LOCATED = 1e-9
"""The relative width of an interval in which a change has been located."""
NEAR_ZERO = 1e-12
"""The same in absolute terms, for a change at the value 0."""

_ASKEW = 0.0381966  # of an interval: keeps solves off round values, at which events tend to lie
_TOWARDS_STEEP = (-0.05, -0.016, -5e-3, -1.5e-3, 1.5e-3, 5e-3, 0.016, 0.05)  # of the span


def samples_along(space: Space, intervals: int) -> list[SolvedSample]:
    """Solve at both ends of the span, evenly between, and either side of each singular value."""
    model, (name,), (scale,), ((low, high),) = space.model, space.names, space.scales, space.spans
    even = scale.between(low, high, inner_fractions(intervals)).tolist()
    singular_values = singular_values_of(model, name)
    inner = even + _beside_singular_values(singular_values)
    steep = [
        scale.fraction(low, high, w.value)
        for w in singular_values
        if w.steep and low <= w.value <= high
    ]
    inner += scale.between(low, high, _graded(sorted(steep))).tolist()
    values = sorted({low, high, *(value for value in inner if low < value < high)})
    return [space.sample(model.replace(**{name: value})) for value in values]


def inner_fractions(intervals: int) -> Floats:
    return floats((np.arange(1, intervals) + _ASKEW) / intervals)


def singular_values_of(model: Model, name: str) -> list[SingularValue]:
    return model._singular_values(values_of(model), name)


def _graded(steep: Sequence[float]) -> list[float]:
    """Fractions that close in on these from both sides."""
    fractions = [(first + second) / 2 for first, second in pairwise(steep)]
    for singular_value, step in product(steep, _TOWARDS_STEEP):
        if min(steep, key=lambda other: abs(singular_value + step - other)) == singular_value:
            fractions.append(singular_value + step)
    return fractions


def _beside_singular_values(singular_values: Sequence[SingularValue]) -> list[float]:
    values = []
    for value, *_ in singular_values:
        gaps = [abs(other.value - value) for other in singular_values if other.value != value]
        step = min([LOCATED * abs(value) or NEAR_ZERO, *gaps]) / 4
        values += [value - step, value + step]
    return values


def is_sliver(interval: ParameterInterval, name: str) -> bool:
    """Tell whether the interval is too narrow to see, and close to a steep singular value."""
    low, high = (value_of(sample.model, name) for sample in interval)
    singular_values = (
        singular_value.value
        for singular_value in singular_values_of(interval.start.model, name)
        if singular_value.steep
    )
    return interval.width < PIXEL and any(
        max(low - at, at - high) < high - low for at in singular_values
    )
