"""Eigenvalues in the complex plane."""

import numpy as np

from libration_core import Model
from libration_core.continuation.branches import eigenvalue_paths

from ..engine.drawing import traces
from ..engine.drawing.grids import Window
from ..engine.drawing.labels import Label, labels
from ..engine.drawing.layouts import Layout, layout, linear_axes
from ..engine.drawing.traces import MUTED, Trace, round_up
from ..engine.messages import Figure, Meaning, Pointer, Size
from ..engine.options import WindowOption
from ..engine.page import Sight
from ..engine.plots import Plot
from ..engine.text import pretty, to_a_pixel
from ..engine.view import View
from .diagram.branches import Branches, ShowsPaths
from .selection import labelled, selected

WINDOW = WindowOption("spectrum", "Eigenvalue window")


class Spectrum(Plot[Model], ShowsPaths[Model]):
    name, description = "spectrum", "Eigenvalues in the complex plane"
    title = tab = "Eigenvalues"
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
        _, right, _, top = window = view[WINDOW] or (-width, width, -height, height)
        marks.append(labels([Label("growing", (right, top))] * (right > 0)))
        return Figure({"marks": marks}, _plane(window, sight.panels[self]))

    def read_out(self, view: View[Model], pointer: Pointer) -> list[str]:
        real, imaginary = (
            to_a_pixel(*pair) for pair in zip(pointer.place, pointer.reach, strict=True)
        )
        if item := labelled(view, pointer.label):
            values = item.eigenvalues
            value = values[abs(values - complex(*pointer.place)).argmin()]
            real, imaginary = pretty(value.real, 6), pretty(value.imag, 6)
        return [f"λ = {real} + {imaginary}i".replace("+ −", "− ")]

    def paths(self, view: View[Model], branches: Branches) -> list[Trace]:
        """How the selected point's eigenvalues move, so that a collision is seen coming."""
        if (branch := branches.chosen) is None:
            return []
        paths = traces.joined(np.stack([p.real, p.imag], axis=1) for p in eigenvalue_paths(branch))
        colour = traces.family_colour(view.model, branch.family)
        key = [Meaning("faint", "path of λ", colour)]
        return [traces.line(paths, colour, 1.5, opacity=0.6, name="eigenvalue paths", key=key)]


def _plane(window: Window, size: Size | None) -> Layout:
    zero = {"zeroline": True, "zerolinecolor": MUTED}
    across, up = linear_axes("Re λ", "Im λ", window, size)
    half = {"type": "rect", "x0": 0, "x1": max(window[1], 0), "yref": "paper", "y0": 0, "y1": 1}
    growing = half | {"fillcolor": "var(--growing)", "line": {"width": 0}, "layer": "below"}
    return layout(across | zero, up | zero) | {"shapes": [growing]}
