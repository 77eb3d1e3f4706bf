"""Fetisova: a particle among four bodies in a kite."""

from libration_core import Deltoid

from .content import Claim, Comparison, Figure, Link, Paper, Table, beyond_the_paper

_EXAMPLE = "mu1=0.005&mu2=0.01"
_MAP = "view=regimes&rx=mu1&ry=mu2&region=1e-4,0.01,1e-4,0.05"
# As printed. The left point of each pair has the opposite x.
_PAIRS = (
    ("1.25924", "0.019222"),
    ("1.12356", "0.864738"),
    ("0.885968", "0.683974"),
    ("0.626097", "1.10408"),
)
_AXIAL = ("-1.25119", "1.08581", "1.46203")


def _link(text: str, query: str, *, stable: int = 2, kite: bool = True) -> Link:
    return Link(text, "deltoid", query, Claim({"paired": 8, "axial": 3}, stable, kite=kite))


def _ours(text: str, query: str, verdict: str) -> Link:
    query = f"mu1=0.005&{query}&sweep=mu2&range=1e-4,0.05&point=N1"
    return Link(text, "deltoid", query, Claim(verdict=verdict))


def _numbers() -> list[Comparison]:
    model = Deltoid(0.005, 0.01)
    found = model.equilibria()
    rows = [
        Comparison("Shape a", "0.77", model.shape.a),
        Comparison("Shape b", "1.26", model.shape.b),
        Comparison("Equilibria", "11", len(found)),
        Comparison("Stable ones", "2", sum(point.stable for point in found)),
    ]
    printed = [{"x": sign + x, "y": y} for x, y in _PAIRS for sign in ("-", "")]
    for number, place in enumerate(printed + [{"y": y} for y in _AXIAL], 1):
        for axis, value in place.items():
            label, quantity = f"N{number}", f"N{number}, {axis}"
            link = _link(quantity, f"{_EXAMPLE}&point={label}")
            rows.append(Comparison(quantity, value, found[label].quantities[axis], link=link))
    return rows


PAPER = Paper(
    "kite",
    "Fetisova: the five-body kite",
    "S. A. Fetisova, Equilibrium solutions of the restricted deltoid problem of five bodies and "
    "their stability.",
    "Four bodies can turn rigidly as a kite, which is stable only when three of them are light. "
    "For those masses a fifth, weightless body has eleven equilibria. The paper finds the pair N1 "
    "and N2 stable in part of that region.",
    (
        Figure(
            "Figure 1",
            "The masses for which the kite itself is stable. Our axes are logarithmic.",
            [
                _link("The kite's region", f"{_EXAMPLE}&{_MAP}&colour=kite"),
                _link("Just outside it", "mu1=0.012&mu2=0.005", kite=False),
            ],
            panels=["regimes"],
        ),
        Figure(
            "Figure 2",
            "The eleven points at μ₁ = 0.005 and μ₂ = 0.01.",
            [_link("The eleven points", _EXAMPLE)],
            panels=["map"],
        ),
        Figure(
            "Figure 3",
            "The masses for which the kite is stable and has stable points.",
            [
                _link("The region of stable points", f"{_EXAMPLE}&{_MAP}&colour=both"),
                _link("Above it", "mu1=0.002&mu2=0.03", stable=0),
                _link("Where N7 and N8 are stable too", "mu1=0.001&mu2=0.001&point=N7", stable=4),
            ],
            panels=["regimes"],
        ),
    ),
    (Table("The example, μ₁ = 0.005 and μ₂ = 0.01", _numbers),),
    (
        "N1 and N2 are not the only points that can be stable. So are N7 and N8, in a small region "
        "that reaches about μ₁ = 0.0013 and μ₂ = 0.012.",
        "The condition b > a admits concave shapes too. The kite is the root with 0 < a < b.",
        "The third line of (3) needs b − a in its last term, and the second line of (4) needs the "
        "distances to both side bodies. The published numbers fit these corrected forms.",
    ),
    beyond_the_paper(
        "N1 and N2 are unstable on two curves inside the paper's stable region, where their "
        "frequencies in the plane are as 2:1 and as 3:1. N7 and N8 have two such curves too, "
        "though part of their 3:1 is too weak for that. At the published masses N1 and N2 are "
        "formally stable, and stay linearly stable on ellipses up to e = 0.1547.",
        [
            _ours("The curves of resonance", f"mu2=0.01&{_MAP}&colour=both", "formally stable"),
            Link(
                "N1 on ellipses",
                "deltoid",
                f"{_EXAMPLE}&sweep=mu2&range=1e-4,0.05&point=N1&eccentricity=0.154",
                Claim(on_ellipses=True),
            ),
            Link(
                "Just past e = 0.1547",
                "deltoid",
                f"{_EXAMPLE}&sweep=mu2&range=1e-4,0.05&point=N1&eccentricity=0.155&show=eccentric",
                Claim(on_ellipses=False),
            ),
            _ours("The 3:1 resonance, at μ₂ = 0.00481229", "mu2=0.00481228592708", "unstable"),
            _ours("The 2:1 resonance, at μ₂ = 0.01262166", "mu2=0.01262165572", "unstable"),
        ],
        ["regimes", "eccentric"],
    ),
)
