"""Simulated students who drag at once with ever-new values, on loopback."""

import random
import shutil
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import numpy as np

from pages.models import PAGES
from tests.benchmarks.tables import headings, row
from tests.servers import Client, gunicorn, process_serving, redis_server

ROUTES = list(PAGES)
FRAMES_PER_GLANCE = 4


def student(number, address, deadline):
    """As the page does: a frame at a time, and now and then a glance at the paths."""
    rng, route = random.Random(number), ROUTES[number % len(ROUTES)]
    key, link, waits, failures = list(PAGES[route].dials)[1], "", [], 0
    with closing(Client(address)) as client:
        while (started := time.perf_counter()) < deadline:
            try:
                edit = ["slide", key, rng.uniform(100, 900)]
                link = client.ask("frame", route, link, edits=[edit], glance=True)["link"]
                waits.append(time.perf_counter() - started)
                if len(waits) % FRAMES_PER_GLANCE == 0:
                    client.ask("diagram", route, link, glance=True)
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
    """Of the largest among a process and its children. Linux only."""
    children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    pages = [int(Path(f"/proc/{p}/statm").read_text().split()[1]) for p in (pid, *children)]
    return max(pages) * 4096 / 1e6


def lesson(name, address, pid, students, seconds, with_surveyor=False):
    started = time.perf_counter()
    deadline = started + seconds
    with ThreadPoolExecutor(students + 1) as pool:
        surveying = pool.submit(surveyor, address, deadline if with_surveyor else started)
        results = [pool.submit(student, k, address, deadline) for k in range(students)]
        memory = [time.sleep(seconds / 4) or f"{megabytes(pid):.0f}" for _ in range(4)]
    surveying.result()
    waits = [wait for result in results for wait in result.result()[0]]
    failures = sum(result.result()[1] for result in results)
    rate = len(waits) / (time.perf_counter() - started)
    row(name, rate, np.percentile(waits, 95), failures, ", ".join(memory))
    return rate


def report():
    headings("Run", "Frames per second", "95% wait, s", "Failed", "MB at each quarter")
    with process_serving() as (process, address):
        lesson("30 students, 60 s", address, process.pid, 30, 60)
        lesson("300 students, 10 s", address, process.pid, 300, 10)
        lesson("3 students, 8 s", address, process.pid, 3, 8)
        lesson("the same beside a regime map", address, process.pid, 3, 8, with_surveyor=True)
    if not shutil.which("redis-server"):
        print("\nInstall redis-server to compare gunicorn workers.")
        return
    rates = []
    for workers in (1, 2):
        with redis_server() as (_, url), gunicorn(workers, url) as (process, address):
            rates.append(
                lesson(f"30 students, {workers} × gunicorn, 20 s", address, process.pid, 30, 20)
            )
    print(f"\nTwo workers give {rates[1] / rates[0]:.2f} times the frames of one.")
