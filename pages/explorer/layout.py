"""The skeleton of a model page. Frames fill it in."""

from typing import Any, cast

from dash import dcc, html
from dash.development.base_component import Component

from . import widgets
from .callbacks import CHANNELS
from .figures.traces import Panel, family_colour
from .page import Page
from .state.options import Choice
from .widgets import attributes


def explorer_layout(page: Page) -> Component:
    stores = [dcc.Store(id=f"{name}-{end}") for name in CHANNELS for end in ("ask", "reply")]
    return html.Main(
        [
            _sidebar(page),
            html.Div(
                [*map(_map, page.panels), *map(_drawing, filter(None, [page.drawing]))],
                className="upper",
            ),
            html.Div([_diagram(page), _spectrum(), _table()], className="lower"),
            html.Div(
                [html.Div(role="alert", id="problems"), widgets.action("✕", "dismiss", "Dismiss")],
                className="problems",
            ),
            dcc.Store(id="route", data=page.route),
            dcc.Store(id="started"),
            *stores,
        ],
        className=f"explorer {page.section}",
    )


def _sidebar(page: Page) -> Component:
    controls = []
    for dial in page.dials.values():
        controls.append(widgets.slider(dial.key, f"{dial.title} {dial.symbol}"))
        if dial.key != dial.name:
            controls.append(widgets.field(dial.name, f"{dial.parameter.symbol} = 1/{dial.symbol}²"))
    summary = [
        html.Strong(html.Div("Solving…"), id="headline"),
        html.Div(id="counts"),
        html.Div(id="facts"),
    ]
    return html.Section(
        [
            html.H1(page.title),
            *page.switch(),
            html.P(page.question, className="question"),
            html.Div(
                [
                    widgets.jump_menu("Presets", page.presets, "open", id="presets"),
                    *page.own_menus(),
                ],
                className="menus",
            ),
            *controls,
            *page.own_controls(),
            html.Div(summary, id="summary", role="status"),
            html.Div(id="body-facts"),
            _key(page),
            _about(page),
        ],
        className="card sidebar",
        **attributes(aria_label="Controls"),
    )


def _key(page: Page) -> Component:
    def entry(symbol: str, meaning: str, **more: Any) -> Component:
        return html.Li([html.Span(className=f"symbol {symbol}", **more), meaning])

    colours = [
        entry("swatch", family, style={"color": family_colour(page.model, family)})
        for family in page.model.families
    ]
    symbols = [entry(*meaning) for meaning in page.key]
    return html.Div([html.Ul(colours, className="colours"), html.Ul(symbols)], className="key")


def _about(page: Page) -> Component:
    body: list[Component] = []
    for heading, paragraphs in page.about.items():
        body.append(html.H2(heading))
        body += [
            html.P(text[2:], className="formula") if text.startswith("= ") else html.P(text)
            for text in paragraphs
        ]
    return html.Details(
        [html.Summary("The model and its equations"), html.Div(body, className="card", tabIndex=0)],
        className="fold about",
    )


def _card(name: str, head: list[Component], body: list[Component]) -> Component:
    return html.Section(
        [html.Div([html.H2(name), *head], className="head"), *body],
        className="card panel",
        **attributes(aria_label=name),
    )


def _graph(graph: str, name: str) -> Component:
    return html.Div(id=graph, className="graph", role="img", **attributes(aria_label=name))


def _zoom_tools(graph: str, *keys: str) -> Component:
    return html.Span(
        [
            widgets.action("+", "zoom", "Zoom in", data_graph=graph, data_factor=0.5),
            widgets.action("−", "zoom", "Zoom out", data_graph=graph, data_factor=2),
            widgets.button("Fit", dict.fromkeys(keys, ""), "Refit the axes"),
        ],
        className="tools",
    )


def _map(panel: Panel) -> Component:
    graph = _graph(panel.graph, f"{panel.title}: {panel.subtitle}")
    scale = html.Div(id=f"{panel.graph}-scale", className="scale")
    return _card(
        panel.title,
        [html.Span(panel.subtitle, className="note"), _zoom_tools(panel.graph, panel.key)],
        [
            html.Div([graph, scale], className="plot"),
            html.Div(id=f"{panel.graph}-note", className="note foot"),
        ],
    )


def _drawing(panel: Panel) -> Component:
    name = "A drawing in space. The arrow keys turn it."
    graph = html.Div(
        id=panel.graph, className="graph", role="img", tabIndex=0, **attributes(aria_label=name)
    )
    reset = widgets.button("Reset", {panel.key: ""}, "Turn the drawing back")
    return _card(
        panel.title,
        [html.Span(panel.subtitle, className="note"), html.Span(reset, className="tools")],
        [
            html.Div(graph, className="plot"),
            html.Div(id=f"{panel.graph}-note", className="note foot"),
        ],
    )


def _diagram(page: Page) -> Component:
    plot, sweep = (widgets.menu(cast(Choice, page.options[key])) for key in ("plot", "sweep"))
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
    table = html.Table([html.Thead(), html.Tbody()], id="equilibria")
    return _card(
        "Equilibria",
        [html.Span("click one to select it", className="note")],
        [html.Div(table, className="scroll"), html.Div(id="selection")],
    )
