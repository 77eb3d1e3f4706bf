"""Rodnikov (2013): the points in the plane of the two axes."""

import math

from libration_core.models import arc_folds as folds

from .content import Claim, Comparison, Figure, Link, Paper, Table, beyond_the_paper
from .coplanar_charts import CENTRAL, CORNER, INTERNAL


def _link(text: str, query: str, **families: int) -> Link:
    return Link(text, "precessing", query, Claim(families))


def _ours(label: str, alpha: float, ratio: str) -> Link:
    return Link(
        f"{label} at α = {alpha:.6g}, a {ratio} resonance",
        "precessing",
        f"alpha={alpha}&theta=50deg&nu=0.5&range=0.03,1&point={label}",
        Claim(verdict="unstable" if ratio == "2:1" else "formally stable"),
    )


def _limit(quantity: str, published: str, arc: folds.Arc | None) -> Comparison:
    nearest = f"{float(folds.boundary(arc)(folds.LARGEST_DELTA)):.6f} at ν = {folds.LARGEST_NU}"
    return Comparison(f"{quantity}, limit ν → ∞", published, folds.top_angle(arc), nearest)


def _corners() -> list[Comparison]:
    return [
        Comparison("Figure 3, ϑ of A", "1.54136", folds.fold_angle(0, "upper")),
        _limit("Figure 3, ϑ of B", "1.30000", "upper"),
        _limit("Figure 3, ϑ of C", "1.549694", "lower"),
        Comparison("Figure 3, δ of D", "0.00581", folds.overlap_delta(math.pi / 2)),
        _limit("Figure 10, ϑ of C", "0.954903", None),
        _limit("Figure 10, ϑ of D", "0.626631", "central"),
    ]


_NEAR_DISC = "map=-0.45,0.55,-0.7,0.3"
_SIX = "alpha=1.6&theta=1.56rad&nu=0&range=0.75,0.83&plot=z"
_THREE = f"alpha=0.0044&theta=1.17rad&nu=2&range=14,16.5&{_NEAR_DISC}"

PAPER = Paper(
    "coplanar",
    "Rodnikov 2013: coplanar points",
    "A. V. Rodnikov, Russian Journal of Nonlinear Dynamics 9(4), 697–710.",
    "Beside a flattened body that precesses, a particle can rest at four to eight places in the "
    "plane of the precession axis and the symmetry axis. Two are external, two to six internal, "
    "and up to three central. The paper follows each family as the precession speeds up, that is "
    "as α = 1/ω² falls. It does not treat their stability.",
    (
        Figure(
            "Figure 2",
            "Contours of the Jacobi integral, whose saddles are the points.",
            [_link("The contours", "omega=2&theta=50deg&nu=0.5", external=2, internal=2)],
            panels=["map"],
        ),
        Figure(
            "Figure 3",
            "How many internal points a body can have. We colour δ up to ν = 50; the top edge, "
            "δ = π/6, is the limit ν → ∞.",
            [
                _link("Left of AB", "alpha=1&theta=1.35rad&nu=1&plot=z", internal=2),
                Link(
                    "Right of AB", "precessing", INTERNAL.query(1.55, 0.3), Claim({"internal": 4})
                ),
                _link("Below AD", _SIX, internal=6),
            ],
            [INTERNAL, CORNER],
        ),
        Figure(
            "Figures 4 and 5",
            "Internal points travel from the symmetry axis to the precession axis.",
            [
                _link("Figure 4: plain paths", "omega=1&theta=50deg&nu=0.5&point=I1", internal=2),
                _link("Figure 5: paths that fold", f"{_SIX}&point=I1b", internal=6),
            ],
            panels=["map", "diagram"],
        ),
        Figure(
            "Figure 6",
            "External points come in from infinity to the rim of the singular disc.",
            [_link("Their paths", "omega=0.7&theta=50deg&nu=0.5&point=E1", external=2)],
            panels=["map"],
        ),
        Figure(
            "Figures 7 to 9",
            "Central points leave the underside of the disc and end at its rim.",
            [
                _link(
                    "Figure 7: a plain path",
                    f"alpha=0.01&theta=50deg&nu=2&point=C1&{_NEAR_DISC}",
                    central=1,
                ),
                _link("Figure 8: a path that folds", _THREE, central=3),
                _link(
                    "Figure 9: a path in two pieces",
                    f"alpha=0.001&theta=1.3rad&nu=2&range=10,100&{_NEAR_DISC}",
                    central=3,
                ),
            ],
            panels=["map", "diagram", "diagram"],
        ),
        Figure(
            "Figure 10",
            "How many central points a body can have. The arc begins to fold on the paper's "
            "curve AD, and splits on AC. Towards the right edge the points need a smaller α than "
            "the explorer offers.",
            [
                _link("Below the line ν = cot ϑ", "alpha=0.01&theta=30deg&nu=1", central=0),
                _link("Between AD and AC", _THREE, central=3),
            ],
            [CENTRAL],
        ),
    ),
    (
        Table(
            "The marked points, from the folds of α along the solver's arcs. Limits are "
            "extrapolated, to about the last digit",
            _corners,
        ),
    ),
    (
        "Equation (8.1), the largest α with a central point, reads eight times too large. We find "
        "cos²ϑ √((1 − cot²ϑ/ν²)³)/(8ν).",
        "Points B and D of figure 3, and C and D of figure 10, move as the table shows. Three of "
        "them are limits that are approached very slowly.",
        "In (5.2) the term cot 2ψ, and in (5.3) the term κ sin 4ψ, need the opposite sign.",
        "In section 3, the ends A₁ and A₂ of the singular segment are at half the stated distance.",
    ),
    beyond_the_paper(
        "Where an external point is linearly stable, each of its two fast oscillations can "
        "resonate with the slow one. At ϑ = 50° and ν = 0.5, the 2:1 resonances make E1 and E2 "
        "unstable at two values of α each. At the 3:1 resonances they are formally stable.",
        [
            _ours("E1", 3.49340013751, "2:1"),
            _ours("E1", 4.4442798209, "2:1"),
            _ours("E2", 104.226740079, "2:1"),
            _ours("E2", 134.716375033, "2:1"),
            _ours("E1", 5.46196822449, "3:1"),
        ],
        ["diagram"],
    ),
)
