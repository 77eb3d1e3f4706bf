"""The web server's side of the app: limits on requests, compression and caching of scripts."""

import gzip
from functools import cache
from importlib.resources import files

import plotly
from dash import Dash
from flask import Flask, Response, abort, request
from flask_compress import Compress

from .explorer.cache import cache as job_cache

MAX_REQUEST_BYTES = 64_000
PLOTLY = f"plotly-{plotly.__version__}.min.js"
_YEAR = 365 * 24 * 3600


def configure(app: Dash) -> None:
    flask: Flask = app.server
    flask.config.update(
        MAX_CONTENT_LENGTH=MAX_REQUEST_BYTES,
        SEND_FILE_MAX_AGE_DEFAULT=_YEAR,  # Dash puts each asset's date into its address
        COMPRESS_ALGORITHM="gzip",
        COMPRESS_ALGORITHM_STREAMING="deflate",  # for files, which it cannot stream as gzip
        COMPRESS_LEVEL=1,  # higher levels save little on a frame, and cost it milliseconds
    )
    Compress(flask)
    job_cache.init_app(flask)
    flask.add_url_rule(app.config.routes_pathname_prefix + PLOTLY, view_func=_plotly_script)

    @flask.before_request
    def refuse_odd_callbacks() -> None:
        if request.path.endswith("/_dash-update-component") and request.method == "POST":
            _check_callback(app)


def _check_callback(app: Dash) -> None:
    """Dash trusts the envelope of a callback, and would answer a wrong one with a traceback."""
    if request.content_encoding:
        abort(415, "Send the body as it is: a packed one could be of any size.")
    try:
        body = request.get_json()
        callback = app.callback_map[body["output"]]
        outputs = body["outputs"] if isinstance(body["outputs"], list) else [body["outputs"]]
        sound = (
            _names(body["inputs"]) == _names(callback["inputs"])
            and _names(outputs) == body["output"].strip(".").split("...")
            and not body.get("state")
            and set(body.get("changedPropIds", [])) <= set(_names(callback["inputs"]))
        )
    except (LookupError, TypeError, RecursionError):
        sound = False
    if not sound:
        abort(400, "This is not a request that a page of Libration makes.")


def _names(dependencies: list[dict[str, str]]) -> list[str]:
    return [f"{dependency['id']}.{dependency['property']}" for dependency in dependencies]


def _plotly_script() -> Response:
    """The copy of plotly.js in the Python package, so that the app works offline."""
    packed = request.accept_encodings["gzip"] > 0
    response = Response(_plotly_bytes(packed), mimetype="text/javascript")
    response.cache_control.max_age, response.cache_control.public = _YEAR, True
    if packed:
        response.content_encoding = "gzip"
    return response


@cache
def _plotly_bytes(packed: bool) -> bytes:
    script = (files("plotly") / "package_data" / "plotly.min.js").read_bytes()
    return gzip.compress(script, compresslevel=4) if packed else script
