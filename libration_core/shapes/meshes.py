"""Cleaning a mesh of triangles, and checking that it bounds a solid."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Floats, Ints, floats

MAX_FACES = 800_000
TOO_MANY_FACES = f"it has more than {MAX_FACES:,} triangles, which is the limit"
_SIZES = 1e-6, 1e6  # km
_FACES_IN_A_CUBE = 2.6  # on average, for each of its sides that the surface would cover
_FLAT = 1e-12  # a smaller volume, beside the cube of the size, is rounding


class Mesh(NamedTuple):
    vertices: Floats
    faces: Ints
    """The numbers of each triangle's corners, anticlockwise as seen from outside."""

    @property
    def corners(self) -> Floats:
        """The three corners of every face: an array by corner, face and coordinate."""
        return self.vertices[self.faces.T]

    @property
    def volumes(self) -> Floats:
        """The signed volume of the tetrahedron between each face and the origin."""
        first, second, third = self.corners
        return floats((first * np.cross(second, third)).sum(axis=1) / 6)

    def second_moments(self) -> Floats:
        """Return the integral of r rᵀ over the solid."""
        corners = self.corners
        places = np.concatenate([corners, corners.sum(axis=0)[None]])
        return floats(np.einsum("f,cfa,cfb->ab", self.volumes, places, places) / 20)


def checked_mesh(vertices: Any, faces: Any) -> Mesh:
    """Return the two tables as arrays, or raise a `ValueError` that names their fault."""
    places = _checked_vertices(vertices)
    return Mesh(places + 0.0, _checked_faces(faces, len(places)))


def solid_mesh(given: Mesh) -> Mesh:
    """Return the mesh about its centre of mass, or raise a `ValueError` if it bounds no solid."""
    mesh = merged(given)
    if not len(mesh.faces):
        raise ValueError("it has no face with three different corners")
    size = np.ptp(mesh.vertices, axis=0).max()
    if not _SIZES[0] <= size <= _SIZES[1]:
        raise ValueError(f"it is {size:.3g} km across: give {_SIZES[0]:g} to {_SIZES[1]:g} km")
    parts = _connected_parts(_neighbours(mesh))
    mesh = mesh._replace(vertices=mesh.vertices - mesh.vertices.mean(axis=0))
    volumes = np.bincount(parts, mesh.volumes)
    if (abs(volumes) < _FLAT * size**3).any():
        raise ValueError("a part of it is flat, and encloses no volume")
    if volumes.min() < 0 < volumes.max():
        raise ValueError("some of its parts face inward and others outward, as with a cavity")
    centre = mesh.volumes @ mesh.corners.sum(axis=0) / (4 * volumes.sum())
    return Mesh(mesh.vertices - centre, mesh.faces[:, :: 1 if volumes[0] > 0 else -1].copy())


def fans(polygons: Iterable[Any]) -> list[tuple[Any, Any, Any]]:
    """Cut each polygon into triangles that share its first corner."""
    triangles: list[tuple[Any, Any, Any]] = []
    for polygon in polygons:
        if len(polygon) < 3:
            raise ValueError(f"a face has only {len(polygon)} corners")
        if len(triangles) + len(polygon) - 2 > MAX_FACES:
            raise ValueError(TOO_MANY_FACES)
        triangles += [(polygon[0], polygon[k - 1], polygon[k]) for k in range(2, len(polygon))]
    return triangles


def merged(mesh: Mesh) -> Mesh:
    """Merge equal vertices, and drop the faces that collapse and the vertices that are unused."""
    _, firsts, groups = np.unique(mesh.vertices, True, True, axis=0)
    faces = firsts[groups.ravel()][mesh.faces]
    faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
    used, numbers = np.unique(faces, return_inverse=True)
    return Mesh(mesh.vertices[used], numbers.reshape(-1, 3).astype(np.int64))


