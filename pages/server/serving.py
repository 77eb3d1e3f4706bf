"""The `libration` command."""

import argparse
import contextlib
import errno
import logging
import os
import select
import socket
import sys
import threading
import webbrowser
from collections.abc import Callable
from pathlib import Path

import waitress
from dash import Dash

from libration_core import __version__

from .hosting import LOOPBACK_ONLY, MAX_REQUEST_BYTES, is_loopback

LESSONS = "LIBRATION_LESSONS"
"""The variable of the environment that names a teacher's folder of lesson files."""
_EVERY_INTERFACE = ("0.0.0.0", "::")


def serve(app: Dash, lesson_problems: Callable[[], list[str]] = list) -> None:
    arguments = _parser().parse_args()
    if arguments.lessons:
        os.environ[LESSONS] = str(arguments.lessons)
    for problem in lesson_problems():
        print(f"libration: {problem}", file=sys.stderr)
    listener = _listen(arguments.host, arguments.port)
    address, port = listener.getsockname()[:2]
    app.server.config[LOOPBACK_ONLY] = is_loopback(address)
    host = "localhost" if arguments.host in _EVERY_INTERFACE else arguments.host
    url = f"http://{f'[{host}]' if ':' in host else host}:{port}{app.get_relative_path('/')}"
    print(f"Libration is at {url} (Ctrl+C stops it)", flush=True)
    if not arguments.no_browser:
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    if arguments.debug:
        app.enable_dev_tools(debug=True, dev_tools_disable_version_check=True)
    # A queue is normal when a class drags at once.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    with contextlib.suppress(KeyboardInterrupt):
        waitress.serve(
            app.server,
            sockets=[listener],
            threads=6,
            connection_limit=2000 if hasattr(select, "poll") else 500,  # Windows has only select
            asyncore_use_poll=True,
            max_request_body_size=MAX_REQUEST_BYTES,
            max_request_header_size=MAX_REQUEST_BYTES,
            _quiet=True,
        )


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("libration", description="Serve the Libration dashboard.")
    parser.add_argument("--host", default="127.0.0.1", help="address to listen on (%(default)s)")
    parser.add_argument("--port", type=_port, default=8050, help="%(default)s; 0 picks a free one")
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


def _listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=1024)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            sys.exit(f"libration: port {port} is already in use. Choose another with --port.")
        sys.exit(f"libration: cannot listen on {host}, port {port}: {error.strerror}")
