"""How many coplanar points of the precessing body occur for any α (Rodnikov 2013, section 8).

Along an arc α is an explicit function of v. The arc holds three points at once exactly when
that function turns back, so nothing has to be solved for α. The paper's charts have θ across
and δ = arctan(ν)/3 up.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from typing import Literal

import numpy as np

from ..arrays import Floats, Real, all_of, floats, functions_for
from ..numerics.interpolation import Spline, monotone_spline
from ..numerics.roots import bracketed_root
from ..parameters import Parameter
from .precessing import Precessing, disc_alpha

Arc = Literal["upper", "lower", "central"]
STEEPEST = math.pi / 2 - 1e-5  # at a right angle the central arc is gone

LARGEST_NU = Precessing.parameter("nu").high
LARGEST_DELTA = math.atan(LARGEST_NU) / 3
TOP_DELTA = math.pi / 6

_RIGHT = math.pi / 2
# Closer together towards large ν, where the boundaries bend.
_DELTAS = LARGEST_DELTA * np.sin(np.linspace(0.002, _RIGHT, 16))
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
    body = _AnyAsymmetry(1, theta, nu)
    start, end = _OFF_INFINITY, body._end_of_arcs()
    sheet, side, sign = {"upper": (1, -1, 1), "lower": (-1, 1, 1), "central": (1, 1, -1)}[arc]
    if arc == "central":
        start = body._start_of_central_arc()
        end = max(end - math.log(math.cos(theta)), start + 1)  # the last bend is close to the ring
    return body._alpha_along(sheet, sign, side * (start + (end - start) * along))


def _greatest(score: Callable[[Floats], Floats]) -> float:
    """Return the maximum along an arc: from a grid, and a finer one around its best node."""
    along = np.linspace(_STEP, 1, _SAMPLES)
    best = int(score(along).argmax())
    near = np.linspace(along[max(best - 1, 0)], along[min(best + 1, _SAMPLES - 1)], _SAMPLES)
    return float(score(near).max())


def alpha_window(theta: float, nu: float, arc: Arc) -> tuple[float, float] | None:
    """Return the values of α for which the arc holds three points, if there are any."""
    alphas = _alphas(theta, nu, arc, np.linspace(0, 1, 16 * _SAMPLES))
    rising = np.flatnonzero((np.diff(alphas) > 0) & (alphas[1:] > 0))
    if not len(rising):
        return None
    return max(float(alphas[rising[0]]), 0.0), float(alphas[rising[-1] + 1])


def fold_angle(nu: float, arc: Arc) -> float:
    """Return the θ above which the arc can hold three points."""

    def rise(theta: float, along: Floats) -> Floats:
        before, after = _alphas(theta, nu, arc, along + np.array([[-_STEP], [_STEP]]))
        return np.where(after > 0, (after - before) / (after + abs(before)), -1)

    return _threshold(rise, _least_central(nu) if arc == "central" else _BELOW_INTERNAL_FOLDS)


def split_angle(nu: float) -> float:
    """Return the θ above which α dips below 0 on the central arc, and so cuts it in two."""

    def dip(theta: float, along: Floats) -> Floats:
        alphas = _alphas(theta, nu, "central", along)
        return -alphas / float(abs(alphas).max())

    return _threshold(dip, _least_central(nu))


def _least_central(nu: float) -> float:
    """Return a θ with a central arc that does not turn back."""
    birth = math.atan2(1, nu)
    return max(birth + 0.01 * (STEEPEST - birth), 0.5)


def _threshold(score: Callable[[float, Floats], Floats], low: float) -> float:
    """Return the θ at which a score first becomes positive somewhere on the arc."""
    return float(
        bracketed_root(lambda theta: _greatest(partial(score, theta)), low, STEEPEST, _TOLERANCE)
    )


def limit(angle: Callable[[float], float], nu: float) -> float:
    """Extrapolate an angle to ν → ∞ by Aitken's rule from three decades.

    It settles as a power of ν.
    """
    first, second, third = (angle(nu * factor) for factor in (1, 10, 100))
    return third - (third - second) ** 2 / (third - 2 * second + first)


@cache
def top_angle(arc: Arc | None) -> float:
    """Return the limit of `boundary` as ν → ∞. The slower it settles, the further out we start."""
    return limit(_angle(arc), {"upper": 1e5, "lower": 10, "central": 1e6, None: 1e4}[arc])


def _angle(arc: Arc | None) -> Callable[[float], float]:
    return partial(fold_angle, arc=arc) if arc else split_angle


def whole_boundary(arc: Arc | None) -> Floats:
    """Rows of θ and δ along `boundary`, and on beyond the solver's range to its limit."""
    deltas = np.linspace(0, LARGEST_DELTA, 200)
    beyond = [(_angle(arc)(nu), math.atan(nu) / 3) for nu in (100, 300, 1000)]
    within = np.column_stack([boundary(arc)(deltas), deltas])
    return np.vstack([within, beyond, (top_angle(arc), TOP_DELTA)])


