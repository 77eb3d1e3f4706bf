"""The diagram's panel. Its branches are refined apart from the frames."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from htpy import Node
from msgspec import Struct
from numpy.typing import ArrayLike

import libration_core as lc
from libration_core.arrays import Floats, floats
from libration_core.continuation.branches import branch_through
from libration_core.continuation.neighbours import meetings, neighbours, spans_of_labels
from libration_core.figures.drawing import traces
from libration_core.figures.drawing.axes import Axis
from libration_core.figures.drawing.grids import Window
from libration_core.figures.drawing.traces import LegendEntry
from libration_core.figures.parameters import diagram as drawing
from libration_core.figures.parameters.annotations import annotations
from libration_core.figures.parameters.branches import BY_VERDICT, Branches, LineStyles
from libration_core.figures.parameters.quantities import Quantity, quantities_of
from libration_core.models.satellite.branching import Columns
from libration_core.text import digits_apart, equation, pretty, verdict

from ...engine import widgets
from ...engine.graph_layouts import layout, no_axes
from ...engine.messages import Click, Edit, Figure, Pointer, Reply
from ...engine.options import AnyOption, Choice
from ...engine.page import AnyPage, Channel, M, Parts, Viewport
from ...engine.parameter_axis import NoPlot
from ...engine.plots import Plot
from ...engine.view import View
from ...interfaces.branches import ShowsPaths
from ...interfaces.exports import Exports, FigureCode, Rows, Scripted, plot_call, rows_of
from ...state.at_bifurcation import symbols_of
from ...state.layers import is_drawn
from ...state.level import LEVEL
from ...state.resonances import unwanted_layers
from ...state.selection import POINT, selected
from ...state.sweep import (
    HEIGHT,
    PLOT,
    RANGE,
    SWEEP,
    advanced,
    computation,
    sweep_axis,
)
from ...state.units import title_of
from . import bifurcations, resonances

BRANCHES = Choice("branches", "Branches shown", {"all": "", "selected": ""}, default="all")
_FULL_HEIGHT = (-1e3, 1e3)


class Cursor(Struct):
    value: float


@dataclass(eq=False)
class Diagram(Plot[M], Channel[M], Exports[M], Scripted[M]):
    sweep: str = ""
    """The parameter to sweep by default, if not the first."""
    singular: bifurcations.Singular = lambda *_: "the branch ends at a body or at infinity"
    lines: LineStyles = BY_VERDICT

    name = script = "diagram"
    title = tab = "Diagram"
    description = "Branches of equilibria"
    zooms, click, table = (RANGE, HEIGHT), "go there", "Branches"
    independent_of = (LEVEL,)

    def options(self, page: AnyPage) -> Sequence[AnyOption]:
        symbols = {key: control.symbol for key, control in page.controls.items()}
        titles = {key: quantity.title for key, quantity in quantities_of(page.model).items()}
        sweep = SWEEP.among(symbols, self.sweep or next(iter(symbols), ""))
        return [sweep, PLOT.among(titles, next(iter(titles))), *self.zooms, BRANCHES]

    def menus(self, page: AnyPage) -> Node:
        plot, sweep = (widgets.menu(page.options[option.key]) for option in (PLOT, SWEEP))
        return [plot, " against ", sweep]

    def parts(self, page: AnyPage) -> Parts:
        only = widgets.checkbox("Only the selected point's branches", BRANCHES.key, "selected")
        return {**super().parts(page), **bifurcations.parts(), "layers": only}

    def edit(self, page: AnyPage, view: View[M], edit: Edit) -> View[M] | None:
        if isinstance(edit, Click) and edit.key == self.name:
            axis = sweep_axis(view)
            return view.with_given(axis.control, axis.clicked(edit.place[0]))
        return super().edit(page, view, edit)

    def zoomed(self, view: View[M], ends: Window) -> list[Window]:
        return [sweep_axis(view).span(*ends[:2]), self.vertical_axis(view).span(*ends[2:])]

    def reconcile(self, view: View[M]) -> View[M]:
        if not view.controls or (axis := sweep_axis(view)).fits:
            return view
        misfit = f"The range of the sweep (range) must lie within {axis.limits}."
        return view.reset(RANGE.key).noting(misfit)

    def frame(self, view: View[M], viewport: Viewport, reply: Reply) -> None:
        if view.controls:
            reply.own["cursor"] = Cursor(view.shown(sweep_axis(view).control))

    def figure(self, view: View[M], viewport: Viewport) -> Figure:
        """Return the present value and the equilibria there."""
        if not view.controls:
            return Figure({"marks": []})
        across, items = sweep_axis(view), view.equilibria
        x, rows = float(across.place(view.shown(across.control))), [i.quantities for i in items]
        columns = {name: floats([row[name] for row in rows]) for name in rows[0]} if rows else {}
        heights = self.vertical_axis(view).place(
            self.heights(view, [i.label for i in items], columns)
        )
        places = {i: (x, y) for i, y in zip(items, heights, strict=True) if not np.isnan(y)}
        key = [LegendEntry("cursor", f"present {across.control.symbol}", traces.ACCENT)]
        cursor = traces.line(
            floats([(x, y) for y in _FULL_HEIGHT]), traces.ACCENT, 1.5, transient=True, key=key
        )
        halo = traces.halo([place for item, place in places.items() if item is selected(view)])
        dots = traces.dots(view.model.families, places.items(), 8, symbols_of(view, places))
        return Figure(unwanted_layers(view) | {"marks": [cursor, halo, dots]})

    def read_out(self, view: View[M], pointer: Pointer) -> list[str]:
        """Name the bifurcation under the pointer, or else the branches that pass there."""
        if not view.controls:
            return []
        across, up, (x, y) = sweep_axis(view), self.vertical_axis(view), pointer.place
        branches, events = self._shown(view, lc.Diagram(advanced(view, preview=True)[0]))
        heights = self._heights_along(view, branches)
        near = (
            bifurcations.under(pointer, events, across, up),
            resonances.under(pointer, resonances.known(view) or [], heights, across, up),
        )
        marks = {abs(across.scale.coordinate(across.shown(m.value)) - x): m for m in near if m}
        match marks[min(marks)] if marks else None:
            case lc.Bifurcation() as event:
                return bifurcations.read_out(across.control, event, self.singular)
            case lc.Resonance() as resonance:
                return resonances.read_out(view, resonance)
        if pointer.label:
            return []
        value, lines = across.control.value(across.clicked(x)), [across.stated(x, pointer.reach[0])]
        for branch, own in heights.items():
            height = np.interp(value, branch.values, own, np.nan, np.nan)
            if abs(up.scale.coordinate(height) - y) < pointer.reach[1]:
                row = abs(branch.values - value).argmin()
                kind = f"{branch.labels[row]}, {verdict(branch.stable[row])}"
                lines.append(f"{kind}: {equation(up.title, pretty(height * up.unit, 3))}")
        return lines if len(lines) > 1 else [*lines, up.stated(y, pointer.reach[1])]

    def subject(self, view: View[M], viewport: Viewport) -> str:
        """Dragging the swept parameter keeps it."""
        looks = [view[option] for option in self.options(viewport.page)]
        chosen = view[POINT] and (view[POINT], len(view.equilibria))
        looks.append(view.controls and self.vertical_axis(view))
        return repr((view.controls and computation(view), looks, chosen, is_drawn(view, "paths")))

    def answer(self, view: View[M], viewport: Viewport, text: str) -> Reply:
        try:
            builder, news = advanced(view, viewport.preview, viewport.first)
        except NoPlot as error:
            return self._without_branches(viewport, str(error))
        reply = Reply(more=not builder.finished)
        if not news:
            return reply
        diagram, control = lc.Diagram(builder), sweep_axis(view).control
        branches, events = self._shown(view, diagram)
        for panel in viewport.panels:
            if panel is self:
                reply.graphs[self.name] = self._branches(
                    view, branches, events, is_final=builder.finished and not viewport.preview
                )
            elif isinstance(panel, ShowsPaths):
                is_wanted = is_drawn(view, "paths") or not panel.has_layers
                paths = panel.paths(view, branches) if is_wanted else []
                reply.graphs[panel.name] = Figure({"paths": paths})
        self.report(reply, is_empty=builder.finished and not diagram.branches)
        reply.own["bifurcations"] = listed = bifurcations.listed(control, events, self.singular)
        tally = f"{len(listed.entries) or 'none'}" if builder.finished else "…"
        if builder.finished and len(events) < len(diagram.bifurcations):
            tally = f"{len(listed.entries)} of {len(diagram.bifurcations)}"
        status = list(diagram.problems)
        if view[BRANCHES] == "selected" and not branches.chosen:
            status.append("Select a point to see only its branches.")
        if not builder.finished:
            status += ["Searching for bifurcations…" if builder.sharp else "Sharpening…"]
        reply.texts = {
            "diagram-note": [" ".join(status)] if status else [],
            "tally": [f"Bifurcations in {_swept_range(view)}: {tally}"],
        }
        return reply

    def varied(self, view: View[M]) -> Sequence[str]:
        return [sweep_axis(view).control.name]

    def rows(self, view: View[M]) -> Rows | None:
        builder, _ = advanced(view, preview=False)
        return rows_of(lc.Diagram(builder).table()) if builder.finished else None

    def code(self, view: View[M]) -> list[str] | None:
        # A formula may have no value somewhere in the range, which only the job can tell.
        needs_the_job = self.is_restricted(view) or view.definition
        if needs_the_job and not advanced(view, preview=False)[0].finished:
            return None
        control, (low, high) = sweep_axis(view).control, sweep_axis(view).argument_range
        events = "diagram.bifurcations" + "[::-1]" * control.is_alias
        return [
            f'diagram = lc.diagram(model, "{control.argument}", {low!r}, {high!r})',
            f"for event in {events}:",
            f"    print({control.printed('event.value')}, event.kind, event.labels)",
        ]

    def figure_code(self, view: View[M]) -> list[FigureCode]:
        axis = sweep_axis(view)
        window = view[HEIGHT] and (axis.low, axis.high, *view[HEIGHT])
        call = plot_call("diagram", quantity=view[PLOT], only=self._only(view), window=window)
        return [FigureCode(self.name, [call])]

    def overlay(self, view: View[M], where: str) -> list[str]:
        is_shown = is_drawn(view, "paths")
        return [plot_call("diagram", where, only=self._only(view))] if is_shown else []

    def heights_in_sight(self, view: View[M]) -> drawing.Heights:
        branches, _ = self._shown(view, lc.Diagram(advanced(view, preview=True)[0]))
        return self._heights_along(view, branches)

    def _heights_along(self, view: View[M], branches: Branches) -> drawing.Heights:
        return {b: self._heights_at(view, b, b.values) for b in branches.every}

    def _without_branches(self, viewport: Viewport, reason: str) -> Reply:
        """Clear what the last diagram has drawn, since a formula allows none."""
        reply = Reply(texts={"diagram-note": [reason], "tally": ["Bifurcations: not searched"]})
        for panel in (panel for panel in viewport.panels if isinstance(panel, ShowsPaths)):
            reply.graphs[panel.name] = Figure({"paths": []})
        if self in viewport.panels:
            reply.graphs[self.name] = Figure({"paths": [], "print": []}, no_axes(), [])
        reply.own["bifurcations"] = bifurcations.Listed("none", [])
        self.report(reply, is_empty=True)
        return reply

    def _only(self, view: View[M]) -> list[str] | None:
        """Return a label of each branch that is shown, unless all are."""
        if not self.is_restricted(view):
            return None
        shown = [b for b, own in self.heights_in_sight(view).items() if np.isfinite(own).any()]
        return sorted({branch.labels[len(branch.labels) // 2] for branch in shown})

    def is_restricted(self, view: View[M]) -> bool:
        """Tell whether the link may hide some branches."""
        return view[BRANCHES] == "selected"

    def quantity(self, view: View[M]) -> Quantity:
        return quantities_of(type(view.model))[view[PLOT]]

    def heights(self, view: View[M], labels: Sequence[str], columns: Columns) -> Floats:
        """Return where equilibria are on the diagram. NaN hides one."""
        return self.quantity(view).of(view.model, labels, columns)

    def _shown(self, view: View[M], diagram: lc.Diagram) -> tuple[Branches, drawing.Events]:
        """Return all branches and bifurcations, or only those of the selected point."""
        every, events, item = diagram.branches, diagram.bifurcations, selected(view)
        chosen = branch_through(item, view.model, diagram.name, every) if item else None
        if chosen and view[BRANCHES] == "selected":
            met = meetings(view.model, events, every)
            kept = neighbours(chosen, met)
            every = tuple(branch for branch in every if branch in kept)
            events = tuple(dict.fromkeys(each.event for each in met if each.branches & kept))
        placed = [(event, self._heights_at(view, event, event.value)) for event in events]
        return Branches(view.model, every, chosen, self.lines), placed

    def _heights_at(self, view: View[M], of: lc.Branch | lc.Bifurcation, at: ArrayLike) -> Floats:
        swept = {view.controls[view[SWEEP]].name: np.broadcast_to(at, len(of.labels))}
        return self.heights(view, of.labels, {**of.quantities, **swept})

    def vertical_axis(self, view: View[M], low: float = 0.0, high: float = 1.0) -> Axis:
        quantity = self.quantity(view)
        title, unit = title_of(view, quantity.title, quantity.measures)
        return Axis(title, quantity.scale, low, high, unit=unit)

    def _branches(
        self, view: View[M], branches: Branches, events: drawing.Events, *, is_final: bool
    ) -> Figure:
        heights = self._heights_along(view, branches)
        across = sweep_axis(view)
        span = view[HEIGHT] or drawing.fitted(self.quantity(view), drawing.probed(heights, across))
        up = self.vertical_axis(view, *span)
        axes = layout(across.layout(ticks=6), up.layout(ticks=7))
        if branches.chosen and view[BRANCHES] == "selected":
            # Frames know no branches, so `diagram.js` leaves out the markers of the others.
            spans = {
                label: [sorted(across.place(across.control.show(ends)).tolist()) for ends in own]
                for label, own in spans_of_labels(branches.every).items()
            }
            axes["meta"] = {"spans": spans}
        paths = [*drawing.lines(branches, heights, across, up), drawing.marks(events, across, up)]
        on_paper = annotations(events, heights, across, up) if is_final else []
        hits = bifurcations.hits(events, across, up)
        return Figure({"paths": paths, "print": on_paper}, axes, hits)


def _swept_range(view: View[M]) -> str:
    """Name the parameter, with its range unless that is the slider's and holds the value."""
    axis = sweep_axis(view)
    if not view[RANGE] and axis.low <= view.shown(axis.control) <= axis.high:
        return axis.control.symbol
    digits, degrees = digits_apart([axis.low, axis.high], 3, 11) + 1, "°" * bool(axis.control.unit)
    low, high = (pretty(end, digits) + degrees for end in (axis.low, axis.high))
    unit = "" if degrees else axis.control.parameter.unit
    return f"{axis.control.symbol} from {low} to {high} {unit}".strip()
