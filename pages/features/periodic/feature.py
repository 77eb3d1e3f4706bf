"""Choosing a periodic orbit, and showing it with its family."""

from htpy import button, div

from libration_core import Orbit, PeriodicOrbit
from libration_core.figures.drawing.traces import Trace
from libration_core.figures.motion.orbits import PERIODIC, evenly_spread, loop
from libration_core.motion.periodic.results import orbit_of

from ...engine import widgets
from ...engine.errors import InputError
from ...engine.messages import Edit, Figure, Open, Reply, Slide, Type
from ...engine.options import AnyOption
from ...engine.page import AnyPage, Channel, P, Parts, Viewport
from ...engine.view import View
from ...interfaces.exports import Exports, Rows, plot_call
from ...interfaces.maps import Map
from ...interfaces.orbits import ShowsOrbits, close_up_link
from ...interfaces.trails import bundle, trails
from ...state.level import LEVEL, current_level
from ...state.orbits.periodic import (
    ALONG,
    FAMILY,
    GUESSED_AT,
    OFFSHOOT,
    SHIFT,
    TUBES,
    followed,
    is_chosen,
    position_of,
)
from ...state.orbits.starts import FRAME, GUESS, period_option, starts
from ...state.selection import selected
from ...state.units import units_of
from . import exports, members, words
from .jobs import ITSELF, advanced, computation
from .members import BOXES, MEMBER
from .panel import STRETCH, FamilyPlot

_CLOSE = "close"


