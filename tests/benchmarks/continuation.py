"""Diagrams, and planes of curves."""

import statistics
import time

import libration_core as lc
from tests.benchmarks.tables import headings, row
from tests.support import CURVES


def seconds(compute, *arguments):
    started = time.perf_counter()
    assert compute(*arguments).complete
    return time.perf_counter() - started


def diagram_seconds(model):
    """The median over the parameters, each over its whole range."""
    runs = ([seconds(lc.diagram, model, name) for _ in range(5)] for name in model.parameters())
    return statistics.median(map(min, runs))


def report():
    headings("Model", "Diagram, s", "Reference plane, s", "Whole plane, s")
    for case in CURVES["planes"]:
        kind, names = lc.MODELS[case["model"]], (case["x_name"], case["y_name"])
        model = kind(**case["params"])
        part = seconds(lc.boundaries, model, *names, case["x_range"], case["y_range"])
        row(case["model"], diagram_seconds(kind()), part, seconds(lc.boundaries, model, *names))
