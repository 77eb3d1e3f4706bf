"""A precessing dumbbell: the generalised restricted three-body problem with two real masses."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Floats, functions_for
from ..field import Field
from ..parameters import Parameter
from ..results import Point, Ring
from ..roots import all_roots, bracketed_root
from ..scales import LOGIT
from .base import Site, index_sum_is
from .tilted import XZ, TiltedBody, triangular_sites

_NEARLY_UPRIGHT = 1e-6  # below this θ the curve's parameter loses its digits
_AROUND_INFINITY = 1e-9  # cut out of the first sheet, where the residual jumps
_INTO_GAP = 1e-14  # puts a piece's end where the two sheets have met exactly


class _Piece(NamedTuple):
    """A stretch of the curve Ω_z = 0, on the sheet +1 or −1."""

    start: float
    end: float
    sheet: int


@dataclass(frozen=True)
class Dumbbell(TiltedBody):
    """Ω = (x² + y²)/2 + α(1 − μ)/r₁ + αμ/r₂, with the masses at −μe and (1 − μ)e."""

    mu: float = Parameter("μ", "Mass ratio", 0.3, 1e-5, 0.99999, LOGIT).field()

    families = ("coplanar", "axial", "triangular")

    def rings(self) -> tuple[Ring, ...]:
        return () if self.theta > 0 else self._upright_rings()

    def _field(self) -> Field:
        masses = self.alpha * np.array([1 - self.mu, self.mu])
        return Field(masses, np.outer([-self.mu, 1 - self.mu], self._axis()))

    def _sites(self) -> list[Site]:
        if self.theta == 0:
            return [Site("Z1", "axial", (0, 0, self._neutral_point()))]
        positions = sorted(self._coplanar().tolist())
        coplanar = [Site(f"P{k}", "coplanar", place) for k, place in enumerate(positions, 1)]
        x = (0.5 - self.mu) / math.sin(self.theta)
        return coplanar + triangular_sites(
            x, self.alpha ** (2 / 3) - self.mu * (1 - self.mu) - x * x
        )

    def _is_complete(self, points: Sequence[Point]) -> bool:
        crossings = [
            Site("", "ring", (side * ring.radius, 0, ring.z))
            for ring in self.rings()
            for side in (-1, 1)
        ]
        coplanar = [point for point in points if point.family != "triangular"]
        return index_sum_is(-3, coplanar + (self._analyse(crossings) if crossings else []), XZ)

    def _neutral_point(self) -> float:
        """Where on the symmetry axis the two attractions cancel."""
        return 1 / (1 + math.sqrt(self.mu / (1 - self.mu))) - self.mu

    def _upright_rings(self) -> tuple[Ring, ...]:
        """The rings at θ = 0. On one, the second mass supplies the share τ of the pull."""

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


class BalanceCurve:
    """The curve Ω_z = 0 in the plane y = 0, for μ ≤ 1/2, in bipolar coordinates.

    A parameter v gives ℓ = ln(r₁/r₂), and a sine G whose two arcs are the two sheets.
    Only G ≤ 1 gives points. The curve does not depend on α; how much of it matters does.
    """

    def __init__(self, alpha: float, theta: float, mu: float):
        self.alpha, self.mu = alpha, mu
        self.sin, self.cos = math.sin(theta), math.cos(theta)
        self.log_ratio = math.log((1 - mu) / mu)

    def equilibria(self) -> list[tuple[float, float]]:
        """(x, z) of every root of Ω_x on the curve."""
        return [place for path in self.paths() for place in self._roots_on(path)]

    def paths(self) -> list[list[_Piece]]:
        """The curve's connected parts. A root where two pieces join is then found just once."""
        low = self._parameter(-self._closest(1 - self.mu) - self.log_ratio / 2)
        high = self._parameter(self._closest(self.mu))
        infinity = self._parameter(-self.log_ratio / 2)
        peak = bracketed_root(self._slope_of_sine, low, 0.0)
        if self._sine(peak) <= 1:
            whole = [[(low, sheet), (peak, sheet), (high, sheet)] for sheet in (1, -1)]
        else:
            left = bracketed_root(lambda v: self._sine(v) - 1 - _INTO_GAP, low, peak)
            right = bracketed_root(lambda v: self._sine(v) - 1 - _INTO_GAP, peak, high)
            whole = [[(low, 1), (left, 1), (low, -1)], [(high, 1), (right, 1), (high, -1)]]
        paths: list[list[_Piece]] = []
        for stops in whole:
            paths.append([])
            for (start, _), (end, sheet) in pairwise(stops):
                if sheet == 1 and min(start, end) < infinity < max(start, end):
                    margin = math.copysign(_AROUND_INFINITY, end - start)
                    paths[-1].append(_Piece(start, infinity - margin, sheet))
                    paths.append([])
                    start = infinity + margin
                paths[-1].append(_Piece(start, end, sheet))
        return paths

    def along(self, path: list[_Piece], u: Any) -> tuple[Any, Any, Any, Any]:
        """x, z, the size of the forces, and −gravity_x/α. A piece takes one unit of u."""
        xp = functions_for(u)
        if xp is np:
            piece = np.minimum(u.astype(int), len(path) - 1)
            start, end, sheet = np.array(path)[piece].T
        else:
            piece = min(int(u), len(path) - 1)
            start, end, sheet = path[piece]
        v = start + (end - start) * xp.sin(math.pi / 2 * (u - piece)) ** 2

        h = xp.asinh(self.sin * xp.sinh(v))
        log_distances = (2 * h + self.log_ratio) / 3
        arc = xp.asin(xp.minimum(self._sine(v), 1.0))
        angle = (
            xp.atan(self.cos * xp.sinh(v) / xp.cosh(h)) + sheet * arc + (1 - sheet) * math.pi / 2
        )
        product = 0.25 / (xp.sinh(log_distances / 2) ** 2 + xp.sin(angle / 2) ** 2)
        s, t = product * xp.sinh(log_distances) + 0.5 - self.mu, product * xp.sin(angle)
        x, z = s * self.sin + t * self.cos, s * self.cos - t * self.sin

        cubes = xp.exp(1.5 * log_distances)
        pull = ((1 - self.mu) / cubes + self.mu * cubes) / product**1.5
        lever = x - (xp.tanh(h) / 2 + 0.5 - self.mu) * self.sin
        return x, z, (1 + self.alpha * pull) * xp.sqrt(1 + product), pull * lever

    def cells(self, path: list[_Piece]) -> int:
        longest = max(abs(piece.end - piece.start) for piece in path)
        return len(path) * max(48, math.ceil(8 * longest))

    def _roots_on(self, path: list[_Piece]) -> list[tuple[float, float]]:
        def imbalance(u: Any) -> Any:
            x, _, size, gravity = self.along(path, u)
            return (x - self.alpha * gravity) / size

        roots = all_roots(imbalance, 0, len(path), self.cells(path))
        return [self.along(path, u)[:2] for u in roots]

    def _closest(self, mass: float) -> float:
        """The |h| beyond which the curve is too near that mass to hold an equilibrium."""
        return 1.5 * math.log(10 * max(1, (self.alpha * mass) ** -0.5))

    def _parameter(self, h: float) -> float:
        return math.asinh(math.sinh(h) / self.sin)

    def _sine(self, v: Any) -> Any:
        xp = functions_for(v)
        h = xp.asinh(self.sin * xp.sinh(v))
        return self.cos / self.sin * xp.sinh((self.log_ratio - h) / 3) / xp.cosh(v)

    def _slope_of_sine(self, v: float) -> float:
        """Has the sign of dG/dv."""
        h = math.asinh(self.sin * math.sinh(v))
        rate = self.sin * math.cosh(v) / math.cosh(h)
        return -math.tanh(v) * math.tanh((self.log_ratio - h) / 3) - rate / 3
