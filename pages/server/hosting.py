"""The web server's side of the app: limits on requests, and compression."""

import ipaddress

from dash import Dash
from flask import Flask, abort, request
from flask_compress import Compress

from . import scripts
from .cache import cache

MAX_REQUEST_BYTES = 64_000
LOOPBACK_ONLY = "LIBRATION_LOOPBACK_ONLY"
"""The key in Flask's config by which the command says how it listens."""


def configure(app: Dash) -> None:
    flask: Flask = app.server
    flask.config.update(
        MAX_CONTENT_LENGTH=MAX_REQUEST_BYTES,
        SEND_FILE_MAX_AGE_DEFAULT=scripts.YEAR,  # Dash puts each asset's date into its address
        COMPRESS_ALGORITHM="gzip",
        COMPRESS_ALGORITHM_STREAMING="deflate",  # for files, which it cannot stream as gzip
        COMPRESS_LEVEL=1,  # higher levels save little on a frame, and cost it milliseconds
    )
    Compress(flask)
    cache.init_app(flask)
    scripts.add_routes(app)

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


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")
