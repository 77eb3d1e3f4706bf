"""A precessing dumbbell: the generalised restricted three-body problem with two real masses."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Floats, functions_for
from ..numerics.roots import all_roots
from ..parameters import Parameter
from ..potentials.point_sources import PointSources
from ..results import Point, Ring
from ..scales import LOGIT
from ..strata import Values
from .balance_curve import BalanceCurve
from .base import Named, Site, index_sum_is
from .fits import REAL_MASSES
from .tilted import NO_ALPHA, THETA, XZ, TiltedBody, along_axis

_MU = Parameter("μ", "Mass ratio", 0.3, 1e-5, 0.99999, LOGIT)
_NEARLY_UPRIGHT = 1e-6  # below this θ the curve's parameter loses its digits


@dataclass(frozen=True, init=False)
class Dumbbell(TiltedBody):
    """Ω = (x² + y²)/2 + α(1 − μ)/r₁ + αμ/r₂, with the masses at −μe and (1 − μ)e.

    `alpha` is gravity over spin, 1/ω², `theta` the nutation angle in radians, and `mu` the second
    mass's share. The unit of length is their separation, and of time one radian of precession.
    The precession speed `omega` may be given in place of `alpha`.
    """

    mu: float = _MU.field()

    families = ("coplanar", "axial", "triangular")
    _fitting = REAL_MASSES

    def __init__(
        self,
        alpha: float = NO_ALPHA,
        theta: float = THETA.default,
        mu: float = _MU.default,
        *,
        omega: float | None = None,
    ):
        self._assign(alpha, omega, theta=theta, mu=mu)

    def rings(self) -> tuple[Ring, ...]:
        return () if self.theta > 0 else self._upright_rings()

    @classmethod
    def _potential(cls, values: Values, shape: Sequence[Any]) -> PointSources:
        alpha, theta, mu = values["alpha"], values["theta"], values["mu"]
        places = along_axis(-mu, theta), along_axis(1 - mu, theta)
        return PointSources((alpha * (1 - mu), alpha * mu), places)

    def _labels(self, items: Sequence[Named]) -> list[str]:
        order = sorted((item.place, k) for k, item in enumerate(items) if item.track == "coplanar")
        numbers = {k: f"P{number}" for number, (_, k) in enumerate(order, 1)}
        return [numbers.get(k, item.label) for k, item in enumerate(items)]

    def _sites(self) -> list[Site]:
        if self.theta == 0:
            return [Site("Z1", "axial", (0, 0, self._neutral_point()))]
        positions = sorted(self._coplanar().tolist())
        coplanar = [Site(f"P{k}", "coplanar", place) for k, place in enumerate(positions, 1)]
        return coplanar + self._triangular()

    def _triangular_place(self) -> tuple[float, float]:
        """Return x and y² of the triangular points, which are α^(1/3) from both masses."""
        x = (0.5 - self.mu) / math.sin(self.theta)
        return x, self.alpha ** (2 / 3) - self.mu * (1 - self.mu) - x * x

    def _is_complete(self, points: Sequence[Point]) -> bool:
        crossings = [
            Site("", "ring", (side * ring.radius, 0, ring.z))
            for ring in self.rings()
            for side in (-1, 1)
        ]
        coplanar = [point for point in points if point.family != "triangular"]
        return index_sum_is(-3, coplanar + (self._analyse(crossings) if crossings else []), XZ)

    def _neutral_point(self) -> float:
        """Return where on the symmetry axis the two attractions cancel."""
        return 1 / (1 + math.sqrt(self.mu / (1 - self.mu))) - self.mu

    def _upright_rings(self) -> tuple[Ring, ...]:
        """Return the rings at θ = 0. On one, the second mass supplies the share τ of the pull."""

        def distances(logit: Any) -> tuple[Any, Any, Any]:
            odds = functions_for(logit).exp(logit)
            first = (self.alpha * (1 - self.mu) * (1 + odds)) ** (1 / 3)
            second = (self.alpha * self.mu * (1 + 1 / odds)) ** (1 / 3)
            return first, second, odds / (1 + odds)

        def mismatch(logit: Any) -> Any:
            first, second, share = distances(logit)
            return (first**2 - second**2 + 1 - 2 * share) / (first**2 + second**2 + 1)

        low = min(math.log(self.alpha * self.mu), math.log(self.mu / (1 - self.mu)), 0) - 3
        high = max(-math.log(self.alpha * (1 - self.mu)), math.log(self.mu / (1 - self.mu)), 0) + 3
        solutions = [distances(root) for root in all_roots(mismatch, low, high, 128)]
        return tuple(
            Ring(math.sqrt((first - share) * (first + share)), share - self.mu)
            for first, _, share in solutions
            if first > share
        )

    def _coplanar(self) -> Floats:
        if self.theta < _NEARLY_UPRIGHT:
            return self._broken_rings()
        # Exchanging the masses is a half turn, so the curve is only needed for μ ≤ 1/2.
        turn = 1 if self.mu <= 0.5 else -1
        curve = BalanceCurve(self.alpha, self.theta, min(self.mu, 1 - self.mu))
        return self._polished([(turn * x, turn * z) for x, z in curve.equilibria()])

    def _broken_rings(self) -> Floats:
        """A slight tilt leaves two points of each ring, and barely moves the axial point."""
        places = [(0.0, self._neutral_point())]
        places += [(side * r.radius, r.z) for r in self._upright_rings() for side in (-1, 1)]
        points = np.empty((0, 3))
        for _ in range(5):
            points = self._polished(places, reach=1e-2)
            places = [(x, z) for x, _, z in points.tolist()]
        return points
