"""One module per page. A model page registered in `PAGES` gets its route and the shared tests."""

from collections.abc import Callable
from functools import partial

from dash import Dash, html, register_page
from dash.development.base_component import Component

from . import papers, tours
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

# Pages without a model: their title, subject and layout, by route.
READING = {
    "tours": ("Tours", "Short guided lessons.", tours.layout),
    "papers": ("Papers", "The published figures and numbers, beside ours.", papers.layout),
}


def register_pages(app: Dash) -> None:
    for path, page in {"": PAGES[HOME], **PAGES}.items():
        _register(
            path or "home",
            path,
            page.title,
            partial(explorer_layout, page),
            page.section or page.route,
        )
    subjects = {route: (page.title, page.question) for route, page in PAGES.items()}
    for route, (title, subject, layout) in READING.items():
        _register(route, route, title, layout, route)
        subjects[route] = title, subject
    _register("not_found_404", "404", "Page not found", partial(not_found, subjects), None)
    register_callbacks(app, PAGES)
    papers.register_callbacks(app)


def _register(
    name: str, path: str, title: str, body: Callable[[], Component], entry: str | None
) -> None:
    entries = {route: page.title for route, page in PAGES.items() if page.section in ("", route)}
    entries |= {route: title for route, (title, _, _) in READING.items()}

    # The script sends the raw query with its first frame, so a layout does not read it.
    def layout(**_query: object) -> Component:
        return html.Div([header(entries, entry, tools=entry in PAGES), body()], className="page")

    register_page(name, path=f"/{path}", title=f"{title} · Libration", layout=layout)
