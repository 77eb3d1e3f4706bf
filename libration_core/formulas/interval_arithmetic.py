"""The operations of a program on intervals.

An array of intervals has the low ends in its first row and the high ends in its second. A plain
number is exact. Each result holds all values that the operation takes where it is defined, and is
widened by 2⁻⁵⁰ of its size, which is eight roundoffs. NaN means that nothing is known.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..arrays import Floats, floats
from .arithmetic import Arithmetic

_OUTWARDS = np.array([[-1.0], [1.0]])
_WIDENING = 2.0**-50 * _OUTWARDS
_UNDERFLOW = 1e-300 * _OUTWARDS
_TURN_ERROR = 1e-15  # of an angle in turns, relatively


def _widened(ends: Floats) -> Floats:
    """Widen a new array in place."""
    ends += abs(ends) * _WIDENING
    return ends


def _widened_near_zero(ends: Floats) -> Floats:
    """Widen a result that may also have underflowed."""
    ends += abs(ends) * _WIDENING + _UNDERFLOW
    return ends


def _not_negative(ends: Floats) -> Floats:
    return floats(np.maximum(ends, 0))


def _subtract(u: Any, v: Any) -> Floats:
    return _widened(u - (v[::-1] if np.ndim(v) else v))


def _multiply(u: Any, v: Any) -> Floats:
    if np.ndim(u) == 0:
        u, v = v, u
    if np.ndim(v) == 0:
        return _widened_near_zero((u[::-1] if v < 0 else u) * v)
    straight, crossed = u * v, u * v[::-1]
    lows, highs = np.minimum(straight, crossed), np.maximum(straight, crossed)
    np.minimum(lows[0], lows[1], out=straight[0])
    np.maximum(highs[0], highs[1], out=straight[1])
    return _widened_near_zero(straight)


def _magnitudes(u: Floats) -> Floats:
    """Return the least and the greatest |u|."""
    return floats([np.maximum(np.maximum(u[0], -u[1]), 0), np.maximum(-u[0], u[1])])


def _reciprocal(u: Floats) -> Floats:
    has_pole = (u[0] < 0) & (u[1] >= 0)
    return _widened_near_zero(np.where(has_pole, np.inf * _OUTWARDS, 1 / (u[::-1] + 0.0)))


def _power(u: Floats, exponent: float) -> Floats:
    """The exponent is no whole number, so the base cannot be negative."""
    ends = _not_negative(u if exponent > 0 else u[::-1]) ** exponent
    return _not_negative(_widened_near_zero(ends))


def _rising(function: Callable[[Floats], Any]) -> Callable[[Floats], Floats]:
    return lambda u: _widened_near_zero(function(u))


def _wave(function: Callable[[Floats], Any], crest: float) -> Callable[[Floats], Floats]:
    """Return the interval form of sin or cos, whose first maximum is at `crest` turns."""

    def bounds(u: Floats) -> Floats:
        ends, turns = function(u), u / (2 * np.pi) - crest
        turns += (abs(turns) + 1) * _TURN_ERROR * _OUTWARDS
        has_crest, has_trough = (np.floor(turns[1] - at) >= turns[0] - at for at in (0, 0.5))
        low = np.where(has_trough, -1, ends.min(axis=0))
        return _widened_near_zero(floats([low, np.where(has_crest, 1, ends.max(axis=0))]))

    return bounds


INTERVALS: Arithmetic = {
    "add": lambda u, v: _widened(u + v),
    "subtract": _subtract,
    "multiply": _multiply,
    "square": lambda u: _not_negative(_widened_near_zero(_magnitudes(u) ** 2)),
    "reciprocal": _reciprocal,
    "power": _power,
    "positive": _not_negative,
    "sqrt": lambda u: _widened(np.sqrt(_not_negative(u))),
    "exp": lambda u: _not_negative(_widened_near_zero(np.exp(u))),
    "log": lambda u: _widened(np.log(_not_negative(u))),
    "sin": _wave(np.sin, 0.25),
    "cos": _wave(np.cos, 0),
    "cosh": lambda u: _widened(np.cosh(_magnitudes(u))),
    **{name: _rising(getattr(np, name)) for name in ("atan", "sinh", "tanh", "asinh")},
}
