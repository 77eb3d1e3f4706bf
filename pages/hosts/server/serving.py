"""Running the server, with its workers."""

import argparse
import logging
import os
import signal
import threading
import webbrowser

import waitress
from dash import Dash

from ...engine.addresses import LOOPBACK_ONLY, is_loopback, public_site
from . import connections
from .hosting import MAX_REQUEST_BYTES
from .responses import warm_up
from .version import code_version
from .workers import workers

_CLASS = 300  # browsers
_THREADS = 20  # they mostly wait for a worker, and a script must not queue behind the frames
_SPARE_THREADS = 100  # for the requests of jobs that wait their turn


def serve(app: Dash, arguments: argparse.Namespace) -> None:
    """Serve the app as the command's flags say, until it is interrupted."""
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
        advice += [f"Share offers links to {public_site()}"] * bool(public_site())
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
