"""Simulated students who drag at once on loopback."""

import random
import shutil
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import numpy as np

from pages.models import PAGES
from tests.benchmarks.released import FIRST, LAST, ROUTES_OF, plain_command, released
from tests.benchmarks.tables import headings, row
from tests.servers import Client, descendants, gunicorn, redis_server

ROUTES = ROUTES_OF[FIRST]
FRAMES_PER_GLANCE = 4


def unseen(route, key, position):
    """A slider has only a thousand stops, so the value is typed."""
    control = PAGES[route].controls[key]
    shown = control.scale.between(control.low, control.high, position / 1000)
    return ["move", key, control.given(float(shown)).text]


def student(number, address, deadline, same, paths, routes):
    """As the page does: a frame at a time, and now and then a glance at the paths."""
    rng, route = random.Random(number + deadline), routes[number % len(routes)]
    key, link, waits, failures = list(PAGES[route].controls)[1], "", [], 0
    stop = rng.randrange(78)
    with closing(Client(address)) as client:
        while (started := time.perf_counter()) < deadline:
            try:
                stop += rng.randint(1, 3)  # to and fro, each at a pace of their own
                position = 100 + 20 * abs(stop % 78 - 39) if same else rng.uniform(100, 900)
                edit = ["slide", key, position] if same else unseen(route, key, position)
                link = client.ask("frame", route, link, edits=[edit], glance=True)["link"]
                waits.append(time.perf_counter() - started)
                if len(waits) % FRAMES_PER_GLANCE == 0:
                    client.ask(paths, route, link, glance=True)
            except (OSError, AssertionError):
                failures += 1
                time.sleep(0.5)
    return waits, failures


def surveyor(address, deadline):
    with closing(Client(address)) as client:
        while time.perf_counter() < deadline:
            if client.ask("regimes", "satellite-coupled", "", sight={"regimes": None})["busy"]:
                time.sleep(0.3)


def megabytes(pid):
    """Of a process, and of its largest child. Linux only."""
    own, *others = (
        int(Path(f"/proc/{p}/statm").read_text().split()[1]) * 4096 / 1e6
        for p in (pid, *descendants(pid))
    )
    return f"{own:.0f}, {max(others, default=0):.0f}"


def lesson(
    name,
    serving,
    students,
    seconds,
    same=False,
    with_surveyor=False,
    paths="diagram",
    routes=ROUTES,
):
    process, address = serving
    started = time.perf_counter()
    deadline = started + seconds
    with ThreadPoolExecutor(students + 1) as pool:
        surveying = pool.submit(surveyor, address, deadline if with_surveyor else started)
        results = [
            pool.submit(student, k, address, deadline, same, paths, routes) for k in range(students)
        ]
    surveying.result()
    waits = [wait for result in results for wait in result.result()[0]]
    failures = sum(result.result()[1] for result in results)
    rate = len(waits) / (time.perf_counter() - started)
    row(name, rate, np.percentile(waits, 95), failures, megabytes(process.pid))
    return rate


def one_page(route="precessing", rounds=4, seconds=5):
    """Compare both releases with this code where a frame is cheapest for the first.

    The three take turns, since a machine's speed drifts.
    """
    with released() as first, released(LAST) as last, plain_command() as ours:
        rates = {FIRST: [], LAST: [], "now": []}
        for _ in range(rounds):
            for name, serving in zip(rates, (first, last, ours), strict=True):
                paths = "sweep" if name == FIRST else "diagram"
                title = f"{name}: 30 students at new states of /{route}"
                rates[name] += [lesson(title, serving, 30, seconds, paths=paths, routes=[route])]
    ratios = (np.mean(rates["now"]) / np.mean(rates[name]) for name in (FIRST, LAST))
    row(f"× {FIRST}, and × {LAST}", *ratios, "", "")


def report():
    headings("Run", "Frames per second", "95% wait, s", "Failed", "MB: command, worker")
    with released() as serving:
        unit = lesson("released: 30 students at new states", serving, 30, 20, paths="sweep")
    with plain_command() as serving:
        new = lesson("30 students at new states", serving, 30, 20)
        same = lesson("30 students over the same 40 states", serving, 30, 20, same=True)
        lesson("300 students at new states", serving, 300, 10)
        lesson("3 students", serving, 3, 6)
        lesson("the same beside a regime map", serving, 3, 6, with_surveyor=True)
    one_page()
    if shutil.which("redis-server"):
        with redis_server() as (_, url), gunicorn(2, url) as serving:
            lesson("30 students, two gunicorn workers and Redis", serving, 30, 12)
    print(f"\n× released: {new / unit:.2f} at new states, {same / unit:.1f} at the same states.")
