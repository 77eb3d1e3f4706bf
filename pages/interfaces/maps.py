"""What every map has: a window that stays still during a drag, and a colour scale."""

from abc import abstractmethod

import numpy as np
from htpy import Node, div

from libration_core.arrays import Floats
from libration_core.figures.drawing.grids import Window
from libration_core.figures.drawing.traces import Trace
from libration_core.figures.maps.settings import MapSettings

from ..engine import widgets
from ..engine.graph_layouts import widened
from ..engine.messages import Click, Edit, Hit, Move, Open, Reply, Type
from ..engine.options import WindowOption
from ..engine.page import AnyPage, M, P, Viewport
from ..engine.plots import Plot
from ..engine.view import View
from ..state.at_bifurcation import double_points, marginal
from ..state.layers import hidden_layers
from ..state.selection import POINT
from .branches import ShowsPaths
from .orbits import ShowsOrbits
from .scenery import Plane

WINDOWS = (
    WindowOption("map", "Map window", panel="map"),
    WindowOption("map2", "Map window", panel="map-2"),
)


class Map(Plot[M], ShowsPaths[M]):
    script, usual_size = "maps", (760, 400)
    is_usual = shows_equilibria = True

    def __init__(self, number: int):
        self.name, self.zooms = WINDOWS[number].panel, [WINDOWS[number]]

    @abstractmethod
    def fitted(self, view: View[M]) -> Window:
        """Return the window when the link gives none."""

    @abstractmethod
    def places(self, view: View[M]) -> Floats:
        """Return where the equilibria are on this map, a row for each."""

    def window(self, view: View[M]) -> Window:
        return view[self.zooms[0]] or self.fitted(view)

    def settings(self, view: View[M], viewport: Viewport, *, bare: bool = False) -> MapSettings:
        window, size = self.window(view), viewport.panels[self]
        return MapSettings(
            asked=window,
            window=widened(window, size, bare=bare),
            hidden=hidden_layers(view),
            size=size,
            preview=viewport.preview,
            selected=view[POINT],
            marginal=marginal(view),
            doubles=double_points(view, viewport),
        )

    def body(self, page: AnyPage) -> Node:
        scale = div(f"#{self.name}-scale.scale")
        return [div(".plot")[self.graph(), scale], widgets.footnote(self.name)]

    def draw(self, view: View[M], viewport: Viewport, reply: Reply) -> None:
        super().draw(view, viewport, reply)
        if viewport.first and (layout := reply.graphs[self.name].layout):
            layout["meta"] = {"window": self.window(view)}  # to widen, once the size is known

    def follow(self, before: View[M], after: View[M], edit: Edit) -> View[M]:
        """A drag keeps the axes, which the link then has to state.

        So does a jump, unless it would lose sight of equilibria that were all in view.
        """
        if isinstance(edit, Type) and before.definition != after.definition:
            return after.reset(self.zooms[0].key) if self._loses_sight(before, after) else after
        if isinstance(edit, Type | Open) or before.given == after.given:
            return after
        window = self.window(before)
        is_jump = isinstance(edit, Move) or (isinstance(edit, Click) and edit.reach is not None)
        if is_jump and self._loses_sight(before, after):
            return after.reset(self.zooms[0].key)
        return after.set(self.zooms[0], () if window == self.fitted(after) else window)

    def _loses_sight(self, before: View[M], after: View[M]) -> bool:
        # In this order, the state before is seldom solved, which another worker would have to do.
        window = self.window(before)
        return not self._misses_none(after, window) and self._misses_none(before, window)

    def _misses_none(self, view: View[M], window: Window) -> bool:
        """Tell whether `window` holds every equilibrium that the fitted one does."""
        places = self.places(view)
        held, wanted = (
            ((ends[::2] <= places) & (places <= ends[1::2])).all(axis=1)
            for ends in (window, self.fitted(view))
        )
        return bool(np.all(held | ~wanted))


def hits_on(view: View[M], marks: list[Trace]) -> list[Hit]:
    """Return what a click on each equilibrium among the traces does, the uppermost first."""
    points = next(trace for trace in marks if trace.get("name") == "equilibria")
    return [
        Hit(x, y, Type(POINT.key, "" if label == view[POINT] else label), label == view[POINT])
        for label, x, y in zip(points["customdata"], points["x"], points["y"], strict=True)
    ][::-1]


class PlaneMap(Map[P], ShowsOrbits[P]):
    """A map of a coordinate plane, on which every click is a place in space."""

    plane: Plane

    @abstractmethod
    def position(self, view: View[P], place: tuple[float, float]) -> list[float]: ...
