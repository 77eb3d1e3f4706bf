"""The routes, the navigation, and the answer to an unknown address."""

from collections.abc import Callable
from functools import cache, partial

from dash import Dash, get_relative_path, html, register_page
from dash.development.base_component import Component
from htpy import Node, a, header, nav

from . import papers, tour_list
from .engine.channels import register_channels
from .engine.layout import model_layout, mounted, register_start
from .engine.page import AnyPage
from .models import PAGES

HOME = "precessing"
# Pages without a model: their title, subject, layout and script, by route.
READING = {
    "tours": ("Tours", "Short guided lessons.", tour_list.layout, ""),
    "papers": ("Papers", "The papers' figures and numbers, beside ours.", papers.layout, "papers"),
}


def register_pages(app: Dash) -> None:
    for path, page in {"": PAGES[HOME], **PAGES}.items():
        _register(path or "home", path, page.title, partial(_model_page, page))
    for route, (title, _, body, script) in READING.items():
        _register(route, route, title, partial(_reading_page, route, body, script))
    _register("not_found_404", "404", "Page not found", partial(_reading_page, "", _not_found, ""))
    register_start(app)
    register_channels(app, PAGES)
    papers.register_callbacks(app)


def _register(name: str, path: str, title: str, build: Callable[[], list[Component]]) -> None:
    # The script sends the raw query with its first frame, so a layout does not read it.
    built = cache(lambda: html.Div(build()))
    register_page(name, path=f"/{path}", title=f"{title} · Libration", layout=lambda **_: built())


def _navigation(current: str) -> Node:
    def link(route: str, caption: str) -> Node:
        here = "page" if route == current else "false"
        return a(href=get_relative_path(f"/{route}"), data_route=route, aria_current=here)[caption]

    links = [link(route, p.title) for route, p in PAGES.items() if p.section in ("", route)]
    links += [link(route, title) for route, (title, *_) in READING.items()]
    return [a(".brand", href=get_relative_path("/"))["Libration"], nav[links]]


def _model_page(page: AnyPage) -> list[Component]:
    return model_layout(page, _navigation(page.section or page.route))


def _reading_page(route: str, body: Callable[[], Component], script: str) -> list[Component]:
    return [*mounted(header[_navigation(route)], [script]), body()]


def _not_found() -> Component:
    subjects = {route: (page.title, page.question) for route, page in PAGES.items()}
    subjects |= {route: (title, subject) for route, (title, subject, _, _) in READING.items()}
    items = [
        html.Li([html.A(title, href=get_relative_path(f"/{route}")), f" (/{route}). {subject}"])
        for route, (title, subject) in subjects.items()
    ]
    advice = "There is no page at this address. Check its spelling, or choose one of these:"
    body = [html.H1("Page not found"), html.P(advice), html.Ul(items)]
    return html.Main(body, className="card prose")
