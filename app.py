"""Builds the Dash app. `server` is the WSGI entry, and `main()` serves it."""

import os

# Small matrices gain nothing from threads, which would fight the server's own.
for _variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(_variable, "1")

from typing import TYPE_CHECKING

from dash import Dash, page_container

if TYPE_CHECKING or not __package__:
    from pages.hosts import assets, command
    from pages.hosts.server import dash_pages, hosting
else:
    from .pages.hosts import assets, command
    from .pages.hosts.server import dash_pages, hosting


def create_app() -> Dash:
    dash = dash_pages.App(
        __name__,
        title="Libration",
        update_title=None,
        use_pages=True,
        pages_folder="",
        assets_folder=str(assets.FOLDER),
        assets_ignore=r"\.js$",  # they are modules, which `scripts.py` serves
        suppress_callback_exceptions=True,
        health_endpoint="health",
    )
    dash_pages.register_pages(dash)
    dash.layout = page_container
    hosting.configure(dash)
    return dash


app = create_app()
server = app.server


def main() -> None:
    command.run(app)


if __name__ == "__main__":
    main()
