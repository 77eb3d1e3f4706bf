"""Eigenvalues in the complex plane."""

from typing import Any

import numpy as np

from libration_core import Model
from libration_core.continuation.diagram import eigenvalue_paths

from ..engine.drawing import traces
from ..engine.drawing.grids import Window
from ..engine.drawing.traces import MUTED, Trace, plain_axis, round_up
from ..engine.messages import Figure
from ..engine.options import WindowOption
from ..engine.page import Sight
from ..engine.plots import Plot
from ..engine.view import View
from .diagram.branches import Branches, ShowsPaths
from .selection import selected

WINDOW = WindowOption("spectrum", "Eigenvalue window")


class Spectrum(Plot[Model], ShowsPaths[Model]):
    name, title, description = "spectrum", "Eigenvalues", "Eigenvalues in the complex plane"
    row, zooms = "lower", (WINDOW,)

    def figure(self, view: View[Model], sight: Sight) -> Figure:
        """Every equilibrium's eigenvalues, fitted to those of the selected one if there is one."""
        chosen = [item] if (item := selected(view)) else []
        others = [item for item in view.equilibria if item not in chosen]
        marks = []
        for items, size, opacity in ((others, 7, 0.25 if chosen else 1), (chosen, 12, 1)):
            placed = [(i, (v.real, v.imag)) for i in items for v in i.eigenvalues.tolist()]
            marks.append(traces.dots(view.model, placed, size, opacity=opacity))
        values = np.concatenate(
            [item.eigenvalues for item in chosen or others] or [np.zeros(1, complex)]
        )
        width = round_up(1.15 * (abs(values.real).max() or 0.4))
        height = round_up(1.15 * (abs(values.imag).max() or 1))
        return Figure({"marks": marks}, _plane(view[WINDOW] or (-width, width, -height, height)))

    def paths(self, view: View[Model], branches: Branches) -> list[Trace]:
        """How the selected point's eigenvalues move, so that a collision is seen coming."""
        if (branch := branches.chosen) is None:
            return []
        paths = traces.joined(np.stack([p.real, p.imag], axis=1) for p in eigenvalue_paths(branch))
        colour = traces.family_colour(view.model, branch.family)
        return [traces.line(paths, colour, 1.5, opacity=0.6, name="eigenvalue paths")]


def _plane(window: Window) -> dict[str, Any]:
    axes = {"zeroline": True, "zerolinecolor": MUTED, "showgrid": False, "nticks": 5}
    across, up = plain_axis("Re λ", *window[:2], tickangle=0), plain_axis("Im λ", *window[2:])
    plane, right = traces.layout(across | axes, up | axes), window[1]
    growing = {"type": "rect", "x0": 0, "x1": max(right, 0), "yref": "paper", "y0": 0, "y1": 1}
    plane["shapes"] = [
        growing | {"fillcolor": "var(--growing)", "line": {"width": 0}, "layer": "below"}
    ]
    corner = {"xref": "paper", "yref": "paper", "x": 1, "y": 1, "showarrow": False}
    plane["annotations"] = [corner | {"text": "growing", "visible": right > 0}]
    return plane
