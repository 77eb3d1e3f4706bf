"""What the two precessing bodies share: the frame, two parameters and the last Newton step.

The symmetry axis e = (sin θ, 0, cos θ) circles z at unit rate, and the frame turns with it.
In the plane y = 0, the body coordinate s runs along e and t across it.
"""

import math
from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from ..arrays import Floats, Real
from ..parameters import Parameter
from ..roots import bracketed_root
from ..scales import LOG
from .base import Landmark, ParticleModel, Site

XZ = (0, 2)
_PROBES = 200
_NEARLY_ZERO = 1e-12


@dataclass(frozen=True)
class TiltedBody(ParticleModel):
    """A body in regular precession: `alpha` is gravity over spin, `theta` the nutation angle."""

    alpha: float = Parameter("α", "Gravity over spin", 0.25, 1e-4, 1e4, LOG).field()
    theta: float = Parameter(
        "ϑ", "Nutation angle", math.radians(50), 0, math.pi / 2, unit="rad"
    ).field()

    @abstractmethod
    def _triangular_place(self) -> tuple[float, float]:
        """x and y² of the triangular points, which exist where y² > 0."""

    @abstractmethod
    def _folds_in_alpha(self) -> list[float]:
        """Ω_x is linear in α, so α is explicit along each curve. Its extrema are the folds."""

    def _triangular(self) -> list[Site]:
        x, y_squared = self._triangular_place() if self.theta > 0 else (0, 0)
        if not y_squared > 0:
            return []
        y = math.sqrt(y_squared)
        return [
            Site("T1", "triangular", (x, y, 0), "T1"),
            Site("T2", "triangular", (x, -y, 0), "T2"),
        ]

    def _closed_form(self, measure: str) -> int | None:
        return len(self._triangular()) if measure == "triangular" else None

    def _landmarks(self, name: str) -> list[Landmark]:
        if name != "theta" and self.theta == 0:
            return []
        values = self._sign_changes(name, lambda body: math.atan(body._triangular_place()[1]))
        if name == "alpha":
            values += self.replace(alpha=self.parameter("alpha").low)._folds_in_alpha()
        return [*map(Landmark, values), *[Landmark(0.0, singular=True)] * (name == "theta")]

    def _sign_changes(self, name: str, condition: Callable[[Self], float]) -> list[float]:
        """The values of a parameter at which a closed form of order one changes sign."""
        parameter = self.parameter(name)
        scale = parameter.scale

        def at(value: float) -> float:
            return condition(self.replace(**{name: value}))

        values = scale.between(
            parameter.low or _NEARLY_ZERO, parameter.high, np.linspace(0, 1, _PROBES)
        )
        positive = np.array([at(value) > 0 for value in values.tolist()])
        cells = np.flatnonzero(positive[1:] != positive[:-1])
        return [bracketed_root(at, values[cell], values[cell + 1]) for cell in cells]

    def _from_body(self, s: Real, t: Real) -> tuple[Real, Real]:
        """(x, z) of the point with body coordinates (s, t)."""
        sin, cos = math.sin(self.theta), math.cos(self.theta)
        return s * sin + t * cos, s * cos - t * sin

    def _polished(self, places: list[tuple[float, float]], reach: float = 1e-6) -> Floats:
        """The points (x, 0, z) after one Newton step in the plane.

        A step longer than `reach`, or not small beside the gap to a neighbour, is not taken:
        at a fold the Hessian is singular, and the step would only amplify rounding.
        """
        points = np.array([(x, 0, z) for x, z in places], dtype=float).reshape(-1, 3)
        (gx, _, gz), hessians = self.field.gradient(points).T, self.field.hessian(points)
        xx, xz, zz = hessians[:, 0, 0], hessians[:, 0, 2], hessians[:, 2, 2]
        determinant = xx * zz - xz * xz
        scaled = np.stack([xz * gz - zz * gx, 0 * gx, xz * gx - xx * gz], axis=1)
        gaps = abs(points[:, None] - points).sum(axis=-1) + np.eye(len(points))
        limit = np.minimum(reach, gaps.min(axis=1, initial=1) / 8)
        safe = abs(scaled).sum(axis=1) < limit * abs(determinant)
        points[safe] += scaled[safe] / determinant[safe, None]
        return points


def symmetry_axis(body: TiltedBody) -> Floats:
    """The unit vector e."""
    return np.array([math.sin(body.theta), 0, math.cos(body.theta)])


def transverse_axis(body: TiltedBody) -> Floats:
    """The unit vector of t: across e, in the plane y = 0."""
    return np.array([math.cos(body.theta), 0, -math.sin(body.theta)])
