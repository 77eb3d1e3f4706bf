"""A drawing in space. Its traces have a z, and `space.js` projects them as they turn.

They stay SVG, so they need no WebGL, follow a drag and export as vector art.
"""

from collections.abc import Sequence

from htpy import Node, div
from msgspec import Struct

from ...engine import widgets
from ...engine.messages import Reply
from ...engine.options import AnyOption, Numbers
from ...engine.page import AnyPage, M, Parts, Sight
from ...engine.plots import Plot
from ...engine.view import View
from ..orbits.starts import FRAME

TURN = Numbers("turn", "Turn of the drawing", 2, 360, default=(-35.0, 30.0))


class Camera(Struct):
    turn: tuple[float, ...]
    spins: bool


class Drawing(Plot[M]):
    name = script = "space"
    note, zooms = "drag to turn", ()

    def options(self, page: AnyPage) -> Sequence[AnyOption]:
        return [TURN]

    def parts(self, page: AnyPage) -> Parts:
        return {self: widgets.setter("Reset", {TURN.key: ""}, "Turn the drawing back")}

    def graph(self) -> Node:
        name = "A drawing in space. The arrow keys turn it."
        return div("#space.graph", role="img", tabindex=0, aria_label=name)

    def frame(self, view: View[M], sight: Sight, reply: Reply) -> None:
        reply.own["camera"] = Camera(view[TURN], spins=view[FRAME] == "inertial")
