"""Shapes and ellipsoids against polyhedral-gravity and the kite, their growth, and their drags.

The files of the folder that LIBRATION_SHAPES names are measured beside a made-up mesh.
"""

import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import libration_core as lc
from libration_core.models.uniform.curves import TRACED
from libration_core.potentials.uniform import solid_of
from libration_core.shapes.meshes import MAX_FACES
from libration_core.shapes.synthetic import two_lobes
from pages.state.shapes import SHAPES, usable_files
from tests.benchmarks.dragging import REPEATS, chromium, frame_rate
from tests.benchmarks.released import plain_command
from tests.benchmarks.tables import headings, row
from tests.browser.support import Tab
from tests.meshes import as_obj, lobes_with
from tests.support import ROOT, random_models

PERIODS, POINTS = np.geomspace(1, 50, 60), 200
# This runs in a process of its own, so that its peak memory is that of one shape.
_GROWTH = """
import re, sys, time
import libration_core as lc
def peak():
    return int(re.search("VmHWM:(.*)kB", open("/proc/self/status").read())[1]) / 1024
before, clocks = peak(), [time.process_time()]
shape = lc.Shape.read(sys.argv[1])
for period in (None, 7, 6):
    assert period is None or lc.Polyhedron(shape, 2, period).equilibria().complete
    clocks.append(time.process_time())
print(len(shape.faces), *(b - a for a, b in zip(clocks, clocks[1:])), peak() - before)
"""


def processor_time(work, *arguments, **more):
    started = time.process_time()
    work(*arguments, **more)
    return time.process_time() - started


def in_kites(models):
    """Each is the least of three solves, in turns with the kite's. A copy has nothing cached."""
    pairs = [
        [[processor_time(own.replace().equilibria) for own in (model, lc.Deltoid())] for _ in "123"]
        for model in models
    ]
    ours, kites = np.min(pairs, axis=1).T
    return ours / np.median(kites)


def first_solve(path):
    """From the file to the list, with every bifurcation located on the way."""
    solid_of.cache_clear()
    TRACED.clear()
    kite = np.median([processor_time(lc.Deltoid().equilibria) for _ in range(50)])
    return processor_time(lambda: lc.Polyhedron(lc.Shape.read(path), 2, 7).equilibria()) / kite


def beside_polyhedral_gravity(shape):
    """Return our ns per point and face, how many times as fast that is, and the forces' gap."""
    solid = solid_of(shape)
    points = np.random.default_rng(0).normal(size=(POINTS, 3)) * solid.radius
    ours = min(processor_time(solid.gravity, points) for _ in range(REPEATS))
    each = 1e9 * ours / POINTS / len(shape.faces)
    try:
        import polyhedral_gravity as other
    except ImportError:
        return each, "not installed", ""
    body = other.Polyhedron(
        (shape.vertices, shape.faces),
        density=1,
        integrity_check=other.PolyhedronIntegrity.DISABLE,
        metric_unit=other.MetricUnit.UNITLESS,
    )
    gravity = other.GravityEvaluable(body)
    theirs = min(processor_time(gravity, points, parallel=False) for _ in range(REPEATS))
    forces = np.array([force for _, force, _ in gravity(points, parallel=False)])
    gap = abs(forces - solid.gravity(points).gradients).max() / abs(forces).max()
    return each, theirs / ours, float(gap)


def report_solves(paths):
    headings(
        *("Shape", "Faces", "ns per point and face", "× polyhedral-gravity's speed", "Forces' gap"),
        *("First solve, kites", "New period, kites", "The same, at worst"),
    )
    for path in paths:
        first = float(np.median([first_solve(path) for _ in range(REPEATS)]))
        shape = lc.Shape.read(path)
        later = in_kites([lc.Polyhedron(shape, 2, period) for period in PERIODS])
        gravity = beside_polyhedral_gravity(shape)
        row(path.name, len(shape.faces), *gravity, first, np.median(later), later.max())
    ellipsoids = in_kites(random_models(lc.Ellipsoid, len(PERIODS)))
    row("Ellipsoids", *[""] * 5, np.median(ellipsoids), ellipsoids.max())


def report_growth(folder):
    """Linux only."""
    headings("Faces", "File, MB", "Reading, s", "First solve, s", "New period, s", "Memory, MB")
    for faces in ((MAX_FACES - 2000) // 4**k for k in (3, 2, 1, 0)):
        (path := folder / "fine.obj").write_text(as_obj(*lobes_with(faces)))
        command = [sys.executable, "-c", _GROWTH, path]
        count, *figures = subprocess.check_output(command, cwd=ROOT, text=True).split()
        row(count, path.stat().st_size / 1e6, *map(float, figures))
        path.unlink()


def report_drags(paths):
    """Each drag of a period takes turns with one of the dumbbell's ω."""
    headings("Shape", "Pictures per second", "× the dumbbell's")
    for path in paths:
        with chromium() as browser, plain_command(**{SHAPES: str(path.parent)}) as (_, address):

            def rate(link, key, browser=browser, address=address):
                with browser.new_page(viewport={"width": 1440, "height": 900}) as page:
                    tab = Tab(page, address).open(link).drawn().settle("diagram")
                    return frame_rate(tab, f"[data-param={key}] input[type=range]")

            drags = (f"asteroid?shape={path.name}&density=2", "period"), ("dumbbell", "omega")
            ours, theirs = np.median([[rate(*drag) for drag in drags] for _ in range(REPEATS)], 0)
            row(path.name, float(ours), float(ours / theirs))


def report():
    with TemporaryDirectory() as name:
        (made_up := Path(name, "lobes.obj")).write_text(as_obj(*two_lobes(rings=63, sides=33)))
        paths = [made_up, *usable_files().values()]
        report_solves(paths)
        print()
        report_growth(made_up.parent)
        print()
        report_drags(paths)
