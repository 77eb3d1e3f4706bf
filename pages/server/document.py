"""The HTML that a browser gets first: a page's skeleton and first frame, and then its scripts."""

import json
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from dash import Dash, page_container
from flask import request
from htpy import body, div, head, html, link, noscript, script, template, title
from markupsafe import Markup

from . import scripts


class Opening(NamedTuple):
    title: str
    skeleton: str
    scripts: Sequence[str]
    """The scripts of the page's features."""
    route: str = ""
    """The route of a model's page. Dash's router fills in the others."""
    frame: str = "null"
    """The first frame, as JSON."""


class App(Dash):
    opening: Callable[[str, str], Opening]
    """The function that gives the opening for a path within the app and a query."""

    def interpolate_index(self, **parts: str) -> str:  # type: ignore[override]
        path = request.path.removeprefix(self.config.routes_pathname_prefix)
        opening = self.opening(path.strip("/"), request.query_string.decode(errors="replace"))
        root = self.config.requests_pathname_prefix
        told: dict[str, Any] = {"scripts": opening.scripts, "route": opening.route}
        told |= {"release": scripts.RELEASE, "root": root, "path": path}
        renderer = Markup(
            parts["app_entry"] + parts["config"] + parts["scripts"] + parts["renderer"]
        )
        # On a model's page Dash's renderer has nothing to show, unless someone has added to it.
        idle = opening.route and self.layout is page_container
        return str(
            html(lang="en")[
                head[
                    Markup(parts["metas"]),
                    title[f"{opening.title} · {self.title}"],
                    link(rel="icon", href=self.get_asset_url("icon.svg")),
                    Markup(parts["css"]),
                    _data("opening", json.dumps(told)),
                    script[Markup(scripts.WATCHDOG)],
                    script("#start", type="module", src=f"{root}{scripts.FOLDER}/engine/start.js"),
                    scripts.preloads(root),
                ],
                body[
                    noscript["Libration needs JavaScript to draw its pictures."],
                    div("#page.starting")[Markup(opening.skeleton)],
                    _data("first-frame", opening.frame),
                    template[renderer] if idle else renderer,
                ],
            ]
        )


def _data(name: str, text: str) -> Markup:
    """JSON can quote a link, whose text must not be able to end the element."""
    return Markup(script(id=name, type="application/json")[Markup(text.replace("<", "\\u003c"))])
