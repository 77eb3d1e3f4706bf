"""The web server's side of the app: limits on requests, and compression."""

import mimetypes
from functools import partial

from dash import Dash
from flask import Flask
from flask_compress import Compress

from ...engine.addresses import PUBLIC_URL, public_site
from ...engine.errors import InputError
from . import scripts
from .envelope import check_callback

MAX_REQUEST_BYTES = 64_000
# Windows's registry can give any type for these, and a browser refuses a wrong one.
_MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


def configure(app: Dash) -> None:
    try:
        public_site()
    except InputError as error:
        raise SystemExit(f"{PUBLIC_URL} cannot be used: {error}") from None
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
    flask.before_request(partial(check_callback, app))
