"""Figures 3 and 10 of Rodnikov (2013): the most points that occur for any α, over ϑ and δ."""

import math
from dataclasses import replace
from functools import partial

from libration_core.arrays import all_of
from libration_core.models import arc_folds as folds
from libration_core.models.arc_folds import LARGEST_DELTA, past_birth, past_boundary, under_overlap
from libration_core.text import exact, pretty, short

from .charts import BLUE, GREEN, GREY, ORANGE, RED
from .content import Axis, Chart, Claim, Mark, OutOfReachError, Region

_LEAST_ALPHA = 1e-4
_RIGHT = math.pi / 2
_BASIS = (
    "Computed from where α turns back along the solver's arcs, and interpolated. Our tests count "
    "the solver's points at a few places in each region."
)


def _point_a() -> Mark:
    return Mark("A", folds.fold_angle(0, "upper"), 0, (-12, 12), dot=True)


def _point_d() -> Mark:
    return Mark("D", _RIGHT, folds.overlap_delta(_RIGHT), (-11, 13), dot=True)


def _top(text: str, arc: folds.Arc | None, side: int) -> Mark:
    return Mark(text, folds.top_angle(arc), folds.TOP_DELTA, (11 * side, -14), dot=True)


def _query(theta: float, nu: float, window: tuple[float, float]) -> str:
    """Return a link at the middle of a window of α, with the diagram around it."""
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
    nu = folds.asymmetry(delta)
    return _query(theta, nu, folds.most_internal(theta, nu) or (0.1, 2))


def _central_query(theta: float, delta: float) -> str:
    nu = folds.asymmetry(delta)
    return _query(theta, nu, folds.most_central(theta, nu) or (0.001, 0.02))


INTERNAL = Chart(
    "internal",
    "The most internal points for any α",
    Axis("nutation angle ϑ, rad", 1.27, _RIGHT),
    Axis("δ, where ν = tan 3δ", 0, LARGEST_DELTA),
    (
        Region(
            "2 points", GREY, lambda x, y: -past_boundary("upper", x, y), Claim({"internal": 2})
        ),
        Region(
            "up to 4",
            BLUE,
            lambda x, y: all_of(past_boundary("upper", x, y), -under_overlap(x, y)),
            Claim({"internal": 4}),
        ),
        Region("up to 6", RED, under_overlap, Claim({"internal": 6})),
    ),
    "precessing",
    _internal_query,
    _BASIS,
    lambda: {
        "AB, upper arc": folds.whole_boundary("upper"),
        "AC, lower arc": folds.whole_boundary("lower"),
    },
    lambda: [_point_a(), _top("B", "upper", 1), _top("C", "lower", -1), _point_d()],
)
CORNER = replace(
    INTERNAL,
    name="corner",
    title="Its corner, with six internal points",
    x=INTERNAL.x._replace(low=1.535),
    y=INTERNAL.y._replace(high=0.008),
    marks=lambda: [_point_a(), _point_d()],
)
CENTRAL = Chart(
    "central",
    "The most central points for any α",
    Axis("nutation angle ϑ, rad", 0, _RIGHT),
    INTERNAL.y,
    (
        Region("none", GREY, lambda x, y: -past_birth(x, y), Claim({"central": 0})),
        Region(
            "1 point",
            BLUE,
            lambda x, y: all_of(past_birth(x, y), -past_boundary("central", x, y)),
            Claim({"central": 1}),
        ),
        Region(
            "up to 3, on one arc",
            GREEN,
            lambda x, y: all_of(past_boundary("central", x, y), -past_boundary(None, x, y)),
            Claim({"central": 3}),
        ),
        Region(
            "up to 3, on a split arc", ORANGE, partial(past_boundary, None), Claim({"central": 3})
        ),
    ),
    "precessing",
    _central_query,
    _BASIS,
    lambda: {
        "AD: the arc folds": folds.whole_boundary("central"),
        "AC: it splits": folds.whole_boundary(None),
    },
    lambda: [
        Mark("A", _RIGHT, 0, (-30, 11), dot=True),
        _top("C", None, 1),
        _top("D", "central", -1),
    ],
)
