"""The skeleton of a model page. Frames fill it in."""

from collections.abc import Sequence
from typing import Any, cast

from dash import dcc, html
from dash.development.base_component import Component

from . import widgets
from .callbacks import CHANNELS
from .figures.space import SPACE
from .figures.traces import Panel
from .markup import markup
from .page import Page
from .sidebar import sidebar
from .state.options import Choice
from .widgets import attributes


def explorer_layout(page: Page, header: Component) -> Component:
    stores = [dcc.Store(id=f"{name}-{end}") for name in CHANNELS for end in ("ask", "reply")]
    opening = {"route": page.route, "skeleton": markup([header, _workspace(page)])}
    return html.Div(
        [
            html.Div(id="page"),
            dcc.Store(id="opening", data=opening),
            dcc.Store(id="started"),
            *stores,
        ]
    )


def _workspace(page: Page) -> Component:
    explorer = [
        sidebar(page),
        html.Div(_upper(page), className="upper"),
        html.Div([_diagram(page), _spectrum(), _table()], className="lower"),
    ]
    problems = [html.Div(role="alert", id="problems"), widgets.action("✕", "dismiss", "Dismiss")]
    return html.Main(
        [
            _tour(),
            html.Div(explorer, className=f"explorer {page.section}"),
            html.Div(problems, className="problems"),
        ],
        className="workspace",
    )


def _tour() -> Component:
    def step(caption: str, name: str) -> Component:
        return html.Button(caption, id=name, className="button", **attributes(data_action="open"))

    return html.Section(
        [
            html.Div(id="tour-title"),
            html.Div(id="tour-text", role="status"),
            step("← Back", "tour-back"),
            step("Next →", "tour-next"),
            widgets.button(
                "✕", {"tour": ""}, "End the tour", **attributes(aria_label="End the tour")
            ),
        ],
        id="tour",
        className="card",
        hidden=True,
        **attributes(aria_label="Tour"),
    )


def _upper(page: Page) -> list[Component]:
    """The last panel shares its place with the other views, and has the tabs that open them."""

    def tabs(current: str) -> list[Component]:
        captions = {"": "Body" if page.drawing else "Map", **page.views}
        return [
            widgets.button(caption, {"view": name}, f"Show {caption} here")
            for name, caption in captions.items()
            if name != current
        ]

    if page.drawing:
        fixed, usual = list(page.panels), _drawing(page.drawing, tabs(""), id="usual-view")
    else:
        fixed, usual = list(page.panels[:-1]), _map(page.panels[-1], tabs(""), id="usual-view")
    cards = [*(_map(panel, []) for panel in fixed), usual, _regimes(page, tabs("regimes"))]
    if "space" in page.views:
        pause = widgets.action("Pause", "pause", "Pause", aria_pressed="false")
        choices = html.Div([_menu(page, "frame"), pause], className="head")
        cards.append(_drawing(SPACE, tabs("space"), choices, id="space-view", hidden=True))
    return cards


def _menu(page: Page, key: str) -> Component:
    return widgets.menu(cast(Choice, page.options[key]))


def _regimes(page: Page, tabs: list[Component]) -> Component:
    axes: list[Component | str] = [
        _menu(page, "colour"),
        " over ",
        _menu(page, "rx"),
        " and ",
        _menu(page, "ry"),
    ]
    return _card(
        "Regimes",
        [_zoom_tools("regimes", "region", before=tabs)],
        [
            html.Div(html.Span(axes, className="axes"), className="head"),
            html.Div(_graph("regimes", "Regimes over two parameters"), className="plot"),
            html.Progress(id="regimes-progress", max="1", **attributes(aria_label="Sharpening")),
            html.Div(id="regimes-key", className="note"),
            html.Div(id="regimes-status", className="note foot"),
        ],
        id="regimes-view",
        hidden=True,
    )


def _card(name: str, head: list[Component], body: list[Component], **more: Any) -> Component:
    return html.Section(
        [html.Div([html.H2(name), *head], className="head"), *body],
        className="card panel",
        **attributes(aria_label=name),
        **more,
    )


def _graph(graph: str, name: str) -> Component:
    return html.Div(id=graph, className="graph", role="img", **attributes(aria_label=name))


def _fill(panel: str) -> Component:
    return widgets.toggle("⤢", "full", panel, "Fill the screen")


def _zoom_tools(graph: str, *keys: str, before: Sequence[Component] = ()) -> Component:
    return html.Span(
        [
            *before,
            widgets.action("+", "zoom", "Zoom in", data_graph=graph, data_factor=0.5),
            widgets.action("−", "zoom", "Zoom out", data_graph=graph, data_factor=2),
            widgets.button("Fit", dict.fromkeys(keys, ""), "Refit the axes"),
            _fill(graph),
        ],
        className="tools",
    )


def _map(panel: Panel, tabs: list[Component], **more: Any) -> Component:
    graph = _graph(panel.graph, f"{panel.title}: {panel.subtitle}")
    scale = html.Div(id=f"{panel.graph}-scale", className="scale")
    return _card(
        panel.title,
        [
            html.Span(panel.subtitle, className="note"),
            _zoom_tools(panel.graph, panel.key, before=tabs),
        ],
        [
            html.Div([graph, scale], className="plot square"),
            html.Div(id=f"{panel.graph}-note", className="note foot"),
        ],
        **more,
    )


def _drawing(panel: Panel, tabs: list[Component], *above: Component, **more: Any) -> Component:
    name = "A drawing in space. The arrow keys turn it."
    graph = html.Div(
        id=panel.graph, className="graph", role="img", tabIndex=0, **attributes(aria_label=name)
    )
    reset = widgets.button("Reset", {panel.key: ""}, "Turn the drawing back")
    return _card(
        panel.title,
        [
            html.Span(panel.subtitle, className="note"),
            html.Span([*tabs, reset, _fill(panel.graph)], className="tools"),
        ],
        [
            *above,
            html.Div(graph, className="plot"),
            html.Div(id=f"{panel.graph}-note", className="note foot"),
        ],
        **more,
    )


def _diagram(page: Page) -> Component:
    plot, sweep = _menu(page, "plot"), _menu(page, "sweep")
    return _card(
        "Diagram",
        [
            html.Span([plot, " against ", sweep], className="axes"),
            _zoom_tools("diagram", "range", "yrange"),
        ],
        [
            html.Div(_graph("diagram", "Branches of equilibria"), className="plot"),
            html.Div(id="sweep-status", className="note foot"),
        ],
    )


def _spectrum() -> Component:
    return _card(
        "Eigenvalues",
        [_zoom_tools("spectrum", "spectrum")],
        [html.Div(_graph("spectrum", "Eigenvalues in the complex plane"), className="plot")],
    )


def _table() -> Component:
    table = html.Table(
        [html.Thead(), html.Tbody()], id="equilibria", **attributes(aria_label="Equilibria")
    )
    return _card(
        "Equilibria",
        [
            html.Span("click one to select it", className="note"),
            html.Span(_fill("table"), className="tools"),
        ],
        [html.Div(table, className="scroll", tabIndex=0), html.Div(id="selection")],
    )
