"""Ordinary differential equations, by the Runge–Kutta method DOP853 (Hairer et al. 1993)."""

from collections.abc import Callable, Iterator
from typing import Any, Literal, NamedTuple

from scipy.integrate import DOP853, solve_ivp

from ..arrays import Floats, floats

Rates = Callable[[float, Floats], Any]


class StepFailed(ArithmeticError):
    """The step size fell below the spacing of floats."""


class Step(NamedTuple):
    """One accepted step of the integrator."""

    start: float
    end: float
    state: Floats
    interpolant: Callable[[Any], Floats]
    """The states at times within the step, in columns."""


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
    solver = DOP853(rates, start, state, end, rtol=relative, atol=absolute, first_step=first_step)
    while solver.status == "running":
        if failure := solver.step():
            raise StepFailed(failure)
        yield Step(solver.t_old, solver.t, solver.y, solver.dense_output())


def sampled(
    rates: Rates, state: Floats, times: Floats, tolerance: float, stop: Callable[[Floats], float]
) -> tuple[Floats, Literal["finished", "stopped", "failed"]]:
    """Return the states at these times, in rows, up to the first zero of `stop`."""

    def event(_: float, state: Floats) -> float:
        return stop(state)

    event.terminal = True  # type: ignore[attr-defined]
    span = times[0], times[-1]
    found = solve_ivp(
        rates, span, state, "DOP853", times, events=event, rtol=tolerance, atol=tolerance
    )
    status = found.status
    return floats(found.y.T), "stopped" if status == 1 else "failed" if status else "finished"
