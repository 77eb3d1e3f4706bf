"""What a diagram sweeps and plots, and the job that computes it."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from libration_core import Model
from libration_core.arrays import Floats
from libration_core.continuation.builder import DiagramBuilder
from libration_core.continuation.nearby import SPLIT_BY_ROUNDING
from libration_core.scales import LINEAR, Scale

from ..engine.drawing.axes import ParameterAxis
from ..engine.jobs import advance
from ..engine.options import Choice, WindowOption
from ..engine.view import View

SWEEP = Choice("sweep", "Swept parameter", {}, clears=("range", "yrange"))
PLOT = Choice("plot", "Plotted quantity", {}, clears=("yrange",))
RANGE = WindowOption("range", "Range of the sweep", 2)
HEIGHT = WindowOption("yrange", "Height of the diagram", 2)

Columns = Mapping[str, Floats]
"""The quantities of some equilibria and the parameters of their models, a row for each."""


class Quantity(NamedTuple):
    """Something to plot: a key of the columns, or a function of the view, labels and columns."""

    source: str | Callable[[View[Any], Sequence[str], Columns], Floats]
    title: str
    scale: Scale = LINEAR
    noise: float = 1e-9
    """A smaller spread of its values is rounding, and no axis is fitted to it."""


GROWTH = Quantity("growth", "growth rate", Scale("soft", 0.5), SPLIT_BY_ROUNDING)


def sweep_axis(view: View[Model]) -> ParameterAxis:
    return ParameterAxis.of(view.controls[view[SWEEP] or next(iter(view.controls))], view[RANGE])


def computation(view: View[Model]) -> str:
    """Name the job. The present value of the swept parameter plays no part."""
    axis = sweep_axis(view)
    name, (low, high) = axis.control.name, axis.model_range
    return f"diagram/{view.model.replace(**{name: low})}/{name}/{high!r}"


def advanced(view: View[Model], preview: bool, first: bool = False) -> tuple[DiagramBuilder, bool]:
    def start() -> DiagramBuilder:
        axis = sweep_axis(view)
        return DiagramBuilder(view.model, axis.control.name, *axis.model_range)

    return advance(computation(view), start, preview=preview, first=first)
