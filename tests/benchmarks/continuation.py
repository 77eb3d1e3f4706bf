"""Diagrams beside the first release's, and planes of curves."""

import json
import statistics
import subprocess
import sys
import time

import libration_core as lc
from tests.benchmarks.released import released_files
from tests.benchmarks.tables import headings, row
from tests.support import CURVES, ROOT

# Run in either folder: the seconds for the default model's whole range of one parameter.
_TIMED = """
import json, sys, time
import libration_core as lc
model, seconds = lc.MODELS[sys.argv[1]](), []
for name in model.parameters():
    runs = []
    while len(runs) < 9 and sum(runs) < 3:
        started = time.perf_counter()
        lc.diagram(model, name).bifurcations
        runs.append(time.perf_counter() - started)
    seconds.append(min(runs))
print(json.dumps(seconds))
"""


def diagram_seconds(folder, key):
    run = subprocess.run(
        [sys.executable, "-c", _TIMED, key], cwd=folder, capture_output=True, check=True
    )
    return json.loads(run.stdout)


def plane_seconds(model, *arguments):
    started = time.perf_counter()
    assert lc.boundaries(model, *arguments).complete
    return time.perf_counter() - started


def report():
    headings(
        "Model",
        "Diagram, s",
        "× released",
        "Least",
        "Reference plane, s",
        "Whole plane, s",
        "Whole plane, in released diagrams",
    )
    medians = []
    with released_files() as folder:
        for case in CURVES["planes"]:
            key, names = case["model"], (case["x_name"], case["y_name"])
            before, now = (diagram_seconds(place, key) for place in (folder, ROOT))
            ratios = [old / new for old, new in zip(before, now, strict=True)]
            medians.append(statistics.median(ratios))
            model = lc.MODELS[key](**case["params"])
            part = plane_seconds(model, *names, case["x_range"], case["y_range"])
            whole = plane_seconds(model, *names)
            row(
                key,
                statistics.median(now),
                medians[-1],
                min(ratios),
                part,
                whole,
                whole / statistics.median(before),
            )
    print(f"\nThe median over the models is {statistics.median(medians):.1f} times as fast.")
