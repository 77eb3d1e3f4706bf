"""Serving the scripts, at addresses that change with their content, and so can be cached for good.

The modules import each other by relative paths, so one folder named after all their contents
keeps those of two releases apart.
"""

import gzip
import hashlib
from functools import cache

from dash import Dash
from flask import Response, abort, request

from libration_core import __version__

from ..assets import MODULES, PLOTLY, plotly_script

YEAR = 365 * 24 * 3600
RELEASE = hashlib.sha256(repr((__version__, MODULES)).encode()).hexdigest()[:12]
FOLDER = f"scripts/{RELEASE}"


def add_routes(app: Dash) -> None:
    prefix = app.config.routes_pathname_prefix
    app.server.add_url_rule(prefix + PLOTLY, view_func=_plotly)
    app.server.add_url_rule(prefix + "scripts/<release>/<path:name>", view_func=_module)


def _module(release: str, name: str) -> Response:
    return _script(MODULES[name]) if release == RELEASE and name in MODULES else abort(404)


def _plotly() -> Response:
    packed = request.accept_encodings["gzip"] > 0
    response = _script(_plotly_bytes(packed))
    if packed:
        response.content_encoding = "gzip"
    return response


@cache
def _plotly_bytes(packed: bool) -> bytes:
    return gzip.compress(plotly_script(), compresslevel=4) if packed else plotly_script()


def _script(content: bytes) -> Response:
    response = Response(content, mimetype="text/javascript")
    response.cache_control.max_age, response.cache_control.public = YEAR, True
    return response
