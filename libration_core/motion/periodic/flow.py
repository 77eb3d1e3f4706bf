"""The equations of motion in a time that slows down near each body or ring.

With d = r − source and q = d·d, the slowing is g = (1 + Σ |d|²(|m|/|q|^2.5 + 1/|q|²))^(−1/2).
Its first term follows a fall, and its second a fast pass by a small mass.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats
from ...field import Field
from ...stability import particle_matrix

_SPIN = np.array([1.0, 1.0, 0.0])
_FREE = particle_matrix(np.diag(_SPIN))
_CORIOLIS = _FREE[3:, 3:]


class Flow(NamedTuple):
    """At each of some states."""

    slowing: Floats
    rates: Floats
    """g times the rate of the state."""
    jacobians: Floats
    forces: Floats
    """∇Ω."""
    quickness: Floats
    """Roughly how fast the motions nearby turn or grow, in the slowed time."""


def flow(field: Field, states: Floats) -> Flow:
    places, velocities = states[:, :3], states[:, 3:]
    offsets = places[:, None] - field.sources
    squares = np.einsum("psa,psa->ps", offsets, offsets)
    pulls = field.masses / (squares * np.sqrt(squares))
    forces = (places - field.centre) * _SPIN - np.einsum("ps,psa->pa", pulls, offsets).real
    tides = (offsets * (3 * pulls / squares)[..., None]).transpose(0, 2, 1) @ offsets

    g, norms, falling, passing = _terms(field, offsets, squares)
    weights = 2 * (falling + passing) / norms - (5 * falling + 4 * passing) / squares
    gradient = np.einsum("ps,psa->pa", weights, offsets).real * (-(g**2) / 2)[:, None]

    rates = np.concatenate([velocities, forces + velocities @ _CORIOLIS.T], axis=1)
    jacobians = np.tile(_FREE, (len(states), 1, 1))
    jacobians[:, 3:, :3] += (tides - pulls.sum(axis=1)[:, None, None] * np.eye(3)).real
    quickness = g * np.sqrt(1 + abs(jacobians[:, 3:, :3]).max(axis=(1, 2)))
    jacobians[:, :, :3] += rates[:, :, None] * gradient[:, None]
    return Flow(g, rates * g[:, None], jacobians * g[:, None, None], forces, quickness)


def slowing(field: Field, states: Floats) -> Floats:
    offsets = states[:, None, :3] - field.sources
    return _terms(field, offsets, np.einsum("psa,psa->ps", offsets, offsets))[0]


def _terms(field: Field, offsets: NDArray[Any], squares: NDArray[Any]) -> tuple[Floats, ...]:
    """g, |d|², and the two terms for each source."""
    sizes = abs(squares)
    norms = (abs(offsets) ** 2).sum(axis=-1) if np.iscomplexobj(offsets) else squares
    passing = norms / (sizes * sizes)
    falling = passing * abs(field.masses) / np.sqrt(sizes)
    return 1 / np.sqrt(1 + (falling + passing).sum(axis=1)), norms, falling, passing
