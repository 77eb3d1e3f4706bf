"""The root in a bracket, by interpolation that falls back on bisection (Brent 1973, chapter 4)."""

import math
from collections.abc import Callable
from typing import NamedTuple


class _Sample(NamedTuple):
    place: float
    value: float


def root(
    residual: Callable[[float], float],
    bracket: tuple[float, float],
    tolerances: tuple[float, float],
    most_steps: int,
) -> tuple[float, bool]:
    """Return the root and whether it converged, to a relative and an absolute tolerance."""

    def sample(place: float) -> _Sample:
        if math.isnan(value := float(residual(place))):
            raise ValueError(f"the residual at {place} is not a number")
        return _Sample(place, value)

    previous, best = (sample(float(end)) for end in bracket)
    if min(previous.value, best.value) > 0 or max(previous.value, best.value) < 0:
        raise ValueError("the residual has the same sign at both ends")
    opposite = previous  # the root lies between this and the best
    step = step_before = best.place - previous.place
    for _ in range(most_steps):
        if abs(opposite.value) < abs(best.value):
            previous, best, opposite = best, opposite, best
        least = (tolerances[0] * abs(best.place) + tolerances[1]) / 2
        half = (opposite.place - best.place) / 2
        if best.value == 0 or abs(half) < least:
            return best.place, True
        improves = abs(step_before) > least and abs(best.value) < abs(previous.value)
        guess = _interpolated_step(best, previous, opposite) if improves else math.inf
        if guess / half >= 0 and 2 * abs(guess) < min(abs(step_before), 3 * abs(half) - least):
            step_before, step = step, guess
        else:
            step_before = step = half
        previous = best
        best = sample(best.place + (step if abs(step) > least else math.copysign(least, half)))
        if (best.value > 0) == (opposite.value > 0):
            opposite = previous
            step_before = step = best.place - previous.place
    return best.place, False


def _interpolated_step(best: _Sample, previous: _Sample, opposite: _Sample) -> float:
    """Interpolate the place as a function of the value, with Newton's divided differences."""
    slope = (previous.place - best.place) / (previous.value - best.value)
    if previous.value == opposite.value:
        return -best.value * slope
    far_slope = (opposite.place - previous.place) / (opposite.value - previous.value)
    curvature = (far_slope - slope) / (opposite.value - best.value)
    return -best.value * (slope - previous.value * curvature)
