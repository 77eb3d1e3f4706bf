"""The web server's side of the app: limits on requests, and compression."""

import mimetypes
from typing import Any

from dash import Dash
from flask import Flask, abort, request
from flask_compress import Compress

from . import scripts

MAX_REQUEST_BYTES = 64_000
# Windows's registry can give any type for these, and a browser refuses a wrong one.
_MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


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
    for ending, media_type in _MEDIA_TYPES.items():
        mimetypes.add_type(media_type, ending)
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
        outputs = body.get("outputs", [])
        outputs = outputs if body["output"].startswith("..") else [outputs]
        given = body["inputs"], body.get("state", [])
        inputs = {f"{each['id']}.{each['property']}" for each in callback["inputs"]}
        sound = (
            all(map(_fits, given, (callback["inputs"], callback["state"])))
            and (callback.get("no_output") or _fits(outputs, _declared(body["output"])))
            and all(
                name in inputs or name.startswith("{") for name in body.get("changedPropIds", [])
            )
        )
    except (AttributeError, LookupError, TypeError, ValueError, RecursionError):
        sound = False
    if not sound:
        abort(400, "This is not a request that a page of Libration makes.")


def _declared(outputs: str) -> list[dict[str, str]]:
    names = (name.rpartition(".") for name in outputs.strip(".").split("..."))
    return [{"id": id, "property": property} for id, _, property in names]


def _fits(given: list[Any], declared: list[dict[str, str]]) -> bool:
    """An id that is a pattern can stand for any number of components."""
    return all(
        ours["id"].startswith("{")
        or (theirs["id"], theirs["property"].split("@")[0])
        == (ours["id"], ours["property"].split("@")[0])
        for theirs, ours in zip(given, declared, strict=True)
    )
