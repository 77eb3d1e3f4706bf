"""What is under the pointer, on any plot."""

import msgspec
from htpy import div

from libration_core import Model

from ..engine.errors import InputError
from ..engine.messages import Pointer, Reply
from ..engine.page import AnyPage, Channel, Parts, Viewport
from ..engine.plots import Plot
from ..engine.view import View
from ..interfaces.tables import Tabulates
from ..state.at_bifurcation import verdict_of
from ..state.selection import labelled


class Lines(msgspec.Struct):
    lines: list[str]


class Readout(Channel[Model]):
    name = script = "readout"

    def parts(self, page: AnyPage) -> Parts:
        return {"workspace": div("#tooltip", role="tooltip", hidden=True)}

    def answer(self, view: View[Model], viewport: Viewport, text: str) -> Reply:
        try:
            pointer = msgspec.json.decode(text, type=Pointer)
        except msgspec.DecodeError as error:
            raise InputError(f"That is no place on a plot: {error}.") from None
        lines, plot = [], viewport.page.panels.get(pointer.graph)
        if item := labelled(view, pointer.label):
            lines = [f"{item.label}: {item.family}, {verdict_of(view, item)}"]
            row = view.equilibria.index(item)
            for table in (
                panel for panel in viewport.page.features if isinstance(panel, Tabulates)
            ):
                columns = table.cells(view).items()
                lines.append(
                    ", ".join(f"{name}\u00a0=\u00a0{cells[row]}" for name, cells in columns)
                )
        if isinstance(plot, Plot):
            lines += plot.read_out(view, pointer)
        others = [item for item in view.equilibria if item.label in pointer.others]
        if others:
            lines.append(
                "Also here: " + ", ".join(f"{i.label} ({verdict_of(view, i)})" for i in others)
            )
        return Reply(own={"readout": Lines(lines)})
