"""A normal form and the Floquet multipliers of a given point, against a solve of the kite."""

import numpy as np

import libration_core as lc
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


def report():
    headings("What", "Kites")
    for name, (work, model, label, *more) in TASKS.items():
        point = model.equilibria()[label]
        pairs = [
            (processor_time(work, model, point, *more), processor_time(lc.Deltoid().equilibria))
            for _ in range(REPEATS)
        ]
        ours, kite = np.median(pairs, axis=0).tolist()
        row(name, ours / kite)
