"""How many coplanar points of the precessing body occur for any α (Rodnikov 2013, section 8).

Along an arc α is an explicit function of v. The arc holds three points at once exactly when
that function turns back, so nothing has to be solved for α.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Literal

import numpy as np
from scipy.optimize import brentq

from ..arrays import Floats
from ..parameters import Parameter
from .precessing import Precessing

Arc = Literal["upper", "lower", "central"]
STEEPEST = math.pi / 2 - 1e-5  # at a right angle the central arc is gone

_SAMPLES = 300
_STEP = 2e-5  # of a difference along an arc; a smaller one is rounding noise at large ν
_OFF_INFINITY = 0.01  # α is infinite at v = 0 on an internal arc
_BELOW_INTERNAL_FOLDS = 1.2
_TOLERANCE = 1e-9


@dataclass(frozen=True)
class _AnyAsymmetry(Precessing):
    """The arcs stay accurate far beyond the solver's range of ν, which gives the limit ν → ∞."""

    nu: float = Parameter("ν", "Mass asymmetry", 0.5, 0, 1e15).field()


def _alphas(theta: float, nu: float, arc: Arc, along: Floats) -> Floats:
    """α at fractions of an arc's length, counted from the end where α is largest."""
    body = _AnyAsymmetry(theta=theta, nu=nu)
    start, end = _OFF_INFINITY, math.asinh(10 * (1 + nu) / math.cos(theta))
    sheet, side, sign = {"upper": (1, -1, 1), "lower": (-1, 1, 1), "central": (1, 1, -1)}[arc]
    if arc == "central":
        n = 1 / (math.tan(theta) * nu)
        start = math.asinh(2 * n * (1 + nu) / ((1 - n * n) * math.cos(theta)))
        end = max(end - math.log(math.cos(theta)), start + 1)  # the last bend is close to the ring
    x, _, norm, pull = body._curve(side * (start + (end - start) * along), sheet)
    alphas: Floats = sign * x * norm**1.5 / (pull * math.hypot(1, nu))
    return alphas


def _greatest(score: Callable[[Floats], Floats]) -> float:
    """The maximum along an arc: from a grid, and a finer one around its best node."""
    along = np.linspace(_STEP, 1, _SAMPLES)
    best = int(score(along).argmax())
    near = np.linspace(along[max(best - 1, 0)], along[min(best + 1, _SAMPLES - 1)], _SAMPLES)
    return float(score(near).max())


def alpha_window(theta: float, nu: float, arc: Arc) -> tuple[float, float] | None:
    """The values of α for which the arc holds three points, if there are any."""
    alphas = _alphas(theta, nu, arc, np.linspace(0, 1, 16 * _SAMPLES))
    rising = np.flatnonzero((np.diff(alphas) > 0) & (alphas[1:] > 0))
    if not len(rising):
        return None
    return max(float(alphas[rising[0]]), 0.0), float(alphas[rising[-1] + 1])


def fold_angle(nu: float, arc: Arc) -> float:
    """The θ above which the arc can hold three points."""

    def rise(theta: float, along: Floats) -> Floats:
        before, after = _alphas(theta, nu, arc, along + np.array([[-_STEP], [_STEP]]))
        return np.where(after > 0, (after - before) / (after + abs(before)), -1)

    return _threshold(rise, _least_central(nu) if arc == "central" else _BELOW_INTERNAL_FOLDS)


def split_angle(nu: float) -> float:
    """The θ above which the central arc is in two pieces, since α dips below 0 between them."""

    def dip(theta: float, along: Floats) -> Floats:
        alphas = _alphas(theta, nu, "central", along)
        return -alphas / float(abs(alphas).max())

    return _threshold(dip, _least_central(nu))


def _least_central(nu: float) -> float:
    """A θ with a central arc that does not turn back."""
    birth = math.atan2(1, nu)
    return max(birth + 0.01 * (STEEPEST - birth), 0.5)


def _threshold(score: Callable[[float, Floats], Floats], low: float) -> float:
    """The θ at which a score first becomes positive somewhere on the arc."""
    return float(
        brentq(lambda theta: _greatest(partial(score, theta)), low, STEEPEST, xtol=_TOLERANCE)
    )


def limit(angle: Callable[[float], float], nu: float) -> float:
    """Of an angle as ν → ∞, by Aitken's rule from three decades: it settles as a power of ν."""
    first, second, third = (angle(nu * factor) for factor in (1, 10, 100))
    return third - (third - second) ** 2 / (third - 2 * second + first)


def overlap_limit(theta: float) -> float:
    """The ν below which both internal arcs hold three points at the same α."""

    def overlap(nu: float) -> float:
        upper, lower = (alpha_window(theta, nu, arc) for arc in ("upper", "lower"))
        return min(upper[1], lower[1]) - max(upper[0], lower[0]) if upper and lower else -1.0

    return float(brentq(overlap, 0, 0.05, xtol=_TOLERANCE)) if overlap(0) > 0 else 0.0
