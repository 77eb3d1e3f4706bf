"""The page of the precessing dumbbell."""

from libration_core import Dumbbell

from .. import features
from ..engine.page import Page
from ..interfaces.scenery import Scenery
from . import setups, terms
from .particle import MAPS, ShareControl, columns, details, ring_rows
from .tilted import FRAME, PLANES, READING, REAL_BODY, SUMMARY, SpeedControl

SCENERY = Scenery[Dumbbell](PLANES, has_axes=True)
_SETUP = "Two lobes on a rod, which is tilted by ϑ and circles the precession axis at the speed ω."

PAGE = Page(
    route="dumbbell",
    model=Dumbbell,
    group="Asteroids",
    title="Dumbbell",
    question="Where can a probe hover beside a two-lobed asteroid that wobbles?",
    own_controls={"alpha": SpeedControl, "mu": ShareControl},
    features=[
        features.RealBody(),
        *features.jacobi_maps(SCENERY),
        features.Regimes(),
        features.Space(SCENERY),
        features.Diagram(),
        features.Spectrum(),
        features.Table(columns, details, ring_rows),
        features.OpenAsMasses(lambda model: model.omega),
        features.OpenAsFormula(lambda model: model.omega),
        features.Orbits(SCENERY),
        *features.periodic_orbits(),
        *features.poincare_section(SCENERY),
        features.Proved(),
        SUMMARY,
        features.Introduction(setups.dumbbell, _SETUP, MAPS),
        features.Glossary(terms.DUMBBELL),
        *features.EVERY_PARTICLE_PAGE,
    ],
    presets={
        "Five points": "omega=1&theta=60deg&mu=0.3",
        "The classical Lagrange points": "omega=1&theta=90deg&mu=0.01215&map2=-1.5,1.5,-1.5,1.5",
        "No triangular points": "omega=4&theta=30deg&mu=0.2",
        "Five coplanar points": "alpha=0.33&theta=0.3rad&mu=0.2",
        "Seven coplanar points": "alpha=0.3&theta=3deg&mu=0.45",
        "Stable triangular points": "alpha=30&theta=45deg&mu=0.25&map2=-4,4,-4,4",
        "Three rings of equilibria": "alpha=0.3&theta=0deg&mu=0.5",
        "Eros": "theta=90deg&mass=6.687e15&equatorial=5.5&polar=17&spin=5.270257",
    },
    about={
        "The frame": FRAME,
        "The field": (
            "Two point masses, m₁ = 1 − μ and m₂ = μ, sit on the symmetry axis at −μ and 1 − μ. "
            "Their separation is the unit of length, and the rod between them weighs nothing.",
            r"= Ω = \frac{x^2 + y^2}{2} + \frac{α(1 - μ)}{r_1} + \frac{αμ}{r_2}",
            "At ϑ = 90° and ω = 1 this is the classical restricted three-body problem.",
        ),
        "The families": (
            "Three, five or seven coplanar points lie in the plane of the two axes. They are "
            "numbered P1, P2, … from left to right. Triangular points T1 and T2 are equally far "
            "from both masses, and exist when the precession is slow enough. At ϑ = 0 one axial "
            "point, Z1, lies between the masses.",
        ),
        "A real body": REAL_BODY,
        "Reading the page": READING,
        "Sources": (
            "This generalised restricted three-body problem is the parent of the model in "
            "A. V. Rodnikov, Russian Journal of Nonlinear Dynamics 9(4), 697–710 (2013) and "
            "10(2), 213–222 (2014).",
        ),
    },
)
