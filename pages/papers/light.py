"""Ryabushko and others (2014): the Lagrange points under light pressure."""

from functools import partial

from libration_core import Photogravitational
from libration_core.models.light_limit import LARGEST_BETA, l2_limit
from libration_core.text import exact

from .content import Claim, Comparison, Figure, Link, Paper, Table, beyond_the_paper

# As printed: x of L1, L2 and L3 by β, or of L2 alone. The last row is the limit β → ∞.
_JUPITER = """
0 7.2456 8.3238 -7.7832; 0.1 7.1358 8.2518 -7.5149; 0.3 6.7527 8.1549 -6.9115;
0.5 6.114 8.0951 -6.1789; 0.7 5.1780 8.0550 -5.2126; 0.9 3.5958 8.0261 -3.6163;
1 -7.7722e-3 8.0145 -0.00777; 1.1 8.0043; 1.5 7.9730; 2 7.9471; 4 7.8964; 9 7.8550; 20 7.8276;
∞ 7.7722"""
_EARTH = """
0 1.4752 1.5049 -1.4900; 0.1 1.4374 1.4976 -1.4386; 0.3 1.3229 1.4946 -1.3230;
0.5 1.1826 1.4936 -1.1826; 0.7 0.9974 1.4931 -0.9975; 0.9 0.6916 1.4927 -0.6916;
1 -0.4455e-5 1.4926 -0.4455e-5; 1.1 1.4924; 1.5 1.4921; 2 1.4918; 4 1.4913; 9 1.4908; 20 1.4906;
∞ 1.4900"""
_JUPITER_MU, _EARTH_MU = (ratio / (1 + ratio) for ratio in (1e-3, 2.99e-6))
_ALONG_MU = "sweep=mu&range=0.005,0.05&point=L4"
_FIVE = Claim({"collinear": 3, "triangular": 2})


def _link(text: str, query: str, claim: Claim = _FIVE) -> Link:
    return Link(text, "photogravitational", query, claim)


def _ours(text: str, mu: str, beta: float, verdict: str = "unstable") -> Link:
    return _link(text, f"mu={mu}&beta={beta}&{_ALONG_MU}", Claim(verdict=verdict))


def _rows(printed: str, mu: float, separation: float) -> list[Comparison]:
    def place(beta: float, label: str) -> float:
        return separation * float(Photogravitational(mu, beta).equilibria()[label].position[0])

    *finite, (_, limit) = (row.split() for row in printed.split(";"))
    rows = []
    for text, *values in finite:
        beta, names = float(text), ("L1", "L2", "L3") if len(values) > 1 else ("L2",)
        claim = _FIVE if beta < 1 else Claim({"collinear": 2 if beta == 1 else 1, "triangular": 0})
        for name, value in zip(names, values, strict=True):
            label = "S" if beta == 1 and name != "L2" else name  # merged into the star
            quantity = f"{name}, β = {text}"
            link = _link(quantity, f"mu={exact(mu)}&beta={text}&point={label}", claim)
            rows.append(Comparison(quantity, value, place(beta, label), link=link))
    nearest = f"{place(LARGEST_BETA, 'L2'):.4f} at β = {LARGEST_BETA}"
    return [
        *rows,
        Comparison("L2, extrapolated to β → ∞", limit, separation * l2_limit(mu), nearest),
    ]


PAPER = Paper(
    "light",
    "Ryabushko and others 2014: light pressure",
    "A. P. Ryabushko, T. A. Zhur, I. P. Boyarina, O. L. Zubko and V. I. Yurinok, Photolibration "
    "points in celestial mechanics.",
    "Starlight weakens a star's pull on a light particle by a fraction β, so each particle has "
    "Lagrange points of its own. Together they fill three segments of the line of the two bodies, "
    "and two arcs of a circle about the dark one. Four of the five reach the star at β = 1.",
    (
        Figure(
            "Figure 1",
            "The five classical points, without light.",
            [_link("The points at β = 0", "mu=0.1&beta=0")],
            panels=["map"],
        ),
        Figure(
            "Figure 2",
            "The segments and arcs, which are the points' paths as β grows.",
            [
                _link("The segments and arcs", "mu=0.1&beta=0.5"),
                _link("Merged into the star", "mu=0.1&beta=1", Claim({"collinear": 2})),
                _link("L2 alone", "mu=0.1&beta=2", Claim({"collinear": 1, "out-of-plane": 0})),
            ],
            panels=["map"],
        ),
        Figure(
            "Tables 1 and 2",
            "The collinear points against β. Each row below opens its own point.",
            [
                _link("Table 1: Sun and Jupiter", f"mu={exact(_JUPITER_MU)}&beta=0.5"),
                _link("Table 2: Sun and Earth", f"mu={exact(_EARTH_MU)}&beta=0.5"),
                _link(
                    "A pair that the tables leave out",
                    f"mu={exact(_JUPITER_MU)}&beta=1.0005&range=0.9995,1.0015&plot=z",
                    Claim({"collinear": 1, "out-of-plane": 2}),
                ),
            ],
            panels=["diagram", "diagram"],
        ),
    ),
    (
        Table("Table 1, Jupiter: x in 10¹³ cm", partial(_rows, _JUPITER, _JUPITER_MU, 7.78)),
        Table("Table 2, Earth: x in 10¹³ cm", partial(_rows, _EARTH, _EARTH_MU, 1.49)),
    ),
    (
        "In table 1, L1 at β = 0.5 seems to have lost a digit.",
        "The constants given for the Sun and Earth repeat Jupiter's. Table 2 fits masses of "
        "2 × 10³³ g and 5.98 × 10²⁷ g at 1.49 × 10¹³ cm, which we use.",
        "The ice grain of radius 1 µm is said to be repelled. With the paper's reflectivity of "
        "1.44 its β is just below 1, so it is still attracted.",
        "For β > 1, only L2 remains in the plane, as the paper says. Out of the plane there is "
        "also a pair, for 1 < β < 1/(1 − μ) if μ ≤ ½.",
    ),
    beyond_the_paper(
        "Light moves the resonances of L4 and L5, and above β = 0.907 their 3:1 resonance is too "
        "weak to make them unstable. L6 and L7 have resonances too. Others have studied "
        "the case in the plane before, but the values here are ours.",
        [
            _ours("L4 at β = 0.5: the 2:1 resonance, at μ = 0.0215661", "0.021566068035", 0.5),
            Link(
                "L4 at β = 0.5, on ellipses",
                "photogravitational",
                f"mu=0.01&beta=0.5&{_ALONG_MU}&eccentricity=0.1",
                Claim(on_ellipses=True),
            ),
            _ours("Its 3:1 resonance, at μ = 0.0120136", "0.0120136243386", 0.5),
            _ours("The weak 3:1 at β = 0.95", "0.0104606442226", 0.95, "formally stable"),
            *(
                Link(
                    f"L6 at μ = 0.45: the {ratio} resonance, at β = {beta:.6f}",
                    "photogravitational",
                    f"mu=0.45&beta={beta}&range=1.5,1.8&plot=z&point=L6",
                    Claim(verdict="unstable"),
                )
                for ratio, beta in (("2:1", 1.61237829209), ("3:1", 1.66232404421))
            ),
        ],
        ["diagram", "eccentric"],
    ),
)
