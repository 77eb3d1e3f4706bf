"""Our pages as Dash pages. Each comes whole with its document, and with its first frame."""

from dataclasses import replace

from dash import Dash, html, page_container, page_registry, register_page
from flask import request
from htpy import Node, template
from markupsafe import Markup

from ...engine.answers import FRAME
from ...engine.page import AnyPage, Article
from ...models import PAGES
from ...routes import ARTICLES, NOT_FOUND, ROUTES, page_at
from .. import assets
from ..document import Addresses, document, json_data
from ..navigation import NAME
from . import scripts
from .channels import call, register_channels
from .responses import HOST, respond

_ADDED = Article(route="", title=NAME, question="", body=list)
"""The frame of a Dash page that someone has added to the app."""


class App(Dash):
    def interpolate_index(self, **parts: str) -> str:  # type: ignore[override]
        path = request.path.removeprefix(self.config.routes_pathname_prefix)
        page, root = _page_at(path.strip("/")), self.config.requests_pathname_prefix
        icon = self.get_asset_url("icon.svg")
        addresses = Addresses(icon, root + scripts.FOLDER, root + assets.PLOTLY)
        renderer: Node = [Markup(parts[n]) for n in ("app_entry", "config", "scripts", "renderer")]
        # Dash's renderer has nothing to show, unless someone has added to the app.
        if page is not _ADDED and self.layout is page_container:
            renderer = template[renderer]
        first_frame = None if isinstance(page, Article) else _first_frame(page)
        ends = Markup(parts["metas"] + parts["css"]), [first_frame, renderer]
        return document(page, replace(HOST, prefix=root), addresses, {"path": path}, ends)


def register_pages(app: Dash) -> None:
    for route in ("", *ROUTES, NOT_FOUND.route):
        page = page_at(route)
        name = "not_found_404" if page is NOT_FOUND else route or "home"
        register_page(name, path=f"/{route}", title=f"{page.title} · {NAME}", layout=html.Div())
    channels = [name for page in PAGES.values() for name in page.channels]
    channels += [route for route, article in ARTICLES.items() if article.answer]
    register_channels(app, channels, respond)


def _page_at(route: str) -> AnyPage | Article:
    page, registered = page_at(route), {each["path"] for each in page_registry.values()}
    is_added = page is NOT_FOUND and route != NOT_FOUND.route and f"/{route}" in registered
    return _ADDED if is_added else page


def _first_frame(page: AnyPage) -> Node:
    sizes = {name: panel.usual_size for name, panel in page.panels.items() if panel.usual_size}
    link = request.query_string.decode(errors="replace")
    body = {"route": page.route, "link": link, "sight": sizes, "first": True}
    return json_data("first-frame", call(respond, FRAME, body))
