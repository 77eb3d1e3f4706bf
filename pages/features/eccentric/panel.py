"""The panel of a point's stability over the diagram's parameter and the eccentricity."""

import math
from collections.abc import Sequence

from htpy import Node, div, span

from libration_core import ParameterError
from libration_core.continuation.matching import follow
from libration_core.figures.drawing.grids import Window
from libration_core.figures.drawing.traces import present_values
from libration_core.figures.parameters.eccentric import regions
from libration_core.models.base import ParticleModel
from libration_core.nonlinear.eccentric import floquet_at
from libration_core.text import pretty, roundest

from ...engine import widgets
from ...engine.errors import InputError
from ...engine.graph_layouts import layout, no_axes
from ...engine.jobs import Busy
from ...engine.messages import Click, Edit, Figure, Hit, Pointer, Reply, Type
from ...engine.options import AnyOption
from ...engine.page import AnyPage, Channel, Viewport
from ...engine.parameter_axis import NoPlot, tidy_span
from ...engine.plots import Plot
from ...engine.view import View
from ...interfaces.exports import Exports, FigureCode, Rows, Scripted, plot_call, rows_of
from ...state.arrangement import is_named
from ...state.eccentricity import ECCENTRICITY
from ...state.level import LEVEL
from ...state.selection import POINT
from ...state.sweep import RANGE, SWEEP, computation, sweep_axis
from ...state.units import system_of
from . import systems
from .chart import SPAN, advanced, charted, vertical_axis

_View = View[ParticleModel]
_SLIP = 0.004  # of the chart's width, by which a hand may stray
_NO_GRID = {"showgrid": False}


