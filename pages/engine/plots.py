"""A panel that holds a Plotly graph."""

import math
from abc import abstractmethod
from collections.abc import Iterable, Sequence
from operator import itemgetter
from typing import TypeVar

import numpy as np
from htpy import Node, div

from libration_core.figures.drawing.grids import Window

from . import widgets
from .errors import InputError
from .messages import Edit, Figure, Pointer, Reply, Zoom
from .options import MAX_COORDINATE, AnyOption, WindowOption, is_wide_enough
from .page import AnyPage, M, Panel, Parts, Viewport
from .parameter_axis import tidy_span
from .view import View

Item = TypeVar("Item")


def nearest_mark(
    marks: Iterable[tuple[Item, Sequence[float]]], place: Sequence[float], reach: Sequence[float]
) -> Item | None:
    """Return the item whose mark is nearest to a pointer, if one is within its reach."""
    misses = [(math.hypot(*np.subtract(spot, place) / reach), item) for item, spot in marks]
    miss, item = min(misses, key=itemgetter(0), default=(1, None))
    return item if miss < 1 else None


class Plot(Panel[M]):
    zooms: Sequence[WindowOption]
    """The settings that say what its axes show."""
    description = ""
    """A description for a screen reader."""
    shows_equilibria = False
    """Whether it is a picture of the present equilibria, so that their proof is about it."""
    independent_of: Sequence[AnyOption] = ()
    """Settings that can be dragged and do not affect its figure, which is then not sent."""
    click = ""
    """What a click beside any marker does, if anything, as in "Tap again to go there"."""

    @abstractmethod
    def figure(self, view: View[M], viewport: Viewport) -> Figure: ...

    def footnote(self, view: View[M]) -> list[str] | None:
        return None

    def read_out(self, view: View[M], pointer: Pointer) -> list[str]:
        """Return what is under the pointer, in numbers.

        The equilibrium there is named elsewhere.
        """
        return []

    def zoomed(self, view: View[M], ends: Window) -> Sequence[Window]:
        """Return the value of each of `zooms`, for these ends of the axes."""
        return [(*tidy_span(*ends[:2]), *tidy_span(*ends[2:]))]

    def options(self, page: AnyPage) -> Sequence[AnyOption]:
        return self.zooms

    def parts(self, page: AnyPage) -> Parts:
        fit = widgets.setter("Fit", {zoom.key: "" for zoom in self.zooms}, "Refit the axes")
        return {self: [self.zoom_buttons(), fit]}

    def zoom_buttons(self) -> Node:
        return [
            widgets.action("+", "zoom", "Zoom in", data_graph=self.name, value="0.5"),
            widgets.action("−", "zoom", "Zoom out", data_graph=self.name, value="2"),
        ]

    def graph(self) -> Node:
        name = self.description or f"{self.title}: {self.note}"
        return div(
            f"#{self.name}.graph",
            role="img",
            aria_label=name,
            data_clicks=self.click or None,
            data_equilibria=self.shows_equilibria,
        )

    def body(self, page: AnyPage) -> Node:
        return [div(".plot")[self.graph()], widgets.footnote(self.name)]

    def edit(self, page: AnyPage, view: View[M], edit: Edit) -> View[M] | None:
        if not (isinstance(edit, Zoom) and edit.key == self.name):
            return None
        for zoom, window in zip(self.zooms, self.zoomed(view, edit.ends), strict=True):
            within = tuple(min(max(end, -MAX_COORDINATE), MAX_COORDINATE) for end in window)
            if not is_wide_enough(within):
                way = "in" if within == window else "out"
                raise InputError(f"The plot cannot be zoomed {way} any further.")
            view = view.set(zoom, within)
            if within != window:
                view = view.noting("The plot cannot be zoomed out any further.")
        return view

    def draw(self, view: View[M], viewport: Viewport, reply: Reply) -> None:
        if all(option.key != viewport.changed_setting for option in self.independent_of):
            reply.graphs[self.name] = self.figure(view, viewport)
        if (footnote := self.footnote(view)) is not None:
            reply.texts[f"{self.name}-note"] = footnote
