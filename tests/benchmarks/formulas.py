"""Typed formulas: their solves, maps, proofs and diagrams, against the kite's beside each."""

import numpy as np

import libration_core as lc
from tests.benchmarks.continuation import diagram_seconds
from tests.benchmarks.proof import timed
from tests.benchmarks.tables import headings, row
from tests.support import CLASSICAL, PRESET_TEXTS, random_states

STATES = 100
TEXTS = {"Classical": f"mu = 0.01 in [1e-9, 0.5]; {CLASSICAL}", **PRESET_TEXTS}
_X, _Y = np.meshgrid(np.linspace(-2, 2, 120), np.linspace(-1.5, 1.5, 90))


def report_states():
    headings("Formula", "Solve, kites", "Map, kites", "Proof, kites", "Proved", "Checks failed")
    for name, text in TEXTS.items():
        seconds, proved, failed = [], 0, 0
        for model in random_states(text, STATES):
            found, solving = timed(model.equilibria)
            proof, proving = timed(lc.prove, model.replace())  # a copy has nothing cached
            mapping = timed(model.replace().jacobi, _X, _Y, 0)[1]
            seconds.append([timed(lc.Deltoid().equilibria)[1], solving, mapping, proving])
            proved, failed = proved + proof.proved, failed + (not found.complete)
        kite, *own = np.median(seconds, axis=0).tolist()
        row(name, *(each / kite for each in own), f"{proved} of {STATES}", failed)


def report_diagrams():
    headings("Formula", "Parameter", "Diagram, kite's diagrams", "Complete")
    kite = diagram_seconds(lc.Deltoid())
    for name, text in TEXTS.items():
        for key in lc.Formula(text).parameters():
            runs = [timed(lc.diagram, lc.Formula(text), key) for _ in range(3)]
            row(name, key, min(seconds for _, seconds in runs) / kite, runs[0][0].complete)


def report():
    report_states()
    print()
    report_diagrams()
