"""Piecewise cubic interpolation."""

from typing import Any, Protocol

from scipy.interpolate import CubicHermiteSpline, PchipInterpolator

from ..arrays import Floats


class Spline(Protocol):
    def __call__(self, places: Any, derivative: int = 0, /) -> Floats:
        """Evaluate the spline, or a derivative of it, with a row for each place."""


def hermite_spline(places: Floats, values: Floats, slopes: Floats) -> Spline:
    """Return the cubics that take these values and slopes at the ascending places."""
    spline: Spline = CubicHermiteSpline(places, values, slopes)
    return spline


def monotone_spline(places: Floats, values: Floats) -> Spline:
    """Return cubics through the values that never overshoot them (Fritsch and Butland 1984)."""
    spline: Spline = PchipInterpolator(places, values)
    return spline
