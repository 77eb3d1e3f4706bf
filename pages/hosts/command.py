"""The `libration` command, which serves the app or writes it as a static site."""

import argparse
import os
import sys
from pathlib import Path
from urllib.parse import urlsplit

from dash import Dash

from libration_core import __version__

from .. import tour_list
from ..engine.addresses import PUBLIC_URL, public_site, site_address
from ..engine.errors import InputError
from ..routes import ROUTES
from ..state import shapes
from ..state.tours.files import LESSONS
from .server.serving import serve
from .server.workers import MOST, is_starting, usual_count
from .static.build import write_site
from .static.errors import BuildError


def run(app: Dash) -> None:
    if is_starting():  # the script that calls this has no guard for `__main__`
        return
    arguments = _parser().parse_args()
    given = {
        LESSONS: arguments.lessons,
        shapes.SHAPES: arguments.shapes,
        PUBLIC_URL: arguments.public,
    }
    for variable, value in given.items():
        if value:
            os.environ[variable] = str(value)
    for problem in (*tour_list.problems(), *shapes.problems(), *doubts_about(public_site())):
        print(f"libration: {problem}", file=sys.stderr)
    if arguments.site is None:
        serve(app, arguments)
        return
    try:
        write_site(arguments.site, arguments.workers)
    except BuildError as error:
        sys.exit(f"libration: {error}")
    except KeyboardInterrupt:
        sys.exit("libration: interrupted, so the site is not written.")


def doubts_about(site: str) -> list[str]:
    """The address bar of a site always shows a page's folder, so that is what people copy."""
    last = urlsplit(site).path.rstrip("/").rpartition("/")[2]
    advice = (
        f"If the site's own folder is not called that, leave “{last}/” out, or links will fail."
    )
    return [f"The public address {site} ends in the name of a page. {advice}"] * (last in ROUTES)


def _parser() -> argparse.ArgumentParser:
    description = "Serve the Libration dashboard, or write it as a static site."
    parser = argparse.ArgumentParser("libration", description=description)
    add = parser.add_argument
    add("--host", default="127.0.0.1", help="address to listen on (%(default)s)")
    add("--port", type=_port, default=8050, help="%(default)s; 0 picks a free one")
    add(
        "--workers", type=_count, default=usual_count(), help="processes that compute (%(default)s)"
    )
    add("--lessons", type=_folder, metavar="FOLDER", help="add your own tours")
    add("--shapes", type=_folder, metavar="FOLDER", help="add your own shapes of asteroids")
    add("--site", type=_path, metavar="FOLDER", help="write the app as plain files, and stop")
    add("--public", type=_site, metavar="URL", help="let Share offer links to this published site")
    add("--no-browser", action="store_true", help="do not open a browser")
    add("--debug", action="store_true", help="turn on Dash's developer tools")
    add("--version", action="version", version=f"%(prog)s {__version__}")
    # argparse takes any unique beginning of a flag, and these two keep the meaning that they had.
    add("--p", dest="port", type=_port, default=argparse.SUPPRESS, help=argparse.SUPPRESS)
    add("--s", dest="site", type=_path, default=argparse.SUPPRESS, help=argparse.SUPPRESS)
    return parser


def _path(text: str) -> Path:
    if not text.strip():
        raise argparse.ArgumentTypeError("the folder has no name")
    return Path(text).expanduser().resolve()


def _folder(text: str) -> Path:
    if not (folder := Path(text).expanduser()).is_dir():
        raise argparse.ArgumentTypeError(f"{text!r} is not a folder")
    return folder.resolve()


def _site(text: str) -> str:
    try:
        return site_address(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) <= 65535):
        raise argparse.ArgumentTypeError(f"{text!r} is not a port: give a number from 0 to 65535")
    return int(text)


def _count(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= MOST):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number from 1 to {MOST}")
    return int(text)
