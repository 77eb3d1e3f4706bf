"""What an integrator of ordinary differential equations takes and gives."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ..arrays import Floats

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
