import argparse
import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from tests.benchmarks import (
    asteroids,
    classroom,
    continuation,
    dragging,
    formulas,
    heavy_jobs,
    integrators,
    last_release,
    nonlinear,
    periodic,
    proof,
    sections,
    solvers,
    static_site,
)

PARTS = {
    "solvers": solvers.report,
    "proof": proof.report,
    "formulas": formulas.report,
    "asteroids": asteroids.report,
    "continuation": continuation.report,
    "nonlinear": nonlinear.report,
    "periodic": periodic.report,
    "integrators": integrators.report,
    "sections": sections.report,
    "release": last_release.report,
    "dragging": dragging.report,
    "class": classroom.report,
    "jobs": heavy_jobs.report,
    "site": static_site.report,
}

parser = argparse.ArgumentParser("python -m tests.benchmarks")
parser.add_argument("--only", choices=PARTS, help="run one part instead of all")
only = parser.parse_args().only
for name, report in PARTS.items():
    if only in (None, name):
        print(f"\n## {name}\n", flush=True)
        report()
