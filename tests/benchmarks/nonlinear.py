"""A normal form, the Floquet multipliers and a chart of them, against a solve of the kite."""

import numpy as np

import libration_core as lc
from libration_core.nonlinear.chart import NODES, factors_of
from libration_core.nonlinear.eccentric import floquet_at
from libration_core.nonlinear.normal_forms import normal_form_at
from tests.benchmarks.asteroids import processor_time
from tests.benchmarks.tables import headings, row

REPEATS = 100
TASKS = {
    "a normal form with a mirror": (normal_form_at, lc.Deltoid(), "N1"),
    "a normal form without one": (normal_form_at, lc.Precessing(alpha=8), "E1"),
    "multipliers at e = 0.1": (floquet_at, lc.Deltoid(), "N1", 0.1),
    "multipliers at e = 0.9": (floquet_at, lc.Deltoid(), "N1", 0.9),
}


def in_kites(work, *arguments, repeats=REPEATS):
    pairs = [
        (processor_time(work, *arguments), processor_time(lc.Deltoid().equilibria))
        for _ in range(repeats)
    ]
    ours, kite = np.median(pairs, axis=0).tolist()
    return ours / kite


def report():
    headings("What", "Kites")
    for name, (work, model, label, *more) in TASKS.items():
        point = model.equilibria()[label]
        row(name, in_kites(work, model, point, *more))
    masses = np.linspace(0.001, 0.05, NODES)
    hessians = np.array([lc.Photogravitational(mu).equilibria()["L4"].hessian for mu in masses])
    chart = factors_of, hessians, np.linspace(0, 0.9, NODES)
    row("a chart of 64 × 64, besides its solves", in_kites(*chart, repeats=10))
