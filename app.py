"""Builds the Dash app. `server` is the WSGI entry, and `main()` serves it."""

import os

# Small matrices gain nothing from threads, which would fight the server's own.
for _variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(_variable, "1")

from pathlib import Path
from typing import TYPE_CHECKING

from dash import Dash, page_container

if TYPE_CHECKING or not __package__:
    from pages import hosting, register_pages, serving
else:
    from .pages import hosting, register_pages, serving

_INDEX = """<!DOCTYPE html>
<html lang="en">
<head>
{%metas%}<title>{%title%}</title>
<link rel="icon" href="ICON">{%css%}
<link id="plotly" rel="preload" as="script" href="PLOTLY">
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
    plotly = dash.get_relative_path(f"/{hosting.PLOTLY}")
    dash.index_string = _INDEX.replace("ICON", dash.get_asset_url("icon.svg")).replace(
        "PLOTLY", plotly
    )
    register_pages(dash)
    dash.layout = page_container
    hosting.configure(dash)
    return dash


app = create_app()
server = app.server


def main() -> None:
    serving.serve(app)


if __name__ == "__main__":
    main()
