"""One module per page. A model page registered in `PAGES` gets its route and the shared tests."""

from collections.abc import Callable
from functools import partial

from dash import Dash, html, register_page
from dash.development.base_component import Component

from . import papers
from .deltoid import DeltoidPage
from .dumbbell import DumbbellPage
from .explorer.callbacks import register_callbacks
from .explorer.layout import explorer_layout
from .explorer.page import Page
from .photogravitational import LightPressurePage
from .precessing import PrecessingPage
from .satellite import CoupledSatellitePage, SatellitePage
from .shell import header, not_found

PAGES: dict[str, Page] = {
    page.route: page
    for page in (
        PrecessingPage(),
        DumbbellPage(),
        LightPressurePage(),
        DeltoidPage(),
        SatellitePage(),
        CoupledSatellitePage(),
    )
}
HOME = "precessing"


def register_pages(app: Dash) -> None:
    for path, route in {"": HOME, **{route: route for route in PAGES}}.items():
        page = PAGES[route]
        _register(
            path or "home", path, page.title, partial(explorer_layout, page), page.section or route
        )
    subjects = {route: (page.title, page.question) for route, page in PAGES.items()}
    subjects["papers"] = ("Papers", "The published figures and numbers, beside ours.")
    _register("papers", "papers", "Papers", papers.layout, "papers")
    _register("not_found_404", "404", "Page not found", partial(not_found, subjects), None)
    register_callbacks(app, PAGES)
    papers.register_callbacks(app)


def _register(
    name: str, path: str, title: str, body: Callable[[], Component], route: str | None
) -> None:
    # The script sends the raw query with its first frame, so a layout does not read it.
    def layout(**_query: object) -> Component:
        entries = {
            route: page.title for route, page in PAGES.items() if page.section in ("", route)
        } | {"papers": "Papers"}
        return html.Div([header(entries, route, tools=route in PAGES), body()], className="page")

    register_page(name, path=f"/{path}", title=f"{title} · Libration", layout=layout)
