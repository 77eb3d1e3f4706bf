"""A drawing in space. Its traces have a z, and `space.js` projects them as they turn.

They stay SVG, so they need no WebGL, follow a drag and export as vector art.
"""

from collections.abc import Sequence

from htpy import Node, div
from msgspec import Struct

from ...engine import widgets
from ...engine.graph_layouts import Layout, bare_layout, widened
from ...engine.messages import Reply
from ...engine.options import MAX_COORDINATE, AnyOption, Numbers, WindowOption
from ...engine.page import AnyPage, M, Parts, Viewport
from ...engine.plots import Plot
from ...engine.view import View
from ...state.level import LEVEL
from ...state.orbits.starts import FRAME

TURN = Numbers("turn", "Turn of the drawing", 2, 360, default=(-35.0, 30.0), panel="space")
FOCUS = Numbers("focus", "Middle of the drawing", 3, MAX_COORDINATE)
WINDOW = WindowOption("space", "Window of the drawing", panel="space")


class Camera(Struct):
    turn: tuple[float, ...]
    focus: tuple[float, ...]
    spins: bool


class Drawing(Plot[M]):
    name = script = "space"
    note, zooms = "drag to turn", (WINDOW,)
    independent_of = (LEVEL,)

    def options(self, page: AnyPage) -> Sequence[AnyOption]:
        return [TURN, FOCUS, WINDOW]

    def parts(self, page: AnyPage) -> Parts:
        reset = widgets.setter(
            "Reset", {o.key: "" for o in (TURN, FOCUS, WINDOW)}, "Turn the drawing back"
        )
        return {self: [self.zoom_buttons(), reset]}

    def layout(self, view: View[M], viewport: Viewport, reach: float) -> Layout:
        """`reach` is how far from the origin the drawing extends."""
        window = view[WINDOW] or (-reach, reach, -reach, reach)
        return bare_layout(widened(window, viewport.panels[self], bare=True))

    def graph(self) -> Node:
        name = "A drawing in space. The arrow keys turn it."
        return div("#space.graph", role="img", tabindex=0, aria_label=name, data_equilibria=True)

    def frame(self, view: View[M], viewport: Viewport, reply: Reply) -> None:
        reply.own["camera"] = Camera(
            view[TURN], view[FOCUS] or (0, 0, 0), spins=view[FRAME] == "inertial"
        )
