"""Branch and prune for a formula: cubes are halved until each is shown to hold no new equilibrium.

Their centres and sides are dyadic, so that halving is exact and leaves no gaps.
"""

import math
from functools import cache
from itertools import product
from typing import Literal, NamedTuple

import numpy as np

from ..arrays import Bools, Floats, Ints, floats
from ..potentials.formula.equations import Equations
from .bounds import SAFETY
from .krawczyk import Enclosures, Image, Spread

MOST_WORK = 5e7
"""Cubes times operations. That takes about a second."""
_CORE, _CORE_OF_GAP = 1e-3, 1 / 8  # of the reach, and of the way to the nearest listed point
_OVERHEAD = 60  # operations for each cube, besides those of the formula
_FIRST_CUBES = 8  # along each axis
_FEW = 40  # so few cubes cost no more than one, and so are halved twice
_BATCH = 4096  # cubes; the arrays of a larger batch do not stay in the processor's cache
_FINEST = 2.0**-44  # of the reach


class Cubes(NamedTuple):
    centres: Floats
    halves: Floats

    def __len__(self) -> int:
        return len(self.halves)

    def among(self, kept: Bools | Ints | slice) -> "Cubes":
        return Cubes(self.centres[:, kept], self.halves[kept])

    def halved(self) -> "Cubes":
        corners, halves = _corners(len(self.centres)), self.halves / 2
        centres = self.centres[:, :, None] + corners[:, None] * halves[:, None]
        return Cubes(centres.reshape(len(corners), -1), np.repeat(halves, corners.shape[1]))

    def offsets(self, places: Floats) -> Floats:
        """Return the distance along each axis from each place to each centre."""
        return floats(abs(self.centres[:, None] - places[..., None]))


class Remainder(NamedTuple):
    """The cubes that could not be ruled out, and why the work stopped."""

    cubes: Cubes
    obstacle: Literal["work", "rounding"] | None


def core_radii(equations: Equations, places: Floats) -> Floats:
    """Return the radius about each body within which the proof does not look."""
    gaps = np.linalg.norm(equations.bodies[..., None] - places[:, None], axis=0)
    return floats((_CORE_OF_GAP * gaps).min(axis=1, initial=_CORE * equations.reach))


def subdivide(equations: Equations, known: Enclosures, most_work: float = MOST_WORK) -> Remainder:
    """Rule out all that is within the reach, but for the cores and the known enclosures."""
    cores, work = core_radii(equations, known.centres), 0
    cost = equations.operations + _OVERHEAD + len(known.halves)
    cubes = _graded(equations, _covering(equations), cores)
    while len(cubes := cubes.among(~_are_left_out(equations, cubes, cores, known))):
        if (work := work + len(cubes) * cost) > most_work:
            return Remainder(cubes, "work")
        batches = (cubes.among(slice(k, k + _BATCH)) for k in range(0, len(cubes), _BATCH))
        cubes = cubes.among(np.concatenate([_may_hold_one(equations, each) for each in batches]))
        if (finest := cubes.halves < _FINEST * equations.reach).any():
            return Remainder(cubes.among(np.argsort(~finest)), "rounding")
        if len(cubes := cubes.halved()) < _FEW:
            cubes = cubes.halved()
    return Remainder(cubes, None)


@cache
def _corners(dimensions: int) -> Floats:
    return floats(list(product((-1, 1), repeat=dimensions))).T


def _covering(equations: Equations) -> Cubes:
    """Cover the reach, but for the far side of each mirror."""
    half = 2.0 ** math.ceil(math.log2(equations.reach)) / _FIRST_CUBES
    middles = np.arange(1 - _FIRST_CUBES, _FIRST_CUBES, 2) * half
    axes = [
        middles[middles > 0] if row in equations.mirrors else middles
        for row in range(equations.dimensions)
    ]
    centres = floats(np.meshgrid(*axes)).reshape(len(axes), -1)
    return Cubes(centres, np.full(centres.shape[1], half))


def _graded(equations: Equations, cubes: Cubes, cores: Floats) -> Cubes:
    """Halve the cubes at a body down to its core, so that all scales are treated at once."""
    done = []
    while len(cubes):
        touch = cubes.offsets(equations.bodies).max(axis=0) <= cubes.halves
        is_split = (touch & (4 * cubes.halves > cores[:, None])).any(axis=0)
        is_split &= cubes.halves > _FINEST * equations.reach
        done.append(cubes.among(~is_split))
        cubes = cubes.among(is_split).halved()
    return Cubes(*(np.concatenate(parts, axis=-1) for parts in zip(*done, strict=True)))


def _are_left_out(equations: Equations, cubes: Cubes, cores: Floats, known: Enclosures) -> Bools:
    """Tell which cubes lie wholly beyond the reach, in a core, or in an enclosure."""
    nearest = np.maximum(abs(cubes.centres) - cubes.halves, 0)
    is_out = np.linalg.norm(nearest, axis=0) > (1 + _FINEST) * equations.reach
    for body, radius in zip(equations.bodies.T, cores, strict=True):
        farthest = abs(cubes.centres - body[:, None]) + cubes.halves
        is_out |= SAFETY * np.linalg.norm(farthest, axis=0) < radius
    for centre, half in zip(known.centres.T, known.halves, strict=True):
        is_out |= SAFETY * (abs(cubes.centres - centre[:, None]).max(axis=0) + cubes.halves) < half
    return np.asarray(is_out)


def _may_hold_one(equations: Equations, cubes: Cubes) -> Bools:
    """Apply ever costlier tests: the residuals' bounds, their mean-value form, and Krawczyk's."""
    both = np.tile(cubes.centres, 2), np.append(cubes.halves, 0 * cubes.halves)
    on_cubes, at_centres = np.split(equations.residual_bounds(*both), 2, axis=-1)
    kept: Bools = np.asarray(~((on_cubes[:, 0] > 0) | (on_cubes[:, 1] < 0)).any(axis=0))
    if not kept.any():
        return kept
    centres, halves = cubes.among(kept)
    values = Spread.of(at_centres[..., kept])
    gradients = Spread.of(equations.gradient_bounds(centres, halves))
    changes = (abs(gradients.middles) + gradients.radii).sum(axis=1) * halves
    is_empty = (abs(values.middles) > SAFETY * (values.radii + changes)).any(axis=0)
    polar = equations.are_nearly_round(centres, gradients.middles)
    kept[kept] = ~(is_empty | Image.of(centres, values, gradients, polar).misses(halves))
    return kept
