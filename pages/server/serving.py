"""The `libration` command."""

import argparse
import logging
import os
import signal
import sys
import threading
import webbrowser
from collections.abc import Callable
from pathlib import Path

import waitress
from dash import Dash

from libration_core import __version__

from ..engine.addresses import LOOPBACK_ONLY, is_loopback
from ..state.tours.files import LESSONS
from . import connections
from .hosting import MAX_REQUEST_BYTES
from .version import code_version
from .workers import MOST, is_starting, usual_count, workers

_CLASS = 300  # browsers
_THREADS = 20  # they mostly wait for a worker, and a script must not queue behind the frames
_SPARE_THREADS = 100  # for the requests of jobs that wait their turn


def serve(
    app: Dash,
    lesson_problems: Callable[[], list[str]] = list,
    warm_up: Callable[[], object] = list,
) -> None:
    if is_starting():  # the script that calls this has no guard for `__main__`
        return
    arguments = _parser().parse_args()
    if arguments.lessons:
        os.environ[LESSONS] = str(arguments.lessons)
    for problem in lesson_problems():
        print(f"libration: {problem}", file=sys.stderr)
    code_version()  # or the first requests of a class would each work it out
    listener, most = connections.listen(arguments.host, arguments.port), connections.capacity()
    address, port = listener.getsockname()[:2]
    os.environ[LOOPBACK_ONLY] = "1" if is_loopback(address) else ""
    workers.spare_threads = _SPARE_THREADS
    try:
        for number in (signal.SIGINT, signal.SIGTERM):
            if signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, _interrupt)
        if arguments.workers > 1:
            workers.start(arguments.workers, warm_up)
        url, advice = greeting(arguments.host, port, app.get_relative_path("/"), most)
        print(f"Libration is at {url} (Ctrl+C stops it)", *advice, sep="\n", flush=True)
        if not arguments.no_browser:
            threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
        if arguments.debug:
            app.enable_dev_tools(debug=True, dev_tools_disable_version_check=True)
        # A queue is normal when a class drags at once.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        waitress.serve(
            app.server,
            sockets=[listener],
            threads=_THREADS + _SPARE_THREADS,
            connection_limit=most,
            channel_timeout=15 if most >= _CLASS * connections.PER_BROWSER else 4,
            cleanup_interval=2,
            asyncore_use_poll=True,
            max_request_body_size=MAX_REQUEST_BYTES,
            max_request_header_size=MAX_REQUEST_BYTES,
            _quiet=True,
        )
    except KeyboardInterrupt:
        pass
    finally:
        workers.stop()


def _interrupt(*_: object) -> None:
    """End the command quietly. A second Ctrl+C must not break into its clearing up."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    logging.disable(logging.WARNING)  # waitress would warn of the requests that it drops
    raise KeyboardInterrupt


def greeting(host: str, port: int, path: str, most_connections: int) -> tuple[str, list[str]]:
    """Return the address for this computer, and what a teacher should know besides."""

    def url(name: str) -> str:
        return f"http://{f'[{name}]' if ':' in name else name}:{port}{path}"

    advice, everywhere = [], host in connections.EVERY_INTERFACE
    if everywhere:
        others = connections.network_hosts(6 if ":" in host else 4)
        advice = [f"Students can open {url(name)}" for name in others]
        advice = advice or ["This computer is on no network, so nobody else can open it."]
    if (browsers := most_connections // connections.PER_BROWSER) < _CLASS:
        advice.append(
            f"This system can hold {browsers} busy browsers at once. More wait their turn."
        )
    return url("localhost" if everywhere else host), advice


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("libration", description="Serve the Libration dashboard.")
    parser.add_argument("--host", default="127.0.0.1", help="address to listen on (%(default)s)")
    parser.add_argument("--port", type=_port, default=8050, help="%(default)s; 0 picks a free one")
    parser.add_argument(
        "--workers", type=_count, default=usual_count(), help="processes that compute (%(default)s)"
    )
    parser.add_argument("--lessons", type=_folder, metavar="FOLDER", help="add your own tours")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument("--debug", action="store_true", help="turn on Dash's developer tools")
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    return parser


def _folder(text: str) -> Path:
    if not (folder := Path(text).expanduser()).is_dir():
        raise argparse.ArgumentTypeError(f"{text!r} is not a folder")
    return folder.resolve()


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) <= 65535):
        raise argparse.ArgumentTypeError(f"{text!r} is not a port: give a number from 0 to 65535")
    return int(text)


def _count(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= MOST):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number from 1 to {MOST}")
    return int(text)
