"""Rodnikov (2014): the pair of points out of that plane."""

import math

from libration_core import Precessing
from libration_core.arrays import Floats, all_of
from libration_core.models.arc_folds import LARGEST_DELTA, asymmetry
from libration_core.models.precessing import triangular_place
from libration_core.text import exact

from .charts import BLUE, GREY, ORANGE
from .content import Axis, Chart, Claim, Comparison, Figure, Link, Paper, Region, Table

_DEGREES = 30
_THETA = math.radians(_DEGREES)
_PAIR, _NONE = Claim({"triangular": 2}), Claim({"triangular": 0})


def _room(theta: float, delta: Floats, decades: Floats) -> Floats:
    """y² of the pair."""
    return triangular_place(10**decades, theta, asymmetry(delta))[1]


def _query(delta: float, decades: float) -> str:
    return f"alpha={exact(10**decades)}&theta={_DEGREES}deg&nu={exact(asymmetry(delta))}"


_EXISTENCE = Chart(
    "existence",
    f"Where the triangular points exist, at ϑ = {_DEGREES}°",
    Axis("δ, where ν = tan 3δ", 0, LARGEST_DELTA),
    Axis("log₁₀ α", -3, 3),
    (
        Region("two points", BLUE, lambda x, y: _room(_THETA, x, y), _PAIR),
        Region(
            "only at a larger ϑ",
            ORANGE,
            lambda x, y: all_of(-_room(_THETA, x, y), _room(math.pi / 2, x, y)),
            _NONE,
        ),
        Region("at no ϑ", GREY, lambda x, y: -_room(math.pi / 2, x, y), _NONE),
    ),
    "precessing",
    _query,
    "Drawn from the closed form of the pair, which the solver uses too. Our tests count the "
    "solver's points at a few places in each region.",
)


def _counts() -> list[Comparison]:
    bodies = [
        Precessing(alpha, theta, nu)
        for alpha in (0.01, 1, 100)
        for theta in (0.3, 1.4)
        for nu in (0, 0.1, 2)
    ]
    pairs = [[p for p in body.equilibria() if p.family == "triangular"] for body in bodies]
    stable = sum(point.stable for pair in pairs for point in pair)
    return [
        Comparison(f"Most triangular points, in {len(bodies)} bodies", "2", max(map(len, pairs))),
        Comparison("Stable ones among them", "0", stable),
    ]


def _link(text: str, query: str, claim: Claim = _PAIR) -> Link:
    return Link(text, "precessing", query, claim)


_BODY = f"omega=2&theta={_DEGREES}deg&nu=0.5"

PAPER = Paper(
    "triangular",
    "Rodnikov 2014: triangular points",
    "A. V. Rodnikov, Russian Journal of Nonlinear Dynamics 10(2), 213–222.",
    "The same body has at most two more equilibria: a mirror pair in the plane through its centre "
    "across the precession axis. They are given in closed form, and are always unstable. Unless "
    "ν = 0 they need a fast enough precession, and at that limit they merge into an "
    "external point.",
    (
        Figure(
            "Figures 1 and 2",
            "Contours of the Jacobi integral in the plane z = 0.",
            [
                _link("Figure 1: with the pair", f"{_BODY}&point=T1"),
                _link("Figure 2: without it", f"omega=0.25&theta={_DEGREES}deg&nu=0.5", _NONE),
            ],
            panels=["map-2", "map-2"],
        ),
        Figure(
            "Figure 3",
            "The boundary of their existence, and the furthest that any ϑ can move it.",
            [
                _link(
                    "The same boundary over ν and ω",
                    f"{_BODY}&view=regimes&rx=nu&ry=omega&colour=triangular",
                )
            ],
            [_EXISTENCE],
        ),
        Figure(
            "Figure 4",
            "Their paths under each parameter, drawn on the map of the plane z = 0.",
            [
                _link(text, f"{_BODY}&point=T1&plot=y&sweep={key}")
                for key, text in {
                    "omega": "As α changes: arcs from the singular ring",
                    "nu": "As δ changes: curves from the y axis",
                    "theta": "As ϑ changes: arcs about the centre",
                }.items()
            ],
            panels=["map-2"] * 3,
        ),
    ),
    (Table("The paper's results are formulas; these are its counts", _counts),),
    (),
)
