"""The plain command with a class: its workers, its connections and what it prints."""

import os
import signal
import socket
import subprocess
import sys
import time
import zipapp
from contextlib import ExitStack, closing
from itertools import count
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlsplit
from urllib.request import urlopen

import pytest

from pages.hosts.server import connections, serving, workers
from tests.pages.support import ask
from tests.servers import (
    FROM_CHECKOUT,
    PANEL_SIZES,
    Client,
    descendants,
    eventually,
    process_serving,
)
from tests.support import ROOT

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="looks at /proc and uses ulimit")


def about(pid, name):
    try:
        return Path(f"/proc/{pid}/{name}").read_text()
    except OSError:
        return ""


def spawned(process):
    return {pid for pid in descendants(process.pid) if "spawn_main" in about(pid, "cmdline")}


# It has no guard on `__name__`, and it notes the process in which each request is answered.
UNGUARDED = """
import functools, os
import app
from pages.hosts.server.workers import workers

def noted(function, *arguments):
    with open(os.environ["CALLS"], "a") as calls:
        print(os.getpid(), file=calls)
    return function(*arguments)

workers.call = functools.partial(workers.call, noted)
app.main()
"""


@on_linux
@pytest.mark.slow
def test_workers_share_a_job_are_replaced_when_killed_and_end_with_ctrl_c(tmp_path):
    def answering():
        """The processes that have answered since the last look."""
        pids = {int(pid) for pid in calls.read_text().split()}
        calls.write_text("")
        return pids

    (script := tmp_path / "unguarded.py").write_text(UNGUARDED)
    calls, masses = tmp_path / "calls.txt", count(0.3, 1e-5)
    environment = {"PYTHONPATH": str(ROOT), "CALLS": str(calls)}
    command = process_serving((sys.executable, script), workers=2, **environment)
    with command as (process, address), closing(Client(address)) as client:
        eventually(lambda: len(spawned(process)) == 2)
        first = spawned(process)
        # The command itself answers until a worker is ready.
        eventually(
            lambda: client.ask("frame", "dumbbell", f"mu={next(masses)}") and answering() & first
        )
        steps = [0]
        while (reply := client.ask("diagram", "dumbbell", "", progress=steps[-1]))["more"]:
            assert reply["progress"] > steps[-1]
            steps.append(reply["progress"])
        assert set() < answering() <= first

        os.kill(min(first), signal.SIGKILL)
        eventually(lambda: not spawned(process))
        assert client.ask("frame", "deltoid", "mu1=0.3") == ask(
            "deltoid", "mu1=0.3", sight=PANEL_SIZES
        )
        eventually(lambda: len(spawned(process) - first) == 2)
        assert not client.ask("diagram", "dumbbell", "", first=True)[
            "more"
        ]  # the job is still there

        everyone = descendants(process.pid)
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait(30) == 0
        eventually(lambda: not any(about(pid, "cmdline") for pid in everyone))


@on_linux
@pytest.mark.slow
def test_no_worker_outlives_a_command_that_is_killed():
    with process_serving(workers=2) as (process, _):
        everyone = descendants(process.pid)
        process.kill()
        eventually(lambda: not any(about(pid, "cmdline") for pid in everyone))


def is_importing(pid):
    """Python has set up its handler of Ctrl+C, and most of the imports are still to come."""
    return "numpy" in about(pid, "maps")


@on_linux
@pytest.mark.slow
@pytest.mark.parametrize("which", ["first", "replacements"])
def test_ctrl_c_is_quiet_while_workers_start(which):
    with process_serving(workers=2, stderr=subprocess.PIPE) as (process, address):
        if which == "replacements":
            eventually(lambda: len(spawned(process)) == 2)
            os.kill(min(spawned(process)), signal.SIGKILL)
            eventually(lambda: not spawned(process))
            with closing(Client(address)) as client:
                client.ask("frame", "dumbbell", "")
            assert "A worker has died" in process.stderr.readline()
        eventually(lambda: any(map(is_importing, spawned(process))))
        for pid in spawned(process):  # they may get it well before the command acts on it
            os.kill(pid, signal.SIGINT)
        time.sleep(0.5)
        os.killpg(process.pid, signal.SIGINT)
        assert (process.communicate(timeout=60)[1], process.returncode) == ("", 0)


def test_on_windows_new_workers_inherit_deafness_to_ctrl_c(monkeypatch):
    ignoring = []
    kernel = SimpleNamespace(SetConsoleCtrlHandler=lambda _, ignore: ignoring.append(ignore))
    monkeypatch.setattr(workers, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(workers.ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
    with workers._ctrl_c_held_back():
        assert ignoring == [True]
    assert ignoring == [True, False]


LAUNCHER = """
import os, threading, time
import app
from pages.hosts.server.workers import workers

INSPECT = (
    "[m := __import__('sys').modules, 'app' in m, 'pages.models' in m"
    " and m['pages.state.tours.files'].shelf.cache_info().currsize"
    " and m['pages.engine.view']._solve.cache_info().currsize >= len(m['pages.models'].PAGES)][1:]"
)

def inspect_the_first_ready_worker():
    while workers.call(os.getpid) == os.getpid():
        time.sleep(0.05)
    try:
        print(*workers.call(eval, INSPECT, {}), flush=True)
    except Exception as error:  # or the test would wait for ever
        print(False, type(error).__name__, flush=True)

threading.Thread(target=inspect_the_first_ready_worker, daemon=True).start()
app.main()
"""


@pytest.mark.slow
def test_workers_are_warm_when_the_command_is_a_zip_like_windows_launcher(tmp_path):
    (source := tmp_path / "launcher").mkdir()
    (source / "__main__.py").write_text(LAUNCHER)
    zipapp.create_archive(source, launcher := tmp_path / "libration.pyz")
    command = sys.executable, launcher
    with process_serving(command, workers=2, PYTHONPATH=str(ROOT)) as (process, _):
        line = next(line for line in process.stdout if line.startswith(("True", "False")))
    ran_the_script, is_warm = line.split()
    assert (ran_the_script, is_warm) == ("False", "True")


def limited(flags):
    return ("sh", "-c", f'ulimit {flags} && exec "$@"', "sh", *FROM_CHECKOUT)


@on_linux
@pytest.mark.slow
def test_three_hundred_browsers_are_held_with_the_open_files_that_macos_allows():
    if connections.capacity() < 2000:
        pytest.skip("this process may not open enough files")
    with process_serving(limited("-S -n 256")) as (_, address), ExitStack() as stack:
        for _ in range(300 * connections.PER_BROWSER):
            stack.enter_context(socket.create_connection(("127.0.0.1", urlsplit(address).port)))
        assert urlopen(address + "health", timeout=10).read() == b"OK"


@on_linux
@pytest.mark.slow
def test_a_limit_that_cannot_be_raised_is_stated():
    with process_serving(limited("-n 256")) as (process, _):
        assert "can hold 26 busy browsers" in process.stdout.readline()


def test_students_are_told_the_addresses_of_the_network(monkeypatch):
    ips = ["127.0.0.1", "169.254.0.5", "192.0.2.7", ("2001:db8::7", 0, 0)]
    adapter = SimpleNamespace(ips=[SimpleNamespace(ip=ip) for ip in ips])
    monkeypatch.setattr(connections.ifaddr, "get_adapters", lambda: [adapter])
    told = serving.greeting("0.0.0.0", 8050, "/", 4000)
    assert told == ("http://localhost:8050/", ["Students can open http://192.0.2.7:8050/"])
    assert serving.greeting("127.0.0.1", 8050, "/", 4000)[1] == []
