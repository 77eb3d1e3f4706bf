"""The routes, the navigation, and the answer to an unknown address."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from dash import Dash, get_relative_path, html, register_page
from dash.development.base_component import Component
from htpy import Node, a, fragment, header, nav

from . import papers, tour_list
from .engine.answers import FRAME
from .engine.host import hosted_by
from .engine.layout import skeleton
from .engine.widgets import alert
from .models import PAGES
from .server.channels import call, register_channels
from .server.document import Opening
from .server.responses import HOST, respond

HOME = "precessing"
_NOT_FOUND = "Page not found"
# Pages without a model: their title, subject, layout and script, by route.
READING = {
    "tours": ("Tours", "Short guided lessons.", tour_list.layout, "place"),
    "papers": ("Papers", "The papers' figures and numbers, beside ours.", papers.layout, "papers"),
}


def register_pages(app: Dash) -> None:
    for path, page in {"": PAGES[HOME], **PAGES}.items():
        _register(path or "home", path, page.title, html.Div)
    for route, (title, _, body, _) in READING.items():
        _register(route, route, title, body)
    _register("not_found_404", "404", _NOT_FOUND, _not_found)
    register_channels(app, (name for page in PAGES.values() for name in page.channels), respond)
    papers.register_callbacks(app)


def opening(path: str, query: str) -> Opening:
    if (page := PAGES.get(path or HOME)) is None:
        title, _, _, script = READING.get(path, (_NOT_FOUND, "", None, ""))
        top = fragment[header[_navigation(path)], path == "papers" and alert()]
        return Opening(title, str(top), [script] if script else [])
    viewport = {name: panel.usual_size for name, panel in page.panels.items() if panel.usual_size}
    frame = call(
        respond, FRAME, {"route": page.route, "link": query, "sight": viewport, "first": True}
    )
    scripts = sorted({feature.script for feature in page.features} - {""})
    return Opening(page.title, _skeleton(page.route), scripts, page.route, frame)


@cache
def _skeleton(route: str) -> str:
    page = PAGES[route]
    with hosted_by(replace(HOST, prefix=get_relative_path("/"))):
        return str(fragment[skeleton(page, _navigation(page.section or route))])


def _register(name: str, path: str, title: str, build: Callable[[], Component]) -> None:
    built = cache(build)
    register_page(name, path=f"/{path}", title=f"{title} · Libration", layout=lambda **_: built())


def _navigation(current: str) -> Node:
    def link(route: str, caption: str) -> Node:
        here = "page" if route == current else "false"
        return a(href=get_relative_path(f"/{route}"), data_route=route, aria_current=here)[caption]

    links = [link(route, p.title) for route, p in PAGES.items() if p.section in ("", route)]
    links += [link(route, title) for route, (title, *_) in READING.items()]
    return [a(".brand", href=get_relative_path("/"))["Libration"], nav[links]]


def _not_found() -> Component:
    subjects = {route: (page.title, page.question) for route, page in PAGES.items()}
    subjects |= {route: (title, subject) for route, (title, subject, _, _) in READING.items()}
    items = [
        html.Li([html.A(title, href=get_relative_path(f"/{route}")), f" (/{route}). {subject}"])
        for route, (title, subject) in subjects.items()
    ]
    advice = "There is no page at this address. Check its spelling, or choose one of these:"
    body = [html.H1(_NOT_FOUND), html.P(advice), html.Ul(items)]
    return html.Main(body, className="card prose")
