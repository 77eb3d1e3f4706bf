"""What the two precessing bodies share: the frame, two parameters and the last Newton step.

The symmetry axis e = (sin θ, 0, cos θ) circles z at unit rate, and the frame turns with it.
In the plane y = 0, the body coordinate s runs along e and t across it.
"""

import math
from abc import abstractmethod
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, ClassVar, Self

import numpy as np

from ..arrays import Floats, Real, functions_for
from ..parameters import Alias, Parameter, ParameterError
from ..scales import LOG
from ..strata import Values
from ..units import Units
from .base import ParticleModel, SingularValue, Site
from .fits import Fit, Fitting, Harmonics

XZ = (0, 2)
ALPHA = Parameter("α", "Gravity over spin", 0.25, 1e-4, 1e4, LOG)
NO_ALPHA = float(repr(ALPHA.default))
"""The default of `alpha` as an object of its own, so that it can be told from a given value."""
THETA = Parameter("ϑ", "Nutation angle", math.radians(50), 0, math.pi / 2, unit="rad")


def _alpha_for(omega: Any) -> Any:
    return 1 / omega**2


def _omega_for(alpha: Any) -> Any:
    return alpha**-0.5


_SPEED = Parameter("ω", "Precession speed", 2.0, 0.01, 100, LOG, name="omega")
OMEGA = Alias(_SPEED, "alpha", _alpha_for, _omega_for)


@dataclass(frozen=True)
class TiltedBody(ParticleModel):
    """A body in regular precession: `alpha` is gravity over spin, `theta` the nutation angle."""

    alpha: float = ALPHA.field()
    theta: float = THETA.field()

    _aliases = MappingProxyType({"omega": OMEGA})
    _without_isolas, _explicit = ("triangular", "axial"), ("alpha",)
    _has_fold_islands = False
    _fitting: ClassVar[Fitting]
    _fit: ClassVar[Fit | None] = None  # `from_body` gives an instance its own

    @classmethod
    def from_body(
        cls,
        *,
        mass: float,
        radius: float,
        j2: float,
        j3: float = 0.0,
        period: float,
        theta: float,
    ) -> Self:
        """Fit the model to a real body, whose `mass` is in kg, and give it `units`.

        `j2` and `j3` are unnormalised, about the symmetry axis, for the reference `radius` in km.
        That axis is tilted by `theta`, in radians, and precesses with the `period` in hours. The
        frame turns about the centre of mass. The fit holds only outside the body.

        >>> import libration_core as lc
        >>> vesta = lc.Precessing.from_body(
        ...     mass=2.59027e20, radius=265, j2=0.07106, j3=-0.008759, period=5.342, theta=0.5236
        ... )
        >>> round(vesta.units.length * vesta.equilibria()["E1"].position[0].item())
        546
        """
        name, fit = cls._fitting.asymmetry, cls._fitting.fit(Harmonics(mass, radius, j2, j3))
        try:
            cls.parameter(name).check(fit.asymmetry)
        except ParameterError as error:
            raise ParameterError(f"j3 = {j3:g} makes the body too lopsided, as {error}") from None
        if not ALPHA.low <= (alpha := fit.alpha(period)) <= ALPHA.high:
            shortest, longest = fit.period(ALPHA.low), fit.period(ALPHA.high)
            raise ParameterError(
                f"period = {period:g} h gives α = {alpha:.3g}, which is out of range: "
                f"for this body, give {shortest:.4g} to {longest:.4g} h"
            )
        model = cls()._centred().replace(alpha=alpha, theta=theta, **{name: fit.asymmetry})
        vars(model)["_fit"] = fit
        return model

    @property
    def units(self) -> Units | None:
        """The `length` in km, the `time` in hours and the `sign`, if the model is `from_body`.

        A copy from `replace` keeps the mass and the length, so its time follows its `alpha`.
        """
        return self._fit.units(self.alpha) if self._fit else None

    def replace(self, /, **values: float) -> Self:
        other = super().replace(**values)
        if self._fit:
            vars(other)["_fit"] = self._fit
        return other

    def _centred(self) -> Self:
        """Return the same body in a frame that turns about its centre of mass."""
        return self

    @property
    def omega(self) -> float:
        """The precession speed, 1/√α."""
        return float(OMEGA.from_own(self.alpha))

    def _assign(self, alpha: float, omega: float | None, **values: float) -> None:
        if omega is not None:
            values["omega"] = omega
        if omega is None or alpha is not NO_ALPHA:
            values["alpha"] = alpha
        vars(self).update(self._in_own_terms(values))
        self.__post_init__()

    @abstractmethod
    def _triangular_place(self) -> tuple[float, float]:
        """x and y² of the triangular points, which exist where y² > 0."""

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

    @classmethod
    def _singular_values(cls, values: Values, name: str) -> list[SingularValue]:
        return [SingularValue(0.0, "axial")] * (name == "theta")

    def _from_body(self, s: Real, t: Real) -> tuple[Real, Real]:
        """(x, z) of the point with body coordinates (s, t)."""
        sin, cos = math.sin(self.theta), math.cos(self.theta)
        return s * sin + t * cos, s * cos - t * sin

    def _polished(self, places: list[tuple[float, float]], reach: float = 1e-6) -> Floats:
        """Return the points (x, 0, z) after one Newton step in the plane.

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


def fitting_of(body: TiltedBody) -> Fitting:
    return body._fitting


def along_axis(distance: Any, theta: Any) -> tuple[Any, float, Any]:
    """Return the point so far along e. Both numbers may be arrays."""
    xp = functions_for(theta)
    return distance * xp.sin(theta), 0.0, distance * xp.cos(theta)


def symmetry_axis(body: TiltedBody) -> Floats:
    """Return the unit vector e."""
    return np.array(along_axis(1, body.theta))


def transverse_axis(body: TiltedBody) -> Floats:
    """Return the unit vector of t: across e, in the plane y = 0."""
    return np.array([math.cos(body.theta), 0, -math.sin(body.theta)])
