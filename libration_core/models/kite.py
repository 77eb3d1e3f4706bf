"""Four bodies that keep the shape of a kite while they turn about their barycentre."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Complexes, Floats, Real
from ..numerics.differences import COMPLEX_STEP
from ..numerics.newton import Iterate, from_one_start
from ..parameters import Parameter
from ..scales import LOG

MU1 = Parameter("μ₁", "Side masses", 0.005, 1e-6, 10, LOG)
MU2 = Parameter("μ₂", "Apex mass", 0.01, 1e-6, 10, LOG)

_STEP_LIMIT = 0.25
_ITERATIONS = 30  # six are usual
_SOLVED = 1e-12  # the next step would be its square
NOISE = 1e-8  # rounding leaves real parts below 1e-14 on a stable kite


@dataclass(frozen=True, eq=False)
class KiteShape:
    """Mass 1 at (0, 0), μ₁ at each of (±1, a) and μ₂ at (0, b), turning at ω = √omega2."""

    a: float
    b: float
    omega2: float
    masses: Floats = field(repr=False)

    @property
    def positions(self) -> Floats:
        """(x, y) of P0, P1, P2 and P3."""
        return np.array([(0, 0), (1, self.a), (-1, self.a), (0, self.b)])

    @property
    def stable(self) -> bool:
        """Whether the four bodies themselves are linearly stable."""
        return bool(self.eigenvalues.real.max() < NOISE)

    @cached_property
    def eigenvalues(self) -> Complexes:
        """The eigenvalues of the eight modes that change the shape, in units of ω."""
        return np.linalg.eigvals(self._motion()).astype(complex)

    def _motion(self) -> Floats:
        """Return the linearised motion of those modes, in first-order form.

        In mass-weighted coordinates q″ = Gq′ + Kq. Translations, dilation and rotation are
        projected out, since their Jordan blocks would turn rounding into false growth.
        """
        masses, places = self.masses / self.omega2, self.positions
        weights = np.sqrt(masses)
        gaps = places[:, None] - places
        squares = ((gaps**2).sum(axis=-1) + np.diag(np.full(4, np.inf)))[..., None, None]
        tides = (3 * gaps[..., :, None] * gaps[..., None, :] / squares - np.eye(2)) / squares**1.5
        blocks = -np.outer(weights, weights)[..., None, None] * tides
        blocks[range(4), range(4)] = np.eye(2) + np.einsum("j,ijkl->ikl", masses, tides)
        stiffness = blocks.transpose(0, 2, 1, 3).reshape(8, 8)
        coriolis = np.kron(np.eye(4), [[0, 2], [-2, 0]])

        arms = places - masses @ places / masses.sum()
        rigid = np.array([[(1, 0)] * 4, [(0, 1)] * 4, arms, arms[:, ::-1] * (-1, 1)])
        basis = np.linalg.svd((rigid * weights[:, None]).reshape(4, 8))[2][4:]
        motion = np.eye(8, k=4)
        motion[4:] = np.hstack([basis @ stiffness @ basis.T, basis @ coriolis @ basis.T])
        return motion


def kite_shape(mu1: float, mu2: float) -> KiteShape:
    """Return the convex solution, 0 < a < b, of Fetisova's equations (3)."""
    if mu2 > 1:  # P0 and P3 trade places
        a, b = _sides(mu1 / mu2, 1 / mu2)
        a = b - a
    else:
        a, b = _sides(mu1, mu2)
    return KiteShape(a, b, squared_rate(mu1, mu2, a, b), np.array([1, mu1, mu1, mu2]))


def squared_rate(mu1: Real, mu2: Real, a: Real, b: Real) -> Real:
    omega2: Real = mu1 / 4 + _over_cube(1 + a * a) + mu2 * _over_cube(1 + (b - a) ** 2)
    return omega2


def imbalance(mu1: Any, mu2: Any, a: Any, b: Any) -> tuple[Any, Any]:
    """Return two residuals, which are zero for a kite that keeps its shape."""
    s, t, u = _over_cube(1 + a * a), _over_cube(1 + (b - a) ** 2), 1 / (b * b * b)
    return (
        2 * mu1 * a * (s - 1 / 8) + mu2 * b * (u - t),
        b * (u - s) + 2 * mu1 * (b - a) * (t - 1 / 8),
    )


def _over_cube(square: Any) -> Any:
    """Return square^(−3/2).

    On arrays a square root is several times faster than any other power.
    """
    return 1 / (square * square**0.5)


def _sides(mu1: float, mu2: float) -> tuple[float, float]:
    # A fit that starts Newton's method beside the convex root rather than a concave one.
    angle = math.pi / 6 * (1 + (mu2 / (mu2 + 1.62 * mu1)) ** 0.55)
    a, b = 1 / math.tan(angle), 1 / math.sin(angle)
    b += mu1 / (1 + mu1) * (a + math.sqrt(3) - b)

    def step(sides: tuple[float, float]) -> Iterate[tuple[float, float]]:
        a, b = sides
        f_a, g_a = imbalance(mu1, mu2, complex(a, COMPLEX_STEP), b)
        f_b, g_b = imbalance(mu1, mu2, a, complex(b, COMPLEX_STEP))
        scale = COMPLEX_STEP / (f_a.imag * g_b.imag - f_b.imag * g_a.imag)
        step_a = (f_b.imag * g_a.real - g_b.imag * f_a.real) * scale
        step_b = (g_a.imag * f_a.real - f_a.imag * g_a.real) * scale
        size = math.hypot(step_a, step_b)
        damping = _STEP_LIMIT / max(size, _STEP_LIMIT)
        return Iterate((a + damping * step_a, b + damping * step_b), size < _SOLVED)

    return from_one_start(step, (a, b), _ITERATIONS, "the kite's shape")
