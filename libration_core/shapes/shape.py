"""The shape of a body."""

import hashlib
import math
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any, Self

import numpy as np

from ..arrays import Floats, Ints, floats
from .files import tables_in
from .meshes import Mesh, checked_mesh, solid_mesh
from .synthetic import two_lobes

_KILOMETRES = {"km": 1.0, "m": 1e-3}
_EQUAL_MOMENTS = 1e-9  # relatively; between these any axis is a principal one


class Shape:
    """A solid body that is bounded by triangles, with its centre of mass at the origin.

    `vertices` are rows of x, y and z in km, and `faces` are rows of their numbers, from 0. The
    vertices are moved to the centre of mass, equal ones are merged, polygons are cut into
    triangles, and a mesh that faces inward is reversed. One that bounds no solid is a `ValueError`.

    >>> import libration_core as lc
    >>> corners = [(0, 0, 0), (3, 0, 0), (0, 2, 0), (0, 0, 1)]
    >>> round(lc.Shape(corners, [(0, 2, 1), (0, 1, 3), (1, 2, 3), (2, 0, 3)]).volume, 12)
    1.0
    """

    def __init__(self, vertices: Any, faces: Any):
        try:
            given = checked_mesh(vertices, faces)
            self._mesh = solid_mesh(given)
        except ValueError as error:
            raise ValueError(f"The shape is not valid: {error}") from None
        # The numbers as given are the same on every machine, which the centred ones need not be.
        self._digest = hashlib.sha256(b"".join(array.tobytes() for array in given)).hexdigest()
        for array in self._mesh:
            array.flags.writeable = False

    @classmethod
    def read(cls, path: str | PathLike[str], unit: str = "km") -> Self:
        """Read the file at `path`, whose lengths are in the `unit` "km" or "m".

        It has rows of `v` and `f`, as OBJ files and the radar models of the Planetary Data System
        do, or both tables under the numbers of their rows, as Gaskell's models do.
        """
        if unit not in _KILOMETRES:
            raise ValueError(f"unit = {unit!r} is not valid: give 'km' or 'm'")
        try:
            vertices, faces = tables_in(Path(path))
            return cls(floats(vertices) * _KILOMETRES[unit], np.array(faces))
        except ValueError as error:
            cause = str(error).removeprefix("The shape is not valid: ")
            raise ValueError(f"{Path(path).name} is not a valid shape: {cause}") from None

    @classmethod
    def synthetic(cls) -> Self:
        """Return a made-up body of two unequal lobes, 20 km long, on its principal axes."""
        turned = cls(*two_lobes()).aligned()
        return cls(turned.vertices.round(5), turned.faces)

    @property
    def vertices(self) -> Floats:
        """A row of x, y and z for each vertex, in km from the centre of mass."""
        return self._mesh.vertices

    @property
    def faces(self) -> Ints:
        """The three vertices of each triangle, from 0 and anticlockwise as seen from outside."""
        return self._mesh.faces

    @cached_property
    def volume(self) -> float:
        """The volume in km³."""
        return float(self._mesh.volumes.sum())

    @cached_property
    def tilt(self) -> float:
        """The angle in radians between z and the axis of greatest inertia, about which it spins."""
        return math.atan2(math.hypot(*self._principal_axes[2, :2]), self._principal_axes[2, 2])

    def aligned(self) -> Self:
        """Return the shape on its principal axes, with the least inertia about x and most about z.

        Both stay on the side of the old axis.
        """
        return type(self)(self.vertices @ self._principal_axes.T, self.faces)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Shape) and self._digest == other._digest

    def __hash__(self) -> int:
        return hash(self._digest)

    def __repr__(self) -> str:
        return f"<Shape {self._digest[:12]}: {len(self.faces)} faces, {self.volume:.6g} km³>"

    @cached_property
    def _principal_axes(self) -> Floats:
        """A row for each new axis. Where moments are equal, it is the nearest to the old one."""
        spreads, directions = np.linalg.eigh(self._mesh.second_moments())

        def nearest(spread: float, old: Floats, across: Floats) -> Floats:
            span = directions[:, abs(spreads - spread) <= _EQUAL_MOMENTS * spreads[-1]]
            projected = np.vstack([old, span.T]) @ span @ span.T
            projected -= np.outer(projected @ across, across)
            axis = next(row for row in projected if np.linalg.norm(row) > 1e-6)
            return floats(axis / np.linalg.norm(axis))

        z = nearest(spreads[0], np.eye(3)[2], np.zeros(3))
        x = nearest(spreads[-1], np.eye(3)[0], z)
        return floats([x, np.cross(z, x), z])


def digest_of(shape: Shape) -> str:
    return shape._digest


def mesh_of(shape: Shape) -> Mesh:
    return shape._mesh
