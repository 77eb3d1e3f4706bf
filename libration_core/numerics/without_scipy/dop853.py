"""The Runge–Kutta method DOP853, with the step control and interpolant of Hairer et al. (1993)."""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from ...arrays import Floats, floats
from ..steps import Rates, Step, StepFailed
from . import dop853_tableau as tableau

_COUPLINGS = [floats(row) for row in [[], *tableau.COUPLINGS]]
_NODES = [math.fsum(row) for row in _COUPLINGS]
_ERROR_WEIGHTS, _INTERPOLANT_WEIGHTS = map(
    floats, (tableau.ERROR_WEIGHTS, tableau.INTERPOLANT_WEIGHTS)
)
_NEW = 12  # the stage that is taken at the new state
_ORDER = 8
_SAFETY, _LEAST_FACTOR, _MOST_FACTOR = 0.9, 0.2, 10.0
_LEAST_RELATIVE = 100 * math.ulp(1.0)  # rounding swamps a tighter tolerance


def steps(
    rates: Rates,
    state: Floats,
    span: tuple[float, float],
    tolerances: tuple[float, Any],
    first_step: float | None,
) -> Iterator[Step]:
    """Yield each step over the span, to a relative and an absolute tolerance."""
    (time, end), relative, absolute = span, max(tolerances[0], _LEAST_RELATIVE), tolerances[1]
    way, slopes = math.copysign(1, end - time), np.empty((len(_COUPLINGS), len(state)))
    slopes[0] = rates(time, state)
    size = first_step or _first_size(
        rates, state, slopes[0], span, absolute + relative * abs(state)
    )

    def take_stages(numbers: range, width: float) -> Floats:
        """Fill in these slopes, and return the state at which the last was taken."""
        for k in numbers:
            reached = state + width * (_COUPLINGS[k] @ slopes[:k])
            slopes[k] = rates(time + _NODES[k] * width, reached)
        return floats(reached)

    while time != end:
        shortest = 10 * math.ulp(time)
        size, most_factor = max(size, shortest), _MOST_FACTOR
        while True:
            if not size >= shortest:
                raise StepFailed("The step size is less than the spacing between numbers.")
            later = end if size >= abs(end - time) else time + way * size
            width = later - time
            new = take_stages(range(1, _NEW + 1), width)
            error = _error(slopes, width, absolute + relative * np.maximum(abs(state), abs(new)))
            factor = _SAFETY * error ** (-1 / _ORDER) if error else _MOST_FACTOR
            size = abs(width) * min(most_factor, max(_LEAST_FACTOR, factor))
            if error < 1:
                break
            most_factor = 1  # a step that follows a rejected one does not grow
        take_stages(range(_NEW + 1, len(slopes)), width)
        yield Step(time, later, new, _interpolant(time, width, state, new, slopes))
        time, state, slopes[0] = later, new, slopes[_NEW]


def _error(slopes: Floats, width: float, scale: Floats) -> float:
    """Combine the estimates of orders 5 and 3 into one that behaves like order 8."""
    fifth, third = ((_ERROR_WEIGHTS @ slopes[:_NEW] / scale) ** 2).sum(axis=1).tolist()
    return float(fifth and abs(width) * fifth / math.sqrt((fifth + 0.01 * third) * len(scale)))


def _first_size(
    rates: Rates, state: Floats, slope: Floats, span: tuple[float, float], scale: Floats
) -> float:
    """Guess a step size from the slope, and from its change over one Euler step (section II.4)."""

    def norm(vector: Floats) -> float:
        return math.sqrt(((vector / scale) ** 2).mean())

    (start, end), speed = span, norm(slope)
    trial = 0.01 * norm(state) / speed if min(norm(state), speed) >= 1e-5 else 1e-6
    if not (trial := math.copysign(min(trial, abs(end - start)), end - start)):
        return 0.0
    bend = norm(rates(start + trial, state + trial * slope) - slope) / abs(trial)
    if (largest := max(speed, bend)) <= 1e-15:
        return min(100 * abs(trial), max(1e-6, 1e-3 * abs(trial)))
    return min(100 * abs(trial), math.pow(0.01 / largest, 1 / _ORDER))


def _interpolant(
    start: float, width: float, old: Floats, new: Floats, slopes: Floats
) -> Callable[[Any], Floats]:
    """Return the polynomial old + s(a₀ + (1 − s)(a₁ + s(a₂ + …))), where s runs from 0 to 1."""
    change = new - old
    lowest = change, width * slopes[0] - change, 2 * change - width * (slopes[0] + slopes[_NEW])
    terms = np.vstack([lowest, width * (_INTERPOLANT_WEIGHTS @ slopes)])

    def states_at(times: Any) -> Floats:
        share = (floats(times)[..., None] - start) / width
        factors = np.where(np.arange(len(terms)) % 2, 1 - share, share).cumprod(axis=-1)
        return floats((old + factors @ terms).T)

    return states_at
