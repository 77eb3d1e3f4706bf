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
    MAPS,
    PRESENT,
    SHOW,
    SLIDERS,
    SMALL_PANELS,
    VIEW,
    ZOOMED,
    large_panels,
    showing,
    shown_panels,
)
from ..state.body_rows import slid
from ..state.tours.position import TOUR, shows_only_its_panels, step_of

_MOST_PARAMETERS = 5  # whose sliders are in use unless a link names them


class Desktop(Struct):
    large: tuple[str, ...]
    wide: tuple[str, ...]
    """The large panels on a wide screen."""
    small: list[str]
    full: str


class Plan(Struct):
    present: bool
    embed: bool
    desktop: Desktop
    show: tuple[str, ...]
    sliders: tuple[str, ...]


class Arrangement(Feature[Model]):
    script = "arrangement"

    def options(self, page: AnyPage) -> list[AnyOption]:
        others = [name for name in page.panels if name not in (*MAPS, *SMALL_PANELS)]
        view = VIEW.among(dict.fromkeys(others, ""))
        full = FULL.among(dict.fromkeys(page.panels, ""))
        show = replace(SHOW, names=list(page.panels))
        sliders = replace(SLIDERS, names=(*page.controls, *_own_sliders(page)))
        return [view, PRESENT, EMBED, full, show, ZOOMED, sliders]

    def parts(self, page: AnyPage) -> Parts:
        menu = widgets.action(
            f"☰ {page.title}", "navigate", f"{page.title}: other pages", "#pages"
        )
        present = widgets.setter("Present", {PRESENT.key: "1"}, "Present", "#present.button")
        leave = widgets.setter("Leave", {PRESENT.key: ""}, "Stop presenting", "#leave.button")
        drawer = button("#drawer.tool.opener", data_action="drawer", data_stays=6)["All controls"]
        small = [name for name in page.panels if name in SMALL_PANELS]
        return {
            "header": [menu, div("#header-tools")],
            "actions": [present, leave],
            "toolbar": _tabs(page),
            "lead": div("#lead"),
            "workspace": [
                div("#small-panels", data_usual=" ".join(small)),
                div("#in-use", data_stays=3),
                div("#values", data_stays=5),
                drawer,
                section("#aside", aria_label="Notes"),
            ],
            **{
                panel: widgets.action("⤢", "fill", "Fill the screen", value=name)
                for name, panel in page.panels.items()
            },
        }

    def follow(self, before: View[Model], after: View[Model], edit: Edit) -> View[Model]:
        if isinstance(edit, Open):
            return _opened(before, after)
        if edit.key == SHOW.key and after[SHOW] and not after[VIEW]:
            return showing(after, after[SHOW])
        is_a_choice_of_panels = edit.key in (SHOW.key, VIEW.key, FULL.key, ZOOMED.key)
        if is_a_choice_of_panels or after[FULL] or large_panels(after) == large_panels(before):
            return after
        # A drag or a close-up has set the window of a panel that is out of sight, and it stays so.
        in_sight = shown_panels(before) if before[PRESENT] == "1" else large_panels(before)
        return showing(after, in_sight)

    def frame(self, view: View[Model], viewport: Viewport, reply: Reply) -> None:
        page, show = viewport.page, shown_panels(view)
        usual = [key for key, own in view.controls.items() if not own.row or key == slid(view)]
        sliders = view[SLIDERS] or (*usual[:_MOST_PARAMETERS], *_own_sliders(page))
        flags = view[PRESENT] == "1", view[EMBED] == "1"
        reply.own["plan"] = Plan(*flags, _desktop(page, view), show, sliders)
        reply.texts["values"] = [text for key, text in view.stated(4).items() if key not in sliders]


def _opened(before: View[Model], after: View[Model]) -> View[Model]:
    """A preset keeps the panels unless it names some. A tour's step always has its own."""
    after = after.set(PRESENT, before[PRESENT]).set(EMBED, before[EMBED])
    if not (after[TOUR] or after[SHOW] or after[FULL] or after[VIEW]):
        needs_another_map = large_panels(after) != MAPS[:1] and set(before[SHOW]) <= set(MAPS)
        after = after.set(FULL, before[FULL])
        return after if needs_another_map or not before[SHOW] else showing(after, before[SHOW])
    step = step_of(before)
    if after[FULL] or not before[FULL] or (step and FULL.key in dict(parse_qsl(step.link))):
        return after
    named = shown_panels(after)  # the user has asked for one large panel, and keeps that
    return after.set(FULL, before[FULL] if before[FULL] in named else named[0])


def _desktop(page: AnyPage, view: View[Model]) -> Desktop:
    large = large_panels(view)
    if shows_only_its_panels(view):
        return Desktop(large, large, [], view[FULL])
    small = [name for name in page.panels if name in SMALL_PANELS and name not in large]
    if set(large) <= set(SMALL_PANELS):  # the map takes the place of the panel that took its own
        small.insert(0, MAPS[0])
    maps = tuple(name for name in page.panels if name in MAPS)
    is_one_map = len(large) == 1 and large[0] in maps
    return Desktop(large, maps if is_one_map else large, small, view[FULL])


def _own_sliders(page: AnyPage) -> list[str]:
    return [key for feature in page.features for key in feature.sliders]


def _tabs(page: AnyPage) -> Node:
    """The desktop layout has a tab for each usual or large panel, and the rest in a menu."""
    usual = [name for name, panel in page.panels.items() if panel.is_usual]
    links = {name: f"{VIEW.key}=&{SHOW.key}={name}" for name in page.panels}
    tabs = [
        button(
            class_=["tab", {"usual": name in usual}], data_action="set", value=link, data_tab=name
        )[page.panels[name].tab]
        for name, link in links.items()
    ]
    others = {page.panels[name].tab: link for name, link in links.items() if name not in usual}
    more = widgets.jump_menu("More", others, "set", id="more-panels")
    beside = widgets.jump_menu("+ beside", {}, "set", id="beside")
    return div("#tabs", role="group", aria_label="Panels")[tabs, more, beside]
