"""How the bodies of each particle model are drawn."""

import math
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from .. import shapes
from ..arrays import Floats
from ..models import uniform
from ..models.base import ParticleModel
from ..models.deltoid import Deltoid
from ..models.dumbbell import Dumbbell
from ..models.fits import Spheroid
from ..models.photogravitational import Photogravitational
from ..models.precessing import Precessing, disc_height
from ..models.tilted import TiltedBody, symmetry_axis, transverse_axis
from ..results import Point
from ..shapes.meshes import Mesh, with_about
from ..shapes.shape import mesh_of
from ..shapes.surface import cross_section
from ..systems import named_bodies
from .drawing.grids import Straight
from .drawing.solids import segments
from .geometry import Ellipsoid, Geometry, Plane, Shape, circle

_Body = TypeVar("_Body", bound=TiltedBody)
_SIDEWAYS = np.array([0, 1.0, 0])
_DRAWN_FACES = 2000


@dataclass(frozen=True)
class _Tilted(Geometry[_Body]):
    spheroid: Spheroid | None = None
    """The surface of the real body that it stands for, in model units, if that is known."""
    reference_radius: float = 0.0
    """Where it is not, the radius of that body's harmonics gives an idea of its size."""

    def shapes(self, plane: Plane | None) -> list[Shape]:
        own = self._model_shapes(plane)
        if not self.reference_radius:
            return own
        sphere = Ellipsoid(np.zeros(3), self.reference_radius * np.eye(3))
        cuts = sphere.cross_sections(plane or Plane("x", "y"))
        return own + [Shape(cut, "outline", "reference radius") for cut in cuts]

    @abstractmethod
    def _model_shapes(self, plane: Plane | None) -> list[Shape]: ...

    def guides(self) -> Mapping[str, ArrayLike]:
        if self.model.theta == 0:
            return {"both axes": (0, 0, 1)}
        return {"precession axis": (0, 0, 1), "symmetry axis": symmetry_axis(self.model)}

    def ellipsoids(self) -> list[Ellipsoid]:
        return [self._about(np.zeros(3), self.spheroid)] if self.spheroid else []

    def has_surface(self) -> bool:
        return self.spheroid is not None

    def encloses(self, point: Point) -> bool:
        return self.has_surface() and self.ellipsoids()[0].holds(point.position)

    def _about(self, centre: Floats, spheroid: Spheroid) -> Ellipsoid:
        across, along = transverse_axis(self.model), symmetry_axis(self.model)
        semi_axes = spheroid.across * across, spheroid.across * _SIDEWAYS, spheroid.along * along
        return Ellipsoid(centre, np.array(semi_axes))


class _Precessing(_Tilted[Precessing]):
    def _model_shapes(self, plane: Plane | None) -> list[Shape]:
        across, middle = transverse_axis(self.model), self._middle
        ring = middle + circle(0.5, across)
        if plane is None:
            return [Shape(ring, "solid", "singular ring")]
        if plane.normal == "z" and self.model.theta == 0 and plane.holds(middle):
            return [Shape(ring, "filled", ""), Shape(ring, "solid", "singular ring")]
        if plane.normal == "y":
            return [Shape(middle + np.outer([-0.5, 0.5], across), "inside", "singular disc")]
        outline = Shape(ring, "outline", _seen_on(plane, "singular ring"))
        if abs(middle[plane.axis]) > abs(across[plane.axis]) / 2:
            return [outline]
        shift = -middle[plane.axis] / (across[plane.axis] or 1)
        chord = np.outer([-1, 1], _SIDEWAYS) * math.sqrt(max(0.25 - shift**2, 0))
        return [Shape(middle + shift * across + chord, "inside", "singular disc"), outline]

    def ellipsoids(self) -> list[Ellipsoid]:
        """Without a real body, sketch a lens just inside the ring. The model has no thickness."""
        if self.spheroid or self.reference_radius:
            return super().ellipsoids()
        return [self._about(self._middle, Spheroid(0.495, 0.13))]

    def rim(self) -> list[Floats]:
        axes = transverse_axis(self.model), _SIDEWAYS
        return [self._middle + side * axis for axis in axes for side in (-0.5, 0.5)]

    def grid(self, plane: Plane) -> Straight:
        """Return a grid that runs along the disc."""
        theta, height = self.model.theta, disc_height(self.model)
        if plane.normal == "y":
            return Straight(-theta, height)
        slope = symmetry_axis(self.model)[2 if plane.normal == "x" else 0]
        offset = height / slope if slope else 0.0
        return Straight(0, offset) if plane.normal == "x" else Straight(math.pi / 2, -offset)

    @property
    def _middle(self) -> Floats:
        return disc_height(self.model) * symmetry_axis(self.model)


