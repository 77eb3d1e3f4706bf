"""The panel of the potential energy along a line, with the equilibria as balls on it."""

from dataclasses import dataclass, replace

from libration_core.figures.drawing.grids import Window
from libration_core.figures.profile import HEIGHT_TITLE, Line
from libration_core.figures.profile import Profile as Curve
from libration_core.models.base import ParticleModel
from libration_core.text import pretty, short

from ..engine.errors import refusal
from ..engine.graph_layouts import Title, layout, linear_axes, plot_area
from ..engine.messages import Edit, Figure, Open, Pointer, Type
from ..engine.options import MAX_COORDINATE, AnyOption, Numbers, WindowOption, is_wide_enough
from ..engine.page import AnyPage, Viewport
from ..engine.parameter_axis import tidy_span
from ..engine.plots import Plot
from ..engine.view import View
from ..interfaces.exports import FigureCode, Scripted, plot_call
from ..interfaces.maps import hits_on
from ..state.arrangement import is_named
from ..state.level import LEVEL
from ..state.selection import POINT, selected, vanished
from ..state.units import place_title

_View = View[ParticleModel]
_USUAL_SIZE = (400, 400)


@dataclass(frozen=True)
class _LineOption(Numbers):
    def read(self, text: str) -> tuple[float, ...]:
        if not any((numbers := super().read(text))[3:]):
            raise refusal(self.subject, text, "has no direction", "Give a point and a direction.")
        return numbers


WINDOW = WindowOption("profile", "Window of the profile", panel="profile")
LINE = _LineOption("line", "Line of the profile", 6, MAX_COORDINATE)


class Profile(Plot[ParticleModel], Scripted[ParticleModel]):
    """List it after `Selection`, since it picks the well into which a lost ball rolls."""

    name, description = "profile", "Potential energy along a line"
    title = tab = "Profile"
    zooms, shows_equilibria, independent_of = (WINDOW,), True, (LEVEL,)

    def options(self, page: AnyPage) -> list[AnyOption]:
        return [WINDOW, LINE]

    def follow(self, before: _View, after: _View, edit: Edit) -> _View:
        """A drag keeps the axes, and the line too unless that goes with a selected point."""
        if isinstance(edit, Open) or not is_named(before, self.name):
            return after
        if before.definition != after.definition:
            return after.reset(WINDOW.key, LINE.key)
        if edit.key == POINT.key:
            is_in_sight = any(ball.label == after[POINT] for ball in _curve(before).balls)
            return after if is_in_sight or not after[POINT] else after.reset(WINDOW.key, LINE.key)
        if before.model == after.model:
            return after
        if not isinstance(edit, Type) and is_wide_enough(window := _window(before)):
            after = after.set(WINDOW, window) if _is_within_limits(window) else after
        if after[POINT]:
            return after
        if not isinstance(edit, Type) or before[POINT]:
            line = tuple(float(short(number, 7)) for part in _line(before) for number in part)
            after = after.set(LINE, line) if _is_within_limits(line) else after
        return _rolled(before, after)

    def figure(self, view: _View, viewport: Viewport) -> Figure:
        curve, size = _curve(view), viewport.panels[self]
        window = view[WINDOW] or _window_around(curve)
        layers = curve.layers(window, plot_area(size or _USUAL_SIZE), view[POINT])
        axes = layout(
            *linear_axes(place_title(view, curve.line.title), Title(HEIGHT_TITLE), window, size)
        )
        return Figure(layers, axes, hits_on(view, layers["marks"]))

    def footnote(self, view: _View) -> list[str]:
        return [f"The height is −Ω {_line(view).in_words}."]

    def read_out(self, view: _View, pointer: Pointer) -> list[str]:
        curve, place = _curve(view), pointer.place[0]
        if pointer.label:
            return []
        where = place_title(view, curve.line.title).stated(place, pointer.reach[0])
        return [where, f"{HEIGHT_TITLE} = {pretty(curve.height_at(place))}"]

    def figure_code(self, view: _View) -> list[FigureCode]:
        along = view[POINT] or view[LINE] or None
        call = plot_call("model", along=along, window=_window(view))
        return [FigureCode(self.name, [call.replace(".plot(", ".plot_profile(")])]


def _line(view: _View) -> Line:
    """Return the selected point's line, or else the link's, or else the softest of all."""
    if point := selected(view):
        return Line.softest(view.model, [point])
    return Line.of(view[LINE]) if view[LINE] else Line.softest(view.model, view.equilibria)


def _curve(view: _View) -> Curve:
    if view[WINDOW]:
        return Curve(view.model, view.equilibria, _line(view), view[WINDOW])
    fitted = Curve.fitted(view.model, view.equilibria, _line(view))
    return Curve(view.model, view.equilibria, fitted.line, tidy_span(fitted.low, fitted.high))


def _window(view: _View) -> Window:
    return view[WINDOW] or _window_around(_curve(view))


def _window_around(curve: Curve) -> Window:
    low, high, bottom, top = curve.window()
    return low, high, *tidy_span(bottom, top)


def _is_within_limits(numbers: tuple[float, ...]) -> bool:
    return max(map(abs, numbers)) <= MAX_COORDINATE


def _rolled(before: _View, after: _View) -> _View:
    """Select the well below a selected ball whose own well has gone."""
    if not (lost := selected(before)) or not _curve(before).is_in_a_well(lost):
        return after
    curve = _curve(after)
    if not (well := curve.well_below(curve.line.place_of(lost.position))):
        return after
    notices = tuple(notice for notice in after.notices if notice != vanished(lost.label))
    return replace(after, notices=notices).set(POINT, well.label)
