"""What the pages of the two precessing bodies share."""

import math
from typing import Any

from .explorer.particle.geometry import Guide, Plane
from .explorer.particle.page import SLICES, ParticlePage
from .explorer.state.view import View

FRAME = (
    "The body's symmetry axis e = (sin ϑ, 0, cos ϑ) circles the precession axis z at the "
    "nutation angle ϑ. We turn with it, so the body looks still, and an equilibrium is a place "
    "where a probe can hover without thrust. The unit of time is one radian of precession.",
    "= x″ − 2y′ = ∂Ω/∂x,   y″ + 2x′ = ∂Ω/∂y,   z″ = ∂Ω/∂z,   C = 2Ω − v²",
    "α compares gravity with the centrifugal force. The slider shows the precession speed "
    "ω = 1/√α instead, so that to the right means faster.",
)
READING = (
    *SLICES,
    "At ϑ = 0 the field is symmetric about z, and whole rings of equilibria appear.",
)


def symmetry_axis(model: Any) -> tuple[float, float, float]:
    return math.sin(model.theta), 0.0, math.cos(model.theta)


class TiltedPage(ParticlePage):
    planes = (Plane("Plane of the two axes", "x", "z"), Plane("Plane of rotation", "x", "y"))

    def guides(self, model: Any) -> list[Guide]:
        if model.theta == 0:
            return [Guide("both axes", (0, 0, 1))]
        return [Guide("precession axis", (0, 0, 1)), Guide("symmetry axis", symmetry_axis(model))]

    def is_mirror(self, view: View, plane: Plane) -> bool:
        return plane.normal == "y" or view.model.theta == math.pi / 2