class Periodic(Channel[P], Exports[P]):
    name = script = "periodic"
    sliders, table = (MEMBER,), "Periodic"

    def options(self, page: AnyPage) -> list[AnyOption]:
        return [FAMILY, ALONG, GUESS, period_option(page), GUESSED_AT, OFFSHOOT, SHIFT]

    def parts(self, page: AnyPage) -> Parts:
        gone, period = dict.fromkeys((FAMILY.key, TUBES.key), ""), period_option(page)
        controls = [
            widgets.jump_menu("Choose a family", {}, "set", id="modes"),
            div("#guess-tools", hidden=True)[widgets.field(period.key, period.title)],
            widgets.slider(MEMBER, BOXES[MEMBER].title),
            [
                div(title=box.meaning)[widgets.field(key, box.title)]
                for key, box in BOXES.items()
                if key != MEMBER
            ],
            div("#periodic-facts", role="status", data_stays=4, hidden=True),
            div("#periodic-tools", hidden=True)[
                widgets.toggle(
                    "Tubes", TUBES.key, "auto", "Stable and unstable tubes", "#tubes.tool"
                ),
                widgets.setter("Plot", {"view": "family"}, "Plot the family", "#plot-family.tool"),
                widgets.setter(
                    "Use its C", {}, "Set the Jacobi level to the orbit's", "#its-level.tool"
                ),
                widgets.setter("Zoom", {}, "Zoom to the periodic orbit", "#its-window.tool"),
                widgets.setter("Remove", gone, "Remove the periodic orbit"),
                div("#tubes-tools", hidden=True)[widgets.field(TUBES.key, TUBES.title)],
                div("#tubes-note.note"),
            ],
        ]
        hint, sets = "Close the newest orbit", f"{_CLOSE}="
        close = button("#close.button", title=hint, data_action="set", value=sets, hidden=True)[
            "Make periodic"
        ]
        return {"controls": close, "more": widgets.fold("Periodic orbits", controls, id="periodic")}

    def edit(self, page: AnyPage, view: View[P], edit: Edit) -> View[P] | None:
        match edit:
            case Type(key, _) if key == _CLOSE:
                if not starts(view):
                    raise InputError(
                        "There is no orbit to make periodic. Type one, or click a map."
                    )
                *_, start = starts(view).values()  # its orbit stays, in case this fails
                period = view[period_option(view)] if view[GUESS] in ((), start) else None
                return view.reset(*GUESS.clears).set(GUESS, start).set(period_option(view), period)
            case Slide(key, position) if key == MEMBER:
                return members.slid(view, position)
            case Type(key, text) if key in BOXES:
                return members.typed(view, BOXES[key], text)
        return None

    def follow(self, before: View[P], after: View[P], edit: Edit) -> View[P]:
        if isinstance(edit, Type) and edit.key in list(starts(before))[-1:] and not edit.text:
            # The period went with its orbit.
            return after if after[GUESS] else after.reset(period_option(after).key)
        moved = not isinstance(edit, Open) and before.model != after.model
        return followed(before, after) if moved else after

    def reconcile(self, view: View[P]) -> View[P]:
        if view[OFFSHOOT] and not view[GUESS]:
            view = view.reset(OFFSHOOT.key).noting("The link gives offshoot, but not periodic.")
        if not (view[FAMILY] and view[GUESS]):
            return view
        return view.reset(GUESS.key, OFFSHOOT.key).noting(
            "The link gives both family and periodic: keep one."
        )

    def rest(self, view: View[P], viewport: Viewport, reply: Reply) -> None:
        points = [point] if (point := selected(view)) else view.equilibria
        reply.menus["modes"] = [
            (caption, f"{FAMILY.key}={FAMILY.write(family)}")
            for caption, family in words.choices(view, points)
        ] or [("This point does not oscillate", "")]
        shown = {"periodic-facts": is_chosen(view), "periodic-tools": is_chosen(view)}
        shown |= {"plot-family": is_chosen(view), "guess-tools": bool(view[GUESS])}
        shown |= {"close": bool(starts(view))}
        reply.properties |= {name: {"hidden": not wanted} for name, wanted in shown.items()}

    def subject(self, view: View[P], viewport: Viewport) -> str:
        if not is_chosen(view):
            return "none"
        looks = position_of(view), view[FRAME], view[TUBES], view[STRETCH]
        return f"{computation(view)}/{looks}/{units_of(view)}/{current_level(view)}"

    def answer(self, view: View[P], viewport: Viewport, text: str) -> Reply:
        job = advanced(view, viewport.preview) if is_chosen(view) else None
        position, family = position_of(view), job.family if job else None
        orbit, every = job.orbit(position) if job else None, family.members if family else []
        is_plotted = any(isinstance(panel, FamilyPlot) for panel in viewport.panels)
        # Among the tubes the other orbits would be lost, and one's own orbit at first stands alone.
        is_alone = view[TUBES] or (view[GUESS] and position == ITSELF and not is_plotted)
        shown = [] if is_alone else evenly_spread([member.along for member in every])
        others = [_as_orbit(orbit_of(view.model, every[k].orbit)) for k in shown]

        def draw(panel: ShowsOrbits[P]) -> list[Trace]:
            thin = bundle(view, panel, others, "its family", PERIODIC)
            return thin + ([_trace(view, panel, orbit)] if orbit else [])

        reply = trails(self.name, viewport, draw)
        on_a_map = any(isinstance(panel, Map) for panel in viewport.panels)
        reply.more = bool(job and not job.finished)
        for feature in viewport.page.features:
            if feature is self or isinstance(feature, FamilyPlot):
                feature.report(reply, is_empty=not (orbit or reply.more))
        reply.texts["periodic-facts"] = (
            words.on_job(view, job, orbit, on_a_map=on_a_map) if job else []
        )
        reply.fields |= members.fields(view, orbit)
        level = f"{LEVEL.key}={reply.fields[MEMBER]}"
        reply.properties["its-level"] = {"value": level, "disabled": not orbit}
        window = _close_up(view, viewport.page, orbit) if orbit else ""
        reply.properties["its-window"] = {"value": window, "disabled": not orbit}
        reply.sliders[MEMBER] = members.slider_position(view, family)
        for panel in viewport.panels:
            if isinstance(panel, FamilyPlot):
                panel.fill(view, family, orbit, reply)
                if viewport.preview and reply.more:  # its axes keep still, and would not fit a part
                    reply.graphs[panel.name] = Figure({"field": [], "marks": []})
        return reply

    def is_wanted(self, view: View[P]) -> bool:
        return is_chosen(view)

    def rows(self, view: View[P]) -> Rows | None:
        return exports.orbit_rows(view)

    def code(self, view: View[P]) -> list[str] | None:
        return exports.code(view)

    def overlay(self, view: View[P], where: str) -> list[str]:
        names = ["family"] * bool((view[FAMILY] or position_of(view) != ITSELF) and not view[TUBES])
        return [plot_call(name, where) for name in (*names, "periodic")]


def _close_up(view: View[P], page: AnyPage, orbit: PeriodicOrbit) -> str:
    low, high = orbit.states[:, :3].min(axis=0), orbit.states[:, :3].max(axis=0)
    return close_up_link(view, page, (low + high) / 2, 0.65 * float((high - low).max()))


def _as_orbit(orbit: PeriodicOrbit) -> Orbit:
    return Orbit(orbit.t, orbit.states, orbit.jacobi, 0, "time")


def _trace(view: View[P], panel: ShowsOrbits[P], orbit: PeriodicOrbit) -> Trace:
    points, itself = panel.project(view, _as_orbit(orbit))
    name = "periodic orbit" + ", projected" * (not itself)
    return loop(points, name, dashed=not itself, meta={"t": orbit.t, "repeats": True})
