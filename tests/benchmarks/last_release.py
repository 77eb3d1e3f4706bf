"""The core's times beside those of the last release, with the two run in turn."""

import json
import subprocess
import sys

import numpy as np

from tests.benchmarks.released import LAST, released_files
from tests.benchmarks.tables import headings, row
from tests.support import ROOT

# This runs in either folder, and prints the processor time of each task.
_TIMED = """
import json, time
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
seconds = {}
for task, key in tasks:
    started = time.process_time()
    task(key)
    seconds[f"{task.__name__}, {key}"] = time.process_time() - started
print(json.dumps(seconds))
"""
_RUNS = 3


def seconds_in(folder):
    run = subprocess.run(
        [sys.executable, "-c", _TIMED], cwd=folder, capture_output=True, check=True
    )
    return json.loads(run.stdout)


def report():
    with released_files(LAST) as folder:
        runs = [[seconds_in(place) for place in (folder, ROOT)] for _ in range(_RUNS)]
    headings("Task", "Processor, s", f"× the time of {LAST}")
    for task in runs[0][0]:
        before, now = np.min([[run[task] for run in pair] for pair in runs], axis=0)
        row(task, now, now / before)
