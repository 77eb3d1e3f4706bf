"""Which point the chart is about, its axis of eccentricities, and the job that fills it."""

from libration_core import Point
from libration_core.continuation.branches import branch_through
from libration_core.figures.drawing.axes import Axis
from libration_core.figures.parameters.eccentric import TITLE
from libration_core.models.base import ParticleModel
from libration_core.nonlinear.along_branch import Solves
from libration_core.nonlinear.chart import USUAL_ECCENTRICITIES, ChartBuilder, FloquetChart
from libration_core.nonlinear.eccentric import why_only_circular
from libration_core.scales import LINEAR

from ...engine.jobs import advance
from ...engine.options import WindowOption
from ...engine.parameter_axis import NoPlot
from ...engine.view import View
from ...state.eccentricity import ECCENTRICITY
from ...state.selection import selected
from ...state.sweep import computation, finished_diagram, sweep_axis

SPAN = WindowOption("erange", "Range of the eccentricity", 2, panel="eccentric")
_View = View[ParticleModel]


def vertical_axis(view: _View) -> Axis:
    low, high = USUAL_ECCENTRICITIES
    usual = low, high if view[ECCENTRICITY] <= high else ECCENTRICITY.high
    return Axis(TITLE, LINEAR, *(view[SPAN] or usual))


def charted(view: _View) -> Point:
    """Return the selected point, or else the likeliest to be stable, or raise `NoPlot`."""

    def doubts(point: Point) -> tuple[bool, int, float]:
        return bool(why_only_circular(view.model, point)), -point.index, round(point.growth, 9)

    if not (point := selected(view) or min(view.equilibria, key=doubts, default=None)):
        raise NoPlot("There is no equilibrium to test.")
    if obstacle := why_only_circular(view.model, point):
        raise NoPlot(f"There is no chart, since {obstacle}.")
    return point


def advanced(view: _View) -> tuple[FloquetChart | None, bool]:
    """Return the chart one turn further if there is one yet, and whether it is finished."""
    point, across, up = charted(view), sweep_axis(view), vertical_axis(view)
    diagram, name = finished_diagram(view), across.control.name
    if not (branch := branch_through(point, view.model, name, diagram.branches)):
        raise NoPlot(f"{point.label} does not exist in this range of {across.control.symbol}.")

    def start() -> ChartBuilder:
        return ChartBuilder(Solves(view.model, name), branch, across.model_range, (up.low, up.high))

    subject = f"eccentric/{computation(view)}/{diagram.branches.index(branch)}/{up.low}/{up.high}"
    builder, _ = advance(subject, start, preview=False)
    return builder.result(diagram.problems) if builder.sharp else None, builder.finished
