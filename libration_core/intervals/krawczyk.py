"""Krawczyk's test (1969) on cubes, for equations that have interval bounds.

With any matrix Y, every zero in a cube X about c lies in K = c − Yf(c) + (I − YJ(X))(X − c). So
there is none if K misses X, and exactly one if K lies inside X. Each test fails on NaN.
"""

import math
from typing import NamedTuple

import numpy as np

from ..arrays import Bools, Floats, floats
from ..numerics.linear import adjugates
from ..potentials.formula.equations import Equations, chosen_rows
from .bounds import ROUNDING, SAFETY

_HALVINGS = 2.0 ** -np.arange(1, 29)  # the half-sides that are tried, as shares of the room
_CLEAR_OF_AXIS = 1.5  # half-sides; more than a square's half diagonal


class Spread(NamedTuple):
    """Intervals by their middles and radii. The radii also cover rounding in sums of products."""

    middles: Floats
    radii: Floats

    @classmethod
    def of(cls, bounds: Floats) -> "Spread":
        low, high = bounds[..., 0, :], bounds[..., 1, :]
        return cls((low + high) / 2, (high - low) / 2 + ROUNDING * np.maximum(-low, high))


class Image(NamedTuple):
    """K lies about c − `steps`, within `errors` + `contraction` × the half-side, on each axis."""

    steps: Floats
    errors: Floats
    contraction: Floats

    @classmethod
    def of(cls, centres: Floats, values: Spread, gradients: Spread, polar: Bools) -> "Image":
        size = len(centres)
        identities = np.eye(size + 1)[..., None] + np.zeros(centres.shape[1])
        terms = np.concatenate([gradients.middles, identities], axis=1)
        rows = chosen_rows(terms, centres, polar)
        inverses, determinants = adjugates(rows[:, : size + 1])
        weights = np.einsum("abn,bcn->acn", inverses / determinants, rows[:, size:])
        defects = np.eye(size)[..., None] - np.einsum("abn,bcn->acn", weights, gradients.middles)
        spreads = np.einsum("abn,bn->an", abs(weights), gradients.radii.sum(axis=1))
        return cls(
            abs(np.einsum("abn,bn->an", weights, values.middles)),
            np.einsum("abn,bn->an", abs(weights), values.radii),
            abs(defects).sum(axis=1) + spreads + ROUNDING,
        )

    def misses(self, halves: Floats) -> Bools:
        reaches = self.errors + (1 + self.contraction) * halves
        return np.asarray((self.steps > SAFETY * reaches).any(axis=0))

    def lies_within(self, halves: Floats) -> Bools:
        reaches = self.steps + self.errors + self.contraction * halves
        return np.asarray((SAFETY * reaches < halves).all(axis=0))


class Enclosures(NamedTuple):
    """Cubes that each hold exactly one equilibrium. Where none was found, the half-side is 0."""

    centres: Floats
    halves: Floats
    errors: Floats
    """A bound on the distance from each centre to its equilibrium."""


def enclosures(equations: Equations, places: Floats) -> Enclosures:
    """Find the largest cube about each place that passes, with either kind of equations."""
    shape = places.shape[1], len(_HALVINGS)
    centres = np.repeat(places, shape[1], axis=1)
    halves = np.outer(equations.rooms(places), _HALVINGS).ravel()
    values = Spread.of(np.repeat(equations.residual_bounds(places, 0), shape[1], axis=-1))
    widened = halves + 2 * np.spacing(abs(centres) + halves)
    gradients = Spread.of(equations.gradient_bounds(centres, widened))
    off_axis = _CLEAR_OF_AXIS * halves < np.hypot(centres[0], centres[1])
    errors = np.full(len(halves), np.inf)
    for polar in (off_axis & (not equations.is_axisymmetric), np.zeros_like(off_axis)):
        image = Image.of(centres, values, gradients, polar)
        own = (image.steps + image.errors).max(axis=0) / (1 - image.contraction.max(axis=0))
        errors = np.where(image.lies_within(halves), np.fmin(errors, own), errors)
    largest = np.where(errors < np.inf, halves, 0).reshape(shape).max(axis=1)
    least = SAFETY * math.sqrt(len(places)) * errors.reshape(shape).min(axis=1)
    return Enclosures(places, largest, floats(least))
