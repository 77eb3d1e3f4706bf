"""The HTML that a browser gets first from either host: a page's skeleton, and its scripts."""

import json
from functools import cache
from typing import Any, NamedTuple

from htpy import (
    Node,
    body,
    div,
    fragment,
    head,
    header,
    html,
    link,
    noscript,
    script,
    title,
)  # fmt: skip
from markupsafe import Markup

from ..engine import widgets
from ..engine.host import Host, hosted_by
from ..engine.layout import skeleton
from ..engine.page import AnyPage, Article
from . import assets
from .navigation import NAME, navigation


class Addresses(NamedTuple):
    icon: str
    modules: str
    """The folder of the scripts."""
    plotly: str


def document(
    page: AnyPage | Article,
    host: Host,
    addresses: Addresses,
    opening: dict[str, Any],
    ends: tuple[Node, Node],
) -> str:
    """Return a whole document.

    `opening` is what the host tells its own script, and `ends` is what it adds to the head and
    to the body.
    """
    owners = [page] if isinstance(page, Article) else page.features
    scripts = sorted({owner.script for owner in owners} - {""})
    route = "" if isinstance(page, Article) else page.route
    told = {"scripts": scripts, "route": route, "release": host.release, "root": host.prefix}
    # All scripts are fetched at once, not one import after another. Plotly can wait.
    preloads: list[Node] = [
        [link(rel="modulepreload", href=f"{addresses.modules}/{name}") for name in assets.MODULES],
        link(
            "#plotly", {"as": "script"}, rel="preload", fetchpriority="low", href=addresses.plotly
        ),
    ]
    return str(
        html(lang="en")[
            head[
                ends[0],
                title[f"{page.title} · {NAME}"],
                link(rel="icon", href=addresses.icon),
                json_data("opening", json.dumps(told | opening)),
                script[Markup(assets.WATCHDOG)],
                script("#start", type="module", src=f"{addresses.modules}/engine/start.js"),
                preloads,
            ],
            body[
                noscript[f"{NAME} needs JavaScript to draw its pictures."],
                div("#page", class_=route and "starting")[_contents(page, host)],
                ends[1],
            ],
        ]
    )


def json_data(name: str, text: str) -> Node:
    """JSON can quote a link, whose text must not be able to end the element."""
    return script(id=name, type="application/json")[Markup(text.replace("<", "\\u003c"))]


@cache
def _contents(page: AnyPage | Article, host: Host) -> Markup:
    with hosted_by(host):
        if isinstance(page, Article):
            top = header[navigation(page.route, host)], page.answer and widgets.alert()
            return Markup(fragment[top, page.body()])
        return Markup(fragment[skeleton(page, navigation(page.route, host))])
