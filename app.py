"""Builds the Dash app. `server` is the WSGI entry, and `main()` serves it."""

import os

# Small matrices gain nothing from threads, which would fight the server's own.
for _variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(_variable, "1")

from typing import TYPE_CHECKING

from dash import Dash, page_container

if TYPE_CHECKING or not __package__:
    from pages import tour_list
    from pages.server import hosting, scripts, serving
    from pages.site import register_pages
else:
    from .pages import tour_list
    from .pages.server import hosting, scripts, serving
    from .pages.site import register_pages

_INDEX = """<!DOCTYPE html>
<html lang="en">
<head>
{%metas%}<title>{%title%}</title>
<link rel="icon" href="ICON">{%css%}
SCRIPTS
<script>
/* Back is an undo. This must hear it before Dash's router, which would mount the page anew. */
onpopstate = (event) => { event.stopImmediatePropagation(); dispatchEvent(new Event("travel")); };
</script>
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
        assets_folder=str(scripts.ASSETS),
        assets_ignore=r"\.js$",  # they are modules, which `scripts` serves
        suppress_callback_exceptions=True,
        health_endpoint="health",
    )
    index = _INDEX.replace("ICON", dash.get_asset_url("icon.svg"))
    dash.index_string = index.replace("SCRIPTS", scripts.preloads(dash))
    register_pages(dash)
    dash.layout = page_container
    hosting.configure(dash)
    return dash


app = create_app()
server = app.server


def main() -> None:
    serving.serve(app, tour_list.problems)


if __name__ == "__main__":
    main()
