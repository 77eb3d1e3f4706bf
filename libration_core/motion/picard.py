"""The motion as a polynomial in time for any potential, by Picard iteration on Chebyshev nodes.

The method is that of Clenshaw and Norton (1963). It needs only the force, and so it serves where a
potential has no Taylor series of its own.
"""

from functools import cache

import numpy as np
from numpy.polynomial import chebyshev

from ..arrays import Bools, Floats, floats
from ..potentials.base import Potential

_CONTRACTION = 0.7  # a step times the fastest local rate; each round then gains about a digit
_SETTLED = 1e-15  # a change in one round, relative to the state
_RESOLVED = 1e-14  # the last two Chebyshev terms, likewise; rounding keeps them from being smaller
_MOST_ROUNDS, _MOST_HALVINGS = 30, 40


def picard_series(field: Potential, states: Floats, order: int) -> tuple[Floats, Floats]:
    """Return the coefficients of the states in powers of t, and the step that they are good for.

    The coefficients run over the order, the state and the component. They hold both forwards and
    backwards in time, and are NaN for a state from which no step could be taken.
    """
    steps = _CONTRACTION / _fastest_rates(field, states)
    series, left = np.full((order + 1, len(states), 6), np.nan), np.arange(len(states))
    for _ in range(_MOST_HALVINGS):
        terms, is_sound = _chebyshev_terms(field, states[left], steps[left], order)
        series[:, left[is_sound]] = np.tensordot(_matrices(order)[2], terms[:, is_sound], 1)
        if not len(left := left[~is_sound]):
            break
        steps[left] /= 2
    series[0] = states  # exactly, so that the pieces of an orbit join
    return series / np.power.outer(steps, np.arange(order + 1)).T[..., None], steps


def _fastest_rates(field: Potential, states: Floats) -> Floats:
    """Add up the rates of the Coriolis force, of the tide, and of passing a singularity."""
    tides = abs(field.hessian(states[:, :3])).max(axis=(1, 2))
    offsets = states[:, None, :3] - field.singularities.places
    room = np.sqrt(abs((offsets * offsets).sum(axis=-1)).min(axis=1, initial=np.inf))
    return floats(2 + np.sqrt(tides) + np.linalg.norm(states[:, 3:], axis=1) / room)


def _chebyshev_terms(
    field: Potential, states: Floats, steps: Floats, order: int
) -> tuple[Floats, Bools]:
    """Return the series of each state's change over ±its step, and whether that is resolved."""
    integrating, fitting, _ = _matrices(order)
    sizes = np.maximum(abs(states).max(axis=1), field.length)
    changes = np.zeros((order + 1, *states.shape))
    for _ in range(_MOST_ROUNDS):
        places, velocities = np.split(states + changes, 2, axis=-1)
        forces = field.gradient(places.reshape(-1, 3)).reshape(places.shape)
        forces += 2 * velocities[..., [1, 0, 2]] * (1, -1, 0)
        rates = np.concatenate([velocities, forces], axis=-1)
        before, changes = changes, np.tensordot(integrating, rates, 1) * steps[:, None]
        is_settled = abs(changes - before).max(axis=(0, 2)) < _SETTLED * sizes
        if is_settled.all():
            break
    terms = np.tensordot(fitting, changes, 1)
    return terms, is_settled & (abs(terms[-2:]).max(axis=(0, 2)) < _RESOLVED * sizes)


@cache
def _matrices(order: int) -> tuple[Floats, Floats, Floats]:
    """Return the matrices that integrate from 0, fit Chebyshev terms, and turn those into powers.

    The first two act on values at the Chebyshev nodes of [−1, 1].
    """
    nodes = chebyshev.chebpts2(order + 1)
    fitting = np.linalg.inv(chebyshev.chebvander(nodes, order))
    integrating = chebyshev.chebval(nodes, chebyshev.chebint(fitting)).T
    to_powers = np.zeros((order + 1, order + 1))
    for degree in range(order + 1):
        to_powers[: degree + 1, degree] = chebyshev.cheb2poly(np.eye(degree + 1)[degree])
    return floats(integrating), floats(fitting), to_powers
