"""The core's times and the drags beside those of the last release, with the two run in turn."""

import json
import subprocess
import sys

import numpy as np

from pages.models import PAGES
from tests.benchmarks.dragging import chromium, rates_in_turn
from tests.benchmarks.released import LAST, ROUTES_OF, plain_command, released, released_files
from tests.benchmarks.tables import headings, row
from tests.support import ROOT

# This runs in either folder, and prints the processor time of each task that it is asked for.
_TIMED = """
import json, sys, time
import libration_core as lc
from tests.support import CURVES, PERIODIC, random_models

def solves(key):
    return [model.equilibria() for model in random_models(lc.MODELS[key], 40)]

def diagrams(key):
    model = lc.MODELS[key]()
    return [lc.diagram(model, name).bifurcations for name in list(model.parameters())[:3]]

def families(key):
    for case in (case for case in PERIODIC["cases"] if case["model"] == key):
        lc.orbit_family(lc.MODELS[key](**case["params"]), case["point"], case["mode"])

def plane(key):
    case = next(case for case in CURVES["planes"] if case["model"] == key)
    assert lc.boundaries(lc.MODELS[key](**case["params"]), case["x_name"], case["y_name"]).complete

tasks = [(task, key) for task in (solves, diagrams) for key in lc.MODELS]
tasks += [(families, key) for key in dict.fromkeys(case["model"] for case in PERIODIC["cases"])]
tasks += [(plane, case["model"]) for case in CURVES["planes"]]
tasks = {f"{task.__name__}, {key}": (task, key) for task, key in tasks}
print(json.dumps(list(tasks)), flush=True)
for line in sys.stdin:
    task, key = tasks[line.strip()]
    started = time.process_time()
    task(key)
    print(time.process_time() - started, flush=True)
"""
_LEAST_PAIRS, _SECONDS_A_TASK = 3, 3


def timer(folder):
    command, pipe = [sys.executable, "-c", _TIMED], subprocess.PIPE
    return subprocess.Popen(command, cwd=folder, stdin=pipe, stdout=pipe, text=True)


def seconds(process, name):
    print(name, file=process.stdin, flush=True)
    return float(process.stdout.readline())


def report():
    report_the_core()
    print()
    report_drags()


def report_drags():
    headings("Page", "Slider", "Pictures per second", f"× those of {LAST}")
    drags = [(route, key) for route in ROUTES_OF[LAST] for key in list(PAGES[route].controls)[:2]]
    with chromium() as browser, released(LAST) as (_, old), plain_command() as (_, new):
        for route, key in [*drags, ("precessing", "C"), ("photogravitational", "C")]:
            before, now = rates_in_turn(browser, (old, new), route, key)
            row(route, key, now, now / before)


def report_the_core():
    """A machine's speed drifts, so each ratio is the median over pairs of runs."""
    headings("Task", "Processor, s", f"× the time of {LAST}")
    with released_files(LAST) as folder, timer(folder) as old, timer(ROOT) as new:
        names, _ = (json.loads(process.stdout.readline()) for process in (old, new))
        for name in names:
            pairs = []
            while len(pairs) < _LEAST_PAIRS or np.sum(pairs) < _SECONDS_A_TASK:
                pairs.append((seconds(old, name), seconds(new, name)))
            before, now = np.transpose(pairs)
            row(name, np.median(now), np.median(now / before))
