"""One module per page. A model page registered in `PAGES` gets its route and the shared tests."""

from collections.abc import Callable
from functools import cache, partial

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
        _register(path or "home", path, page.title, partial(_model_page, page))
    subjects = {route: (page.title, page.question) for route, page in PAGES.items()}
    for route, (title, subject, body) in READING.items():
        _register(route, route, title, partial(_reading_page, route, body))
        subjects[route] = title, subject
    lost = partial(_reading_page, None, partial(not_found, subjects))
    _register("not_found_404", "404", "Page not found", lost)
    register_callbacks(app, PAGES)
    papers.register_callbacks(app)


def _register(name: str, path: str, title: str, build: Callable[[], Component]) -> None:
    # The script sends the raw query with its first frame, so a layout does not read it.
    built = cache(build)
    register_page(name, path=f"/{path}", title=f"{title} · Libration", layout=lambda **_: built())


def _header(current: str | None) -> Component:
    entries = {route: page.title for route, page in PAGES.items() if page.section in ("", route)}
    entries |= {route: title for route, (title, _, _) in READING.items()}
    return header(entries, current, tools=current in PAGES)


def _model_page(page: Page) -> Component:
    return explorer_layout(page, _header(page.section or page.route))


def _reading_page(route: str | None, body: Callable[[], Component]) -> Component:
    return html.Div([_header(route), body()])
