"""Brouwer's degree of a vector field on circles or spheres: the sum of the indices inside.

A sphere is cut into triangles, and a circle into chords. The degree is the sum of the angles that
their images subtend, over a full turn. Edges whose images are long are halved first.
"""

from collections.abc import Callable
from functools import cache
from itertools import product

import numpy as np

from ..arrays import Floats, Ints, floats

_CHORDS, _ALONG_AN_EDGE = 64, 7  # the latter, of an octahedron, gives 198 vertices
_LEAST_COSINES = {1: -0.5, 2: 0.5}  # of the angle between the vectors at an edge's ends, by density
_MOST_HALVINGS, _MOST_CELLS = 120, 20_000


def degrees(
    field: Callable[[Floats], Floats], centres: Floats, radii: Floats, density: int = 1
) -> Ints | None:
    """Return the degree on each sphere, or None if the field vanishes or has no value on one.

    The centres are columns, and so are the field's places and vectors. The `density` is 1 or 2.
    """

    def directions(units: Floats, spheres: Ints) -> Floats:
        vectors = field(centres[:, spheres] + radii[spheres] * units)
        return _unit(vectors / abs(vectors).max(axis=0))

    size, count = centres.shape
    vertices, cells = _mesh(size, density)
    spheres, each = np.arange(count).repeat(cells.shape[1]), vertices.shape[1]
    images = directions(np.tile(vertices, count), np.arange(count).repeat(each))
    cells = np.tile(cells, count)
    # By vertex and image, coordinate, corner and cell.
    corners = np.stack([vertices[:, cells], images[:, cells + each * spheres]])
    turns = np.zeros(count)
    for _ in range(_MOST_HALVINGS):
        if len(spheres) > _MOST_CELLS or np.isnan(corners).any():
            return None
        cosines = np.einsum("kacn,kacn->kcn", corners, np.roll(corners, -1, axis=2))[
            :, : 2 * size - 3
        ]
        is_long = cosines[1] < _LEAST_COSINES[density]
        is_fine = ~is_long.any(axis=0)
        turns += np.bincount(spheres, _turns(corners[1]) * is_fine, count)
        if is_fine.all():
            return turns.round().astype(int)
        edges = np.where(is_long, cosines[0], np.inf).argmin(axis=0)[~is_fine]
        corners, spheres, own = corners[..., ~is_fine], spheres[~is_fine], np.arange(len(edges))
        ends = edges, (edges + 1) % size
        middles = _unit(corners[0][:, ends[0], own] + corners[0][:, ends[1], own])
        new, halves = np.stack([middles, directions(middles, spheres)]), [corners, corners.copy()]
        for half, end in zip(halves, ends, strict=True):
            half[:, :, end, own] = new
        corners, spheres = np.concatenate(halves, axis=-1), np.tile(spheres, 2)
    return None


def _unit(vectors: Floats) -> Floats:
    return floats(vectors / np.sqrt(np.einsum("an,an->n", vectors, vectors)))


def _turns(images: Floats) -> Floats:
    """Return the signed share of the whole circle or sphere that each cell's image covers.

    The solid angle is that of Van Oosterom and Strackee (1983).
    """
    if len(images) == 2:
        (ax, bx), (ay, by) = images
        return floats(np.atan2(ax * by - ay * bx, ax * bx + ay * by) / (2 * np.pi))
    (ax, bx, cx), (ay, by, cy), (az, bz, cz) = images
    volumes = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)
    cosines = np.einsum("acn,acn->n", images, np.roll(images, 1, axis=1))
    return floats(np.atan2(volumes, 1 + cosines) / (2 * np.pi))


@cache
def _mesh(dimensions: int, density: int) -> tuple[Floats, Ints]:
    """Return unit vectors as columns, and for each cell its corners, anticlockwise from outside."""
    if dimensions == 2:
        numbers = np.arange(count := _CHORDS * density**2)
        angles = 2 * np.pi * numbers / count
        return floats([np.cos(angles), np.sin(angles)]), np.array([numbers, np.roll(numbers, -1)])
    count, corners = _ALONG_AN_EDGE * density, []
    for i, j in product(range(count), repeat=2):
        upper, lower = [(i, j), (i + 1, j), (i, j + 1)], [(i + 1, j), (i + 1, j + 1), (i, j + 1)]
        for triangle in [upper] * (i + j < count) + [lower] * (i + j < count - 1):
            face = np.array([(a, b, count - a - b) for a, b in triangle])
            corners += [(face * s)[:: int(np.prod(s))] for s in product((1, -1), repeat=3)]
    vertices, cells = np.unique(np.concatenate(corners), axis=0, return_inverse=True)
    return _unit(floats(vertices.T)), cells.reshape(-1, 3).T
