"""The page's layout and callbacks. Text comes at once; what has to be computed follows."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

from dash import Dash, Input, Output, dcc, get_relative_path, html, no_update
from dash.development.base_component import Component

from . import coplanar, kite, light, pictures, satellite, triangular
from .charts import chart_figure
from .content import Chart, Figure, OutOfReachError, Paper, Picture
from .tables import anchor, comparison_table, href

PAPERS = tuple(module.PAPER for module in (coplanar, triangular, light, kite, satellite))
_FIGURES = [figure for paper in PAPERS for figure in paper.figures]
PICTURES = {str(k): each for k, each in enumerate(p for f in _FIGURES for p in f.pictures)}
_NAMES = {(p.link.route, p.link.query, p.panel): name for name, p in PICTURES.items()}

_CONFIG: Any = {"displayModeBar": False, "displaylogo": False, "showSendToCloud": False}
_INTRODUCTION = (
    "Libration grew from five papers, all in Russian. We read them as scanned text without images, "
    "so every figure here is our reconstruction, and its parameter values are our choice. A link "
    "opens the live view, and so does a click on a drawn figure.",
    "A picture of a live view is the solver's work, and so are our numbers unless their table "
    "says otherwise. Each chart of regions says where its boundaries come from. “Agrees” means to "
    "every printed digit, and “last digit” that rounding ours gives a number one unit away.",
    "We list the errata that change a result, with respect for the authors: some may come from "
    "the scanned text and not from the papers. Our tests check each by computation, except where "
    "it says that they do not.",
)


def layout() -> Component:
    contents = [html.Li(html.A(paper.title, href=f"#{paper.name}")) for paper in PAPERS]
    return html.Main(
        [
            html.H1("The papers, reproduced"),
            *map(html.P, _INTRODUCTION),
            html.Ul(contents),
            *map(_section, PAPERS),
            dcc.Store(id="papers-shown", data=True),
        ],
        className="card prose papers",
    )


def _section(paper: Paper) -> Component:
    errata = html.Ul([html.Li(erratum) for erratum in paper.errata])
    return html.Section(
        [
            html.H2(paper.title),
            html.P(paper.source, className="note"),
            html.P(paper.findings),
            *map(_figure, paper.figures),
            html.H3("Published numbers and ours"),
            html.Div(_waiting("Computing…"), id=f"numbers-{paper.name}", className="columns"),
            html.H3("Errata"),
            errata if paper.errata else html.P("We found none that changes a result."),
        ],
        id=paper.name,
    )


def _figure(figure: Figure) -> Component:
    links = [
        html.Li([anchor(link), html.Span(f" ({link.claim})", className="note")])
        for link in [
            *(picture.opening for picture in figure.pictures),
            *figure.links[len(figure.panels) :],
        ]
    ]
    shown = html.Div(
        [*map(_frame, figure.charts), *map(_picture, figure.pictures)], className="columns"
    )
    return html.Div([html.H3(figure.number), html.P(figure.caption), shown, html.Ul(links)])


def _picture(picture: Picture) -> Component:
    link = picture.link
    name = _NAMES[link.route, link.query, picture.panel]
    source: dict[str, Any] = {
        "data-source": get_relative_path(f"/{pictures.FOLDER}/{name}"),
        "aria-busy": "true",
    }
    named: dict[str, Any] = {"aria-label": f"{link.text}: {link.claim}. Open the live view."}
    return html.Figure(
        [
            html.Figcaption(link.text),
            html.A(
                html.Div(className="still"), href=href(link.route, picture.opening.query), **named
            ),
            html.Ul(className="key note"),
            html.P("Drawing…", className="note progress"),
        ],
        className="picture",
        **source,
    )


def _frame(chart: Chart) -> Component:
    regions = "; ".join(region.name for region in chart.regions)
    label = f"{chart.title}. Across: {chart.x.title}. Up: {chart.y.title}. Regions: {regions}."
    named: dict[str, Any] = {"aria-label": label}
    return html.Figure(
        [
            html.Figcaption(chart.title),
            html.Div(
                _waiting("Drawing…"),
                id=f"frame-{chart.name}",
                className="chart",
                role="img",
                **named,
            ),
            html.P(chart.basis, className="note"),
            html.P(id=f"status-{chart.name}", className="note", role="status"),
            dcc.Store(id=f"near-frame-{chart.name}"),
            dcc.Store(id=f"target-{chart.name}"),
        ]
    )


def _waiting(text: str) -> Component:
    return html.P(text, className="note waiting")


def _once(build: Callable[[], Any]) -> Callable[[Any], Any]:
    """Return a callback whose answer is the same for every visitor, and so is computed once."""
    cached = cache(build)
    return lambda _: cached()


def _numbers(paper: Paper) -> list[Component]:
    return [comparison_table(table.caption, list(table.rows())) for table in paper.tables]


def _graph(chart: Chart) -> Component:
    return dcc.Graph(
        id=f"chart-{chart.name}",
        figure=chart_figure(chart),
        config=_CONFIG,
        responsive=True,
        style={"height": "100%"},
    )


def clicked(chart: Chart, click: Any) -> tuple[Any, str]:
    """Return where to go, and a message if nowhere."""
    try:
        x, y = (float(click["points"][0][name]) for name in "xy")
    except (TypeError, LookupError, ValueError, OverflowError):
        return no_update, ""
    if not (chart.x.low < x < chart.x.high and chart.y.low < y < chart.y.high):
        return no_update, ""
    try:
        return href(chart.route, chart.query(x, y)), ""
    except OutOfReachError as error:
        return no_update, str(error)


def register_callbacks(app: Dash) -> None:
    pictures.add_route(app, PICTURES)
    shown = Input("papers-shown", "data")
    for paper in PAPERS:
        numbers = Output(f"numbers-{paper.name}", "children")
        app.callback(numbers, shown)(_once(partial(_numbers, paper)))
        for chart in paper.charts:
            app.callback(
                Output(f"frame-{chart.name}", "children"),
                Input(f"near-frame-{chart.name}", "data"),
                prevent_initial_call=True,
            )(_once(partial(_graph, chart)))
            app.callback(
                Output(f"target-{chart.name}", "data"),
                Output(f"status-{chart.name}", "children"),
                Input(f"chart-{chart.name}", "clickData"),
                prevent_initial_call=True,
            )(partial(clicked, chart))
            app.clientside_callback(
                "target => { if (target) location.assign(target); }",
                Input(f"target-{chart.name}", "data"),
                prevent_initial_call=True,
            )
