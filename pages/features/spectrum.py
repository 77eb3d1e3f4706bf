"""The panel of the eigenvalues."""

from libration_core import Model
from libration_core.figures import spectrum
from libration_core.figures.drawing.grids import Window
from libration_core.figures.drawing.labels import labels
from libration_core.figures.drawing.traces import MUTED, Trace
from libration_core.figures.parameters.branches import Branches
from libration_core.text import pretty, to_a_pixel

from ..engine.graph_layouts import Layout, Title, layout, linear_axes
from ..engine.messages import Figure, Pointer, Size
from ..engine.options import WindowOption
from ..engine.page import Viewport
from ..engine.plots import Plot
from ..engine.view import View
from ..interfaces.branches import ShowsPaths
from ..interfaces.exports import FigureCode, Scripted, plot_call
from ..state.at_bifurcation import eigenvalues_of, marginal
from ..state.level import LEVEL
from ..state.selection import labelled, selected

WINDOW = WindowOption("spectrum", "Eigenvalue window")


class Spectrum(Plot[Model], ShowsPaths[Model], Scripted[Model]):
    name, description = "spectrum", "Eigenvalues in the complex plane"
    title = tab = "Eigenvalues"
    zooms, shows_equilibria = (WINDOW,), True
    independent_of, has_layers = (LEVEL,), False

    def figure(self, view: View[Model], viewport: Viewport) -> Figure:
        """Draw all eigenvalues, on axes fitted to the selected equilibrium if there is one."""
        chosen = [item] if (item := selected(view)) else []
        others = [item for item in view.equilibria if item not in chosen]
        families, undecided = view.model.families, marginal(view)
        window = view[WINDOW] or spectrum.fitted(chosen or others, undecided)
        # Those of the others are only a background to the selected ones.
        marks = [
            spectrum.dots(families, others, 7, None if chosen else window, undecided),
            spectrum.dots(families, chosen, 12, window, undecided),
        ]
        marks[0]["opacity"] = 0.25 if chosen else 1
        marks.append(labels(spectrum.growing(window)))
        return Figure({"marks": marks}, _plane(window, viewport.panels[self]))

    def figure_code(self, view: View[Model]) -> list[FigureCode]:
        only = item.label if (item := selected(view)) else None
        return [FigureCode(self.name, [plot_call("equilibria", only=only, window=view[WINDOW])])]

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
        return [spectrum.paths(view.model.families, branches.chosen)] if branches.chosen else []


def _plane(window: Window, size: Size | None) -> Layout:
    zero = {"zeroline": True, "zerolinecolor": MUTED}
    across, up = linear_axes(*map(Title, spectrum.TITLES), window, size)
    half = {"type": "rect", "x0": 0, "x1": max(window[1], 0), "yref": "paper", "y0": 0, "y1": 1}
    growing = half | {"fillcolor": spectrum.GROWING, "line": {"width": 0}, "layer": "below"}
    return layout(across | zero, up | zero) | {"shapes": [growing]}
