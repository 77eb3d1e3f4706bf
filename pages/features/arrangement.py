"""Which panels and sliders are shown: on the desktop layout, in presentation mode and on a phone.

The link says what each would show, and `arrangement.js` picks the one that suits the screen.
A part with `data-stays` stays beside the picture in presentation mode and the phone, in that order.
"""

from dataclasses import replace
from urllib.parse import parse_qsl

from htpy import Node, button, div, section
from msgspec import Struct

from libration_core import Model

from ..engine import widgets
from ..engine.messages import Edit, Open, Reply
from ..engine.options import AnyOption
from ..engine.page import AnyPage, Feature, Parts, Viewport
from ..engine.view import View
from ..state.arrangement import (
    EMBED,
    FULL,
    PRESENT,
    SHOW,
    SLIDERS,
    VIEW,
    shown_panels,
)
from ..state.body_rows import slid
from ..state.tours.position import TOUR, step_of


class Plan(Struct):
    present: bool
    embed: bool
    desktop: list[str]
    show: tuple[str, ...]
    sliders: tuple[str, ...]


class Arrangement(Feature[Model]):
    script = "arrangement"

    def options(self, page: AnyPage) -> list[AnyOption]:
        view = VIEW.among(dict.fromkeys(_alternatives(page)[1:], ""))
        full = FULL.among(dict.fromkeys(page.panels, ""))
        show = replace(SHOW, names=list(page.panels))
        return [view, PRESENT, EMBED, full, show, replace(SLIDERS, names=_sliders(page))]

    def parts(self, page: AnyPage) -> Parts:
        menu = widgets.action(
            f"☰ {page.title}", "navigate", f"{page.title}: other pages", "#pages"
        )
        tabs = [
            button(".tab", data_action="set", value=f"show={name}", data_tab=name)[panel.tab]
            for name, panel in page.panels.items()
        ]
        beside = widgets.jump_menu("+ beside", {}, "set", id="beside")
        present = widgets.setter("Present", {PRESENT.key: "1"}, "Present", "#present.button")
        leave = widgets.setter("Leave", {PRESENT.key: ""}, "Stop presenting", "#leave.button")
        drawer = button("#drawer.tool.opener", data_action="drawer", data_stays=6)["All controls"]
        aside = section("#aside", aria_label="Notes")
        return {
            "header": [menu, div("#tabs", role="group", aria_label="Panels")[tabs, beside]],
            "actions": [present, leave],
            "lead": div("#lead"),
            "workspace": [
                div("#in-use", data_stays=3),
                div("#values", data_stays=5),
                drawer,
                aside,
            ],
            **{panel: _tools(page, name) for name, panel in page.panels.items()},
        }

    def follow(self, before: View[Model], after: View[Model], edit: Edit) -> View[Model]:
        """A preset keeps the panels unless it names some. A tour's step always has its own."""
        if not isinstance(edit, Open):
            return after
        after = after.set(PRESENT, before[PRESENT]).set(EMBED, before[EMBED])
        if not (after[TOUR] or after[SHOW] or after[FULL] or after[VIEW]):
            return after.set(FULL, before[FULL]).set(SHOW, before[SHOW])
        step = step_of(before)
        if after[FULL] or not before[FULL] or (step and FULL.key in dict(parse_qsl(step.link))):
            return after
        named = shown_panels(after)  # the user has asked for one large panel, and keeps that
        return after.set(FULL, before[FULL] if before[FULL] in named else named[0])

    def frame(self, view: View[Model], viewport: Viewport, reply: Reply) -> None:
        page, show = viewport.page, shown_panels(view)
        desktop = [view[FULL]] if view[FULL] else _desktop(page, [*view[SHOW], view[VIEW]])
        spare = {key for key, control in page.controls.items() if control.row} - {slid(view)}
        sliders = view[SLIDERS] or tuple(key for key in _sliders(page) if key not in spare)
        reply.own["plan"] = Plan(view[PRESENT] == "1", view[EMBED] == "1", desktop, show, sliders)
        others = [(p.tab, f"show={show[0]},{n}") for n, p in page.panels.items() if n not in show]
        reply.menus["beside"] = others + [("Nothing", f"show={show[0]}")] * (len(show) > 1)
        reply.texts["values"] = [text for key, text in view.stated(4).items() if key not in sliders]


def _sliders(page: AnyPage) -> tuple[str, ...]:
    return (*page.controls, *(key for feature in page.features for key in feature.sliders))


def _alternatives(page: AnyPage) -> list[str]:
    """The last upper panel, and those that can take its place."""
    upper, spare = ([n for n, p in page.panels.items() if p.row == r] for r in ("upper", "spare"))
    return upper[-1:] + spare


def _desktop(page: AnyPage, wanted: list[str]) -> list[str]:
    shared = _alternatives(page)
    chosen = next((name for name in wanted if name in shared), shared[0])
    return [name for name in page.panels if name == chosen or name not in shared]


def _tools(page: AnyPage, name: str) -> Node:
    usual, *_ = shared = _alternatives(page)
    others = [page.panels[other] for other in shared if name in shared and other != name]
    swaps = [
        widgets.setter(
            p.tab, {VIEW.key: p.name * (p.name != usual)}, f"Show {p.tab} here", ".tool.swap"
        )
        for p in others
    ]
    return [swaps, widgets.toggle("⤢", FULL.key, name, "Fill the screen")]
