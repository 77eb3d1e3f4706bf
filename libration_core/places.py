"""Where a particle can rest, rings included, and how such places lie to each other."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats, floats
from .models.base import ParticleModel
from .results import Point

_ITSELF = 1e-12  # anything nearer is the same place, but for rounding


def bodies(model: ParticleModel) -> tuple[Floats, Floats]:
    """Return the place of each point mass, and its share of the mass, with its sign.

    A disc is none.
    """
    places, masses = model._bodies()
    return places, masses / (abs(masses).sum() or 1)


def rest_places(model: ParticleModel, points: Sequence[Point]) -> Floats:
    """Return the positions of the model's equilibria `points`, and of one point on each ring."""
    rings = [(ring.radius, 0, ring.z) for ring in model.rings()]
    return floats([*(point.position for point in points), *rings]).reshape(-1, 3)


def ring_crossings(model: ParticleModel) -> Floats:
    """Return where the rings meet the plane y = 0."""
    crossings = [(side * ring.radius, 0, ring.z) for ring in model.rings() for side in (-1, 1)]
    return floats(crossings).reshape(-1, 3)


def critical_levels(model: ParticleModel, points: Sequence[Point]) -> Floats:
    """Return the distinct values of C at the equilibria and rings, ascending."""
    levels = [point.jacobi for point in points]
    levels += [float(model.jacobi(ring.radius, 0, ring.z)) for ring in model.rings()]
    return floats(sorted({float(f"{level:.14g}") for level in levels}))


def outermost_level(model: ParticleModel, points: Sequence[Point]) -> float:
    """C at the equilibrium or ring that is farthest from the axis of rotation, if any."""
    if not len(places := rest_places(model, points)):
        return np.inf
    arms = (places - model.field.centre)[:, :2]
    return float(model.jacobi(*places[np.hypot(*arms.T).argmax()]))


def nearest(place: ArrayLike, others: Floats) -> float:
    """Return the distance to the nearest other place, or else the unit of length."""
    distances = np.linalg.norm(others - floats(place), axis=1)
    return min(distances[distances > _ITSELF].tolist(), default=1.0)