class Eccentric(
    Plot[ParticleModel], Channel[ParticleModel], Exports[ParticleModel], Scripted[ParticleModel]
):
    name = script = "eccentric"
    description = "Stability over a parameter and the eccentricity"
    title, tab, table = "Eccentric orbits", "Ellipses", "Eccentric"
    zooms, click, independent_of = (RANGE, SPAN), "go there", (LEVEL,)

    def options(self, page: AnyPage) -> list[AnyOption]:
        return [ECCENTRICITY, SPAN]

    def menus(self, page: AnyPage) -> Node:
        box = span(data_param=ECCENTRICITY.key)[widgets.box(ECCENTRICITY.key, "Eccentricity")]
        return [widgets.jump_menu("Parameter across", {}, "set", id="eccentric-sweep"), " e ", box]

    def body(self, page: AnyPage) -> Node:
        notes = [widgets.footnote(self.name), div("#eccentric-status.note")]
        return [div(".plot.momentary")[self.graph()], div(".notes")[notes]]

    def edit(self, page: AnyPage, view: _View, edit: Edit) -> _View | None:
        if not (isinstance(edit, Click) and edit.key == self.name):
            return super().edit(page, view, edit)
        view = view.set(POINT, charted(view).label)  # which it would lose at a bifurcation
        if not (edit.reach and (system := systems.under(view, edit.place, edit.reach))):
            return _moved_to(view, edit.place)
        control = sweep_axis(view).control
        view = view.with_given(control, control.given(systems.on_the_chart(view)[system]))
        return view.set(ECCENTRICITY, system.eccentricity)

    def zoomed(self, view: _View, ends: Window) -> list[Window]:
        low, high = max(ends[2], ECCENTRICITY.low), min(ends[3], ECCENTRICITY.high)
        if not low < high:
            raise InputError(f"That view is outside the range of e, 0 to {ECCENTRICITY.high}.")
        low, high = tidy_span(low, high)
        return [sweep_axis(view).span(*ends[:2]), (max(low, 0), min(high, ECCENTRICITY.high))]

    def reconcile(self, view: _View) -> _View:
        if all(ECCENTRICITY.low <= end <= ECCENTRICITY.high for end in view[SPAN]):
            return view
        misfit = f"The range of the eccentricity (erange) must lie within 0 to {ECCENTRICITY.high}."
        return view.reset(SPAN.key).noting(misfit)

    def draw(self, view: _View, viewport: Viewport, reply: Reply) -> None:
        super().draw(view, viewport, reply)
        reply.menus["eccentric-sweep"] = [
            (control.symbol, f"{SWEEP.key}={key}") for key, control in view.controls.items()
        ]

    def figure(self, view: _View, viewport: Viewport) -> Figure:
        if _obstacle(view):
            return Figure({"marks": []}, hits=[])
        across, e = sweep_axis(view), view[ECCENTRICITY]
        value, stay = view.shown(across.control), Type(ECCENTRICITY.key, ECCENTRICITY.write(e))
        marks = [*systems.marks(view), present_values((float(across.place(value)), e))]
        centre = Hit(float(across.scale.coordinate(value)), e, stay, selected=True)  # of a zoom
        return Figure({"marks": marks}, hits=[centre])

    def footnote(self, view: _View) -> list[str]:
        if obstacle := _obstacle(view):
            return [obstacle]
        lines = [f"At e = {pretty(view[ECCENTRICITY], 6)}, {_verdict(view)}."]
        if not (up := vertical_axis(view)).low <= view[ECCENTRICITY] <= up.high:
            lines.append("That e is beyond the chart.")
        if (system := system_of(view)) and system.eccentricity != view[ECCENTRICITY]:
            lines.append(f"{system.name} really has e = {pretty(system.eccentricity)}.")
        return [" ".join(lines)]

    def read_out(self, view: _View, pointer: Pointer) -> list[str]:
        if _obstacle(view):
            return []
        there = _moved_to(view, pointer.place)
        axes = zip(
            (sweep_axis(view), vertical_axis(view)), pointer.place, pointer.reach, strict=True
        )
        lines = [", ".join(axis.stated(at, reach) for axis, at, reach in axes)]
        if system := systems.under(view, pointer.place, pointer.reach):
            return [f"{system.name}: e = {pretty(system.eccentricity)}"]
        if not (label := follow(charted(view).label, view.model, there.model)):
            return [*lines, "The point does not exist here."]
        there = there.set(POINT, label)
        return [*lines, _obstacle(there) or f"{_verdict(there)}."]

    def subject(self, view: _View, viewport: Viewport) -> str | None:
        """Dragging the marker keeps it."""
        if self not in viewport.panels:
            return None
        point = _obstacle(view) or (charted(view).label, len(view.equilibria))
        return repr((computation(view), point, vertical_axis(view)))

    def answer(self, view: _View, viewport: Viewport, text: str) -> Reply:
        if viewport.preview:  # during a drag, the frames need the time
            raise Busy
        try:
            chart, is_finished = advanced(view)
        except NoPlot as error:
            texts = {"eccentric-status": [str(error)] * (not _obstacle(view))}
            return Reply(graphs={self.name: Figure({"field": []}, no_axes())}, texts=texts)
        across, up = sweep_axis(view), vertical_axis(view)
        field = regions(chart, lambda values: across.place(across.shown(values))) if chart else []
        limits = {"limits": [ECCENTRICITY.low, ECCENTRICITY.high]}
        axes = layout(across.layout(7) | _NO_GRID, up.layout(7) | _NO_GRID | limits)
        status = list(chart.problems) if chart and is_finished else ["Computing…"]
        if chart and is_finished and not chart.stable.any():
            status.append("It is stable nowhere on this chart.")
        return Reply(
            graphs={self.name: Figure({"field": field}, axes)},
            texts={"eccentric-status": [" ".join(status)] if status else []},
            more=not is_finished,
        )

    def is_wanted(self, view: _View) -> bool:
        return is_named(view, self.name)

    def varied(self, view: _View) -> Sequence[str]:
        return [sweep_axis(view).control.name]

    def rows(self, view: _View) -> Rows | None:
        try:
            chart, is_finished = advanced(view)
        except Busy:
            return None
        return rows_of(chart.table()) if chart and is_finished else None

    def code(self, view: _View) -> list[str] | None:
        if self.rows(view) is None:  # only the job can tell whether there is a chart
            return None
        label, across, up = charted(view).label, sweep_axis(view), vertical_axis(view)
        sweep = '"{}", {!r}, {!r}'.format(across.control.argument, *across.argument_range)
        sweep += f", eccentricities={up.low, up.high}"
        return [
            f'print(lc.floquet(model, "{label}", {view[ECCENTRICITY]!r}))',
            f'chart = lc.floquet_chart(model, "{label}", {sweep})',
        ]

    def figure_code(self, view: _View) -> list[FigureCode]:
        return [FigureCode(self.name, [plot_call("chart")])]


def _obstacle(view: _View) -> str:
    try:
        charted(view)
    except NoPlot as error:
        return str(error)
    return ""


def _verdict(view: _View) -> str:
    point = charted(view)
    try:
        growth = floquet_at(view.model, point, view[ECCENTRICITY]).growth
    except ParameterError as error:
        return str(error)
    if not growth:
        return f"{point.label} is linearly stable"
    orbits = pretty(1 / (math.tau * growth), 3)
    return f"{point.label} is unstable: its growth time is {orbits} orbits"


def _moved_to(view: _View, place: Sequence[float]) -> _View:
    across, up = sweep_axis(view), vertical_axis(view)
    height, slack = min(max(place[1], up.low), up.high), (up.high - up.low) / 1000
    eccentricity = roundest(height, max(height - slack, up.low), min(height + slack, up.high))
    view, given = view.set(ECCENTRICITY, eccentricity), across.clicked(place[0])
    # A drag straight up keeps the parameter, and one over a named system takes that system's.
    slips = [(view.shown(across.control), view.given[across.control.name], _SLIP)]
    slips += [
        (at, across.control.given(at), 3 * _SLIP) for at in systems.on_the_chart(view).values()
    ]
    here = across.fraction(across.control.shown(given))
    near = (own for value, own, slip in slips if abs(across.fraction(value) - here) < slip)
    return view.with_given(across.control, next(near, given))
