"""Real servers for tests, on loopback."""

import gzip
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import time
import zipfile
from contextlib import contextmanager, suppress
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import urlopen

import pytest

from tests.support import ROOT

PANEL_SIZES = {
    "map": (470, 370),
    "map-2": (470, 370),
    "diagram": (400, 250),
    "spectrum": (230, 270),
}
JOB_REST = 0.3  # s, as in session.js
FROM_CHECKOUT = (sys.executable, str(ROOT / "app.py"))
FROM_WHEEL = (
    sys.executable,
    "-c",
    "import libration_app.app as a; assert 'site' in a.__file__; a.main()",
)


def copy_of_the_project(folder):
    unwanted = shutil.ignore_patterns(".*", "build", "*.egg-info", "__pycache__", "node_modules")
    return shutil.copytree(ROOT, folder / "source", ignore=unwanted)


def install(source, site):
    """Build a wheel and unpack it into `site`. Gives the names of its files."""
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", site, source]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(site.glob("*.whl"))) as wheel:
        wheel.extractall(site)
        return {name for name in wheel.namelist() if ".dist-info/" not in name}


def program(names, setting):
    """The path of a program that some tests need. Without it they skip, except in CI."""
    path = os.environ.get(setting) or next(filter(None, map(shutil.which, names)), None)
    if path is None:
        reason = f"none of {', '.join(names)} is on PATH, and {setting} is not set"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    return path


@contextmanager
def started(arguments, cwd=None, environment=None, **more):
    """A process that ends with the block, together with any that it started."""
    with subprocess.Popen(
        arguments,
        text=True,
        cwd=cwd,
        env=os.environ | (environment or {}),
        start_new_session=True,
        **more,
    ) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL) if hasattr(os, "killpg") else process.kill()


@contextmanager
def process_serving(command=FROM_CHECKOUT, port=0, cwd=None, workers=1, stderr=None, **environment):
    """With `workers=None`, as many as the command chooses."""
    arguments = [*command, "--no-browser", "--port", str(port)]
    arguments += ["--workers", str(workers)] * bool(workers)
    with started(arguments, cwd, environment, stdout=subprocess.PIPE, stderr=stderr) as process:
        yield process, re.search(r"http://\S+", process.stdout.readline())[0]


@contextmanager
def running(*arguments, **more):
    """Serve the app and yield its address, which ends in a slash."""
    with process_serving(*arguments, **more) as (_, address):
        yield address


@contextmanager
def file_server(folder):
    """Serve plain files as `python -m http.server` does, and yield the address."""
    flags = "0", "--bind", "127.0.0.1", "--directory", folder
    command = [sys.executable, "-u", "-m", "http.server", *flags]
    with started(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        yield re.search(r"http://[^)]+", process.stdout.readline())[0]


def eventually(holds):
    deadline = time.monotonic() + 60
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def descendants(pid):
    """Linux only."""
    lists = (path.read_text() for path in Path(f"/proc/{pid}/task").glob("*/children"))
    return [int(child) for children in lists for child in children.split()]


@contextmanager
def redis_server():
    path = program(["redis-server"], "LIBRATION_REDIS")
    port = free_port()
    with started(
        [path, "--bind", "127.0.0.1", "--port", str(port), "--save", ""], stdout=subprocess.PIPE
    ) as process:
        next(line for line in process.stdout if "Ready to accept" in line)
        yield process, f"redis://127.0.0.1:{port}/0"


@contextmanager
def gunicorn(workers, redis_url):
    """As docs/deployment.md has it."""
    with socket.create_server(("127.0.0.1", 0), backlog=1024) as listener:
        address = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        flags = f"--workers {workers} --threads 6 --preload --log-level error --bind fd://{listener.fileno()}"
        arguments = [sys.executable, "-m", "gunicorn", *flags.split(), "app:server"]
        with started(
            arguments, ROOT, {"CACHE_REDIS_URL": redis_url}, pass_fds=[listener.fileno()]
        ) as process:
            urlopen(address + "health", timeout=120).read()
            yield process, address


class Client:
    """Calls the callbacks over HTTP, as the page does."""

    def __init__(self, address):
        self.connection = HTTPConnection(urlsplit(address).netloc, timeout=120)

    def ask(self, channel, route, link, **more):
        request = {
            "id": f"{channel}-ask",
            "property": "data",
            "value": {"route": route, "link": link, "sight": PANEL_SIZES, **more},
        }
        body = {
            "output": f"{channel}-reply.data",
            "outputs": {"id": f"{channel}-reply", "property": "data"},
            "inputs": [request],
            "changedPropIds": [f"{channel}-ask.data"],
        }
        try:
            response = self._post(body)
        except ConnectionError:  # browsers too retry once on a kept connection that has closed
            self.close()
            response = self._post(body)
        data = response.read()
        assert response.status == 200, data
        data = gzip.decompress(data) if response.getheader("Content-Encoding") else data
        reply = json.loads(json.loads(data)["response"][f"{channel}-reply"]["data"])
        assert not reply.get("error"), reply["error"]
        return reply

    def finish(self, channel, route, link, patience=1800, **more):
        """Ask for a job as `runJob` does, and return the replies, the busy ones too."""
        replies, asking = [], {"first": True, "progress": None}
        deadline = time.monotonic() + patience
        while not replies or replies[-1]["more"]:
            assert time.monotonic() < deadline, f"{channel} of {link} has not finished"
            reply = self.ask(channel, route, link, **more, **asking)
            replies.append({key: reply[key] for key in ("busy", "more", "progress")})
            if reply["busy"]:
                time.sleep(JOB_REST)
            else:
                asking = {"first": False, "progress": reply["progress"]}
        return replies

    def close(self):
        self.connection.close()

    def _post(self, body):
        headers = {"Content-Type": "application/json", "Accept-Encoding": "gzip"}
        self.connection.request(
            "POST", "/_dash-update-component", json.dumps(body).encode(), headers
        )
        return self.connection.getresponse()
