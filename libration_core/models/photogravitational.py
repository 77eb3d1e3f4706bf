"""The restricted three-body problem with light pressure (Ryabushko et al. 2014)."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Complexes, Floats, Ints, floats
from ..numerics.roots import bracketed_root, newton_root
from ..parameters import Parameter, ParameterError
from ..potentials.base import Potential
from ..potentials.point_sources import PointSources
from ..results import Point
from ..scales import LOGIT, Scale
from ..stability import in_pairs, particle_indices
from ..strata import Seed, Values
from .base import ParticleModel, SingularValue, Site, Variation
from .particle_strata import Turned
from .roche import lobe_radii

_ROUNDING = 1e-15
_MERGING = 1e-6  # two pairs this close, relatively, have no trustworthy index

_Squares = tuple[complex, complex, complex]


@dataclass(frozen=True)
class Photogravitational(ParticleModel):
    """Ω = (x² + y²)/2 + Q/r₁ + μ/r₂, where Q = (1 − μ)(1 − β) is the star's reduced mass.

    The star is at x = −μ and the dark body at x = 1 − μ. β is light pressure over the star's
    gravity on the particle; β = 0 is the classical problem.

    `mu` is the dark body's share of the mass, and `beta` the star's light pressure over its pull.
    The unit of length is the bodies' separation, and of time one radian of their orbit.

    >>> import libration_core as lc
    >>> [point.label for point in lc.Photogravitational(mu=0.01).equilibria() if point.stable]
    ['L4', 'L5']
    """

    mu: float = Parameter(
        "μ", "Mass ratio", 0.01215058560962404, 1e-20, 1 - 1e-9, LOGIT, narrowed=(1e-10, 0.999)
    ).field()
    beta: float = Parameter("β", "Lightness", 0.0, 0, 20, Scale("soft", 0.5)).field()

    families = ("collinear", "out-of-plane", "triangular")
    _without_isolas = families
    _has_fold_islands = False

    def roche_radii(self) -> tuple[float, float]:
        """Return the radii of spheres with the volumes of the Roche lobes, which need β = 0."""
        if self.beta:
            raise ParameterError(f"beta = {self.beta}: Roche lobes need beta = 0")
        lighter = min(self.mu, 1 - self.mu)
        small, large = lobe_radii(lighter, replace(self, mu=lighter)._from_dark_body(-1))
        return (large, small) if lighter == self.mu else (small, large)

    def _reduced_mass(self) -> float:
        return (1 - self.mu) * (1 - self.beta)

    def _net_mass(self) -> float:
        """Q + μ, the pull from far away. It is 0 if only rounding says otherwise."""
        net = (1 - self.beta) + self.beta * self.mu
        return net if abs(net) > _ROUNDING * self.beta * self.mu else 0.0

    @classmethod
    def _potential(cls, values: Values, shape: Sequence[Any]) -> PointSources:
        mu, beta = values["mu"], values["beta"]
        return PointSources(((1 - mu) * (1 - beta), mu), ((-mu, 0.0, 0.0), (1 - mu, 0.0, 0.0)))

    @cached_property
    def field(self) -> Potential:
        """A weightless star is left out, since it would give 0/0 at its own position."""
        if self.beta == 1:
            return PointSources([self.mu], [(1 - self.mu, 0.0, 0.0)])
        return self._traced_field

    def _bodies(self) -> tuple[Floats, Floats]:
        mu = self.mu
        return floats([(-mu, 0, 0), (1 - mu, 0, 0)]), floats([1 - mu, mu])

    def _seeds(self, found: Sequence[Point], variation: Variation) -> list[Seed] | None:
        return None if self.beta == 1 else super()._seeds(found, variation)

    def _sites(self) -> list[Site]:
        mu, beyond = self.mu, self._beside_dark_body(1)
        if self.beta == 1:
            return [_collinear("L2", beyond), _collinear("S", -mu)]
        if self.beta > 1:
            return [_collinear("L2", beyond), *self._out_of_plane()]
        nearer_star = 4 * self._reduced_mass() < 0.5 + 3 * mu
        between = self._beside_star(1) if nearer_star else self._beside_dark_body(-1)
        r1 = (1 - self.beta) ** (1 / 3)
        x, y = r1**2 / 2 - mu, r1 * math.sqrt(1 - r1**2 / 4)
        return [
            _collinear("L1", between),
            _collinear("L2", beyond),
            _collinear("L3", self._beside_star(-1)),
            Site("L4", "triangular", (x, y, 0), "L4"),
            Site("L5", "triangular", (x, -y, 0), "L5"),
        ]

    def _beside_dark_body(self, side: int) -> float:
        return 1 - self.mu + side * self._from_dark_body(side)

    def _from_dark_body(self, side: int) -> float:
        """Return the distance g of the point on one side of the dark body, free of cancellation."""
        mu, beta = self.mu, self.beta

        def imbalance(g: complex) -> complex:
            star = (1 - mu) * (g * (2 + side * g) + side * beta) / (1 + side * g) ** 2
            return g * g * (g + star) - mu

        hill = math.cbrt(mu / 3)
        start = (
            min(hill, math.sqrt(mu / (beta * (1 - mu)))) if beta and side > 0 else hill + beta / 3
        )
        return newton_root(imbalance, 0, 1 if side > 0 else 0.6, start)

    def _beside_star(self, side: int) -> float:
        """x of the point at distance r on one side of the star."""
        mu, reduced = self.mu, self._reduced_mass()

        def imbalance(r: complex) -> complex:
            return r**3 * (1 + mu * (2 - side * r) / (1 - side * r) ** 2) - reduced

        start = math.cbrt(reduced / (1 + 2 * mu))
        return side * newton_root(imbalance, 0, 0.6 if side > 0 else 1.1, start) - mu

    def _out_of_plane(self) -> list[Site]:
        """Find the points out of the plane.

        They have r₁ = k·r₂ with k³ = −Q/μ, and w = 1/r₂ solves a quintic.
        """
        mu, k = self.mu, math.cbrt(-self._reduced_mass() / self.mu)
        deficit = self._net_mass() / mu * (1 + k) / (1 + k + k * k)  # 1 − k²

        def quintic(w: float) -> float:
            return w * w * (2 * mu * w**3 + 1 - 2 * mu) - deficit

        dip = math.cbrt(max(2 * mu - 1, 0) / (5 * mu))
        if not quintic(dip) < 0:
            return []
        roots = {("L6", "L7"): bracketed_root(quintic, dip, 1)}
        if deficit < 0:
            roots["L8", "L9"] = bracketed_root(quintic, 0, dip)
        sites = []
        for (upper, lower), w in roots.items():
            x = -mu * w**3
            z = math.sqrt((k / w) ** 2 - (x + mu) ** 2)
            sites.append(Site(upper, "out-of-plane", (x, 0, z), upper))
            sites.append(Site(lower, "out-of-plane", (x, 0, -z), lower))
        return sites

    def _is_complete(self, points: Sequence[Point]) -> bool:
        """Check that the signs of det H sum to 1 + sign Q − sign(Q + μ)."""
        heights = [point.position[2] for point in points if point.label in ("L6", "L8")]
        if len(heights) == 2 and math.isclose(*heights, rel_tol=_MERGING):
            points = [point for point in points if point.family != "out-of-plane"]
        net = self._net_mass() or self.mu - 0.5 or -1
        expected = 1 + (self.beta < 1) - (self.beta > 1) - math.copysign(1, net)
        return sum(-1 if point.index == 2 else 1 for point in points) == expected

    @classmethod
    def _spectra(
        cls, values: Values, positions: Floats, hessians: Floats, turned: Turned
    ) -> tuple[Ints, Complexes]:
        """Use closed forms, since beside a tiny mass growth is far below the rounding in H."""
        rows = np.empty((len(positions), 5))
        rows[:, 0], rows[:, 1], rows[:, 2:] = values["mu"], values["beta"], positions
        squares = np.array([_squared_eigenvalues(*row) for row in rows.tolist()], dtype=complex)
        return particle_indices(hessians, squares.prod(axis=1).real), in_pairs(np.sqrt(squares))

    @classmethod
    def _singular_values(cls, values: Values, name: str) -> list[SingularValue]:
        """Return where the star's light cancels the pull of both bodies, and its own."""
        if name == "mu":
            return [
                SingularValue(1 - 1 / (values["beta"] + _ROUNDING**2), "out-of-plane", steep=True)
            ]
        return [
            SingularValue(1 / (1 - values["mu"]), "out-of-plane", steep=True),
            SingularValue(1, "collinear", steep=True),
        ]


