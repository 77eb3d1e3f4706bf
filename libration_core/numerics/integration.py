"""Ordinary differential equations, by the Runge–Kutta method DOP853 (Hairer et al. 1993)."""

from collections.abc import Callable, Iterator
from typing import Any, Literal

import numpy as np

from ..arrays import Floats
from . import backend
from .roots import bracketed_root
from .steps import Rates, Step, StepFailed
from .without_scipy import dop853

if backend.HAS_SCIPY:
    from scipy.integrate import DOP853


def steps(
    rates: Rates,
    state: Floats,
    span: tuple[float, float],
    tolerances: tuple[float, Any],
    first_step: float | None = None,
) -> Iterator[Step]:
    """Yield each step over the span, to a relative and an absolute tolerance."""
    (start, end), (relative, absolute) = span, tolerances
    first_step = first_step and min(first_step, abs(end - start))
    if not np.isfinite(rates(start, state)).all():  # choosing a first step would never end
        raise StepFailed("the equations have no value at the start")
    if not backend.HAS_SCIPY:
        yield from dop853.steps(rates, state, span, tolerances, first_step)
        return
    solver = DOP853(rates, start, state, end, rtol=relative, atol=absolute, first_step=first_step)
    while solver.status == "running":
        if failure := solver.step():
            raise StepFailed(failure)
        yield Step(solver.t_old, solver.t, solver.y, solver.dense_output())


def sampled(
    rates: Rates, state: Floats, times: Floats, tolerance: float, stop: Callable[[Floats], float]
) -> tuple[Floats, Literal["finished", "stopped", "failed"]]:
    """Return the states at these ascending times, in rows, up to the first zero of `stop`."""
    states, before = [state], stop(state)
    try:
        for step in steps(rates, state, (times[0], times[-1]), (tolerance, tolerance)):
            stopped = before * stop(step.state) <= 0
            end = _zero_within(step, stop) if stopped else step.end
            states.append(step.interpolant(times[(step.start < times) & (times <= end)]).T)
            if stopped:
                return np.vstack(states), "stopped"
    except StepFailed:
        return np.vstack(states), "failed"
    return np.vstack(states), "finished"


def _zero_within(step: Step, function: Callable[[Floats], float]) -> float:
    def along(time: float) -> float:
        return function(step.state if time == step.end else step.interpolant(time))

    return bracketed_root(along, step.start, step.end)
