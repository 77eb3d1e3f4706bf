"""How the bodies of each particle model are drawn."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats
from ..models.base import ParticleModel
from ..models.deltoid import Deltoid
from ..models.dumbbell import Dumbbell
from ..models.photogravitational import Photogravitational
from ..models.precessing import Precessing
from ..models.tilted import TiltedBody, symmetry_axis, transverse_axis
from ..systems import named_bodies
from .drawing.grids import Straight
from .drawing.solids import segments
from .geometry import Geometry, Plane, Shape, circle

_Body = TypeVar("_Body", bound=TiltedBody)
_SIDEWAYS = np.array([0, 1.0, 0])


class _Tilted(Geometry[_Body]):
    def guides(self) -> Mapping[str, ArrayLike]:
        if self.model.theta == 0:
            return {"both axes": (0, 0, 1)}
        return {"precession axis": (0, 0, 1), "symmetry axis": symmetry_axis(self.model)}


class _Precessing(_Tilted[Precessing]):
    def shapes(self, plane: Plane | None) -> list[Shape]:
        across = transverse_axis(self.model)
        ring = circle(0.5, across)
        if plane is None:
            return [Shape(ring, "solid", "singular ring")]
        if plane.normal == "z" and self.model.theta == 0:
            return [Shape(ring, "filled", ""), Shape(ring, "solid", "singular ring")]
        if plane.normal == "y":
            return [Shape(np.outer([-0.5, 0.5], across), "inside", "singular disc")]
        cut = Shape(np.outer([-0.5, 0.5], _SIDEWAYS), "inside", "singular disc")
        return [cut, Shape(ring, "outline", _seen_on(plane, "singular ring"))]

    def ellipsoids(self) -> list[Floats]:
        """Return a lens just inside the ring. The model has no thickness, so that is ours."""
        across, along = transverse_axis(self.model), symmetry_axis(self.model)
        return [np.array([0.495 * across, 0.495 * _SIDEWAYS, 0.13 * along])]

    def rim(self) -> list[Floats]:
        axes = transverse_axis(self.model), _SIDEWAYS
        return [side * axis for axis in axes for side in (-0.5, 0.5)]

    def grid(self, plane: Plane) -> Straight:
        """Return a grid that runs along the disc."""
        return Straight({"x": 0, "y": -self.model.theta, "z": math.pi / 2}[plane.normal])


class _Dumbbell(_Tilted[Dumbbell]):
    def names(self) -> Sequence[str]:
        return "m₁", "m₂"

    def shapes(self, plane: Plane | None) -> list[Shape]:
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


_KINDS: Mapping[type, type[Geometry[Any]]] = {
    Precessing: _Precessing,
    Dumbbell: _Dumbbell,
    Photogravitational: _TwoBodies,
    Deltoid: _Kite,
}


def geometry_of(model: ParticleModel) -> Geometry[ParticleModel]:
    return next((_KINDS[kind] for kind in type(model).__mro__ if kind in _KINDS), Geometry)(model)


def _seen_on(plane: Plane, name: str) -> str:
    return f"{name}, {'from above' if plane.normal == 'z' else 'projected'}"