def _squared_eigenvalues(mu: float, beta: float, x: float, y: float, z: float) -> _Squares:
    if y:
        product = 9 / 4 * mu * (1 - mu) * (4 - math.cbrt(1 - beta) ** 2)
        return (*_quadratic_roots(1, product), -1)
    if z:
        return _out_of_plane_squares(mu, x, z)
    if not (offset := x + mu):  # at the weightless star
        root = cmath.sqrt(mu * (9 * mu - 8))
        return (mu - 2 + root) / 2, (mu - 2 - root) / 2, -mu
    log_r2 = math.log1p(-offset) if offset < 1 else math.log(offset - 1)
    yy = -mu * math.expm1(-3 * log_r2) / offset
    return (*_quadratic_roots(1 + yy, yy * (3 - 2 * yy)), yy - 1)


def _out_of_plane_squares(mu: float, x: float, z: float) -> _Squares:
    """Roots s of s(s + 1)² + (M − 4Ω_zz)s − M, where M is the minor of H in x and z."""
    r1_squared, r2_squared = (x + mu) ** 2 + z * z, (x + mu - 1) ** 2 + z * z
    tide = 3 * mu / (r2_squared**2.5 * r1_squared)
    zz = tide * z * z * (2 * (x + mu) - 1)
    xz = tide * z * ((x + mu) * (x + mu - 1) - z * z)
    minor = zz * (1 - zz) - xz * xz
    # Solved for s + 1, because far from the bodies two roots crowd around s = −1.
    companion = [[1, 4 * zz - minor, 2 * minor - 4 * zz], [1, 0, 0], [0, 1, 0]]
    shifted = np.linalg.eigvals(companion).tolist()
    slow, second, third = sorted((complex(root) - 1 for root in shifted), key=abs)
    return (slow if slow.imag else minor / (second * third).real), second, third


def _collinear(label: str, x: float) -> Site:
    return Site(label, "collinear", (x, 0, 0), label)


def _quadratic_roots(linear: float, constant: float) -> tuple[complex, complex]:
    """Return the roots of s² + linear·s + constant, each to full relative precision."""
    root = cmath.sqrt(linear * linear - 4 * constant)
    if root.imag:
        return (-linear + root) / 2, (-linear - root) / 2
    large = -(linear + math.copysign(root.real, linear)) / 2
    return constant / large, large
