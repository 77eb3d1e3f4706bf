"""All equilibria with eigenvalues, uncached, as the median over random parameters."""

import cmath
import logging
import math
import os
import statistics
import subprocess
import sys
import time

import numpy as np
from scipy.optimize import root

import libration_core as lc
from tests.benchmarks.tables import headings, row
from tests.support import random_models

GOALS = {
    "precessing": 250,
    "dumbbell": 250,
    "deltoid": 140,
    "satellite": 90,
    "satellite-coupled": 35,
}


def median_seconds(work, cases):
    def timed(case):
        started = time.perf_counter()
        work(case)
        return time.perf_counter() - started

    return statistics.median(map(timed, cases))


def plain_gradient(point, mass=0.25 + 0.125j, theta=0.87):
    """The same gradient in plain Python, which makes a harder yardstick."""
    x, y, z = point
    dx, dz = x + 0.5j * math.sin(theta), z + 0.5j * math.cos(theta)
    pull = mass / cmath.sqrt(dx * dx + y * y + dz * dz) ** 3
    return [x - (pull * dx).real, y - (pull * y).real, -(pull * dz).real]


def yardstick(gradient):
    starts = np.random.default_rng(0).uniform(-1.5, 1.5, (100, 3))
    return median_seconds(lambda _: [root(gradient, start) for start in starts], range(3))


def hiten_seconds(ratios):
    from hiten import System

    logging.disable(logging.CRITICAL)

    def solve(mu):
        system = System.from_mu(mu)
        for number in range(1, 6):
            point = system.get_libration_point(number)
            assert len(point.position) == 3
            assert len(point.eigenvalues) == 3

    solve(0.0123)  # compiles
    return median_seconds(solve, ratios)


def import_seconds(module):
    command = [sys.executable, "-c", f"import {module}"]
    caching = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}  # since an installed package is compiled
    return median_seconds(lambda _: subprocess.run(command, check=True, env=caching), range(5))


def report():
    field = lc.Precessing(0.25, 0.87, 0.5).field
    own, plain = yardstick(lambda p: field.gradient(p[None])[0]), yardstick(plain_gradient)
    print(f"Yardstick: {own:.2f} s with the model's gradient, {plain:.2f} s with a plain one\n")
    headings("Model", "ms", "× yardstick", "Goal", "× plain yardstick")
    for key, goal in GOALS.items():
        seconds = median_seconds(
            lambda model: model.equilibria(), random_models(lc.MODELS[key], 200)
        )
        row(key, seconds * 1e3, round(own / seconds), goal, round(plain / seconds))

    ratios = (10 ** np.random.default_rng(0).uniform(-6, -0.5, 100)).tolist()
    ours = median_seconds(lambda mu: lc.Photogravitational(mu).equilibria(), ratios)
    try:
        print(
            f"\nThe classical five: {ours * 1e3:.2f} ms, {hiten_seconds(ratios) / ours:.1f} × HITEN"
        )
    except ImportError:
        print(f"\nThe classical five: {ours * 1e3:.2f} ms; install hiten to compare")
    ratio = import_seconds("libration_core") / import_seconds("scipy.optimize")
    print(f"Importing the core takes {ratio:.2f} times as long as scipy.optimize")
