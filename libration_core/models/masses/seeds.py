"""Where a search among point masses starts. Places run along the last axis."""

import math
from functools import cache

import numpy as np

from ...arrays import Floats, floats
from ...potentials.point_sources.force_and_jacobian import Attractors, gaps, lengths
from .newton import NOISE, Step, net_mass

CLOSE = 0.05
"""A seed whose step is a smaller share of its room is about to reach a root."""
_ON_A_CIRCLE = 12
_ASIDE = (-0.6, -0.25, 0.25, 0.6)  # of a root's room
_HUDDLED = 0.2  # of the lighter one's Hill radius
_SHELLS_APART, _ON_A_SHELL = 2.5, 14
_ALONG, _WIDEST = floats([-6, -1.5, 0, 1.5, 6]), 0.7  # of a body's gap to the circle; in radians


def usual(attractors: Attractors) -> Floats:
    parts = _beside_bodies, _between_bodies, _shells, _circles, _along_the_circle, _on_the_axis
    return np.hstack([*(part(attractors) for part in parts), _around_bodies(attractors, 0.8, 4)])


def neighbours(step: Step, places: Floats) -> Floats:
    """Return seeds on both sides of each root that the `places` after a step are about to reach.

    One root can draw in all the seeds of another that is near. That lies along its softest way.
    """
    close = np.flatnonzero(step.sizes < CLOSE)
    cells = CLOSE * 2 ** np.log2(step.rooms[close]).round()
    one_each = close[np.unique((mingled(places[:, close]) / cells).round(), return_index=True)[1]]
    ways = step.rooms[one_each] * step.softest(one_each)
    return np.hstack([places[:, one_each] + share * ways for share in _ASIDE])


def mingled(places: Floats) -> Floats:
    """Return one number for each, which distinct places hardly ever share."""
    return floats([1, math.e, math.pi][: len(places)]) @ places


def dense(attractors: Attractors, found: Floats, rooms: Floats) -> Floats:
    """Seed near the bodies, on the circles, and beside each root that was `found`."""
    around = [_around_bodies(attractors, share, 12) for share in (0.3, 1.4)]
    around += [_about(found, share * rooms, 8) for share in (1e-3, 0.05, 0.4)]
    return np.hstack([found, usual(attractors), _circles(attractors, 4), *around])


def is_nearly_round(attractors: Attractors) -> bool:
    """Tell whether nearly all the mass is close to the axis, so that a circle is almost at rest."""
    mass, moment = attractors.weights.sum(axis=1)
    return bool(moment < 0.2 * _reach(attractors) * mass)


def _shells(attractors: Attractors) -> Floats:
    """Around each negative mass that has a positive one so close that they act as a dipole.

    Pulls that nearly cancel can meet the rest of the force anywhere inside their Hill radius.
    """
    masses, apart = attractors.masses, attractors.mutual.distances
    close = apart < _HUDDLED * np.cbrt(np.minimum.outer(masses, -masses) / 3)
    shells = [attractors.places[:, :0, 0]]
    for body in np.flatnonzero(close.any(axis=0)):
        most = math.cbrt(-masses[body])
        least = max(apart[close[:, body], body].min(), NOISE * most)
        radii = np.exp(np.arange(*np.log([most, least, 1 / _SHELLS_APART])))
        shells.append(_about(attractors.places[:, body], radii, _ON_A_SHELL))
    return np.hstack(shells)


def _around_bodies(attractors: Attractors, share: float, count: int) -> Floats:
    """Return seeds around each body, at a share of its Hill radius."""
    return _about(attractors.places[..., 0], share * np.cbrt(attractors.weights[0] / 3), count)


def _about(centres: Floats, sizes: Floats, count: int) -> Floats:
    ways = _directions(len(centres), count)
    return (centres[..., None] + sizes[:, None] * ways[:, None]).reshape(len(ways), -1)


@cache
def _directions(dimensions: int, count: int) -> Floats:
    """Spread evenly, by the golden angle."""
    angles = math.pi * (3 - math.sqrt(5)) * (np.arange(count) + 0.3)
    heights = (dimensions - 2) * (2 * (np.arange(count) + 0.5) / count - 1)
    across = np.sqrt(1 - heights**2)
    return floats([across * np.cos(angles), across * np.sin(angles), heights][:dimensions])


def _reach(attractors: Attractors) -> float:
    return math.cbrt(attractors.weights[0].sum())