class _Dumbbell(_Tilted[Dumbbell]):
    def names(self) -> Sequence[str]:
        return "m₁", "m₂"

    def _model_shapes(self, plane: Plane | None) -> list[Shape]:
        rod = self.model.field.singularities.places
        if plane is None:
            return [Shape(segments([rod]), "solid", "rod")]  # the lobes hide its ends
        if plane.holds(rod).all():
            return [Shape(rod, "solid", "rod")]
        return [Shape(rod, "outline", _seen_on(plane, "rod"))]


class _TwoBodies(Geometry[Photogravitational]):
    def names(self) -> Sequence[str]:
        return named_bodies(self.model.mu, self.model.beta, None)


class _Kite(Geometry[Deltoid]):
    def names(self) -> Sequence[str]:
        return "P0", "P1", "P2", "P3"

    def shapes(self, plane: Plane | None) -> list[Shape]:
        corners = self.model.field.singularities.places
        return [Shape(corners[[0, 1, 3, 2, 0]], "outline", "the kite")]


class _Ellipsoid(Geometry[uniform.Ellipsoid]):
    def ellipsoids(self) -> list[Ellipsoid]:
        return [Ellipsoid(np.zeros(3), np.diag([self.model.a, self.model.b, self.model.c]))]

    def rim(self) -> list[Floats]:
        return [side * axis for axis in self.ellipsoids()[0].semi_axes for side in (-1, 1)]


class _Polyhedron(Geometry[uniform.Polyhedron]):
    def meshes(self) -> list[Mesh]:
        return [_drawn_mesh(self.model.shape)]

    def cross_sections(self, plane: Plane) -> list[Floats]:
        return _cross_sections(self.model.shape, plane.axis)

    def rim(self) -> list[Floats]:
        vertices = _drawn_mesh(self.model.shape).vertices
        return [*vertices[vertices.argmin(axis=0)], *vertices[vertices.argmax(axis=0)]]


@lru_cache(maxsize=8)
def _drawn_mesh(shape: shapes.Shape) -> Mesh:
    return with_about(mesh_of(shape), _DRAWN_FACES)


@lru_cache(maxsize=24)
def _cross_sections(shape: shapes.Shape, axis: int) -> list[Floats]:
    return cross_section(mesh_of(shape), axis)


_KINDS: Mapping[type, type[Geometry[Any]]] = {
    Precessing: _Precessing,
    Dumbbell: _Dumbbell,
    Photogravitational: _TwoBodies,
    Deltoid: _Kite,
    uniform.Ellipsoid: _Ellipsoid,
    uniform.Polyhedron: _Polyhedron,
}


def geometry_of(
    model: ParticleModel, spheroid: Spheroid | None = None, reference_radius: float = 0.0
) -> Geometry[ParticleModel]:
    """A precessing model may have the size of a real body, in its own units."""
    drawn = next((_KINDS[kind] for kind in type(model).__mro__ if kind in _KINDS), Geometry)
    if isinstance(geometry := drawn(model), _Tilted):
        return replace(geometry, spheroid=spheroid, reference_radius=reference_radius)
    return geometry


def _seen_on(plane: Plane, name: str) -> str:
    return f"{name}, {'from above' if plane.normal == 'z' else 'projected'}"
