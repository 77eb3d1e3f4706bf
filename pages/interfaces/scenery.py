"""The planes of a page's maps, and what the page adds to its model's geometry."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic

from libration_core.figures import geometry
from libration_core.figures.bodies import geometry_of
from libration_core.figures.drawing.grids import Window, around
from libration_core.figures.geometry import Body, Geometry
from libration_core.models.base import ParticleModel

from ..engine.jobs import noted
from ..engine.page import P
from ..engine.view import View
from ..state.radii import known_radii
from ..state.real_body import reference_radius_of, surface_of


@dataclass(frozen=True)
class Plane(geometry.Plane):
    title: str
    tab: str
    """A short title."""


@dataclass(frozen=True, eq=False)
class Scenery(Generic[P]):
    planes: Sequence[Plane]
    names: Callable[[View[P]], Sequence[str]] = lambda _: ()
    """The names of the bodies, if they depend on more than the model."""
    note: Callable[[View[P], Plane], list[str]] = lambda *_: []
    """The note under a map."""
    has_axes: bool = False
    """Whether the body has axes of its own, which a layer shows."""
    movable: bool = False
    """Whether the bodies can be dragged, and so must never be hidden."""

    def geometry(self, view: View[P]) -> Geometry[ParticleModel]:
        return geometry_of(view.model, surface_of(view), reference_radius_of(view))

    def bodies(self, view: View[P]) -> list[Body]:
        return geometry_of(view.model).bodies(known_radii(view), self.names(view))


def fitted_window(view: View[P], plane: Plane) -> Window:
    """Return the window that shows the bodies and the equilibria."""
    # A drag keeps the window of the state before, which would take a solve to find again.
    centre, reach = noted(
        f"extent of {view.model}", lambda: geometry_of(view.model).extent(view.equilibria)
    )
    return around(plane.project(centre).tolist(), reach)
