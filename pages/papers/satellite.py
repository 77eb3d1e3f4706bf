"""Abrarova and Karapetyan (1996): a rigid satellite in the exact central field."""

from libration_core import Satellite
from libration_core.models.satellite.census import branch_copies
from libration_core.small_satellite import thresholds

from .content import Claim, Comparison, Figure, Link, Paper, Table
from .satellite_charts import GENERAL, PLANAR, PRINCIPAL, SPATIAL, STRIPS

_MASSES = "m2=0.93&m3=0.8"
_EVERY_FAMILY = {"principal": 24, "planar": 24, "spatial": 24, "general": 48}


def _numbers() -> list[Comparison]:
    plain, bridged = branch_copies(0.87, 0.8), branch_copies(0.93, 0.8)
    special = sum(copies for label, copies in plain.items() if not label.startswith("G"))
    small = Satellite(0.05, 0.7, 0.4).equilibria().total or 0
    limits = zip(
        ("Planar threshold 35/6", "Spatial threshold 35/8"),
        ("5.8333", "4.375"),
        thresholds(1e-4),
        thresholds(0.01),
        strict=True,
    )
    return [
        Comparison("Attitudes of a small body", "24", small),
        Comparison("Principal, planar and spatial branches", "72", special),
        Comparison("All branches, at masses 1, 0.87, 0.8", "104", sum(plain.values())),
        Comparison("All branches, at masses 1, 0.93, 0.8", "136", sum(bridged.values())),
        *(
            Comparison(f"{name}, at a = 0.0001", published, limit, f"{nearest:.4f} at a = 0.01")
            for name, published, limit, nearest in limits
        ),
    ]


def _diagram(attitude: str, index: int) -> Link:
    query = f"kappa2=10&{_MASSES}&isolate={attitude}&point={attitude}&range=1,12&yrange=1,12"
    claim = Claim(selected="principal", index=index)
    return Link(f"Attitude {attitude}", "satellite-coupled", query, claim)


def _given(text: str, point: str, family: str, index: int) -> Link:
    query = f"size=0.3&{_MASSES}&point={point}"
    return Link(text, "satellite", query, Claim(selected=family, index=index))


PAPER = Paper(
    "satellite",
    "Abrarova and Karapetyan 1996: a rigid satellite",
    "E. V. Abrarova and A. V. Karapetyan, On the branching and stability of steady motions and "
    "relative equilibria of a rigid body in a central gravitational field.",
    "The usual approximation of gravity gives a satellite 24 steady attitudes, with its axes along "
    "those of the orbit. With the exact field of six point masses, tilted attitudes branch off "
    "these, and for some the plane of the orbit misses the attracting centre. The paper gives the "
    "index, or degree of instability, of each.",
    (
        Figure(
            "Figures 1 to 6",
            "Radius against momentum for each principal attitude i/j and its offshoots, with axis "
            "i along the radius and j along the normal. Figures 4 and 5 are the last two here; the "
            "text does not give the order of the others.",
            [
                *(
                    _diagram(attitude, index)
                    for attitude, index in zip(
                        ("1/2", "1/3", "2/1", "2/3", "3/1", "3/2"), (1, 0, 2, 1, 3, 2), strict=True
                    )
                ),
                Link(
                    "The offshoots of 3/1, spread apart",
                    "satellite-coupled",
                    f"kappa2=3.6&{_MASSES}&isolate=3/1&plot=excess&range=1,10",
                    Claim(_EVERY_FAMILY | {"principal": 48}),
                ),
            ],
            panels=["diagram"] * 6,
        ),
        Figure(
            "Figures 7 and 8",
            "On a given orbit, μ₁ and μ₂ are the masses on the tangent and on the normal over the "
            "mass on the radius. We draw a body of size a = 0.01 and magnify the plane about "
            "μ₁ = μ₂ = 1. The six sectors between the solid lines are the paper's cases a to f: "
            "the attitudes 1/2, 1/3, 2/1, 2/3, 3/1 and 3/2.",
            [
                Link(
                    "The index of 3/1 over the masses",
                    "satellite",
                    f"size=0.3&{_MASSES}&point=3/1&view=regimes&rx=m2&ry=m3&colour=3/1",
                    Claim(selected="principal", index=1),
                ),
                _given("The lightest axis radial, yet stable", "3/2", "principal", 0),
            ],
            [PRINCIPAL, STRIPS],
        ),
        Figure(
            "Figure 9",
            "Each strip on its own. The index changes on the curves g± and h±.",
            [
                _given("A planar attitude", "P21", "planar", 1),
                _given("A spatial attitude", "S21", "spatial", 2),
            ],
            [PLANAR, SPATIAL],
        ),
        Figure(
            "Figure 10",
            "Attitudes with no axis along one of the orbit's. Points mirrored in the diagonal are "
            "the same body: we draw index 3 above it, and the others below.",
            [
                Link(
                    "Every family at once", "satellite", f"size=0.3&{_MASSES}", Claim(_EVERY_FAMILY)
                ),
                _given("The additional general attitude", "G1", "general", 1),
            ],
            [GENERAL],
        ),
    ),
    (
        Table(
            "Branches are counted over all momenta, by a solve between each two at which one "
            "begins or ends. Thresholds come from the exact condition for branching",
            _numbers,
        ),
    ),
    (
        "When 2m₂ > m₁ + m₃ we find 16 more general solutions rather than 32: the two new branch "
        "points are the ends of one branch. With m₂ = m₁(1 − u) and m₃ = m₂(1 − v), it is a "
        "separate branch only for u < v < 3u, to first order in u and v.",
        "Section 4 divides its cases at u = 3v. We find v = 3u, so u and v may be swapped.",
        "In section 3, the index of the planar branch between axes 3 and 1 rises below its "
        "secondary point, from 1 to 2. The general branch that leaves the spatial one between "
        "those axes goes towards larger radii.",
        "In g± and h±, the cosine under the root is squared, not raised to the fourth power.",
        "In (2.4), the difference of masses is m_j − m_i. In μ_ji of section 5, a⁶ is subtracted.",
        "In section 3, C₁₁ has +1/2 for −1/2, σ⁽⁵⁾ and δ⁽⁵⁾ change places in C₁₂, the factor 3ra "
        "of C₂₂ belongs to the last term too, and C₄₅ has no ±.",
        "In section 7, the terms with sin²φ and cos²φ in C₁₁⁰ are added, and δ_ij ends in a·c·m_j, "
        "not 3c·m_j.",
    ),
)
