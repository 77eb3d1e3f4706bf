"""Builds the Dash app. `server` is the WSGI entry, and `main()` serves it."""

import os

# Small matrices gain nothing from threads, which would fight the server's own.
for _variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(_variable, "1")

from typing import TYPE_CHECKING

from dash import Dash, page_container

if TYPE_CHECKING or not __package__:
    from pages import site, tour_list
    from pages.server import document, hosting, responses, scripts, serving
else:
    from .pages import site, tour_list
    from .pages.server import document, hosting, responses, scripts, serving


def create_app() -> Dash:
    dash = document.App(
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
    dash.opening = site.opening
    site.register_pages(dash)
    dash.layout = page_container
    hosting.configure(dash)
    return dash


app = create_app()
server = app.server


def main() -> None:
    serving.serve(app, tour_list.problems, responses.warm_up)


if __name__ == "__main__":
    main()
