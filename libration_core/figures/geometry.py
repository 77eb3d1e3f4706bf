"""What there is to see of a particle model: its bodies and its axes, and the planes of its maps."""

import math
import statistics
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Generic, Literal, NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Bools, Floats, floats
from ..continuation.branches import Branch
from ..models.base import ParticleModel
from ..places import bodies, rest_places
from ..results import Point, PointOfSolid
from ..shapes.meshes import Mesh
from .drawing.grids import Polar, Straight
from .drawing.traces import INK, LegendEntry, Trace, area, line, round_up

P = TypeVar("P", bound=ParticleModel, covariant=True)
_IN_PLANE = 1e-11  # solvers place a point in a plane of symmetry to rounding
SLAB = 0.05
"""The half-thickness of an irregular body's planes, as a share of its radius."""
_LEAST_WINDOW = 1.25
_SMALL = 0.4  # a system of a smaller extent has its own unit of length
_FAR = 4  # a point this many times farther out than most does not set the window


@dataclass(frozen=True)
class Plane:
    """The coordinate plane spanned by two of "x", "y" and "z"."""

    across: str
    up: str
    thickness: float = field(default=_IN_PLANE, kw_only=True)
    """A point that is nearer to it counts as lying in it."""

    @property
    def normal(self) -> str:
        return "xyz".replace(self.across, "").replace(self.up, "")

    @property
    def axis(self) -> int:
        return "xyz".index(self.normal)

    def project(self, points: ArrayLike) -> Floats:
        return floats(points).take(("xyz".index(self.across), "xyz".index(self.up)), axis=-1)

    def place(self, pair: Sequence[float]) -> Floats:
        """Return the point in space that has these coordinates in the plane."""
        at = dict(zip((self.across, self.up), pair, strict=True))
        return floats([at.get(name, 0) for name in "xyz"])

    def holds(self, points: ArrayLike) -> Bools:
        return abs(floats(points)[..., self.axis]) < self.thickness


class Body(NamedTuple):
    """A point mass. `share` is its fraction of all the mass, and negative if it pushes."""

    name: str
    position: Sequence[float]
    share: float
    radius: float | None
    """The body's radius, if it is known."""

    @property
    def size(self) -> float:
        """The size of the body's marker, in pixels."""
        return 6 + 9 * float(np.cbrt(abs(self.share)))


class Shape(NamedTuple):
    """A polyline in space: a "solid" part of a body, a thin line "inside" one, a dotted
    "outline", or a "filled" face. A map names a line inside beside it, and the others in its key.
    """

    points: Floats
    style: Literal["solid", "inside", "outline", "filled"]
    name: str


class Ellipsoid(NamedTuple):
    centre: Floats
    semi_axes: Floats
    """A row for each."""

    def holds(self, places: Floats) -> bool:
        """Tell whether a place is inside, or any of some rows of places."""
        own = np.linalg.solve(self.semi_axes.T, (places - self.centre).T)
        return bool(np.linalg.norm(own, axis=0).min() < 1)

    def cross_sections(self, plane: Plane) -> list[Floats]:
        """Return the ellipse in which the plane cuts it, if it does."""
        # The ellipsoid is the image of the unit sphere, and the ellipse that of a circle on it.
        _, (height,), (pole, first, second) = np.linalg.svd(self.semi_axes[None, :, plane.axis])
        shift = -self.centre[plane.axis] / height * np.sign(pole @ self.semi_axes[:, plane.axis])
        if abs(shift) >= 1:
            return []
        on_sphere = circle(math.sqrt(1 - shift**2), sides=120)[:, :2] @ [first, second]
        return [self.centre + (on_sphere + shift * pole) @ self.semi_axes]


