"""Figures 3 and 10 of Rodnikov (2013): the most points that occur for any α, over ϑ and δ."""

import math
from dataclasses import replace
from functools import cache, partial

import numpy as np
from scipy.interpolate import PchipInterpolator

from libration_core import Precessing
from libration_core.arrays import Floats, floats
from libration_core.models import _arc_folds as folds

from ..explorer.text import exact, pretty, short
from .charts import BLUE, GREEN, GREY, ORANGE, RED, all_of
from .content import Axis, Chart, Claim, OutOfReachError, Region

LARGEST_NU = 50
LARGEST_DELTA = math.atan(LARGEST_NU) / 3
_LEAST_ALPHA = 1e-4
_RIGHT = math.pi / 2
# Closer together towards large ν, where the boundaries bend.
_DELTAS = LARGEST_DELTA * np.sin(np.linspace(0.002, _RIGHT, 16))


@cache
def _boundary(name: folds.Arc | None) -> PchipInterpolator:
    """ϑ against δ where an arc begins to fold, or for None where the central one splits."""
    angle = partial(folds.fold_angle, arc=name) if name else folds.split_angle
    return PchipInterpolator(_DELTAS, [angle(nu) for nu in np.tan(3 * _DELTAS).tolist()])


def _past(name: folds.Arc | None, theta: Floats, delta: Floats) -> Floats:
    return floats(theta - _boundary(name)(delta))


@cache
def _overlap_curve() -> Floats:
    """Curve AD, which ends with a vertical tangent."""
    start = folds.fold_angle(0, "upper")
    thetas = start + (_RIGHT - start) * np.sin(np.linspace(0, _RIGHT, 20))
    deltas = [math.atan(folds.overlap_limit(theta)) / 3 for theta in thetas[1:].tolist()]
    return np.column_stack([thetas, [0, *deltas]])


def _under_overlap(theta: Floats, delta: Floats) -> Floats:
    thetas, deltas = _overlap_curve().T
    return all_of(np.interp(theta, thetas, deltas) - delta, theta - thetas[0])


def _curve(name: folds.Arc) -> Floats:
    deltas = np.linspace(0, LARGEST_DELTA, 200)
    return np.column_stack([_boundary(name)(deltas), deltas])


def _query(theta: float, nu: float, window: tuple[float, float]) -> str:
    """At the middle of a window of α, with the diagram around it."""
    low, high = max(window[0], _LEAST_ALPHA), window[1]
    if high <= low:
        raise OutOfReachError(
            f"Here these points need α below {pretty(high, 2)}, and the explorer stops at "
            f"{pretty(_LEAST_ALPHA)}. Try a smaller ϑ, away from the region's edge."
        )
    query = f"alpha={exact((low + high) / 2)}&theta={exact(theta)}rad&nu={exact(nu)}&plot=z"
    ends = (2 * high - low, max(2 * low - high, low / 2, _LEAST_ALPHA))
    return f"{query}&range={','.join(short(alpha**-0.5, 9) for alpha in ends)}"


def _internal_query(theta: float, delta: float) -> str:
    nu = math.tan(3 * delta)
    upper, lower = (folds.alpha_window(theta, nu, arc) for arc in ("upper", "lower"))
    if upper and lower and max(upper[0], lower[0]) < min(upper[1], lower[1]):
        return _query(theta, nu, (max(upper[0], lower[0]), min(upper[1], lower[1])))
    return _query(theta, nu, upper or (0.1, 2))


def _central_query(theta: float, delta: float) -> str:
    nu = math.tan(3 * delta)
    disc = Precessing(theta=theta, nu=nu)._alpha_disc()
    if not disc:
        return _query(theta, nu, (0.001, 0.02))
    low, high = folds.alpha_window(theta, nu, "central") or (0, disc)
    return _query(theta, nu, (low, min(high, disc)))


def _born(theta: Floats, delta: Floats) -> Floats:
    return theta + 3 * delta - _RIGHT


INTERNAL = Chart(
    "internal",
    "The most internal points for any α",
    Axis("nutation angle ϑ, rad", 1.3, _RIGHT),
    Axis("δ, where ν = tan 3δ", 0, LARGEST_DELTA),
    (
        Region("2 points", GREY, lambda x, y: -_past("upper", x, y), Claim({"internal": 2})),
        Region(
            "up to 4",
            BLUE,
            lambda x, y: all_of(_past("upper", x, y), -_under_overlap(x, y)),
            Claim({"internal": 4}),
        ),
        Region("up to 6", RED, _under_overlap, Claim({"internal": 6})),
    ),
    "precessing",
    _internal_query,
    lambda: {"AB: upper arc folds": _curve("upper"), "AC: lower arc folds": _curve("lower")},
)
CORNER = replace(
    INTERNAL,
    name="corner",
    title="Its corner, with six internal points",
    x=INTERNAL.x._replace(low=1.535),
    y=INTERNAL.y._replace(high=0.008),
)
CENTRAL = Chart(
    "central",
    "The most central points for any α",
    Axis("nutation angle ϑ, rad", 0, _RIGHT),
    INTERNAL.y,
    (
        Region("none", GREY, lambda x, y: -_born(x, y), Claim({"central": 0})),
        Region(
            "1 point",
            BLUE,
            lambda x, y: all_of(_born(x, y), -_past("central", x, y)),
            Claim({"central": 1}),
        ),
        Region(
            "up to 3, on one arc",
            GREEN,
            lambda x, y: all_of(_past("central", x, y), -_past(None, x, y)),
            Claim({"central": 3}),
        ),
        Region("up to 3, on a split arc", ORANGE, partial(_past, None), Claim({"central": 3})),
    ),
    "precessing",
    _central_query,
)
