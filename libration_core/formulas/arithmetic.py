"""The operations of a program, on single floats and on NumPy's arrays."""

import math
import operator
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

Arithmetic = Mapping[str, Callable[..., Any]]
_FUNCTIONS = ("sqrt", "exp", "log", "sin", "cos", "atan", "sinh", "cosh", "tanh", "asinh")
_COMMON: Arithmetic = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "square": lambda u: u * u,
    "reciprocal": lambda u: 1 / u,
}

FLOATS: Arithmetic = {
    **_COMMON,
    **{name: getattr(math, name) for name in _FUNCTIONS},
    "power": math.pow,
    "positive": lambda u: u if u > 0 else math.nan,
}
"""These are the fastest on one number. Where there is no result, they raise an error."""

ARRAYS: Arithmetic = {
    **_COMMON,
    **{name: getattr(np, name) for name in _FUNCTIONS},
    "reciprocal": np.reciprocal,
    "power": np.power,
    "positive": lambda u: np.where(np.real(u) > 0, u, np.nan),
}
"""These take complex numbers too. Where there is no result, they give NaN or infinity."""