def _beside_bodies(attractors: Attractors) -> Floats:
    """Return where each body's pull cancels the force of all the rest, or that force's tide."""
    masses, places, size = attractors.masses, attractors.places[..., 0], attractors.dimensions
    offsets, apart, gravity, centrifugal = attractors.mutual
    pulls, spin = masses[:, None] / apart**3, floats([1, 1, 0][:size])
    forces = gravity + centrifugal
    tides = np.einsum("akn,bkn->nab", offsets, offsets * (3 * pulls / apart**2))
    rates, axes = np.linalg.eigh(
        np.nan_to_num(tides + np.diag(spin) - pulls.sum(axis=0)[:, None, None] * np.eye(size))
    )
    most, strengths = np.minimum(0.9 * apart.min(axis=0), _reach(attractors)), lengths(forces)
    pulled = (
        np.sign(masses) * forces / strengths * np.minimum(np.sqrt(abs(masses) / strengths), most)
    )
    sizes = np.minimum(np.cbrt(abs(masses[:, None] / rates)), most[:, None])
    tidal = (axes * sizes[:, None]).transpose(1, 0, 2)
    steps = np.concatenate([pulled[..., None], tidal, -tidal], axis=2)
    return floats((places[..., None] + steps).reshape(size, -1))


def _between_bodies(attractors: Attractors) -> Floats:
    """Return where two pull equally hard, which for unlike signs is beyond the lighter."""
    first, second = np.triu_indices(len(attractors.masses), 1)
    roots = np.sign(attractors.masses) * np.sqrt(attractors.weights[0])
    places, shares = attractors.places[..., 0], roots[first] / (roots[first] + roots[second])
    return floats(places[:, first] + shares * (places[:, second] - places[:, first]))


def _circles(attractors: Attractors, density: int = 1) -> Floats:
    reach, net = _reach(attractors), math.cbrt(abs(attractors.masses.sum()))
    radii = floats([reach, reach / 2, 0.8 * net + 0.2 * attractors.arms.max()])
    count = density * _ON_A_CIRCLE
    turns = np.exp(2j * math.pi * (np.arange(count) + floats([[0.1], [0.6], [0.35]])) / count)
    across = (radii[:, None] * turns).ravel()
    return _at_their_heights(attractors, floats([across.real, across.imag]))


def _along_the_circle(attractors: Attractors) -> Floats:
    """Return seeds on the circle of rest.

    In a nearly round field, a light body turns the torque where that circle passes it.
    """
    reach, places = _reach(attractors), attractors.places[..., 0]
    if not is_nearly_round(attractors):
        return places[:, :0]
    turns = np.outer(
        _ALONG, np.maximum(abs(attractors.arms - reach), np.cbrt(attractors.weights[0]))
    )
    angles = (np.atan2(places[1], places[0]) + turns / reach)[abs(turns) < _WIDEST * reach]
    return _at_their_heights(attractors, reach * floats([np.cos(angles), np.sin(angles)]))


def _at_their_heights(attractors: Attractors, across: Floats) -> Floats:
    """Each is given the mean height of the bodies near it."""
    if attractors.dimensions == 2:
        return across
    squares = gaps(attractors.places[:2, :, 0], across) ** 2 + (0.1 * _reach(attractors)) ** 2
    weights = attractors.weights[0, :, None] / squares**1.5
    return np.vstack([across, attractors.places[2, :, 0] @ weights / weights.sum(axis=0)])


def _on_the_axis(attractors: Attractors) -> Floats:
    """Level with each body that lies far out, and as far aside as it takes to cancel their pull.

    With masses of both signs, also far up, where M·z² + 2D·z + 3Q of their moments vanishes.
    """
    middle = _at_their_heights(attractors, np.zeros((2, 1)))
    is_far = attractors.arms > _reach(attractors)
    bodies = attractors.places[:, is_far, 0]
    level = np.vstack([0 * bodies[:2], bodies[2:]])
    level[:2] = -bodies[:2] @ (attractors.masses[is_far, None] / gaps(bodies, level) ** 3)
    if attractors.of_one_sign:
        return np.hstack([middle, level])
    masses, heights = attractors.masses, attractors.places[2, :, 0] - middle[2]
    size = max(attractors.arms.max(), abs(heights).max())
    spread = masses @ (heights**2 - attractors.arms**2 / 2)
    dipole, net = masses @ heights, net_mass(masses)
    larger = -dipole - np.copysign(np.sqrt(max(dipole**2 - 3 * net * spread, 0)), dipole)
    far = larger / net, 3 * spread / larger
    steps = [0, *np.outer([-size, size], [0.3, 1, 3, 10]).flat, *far]
    return np.hstack([level, middle + np.outer([0, 0, 1], steps)])
