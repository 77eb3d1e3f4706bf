"""Choosing a periodic orbit, and showing it with its family."""

from typing import Any

from htpy import button, div

from libration_core import Orbit, ParameterError, PeriodicOrbit
from libration_core.figures.drawing.traces import Trace
from libration_core.figures.motion.orbits import PERIODIC, evenly_spread, loop
from libration_core.motion.periodic.builder import Member
from libration_core.motion.periodic.results import orbit_of
from libration_core.text import pretty, short

from ...engine import widgets
from ...engine.controls import SLIDER_STEPS, slid_to
from ...engine.errors import InputError, read_or_refuse, refusal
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
    TUBES,
    Family,
    followed,
    is_chosen,
)
from ...state.orbits.starts import FRAME, GUESS, PERIOD, starts
from ...state.selection import selected
from ...state.units import units_of
from . import exports, words
from .jobs import FamilyJob, advanced, computation, hurried
from .panel import STRETCH, FamilyPlot

MEMBER = "member"
"""The slider and the box, which set `along`."""
_CLOSE = "close"


class Periodic(Channel[P], Exports[P]):
    name = script = "periodic"
    sliders, table = (MEMBER,), "Periodic"

    def options(self, page: AnyPage) -> list[AnyOption]:
        return [FAMILY, ALONG, GUESS, PERIOD, GUESSED_AT]

    def parts(self, page: AnyPage) -> Parts:
        gone = dict.fromkeys((FAMILY.key, TUBES.key), "")
        controls = [
            widgets.jump_menu("Family of a point's mode", {}, "set", id="modes"),
            div("#guess-tools", hidden=True)[widgets.field(PERIOD.key, PERIOD.title)],
            widgets.slider(MEMBER, "Orbit's C"),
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
                period = view[PERIOD] if view[GUESS] in ((), start) else None
                return view.reset(*GUESS.clears).set(GUESS, start).set(PERIOD, period)
            case Slide(key, position) if key == MEMBER:
                length = _members(view)[-1].along
                return view.set(ALONG, slid_to(position, lambda share: share * length))
            case Type(key, text) if key == MEMBER:
                return _at_level(view, text)
        return None

    def follow(self, before: View[P], after: View[P], edit: Edit) -> View[P]:
        if isinstance(edit, Type) and edit.key in list(starts(before))[-1:] and not edit.text:
            return after if after[GUESS] else after.reset(PERIOD.key)  # it went with its orbit
        moved = not isinstance(edit, Open) and before.model != after.model
        return followed(before, after) if moved else after

    def reconcile(self, view: View[P]) -> View[P]:
        if not (view[FAMILY] and view[GUESS]):
            return view
        return view.reset(GUESS.key).noting("The link gives both family and periodic: keep one.")

    def rest(self, view: View[P], viewport: Viewport, reply: Reply) -> None:
        points = [point] if (point := selected(view)) else view.equilibria
        reply.menus["modes"] = [
            (caption, f"{FAMILY.key}={FAMILY.write(Family(point.label, mode))}")
            for point in points
            for mode, caption in enumerate(words.mode_captions(point))
        ] or [("This point does not oscillate", "")]
        shown = {"periodic-facts": is_chosen(view), "periodic-tools": is_chosen(view)}
        shown |= {"plot-family": bool(view[FAMILY]), "guess-tools": bool(view[GUESS])}
        shown |= {"close": bool(starts(view))}
        reply.properties |= {name: {"hidden": not wanted} for name, wanted in shown.items()}

    def subject(self, view: View[P], viewport: Viewport) -> str:
        if not is_chosen(view):
            return "none"
        looks = view[ALONG], view[FRAME], view[TUBES], view[STRETCH]
        return f"{computation(view)}/{looks}/{units_of(view)}/{current_level(view)}"

    def answer(self, view: View[P], viewport: Viewport, text: str) -> Reply:
        job = advanced(view, viewport.preview) if is_chosen(view) else None
        orbit, members = (job.orbit(view[ALONG]), job.members) if job else (None, [])
        # Among the tubes the other orbits would be lost.
        shown = [] if view[TUBES] else evenly_spread([member.along for member in members])
        others = [_as_orbit(orbit_of(view.model, members[k].orbit)) for k in shown]

        def draw(panel: ShowsOrbits[P]) -> list[Trace]:
            family = bundle(view, panel, others, "its family", PERIODIC)
            return family + ([_trace(view, panel, orbit)] if orbit else [])

        reply = trails(self.name, viewport, draw)
        on_a_map = any(isinstance(panel, Map) for panel in viewport.panels)
        reply.more = bool(job and not job.finished)
        for feature in viewport.page.features:
            if feature is self or isinstance(feature, FamilyPlot):
                feature.report(reply, is_empty=not (orbit or reply.more))
        reply.texts["periodic-facts"] = (
            words.on_job(view, job, orbit, on_a_map=on_a_map) if job else []
        )
        reply.fields[MEMBER] = short(orbit.jacobi, 8) if orbit else ""
        level = f"{LEVEL.key}={reply.fields[MEMBER]}"
        reply.properties["its-level"] = {"value": level, "disabled": not orbit}
        window = _close_up(view, viewport.page, orbit) if orbit else ""
        reply.properties["its-window"] = {"value": window, "disabled": not orbit}
        share = min(view[ALONG] / members[-1].along, 1) if members else 0
        reply.sliders[MEMBER] = round(SLIDER_STEPS * share)
        for panel in viewport.panels:
            if isinstance(panel, FamilyPlot):
                panel.fill(view, job if isinstance(job, FamilyJob) else None, orbit, reply)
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
        names = ["family"] * bool(view[FAMILY] and not view[TUBES])
        return [plot_call(name, where) for name in (*names, "periodic")]


def _members(view: View[Any]) -> list[Member]:
    if not (view[FAMILY] and (members := hurried(view).members)):
        raise InputError("There is no family to move along yet. Choose a point's mode.")
    return members


def _at_level(view: View[P], text: str) -> View[P]:
    """Go to the orbit with the typed C. Of several such orbits, take the nearest."""
    levels = [member.orbit.jacobi for member in _members(view)]
    advice = f"This family has C from {pretty(min(levels), 7)} to {pretty(max(levels), 7)}."
    level, job = read_or_refuse(text, "Orbit's C", advice).number, hurried(view)
    try:
        found = job.builder.with_level(level) if isinstance(job, FamilyJob) else []
    except ParameterError:
        raise refusal("Orbit's C", text, "is too near a branch point", advice) from None
    if not found:
        raise refusal("Orbit's C", text, "is out of range", advice)
    nearest = min(found, key=lambda member: abs(member.along - view[ALONG]))
    return view.set(ALONG, float(short(nearest.along, 10)))


def _close_up(view: View[P], page: AnyPage, orbit: PeriodicOrbit) -> str:
    low, high = orbit.states[:, :3].min(axis=0), orbit.states[:, :3].max(axis=0)
    return close_up_link(view, page, (low + high) / 2, 0.65 * float((high - low).max()))


def _as_orbit(orbit: PeriodicOrbit) -> Orbit:
    return Orbit(orbit.t, orbit.states, orbit.jacobi, 0, "time")


def _trace(view: View[P], panel: ShowsOrbits[P], orbit: PeriodicOrbit) -> Trace:
    points, itself = panel.project(view, _as_orbit(orbit))
    name = "periodic orbit" + ", projected" * (not itself)
    return loop(points, name, dashed=not itself, meta={"t": orbit.t, "repeats": True})
