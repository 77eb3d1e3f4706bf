"""The potential of point sources, with all of the optional abilities."""

import cmath
import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...arrays import Bools, Floats, floats
from ..base import (
    CENTRIFUGAL,
    ORIGIN,
    SYMMETRIC,
    Components,
    Potential,
    Rates,
    Singularities,
    as_rows,
    in_polar_axes,
)
from ..propagator import Propagator, Spheres
from . import compiled
from .taylor import taylor_series

_ORIGIN = np.zeros(3)
_SPIN = np.array([1.0, 1.0, 0.0])
_IDENTITY = np.eye(3)
_MANY = 400  # places; from here on, real arithmetic is faster than NumPy's complex root


class PointSources(Potential):
    """Ω = |r − centre|²/2 (in x and y) + Σ Re(m/w), with d = r − source and w = √(d·d).

    Masses and places may be complex. Then w is the principal root, without conjugation.
    """

    def __init__(
        self, masses: Sequence[Any], places: Sequence[Components], centre: Components = ORIGIN
    ):
        self.singularities, self.centre = Singularities(masses, places), centre
        self._centre = _ORIGIN if centre is ORIGIN else as_rows(centre)

    @property
    def masses(self) -> NDArray[Any]:
        return self.singularities.masses

    @property
    def sources(self) -> NDArray[Any]:
        return self.singularities.places

    def value(self, x: Any, y: Any, z: Any) -> Any:
        total = ((x - self.centre[0]) ** 2 + (y - self.centre[1]) ** 2) / 2
        own = self.singularities
        with np.errstate(divide="ignore", invalid="ignore"):
            for mass, (sx, sy, sz) in zip(own.strengths, own.positions, strict=True):
                total = total + _real_part(mass, (x - sx) ** 2 + (y - sy) ** 2 + (z - sz) ** 2)
        return total

    def force(self, x: Any, y: Any, z: Any) -> Components:
        arms = [number - centre for number, centre in zip((x, y, z), self.centre, strict=True)]
        parts = PointSources.force_and_turning(self, arms, range(3))[0].values()
        return list(parts) if any(map(np.iscomplexobj, arms)) else [np.real(p) for p in parts]

    def force_and_turning(
        self, arms: Components, axes: Sequence[int]
    ) -> tuple[dict[int, Any], Mapping[int, Any]]:
        """With P = Σ m/w³ and L = Σ m·source/w³, the force is r(1 − P) + L, or −zP + L along z.

        Only L has a torque. For real `arms` it is the real parts that count.
        """
        masses = self.singularities.strengths
        bodies = list(zip(masses, self.singularities.about(self.centre), strict=True))
        if any(map(np.iscomplexobj, arms)) and np.iscomplexobj(masses[0]):
            # Re is not analytic, but the mean of a source and its conjugate is.
            bodies += [(np.conj(mass), list(map(np.conj, place))) for mass, place in bodies]
            bodies = [(mass / 2, place) for mass, place in bodies]
        pull: Any = 0.0
        lever: dict[int, Any] = dict.fromkeys(axes, 0.0)
        for mass, place in bodies:
            x, y, z = (arm - number for arm, number in zip(arms, place, strict=True))
            square = x * x + y * y + z * z
            share = mass / (square * np.sqrt(square))
            pull = pull + share
            lever = {axis: total + share * place[axis] for axis, total in lever.items()}
        return {axis: arms[axis] * ((axis < 2) - pull) + lever[axis] for axis in axes}, lever

    def gradient(self, points: Floats) -> Floats:
        offsets, _, pulls = self._pulls(points)
        return self._gradient(points, offsets, pulls)

    def gradient_and_hessian(self, points: Floats) -> tuple[Floats, Floats]:
        offsets, squares, pulls = self._pulls(points)
        return self._gradient(points, offsets, pulls), _hessian(offsets, squares, pulls)

    def value_and_hessian(self, points: Floats) -> tuple[Floats, Floats]:
        offsets, squares, pulls = self._pulls(points)
        arms = points - self._centre
        value = (arms * arms) @ _SPIN / 2 + (pulls * squares).sum(axis=1).real
        return value, _hessian(offsets, squares, pulls)

    def polar_hessians(self, points: Floats, hessians: Floats) -> tuple[Floats, Bools]:
        """Turn H to polar axes at the equilibria where the field is nearly axisymmetric.

        There H is nearly singular along the azimuth, and its entries cancel. But the gradient of
        the torque ∂Ω/∂φ = Σ Re(m r·lever/w³), with lever = source × k, is a sum of small terms.
        """
        offsets, squares, pulls = self._pulls(points)
        arms = (points - self._centre) * _SPIN
        radii = np.hypot(arms[:, 0], arms[:, 1])
        levers = (self.sources - self._centre[..., None, :])[..., [1, 0, 2]] * (1, -1, 0)
        moments = levers @ arms[..., None]
        terms = pulls[..., None] * (levers - 3 * moments * offsets / squares[..., None])
        better = abs(terms).sum(axis=(1, 2)) < radii * abs(hessians).max(axis=(1, 2))
        return in_polar_axes(hessians, arms, terms.sum(axis=1).real, better), better

    def is_even(self, axes: Sequence[int]) -> bool:
        # A source and its complex conjugate give the same field.
        shares = self.masses / (abs(self.masses).max() or 1)
        rows = np.column_stack([self.sources - self._centre, shares])
        images = rows * [-1 if axis in axes else 1 for axis in range(4)]
        gaps = abs(images[:, None] - np.concatenate([rows, rows.conj()])).max(axis=-1)
        return bool(gaps.min(axis=1).max() < SYMMETRIC)

    def rates(self, origin: Floats) -> Rates:
        """Sum in plain Python, which for one particle is many times faster than NumPy."""
        places = (self.sources - origin[:3]).T.tolist()
        sources = list(zip(self.masses.tolist(), *places, strict=True))
        root = cmath.sqrt if np.iscomplexobj(self.sources) else math.sqrt
        cx, cy, _ = (self._centre - origin[:3]).tolist()

        def at(_: float, state: Floats) -> list[float]:
            x, y, z, vx, vy, vz = state.tolist()
            ax, ay, az = x - cx + 2 * vy, y - cy - 2 * vx, 0.0
            for mass, sx, sy, sz in sources:
                dx, dy, dz = x - sx, y - sy, z - sz
                square = dx * dx + dy * dy + dz * dz
                pull = mass / (square * root(square))
                ax, ay, az = ax - (pull * dx).real, ay - (pull * dy).real, az - (pull * dz).real
            return [vx, vy, vz, ax, ay, az]

        return at

    def taylor_series(self, states: Floats, order: int) -> Floats:
        return taylor_series(self.singularities, self.centre, states, order)

    def propagator(self, spheres: Spheres, origin: Floats) -> Propagator | None:
        is_real = not (np.iscomplexobj(self.sources) or np.iscomplexobj(self.masses))
        if not (compiled.IS_AVAILABLE and is_real and len(spheres.places)):
            return None
        return compiled.HeyokaPropagator(self.masses, self.sources, self._centre, spheres, origin)

    def higher_derivatives(self, place: Floats) -> tuple[Floats, Floats]:
        """Each sum of transposes runs over the distinct ways to place the indices."""
        (offsets,), (squares,), (pulls,) = self._pulls(place[None])
        fifth, seventh, ninth = (pulls / squares**power for power in (1, 2, 3))
        dyads = (offsets[:, :, None] * offsets[:, None]).reshape(-1, 9)
        single = np.multiply.outer(_IDENTITY, fifth @ offsets)
        third = 3 * (single + single.transpose(0, 2, 1) + single.transpose(2, 0, 1))
        third -= 15 * ((dyads.T * seventh) @ offsets).reshape(3, 3, 3)
        double = np.multiply.outer(_IDENTITY, (seventh @ dyads).reshape(3, 3))
        paired = 3 * fifth.sum() * np.multiply.outer(_IDENTITY, _IDENTITY)
        paired = paired - 15 * (double + double.transpose(2, 3, 0, 1))
        fourth = paired + paired.transpose(0, 2, 1, 3) + paired.transpose(0, 2, 3, 1)
        fourth += 105 * ((dyads.T * ninth) @ dyads).reshape(3, 3, 3, 3)
        return third.real, fourth.real

    def bounded_sources(self) -> Singularities:
        return self.singularities

    def _pulls(self, points: Floats) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
        """Return d, w² and m/w³ for every point (first axis) and source (second axis)."""
        offsets = points[:, None, :] - self.sources
        squares = (offsets * offsets).sum(axis=-1)
        return offsets, squares, self.masses / (squares * np.sqrt(squares))

    def _gradient(self, points: Floats, offsets: NDArray[Any], pulls: NDArray[Any]) -> Floats:
        gravity = (pulls[..., None] * offsets).sum(axis=1).real
        return floats((points - self._centre) * _SPIN - gravity)


def _hessian(offsets: NDArray[Any], squares: NDArray[Any], pulls: NDArray[Any]) -> Floats:
    tides = (offsets * (3 * pulls / squares)[..., None]).transpose(0, 2, 1) @ offsets
    return floats((tides - pulls.sum(axis=1)[:, None, None] * _IDENTITY).real + CENTRIFUGAL)


def _real_part(mass: Any, square: Any) -> Any:
    """Return Re(m/w), where w is the principal root of the square."""
    if not (isinstance(square, np.ndarray) and square.size > _MANY and square.dtype == complex):
        return (mass / np.sqrt(square)).real
    # The larger part of w comes without cancellation, and the other follows from it.
    modulus = abs(square)
    larger = np.sqrt((modulus + abs(square.real)) / 2)
    smaller = square.imag / (2 * larger)
    right = mass.real * larger + mass.imag * smaller
    left = mass.real * abs(smaller) + mass.imag * np.copysign(larger, square.imag)
    return np.where(square.real >= 0, right, left) / modulus
