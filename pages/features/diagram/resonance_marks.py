"""Resonances as marks on the diagram, in a menu and in exports. They follow its branches."""

from collections.abc import Sequence
from typing import cast
from urllib.parse import urlencode

from htpy import div

from libration_core import ParameterError, Resonance
from libration_core.figures.drawing.traces import Trace
from libration_core.figures.parameters import resonances as drawing
from libration_core.models.base import ParticleModel
from libration_core.nonlinear.resonances import Resonances

from ...engine import widgets
from ...engine.errors import InputError
from ...engine.jobs import Busy
from ...engine.messages import Figure, Hit, Reply
from ...engine.page import AnyPage, Channel, Parts, Viewport
from ...engine.parameter_axis import NoPlot
from ...engine.view import View
from ...interfaces.exports import Exports, Rows, rows_of
from ...state.resonances import shows_resonances
from ...state.sweep import sweep_axis
from .bifurcations import move_to
from .panel import Diagram
from .resonances import known, searched, spots, title

_View = View[ParticleModel]


class ResonanceMarks(Channel[ParticleModel], Exports[ParticleModel]):
    name, table = "resonances", "Resonances"

    def parts(self, page: AnyPage) -> Parts:
        menu = widgets.jump_menu("Go to a resonance", {}, "set", id="resonance-menu")
        return {"summary": div("#resonances", hidden=True)[menu, div("#resonance-note.note")]}

    def frame(self, view: _View, viewport: Viewport, reply: Reply) -> None:
        reply.properties[self.name] = {"hidden": not shows_resonances(view)}

    def subject(self, view: _View, viewport: Viewport) -> str | None:
        return _diagram(viewport).subject(view, viewport) if shows_resonances(view) else None

    def answer(self, view: _View, viewport: Viewport, text: str) -> Reply:
        try:
            # The marks of other values go at once, and a drag leaves no time for a search.
            found = known(view) if viewport.preview or viewport.first else searched(view)
            note = _note(view, found)
        except (NoPlot, ParameterError) as error:
            found, note = Resonances([], "", []), f"Resonances were not searched for. {error}"
        reply = Reply(more=found is None, texts={"resonance-note": [note] * bool(note)})
        control = sweep_axis(view).control
        items = sorted(found or [], key=lambda item: control.show(item.value))
        reply.menus["resonance-menu"] = [_entry(view, item) for item in items]
        reply.properties["resonance-menu"] = {"hidden": not items}
        if (diagram := _diagram(viewport)) in viewport.panels:
            reply.graphs[diagram.name] = Figure({"resonances": _marks(view, diagram, items)})
        self.report(reply, is_empty=found is not None and not found)
        return reply

    def is_wanted(self, view: _View) -> bool:
        return shows_resonances(view)

    def varied(self, view: _View) -> Sequence[str]:
        return [sweep_axis(view).control.name]

    def rows(self, view: _View) -> Rows | None:
        try:
            found = searched(view)
        except Busy:
            return None
        except ParameterError as error:
            raise InputError(str(error)) from None
        return None if found is None else rows_of(found.table())

    def code(self, view: _View) -> list[str] | None:
        if view.definition and self.rows(view) is None:  # a formula may allow no search
            return None
        control, (low, high) = sweep_axis(view).control, sweep_axis(view).argument_range
        return [
            "# The resonances are printed, but the figures leave them out.",
            f'for item in lc.resonances(model, "{control.argument}", {low!r}, {high!r}):',
            f"    print({control.printed('item.value')}, item.labels, item.vector, item.verdict)",
        ]


def _diagram(viewport: Viewport) -> Diagram[ParticleModel]:
    return cast(Diagram[ParticleModel], viewport.page.panels[Diagram.name])


def _marks(view: _View, diagram: Diagram[ParticleModel], items: list[Resonance]) -> list[Trace]:
    if not items:
        return []
    across, up = sweep_axis(view), diagram.vertical_axis(view)
    found = spots(items, diagram.heights_in_sight(view), across)
    marks = drawing.marks([(item, (across.place(x), up.place(y))) for item, x, y in found])
    for trace in marks[:1]:
        trace["hits"] = [
            Hit(
                across.scale.coordinate(x), up.scale.coordinate(y), move_to(across.control, i.value)
            )
            for i, x, y in found
        ]
    return marks


def _entry(view: _View, item: Resonance) -> tuple[str, str]:
    move = move_to(sweep_axis(view).control, item.value)
    caption = title(view, item, 7) + ", unstable" * (item.verdict == "unstable")
    return caption, urlencode({move.key: move.text})


def _note(view: _View, found: Resonances | None) -> str:
    if found is None:
        return "Searching for resonances…"
    none = [f"No resonance as {sweep_axis(view).control.symbol} runs through the diagram."]
    return " ".join(found.problems or none * (not found))
