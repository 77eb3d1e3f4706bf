"""A Poincaré section at the present Jacobi level: x and vx where orbits rise through a plane."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from htpy import Node, div, progress

from libration_core.arrays import Floats, floats
from libration_core.figures.bodies import geometry_of
from libration_core.figures.drawing.contours import Contours
from libration_core.figures.drawing.grids import Straight, Window, resolution_for
from libration_core.figures.drawing.traces import (
    INK,
    Layers,
    LegendEntry,
    line,
    round_up,
)
from libration_core.figures.maps.jacobi import out_of_reach
from libration_core.figures.motion.sections import crossings, specks
from libration_core.magnified import jacobi_near
from libration_core.models.base import ParticleModel
from libration_core.motion.compiled_batch import is_compiled
from libration_core.motion.sections import (
    Crossings,
    rising_states,
)
from libration_core.text import equation, pretty, roundest

from ...engine import widgets
from ...engine.errors import InputError
from ...engine.graph_layouts import Title, layout, linear_axes
from ...engine.jobs import advance
from ...engine.messages import Click, Edit, Figure, Pointer, Reply
from ...engine.options import WindowOption
from ...engine.page import AnyPage, Channel, Feature, P, Viewport
from ...engine.plots import Plot
from ...engine.view import View
from ...interfaces.exports import Exports, FigureCode, Rows, Scripted, plot_call, rows_of
from ...interfaces.orbits import orbit_colour
from ...interfaces.scenery import Scenery, fitted_window
from ...state.arrangement import is_named
from ...state.level import LEVEL, current_level
from ...state.orbits.starts import launched, starts
from ...state.radii import known_radii, radii_argument
from ...state.units import length, place_title, speed_title
from .jobs import CROSSINGS, CoarseFirstJob, SectionJob, plane_height

WINDOW = WindowOption("section", "Window of the section", panel="section")
_STARTS, _OWN_CROSSINGS = 36, 400
_FEW_CROSSINGS, _FEW_STEPS = 40, 800  # during a drag
_TRIED = 720  # places across the window, among which the starts are spread
_SAME_LEVEL = 1e-6
_View = View[ParticleModel]


def poincare_section(scenery: Scenery[P]) -> Sequence[Feature[P]]:
    return [Section(scenery), _OwnCrossings()]


@dataclass(eq=False)
class Section(Plot[P], Channel[P], Exports[P], Scripted[P]):
    scenery: Scenery[P]

    name, description = "section", "Poincaré section"
    title = tab = table = "Section"
    zooms, click = (WINDOW,), "launch that orbit"

    def body(self, page: AnyPage) -> Node:
        filling = progress("#section-progress", max=1, value=1, aria_label="Filling the section")
        return [
            div(".plot.momentary")[self.graph(), filling],
            div(".notes")[widgets.footnote(self.name), div("#section-losses.note")],
        ]

    def edit(self, page: AnyPage, view: View[P], edit: Edit) -> View[P] | None:
        if not (isinstance(edit, Click) and edit.key == self.name):
            return super().edit(page, view, edit)
        slacks = np.diff(self._window(view))[::2] / 1000
        place = [
            roundest(at, at - slack, at + slack)
            for at, slack in zip(edit.place, slacks, strict=True)
        ]
        (state,) = _rising(view, floats(place))
        if np.isnan(state).any():
            raise InputError(
                "No orbit passes there at this Jacobi level. Click outside the hatching."
            )
        return launched(view.set(LEVEL, current_level(view)), tuple(state.tolist()))

    def figure(self, view: View[P], viewport: Viewport) -> Figure:
        window, size = self._window(view), viewport.panels[self]
        poles = [(x, 0) for x in geometry_of(view.model).poles()[:, 0]]
        grid = Straight().cover(window, poles, resolution_for(size, preview=viewport.preview))

        middle, reach = floats([sum(window[:2]) / 2, 0, 0]), (window[1] - window[0]) / 2
        base, at_rest = jacobi_near(view.model, middle, floats([reach, max(reach, 1e-3), 0]))

        def jacobi(x: Floats, vx: Floats) -> Floats:
            return floats(base + at_rest(x, plane_height(view), 0) - vx**2)

        levels = Contours(grid, jacobi, window, preview=viewport.preview)
        forbidden, contour = levels.below(current_level(view))
        field = [out_of_reach(forbidden), line(contour, INK, 1)]
        layers: Layers = {"field": field}
        if self._follows(view, viewport):
            job = SectionJob(view, self._starts(view), _FEW_CROSSINGS, _FEW_STEPS)
            while not job.finished:
                job.step()
            layers["paths"] = crossings(job.builder.result())
        return Figure(
            layers,
            layout(*linear_axes(place_title(view, "x"), speed_title(view, "vx"), window, size)),
        )

    def footnote(self, view: View[P]) -> list[str]:
        level, height = pretty(current_level(view), 7), length(view, plane_height(view))
        where = f"Where orbits with C = {level} rise through y = {height}."
        if view.model.field.is_mirror(2):
            return [where]
        return [f"{where} A projection, since they leave z = 0."]

    def read_out(self, view: View[P], pointer: Pointer) -> list[str]:
        titles, (vy, unit) = (
            (place_title(view, "x"), speed_title(view, "vx")),
            speed_title(view, "vy"),
        )
        place = ", ".join(map(Title.stated, titles, pointer.place, pointer.reach))
        speed = _rising(view, floats(pointer.place))[0, 4] * unit
        return [place, "out of reach" if np.isnan(speed) else equation(vy, pretty(speed))]

    def subject(self, view: View[P], viewport: Viewport) -> str | None:
        is_wanted = self in viewport.panels and not self._follows(view, viewport)
        return self._computation(view) if is_wanted else None

    def answer(self, view: View[P], viewport: Viewport, text: str) -> Reply:
        job, news = self._stepped(view, viewport.preview)
        done = 1 if job.finished else job.done
        found = job.shown() if news or job.finished else []
        reply = Reply(
            graphs={self.name: Figure({"paths": crossings(found)})} if news else {},
            texts={"section-losses": _losses(job.builder.integrator.ended)},
            properties={"section-progress": {"value": done}},
            more=not job.finished,
        )
        self.report(reply, is_empty=job.finished and not any(map(len, found)))
        return reply

    def is_wanted(self, view: View[P]) -> bool:
        return is_named(view, self.name)

    def rows(self, view: View[P]) -> Rows | None:
        if not (job := self._advanced(view, preview=False)).finished:
            return None
        return rows_of(Crossings(job.builder.result()).table())

    def code(self, view: View[P]) -> list[str]:
        rest = f"{CROSSINGS}, ('y', {plane_height(view)!r}){radii_argument(view)}"
        rows = [f"    {state}," for state in self._starts(view).tolist()]
        return ["starts = [", *rows, "]", f"crossings = lc.section(model, starts, {rest})"]

    def figure_code(self, view: View[P]) -> list[FigureCode]:
        lines = [plot_call("crossings", window=self._window(view))]
        if own := list(_own(view).values()):
            rest = f"{_OWN_CROSSINGS}, ('y', {plane_height(view)!r}){radii_argument(view)}"
            lines.append(plot_call(f"lc.section(model, {own!r}, {rest})"))
        return [FigureCode(self.name, lines)]

    def _follows(self, view: View[P], viewport: Viewport) -> bool:
        """Tell whether this is a frame of a drag, and has time for the first crossings."""
        return viewport.preview and is_compiled(view.model)

    def _window(self, view: View[P]) -> Window:
        left, right, *_ = fitted_window(view, self.scenery.planes[0])
        speed = round_up(0.75 * (right - left))
        # Orbits outside the bodies lag behind the frame, and so rise through the plane on the left.
        return view[WINDOW] or (left - (right - left) / 4, right, -speed, speed)

    def _starts(self, view: View[P]) -> Floats:
        """Spread over what is within reach along one line across the window."""
        left, right, bottom, top = self._window(view)
        across = left + (np.arange(_TRIED) + 0.5) / _TRIED * (right - left)
        vx = 0 if bottom < 0 < top else (bottom + top) / 2
        states = _rising(view, np.column_stack([across, vx + 0 * across]))
        states = states[np.isfinite(states).all(axis=1)]
        chosen = ((np.arange(_STARTS) + 0.5) * len(states) / _STARTS).astype(int)
        return states[np.unique(chosen)] if len(states) else states

    def _computation(self, view: View[P]) -> str:
        return (
            f"section/{view.model}/{current_level(view)}/{self._window(view)}/{known_radii(view)}"
        )

    def _advanced(self, view: View[P], preview: bool) -> SectionJob:
        return self._stepped(view, preview)[0]

    def _stepped(self, view: View[P], preview: bool) -> tuple[CoarseFirstJob, bool]:
        return advance(
            self._computation(view),
            lambda: CoarseFirstJob(view, self._starts(view)),
            preview=preview,
        )


class _OwnCrossings(Channel[ParticleModel]):
    """The crossings of the launched orbits that have the section's level.

    A new one leaves the rest as it is.
    """

    name = "crossings"

    def subject(self, view: _View, viewport: Viewport) -> str | None:
        in_sight = any(isinstance(panel, Section) for panel in viewport.panels)
        return _own_computation(view) if in_sight else None

    def answer(self, view: _View, viewport: Viewport, text: str) -> Reply:
        own = _own(view)
        job, _ = advance(
            _own_computation(view),
            lambda: SectionJob(view, floats(list(own.values())), _OWN_CROSSINGS),
            preview=viewport.preview,
        )
        traces = [
            specks(
                [found],
                orbit_colour(key),
                5,
                [LegendEntry("circle", "launched orbit", orbit_colour(key))],
            )
            for key, found in zip(own, job.builder.result(), strict=True)
        ]
        return Reply(graphs={Section.name: Figure({"marks": traces})}, more=not job.finished)


def _losses(endings: Sequence[str | None]) -> list[str]:
    lost = sum(ending in ("collision", "escape") for ending in endings)
    if not endings:
        return ["No orbit starts in this window."]
    return ["Click to launch one." + f" {lost} of {len(endings)} collide or escape." * bool(lost)]


def _own(view: _View) -> dict[str, tuple[float, ...]]:
    level = current_level(view)
    return {
        key: start
        for key, start in starts(view).items()
        if abs(view.model.field.jacobi(start) - level) <= _SAME_LEVEL * abs(level)
    }


def _own_computation(view: _View) -> str:
    return f"crossings/{view.model}/{_own(view)}/{known_radii(view)}"


def _rising(view: _View, places: Floats) -> Floats:
    return rising_states(view.model, current_level(view), plane_height(view), places)
