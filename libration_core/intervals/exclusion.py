"""The tests by which a box is known to hold no equilibrium."""

import numpy as np

from ..arrays import Bools, Floats, floats
from ..numerics.linear import adjugates
from ..potentials.point_sources.force_and_jacobian import (
    Attractors,
    ForceAndJacobian,
    lengths,
)
from .balls import by_kind
from .bounds import ROUNDING, SAFETY, Bounds, ring_distances
from .boxes import Boxes

_CLEAR = 1.01  # a box nearer to a source than so many times its radius is only split


def are_empty(attractors: Attractors, boxes: Boxes) -> tuple[Bools, Floats]:
    """Return which boxes surely hold no equilibrium, and how far each is from a source."""
    bounds = Bounds(ForceAndJacobian(attractors, boxes.centres))
    empty = _excluded(bounds, boxes)
    if attractors.has_disc:
        # A box across the disc has a part in each of the two fields that continue through it.
        across = empty & ~(bounds.to_disc > boxes.radius)
        beneath = Bounds(ForceAndJacobian(attractors, boxes.centres[:, across], sheet=-1))
        empty[across] = _excluded(beneath, boxes)
        empty |= _ring_outpulls(bounds.linearised, boxes.radius) | _turns_about_ring(
            bounds.linearised, boxes
        )
    return empty, bounds.room


def _excluded(bounds: Bounds, boxes: Boxes) -> Bools:
    """Tell where some sum of the equations is further from 0 than it can change in the box."""
    linearised, halves = bounds.linearised, floats(boxes.halves)
    clear, slack = bounds.room > _CLEAR * boxes.radius, bounds.remainder(boxes.radius)
    sizes = abs(linearised.terms)
    margins = sizes[:, -1] / SAFETY - halves @ sizes[:, :-1]
    empty: Bools = clear & ((margins[:-1].max(axis=0) > slack[0]) | (margins[-1] > slack[1]))

    left = np.flatnonzero(clear & ~empty)
    slack = slack[:, left]
    polar = slack[1] < linearised.radii[left] * slack[0] / 2
    rows = linearised.rows(polar, left)
    # Any weights are valid, so their own rounding does not matter.
    weights = np.concatenate([adjugates(rows)[0], rows[None, :, -1]])
    sums = abs(np.einsum("uan,abn->ubn", weights, rows))
    force, torque = by_kind((weights * weights).transpose(1, 0, 2), polar)
    most = halves @ sums[:, :-1] + force * slack[0] + torque * slack[1]
    empty[left] = (sums[:, -1] > SAFETY * most).any(axis=0)
    return empty


def _ring_outpulls(linearised: ForceAndJacobian, radius: float) -> Bools:
    """Tell where the ring's least pull, |m|(D′ − D)/(2(DD′)^1.5), beats the centrifugal force."""
    near, far, _ = ring_distances(linearised.attractors, linearised.places)
    near = near + 1e-12 * far + radius  # now never too short
    least = linearised.attractors.weights[0, 0] * (far - radius - near) / 2
    beats: Bools = least > SAFETY * (linearised.radii + radius) * (near * (far + radius)) ** 1.5
    return beats


def _turns_about_ring(linearised: ForceAndJacobian, boxes: Boxes) -> Bools:
    """A ring has no torque about its own axis n, so at rest the centrifugal force c has none.

    That is c·(n × d), with d from the ring's middle: a quadratic, which holds even on the ring.
    """
    source, halves = linearised.attractors.places[:, 0, 0], floats(boxes.halves)
    axis, offsets = source.imag, boxes.centres.T - source.real
    forces, ways = np.vstack([linearised.arms, 0 * linearised.radii]).T, np.cross(axis, offsets)
    slopes = ways * (1, 1, 0) + np.cross(forces, axis)
    bend = halves[2] * (abs(axis[1::-1]) @ halves[:2])
    size = lengths(axis) * (lengths(offsets.T) + boxes.radius) * (linearised.radii + boxes.radius)
    most = abs(slopes) @ halves + bend + ROUNDING * size
    turns: Bools = abs((forces * ways).sum(axis=1)) > SAFETY * most
    return turns
