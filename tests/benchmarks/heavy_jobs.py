"""Thirty simulated students with a different heavy job each, while another drags. Linux only."""

import os
import random
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from tests.benchmarks.classroom import unseen
from tests.benchmarks.tables import headings, row
from tests.servers import PANEL_SIZES, Client, descendants, eventually, process_serving
from tests.support import ROOT

LIGHT, SIZE = "photogravitational", (600, 500)
_FIVE_ORBITS = "&".join(f"orbit{k}=0.3,0,0,1.5" for k in range(1, 6))
_PLANES = ["precessing", "dumbbell", LIGHT, "deltoid", "satellite", "satellite-coupled"]
JOBS = [
    *(("orbits", LIGHT, f"mu=0.001&duration={10000 - k}&{_FIVE_ORBITS}") for k in range(4)),
    *(("orbits", LIGHT, f"mu=0.001&duration=10000&orbit1=0.3{k},0,0,1.4") for k in range(8)),
    *(("regimes", route, "") for route in _PLANES),
    *(("periodic", LIGHT, f"mu=0.01{k}&family=L{1 + k % 2},0,1") for k in range(4)),
    *(("tubes", LIGHT, f"mu=0.01{k}&family=L1,0&along=0.1&tubes=300") for k in (5, 6)),
    *(("section", LIGHT, f"C=3.{k}") for k in range(2, 8)),
]
_ALONE = 10  # s of dragging with no job beside it


def processor_seconds(pid):
    """Return the user and system time of the command and its workers."""
    stats = (Path(f"/proc/{each}/stat").read_text().split() for each in (pid, *descendants(pid)))
    return sum(int(stat[13]) + int(stat[14]) for stat in stats) / os.sysconf("SC_CLK_TCK")


def peak_megabytes(pid):
    return int(Path(f"/proc/{pid}/status").read_text().partition("VmHWM:")[2].split()[0]) / 1024


def is_idle(pid):
    before = processor_seconds(pid)
    time.sleep(1)
    return processor_seconds(pid) - before < 0.02


@contextmanager
def fresh_command():
    """Yield the command's process and address, and a function that reads its totals so far."""

    def totals():
        sums = Counter(processor=processor_seconds(process.pid), seconds=time.monotonic())
        for name, amount in map(str.split, tally.read_text().splitlines()):
            sums[name] += float(amount)
        return sums

    command = sys.executable, "-m", "tests.benchmarks.counting_command"
    with TemporaryDirectory() as folder:
        (tally := Path(folder, "tally")).touch()
        with process_serving(command, cwd=ROOT, workers=None, TALLY=str(tally)) as serving:
            process, address = serving
            eventually(lambda: is_idle(process.pid))
            yield process, address, totals


def student(address, channel, route, link):
    """Finish one job, and return the number of requests that it took."""
    sight = {channel: SIZE} if channel in ("regimes", "section") else PANEL_SIZES
    with closing(Client(address)) as client:
        return len(client.finish(channel, route, link, sight=sight))


def drag(address, goes_on):
    """Ask for frames at new states, one after another, and return the wait for each."""
    rng, link, waits = random.Random(), "", []
    with closing(Client(address)) as client:
        while goes_on():
            started, edit = time.perf_counter(), unseen(LIGHT, "mu", rng.uniform(100, 900))
            link = client.ask("frame", LIGHT, link, edits=[edit], glance=True)["link"]
            waits.append(time.perf_counter() - started)
    return waits


def lesson(process, address, totals, at_once, dragging=False):
    """Run all the jobs, and return what that took and the waits of the student who drags."""
    before = totals()
    with ThreadPoolExecutor(at_once) as pool:
        students = [pool.submit(student, address, *job) for job in JOBS]
        waits = drag(address, lambda: dragging and not all(each.done() for each in students))
    run = totals() - before
    run["requests"] = sum(each.result() for each in students)
    run["megabytes"] = peak_megabytes(process.pid)
    return run, waits


def report():
    def show(name, run):
        times = run["seconds"], run["processor"], run["processor"] / unit["processor"]
        steps = round(run["steps"]), run["steps"] / unit["steps"]
        rest = run["requests"], run["megabytes"]
        row(name, *times, run["processor"] / run["stepping"], *steps, *rest)

    times = "Wall, s", "Processor, s", "× one at a time", "× its own steps' time"
    headings("Run", *times, "Steps", "× one at a time", "Requests", "Command's peak, MB")
    with fresh_command() as serving:
        unit, _ = lesson(*serving, at_once=1)
        show("one at a time", unit)
    with fresh_command() as serving:
        show("all at once", lesson(*serving, at_once=len(JOBS))[0])
    with fresh_command() as (process, address, totals):
        before, deadline = totals(), time.monotonic() + _ALONE
        waits_alone = drag(address, lambda: time.monotonic() < deadline)
        alone = totals() - before
        run, waits = lesson(process, address, totals, at_once=len(JOBS), dragging=True)
    # The frames' own threads are timed. Their pipes and sockets are costed from the drag alone.
    transport = len(waits) * (alone["processor"] - alone["frame"]) / len(waits_alone)
    run["processor"] -= run["frame"] + transport
    show("all at once, beside a drag", run)

    print(f"\nThat leaves out the drag: {run['frame']:.0f} s, and {transport:.0f} s to carry it.\n")
    headings("Drag", "Frames per second", "95% wait, s", "Longest wait, s")
    for name, each, took in (("alone", waits_alone, alone), ("beside the jobs", waits, run)):
        row(name, len(each) / took["seconds"], np.percentile(each, 95), max(each))
