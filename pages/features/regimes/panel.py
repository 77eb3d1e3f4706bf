"""The panel of the regimes. Its map is sharpened apart from the frames."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial

from htpy import Node, div, progress

from libration_core import Model
from libration_core.continuation.regimes import RegimesBuilder, measure_of

from ...engine import widgets
from ...engine.drawing.axes import DialAxis
from ...engine.drawing.grids import Window
from ...engine.drawing.traces import markers
from ...engine.jobs import Busy, advance
from ...engine.messages import Click, Edit, Figure, Meaning, Pointer, Reply
from ...engine.options import AnyOption, Choice, WindowOption
from ...engine.page import AnyPage, Channel, Sight
from ...engine.plots import Plot
from ...engine.view import View
from .regions import regions

RESOLUTION = 256
SECONDS = 30
ACROSS = Choice("rx", "Parameter across", {}, clears=("region",))
UP = Choice("ry", "Parameter up", {}, clears=("region",))
COLOUR = Choice("colour", "Colour by", {})
REGION = WindowOption("region", "Window of the regimes")
_MARKER = ["#1b2433", "#ffffff"]  # the regions are light in either theme


@dataclass(eq=False)
class Regimes(Plot[Model], Channel[Model]):
    plane: tuple[str, ...] = ()
    """The parameters across and up by default, if not the first two."""
    verdicts: Mapping[str, str] = field(default_factory=dict)
    """Captions for the model's own measures."""
    region_name: Callable[[str, int], str] = lambda _, value: str(value)
    """What a value of a measure is called."""

    name, description, row = "regimes", "Regimes over two parameters", "spare"
    title = tab = "Regimes"
    zooms, click = (REGION,), "go there"

    def options(self, page: AnyPage) -> list[AnyOption]:
        symbols = {key: dial.symbol for key, dial in page.dials.items()}
        across, up = self.plane or list(symbols)[:2]
        measures = {name: self._title(name) for name in page.model.measures()}
        axes = ACROSS.among(symbols, across), UP.among(symbols, up)
        return [*axes, COLOUR.among(measures, "count"), REGION]

    def menus(self, page: AnyPage) -> Node:
        colour, across, up = (widgets.menu(page.options[o.key]) for o in (COLOUR, ACROSS, UP))
        return [colour, " over ", across, " and ", up]

    def body(self, page: AnyPage) -> Node:
        sharpening = progress("#regimes-progress", max=1, aria_label="Sharpening")
        notes = [div("#regimes-key.note"), widgets.footnote(self.name)]
        return [div(".plot")[self.graph(), sharpening], div(".notes")[notes]]

    def edit(self, page: AnyPage, view: View[Model], edit: Edit) -> View[Model] | None:
        if not (isinstance(edit, Click) and edit.key == self.name):
            return super().edit(page, view, edit)
        return _moved_to(view, edit.place)

    def zoomed(self, view: View[Model], ends: Window) -> list[Window]:
        across, up = _axes(view)
        return [(*across.span(*ends[:2]), *up.span(*ends[2:]))]

    def follow(self, before: View[Model], after: View[Model], edit: Edit) -> View[Model]:
        """Choosing for one axis what the other shows moves that one on."""
        if after[ACROSS] != after[UP]:
            return after
        spare = next(key for key in after.dials if key != after[UP])
        return after.set(UP if edit.key == ACROSS.key else ACROSS, spare)

    def reconcile(self, view: View[Model]) -> View[Model]:
        if view[ACROSS] == view[UP]:
            misfit = "The regimes need two different parameters (rx, ry)."
            return view.reset(ACROSS.key, UP.key, REGION.key).noting(misfit)
        for axis in (axis for axis in _axes(view) if not axis.fits):
            limits = f"{axis.dial.symbol} from {axis.limits}"
            misfit = f"The window of the regimes (region) must keep {limits}."
            return view.reset(REGION.key).noting(misfit)
        return view

    def figure(self, view: View[Model], sight: Sight) -> Figure:
        place = [float(axis.place(view.shown(axis.dial))) for axis in _axes(view)]
        state = markers([place] * 2, _MARKER, "circle", [15, 6], name="state", cliponaxis=False)
        return Figure({"marks": [state | {"key": [Meaning("state", "present values")]}]})

    def read_out(self, view: View[Model], pointer: Pointer) -> list[str]:
        axes = zip(_axes(view), pointer.place, pointer.reach, strict=True)
        there = _moved_to(view, pointer.place)
        value = measure_of(there.model, view[COLOUR])
        title = self._title(view[COLOUR])
        place = ", ".join(axis.stated(at, reach) for axis, at, reach in axes)
        return [place, f"{title}: {self.region_name(view[COLOUR], value)}"]

    def subject(self, view: View[Model], sight: Sight) -> str | None:
        return _computation(view) if self in sight.panels else None

    def answer(self, view: View[Model], sight: Sight, text: str) -> Reply:
        if sight.glance:  # under the hand, the frames need the time
            raise Busy
        (across, up), measure = _axes(view), view[COLOUR]
        names, ranges = (across.dial.name, up.dial.name), (across.model_range, up.model_range)
        # Slivers of stability cling to the edges where equilibria are born, so follow those too.
        measures = [measure] + ["count"] * (measure == "stable")
        start = partial(RegimesBuilder, view.model, names, ranges, RESOLUTION, measures, SECONDS)
        builder, _ = advance(_computation(view), start, glance=False, first=sight.first)
        result, status = builder.result(), []
        if builder.cells_across < RESOLUTION:
            done = "Stopped for time" if builder.finished else "Sharpening"
            status = [f"{done} at {builder.cells_across} × {builder.cells_across}."]
        if not result.complete:
            status = ["A self-check failed: some cells may be wrong."]
        figure, key = regions(result, measure, across, up, partial(self.region_name, measure))
        return Reply(
            graphs={self.name: figure},
            swatches={"regimes-key": key},
            properties={"regimes-progress": {"value": builder.progress}},
            texts={"regimes-note": status},
            more=not builder.finished,
        )

    def _title(self, measure: str) -> str:
        return {"count": "all equilibria", **self.verdicts}.get(measure, f"{measure} ones")


def _axes(view: View[Model]) -> tuple[DialAxis, DialAxis]:
    across, up, region = view.dials[view[ACROSS]], view.dials[view[UP]], view[REGION]
    return DialAxis.of(across, region[:2]), DialAxis.of(up, region[2:])


def _moved_to(view: View[Model], place: tuple[float, float]) -> View[Model]:
    for axis, coordinate in zip(_axes(view), place, strict=True):
        view = view.with_given(axis.dial, axis.clicked(coordinate))
    return view


def _computation(view: View[Model]) -> str:
    spans = {axis.dial.name: axis.model_range for axis in _axes(view)}
    corner = view.model.replace(**{name: low for name, (low, _) in spans.items()})
    return f"regimes/{corner}/{spans}/{view[COLOUR]}"
