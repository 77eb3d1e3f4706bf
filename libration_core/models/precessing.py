"""A precessing oblate body, modelled by two complex-conjugate masses (Rodnikov 2013, 2014)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import numpy as np

from ..arrays import Floats, Real, floats, functions_for
from ..numerics.roots import all_roots, bracketed_root
from ..parameters import Parameter, ParameterError
from ..potentials.point_sources import PointSources
from ..results import Point, Ring
from ..scales import Scale
from ..strata import Seed, Values
from .base import Named, Site, Variation, index_sum_is
from .beside_disc import BesideDisc
from .fits import COMPLEX_MASSES
from .particle_strata import Flip, ParticleStratum, sited, stratum_of
from .tilted import NO_ALPHA, THETA, XZ, TiltedBody, along_axis, symmetry_axis, transverse_axis

_NU = Parameter("ν", "Mass asymmetry", 0.5, 0, 50, Scale("soft", 0.01))
_FAR = -16.0  # ln|v| at which an external arc is beyond every equilibrium
_OVERLAP = 1e-3  # an internal arc runs past v = 0, where its root sits when θ = 0
_UNDER_DISC = 1e-15  # keeps a central point on its own side of the branch cut
_AT_DISC = 1e-9  # this near α_disc, relatively, a central point is on the disc to rounding


class _Arc(NamedTuple):
    """A stretch of the curve Ω_z = 0: root `sheet` of its cubic, for v from `low` to `high`."""

    name: str
    family: str
    sheet: int
    low: float
    high: float

    @property
    def sign(self) -> int:
        """−1 where w is on its other branch."""
        return -1 if self.family == "central" else 1

    @property
    def cells(self) -> int:
        return max(48, math.ceil(4 * (self.high - self.low)))


@dataclass(frozen=True, init=False, repr=False)
class Precessing(TiltedBody):
    """Ω = (x² + y²)/2 + α Re((1 + iν)/w), where w² = r² − 1/4 + is and s = r·e.

    Ω is infinite on the ring s = 0, r = 1/2, and jumps across the disc inside it. `alpha` is
    gravity over spin, 1/ω², `theta` the nutation angle in radians, and `nu` the asymmetry of the
    mass. The unit of length is the ring's diameter, and of time one radian of precession.
    The precession speed `omega` may be given in place of `alpha`.

    As published, the frame turns about the middle of the ring, and the centre of mass is at
    s = ν/2. With `centred` it turns about the centre of mass, as a free body does, and places are
    measured from there.
    """

    nu: float = _NU.field()
    centred: bool = False

    families = ("external", "internal", "triangular", "central", "axial")
    _fitting = COMPLEX_MASSES

    def __init__(
        self,
        alpha: float = NO_ALPHA,
        theta: float = THETA.default,
        nu: float = _NU.default,
        *,
        omega: float | None = None,
        centred: bool = False,
    ):
        if centred not in (False, True):
            raise ParameterError(f"centred = {centred!r} is not valid: give True or False")
        self._assign(alpha, omega, theta=theta, nu=nu, centred=bool(centred))

    def __repr__(self) -> str:
        values = f"alpha={self.alpha!r}, theta={self.theta!r}, nu={self.nu!r}"
        return f"{type(self).__name__}({values}{', centred=True' * self.centred})"

    def rings(self) -> tuple[Ring, ...]:
        if self.theta > 0:
            return ()
        return (Ring(*self._polished(self._external(1))[0, ::2].tolist()),)

    def _potential(self, values: Values, shape: Sequence[Any]) -> PointSources:  # type: ignore[override]
        mass = values["alpha"] * (1 + 1j * values["nu"])
        along = -(values["nu"] + 1j) / 2 if self.centred else -0.5j
        return PointSources([mass], [along_axis(along, values["theta"])])

    def _centred(self) -> Self:
        return self.replace(centred=True)

    @property
    def _kind(self) -> Self:
        """The default model in this frame, which stands for all of them in a stratum."""
        return type(self)(centred=self.centred)

    def _sites(self) -> list[Site]:
        if self.theta == 0:
            reach, middle = math.hypot(1, self.nu) + self.nu, disc_height(self)
            return [
                Site("Z1", "axial", (0, 0, middle + 0.5 / reach), "Z1"),
                Site("Z2", "axial", (0, 0, middle - 0.5 * reach), "Z2"),
            ]
        return self._coplanar() + self._triangular()

    def _is_complete(self, points: Sequence[Point]) -> bool:
        coplanar = [point for point in points if point.family != "triangular"]
        if self.theta == 0:
            return index_sum_is(-2, coplanar, XZ)
        excess = disc_alpha(self) / self.alpha - 1
        other = -3 if self.centred else -5  # an upper point has left, or a central one has come
        sums = (-4, other) if abs(excess) < _AT_DISC else (other,) if excess > 0 else (-4,)
        return any(index_sum_is(expected, coplanar, XZ) for expected in sums)

    def _triangular_place(self) -> tuple[float, float]:
        if not self.centred:
            return triangular_place(self.alpha, self.theta, self.nu)
        x = -self.nu / (2 * math.sin(self.theta))
        return x, self.alpha ** (2 / 3) + (1 + self.nu**2) / 4 - x * x

    def _stratum(
        self, family: str, zeros: tuple[int, ...], flips: frozenset[Flip]
    ) -> ParticleStratum:
        return (
            BesideDisc(self._kind) if family == "central" else stratum_of(self._kind, flips, zeros)
        )

    def _seeds(self, found: Sequence[Point], variation: Variation) -> list[Seed] | None:
        seeds = super()._seeds(found, variation) or []
        for k, point in enumerate(found):
            if self.centred and point.track == "I1":
                (site,) = sited(self.field, point.position[None])
                seeds[k] = BesideDisc(self._kind, side=1).seed(site, ())
        return seeds

    def _isola_seeds(
        self, seeds: Sequence[Seed], variation: Variation, rng: np.random.Generator
    ) -> list[Seed]:
        """Add seeds where a point would leave through the disc."""
        radius = 0.5 / max(self.nu * math.tan(self.theta), 1.2)
        places = [self._from_body(disc_height(self), share * radius) for share in (0.6, 0.8, 1)]
        sites = sited(self.field, floats([(x, 0, z) for x, z in places]))
        stratum = BesideDisc(self._kind, side=1 if self.centred else -1)
        exits = [stratum.seed(site, ())._replace(constraint=0) for site in sites]
        return super()._isola_seeds(seeds, variation, rng) + exits

    def _labels(self, items: Sequence[Named]) -> list[str]:
        def along_arc(k: int) -> tuple[float, float]:
            """t/|w|² grows with v, but is 0 all along the axis of a body that lies on its side."""
            place = floats(items[k].place) - disc_height(self) * symmetry_axis(self)
            square = complex(place @ place - 0.25, place @ symmetry_axis(self))
            return round(float(place @ transverse_axis(self)) / abs(square), 12), -place[0]

        labels: dict[int, str] = {}
        for track in {item.track for item in items}:
            kin = [k for k, item in enumerate(items) if item.track == track]
            kin.sort(key=along_arc if kin[1:] else None)
            labels |= dict(zip(kin, _lettered(track, len(kin)), strict=True))
        return [labels[k] for k in range(len(items))]

    def _alpha_along(self, sheet: int, sign: int, v: Floats) -> Floats:
        """α(v): the α for which the place v on an arc is an equilibrium."""
        x, _, norm, pull = self._curve(v, sheet)
        return floats(x * norm**1.5 / (sign * pull * math.hypot(1, self.nu)))

    def _coplanar(self) -> list[Site]:
        roots = {("external", "E1"): self._external(1), ("external", "E2"): self._external(-1)}
        roots |= {(arc.family, arc.name): self._roots_on(arc) for arc in self._arcs()}
        names = [
            (label, family, track)
            for (family, track), found in roots.items()
            for label in _lettered(track, len(found))
        ]
        positions = self._polished([place for found in roots.values() for place in found])
        depths = positions @ symmetry_axis(self) - disc_height(self)
        for k, (_, family, _) in enumerate(names):
            if family == "central" and depths[k] > -_UNDER_DISC:
                positions[k] -= (depths[k] + _UNDER_DISC) * symmetry_axis(self)
        return [
            Site(label, family, position, track)
            for (label, family, track), position in zip(names, positions.tolist(), strict=True)
        ]

    def _strength(self) -> float:
        """α′ = |α(1 + iν)|."""
        return self.alpha * math.hypot(1, self.nu)

    def _end_of_arcs(self) -> float:
        """Return a v beyond which every arc is too near the ring to hold an equilibrium."""
        closeness = max(1, (self._strength() / (1 - 2 * disc_height(self))) ** (-2 / 3))
        return math.asinh(10 * (1 + self.nu) * closeness / math.cos(self.theta))

    def _arcs(self) -> list[_Arc]:
        end = self._end_of_arcs()
        start = self._start_of_central_arc() if disc_alpha(self) > 0 else math.inf
        arcs = [
            _Arc("I1", "internal", 1, -end, min(start, end) if self.centred else _OVERLAP),
            _Arc("I2", "internal", -1, -_OVERLAP, end),
        ]
        if start < end:
            arcs.append(_Arc("C1", "central", 1, start, end))
        return arcs

    def _start_of_central_arc(self) -> float:
        """Return the v at which it leaves the disc."""
        cos = math.cos(self.theta)
        n = cos / (math.sin(self.theta) * self.nu)
        return math.asinh(2 * n * (1 + self.nu) / ((1 - n * n) * cos))

    def _external(self, side: int) -> list[tuple[float, float]]:
        """Return the roots on the external arc that reaches x = side·∞.

        In the published frame there is exactly one. That is not known for the centred one.
        """

        def imbalance(log_v: Any) -> Any:
            return self._imbalance(side * functions_for(log_v).exp(log_v), 0, 1)

        span = _FAR, math.log(self._end_of_arcs())
        roots = (
            all_roots(imbalance, *span, 96) if self.centred else [bracketed_root(imbalance, *span)]
        )
        return [self._curve(side * math.exp(log_v), 0)[:2] for log_v in roots]

    def _roots_on(self, arc: _Arc) -> list[tuple[float, float]]:
        roots = all_roots(
            lambda v: self._imbalance(v, arc.sheet, arc.sign), arc.low, arc.high, arc.cells
        )
        return [self._curve(v, arc.sheet)[:2] for v in roots]

    def _imbalance(self, v: Any, sheet: int, sign: int) -> Any:
        """Ω_x along an arc, scaled to order one."""
        x, _, norm, pull = self._curve(v, sheet)
        cube, strength = norm**1.5, self._strength()
        return (x * cube - sign * strength * pull) / ((cube + strength) * (1 + norm) ** 0.5)

    def _curve(self, v: Any, sheet: int) -> tuple[Any, Any, Any, Any]:
        """x, z, |w|² and −|w|³/α′ times gravity's x component, along Ω_z = 0.

        In bipolar coordinates about the two points where the ring meets y = 0, Ω_z = 0 reads
        sin 3(δ + β − ψ) = ε sin(3δ − ψ), a cubic in tan(ψ − δ − β). Here ψ = arg w and
        δ = arctan(ν)/3. Its three roots are smooth curves that do not depend on α.
        """
        xp = functions_for(v)
        sin, cos, delta = math.sin(self.theta), math.cos(self.theta), math.atan(self.nu) / 3
        sigma = xp.sinh(v) / (1 + self.nu)
        sinh_bipolar = sigma * cos
        cosh_bipolar = xp.hypot(1, sinh_bipolar)
        epsilon = 1 / xp.hypot(1, sigma)
        beta = xp.atan(sigma * sin / cosh_bipolar) / 3

        even, odd = epsilon * xp.cos(2 * delta - beta), epsilon * xp.sin(2 * delta - beta)
        shift = odd / (3 + 3 * even)
        radius = xp.sqrt(shift**2 + (3 - even) / (3 + 3 * even))
        angle = xp.acos(shift * (3 * radius**2 - shift**2 + 3) / (2 * radius**3))
        root = shift + 2 * radius * xp.cos((angle + 2 * math.pi * (sheet - 1)) / 3)
        psi = delta + beta + xp.atan(root)

        norm = 1 / (2 * sinh_bipolar**2 / (1 + cosh_bipolar) + 4 * xp.sin(psi) ** 2)
        x, z = self._from_body(norm * xp.sin(2 * psi), norm * sinh_bipolar)
        phase = 3 * (delta - psi)
        pull, middle = x * xp.cos(phase) - sin / 2 * xp.sin(phase), disc_height(self)
        return (x + middle * sin, z + middle * cos, norm, pull) if middle else (x, z, norm, pull)


def _lettered(arc: str, count: int) -> list[str]:
    return [arc + chr(ord("a") + k) * (count > 1) for k in range(count)]


def disc_height(body: Precessing) -> float:
    """Return how far along the symmetry axis the middle of the disc is from the origin."""
    return -body.nu / 2 if body.centred else 0.0


def disc_alpha(body: Precessing) -> float:
    """Return the α at which a point leaves through the disc; 0 if there is none.

    It is a central point, or in the centred frame the upper internal one.
    """
    sin, cos = math.sin(body.theta), math.cos(body.theta)
    if body.nu * sin <= cos:
        return 0.0
    excess = 1 - (cos / (body.nu * sin)) ** 2
    lever = (body.nu * sin) ** 2 * excess if body.centred else cos**2
    return float(lever / (8 * body.nu) * excess**1.5)


def triangular_place(alpha: Real, theta: float, nu: Real) -> tuple[Real, Real]:
    """x and y² where w³ = α(1 + iν): equations (4.2) and (4.3) of the 2014 paper."""
    w_squared: Any = (alpha + 1j * (alpha * nu)) ** (2 / 3)
    x = w_squared.imag / math.sin(theta)
    return x, 0.25 + w_squared.real - x * x
