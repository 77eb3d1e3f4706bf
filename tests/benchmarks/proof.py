"""The search among one's own masses and the proof, against the kite's solve beside each."""

import time

import numpy as np

import libration_core as lc
from tests.benchmarks.tables import headings, row
from tests.support import PROVABLE, random_masses

SYSTEMS, SWEPT, STATES = 10_000, 500, 2000


def timed(work, *arguments):
    started = time.perf_counter()
    return work(*arguments), time.perf_counter() - started


def whole_range(cls):
    """Even on each parameter's own scale, also beyond its slider."""
    rng, parameters = np.random.default_rng(0), cls.parameters().items()
    return [
        cls(**{name: p.scale.between(p.low, p.high, rng.random()) for name, p in parameters})
        for _ in range(STATES)
    ]


def past_folds():
    """Where a pair has just been born, and is easiest to lose."""
    return [
        model.replace(omega=event.value * (1 + 1e-5 * event.side))
        for model in random_masses(SWEPT, seed=3)
        for event in lc.diagram(model, "omega").bifurcations
        if event.kind == "fold"
    ]


def report():
    headings(
        "Model",
        "States",
        "Proved",
        "Lists refuted",
        "Solve, kites",
        "Solve and proof, kites",
        "Worst, s",
        "Kite, ms",
    )
    samples = {key: whole_range(cls) for key, cls in PROVABLE.items() if cls is not lc.Masses}
    samples |= {"masses": random_masses(SYSTEMS), "masses past a fold": past_folds()}
    for key, models in samples.items():
        proofs, seconds = [], []
        for model in models:
            proof, proving = timed(lc.prove, model.replace())  # a copy has nothing cached
            solves = (timed(each.equilibria)[1] for each in (lc.Deltoid(), model.replace()))
            seconds.append([*solves, proving])
            proofs.append(proof)
        kite, solving, proving = np.median(seconds, axis=0).tolist()
        share = f"{np.mean([proof.proved for proof in proofs]):.2%}"
        refuted = sum("lacks" in proof.reason for proof in proofs)
        times = solving / kite, proving / kite, float(np.max(seconds)), 1e3 * kite
        row(key, len(models), share, refuted, *times)
