"""The controls, the summary and the explanations beside the pictures."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from . import widgets
from .figures.traces import family_colour
from .page import Page
from .widgets import attributes


def sidebar(page: Page) -> Component:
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
            _bifurcations(),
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


def _bifurcations() -> Component:
    steps = [
        widgets.action("‹", "step", "Previous bifurcation", data_direction=-1),
        widgets.action("›", "step", "Next bifurcation", data_direction=1),
    ]
    head = html.Div([html.Div(id="tally"), html.Span(steps, className="tools")], className="head")
    return html.Div([head, html.Div(id="bifurcations")], className="events")
