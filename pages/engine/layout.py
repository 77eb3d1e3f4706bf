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

    bar = header[navigation, slot("header"), div(".actions")[slot("actions")]]
    return [bar, _workspace(page, slot)]


def _workspace(page: AnyPage, slot: _Slots) -> Node:
    def cards(*rows: str) -> Node:
        return [_card(page, p, slot(p)) for p in page.panels.values() if p.row in rows]

    offer = button("#offer.button", data_action="set", hidden=True)
    return main(class_=["workspace", page.section or page.route])[
        _sidebar(page, slot),
        div(".panels")[div(".upper")[cards("upper", "spare")], div(".lower")[cards("lower")]],
        slot("workspace"),
        widgets.alert([offer, widgets.action("✕", "dismiss", "Dismiss")]),
    ]


def _card(page: AnyPage, panel: Panel[Any], tools: Node) -> Node:
    note, menus = panel.note and span(".note")[panel.note], panel.menus(page)
    head = [h2[panel.title], note, menus and span(".axes")[menus], span(".tools")[tools]]
    card = section(".card.panel", data_panel=panel.name, data_row=panel.row, aria_label=panel.title)
    return card[div(".head.with-menus" if menus else ".head")[head], panel.body(page)]


def _sidebar(page: AnyPage, slot: _Slots) -> Node:
    presets = widgets.jump_menu("Presets", page.presets, "open", id="presets")
    return section(".card.sidebar", aria_label="Controls")[
        slot("lead"),
        div(".title")[slot("title"), h1[page.title], p(".question")[page.question]],
        slot("heading"),
        div(".menus")[presets, slot("menus")],
        (widgets.control(control) for control in page.controls.values() if not control.row),
        [slot("controls"), slot("summary"), slot("notes")],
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
