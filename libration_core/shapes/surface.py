"""The geometry of a mesh's surface: its nearest point, and its cut with a plane."""

import numpy as np

from ..arrays import Floats, floats, to_chords
from .meshes import Mesh


class NearestPoints:
    """Finds the way from a point to a surface. Only the faces that can be nearest are examined."""

    def __init__(self, mesh: Mesh):
        self._corners = mesh.corners
        self._centres = self._corners.mean(axis=0)
        self._radii = np.linalg.norm(self._corners - self._centres, axis=-1).max(axis=0)

    def way_from(self, point: Floats) -> Floats:
        offsets = self._centres - point
        distances = np.sqrt(np.einsum("fa,fa->f", offsets, offsets))
        corners = self._corners[:, distances - self._radii <= distances.min()] - point
        following = np.roll(corners, -1, axis=0)
        to_edges = to_chords(corners.reshape(-1, 3).T, np.zeros((3, 1)), following.reshape(-1, 3).T)
        turns = np.cross(corners, following)
        normals = np.cross(corners[1] - corners[0], corners[2] - corners[0])
        is_over = ((turns * normals).sum(axis=-1) > 0).all(axis=0)
        normals, first = normals[is_over], corners[0, is_over]
        to_faces = normals * ((normals * first).sum(axis=1) / (normals**2).sum(axis=1))[:, None]
        ways = np.vstack([to_edges.T, to_faces])
        return floats(ways[(ways**2).sum(axis=1).argmin()])


def cross_section(mesh: Mesh, axis: int) -> list[Floats]:
    """Return the closed polygons in which the plane where one coordinate is 0 cuts the surface."""
    heights = mesh.vertices[:, axis]
    is_above = heights[mesh.faces] > 0
    is_cut = is_above.any(axis=1) & ~is_above.all(axis=1)
    faces, is_above = mesh.faces[is_cut], is_above[is_cut]
    following, is_next_above = np.roll(faces, -1, axis=1), np.roll(is_above, -1, axis=1)
    rises, falls = ~is_above & is_next_above, is_above & ~is_next_above
    # Each face leads from one cut edge to another. An edge is its lower and its upper vertex.
    entries = zip(faces[rises].tolist(), following[rises].tolist(), strict=True)
    exits = zip(following[falls].tolist(), faces[falls].tolist(), strict=True)
    successors, polygons = dict(zip(entries, exits, strict=True)), []
    while successors:
        edges = [next(iter(successors))]
        while edges[-1] in successors:
            edges.append(successors.pop(edges[-1]))
        lower, upper = mesh.vertices[np.array(edges).T]
        shares = lower[:, axis] / (lower[:, axis] - upper[:, axis])
        polygons.append(lower + shares[:, None] * (upper - lower))
    return polygons
