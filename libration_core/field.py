"""The effective potential of point sources in a frame that turns at unit rate about z."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .arrays import Bools, Floats, floats, stacked

ORIGIN = (0.0, 0.0, 0.0)
_SPIN = np.array([1.0, 1.0, 0.0])
_IDENTITY = np.eye(3)
_CENTRIFUGAL = np.diag(_SPIN)
_SYMMETRIC = 1e-14  # cos(π/2) is not quite 0, and the kite's shape is solved to rounding


@dataclass(frozen=True, eq=False)
class Field:
    """Ω = |r − centre|²/2 (in x and y) + Σ Re(m/w), with d = r − source and w = √(d·d).

    Masses and sources may be complex; w is the principal root, without conjugation.
    Methods that take `points` want an n × 3 array. For them the field may differ from point to
    point: then each of its own arrays has a first axis of length n too.
    """

    masses: NDArray[Any]
    sources: NDArray[Any]
    centre: Any = ORIGIN

    def potential(self, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Floats:
        """Ω, broadcasting over the coordinates; not finite on a source."""
        x, y, z = (np.asarray(axis, dtype=float) for axis in (x, y, z))
        total: Floats = ((x - self.centre[0]) ** 2 + (y - self.centre[1]) ** 2) / 2
        with np.errstate(divide="ignore", invalid="ignore"):
            for mass, (sx, sy, sz) in zip(self.masses, self.sources, strict=True):
                total = total + (mass / np.sqrt((x - sx) ** 2 + (y - sy) ** 2 + (z - sz) ** 2)).real
        return total

    def jacobi(self, states: ArrayLike) -> Floats:
        """C = 2Ω − v² of one state, or of each row."""
        states = floats(states)
        return floats(2 * self.potential(*states[..., :3].T) - (states[..., 3:] ** 2).sum(axis=-1))

    def potential_and_hessian(self, points: Floats) -> tuple[Floats, Floats]:
        """Both at once, since they share most of the work."""
        offsets, squares, pulls = self._pulls(points)
        arms = points - self.centre
        potential = (arms * arms) @ _SPIN / 2 + (pulls * squares).sum(axis=1).real
        tides = (offsets * (3 * pulls / squares)[..., None]).transpose(0, 2, 1) @ offsets
        gravity = (tides - pulls.sum(axis=1)[:, None, None] * _IDENTITY).real
        return potential, gravity + _CENTRIFUGAL

    def gradient(self, points: Floats) -> Floats:
        offsets, _, pulls = self._pulls(points)
        gravity = (pulls[..., None] * offsets).sum(axis=1).real
        return floats((points - self.centre) * _SPIN - gravity)

    def hessian(self, points: Floats) -> Floats:
        return self.potential_and_hessian(points)[1]

    def turned_at_rest(self, points: Floats, hessians: Floats) -> tuple[Floats, Bools]:
        """H at equilibria, in polar axes at those where the field is nearly axisymmetric.

        There H is nearly singular along the azimuth, and its entries cancel. But at an
        equilibrium H·(k × r) is the gradient of the torque ∂Ω/∂φ = Σ Re(m r·lever/w³), with
        lever = source × k, and that is a sum of small terms. It replaces the azimuthal column.
        """
        offsets, squares, pulls = self._pulls(points)
        arms = (points - self.centre) * _SPIN
        radii = np.hypot(arms[:, 0], arms[:, 1])
        levers = (self.sources - floats(self.centre)[..., None, :])[..., [1, 0, 2]] * (1, -1, 0)
        moments = levers @ arms[..., None]
        terms = pulls[..., None] * (levers - 3 * moments * offsets / squares[..., None])
        better = abs(terms).sum(axis=(1, 2)) < radii * abs(hessians).max(axis=(1, 2))

        cos, sin = (arms[better, :2] / radii[better, None]).T
        basis = np.zeros((len(cos), 3, 3))
        basis[:, 0, 0], basis[:, 1, 0], basis[:, 2, 2] = cos, sin, 1
        basis[:, 0, 1], basis[:, 1, 1] = -sin, cos
        column = terms[better].sum(axis=1).real / radii[better, None]
        turned = basis.transpose(0, 2, 1) @ hessians[better] @ basis
        turned[:, 1, :] = turned[:, :, 1] = (column[:, None, :] @ basis)[:, 0]
        matrices = hessians.copy()
        matrices[better] = turned
        return matrices, better

    def is_mirror(self, axis: int) -> bool:
        """Whether Ω is even in this coordinate, so that no force leaves the plane where it is 0."""
        return abs(self.centre[axis]) * _SPIN[axis] < _SYMMETRIC and self.is_even((axis,))

    def is_even(self, axes: Sequence[int]) -> bool:
        """Whether Ω stays the same when all these coordinates change sign about the centre."""
        # A source and its complex conjugate give the same field.
        shares = self.masses / (abs(self.masses).max() or 1)
        rows = np.column_stack([self.sources - self.centre, shares])
        images = rows * [-1 if axis in axes else 1 for axis in range(4)]
        gaps = abs(images[:, None] - np.concatenate([rows, rows.conj()])).max(axis=-1)
        return bool(gaps.min(axis=1).max() < _SYMMETRIC)

    def _pulls(self, points: Floats) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
        """d, w² and m/w³ for every point (first axis) and source (second axis)."""
        offsets = points[:, None, :] - self.sources
        squares = (offsets * offsets).sum(axis=-1)
        return offsets, squares, self.masses / (squares * np.sqrt(squares))


class Sources(NamedTuple):
    """What makes a field, in numbers that may each be an array over many values of parameters."""

    masses: Sequence[Any]
    places: Sequence[Sequence[Any]]
    centre: Sequence[Any] = ORIGIN
    imbalance: Sequence[Any] = ()
    """Where the sources hold each other in place: zero for the right shape."""

    def field(self) -> Field:
        return Field(np.array(self.masses), np.array(self.places), tuple(self.centre))

    def fields(self, count: int) -> Field:
        """One for each of so many points."""

        def columns(numbers: Sequence[Any]) -> NDArray[Any]:
            return stacked(numbers, (count,), np.result_type(*numbers)).T

        places = columns([number for place in self.places for number in place])
        return Field(columns(self.masses), places.reshape(count, -1, 3), columns(self.centre))
