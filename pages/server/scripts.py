"""Serving the scripts, at addresses that change with their content, and so can be cached for good.

The modules import each other by relative paths, so one folder named after all their contents
keeps those of two releases apart. They are read once, in case an upgrade replaces the files.
"""

import gzip
import hashlib
from functools import cache
from importlib.resources import files
from pathlib import Path

import plotly
from dash import Dash
from flask import Response, abort, request
from htpy import Node, link

from libration_core import __version__

YEAR = 365 * 24 * 3600
ASSETS = Path(__file__).parents[2] / "assets"
MODULES = {p.relative_to(ASSETS).as_posix(): p.read_bytes() for p in sorted(ASSETS.rglob("*.js"))}
RELEASE = hashlib.sha256(repr((__version__, MODULES)).encode()).hexdigest()[:12]
WATCHDOG = MODULES.pop("watchdog.js").decode()
"""This script goes into the page itself, since it speaks up when the others cannot."""
FOLDER = f"scripts/{RELEASE}"
PLOTLY = f"plotly-{plotly.__version__}.min.js"


def add_routes(app: Dash) -> None:
    prefix = app.config.routes_pathname_prefix
    app.server.add_url_rule(prefix + PLOTLY, view_func=_plotly)
    app.server.add_url_rule(prefix + "scripts/<release>/<path:name>", view_func=_module)


def preloads(root: str) -> Node:
    """Tags that fetch every script at once, not one import after another. Plotly can wait."""
    modules = [link(rel="modulepreload", href=f"{root}{FOLDER}/{name}") for name in MODULES]
    return [
        modules,
        link("#plotly", {"as": "script"}, rel="preload", fetchpriority="low", href=root + PLOTLY),
    ]


def _module(release: str, name: str) -> Response:
    return _script(MODULES[name]) if release == RELEASE and name in MODULES else abort(404)


def _plotly() -> Response:
    """Return the copy in the Python package, so that the app works offline."""
    packed = request.accept_encodings["gzip"] > 0
    response = _script(_plotly_bytes(packed))
    if packed:
        response.content_encoding = "gzip"
    return response


@cache
def _plotly_bytes(packed: bool) -> bytes:
    script = (files("plotly") / "package_data" / "plotly.min.js").read_bytes()
    return gzip.compress(script, compresslevel=4) if packed else script


def _script(content: bytes) -> Response:
    response = Response(content, mimetype="text/javascript")
    response.cache_control.max_age, response.cache_control.public = YEAR, True
    return response
