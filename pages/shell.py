"""What surrounds every page: the navigation, and the answer to an unknown address."""

from collections.abc import Mapping

from dash import get_relative_path, html
from dash.development.base_component import Component

from .explorer.widgets import action, attributes, toggle


def header(entries: Mapping[str, str], current: str | None, *, tools: bool) -> Component:
    """`entries` are the navigation's captions by route."""
    links = [
        html.A(
            caption,
            href=get_relative_path(f"/{route}"),
            **attributes(data_route=route, aria_current="page" if route == current else "false"),
        )
        for route, caption in entries.items()
    ]
    brand = html.A("Libration", href=get_relative_path("/"), className="brand")
    return html.Header([brand, html.Nav(links), *([_tools()] if tools else [])])


def _tools() -> Component:
    share = [
        html.P(id="share-status", role="status"),
        html.Code(id="share-link"),
        html.Div(id="share-notes"),
        html.Div(id="share-code"),
    ]
    return html.Div(
        [
            toggle("Present", "present", "1", "Present", ""),
            action("Export", "export", "Export", ""),
            html.Div(_export(), id="export", className="card sheet", hidden=True),
            action("Share", "share", "Share", "primary"),
            html.Div(share, id="share", className="card sheet", hidden=True),
        ],
        className="actions",
    )


def _export() -> list[Component]:
    figure = html.Select(id="export-figure", **attributes(aria_label="Figure to export"))
    pictures = [
        action(f.upper(), "picture", f.upper(), "button", data_format=f) for f in ("svg", "png")
    ]
    tables = [
        action(name, "file", f"{name} as CSV", "button", data_file=f"{name.lower()}.csv")
        for name in ("Equilibria", "Branches", "Orbits")
    ]
    script = action("Python script", "file", "Python script", "button", data_file="state.py")
    return [
        html.P("A figure", className="note"),
        html.Div([figure, *pictures], className="row"),
        html.P("Data as CSV, or a script that reproduces this state", className="note"),
        html.Div([*tables, script], className="row"),
        html.Div(id="export-status", role="status", className="note"),
        html.Div(id="paper-colours", hidden=True),
    ]


def not_found(descriptions: Mapping[str, tuple[str, str]]) -> Component:
    """`descriptions` are each page's title and subject, by route."""
    items = [
        html.Li([html.A(title, href=get_relative_path(f"/{route}")), f" (/{route}). {subject}"])
        for route, (title, subject) in descriptions.items()
    ]
    return html.Main(
        [
            html.H1("Page not found"),
            html.P("There is no page at this address. Check its spelling, or choose one of these:"),
            html.Ul(items),
        ],
        className="card prose",
    )
