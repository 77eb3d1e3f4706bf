"""The skeleton of a page. Frames fill it in. It holds nothing from any request."""

from collections.abc import Callable
from typing import Any

from htpy import Node, button, details, div, h1, h2, header, main, p, section, span, summary
from latex2mathml.converter import convert
from markupsafe import Markup

from . import widgets
from .page import AnyPage, Panel, Slot

_Slots = Callable[[Slot | Panel[Any]], Node]


def skeleton(page: AnyPage, navigation: Node) -> Node:
    parts = [feature.parts(page) for feature in page.features]

    def slot(name: Slot | Panel[Any]) -> Node:
        return [own.get(name) for own in parts]

    actions = div(".actions")[_history(), slot("actions")]
    return [header[navigation, slot("header"), actions], _workspace(page, slot)]


def _history() -> Node:
    def step(name: str, keys: str, direction: int) -> Node:
        return button(
            f"#{name.lower()}.tool",
            title=f"{name} ({keys})",
            aria_label=name,
            data_action="history",
            value=direction,
            disabled=True,
        )[span[name]]

    return [step("Undo", "Ctrl+Z", -1), step("Redo", "Ctrl+Shift+Z", 1)]


def _workspace(page: AnyPage, slot: _Slots) -> Node:
    offer = button("#offer.button", data_action="set", hidden=True)
    layers = widgets.drop_down("Layers", slot("layers"), "#layers")
    return main(class_=["workspace", page.style or page.route])[
        _sidebar(page, slot),
        div("#toolbar")[slot("toolbar"), layers],
        div("#large-panels")[(_card(page, panel, slot(panel)) for panel in page.panels.values())],
        slot("workspace"),
        widgets.alert([offer, widgets.action("✕", "dismiss", "Dismiss")]),
    ]


def _card(page: AnyPage, panel: Panel[Any], tools: Node) -> Node:
    note, menus = panel.note and span(".note")[panel.note], panel.menus(page)
    head = [h2[panel.title], note, menus and span(".axes")[menus], span(".tools")[tools]]
    # Its tools come into sight with the pointer or the focus.
    card = section(".card.panel", data_panel=panel.name, aria_label=panel.title, tabindex=0)
    return card[div(".head.with-menus" if menus else ".head")[head], panel.body(page)]


def _sidebar(page: AnyPage, slot: _Slots) -> Node:
    presets = widgets.jump_menu("Presets", page.presets, "open", id="presets")
    controls = [
        control for control in page.controls.values() if not (control.row or control.is_typed)
    ]
    return section(".card.sidebar", aria_label="Controls")[
        slot("lead"),
        div(".title")[slot("title"), h1[page.title], p(".question")[page.question]],
        slot("heading"),
        presets,
        (widgets.control(control) for control in controls),
        slot("controls"),
        button("#more-controls", aria_expanded="false")["More controls"],
        div("#more")[map(widgets.second_box, controls), slot("more")],
        [slot("summary"), slot("notes")],
        _about(page, slot("about")),
    ]


def _about(page: AnyPage, more: Node) -> Node:
    body = [[h2[heading], map(_paragraph, texts)] for heading, texts in page.about.items()]
    caption = summary["The model and its equations"]
    return details(".fold.about")[caption, div(".card", tabindex=0)[body, more]]


def _paragraph(text: str) -> Node:
    if not text.startswith("= "):
        return p[text]
    formulas = text.removeprefix("= ").split(" ; ")
    return div(".formula")[(Markup(convert(latex, display="block")) for latex in formulas)]
