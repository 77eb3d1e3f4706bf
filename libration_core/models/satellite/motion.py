"""Small motions about solutions: the degree of instability and the eigenvalues.

Arrays have one row per solution, the weights w too, and [u] is the matrix of u×.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ...arrays import Bools, Complexes, Floats, Ints, floats
from ...numerics.differences import COMPLEX_STEP
from ...stability import half_spectra, in_pairs
from .reduction import tide_and_pull

_NOISE = 1e-8  # rounding leaves real parts of about 1e-14 on a stable spectrum
_ROUNDING = 1e-13  # of a stiffness that is the difference of terms of order one
_E = np.eye(3)
_CROSS = np.array([np.cross(_E[k], _E).T for k in range(3)])
_MASSES = np.vstack([_E, -_E])


@dataclass(frozen=True, eq=False)
class Modes:
    stiffness: Floats
    matrix: Floats
    """The matrix of the motion, in first-order form."""
    reduced: Floats
    """The same without the eigenvalue 0 of a conserved momentum."""
    rounding: float | Floats
    """The rounding error of a stiffness."""

    @cached_property
    def _principal(self) -> Floats:
        return floats(np.linalg.eigvalsh(_finite(self.stiffness)))

    @cached_property
    def indices(self) -> Ints:
        indices: Ints = (self._principal < 0).sum(axis=1)
        return indices

    @property
    def undecided(self) -> Bools:
        """A stiffness is zero to rounding, so that the index could be off by one."""
        undecided: Bools = abs(self._principal).min(axis=1) < self.rounding
        return undecided

    @cached_property
    def eigenvalues(self) -> Complexes:
        """Index 0 is stable and an odd index unstable, however slow the mode that shows it."""
        computed = np.linalg.eigvals(_finite(self.reduced)).astype(complex)
        signs = (-1.0) ** (self.indices + computed.shape[1] // 2)
        halves = half_spectra(computed, signs * (abs(computed).prod(axis=1) + 1e-200), _NOISE)
        halves.real[self.indices == 0] = 0
        tilt_of_orbit = np.full((len(halves), int(self.reduced is not self.matrix)), 1j)
        return in_pairs(np.hstack([halves, tilt_of_orbit]))


def on_given_orbit(w: Floats, size: Any, gamma: Floats, beta: Floats) -> Modes:
    """A small rotation φ of the body obeys Iφ″ + (I[β] + D)φ′ + Kφ = 0."""
    inertia, x = 1 - w, gamma**2
    tide = w * tide_and_pull(x + 1j * COMPLEX_STEP, np.reshape(size, (-1, 1)) ** 2)[0]
    # Adding a constant to every p_s changes nothing, and taking off the mean saves digits.
    p = tide.real - tide.real.mean(axis=1, keepdims=True)
    curvature = p + 2 * x * tide.imag / COMPLEX_STEP
    spin, radial = _cross(beta), _cross(gamma)
    drift = spin * inertia[:, None] - _cross(inertia * beta)
    stiffness = drift @ spin + (radial * curvature[:, None] - _cross(p * gamma)) @ radial

    motion = np.zeros((len(gamma), 6, 6))
    motion[:, :3, 3:] = _E
    motion[:, 3:, :3] = -stiffness / inertia[..., None]
    motion[:, 3:, 3:] = -spin - drift / inertia[..., None]
    return Modes(stiffness, motion, motion, _ROUNDING)


def on_free_orbit(w: Floats, radius: Floats, rate: Floats, gamma: Floats, beta: Floats) -> Modes:
    """Return the second variation of W = V + κ²/(2J), and the motion of (R, v/ω, Ω/ω)."""
    inertia, place, r = 1 - w, radius[:, None] * gamma, radius[:, None, None]
    offsets = place[:, None] + _MASSES
    squares = (offsets**2).sum(axis=-1)
    pulls = np.tile(w, 2) / (2 * squares**1.5 * rate[:, None] ** 2)
    force = (pulls[..., None] * offsets).sum(axis=1)
    tides = (offsets * (3 * pulls / squares)[..., None]).transpose(0, 2, 1) @ offsets
    curvature = pulls.sum(axis=1)[:, None, None] * _E - tides

    height = (place * beta).sum(axis=1)[:, None, None]
    arm = place - height[:, 0] * beta
    own_moment = (inertia * beta**2).sum(axis=1)[:, None, None] - height**2
    across = _complement(beta)
    # R is measured in units of r, so that every block has the same size.
    mixed = r * (height * _E + _outer(beta, place)) @ across
    stiffness = np.empty((len(gamma), 5, 5))
    stiffness[:, :3, :3] = r**2 * (
        curvature - _E + _outer(beta, beta) + 4 * _outer(arm, arm) / (r**2 + own_moment)
    )
    stiffness[:, :3, 3:], stiffness[:, 3:, :3] = mixed, mixed.transpose(0, 2, 1)
    turning = (own_moment - inertia[:, None]) * _E + _outer(place, place)
    stiffness[:, 3:, 3:] = across.transpose(0, 2, 1) @ turning @ across

    spin, lever = _cross(beta), _cross(place)
    velocity = (spin @ place[..., None])[..., 0]
    motion = np.zeros((len(gamma), 9, 9))
    motion[:, :3, :3] = motion[:, 3:6, 3:6] = -spin
    motion[:, :3, 3:6], motion[:, :3, 6:] = _E, lever
    motion[:, 3:6, :3], motion[:, 3:6, 6:] = -curvature, _cross(velocity)
    motion[:, 6:, :3] = (lever @ curvature - _cross(force)) / inertia[..., None]
    motion[:, 6:, 6:] = (_cross(inertia * beta) - spin * inertia[:, None]) / inertia[..., None]
    # Keeping the angular momentum removes its zero eigenvalue exactly.
    momentum = np.hstack([arm, velocity, inertia * beta])
    kept = _complement(momentum / np.linalg.norm(momentum, axis=1, keepdims=True))
    return Modes(stiffness, motion, kept.transpose(0, 2, 1) @ motion @ kept, _ROUNDING * radius**2)


def mirrored_polynomials(modes: Modes, normal: Floats) -> list[list[Floats]]:
    """`Stratum.polynomials` of the motions within a mirror plane of the solution, and out of it."""
    along, within = _outer(normal, normal), np.zeros_like(modes.matrix)
    free = within.shape[1] == 9
    for k, part in enumerate([_E - along, _E - along, along] if free else [along, along]):
        within[:, 3 * k : 3 * k + 3, 3 * k : 3 * k + 3] = part
    square, groups = modes.matrix @ modes.matrix, []
    for block in (within @ square, square - within @ square):
        total, squares = (np.trace(m, axis1=1, axis2=2) / 2 for m in (block, block @ square))
        groups.append([-total, (total**2 - squares) / 2])
    return [groups[0][: 1 + free], groups[1]]


def _finite(matrices: Floats) -> Floats:
    """A tracer may step to where the equations mean nothing."""
    return np.where(np.isfinite(matrices), matrices, 0)


def _cross(vectors: Floats) -> Floats:
    return (vectors @ _CROSS.reshape(3, 9)).reshape(-1, 3, 3)


def _outer(first: Floats, second: Floats) -> Floats:
    return first[:, :, None] * second[:, None, :]


def _complement(units: Floats) -> Floats:
    """Orthonormal columns normal to each unit vector, from a Householder reflection."""
    mirror = units.copy()
    mirror[:, 0] += np.copysign(1, units[:, 0])
    reflection: Floats = np.eye(units.shape[1]) - _outer(mirror, mirror) / abs(mirror[:, :1, None])
    return reflection[:, :, 1:]
