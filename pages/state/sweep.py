"""What a diagram sweeps and plots, and the job that computes it."""

from functools import partial

from libration_core import Diagram, Model
from libration_core.continuation.builder import DiagramBuilder

from ..engine.jobs import advance, result_of
from ..engine.options import Choice, WindowOption
from ..engine.parameter_axis import NoPlot, ParameterAxis, sweeping
from ..engine.view import View, model_without

SWEEP = Choice("sweep", "Swept parameter", {}, clears=("range", "yrange"))
PLOT = Choice("plot", "Plotted quantity", {}, clears=("yrange",))
RANGE = WindowOption("range", "Range of the sweep", 2)
HEIGHT = WindowOption("yrange", "Height of the diagram", 2)


def sweep_axis(view: View[Model]) -> ParameterAxis:
    if not view.controls:
        raise NoPlot("A diagram needs a parameter. Put a name, such as k, in the formula.")
    return ParameterAxis.of(view.controls[view[SWEEP] or next(iter(view.controls))], view[RANGE])


def computation(view: View[Model]) -> str:
    """Name the job. The present value of the swept parameter plays no part."""
    axis = sweep_axis(view)
    name, (low, high) = axis.control.name, axis.model_range
    return f"diagram/{model_without(view, name)}/{name}/{low!r}/{high!r}"


def advanced(view: View[Model], preview: bool, first: bool = False) -> tuple[DiagramBuilder, bool]:
    with sweeping():
        return advance(computation(view), partial(_start, view), preview=preview, first=first)


def finished_diagram(view: View[Model]) -> Diagram:
    """Return the diagram for a job that builds on it, or raise `Busy`."""
    with sweeping():
        return Diagram(result_of(computation(view), partial(_start, view)))


def _start(view: View[Model]) -> DiagramBuilder:
    axis = sweep_axis(view)
    return DiagramBuilder(view.model, axis.control.name, *axis.model_range)
