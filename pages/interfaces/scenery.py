"""What there is to see of a particle model: the planes of its maps, and its bodies."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from libration_core import Branch
from libration_core.arrays import Bools, Floats, floats
from libration_core.models.base import ParticleModel
from libration_core.places import bodies

from ..engine.drawing.grids import Polar, Straight
from ..engine.drawing.traces import INK, Trace, area, line
from ..engine.messages import LegendEntry
from ..engine.page import P
from ..engine.view import View
from ..state.radii import known_radii

_IN_PLANE = 1e-11  # solvers place a point in a plane of symmetry to rounding


class Plane(NamedTuple):
    """The coordinate plane spanned by two of "x", "y" and "z"."""

    title: str
    across: str
    up: str
    tab: str
    """A short title."""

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
        return abs(floats(points)[..., self.axis]) < _IN_PLANE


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


def _usual_grid(model: ParticleModel, plane: Plane) -> Straight | Polar:
    return Polar(complex(*model.field.centre[:2])) if plane.normal == "z" else Straight()


def _no_guides(model: ParticleModel) -> Mapping[str, ArrayLike]:
    return {}


@dataclass(frozen=True, eq=False)
class Scenery(Generic[P]):
    planes: Sequence[Plane]
    names: Callable[[View[P]], Sequence[str]] = lambda _: ()
    """The names of the bodies."""
    shapes: Callable[[P, Plane | None], list[Shape]] = lambda *_: []
    """What to draw of the body on a map, or in space if there is no plane."""
    ellipsoids: Callable[[P], list[Floats]] = lambda _: []
    """Solid bodies about the origin: a row for each semi-axis."""
    guides: Callable[[P], Mapping[str, ArrayLike]] = _no_guides
    """The directions of named axes through the origin."""
    rim: Callable[[P], list[Floats]] = lambda _: []
    """Some places besides the bodies where the field is infinite."""
    grid: Callable[[P, Plane], Straight | Polar] = _usual_grid
    note: Callable[[View[P], Plane], list[str]] = lambda *_: []
    """The note under a map."""
    movable: bool = False
    """Whether the bodies can be dragged, and so must never be hidden."""

    @property
    def has_guides(self) -> bool:
        return self.guides is not _no_guides

    def bodies(self, view: View[P]) -> list[Body]:
        places, shares = (array.tolist() for array in bodies(view.model))
        radii = known_radii(view) or [None] * len(places)
        return list(map(Body, self.names(view), places, shares, radii))

    def poles(self, model: P) -> Floats:
        """Return where the field is infinite, or its centre if it is nowhere so."""
        return floats([*bodies(model)[0], *self.rim(model)] or [model.field.centre])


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
