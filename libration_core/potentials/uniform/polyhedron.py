"""A uniform polyhedron as a solid."""

import math
from collections.abc import Callable
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from ...arrays import Floats, floats
from ...shapes import Shape
from ...shapes.meshes import with_about
from ...shapes.shape import mesh_of
from ...shapes.surface import NearestPoints
from ..solid import Gravity, Solid
from .plane_table import PlaneTable, close_up_nodes, whole_nodes
from .werner_scheeres import PolyhedronGravity

MOST_FACES_ON_A_MAP = 10_000
"""A map of a finer mesh shows the gravity of a simplified one."""
_CLOSE_UP = 0.25  # of the radius; a map of a smaller half-width gets a table of its own
_CLEAR = 1.5  # times the radius; beyond it the distance from the bounding sphere will do


@lru_cache(maxsize=8)
def solid_of(shape: Shape) -> "SolidPolyhedron":
    """Return the one solid of a shape, so that what it has computed serves every spin."""
    return SolidPolyhedron(shape)


class SolidPolyhedron(Solid):
    def __init__(self, shape: Shape):
        self.shape, self.mesh, self.volume = shape, mesh_of(shape), shape.volume
        self.radius = float(np.linalg.norm(shape.vertices, axis=1).max())
        self._gravity = PolyhedronGravity(self.mesh)
        self._table = lru_cache(maxsize=24)(self._new_table)

    def __reduce__(self) -> tuple[Any, ...]:
        return solid_of, (self.shape,)

    def gravity(self, points: Floats) -> Gravity:
        return self._gravity(points)

    def altitudes(self, points: Floats) -> tuple[Floats, Floats]:
        distances = np.linalg.norm(points, axis=1)
        heights, upward = distances - self.radius, points / (distances[:, None] + 1e-300)
        if len(near := np.flatnonzero(distances < _CLEAR * self.radius)):
            ways = floats([self._surface.way_from(point) for point in points[near]])
            signs = np.where(self.gravity(points[near]).inside, -1, 1)
            heights[near] = signs * (lengths := np.linalg.norm(ways, axis=1))
            upward[near] = -ways * (signs / (lengths + 1e-300))[:, None]
        return heights, upward

    def values_for_map(self, centre: Floats, reach: Floats) -> Callable[[Floats], Floats]:
        normal = int(reach.argmin())
        if reach.max() > _CLOSE_UP * self.radius:
            return self._table(normal, None)
        # Close-ups snap to a lattice, so that a pan seldom needs a new table.
        size = 2.0 ** math.ceil(math.log2(reach.max()))
        across, up = (np.delete(centre, normal) / size).round() * size
        return self._table(normal, (across, up, size))

    @cached_property
    def _surface(self) -> NearestPoints:
        return NearestPoints(self.mesh)

    @cached_property
    def _gravity_on_maps(self) -> PolyhedronGravity:
        if len(self.mesh.faces) <= MOST_FACES_ON_A_MAP:
            return self._gravity
        return PolyhedronGravity(with_about(self.mesh, MOST_FACES_ON_A_MAP))

    def _new_table(self, normal: int, close_up: tuple[float, float, float] | None) -> PlaneTable:
        if close_up:
            nodes = [close_up_nodes(middle, close_up[2]) for middle in close_up[:2]]
        else:
            extents = np.delete(self.mesh.vertices, normal, axis=1).T
            nodes = [whole_nodes(own.min(), own.max(), self.radius) for own in extents]
        outside = self._table(normal, None) if close_up else None
        return PlaneTable(self._gravity_on_maps, self.volume, normal, nodes, outside)