def overlap_limit(theta: float) -> float:
    """Return the ν below which both internal arcs hold three points at the same α."""

    def overlap(nu: float) -> float:
        upper, lower = (alpha_window(theta, nu, arc) for arc in ("upper", "lower"))
        return min(upper[1], lower[1]) - max(upper[0], lower[0]) if upper and lower else -1.0

    return bracketed_root(overlap, 0, 0.05, _TOLERANCE) if overlap(0) > 0 else 0.0


def asymmetry(delta: Real) -> Real:
    """ν at a given δ."""
    nu: Real = functions_for(delta).tan(3 * delta)
    return nu


def overlap_delta(theta: float) -> float:
    """`overlap_limit` as a δ."""
    return math.atan(overlap_limit(theta)) / 3


@cache
def boundary(arc: Arc | None) -> Spline:
    """θ against δ where an arc begins to fold, or for None where the central one splits."""
    return monotone_spline(_DELTAS, floats([_angle(arc)(nu) for nu in asymmetry(_DELTAS).tolist()]))


def past_boundary(arc: Arc | None, theta: Floats, delta: Floats) -> Floats:
    """Return what is positive beyond that boundary."""
    return floats(theta - boundary(arc)(delta))


def past_birth(theta: Floats, delta: Floats) -> Floats:
    """Return what is positive where there is a central arc: ν > cot θ."""
    return theta + 3 * delta - _RIGHT


def under_overlap(theta: Floats, delta: Floats) -> Floats:
    """Return what is positive where six internal points can occur."""
    thetas, deltas = _overlap_curve().T
    return all_of(np.interp(theta, thetas, deltas) - delta, theta - thetas[0])


@cache
def _overlap_curve() -> Floats:
    """Return the paper's curve AD, which ends with a vertical tangent."""
    start = fold_angle(0, "upper")
    thetas = start + (_RIGHT - start) * np.sin(np.linspace(0, _RIGHT, 20))
    return np.column_stack([thetas, [0, *map(overlap_delta, thetas[1:].tolist())]])


def most_internal(theta: float, nu: float) -> tuple[float, float] | None:
    """Return the values of α with the most internal points; None if there are always two."""
    upper, lower = (alpha_window(theta, nu, arc) for arc in ("upper", "lower"))
    if upper and lower and max(upper[0], lower[0]) < min(upper[1], lower[1]):
        return max(upper[0], lower[0]), min(upper[1], lower[1])
    return upper


def most_central(theta: float, nu: float) -> tuple[float, float] | None:
    """Return the values of α with the most central points; None if there never is one."""
    disc = disc_alpha(Precessing(theta=theta, nu=nu))
    if not disc:
        return None
    low, high = alpha_window(theta, nu, "central") or (0, disc)
    return low, min(high, disc)
