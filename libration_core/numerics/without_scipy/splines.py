"""Cubic Hermite splines, and slopes that keep one monotone."""

from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyder, polyval

from ...arrays import Floats, floats


class HermiteSpline(NamedTuple):
    """The cubics that take these values and slopes. The first and last go on beyond the knots."""

    knots: Floats
    values: Floats
    slopes: Floats

    def __call__(self, places: Any, derivative: int = 0, /) -> Floats:
        places, knots = floats(places), self.knots
        left = (np.searchsorted(knots, places, side="right") - 1).clip(0, len(knots) - 2)
        shape = places.shape + (1,) * (self.values.ndim - 1)
        width, offset = (np.reshape(end - knots[left], shape) for end in (knots[left + 1], places))
        secant = (self.values[left + 1] - self.values[left]) / width
        bend = (self.slopes[left] + self.slopes[left + 1] - 2 * secant) / width
        quadratic = (secant - self.slopes[left]) / width - bend
        powers = floats([self.values[left], self.slopes[left], quadratic, bend / width])
        return floats(polyval(offset, polyder(powers, derivative), tensor=False))


def monotone_slopes(knots: Floats, values: Floats) -> Floats:
    """Return weighted harmonic means of the secants, or 0 at a turn (Fritsch and Butland 1984).

    There must be at least three knots.
    """
    widths = np.diff(knots)
    secants = np.diff(values) / widths
    before, after = widths[:-1] + 2 * widths[1:], 2 * widths[:-1] + widths[1:]
    products, sums = secants[:-1] * secants[1:], before * secants[1:] + after * secants[:-1]
    inner = np.divide((before + after) * products, sums, np.zeros_like(sums), where=products > 0)
    first, last = (_end_slope(widths[::way], secants[::way]) for way in (1, -1))
    return floats([first, *inner, last])


def _end_slope(widths: Floats, secants: Floats) -> float:
    """Return the slope of the parabola through three knots, limited so as not to overshoot."""
    slope = secants[0] + (secants[0] - secants[1]) * widths[0] / (widths[0] + widths[1])
    low, high = sorted((0, 3 * secants[0]))
    return float(min(max(slope, low), high))
