"""The gravity of a uniform polyhedron (Werner and Scheeres 1997).

Each edge and each face has a dyad M, a corner v, and a weight w that depends on the point p. With
K = Σ wM, k = Σ wMv and k₀ = Σ w v·Mv, the potential is U = (k₀ − 2k·p + p·Kp)/2, its gradient is
Kp − k, and its Hessian is K. So one matrix product with ten fixed columns gives all three.
"""

import numpy as np

from ...arrays import Floats, floats, unit_vectors
from ...shapes.meshes import Mesh
from ..solid import Gravity

_PAIRS_AT_ONCE = 33_000  # of a point and a face; larger blocks fall out of the processor's cache
_ON_AN_EDGE = 1e-28  # of its length; keeps the force right where an edge's weight is infinite
_BESIDE_AN_EDGE = 2e-2  # of its length; a smaller a + b − ℓ has lost too many digits
_UPPER = np.triu_indices(3)
_SYMMETRIC = np.array([[0, 1, 2], [1, 3, 4], [2, 4, 5]])


class PolyhedronGravity:
    def __init__(self, mesh: Mesh):
        corners = mesh.corners
        sides = np.roll(corners, -1, axis=0) - corners
        areas = np.cross(sides[0], sides[1])  # twice the area, along the outward normal
        normals = unit_vectors(areas)
        self._vertices = np.ascontiguousarray(mesh.vertices.T)
        self._faces = np.ascontiguousarray(mesh.faces.T)
        self._opposite_squares = np.roll((sides**2).sum(axis=-1), -1, axis=0)
        self._areas = np.ascontiguousarray(2 * areas.T)
        self._offsets = 2 * (areas * corners[0]).sum(axis=1)
        self._face_columns = -2 * _columns(normals, normals, corners[0])

        starts, ends = self._faces.ravel(), np.roll(self._faces, -1, axis=0).ravel()
        keys = np.minimum(starts, ends) * len(mesh.vertices) + np.maximum(starts, ends)
        _, firsts, edges = np.unique(keys, return_index=True, return_inverse=True)
        self._edge_columns = np.zeros((len(firsts), 10))
        for own, side, corner in zip(edges.reshape(3, -1), sides, corners, strict=True):
            outward = np.cross(unit_vectors(side), normals)
            np.add.at(self._edge_columns, own, _columns(normals, outward, corner))
        self._edges = starts[firsts], ends[firsts]
        self._lengths = np.linalg.norm(sides.reshape(-1, 3)[firsts], axis=1)
        self._close = _BESIDE_AN_EDGE * self._lengths.max()

    def __call__(self, points: Floats) -> Gravity:
        sums, count = np.empty((len(points), 10)), max(1, _PAIRS_AT_ONCE // len(self._offsets))
        for start in range(0, len(points), count):
            block = points[start : start + count]
            offsets = self._vertices - block[:, :, None]
            distances = np.sqrt(np.einsum("pav,pav->pv", offsets, offsets))
            sums[start : start + count] = (
                self._edge_weights(offsets, distances) @ self._edge_columns
                + self._half_solid_angles(block, distances) @ self._face_columns
            )
        hessians, linear, constant = sums[:, _SYMMETRIC], sums[:, 6:9], sums[:, 9]
        gradients = np.einsum("pab,pb->pa", hessians, points) - linear
        values = (constant + np.einsum("pa,pa->p", gradients - linear, points)) / 2
        return Gravity(values, gradients, hessians)

    def _edge_weights(self, offsets: Floats, distances: Floats) -> Floats:
        """Return ln(1 + 2ℓ/(a + b − ℓ)), for an edge of length ℓ whose ends are a and b away."""
        weights = distances.take(self._edges[0], axis=1, mode="clip")
        weights += distances.take(self._edges[1], axis=1, mode="clip")
        weights -= self._lengths
        if weights.min() < self._close:
            points, edges = (weights < _BESIDE_AN_EDGE * self._lengths).nonzero()
            first, second = (offsets[points, :, ends[edges]] for ends in self._edges)
            weights[points, edges] = _detours(first, second, self._lengths[edges])
        np.divide(2 * self._lengths, weights, out=weights)
        return floats(np.log1p(weights, out=weights))

    def _half_solid_angles(self, points: Floats, distances: Floats) -> Floats:
        """Use the formula of Van Oosterom and Strackee (1983), written in distances alone."""
        a, b, c = (distances.take(corner, axis=1, mode="clip") for corner in self._faces)
        divisors = a + b
        divisors *= b + c
        divisors *= c + a
        for distance, square in zip((a, b, c), self._opposite_squares, strict=True):
            distance *= square
            divisors -= distance
        heights = self._offsets - points @ self._areas
        if divisors.min() > 0:  # as it is unless a point is close to a face, and then quicker
            heights /= divisors
            return floats(np.arctan(heights, out=heights))
        return floats(np.arctan2(heights, divisors, out=heights))


def _detours(first: Floats, second: Floats, lengths: Floats) -> Floats:
    """Return a + b − ℓ without cancellation, given the ways to both ends of some edges."""
    a, b = np.linalg.norm([first, second], axis=-1)
    product, cross = (first * second).sum(axis=1), np.cross(first, second)
    opposed = (cross * cross).sum(axis=1) / (a * b + abs(product) + 1e-300)
    detours = 2 * np.where(product < 0, opposed, a * b + product) / (a + b + lengths)
    return floats(np.maximum(detours, _ON_AN_EDGE * lengths))


def _columns(first: Floats, second: Floats, corners: Floats) -> Floats:
    """Return M, Mv and v·Mv, where M is the symmetric part of the dyad of two vectors."""
    rows, columns = _UPPER
    dyads = (first[:, rows] * second[:, columns] + second[:, rows] * first[:, columns]) / 2
    along_first, along_second = ((v * corners).sum(axis=1, keepdims=True) for v in (first, second))
    linear = (first * along_second + second * along_first) / 2
    return np.hstack([dyads, linear, along_first * along_second])
