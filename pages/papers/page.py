"""The page's layout and callbacks."""

from dash import Dash, html
from dash.development.base_component import Component


def layout() -> Component:
    return html.Main(html.H1("The papers"), className="card prose papers")


def register_callbacks(app: Dash) -> None:
    pass
