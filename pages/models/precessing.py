"""The page of the precessing oblate body."""

from libration_core import Precessing

from .. import features
from ..engine.page import Page
from ..interfaces.scenery import Scenery
from . import setups, terms
from .particle import MAPS, columns, details, ring_rows
from .tilted import FRAME, PLANES, READING, REAL_BODY, SUMMARY, SpeedControl

SCENERY = Scenery[Precessing](PLANES, has_axes=True)
_SETUP = "A flattened body whose axis, tilted by ϑ, circles the precession axis at the speed ω."

PAGE = Page(
    route="precessing",
    model=Precessing,
    group="Asteroids",
    title="Precessing body",
    question="Where can a probe hover beside a flattened asteroid that wobbles?",
    own_controls={"alpha": SpeedControl},
    features=[
        features.RealBody(),
        *features.jacobi_maps(SCENERY),
        features.Regimes(),
        features.Space(SCENERY),
        features.Diagram(singular=lambda *_: "the branch ends on the singular disc"),
        features.Spectrum(),
        features.Table(columns, details, ring_rows),
        features.Orbits(SCENERY),
        *features.periodic_orbits(),
        *features.poincare_section(SCENERY),
        features.Proved(),
        SUMMARY,
        features.Introduction(setups.precessing, _SETUP, MAPS),
        features.Glossary(terms.PRECESSING),
        *features.EVERY_PARTICLE_PAGE,
    ],
    presets={
        "Six points": "omega=2&theta=50deg&nu=0.5",
        "No triangular points": "omega=0.5&theta=20deg&nu=0.5",
        "One central point": "alpha=0.01&theta=50deg&nu=2",
        "Three central points": (
            "alpha=0.0044&theta=1.17rad&nu=2&range=14,16.5&map=-0.45,0.55,-0.7,0.3"
        ),
        "Six internal points": "alpha=1.6&theta=1.56rad&nu=0&range=0.75,0.83&plot=z",
        "Stable external points": "alpha=20&theta=45deg&nu=0",
        "A stable internal point": "alpha=0.0015&theta=1rad&nu=12",
        "A ring of equilibria": "omega=2&theta=0deg&nu=0.2",
        "Vesta, if it were tilted": (
            "theta=30deg&mass=2.59027e20&radius=265&j2=0.0710609&j3=-0.0087589&equatorial=284.5"
            "&polar=229&precession=5.342129"
        ),
    },
    about={
        "The frame": FRAME,
        "The field": (
            "A flattened body attracts like two point masses with complex-conjugate values, set "
            "an imaginary distance apart along its axis. With s the height along that axis:",
            r"= Ω = \frac{x^2 + y^2}{2} + α \, \mathrm{Re} \, \frac{1 + iν}{w} ; "
            r"w^2 = x^2 + y^2 + z^2 - \frac{1}{4} + is",
            "Ω is infinite on a ring of diameter 1, the unit of length, and the force jumps across "
            "the disc inside it. Both would lie within a real asteroid. No point of the disc "
            "counts as an equilibrium. The model gives the body no surface, so the grey outline "
            "is only a sketch, and equilibria inside it are listed too.",
            "ν makes the body pear-shaped. For ν > 0 the distant field is that of a mass at "
            "s = ν/2, while the frame still turns about the origin, which the papers call the "
            "centre of mass. We keep the model as published, unless “Turn about the centre of "
            "mass” is ticked. A real body needs that frame.",
        ),
        "The families": (
            "External points E1 and E2 lie on either side of the body. Internal points lie above "
            "it (I1) and below it (I2), between the two axes. Central points (C1) lie under the "
            "disc. Where one of these splits in three, the labels end in a, b and c. Triangular "
            "points T1 and T2 are a mirror pair in the plane z = 0, and are always unstable. At "
            "ϑ = 0 the internal points become the axial points Z1 and Z2.",
        ),
        "A real body": REAL_BODY,
        "Reading the page": READING,
        "Sources": (
            "A. V. Rodnikov, Russian Journal of Nonlinear Dynamics 9(4), 697–710 (2013), on the "
            "coplanar points, and 10(2), 213–222 (2014), on the triangular points. The stability "
            "of the coplanar points is computed here; the papers do not treat it.",
        ),
    },
)
