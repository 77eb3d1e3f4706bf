"""What surrounds every page: the navigation, and the answer to an unknown address."""

from collections.abc import Mapping

from dash import get_relative_path, html
from dash.development.base_component import Component

from .explorer.widgets import action, attributes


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
    sheet = html.Div(
        [html.P(id="share-status", role="status"), html.Code(id="share-link")],
        id="share",
        className="card sheet",
        hidden=True,
    )
    return html.Div([action("Share", "share", "Share", "primary"), sheet], className="actions")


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
