"""Small motions about an equilibrium."""

import math
from typing import NamedTuple

import numpy as np

from ..arrays import Complexes, Floats
from ..results import Equilibrium, Point

# Fractions of the distance to the nearest body: small enough to be linear, large enough to see.
_GROWING_NUDGE, _STEADY_NUDGE = 1e-3, 2e-2
_DEPARTURE = 0.3


class Nudge(NamedTuple):
    """A start beside an equilibrium along one mode, and what the linear theory says of it."""

    state: Floats
    growth_time: float | None
    """The time in which the mode grows by a factor e."""
    period: float | None
    vertical: bool
    reach: float
    """How far from the equilibrium the motion is worth watching."""


def nudges(point: Point, room: float) -> list[Nudge]:
    """Return a nudge for each mode that does not decay, the growing ones first.

    `room` is the distance to the nearest body.
    """
    found = []
    for rate, mode in zip(point.eigenvalues.tolist(), point.eigenvectors.T, strict=True):
        if rate.real < 0 or rate.imag < 0 or rate == 0:
            continue
        shape = (mode / mode[abs(mode[:3]).argmax()]).real.round(12)
        size = room * (_GROWING_NUDGE if rate.real else _STEADY_NUDGE)
        state = np.append(point.position, np.zeros(3)) + size * shape
        growth_time = 1 / rate.real if rate.real else None
        period = 2 * math.pi / rate.imag if rate.imag else None
        reach = room * (_DEPARTURE if rate.real else 2 * _STEADY_NUDGE)
        found.append(Nudge(state, growth_time, period, bool(abs(shape[2]) == 1), reach))
    return sorted(found, key=lambda nudge: nudge.growth_time or math.inf)


def periods(point: Equilibrium) -> list[float]:
    """Return the periods of the point's oscillations, the longest first."""
    frequencies = sorted(set(abs(point.eigenvalues.imag).tolist()) - {0})
    return [2 * math.pi / frequency for frequency in frequencies]


def mostly_real(vector: Complexes) -> Complexes:
    """Scale the vector so that its largest coordinate is 1.

    What is only rounding is 0, so a plane's orbits stay in it.
    """
    scaled: Complexes = vector / vector[abs(vector[:3]).round(9).argmax()]
    return scaled.round(13)
