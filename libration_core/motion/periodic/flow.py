"""The equations of motion in a time that slows down near each body or ring.

With d = r − source and q = d·d, the slowing is g = (1 + Σ |d|²(|m|/|q|^2.5 + 1/|q|²))^(−1/2).
Its first term follows a fall, and its second a fast pass by a small mass.

That is the time transformation of Sundman (1913).
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats
from ...potentials.base import Potential
from ...stability import particle_matrix

_FREE = particle_matrix(np.zeros((3, 3)))
_CORIOLIS = _FREE[3:, 3:]
_WEAK_SPRING = 1e-8  # along z in a planar field, where an orbit could else be at any height


class Flow(NamedTuple):
    """The equations of motion at each of some states."""

    sundman_factor: Floats
    rates: Floats
    """g times the rate of the state."""
    jacobians: Floats
    forces: Floats
    """∇Ω."""
    quickness: Floats
    """A rough rate at which the motions nearby turn or grow, in the slowed time."""


def flow(field: Potential, states: Floats) -> Flow:
    places, velocities = states[:, :3], states[:, 3:]
    forces, hessians = field.gradient_and_hessian(places)
    offsets, squares = _offsets(field, states)
    g, norms, falling, passing = _terms(field, offsets, squares)
    weights = 2 * (falling + passing) / norms - (5 * falling + 4 * passing) / squares
    gradient = np.einsum("ps,psa->pa", weights, offsets).real * (-(g**2) / 2)[:, None]

    rates = np.concatenate([velocities, forces + velocities @ _CORIOLIS.T], axis=1)
    jacobians = np.tile(_FREE, (len(states), 1, 1))
    jacobians[:, 3:, :3] = hessians
    if field.is_planar:
        jacobians[:, 5, 2] = -_WEAK_SPRING
    quickness = g * np.sqrt(1 + abs(jacobians[:, 3:, :3]).max(axis=(1, 2)))
    jacobians[:, :, :3] += rates[:, :, None] * gradient[:, None]
    return Flow(g, rates * g[:, None], jacobians * g[:, None, None], forces, quickness)


def sundman_factor(field: Potential, states: Floats) -> Floats:
    return _terms(field, *_offsets(field, states))[0]


def _offsets(field: Potential, states: Floats) -> tuple[NDArray[Any], NDArray[Any]]:
    """Return d and q for each state and each singularity."""
    offsets = states[:, None, :3] - field.singularities.places
    return offsets, np.einsum("psa,psa->ps", offsets, offsets)


def _terms(field: Potential, offsets: NDArray[Any], squares: NDArray[Any]) -> tuple[Floats, ...]:
    """g, |d|², and the two terms for each source."""
    sizes = abs(squares)
    norms = (abs(offsets) ** 2).sum(axis=-1) if np.iscomplexobj(offsets) else squares
    passing = norms / (sizes * sizes)
    falling = passing * abs(field.singularities.masses) / np.sqrt(sizes)
    return 1 / np.sqrt(1 + (falling + passing).sum(axis=1)), norms, falling, passing