@dataclass(frozen=True)
class Geometry(Generic[P]):
    """A model as it is drawn. `bodies.py` has a subclass for each that is more than its masses."""

    model: P

    def names(self) -> Sequence[str]:
        """Return the names of the point masses."""
        return [f"B{k}" for k, _ in enumerate(bodies(self.model)[0], 1)]

    def shapes(self, plane: Plane | None) -> list[Shape]:
        """Return what to draw of the body on a map, or in space if there is no plane."""
        return []

    def ellipsoids(self) -> list[Ellipsoid]:
        """Return the solid bodies that are ellipsoids."""
        return []

    def meshes(self) -> list[Mesh]:
        """Return the other solid bodies, with few enough faces to be drawn in space."""
        return []

    def cross_sections(self, plane: Plane) -> list[Floats]:
        """Return the polygons in which a plane cuts the solid bodies."""
        return [cut for solid in self.ellipsoids() for cut in solid.cross_sections(plane)]

    def has_surface(self) -> bool:
        """Tell whether the solid bodies are real, and no mere sketch."""
        return self.model.field.solid is not None

    def encloses(self, point: Point) -> bool:
        return isinstance(point, PointOfSolid) and point.inside

    def slab(self, plane: Plane) -> Plane:
        """Return the plane with a thickness, if the body is too irregular for it to hold points."""
        solid = self.model.field.solid
        return (
            replace(plane, thickness=SLAB * solid.radius) if solid and not solid.mirrors else plane
        )

    def guides(self) -> Mapping[str, ArrayLike]:
        """Return the directions of named axes through the origin."""
        return {}

    def rim(self) -> list[Floats]:
        """Return some places besides the point masses that are on the edge of the body."""
        return []

    def grid(self, plane: Plane) -> Straight | Polar:
        return Polar(complex(*self.model.field.centre[:2])) if plane.normal == "z" else Straight()

    def bodies(self, radii: Sequence[float] | None = None, names: Sequence[str] = ()) -> list[Body]:
        places, shares = (array.tolist() for array in bodies(self.model))
        sizes: Sequence[float | None] = radii or [None for _ in places]
        return list(map(Body, names or self.names(), places, shares, sizes))

    def poles(self) -> Floats:
        """Return the point masses and the `rim`, or the centre if there are none."""
        return floats([*bodies(self.model)[0], *self.rim()] or [self.model.field.centre])

    def extent(self, points: Sequence[Point]) -> tuple[Floats, float]:
        """Return the centre and the half-width of a cube that shows the bodies and these points."""
        centre = (2 * np.array(self.model.field.centre)).round() / 2
        rests = rest_places(self.model, points)
        offsets = abs((rests if len(rests) else self.poles()) - centre)
        reaches = offsets.max(axis=1)
        body = abs(self.poles() - centre).max()
        usual = max(body, reaches.min(), statistics.median(offsets[:, :2].max(axis=1)))
        extent = max(1.15 * body, *reaches[reaches <= _FAR * usual])
        least = (
            _LEAST_WINDOW
            * self.model.field.length
            * (not 0 < extent / self.model.field.length < _SMALL)
        )
        return centre, round_up(max(least, 1.19 * extent))


def shape_traces(shapes: Sequence[Shape], project: Callable[[Floats], Floats]) -> list[Trace]:
    def trace(points: Floats, style: str, name: str) -> Trace:
        if style == "filled":
            return area(points, "var(--separatrix)", opacity=0.4)
        if style == "solid":
            return line(points, INK, 4, name="body", thick=True, key=[LegendEntry("body", name)])
        if style == "inside":
            return line(points, INK, 1.5, name="body", thick=True)
        return line(points, INK, 1, "2px,2px", name="outline", key=[LegendEntry("dotted", name)])

    return [trace(project(points), style, name) for points, style, name in shapes]


def circle(radius: float, first: ArrayLike = (1, 0, 0), sides: int = 96) -> Floats:
    """Return a circle about the origin, in the plane of a unit vector and the y axis."""
    angles = np.linspace(0, 2 * np.pi, sides + 1)[:, None]
    return floats(radius * (np.cos(angles) * floats(first) + np.sin(angles) * (0, 1, 0)))


def rings(model: ParticleModel) -> list[Floats]:
    return [np.add(circle(ring.radius), (0, 0, ring.z)) for ring in model.rings()]


def positions(branch: Branch) -> Floats:
    return np.stack([branch.quantities[name] for name in "xyz"], axis=1)
