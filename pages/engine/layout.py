"""The skeleton of a page. Frames fill it in.

Dash revisits every mounted component whenever a store changes, which for a few hundred elements
costs more than drawing a frame. So the skeleton is mounted as one piece of HTML, which holds
nothing from any request.
"""

from collections.abc import Callable, Iterable
from typing import Any

from dash import Dash, Input, Output, dcc, get_relative_path, html
from dash.development.base_component import Component
from htpy import Node, details, div, fragment, h1, h2, header, main, p, section, span, summary
from latex2mathml.converter import convert
from markupsafe import Markup

from ..server.scripts import FOLDER, RELEASE
from . import widgets
from .channels import FRAME
from .page import AnyPage, Panel, Slot

_Slots = Callable[[Slot | Panel[Any]], Node]


def mounted(skeleton: Node, scripts: Iterable[str], route: str | None = None) -> list[Component]:
    """The components that have `start.js` show a skeleton and load its features' scripts."""
    opening = {
        "start": get_relative_path(f"/{FOLDER}/engine/start.js"),
        "scripts": sorted(set(scripts) - {""}),
        "skeleton": str(fragment[skeleton]),
        "route": route,
        "release": RELEASE,
    }
    return [html.Div(id="page"), dcc.Store(id="opening", data=opening), dcc.Store(id="started")]


def register_start(app: Dash) -> None:
    # Dash runs a callback for a newly shown page only if it has an output there.
    start = "async opening => { (await import(opening.start)).start(opening); return true; }"
    app.clientside_callback(start, Output("started", "data"), Input("opening", "data"))


def model_layout(page: AnyPage, navigation: Node) -> list[Component]:
    ends = [f"{name}-{end}" for name in (FRAME, *page.channels) for end in ("ask", "reply")]
    parts = [feature.parts(page) for feature in page.features]

    def slot(name: Slot | Panel[Any]) -> Node:
        return [own.get(name) for own in parts]

    bar = header[navigation, slot("header"), div(".actions")[slot("actions")]]
    skeleton = [bar, _workspace(page, slot)]
    scripts = (feature.script for feature in page.features)
    return mounted(skeleton, scripts, page.route) + [dcc.Store(id=end) for end in ends]


def _workspace(page: AnyPage, slot: _Slots) -> Node:
    def cards(*rows: str) -> Node:
        return [_card(page, p, slot(p)) for p in page.panels.values() if p.row in rows]

    return main(class_=["workspace", page.section])[
        _sidebar(page, slot),
        div(".panels")[div(".upper")[cards("upper", "spare")], div(".lower")[cards("lower")]],
        slot("workspace"),
        div(".problems")[div("#problems", role="alert"), widgets.action("✕", "dismiss", "Dismiss")],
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
        map(widgets.dial, page.dials.values()),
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
