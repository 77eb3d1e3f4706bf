"""The resonances along the diagram's sweep: their job, and their words."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from libration_core import Resonance
from libration_core.figures.drawing.axes import Axis
from libration_core.figures.parameters.diagram import Heights
from libration_core.figures.parameters.resonances import name_of
from libration_core.models.base import ParticleModel
from libration_core.nonlinear.resonances import Resonances, ResonanceSearch, is_on
from libration_core.text import enumerated

from ...engine.jobs import advance, so_far
from ...engine.messages import Pointer
from ...engine.plots import nearest_mark
from ...engine.view import View
from ...state.resonances import shows_resonances
from ...state.sweep import computation, finished_diagram, sweep_axis

_OUTCOMES = {
    "unstable": "It slowly drives probes away from {}.",
    "stable": "It is too weak to drive a probe in the plane away from {}.",
    "undecided": "It is not shown to drive probes away from {}.",
}
_DEGENERATE = "Arnold's determinant is 0 for {}, so order 4 cannot decide in the plane."


def searched(view: View[ParticleModel]) -> Resonances | None:
    """Search for one more turn, and return the result once there is one."""

    def start() -> ResonanceSearch:
        return ResonanceSearch(view.model, finished_diagram(view))

    search, _ = advance(_subject(view), start, preview=False)
    return search.result() if search.finished else None


def known(view: View[Any]) -> Resonances | None:
    search: ResonanceSearch | None = so_far(_subject(view)) if shows_resonances(view) else None
    return search.result() if search and search.finished else None


def _subject(view: View[Any]) -> str:
    return f"resonances/{computation(view)}"


def spots(
    found: Sequence[Resonance], heights: Heights, across: Axis
) -> list[tuple[Resonance, float, float]]:
    """Return each resonance with its numbers on the two axes, for each branch that has it."""
    return [
        (item, across.shown(item.value), float(np.interp(item.value, branch.values, own)))
        for item in found
        for branch, own in heights.items()
        if is_on(item, branch)
    ]


def under(
    pointer: Pointer, found: Sequence[Resonance], heights: Heights, across: Axis, up: Axis
) -> Resonance | None:
    marks = [
        (item, (across.scale.coordinate(x), up.scale.coordinate(y)))
        for item, x, y in spots(found, heights, across)
    ]
    return nearest_mark(marks, pointer.place, pointer.reach)


def read_out(view: View[Any], item: Resonance) -> list[str]:
    outcome = _OUTCOMES[item.verdict] if item.vector else _DEGENERATE
    return [title(view, item, 9), outcome.format(enumerated(item.labels))]


def title(view: View[Any], item: Resonance, digits: int) -> str:
    control = sweep_axis(view).control
    return f"{control.stated(control.show(item.value), digits)}: {name_of(item)}"
