"""The page of the precessing oblate body."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from libration_core import Precessing

from .explorer.figures.grids import Straight
from .explorer.particle.geometry import Plane, Shape, circle
from .explorer.state.view import View
from .tilted import FRAME, READING, TiltedPage

_SIDEWAYS = np.array([0, 1.0, 0])


class PrecessingPage(TiltedPage):
    route = "precessing"
    model = Precessing
    title = "Precessing body"
    question = "Where can a probe hover beside a flattened asteroid that wobbles?"
    presets = {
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
    }
    key = (*TiltedPage.key, ("body", "singular disc"), ("dotted", "its ring, from above"))
    about = {
        "The frame": FRAME,
        "The field": (
            "A flattened body attracts like two point masses with complex-conjugate values, set "
            "an imaginary distance apart along its axis. With s the height along that axis:",
            "= Ω = (x² + y²)/2 + α Re[(1 + iν)/w],   w² = x² + y² + z² − 1/4 + is",
            "Ω is infinite on a ring of diameter 1, the unit of length, and the force jumps across "
            "the disc inside it. Both would lie within a real asteroid. No point of the disc "
            "counts as an equilibrium.",
            "ν makes the body pear-shaped. For ν > 0 the distant field is that of a mass at "
            "s = ν/2, while the frame still turns about the origin, which the papers call the "
            "centre of mass. We keep the model as published.",
        ),
        "The families": (
            "External points E1 and E2 lie on either side of the body. Internal points lie above "
            "it (I1) and below it (I2), between the two axes. Central points (C1) lie under the "
            "disc. Where one of these splits in three, the labels end in a, b and c. Triangular "
            "points T1 and T2 are a mirror pair in the plane z = 0, and are always unstable. At "
            "ϑ = 0 the internal points become the axial points Z1 and Z2.",
        ),
        "Reading the page": READING,
        "Sources": (
            "A. V. Rodnikov, Russian Journal of Nonlinear Dynamics 9(4), 697–710 (2013), on the "
            "coplanar points, and 10(2), 213–222 (2014), on the triangular points. The stability "
            "of the coplanar points is computed here; the papers do not treat it.",
        ),
    }

    def singular_event(self, view: View, value: float) -> str:
        return "the branch ends on the singular disc"

    def shapes(self, model: Any, plane: Plane | None) -> list[Shape]:
        across = _across_disc(model)
        ring = circle(0.5, across, _SIDEWAYS)
        if plane is None or (plane.normal == "z" and model.theta == 0):
            return [Shape(ring, "filled"), Shape(ring, "solid")]
        if plane.normal == "y":
            return [Shape(np.outer([-0.5, 0.5], across), "solid")]
        return [Shape(np.outer([-0.5, 0.5], _SIDEWAYS), "solid"), Shape(ring, "outline")]

    def singular_points(self, model: Any) -> list[Sequence[float]]:
        directions = (_across_disc(model), _SIDEWAYS)
        return [(side * direction).tolist() for direction in directions for side in (-0.5, 0.5)]

    def grid(self, model: Any, plane: Plane) -> Straight:
        """Rows run along the disc."""
        return Straight(-model.theta if plane.normal == "y" else math.pi / 2)


def _across_disc(model: Any) -> np.ndarray:
    return np.array([math.cos(model.theta), 0, -math.sin(model.theta)])
