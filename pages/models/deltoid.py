"""The page of the five-body kite."""

from libration_core import Deltoid
from libration_core.text import pretty

from .. import features
from ..engine.page import Page
from ..engine.view import View
from ..interfaces.scenery import Plane, Scenery
from . import setups, terms
from .particle import MAPS, MOTION, SLICES, columns, details


def _kite_facts(view: View[Deltoid]) -> list[str]:
    shape = view.model.shape
    return [
        f"The kite itself is {'stable' if shape.stable else 'unstable'}.",
        f"a = {pretty(shape.a, 5)}, b = {pretty(shape.b, 5)}, ω² = {pretty(shape.omega2, 5)}",
    ]


_VERDICTS = {"kite": "the kite's stability", "both": "stable, in a stable kite"}
_PLANES = (
    Plane("x", "y", "Plane of the kite", "Kite"),
    Plane("y", "z", "Cut along its axis", "Edge-on"),
)
SCENERY = Scenery[Deltoid](_PLANES)
_UNITS = features.PhysicalUnits[Deltoid]("Half the kite's width", "Total mass")
_SETUP = "Four bodies turn about their centre of mass in the shape of a kite."

PAGE = Page(
    route="deltoid",
    model=Deltoid,
    group="Lagrange points",
    title="Kite",
    question="Where can a fifth body rest among four that orbit in the shape of a kite?",
    features=[
        *features.jacobi_maps(SCENERY),
        features.Regimes(verdicts=_VERDICTS, companions=["kite"]),
        features.Space(SCENERY),
        features.Diagram(),
        features.Spectrum(),
        features.Table(columns, details),
        features.OpenAsMasses(lambda model: model.shape.omega2**0.5),
        features.OpenAsFormula(lambda model: model.shape.omega2**0.5),
        features.Orbits(SCENERY),
        *features.periodic_orbits(),
        *features.poincare_section(SCENERY),
        features.Proved(),
        _UNITS,
        features.Summary(body_facts=lambda view: _kite_facts(view) + _UNITS.facts(view)),
        features.Introduction(setups.kite, _SETUP, MAPS),
        features.Glossary(terms.KITE),
        *features.EVERY_PARTICLE_PAGE,
        features.Eccentric(),
    ],
    presets={
        "The published example": "mu1=0.005&mu2=0.01",
        "Four stable points": "mu1=0.001&mu2=0.001",
        "A stable kite with no stable point": "mu1=0.002&mu2=0.03",
        "Stable points of an unstable kite": "mu1=0.012&mu2=0.005",
        "A square: 13 points": "mu1=1&mu2=1",
        "A rhombus: 15 points": "mu1=0.25&mu2=1",
    },
    about={
        "The four bodies": (
            "P0 has mass 1 and sits at the origin. P1 and P2 have mass μ₁ each, at (±1, a). P3 has "
            "mass μ₂, at (0, b). For any masses, one convex kite turns rigidly about its "
            "barycentre (0, c) at a rate ω. We solve for a, b and ω², with G = 1.",
            "The kite itself can be stable or not. That is a separate question from the stability "
            "of a point, which assumes that the four bodies stay where they are.",
        ),
        "The fifth body": (
            "It is too light to disturb the others. We turn with the kite, and take one radian of "
            "its rotation as the unit of time.",
            r"= Ω = \frac{x^2 + (y - c)^2}{2} + \sum_{k=0}^{3} \frac{m_k}{ω^2 r_k}",
            MOTION,
            "There are 11, 13 or 15 equilibria, all in the plane of the kite: on its axis, or in "
            "mirror pairs. Where there are eleven they carry the paper's labels, N1 to N11. The "
            "paper finds that only N1 and N2 can be stable; for smaller masses N7 and N8 are too.",
        ),
        "Reading the page": SLICES,
        "Source": (
            "S. A. Fetisova, Equilibrium solutions of the restricted deltoid five-body problem "
            "and their stability (in Russian).",
        ),
    },
)
