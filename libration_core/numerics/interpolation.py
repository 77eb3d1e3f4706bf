"""Piecewise cubic interpolation."""

from typing import Any, Protocol

from ..arrays import Floats
from . import backend
from .without_scipy.splines import HermiteSpline, monotone_slopes

if backend.HAS_SCIPY:
    from scipy.interpolate import CubicHermiteSpline, PchipInterpolator


class Spline(Protocol):
    def __call__(self, places: Any, derivative: int = 0, /) -> Floats:
        """Evaluate the spline, or a derivative of it, with a row for each place."""


def hermite_spline(places: Floats, values: Floats, slopes: Floats) -> Spline:
    """Return the cubics that take these values and slopes at the ascending places."""
    if not backend.HAS_SCIPY:
        return HermiteSpline(places, values, slopes)
    spline: Spline = CubicHermiteSpline(places, values, slopes)
    return spline


def monotone_spline(places: Floats, values: Floats) -> Spline:
    """Return cubics through the values that never overshoot them (Fritsch and Butland 1984)."""
    if not backend.HAS_SCIPY:
        return HermiteSpline(places, values, monotone_slopes(places, values))
    spline: Spline = PchipInterpolator(places, values)
    return spline
