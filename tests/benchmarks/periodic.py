"""Families, corrections and tubes, and a family beside HITEN's."""

import logging
import statistics
import time

import numpy as np

import libration_core as lc
from tests.benchmarks.tables import headings, row
from tests.support import PERIODIC


def seconds(call, *arguments, runs=3):
    def once():
        started = time.perf_counter()
        call(*arguments)
        return time.perf_counter() - started

    return min(once() for _ in range(runs))


def hiten_family(mu, count):
    """As many orbits, each with its indices, in steps that its corrector can take."""
    from hiten import System
    from hiten.algorithms.continuation.config import OrbitContinuationConfig
    from hiten.algorithms.continuation.options import OrbitContinuationOptions
    from hiten.algorithms.types.states import SynodicState
    from hiten.system.family import OrbitFamily

    logging.disable(logging.CRITICAL)
    seed = System.from_mu(mu).get_libration_point(1).create_orbit("lyapunov", amplitude_x=4e-3)
    seed.correct()
    seed.continuation_config = OrbitContinuationConfig(state=(SynodicState.X,), stepper="natural")
    x = seed.initial_state[0]
    options = OrbitContinuationOptions(target=([x], [1]), step=(3e-4,), max_members=count)
    family = OrbitFamily.from_result(seed.generate(options))
    assert all(len(orbit.stability_indices) for orbit in family)
    return len(family), family[-1].period, family[-1].initial_state[0]


def beside_hiten():
    model = lc.Photogravitational()
    orbits, ours = lc.orbit_family(model, "L1").orbits, seconds(lc.orbit_family, model, "L1")
    print(f"\nEarth–Moon L1: {len(orbits)} orbits to the Moon in {ours:.2f} s.", end=" ")
    try:
        hiten_family(0.0123, 2)  # compiles
    except ImportError:
        return print("Install hiten to compare.")
    started = time.perf_counter()
    count, period, x = hiten_family(model.mu, len(orbits))
    theirs = time.perf_counter() - started
    return print(
        f"HITEN: {count} orbits to x = {x:.3f} (period {period:.2f}) in {theirs:.1f} s, "
        f"{theirs / ours:.1f} times as long."
    )


def report():
    times = {"family": [], "correction": [], "tube of 100": []}
    for case in PERIODIC["cases"]:
        model = lc.MODELS[case["model"]](**case["params"])
        guess = model, np.round(case["state"], 4), round(case["period"], 2)
        times["family"].append(seconds(lc.orbit_family, model, case["point"], case["mode"]))
        times["correction"].append(seconds(lc.periodic_orbit, *guess))
        if not (orbit := lc.periodic_orbit(*guess)).stable:
            times["tube of 100"].append(seconds(lc.manifold, model, orbit, 2 * orbit.period))
    headings("What", "Median, s", "Worst, s")
    for name, found in times.items():
        row(name, statistics.median(found), max(found))
    beside_hiten()
