"""Eigenvalues in the complex plane."""

from collections.abc import Sequence

import numpy as np

from libration_core import Equilibrium, Model
from libration_core.continuation.branches import eigenvalue_paths
from libration_core.continuation.nearby import SPLIT_BY_ROUNDING

from ..engine.drawing import traces
from ..engine.drawing.arrows import nearest_in_view
from ..engine.drawing.grids import Window
from ..engine.drawing.labels import Label, labels
from ..engine.drawing.layouts import Layout, layout, linear_axes
from ..engine.drawing.traces import MUTED, Trace, round_up
from ..engine.messages import Figure, LegendEntry, Pointer, Size
from ..engine.options import WindowOption
from ..engine.page import Viewport
from ..engine.plots import Plot
from ..engine.text import pretty, to_a_pixel
from ..engine.view import View
from ..interfaces.branches import Branches, ShowsPaths
from ..state.at_bifurcation import eigenvalues_of, symbols_of
from ..state.level import LEVEL
from ..state.selection import labelled, selected

WINDOW = WindowOption("spectrum", "Eigenvalue window")
_LEAST_SHARE = 0.01  # of the largest eigenvalue, for the extent of either axis


class Spectrum(Plot[Model], ShowsPaths[Model]):
    name, description = "spectrum", "Eigenvalues in the complex plane"
    title = tab = "Eigenvalues"
    zooms, shows_equilibria = (WINDOW,), True
    independent_of, has_layers = (LEVEL,), False

    def figure(self, view: View[Model], viewport: Viewport) -> Figure:
        """Draw all eigenvalues, on axes fitted to the selected equilibrium if there is one."""
        chosen = [item] if (item := selected(view)) else []
        others = [item for item in view.equilibria if item not in chosen]
        _, right, _, top = window = view[WINDOW] or _fitted(view, chosen or others)
        # Those of the others are only a background to the selected ones.
        marks = [
            _dots(view, others, 7, None if chosen else window),
            _dots(view, chosen, 12, window),
        ]
        marks[0]["opacity"] = 0.25 if chosen else 1
        marks.append(labels([Label("growing", (right, top))] * (right > 0)))
        return Figure({"marks": marks}, _plane(window, viewport.panels[self]))

    def read_out(self, view: View[Model], pointer: Pointer) -> list[str]:
        real, imaginary = (
            to_a_pixel(*pair) for pair in zip(pointer.place, pointer.reach, strict=True)
        )
        if item := labelled(view, pointer.label):
            values = eigenvalues_of(view, item)
            value = values[abs(values - complex(*pointer.place)).argmin()]
            real, imaginary = pretty(value.real, 6), pretty(value.imag, 6)
        return [f"λ = {real} + {imaginary}i".replace("+ −", "− ")]

    def paths(self, view: View[Model], branches: Branches) -> list[Trace]:
        """Return how the selected point's eigenvalues move, so that a collision is seen coming."""
        if (branch := branches.chosen) is None:
            return []
        paths = traces.joined(np.stack([p.real, p.imag], axis=1) for p in eigenvalue_paths(branch))
        colour = traces.family_colour(view.model, branch.family)
        key = [LegendEntry("faint", "path of λ", colour)]
        return [traces.line(paths, colour, 1.5, opacity=0.6, name="eigenvalue paths", key=key)]


def _fitted(view: View[Model], items: Sequence[Equilibrium]) -> Window:
    """Hold every eigenvalue. Neither axis magnifies so much that those which meet stand apart."""
    values = np.concatenate(
        [eigenvalues_of(view, item) for item in items] or [np.zeros(1, complex)]
    )
    largest = abs(values).max()
    width, height = (
        max(extent, _LEAST_SHARE * largest) if extent > SPLIT_BY_ROUNDING * largest else usual
        for extent, usual in ((abs(values.real).max(), 0.4), (abs(values.imag).max(), 1))
    )
    width, height = round_up(1.15 * width), round_up(1.15 * height)
    return -width, width, -height, height


def _dots(
    view: View[Model], items: Sequence[Equilibrium], size: int, window: Window | None
) -> Trace:
    """Mark the eigenvalues. One beyond the `window` becomes an arrow at its edge."""
    placed, symbols = [], []
    for item, shape in zip(items, symbols_of(view, items), strict=True):
        for value in eigenvalues_of(view, item).tolist():
            at = [value.real, value.imag]
            place, arrow = nearest_in_view(at, window) if window else (at, "")
            placed.append((item, place))
            symbols.append(arrow or shape)
    return traces.dots(view.model, placed, size, symbols)


def _plane(window: Window, size: Size | None) -> Layout:
    zero = {"zeroline": True, "zerolinecolor": MUTED}
    across, up = linear_axes("Re λ", "Im λ", window, size)
    half = {"type": "rect", "x0": 0, "x1": max(window[1], 0), "yref": "paper", "y0": 0, "y1": 1}
    growing = half | {"fillcolor": "var(--growing)", "line": {"width": 0}, "layer": "below"}
    return layout(across | zero, up | zero) | {"shapes": [growing]}
