"""Where the dumbbell's vertical force vanishes, and its coplanar equilibria on that curve."""

import math
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ..arrays import functions_for
from ..numerics.roots import all_roots, bracketed_root

_AROUND_INFINITY = 1e-9  # cut out of the first sheet, where the residual jumps
_INTO_GAP = 1e-14  # puts a piece's end where the two sheets have met exactly


class _Piece(NamedTuple):
    """A stretch of the curve Ω_z = 0, on the sheet +1 or −1."""

    start: float
    end: float
    sheet: int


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
        """Return the curve's connected parts.

        A root where two pieces join is then found just once.
        """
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
        """Return the |h| beyond which the curve is too near that mass to hold an equilibrium."""
        return 1.5 * math.log(10 * max(1, (self.alpha * mass) ** -0.5))

    def _parameter(self, h: float) -> float:
        return math.asinh(math.sinh(h) / self.sin)

    def _sine(self, v: Any) -> Any:
        xp = functions_for(v)
        h = xp.asinh(self.sin * xp.sinh(v))
        return self.cos / self.sin * xp.sinh((self.log_ratio - h) / 3) / xp.cosh(v)

    def _slope_of_sine(self, v: float) -> float:
        """Return a number that has the sign of dG/dv."""
        h = math.asinh(self.sin * math.sinh(v))
        rate = self.sin * math.cosh(v) / math.cosh(h)
        return -math.tanh(v) * math.tanh((self.log_ratio - h) / 3) - rate / 3
