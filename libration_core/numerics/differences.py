"""Derivatives by the complex step (Squire and Trapp 1998), which are exact to rounding."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..arrays import Floats, floats, stacked

COMPLEX_STEP = 1e-30
"""f′(x) = Im f(x + ih)/h to rounding, for so small an h."""


def values_and_jacobians(function: Callable[..., Any], points: Floats) -> tuple[Floats, Floats]:
    """Evaluate an analytic function and its Jacobian at each column of `points`.

    The function takes an array for each coordinate and returns one for each component. Both
    results have a row for each point.
    """
    probes = points[:, None] + 1j * COMPLEX_STEP * np.eye(len(points))[..., None]
    values = stacked(function(*probes), probes.shape[1:], complex).transpose(2, 0, 1)
    return floats(values[..., 0].real), floats(values.imag / COMPLEX_STEP)
