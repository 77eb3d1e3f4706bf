"""Typed formulas: their solves, maps, proofs and diagrams against the kite's, and their drags."""

import numpy as np

import libration_core as lc
from pages.engine.links import read_link
from pages.models import PAGES
from pages.state.sweep import SWEEP
from tests.benchmarks.continuation import diagram_seconds
from tests.benchmarks.dragging import REPEATS, chromium, frame_rate
from tests.benchmarks.proof import timed
from tests.benchmarks.released import plain_command
from tests.benchmarks.tables import headings, row
from tests.browser.support import Tab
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


def report_drags():
    """Each drag is of the swept parameter, and takes turns with the same drag among own masses."""
    headings("Formula", "Pictures per second", "× own masses")
    with chromium() as browser, plain_command() as (_, address):

        def rate(link, key):
            with browser.new_page(viewport={"width": 1440, "height": 900}) as page:
                tab = Tab(page, address).open(link).drawn().settle("diagram")
                return frame_rate(tab, f"[data-param={key}] input[type=range]")

        page = PAGES["formula"]
        for name, link in {"The default": "", **page.presets}.items():
            drags = (f"formula?{link}", read_link(page, link)[SWEEP]), ("masses", "omega")
            ours, theirs = np.median([[rate(*drag) for drag in drags] for _ in range(REPEATS)], 0)
            row(name, float(ours), float(ours / theirs))


def report():
    report_states()
    print()
    report_diagrams()
    print()
    report_drags()
