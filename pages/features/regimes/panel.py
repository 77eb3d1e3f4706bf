"""The panel of the regimes. Its curves are traced apart from the frames."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from htpy import Node, div, progress

from libration_core import Model
from libration_core.arrays import Floats
from libration_core.continuation.regimes import measures_at
from libration_core.continuation.space import Space
from libration_core.figures.drawing.grids import Window
from libration_core.figures.drawing.traces import present_values
from libration_core.figures.parameters import regions
from libration_core.figures.parameters.curves import drawn

from ...engine import widgets
from ...engine.graph_layouts import layout, no_axes
from ...engine.jobs import Busy, advance, so_far
from ...engine.messages import Click, Edit, Figure, Pointer, Reply
from ...engine.options import AnyOption, Choice
from ...engine.page import AnyPage, Channel, Viewport
from ...engine.parameter_axis import NoPlot, sweeping
from ...engine.plots import Plot
from ...engine.view import View
from ...interfaces.exports import Exports, FigureCode, Rows, Scripted, plot_call, rows_of
from ...state.arrangement import is_named
from ...state.plane import ACROSS, REGION, UP, Plane
from ...state.resonances import unwanted_layers
from . import curves, resonances
from .regime_job import RegimeJob

COLOUR = Choice("colour", "Colour by", {})
_NO_GRID = {"showgrid": False}


@dataclass(eq=False)
class Regimes(Plot[Model], Channel[Model], Exports[Model], Scripted[Model]):
    plane: tuple[str, ...] = ()
    """The parameters across and up by default, if not the first two."""
    verdicts: Mapping[str, str] = field(default_factory=dict)
    """Captions for the model's own measures."""
    noun: str = "point"
    companions: Sequence[str] = ()
    """Attributes of the model that are models themselves, and whose curves are drawn too."""

    name = script = "regimes"
    description = "Regimes over two parameters"
    title = tab = "Regimes"
    zooms, click, table = (REGION,), "go there", "Curves"

    def options(self, page: AnyPage) -> list[AnyOption]:
        symbols = {key: control.symbol for key, control in page.controls.items()}
        across, up = self.plane or [*symbols, "", ""][:2]
        measures = {name: self._title(name) for name in page.model.measures()}
        axes = ACROSS.among(symbols, across), UP.among(symbols, up)
        return [*axes, COLOUR.among(measures, "count"), REGION]

    def menus(self, page: AnyPage) -> Node:
        colour, across, up = (widgets.menu(page.options[o.key]) for o in (COLOUR, ACROSS, UP))
        return [colour, " over ", across, " and ", up]

    def body(self, page: AnyPage) -> Node:
        sharpening = progress("#regimes-progress", max=1, aria_label="Tracing")
        notes = [div("#regimes-key.note"), widgets.footnote(self.name)]
        notes.append(div(f"#{resonances.NOTE}.note", hidden=True))
        return [div(".plot")[self.graph(), sharpening], div(".notes")[notes]]

    def edit(self, page: AnyPage, view: View[Model], edit: Edit) -> View[Model] | None:
        if not (isinstance(edit, Click) and edit.key == self.name):
            return super().edit(page, view, edit)
        return self._landed(view, edit) or _moved_to(view, edit.place)

    def zoomed(self, view: View[Model], ends: Window) -> list[Window]:
        across, up = Plane.of(view)
        return [(*across.span(*ends[:2]), *up.span(*ends[2:]))]

    def follow(self, before: View[Model], after: View[Model], edit: Edit) -> View[Model]:
        """Choosing for one axis what the other shows moves that one on."""
        if after[ACROSS] != after[UP] or len(after.controls) < 2:
            return after
        spare = next(key for key in after.controls if key != after[UP])
        return after.set(UP if edit.key == ACROSS.key else ACROSS, spare)

    def reconcile(self, view: View[Model]) -> View[Model]:
        if len(view.controls) < 2:
            return view
        if view[ACROSS] == view[UP]:
            misfit = "The regimes need two different parameters (rx, ry)."
            return view.reset(ACROSS.key, UP.key, REGION.key).noting(misfit)
        for axis in (axis for axis in Plane.of(view) if not axis.fits):
            limits = f"{axis.control.symbol} from {axis.limits}"
            misfit = f"The window of the regimes (region) must keep {limits}."
            return view.reset(REGION.key).noting(misfit)
        return view

    def figure(self, view: View[Model], viewport: Viewport) -> Figure:
        if len(view.controls) < 2:
            return Figure({"marks": []})
        place = [float(axis.place(view.shown(axis.control))) for axis in Plane.of(view)]
        return Figure(unwanted_layers(view) | {"marks": [present_values(place)]})

    def read_out(self, view: View[Model], pointer: Pointer) -> list[str]:
        if len(view.controls) < 2:
            return []
        plane, measure = Plane.of(view), view[COLOUR]
        regime_job = so_far(plane.subject(view))
        names = (
            curves.names_near(regime_job, plane, pointer.place, pointer.reach) if regime_job else []
        )
        axes = zip(plane, pointer.place, pointer.reach, strict=True)
        place = ", ".join(axis.stated(at, reach) for axis, at, reach in axes)
        measures, _ = measures_at(_moved_to(view, pointer.place).model)
        own = f"{self._title(measure)}: {regions.value_name(measure, measures[measure])}"
        return [
            *names,
            *resonances.names_near(view, pointer.place, pointer.reach),
            place,
            regions.holdings(measures, self.noun)[0],
            *[own] * (measure not in regions.COUNTS),
        ]

    def subject(self, view: View[Model], viewport: Viewport) -> str | None:
        if self not in viewport.panels:
            return None
        job = Plane.of(view).subject(view) if len(view.controls) > 1 else "none"
        return f"{job}/{view[COLOUR]}/{viewport.panels[self]}"

    def answer(self, view: View[Model], viewport: Viewport, text: str) -> Reply:
        if viewport.preview:  # during a drag, the frames need the time
            raise Busy
        try:
            plane, regime_job = Plane.of(view), self._advanced(view, viewport.first)
        except NoPlot as error:
            return Reply(
                graphs={self.name: Figure({"field": [], "paths": []}, no_axes())},
                swatches={"regimes-key": []},
                properties={"regimes-progress": {"value": 1}},
                texts={"regimes-note": [str(error)]},
            )
        measure = view[COLOUR]

        def places(fractions: Floats) -> Floats:
            return plane.places(*regime_job.space.values_at(fractions.T))

        fills, colours = regions.fills(regime_job.regions, places, measure)
        names = regions.names(
            regime_job.regions, places, measure, viewport.panels.get(self), self.noun
        )
        paths = [*drawn(regime_job.curves, regime_job.points, plane.places), *names]
        axes = layout(plane.across.layout(7) | _NO_GRID, plane.up.layout(8) | _NO_GRID)
        status = regime_job.problems if regime_job.is_traced else ["Tracing the curves…"]
        reply = Reply(
            graphs={self.name: Figure({"field": fills, "paths": paths}, axes)},
            swatches={
                "regimes-key": [(c, regions.value_name(measure, v)) for v, c in colours.items()]
            },
            properties={"regimes-progress": {"value": regime_job.progress}},
            texts={"regimes-note": [" ".join(status)] if status else []},
            more=not regime_job.finished,
        )
        is_empty = regime_job.finished and not (regime_job.curves or regime_job.points)
        self.report(reply, is_empty=is_empty)
        return reply

    def is_wanted(self, view: View[Model]) -> bool:
        return is_named(view, self.name)

    def varied(self, view: View[Model]) -> Sequence[str]:
        return Plane.of(view).names

    def rows(self, view: View[Model]) -> Rows | None:
        """A special point is a row with no curve."""
        if not (regime_job := self._advanced(view)).finished:
            return None
        return (
            row | {"curve": "" if math.isnan(row["curve"]) else int(row["curve"])}
            for row in rows_of(regime_job.boundaries.table())
        )

    def code(self, view: View[Model]) -> list[str] | None:
        if view.definition and not self._advanced(view).finished:  # a formula may allow no plane
            return None
        x_name, y_name = (axis.control.argument for axis in Plane.of(view))
        x_range, y_range = (axis.argument_range for axis in Plane.of(view))
        x, y = (
            axis.control.printed(f"curve.{name}[[0, -1]]")
            for axis, name in zip(Plane.of(view), "xy", strict=True)
        )
        rest = f'"{x_name}", "{y_name}", {x_range}, {y_range}'
        lines = [f"plane = lc.boundaries(model, {rest})", "curves = list(plane.curves)"]
        lines += [f"curves += lc.boundaries(model.{n}, {rest}).curves" for n in self.companions]
        return [*lines, "for curve in curves:", f"    print(curve.kind, curve.family, {x}, {y})"]

    def figure_code(self, view: View[Model]) -> list[FigureCode]:
        return [FigureCode(self.name, [plot_call("plane", measure=view[COLOUR])])]

    def _models(self, view: View[Model]) -> list[Model]:
        return [view.model, *(getattr(view.model, name) for name in self.companions)]

    def _advanced(self, view: View[Model], first: bool = False) -> RegimeJob:
        plane = Plane.of(view)

        def start() -> RegimeJob:
            models = self._models(view)
            return RegimeJob([Space.plane(model, plane.names, plane.ranges) for model in models])

        with sweeping():
            return advance(plane.subject(view), start, preview=False, first=first)[0]

    def _landed(self, view: View[Model], click: Click) -> View[Model] | None:
        """Land exactly on the special point or the curve that was clicked, if any was."""
        plane = Plane.of(view)
        if not click.reach or not (regime_job := so_far(plane.subject(view))):
            return None
        if point := curves.point_near(regime_job, plane, click.place, click.reach):
            return curves.on_point(view, plane, point)
        near = curves.curves_near(regime_job.curves, plane, click.place, click.reach)
        # A resonance can run right beside a bifurcation, and then the nearer one is meant.
        within = math.hypot(*(near[0].place - click.place) / click.reach) if near else 1
        reach = [max(within, 1e-3) * own for own in click.reach]
        if (landed := resonances.landed(view, click.place, reach)) or not near:
            return landed
        model = next(m for m in self._models(view) if near[0].curve.family in m.families)
        return curves.on_curve(view, plane, near[0], model, curves.bifurcations_like(near[0].curve))

    def _title(self, measure: str) -> str:
        return {"count": "all equilibria", **self.verdicts}.get(measure, f"{measure} ones")


def _moved_to(view: View[Model], place: tuple[float, float]) -> View[Model]:
    for axis, coordinate in zip(Plane.of(view), place, strict=True):
        view = view.with_given(axis.control, axis.clicked(coordinate))
    return view
