"""Showing that some balls hold all the equilibria of a field, and finding those that they lack.

Boxes are halved until each is excluded or lies in a ball (Moore, Kearfott and Cloud 2009).
"""

from typing import Literal, NamedTuple

import numpy as np

from ..arrays import Floats
from ..numerics.linear import adjugates
from ..potentials.point_sources.force_and_jacobian import (
    Attractors,
    ForceAndJacobian,
    gaps,
)
from .balls import Balls, empty_radii, enclosures
from .bounds import SAFETY
from .boxes import Boxes, covering, exact_mirrors
from .exclusion import are_empty

# Work is counted and not timed, so that a link gives everyone the same answer.
_MOST_WORK = 4.5e6
_WORK_OF_A_BOX, _WORK_OF_A_DISC, _WORK_OF_A_LEVEL = 6, 6, 20_000  # in terms of one real source
_FIRST_BOXES, _LEAST_BOXES = 150, 150  # fewer take no less time
_BATCH = 2000  # boxes, whose arrays then stay in the processor's cache
_SUSPECT = 2.0**-9  # a box so small beside its room would be gone, but for a zero nearby
_STARTS, _ROUNDS = 24, 5


class Coverage(NamedTuple):
    balls: Balls
    """The balls that were given, and then one for each other equilibrium that turned up."""
    obstacle: Literal["", "unbounded", "work", "rounding"]
    where: Floats | None = None


def branch_and_prune(attractors: Attractors, balls: Balls, effort: float = 1.0) -> Coverage:
    """Exclude equilibria from all space outside the balls, or name the obstacle to that."""
    mirrors = exact_mirrors(attractors)
    if (boxes := covering(attractors, mirrors, _FIRST_BOXES)) is None:
        return Coverage(balls, "unbounded")
    bodies = 0 if attractors.has_disc else len(attractors.masses)
    sources = attractors.places[:, :bodies, 0].real
    around = empty_radii(attractors) if bodies else np.empty(0)
    cost = len(attractors.masses) + _WORK_OF_A_BOX + _WORK_OF_A_DISC * attractors.has_disc
    work = 0.0
    while True:
        centres, radii = np.hstack([sources, balls.centres]), np.append(around, balls.radii)
        boxes, rooms = _survivors(attractors, boxes, centres, radii)
        if not len(rooms):
            return _with_images(attractors, balls, mirrors)
        if len(suspects := np.flatnonzero(boxes.radius < _SUSPECT * rooms)):
            starts = boxes.centres[:, suspects[:: 1 + len(suspects) // _STARTS]]
            balls = _with_new(attractors, balls, _polished(attractors, starts))
        where, is_finest = boxes.centres[:, len(rooms) // 2, None], boxes.are_finest
        work += _WORK_OF_A_LEVEL + len(rooms) * cost * 2**attractors.dimensions
        if is_finest or work > effort * _MOST_WORK:
            return Coverage(balls, "rounding" if is_finest else "work", where)
        boxes = boxes.split(_LEAST_BOXES)


def _survivors(
    attractors: Attractors, boxes: Boxes, centres: Floats, radii: Floats
) -> tuple[Boxes, Floats]:
    """Return the boxes that are neither empty nor in a ball, and their room from the sources."""
    reaches = radii / SAFETY - boxes.radius
    centres, reaches = centres[:, reaches > 0], reaches[reaches > 0, None]
    places, rooms = [], []
    for first in range(0, boxes.centres.shape[1], _BATCH):
        batch = Boxes(boxes.centres[:, first : first + _BATCH], boxes.halves)
        empty, room = are_empty(attractors, batch)
        left = np.flatnonzero(~empty)
        left = left[~(gaps(centres, batch.centres[:, left]) < reaches).any(axis=0)]
        places.append(batch.centres[:, left])
        rooms.append(room[left])
    return Boxes(np.hstack(places), boxes.halves), np.hstack(rooms)


def _polished(attractors: Attractors, places: Floats) -> Floats:
    for _ in range(_ROUNDS):
        linearised = ForceAndJacobian(attractors, places)
        rows = linearised.rows(linearised.radii > 1e-3)
        adjugate, determinants = adjugates(rows)
        places = places - np.einsum("abn,bn->an", adjugate, rows[:, -1]) / determinants
    return places


def _with_new(attractors: Attractors, balls: Balls, places: Floats) -> Balls:
    """Add a ball around each of these places that is surely another equilibrium."""
    places = places[:, ~balls.hold(places, np.zeros(1))]
    found = enclosures(attractors, places) if places.size else Balls(places, *places[:2])
    for k in np.flatnonzero(found.radii):
        ball = Balls(*(part[..., k : k + 1] for part in found))
        if (gaps(ball.centres, balls.centres) > SAFETY * (ball.errors + balls.errors)).all():
            balls = balls.joined(ball)
    return balls


def _with_images(attractors: Attractors, balls: Balls, mirrors: list[int]) -> Coverage:
    """Check that the balls hold their mirror images, since only one side of each was searched."""
    for axis in mirrors:
        images, errors = balls.centres.copy(), balls.errors
        images[axis] *= -1
        if not balls.hold(images, errors).all():
            balls = _with_new(attractors, balls, images)
            if not (held := balls.hold(images, errors)).all():
                return Coverage(balls, "rounding", images[:, ~held][:, :1])
    return Coverage(balls, "")