def with_about(mesh: Mesh, faces: int) -> Mesh:
    """Return a mesh of about so many faces at most, with the same volume.

    The vertices in each cube of a lattice are merged (Rossignac and Borrel 1993). The result is
    closed, which is all that its gravity needs, but may touch itself.
    """
    if len(mesh.faces) <= faces:
        return mesh
    first, second, third = mesh.corners
    area = np.linalg.norm(np.cross(second - first, third - first), axis=1).sum() / 2
    cell = np.sqrt(_FACES_IN_A_CUBE * area / faces)
    groups = np.unique(np.floor(mesh.vertices / cell), False, True, axis=0)[1].ravel()
    sums = np.column_stack([np.bincount(groups, column) for column in mesh.vertices.T])
    rough = merged(Mesh((sums / np.bincount(groups)[:, None])[groups], mesh.faces))
    share = rough.volumes.sum() / mesh.volumes.sum()
    if share < 0.5:  # the body is thinner than a cube, and would be lost
        return mesh
    return rough._replace(vertices=rough.vertices / np.cbrt(share))


def _checked_vertices(vertices: Any) -> Floats:
    try:
        places = floats(vertices)
    except (TypeError, ValueError, OverflowError):
        places = np.empty(0)
    if places.ndim != 2 or places.shape[1] != 3:
        raise ValueError("its vertices are not rows of three numbers")
    if len(places) > 3 * MAX_FACES:
        raise ValueError(f"it has more than {3 * MAX_FACES:,} vertices, which is the limit")
    if not np.isfinite(places).all():
        raise ValueError("a vertex has a coordinate that is not a finite number")
    return places


def _checked_faces(faces: Any, count: int) -> Ints:
    try:
        is_triangles = isinstance(faces, np.ndarray) and faces.shape[1:] == (3,)
        numbers = np.asarray(faces if is_triangles else fans(faces))
    except TypeError:
        raise ValueError("its faces are not rows of vertex numbers") from None
    if not len(numbers):
        raise ValueError("it has no faces")
    if len(numbers) > MAX_FACES:
        raise ValueError(TOO_MANY_FACES)
    if numbers.ndim != 2 or numbers.dtype.kind not in "iuf" or (numbers != numbers.round()).any():
        raise ValueError("its faces are not rows of whole numbers")
    if len(wrong := numbers[(numbers < 0) | (numbers >= count)]):
        raise ValueError(f"a face has the index {wrong[0]}, but they run from 0 to {count - 1}")
    return numbers.astype(np.int64)


def _neighbours(mesh: Mesh) -> Ints:
    """Return the three faces beside each face. Every edge must be run once in each direction."""
    starts, ends = mesh.faces.ravel(), np.roll(mesh.faces, -1, axis=1).ravel()
    edges, reverses = (a * len(mesh.vertices) + b for a, b in ((starts, ends), (ends, starts)))
    order = edges.argsort()
    twins = order[np.searchsorted(edges[order], reverses).clip(max=len(edges) - 1)]
    faults = {
        "two faces run the same way along the edge {}: one is reversed or doubled, or more than "
        "two meet there": order[1:][np.diff(edges[order]) == 0],
        "it is not closed: the edge {} has a face on one side only": np.flatnonzero(
            edges[twins] != reverses
        ),
    }
    for fault, wrong in faults.items():
        if len(wrong):
            pair = mesh.vertices[[starts[wrong[0]], ends[wrong[0]]]].tolist()
            start, end = (", ".join(f"{number:.6g}" for number in place) for place in pair)
            raise ValueError(fault.format(f"from ({start}) to ({end})"))
    return np.reshape(twins // 3, (-1, 3)).astype(np.int64)


def _connected_parts(neighbours: Ints) -> Ints:
    """Number the connected parts from 0, by hooking and pointer jumping (Shiloach and Vishkin)."""
    roots = np.arange(len(neighbours))
    while ((least := roots[neighbours].min(axis=1)) < roots).any():
        np.minimum.at(roots, roots.copy(), least)
        while (roots[roots] != roots).any():
            roots = roots[roots]
    return np.unique(roots, return_inverse=True)[1].astype(np.int64)
