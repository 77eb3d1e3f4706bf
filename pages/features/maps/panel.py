"""What every map has: a window that stays still under the hand, and a colour scale."""

from abc import abstractmethod

from htpy import Node, div

from ...engine import widgets
from ...engine.drawing.grids import Window
from ...engine.messages import Edit, Open, Reply, Type
from ...engine.options import WindowOption
from ...engine.page import AnyPage, M, Sight
from ...engine.plots import Plot
from ...engine.view import View
from ..diagram.branches import ShowsPaths

WINDOWS = WindowOption("map", "Map window"), WindowOption("map2", "Map window")


class Map(Plot[M], ShowsPaths[M]):
    script, usual_size = "maps", (760, 400)

    def __init__(self, number: int):
        self.name, self.zooms = ("map", "map-2")[number], [WINDOWS[number]]

    @abstractmethod
    def fitted(self, view: View[M]) -> Window:
        """The window when the link gives none."""

    def window(self, view: View[M]) -> Window:
        return view[self.zooms[0]] or self.fitted(view)

    def body(self, page: AnyPage) -> Node:
        scale = div(f"#{self.name}-scale.scale")
        return [div(".plot")[self.graph(), scale], widgets.footnote(self.name)]

    def draw(self, view: View[M], sight: Sight, reply: Reply) -> None:
        super().draw(view, sight, reply)
        if sight.first and (layout := reply.graphs[self.name].layout):
            layout["meta"] = {"window": self.window(view)}  # to widen, once the size is known

    def follow(self, before: View[M], after: View[M], edit: Edit) -> View[M]:
        """A drag or a click keeps the axes, which the link then has to state."""
        if isinstance(edit, Type | Open) or before.given == after.given:
            return after
        window = self.window(before)
        return after.set(self.zooms[0], () if window == self.fitted(after) else window)
