"""Thirty simulated students with a different heavy job each, while another drags. Linux only."""

import os
import random
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np

from tests.benchmarks.classroom import unseen
from tests.benchmarks.released import WARM_UP
from tests.benchmarks.tables import headings, row
from tests.servers import DESK, Client, descendants, process_serving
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
_CALIBRATION = 10  # s of dragging alone, before the jobs and again after them


class Run(NamedTuple):
    seconds: float
    processor: float
    steps: int
    requests: int
    megabytes: float


def processor_seconds(pid):
    """Return the user and system time of the command and its workers."""
    stats = (Path(f"/proc/{each}/stat").read_text().split() for each in (pid, *descendants(pid)))
    return sum(int(stat[13]) + int(stat[14]) for stat in stats) / os.sysconf("SC_CLK_TCK")


def peak_megabytes(pid):
    return int(Path(f"/proc/{pid}/status").read_text().partition("VmHWM:")[2].split()[0]) / 1024


@contextmanager
def fresh_command():
    """Yield the command's process and address, and the file in which it counts steps."""
    command = sys.executable, "-m", "tests.benchmarks.counting_command"
    with TemporaryDirectory() as folder:
        steps = Path(folder, "steps")
        with process_serving(command, cwd=ROOT, workers=None, STEPS_FILE=str(steps)) as serving:
            time.sleep(WARM_UP)
            yield *serving, steps


def student(address, channel, route, link):
    """Finish one job, and return the number of requests that it took."""
    sight = {channel: SIZE} if channel in ("regimes", "section") else DESK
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


def drag_alone(process, address):
    """Return the waits, and the processor time of a frame."""
    before, deadline = processor_seconds(process.pid), time.monotonic() + _CALIBRATION
    waits = drag(address, lambda: time.monotonic() < deadline)
    return waits, (processor_seconds(process.pid) - before) / len(waits)


def lesson(process, address, steps, at_once, dragging=False):
    """Run all the jobs, and return what that took and the waits of the student who drags."""
    started, before = time.monotonic(), processor_seconds(process.pid)
    with ThreadPoolExecutor(at_once) as pool:
        students = [pool.submit(student, address, *job) for job in JOBS]
        waits = drag(address, lambda: dragging and not all(each.done() for each in students))
    run = Run(
        time.monotonic() - started,
        processor_seconds(process.pid) - before,
        sum(map(int, steps.read_text().split())),
        sum(each.result() for each in students),
        peak_megabytes(process.pid),
    )
    return run, waits


def report():
    def show(name, run):
        ratios = run.processor / unit.processor, run.steps, run.steps / unit.steps
        row(name, run.seconds, run.processor, *ratios, run.requests, run.megabytes)

    headings("Run", "s", "Processor, s", "×", "Steps", "×", "Requests", "Command's peak, MB")
    with fresh_command() as serving:
        unit, _ = lesson(*serving, at_once=1)
        show("one at a time", unit)
    with fresh_command() as serving:
        show("all at once", lesson(*serving, at_once=len(JOBS))[0])
    with fresh_command() as serving:
        earlier, earlier_cost = drag_alone(*serving[:2])
        run, waits = lesson(*serving, at_once=len(JOBS), dragging=True)
        later, later_cost = drag_alone(*serving[:2])
    frames = len(waits) * (earlier_cost + later_cost) / 2
    show("all at once, beside a drag", run._replace(processor=run.processor - frames))

    print(f"\nThe drag's own {frames:.0f} s of processor time are left out of the last row.\n")
    headings("Drag", "Frames per second", "95% wait, s", "Longest wait, s")
    for name, each, seconds in (
        ("alone", earlier + later, 2 * _CALIBRATION),
        ("beside the jobs", waits, run.seconds),
    ):
        row(name, len(each) / seconds, np.percentile(each, 95), max(each))
