"""The controls of a formula, and their edits. `formula.js` keeps them in step with its text."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from htpy import Node, button, div, p, section, span, template, textarea
from msgspec import Struct

from libration_core import Formula
from libration_core.formulas.definitions import definitions_of
from libration_core.text import exact

from ...engine import widgets
from ...engine.errors import InputError
from ...engine.messages import Edit, Reply, Type
from ...engine.page import AnyPage, Feature, Parts, Viewport
from ...engine.view import View
from ...state.formula import TEXT
from ...state.plane import ACROSS, UP
from ...state.sweep import SWEEP
from ...state.tours.files import tours_of
from ...state.tours.position import TOUR
from . import changes
from .typeset import Element, typeset

_View = View[Formula]
_ENDS = ("low", "high")
_BLANK = "KEY"  # in the template of a slider, for its key and for its name
_STALE = " The picture is that of the last formula that could be read."


class Shown(Struct):
    text: str
    typeset: list[list[Element]]
    sliders: list[tuple[str, str]]
    """The key and the symbol of each parameter."""
    menus: list[str]
    """The keys of the menus that list the parameters."""


@dataclass
class TypedFormula(Feature[Formula]):
    sentences: Mapping[str, str]
    """What to look for in each of some formulas, by their texts."""

    script, row_keys = "formula", (TEXT,)

    def opened(self, page: AnyPage, view: _View, texts: Mapping[str, Sequence[str]]) -> _View:
        try:
            if len(given := texts.get(TEXT, ())) > 1:
                raise InputError(f"The link gives {TEXT} more than once: keep one formula.")
            return changes.blank_view(page, given[0]) if given else view
        except InputError as error:
            return view.refusing(error, " Showing the default formula.")

    def parts(self, page: AnyPage) -> Parts:
        box = textarea(
            "#formula-text",
            aria_label="Formula",
            aria_describedby="formula-fault",
            spellcheck="false",
            autocapitalize="off",
            autocorrect="off",
        )
        editor = div("#formula-editor")[div[div("#formula-copy", aria_hidden="true"), box]]
        starts = [
            button(".button", data_action="open", value=tour.link(1))[tour.title]
            for tour in tours_of(page.route)[:1]
        ]
        return {
            "controls": [
                div(data_param=TEXT)[editor, div("#formula-fault")],
                div("#parameters"),
                template("#slider-template")[_slider()],
            ],
            "workspace": section("#understood", aria_label="The formula as read", data_stays=2)[
                div("#typeset"), div("#advice")[p("#look-for"), starts]
            ],
        }

    def edit(self, page: AnyPage, view: _View, edit: Edit) -> _View | None:
        end, _, key = edit.key.partition("-")
        if isinstance(edit, Type) and edit.key == TEXT:
            try:
                return changes.retyped(page, view, edit.text)
            except InputError as error:
                return view.refusing(error, _STALE)
        if isinstance(edit, Type) and end in _ENDS and key in view.controls:
            return changes.with_an_end(page, view, view.controls[key], _ENDS.index(end), edit.text)
        return None

    def rest(self, view: _View, viewport: Viewport, reply: Reply) -> None:
        text, sliders = view.model.text, [(key, own.symbol) for key, own in view.controls.items()]
        menus = [option.key for option in (SWEEP, ACROSS, UP)]
        reply.own["formula"] = Shown(text, typeset(definitions_of(text)), sliders, menus)
        for key, control in view.controls.items():
            reply.fields |= {f"low-{key}": exact(control.low), f"high-{key}": exact(control.high)}
        own = (words for other, words in self.sentences.items() if _field(other) == _field(text))
        reply.texts["look-for"] = [next(own, _HOW)]
        reply.properties["advice"] = {"hidden": bool(view[TOUR])}


_HOW = "Edit the formula, and every new name in it gets a slider. Equilibria are marked on the map."


def _field(text: str) -> list[str]:
    """Return the statements that make the field, which a change of range leaves as they are."""
    return [text[own.name.start : own.end] for own in definitions_of(text).defined]


def _slider() -> Node:
    low, high = (widgets.box(f"{end}-{_BLANK}", f"{end.title()} end of {_BLANK}") for end in _ENDS)
    ends = div(".ends")[span(".name")[_BLANK], "from", low, "to", high]
    return div(".parameter")[widgets.slider(_BLANK, _BLANK), ends]
