"""Balls that hold exactly one equilibrium, by Krawczyk's test, and balls that hold none.

The test is from Krawczyk (1969), with the proof of existence by Moore (1977).
"""

from typing import NamedTuple

import numpy as np

from ..arrays import Bools, Floats, floats
from ..numerics.linear import adjugates
from ..potentials.point_sources.force_and_jacobian import (
    Attractors,
    ForceAndJacobian,
    gaps,
    lengths,
)
from .bounds import ROUNDING, SAFETY, UNDERFLOW, Bounds

_TRIES = 2.0 ** -np.append(np.arange(1, 8, 0.25), np.arange(8, 45))[:, None]  # of the room
_CONTRACTION = 0.9
_OFF_AXIS = 0.9  # the most of a polar ball's distance from the axis
_EMPTY_TRIES = np.array([0.95, 0.85, 0.75, 0.65, 0.55, 0.45, 0.3, 0.15])[:, None]


class Balls(NamedTuple):
    centres: Floats
    radii: Floats
    """Each holds exactly one equilibrium, which is not degenerate. It is 0 if that is not shown."""
    errors: Floats
    """How far from the centre that can be."""

    def joined(self, others: "Balls") -> "Balls":
        return Balls(*(np.concatenate(pair, axis=-1) for pair in zip(self, others, strict=True)))

    def hold(self, places: Floats, errors: Floats) -> Bools:
        """Tell whether one of them surely has each of these places, which are known so well."""
        inside = SAFETY * (gaps(self.centres, places) + errors) < self.radii[:, None]
        return np.asarray(inside.any(axis=0))


def enclosures(attractors: Attractors, places: Floats) -> Balls:
    """Enclose the roots near the places in balls.

    With Y near the inverse of the gradients J of the equations G, p − Y·G(p) contracts a ball by q
    = ‖I − YJ‖ + ‖Y‖·change. If its first step η is under (1 − q)·radius, it maps the ball into
    itself, and has one fixed point there, within η/(1 − q) of the centre.
    """
    count, size = places.shape[1], attractors.dimensions
    polar = np.arange(2 * count) >= count  # both kinds of equations are tried
    linearised = ForceAndJacobian(attractors, np.concatenate([places, places], axis=1))
    bounds, rows = Bounds(linearised), linearised.rows(polar)
    inverses = np.divide(*adjugates(rows))
    products = np.einsum("abn,bcn->acn", inverses, rows)
    defects = lengths((products[:, :size] - np.eye(size)[..., None]).reshape(size * size, -1))
    gains = by_kind(np.einsum("abn,abn->bn", inverses, inverses), polar)

    radii = _TRIES * bounds.room
    rates = SAFETY * (defects + np.einsum("gn,gtn->tn", gains, bounds.change(radii)))
    steps = SAFETY * (lengths(products[:, size]) + (gains * bounds.value_error).sum(axis=0))
    errors = steps / (1 - rates)
    limits = np.minimum(bounds.to_disc, np.where(polar, _OFF_AXIS * linearised.radii, np.inf))
    valid = (rates < _CONTRACTION) & (errors < radii) & (radii < limits)
    shape = 2 * len(_TRIES), count
    return Balls(
        places,
        np.where(valid, radii, 0).reshape(shape).max(axis=0),
        np.where(valid, errors, np.inf).reshape(shape).min(axis=0),
    )


def by_kind(squares: Floats, polar: Bools) -> Floats:
    """Turn the squared weights of the equations into the weights of the force and of the torque."""
    force = squares[0] + squares[1] * ~polar + squares[2:].sum(axis=0)
    return floats(np.sqrt(floats([force, squares[1] * polar]) + UNDERFLOW))


def empty_radii(attractors: Attractors) -> Floats:
    """Around each real source, as far as it outpulls the most that all the rest can do."""
    mutual, sizes = attractors.mutual, attractors.weights[0]
    apart, rest = mutual.distances * (1 - ROUNDING), mutual.gravity + mutual.centrifugal
    pulls = sizes @ apart**-2.0
    force = lengths(rest) + 5 * ROUNDING * (attractors.arms + pulls)
    guesses = np.sqrt(sizes / (force + 1e-300)), np.cbrt(sizes / (1 + 2 * sizes @ apart**-3.0))
    radii = _EMPTY_TRIES * np.minimum(np.minimum(*guesses), apart.min(axis=0))
    shares = radii[:, None] / apart
    tides = sizes @ (shares * (2 - shares) / (apart - radii[:, None]) ** 2)
    return floats(np.where(sizes > SAFETY * radii**2 * (force + radii + tides), radii, 0).max(0))
