"""Builds the Dash app. `server` is the WSGI entry, and `main()` serves it."""

import os

# Small matrices gain nothing from threads, which would fight the server's own.
for _variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(_variable, "1")

from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING

import plotly
from dash import Dash, page_container
from flask import Flask, Response, send_file

if TYPE_CHECKING or not __package__:
    from pages import register_pages
    from pages.explorer.cache import cache
    from pages.serving import serve
else:
    from .pages import register_pages
    from .pages.explorer.cache import cache
    from .pages.serving import serve

MAX_REQUEST_BYTES = 64_000
_YEAR = 365 * 24 * 3600
_PLOTLY = f"plotly-{plotly.__version__}.min.js"
_INDEX = """<!DOCTYPE html>
<html lang="en">
<head>
{%metas%}<title>{%title%}</title>
<link rel="icon" href="ICON">{%css%}
<script id="plotly" src="PLOTLY" async></script>
</head>
<body>
<noscript>Libration needs JavaScript to draw its pictures.</noscript>
{%app_entry%}{%config%}{%scripts%}{%renderer%}
</body>
</html>"""


def create_app() -> Dash:
    dash = Dash(
        __name__,
        title="Libration",
        update_title=None,
        use_pages=True,
        pages_folder="",
        assets_folder=str(Path(__file__).parent / "assets"),
        suppress_callback_exceptions=True,
        health_endpoint="health",
    )
    flask: Flask = dash.server
    flask.config["MAX_CONTENT_LENGTH"] = MAX_REQUEST_BYTES
    cache.init_app(flask)
    dash.index_string = _INDEX.replace("ICON", dash.get_asset_url("icon.svg")).replace(
        "PLOTLY", dash.get_relative_path(f"/{_PLOTLY}")
    )
    flask.add_url_rule(dash.config.routes_pathname_prefix + _PLOTLY, view_func=_plotly_script)
    register_pages(dash)
    dash.layout = page_container
    return dash


def _plotly_script() -> Response:
    """The copy of plotly.js in the Python package, so that the app works offline."""
    return send_file(str(files("plotly") / "package_data" / "plotly.min.js"), max_age=_YEAR)


app = create_app()
server = app.server


def main() -> None:
    serve(app)


if __name__ == "__main__":
    main()
