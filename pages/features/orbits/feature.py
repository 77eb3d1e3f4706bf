"""Starting orbits, and integrating them apart from the frames."""

from dataclasses import dataclass

import numpy as np
from htpy import div

from libration_core import Orbit
from libration_core.arrays import Floats
from libration_core.models.base import ParticleModel
from libration_core.motion.modes import Nudge, nudges
from libration_core.motion.orbits import MAX_STATE, MAX_STEPS, OrbitBuilder
from libration_core.places import nearest

from ...engine import widgets
from ...engine.drawing.traces import Trace, line, packed, round_up
from ...engine.jobs import advance
from ...engine.messages import Click, Edit, Figure, Meaning, Reply, Type
from ...engine.options import AnyOption, Numbers
from ...engine.page import AnyPage, Channel, Parts, Sight
from ...engine.text import pretty, short
from ...engine.view import View
from ..export import Exports, Rows
from ..scenery import P, Scenery
from ..selection import selected
from .starts import DURATION, FRAME, ORBITS, ShowsOrbits, close_up_link, orbit_colour, starts

_START = Numbers("start", "Position and velocity", 6, MAX_STATE)
_KEYS = [option.key for option in ORBITS]
_COLUMNS = ("t", "x", "y", "z", "vx", "vy", "vz")
_MOST_VERTICES = 6000
_E_FOLDS = 7  # from a nudge to the edge of its close-up
_ENDINGS = {
    "time": "ran to t = {t}",
    "collision": "hit {body} at t = {t}",
    "escape": "escaped at t = {t}",
    "limit": f"stopped at t = {{t}}, the limit of {MAX_STEPS:,} steps",
}


class _Job(dict[str, OrbitBuilder]):
    """All the orbits of a view. They take turns, so that they grow together."""

    @property
    def finished(self) -> bool:
        return all(builder.finished for builder in self.values())

    sharp = finished

    def step(self) -> None:
        for builder in self.values():
            if not builder.finished:
                builder.step()


def _advanced(view: View[ParticleModel], glance: bool) -> _Job:
    def start() -> _Job:
        job = _Job(
            {k: OrbitBuilder(view.model, s, view[DURATION]) for k, s in starts(view).items()}
        )
        job.step()
        return job

    return advance(_computation(view), start, glance=glance)[0]


def _computation(view: View[ParticleModel]) -> str:
    return f"orbits/{view.model}/{starts(view)}/{view[DURATION]}"


@dataclass
class Orbits(Channel[P], Exports[P]):
    scenery: Scenery[P]

    name = script = "orbits"
    table = "Orbits"

    def options(self, page: AnyPage) -> list[AnyOption]:
        return [*ORBITS, DURATION, FRAME]

    def parts(self, page: AnyPage) -> Parts:
        remove = widgets.setter("Remove all", dict.fromkeys(_KEYS, ""), "Remove all orbits")
        controls = [
            div(".note")["Click a map to release a particle from rest. Five are kept."],
            widgets.field(_START.key, "x, y, z, vx, vy, vz"),
            widgets.jump_menu("Nudge the selected point", {}, "set", id="nudge"),
            widgets.field(DURATION.key, "Duration"),
            div("#orbit-list.note"),
            div[widgets.action("Pause", "pause", "Pause", aria_pressed="false"), remove],
        ]
        return {"controls": widgets.fold("Orbits", controls, id="orbits")}

    def edit(self, page: AnyPage, view: View[P], edit: Edit) -> View[P] | None:
        match edit, page.panels.get(edit.key):
            case Type(_START.key, text), _:
                return _launched(view, text) if text.strip() else view
            case Click(_, place), ShowsOrbits() as panel if at := panel.position(view, place):
                return _launched(view, _START.write((*at, 0, 0, 0)))
        return None

    def rest(self, view: View[P], sight: Sight, reply: Reply) -> None:
        reply.menus["nudge"] = [("Select an equilibrium first", "")]
        if not (point := selected(view)):
            return
        reply.menus["nudge"] = entries = []
        for nudge in nudges(point, nearest(point.position, self.scenery.poles(view.model))):
            times = {"grows e-fold in": nudge.growth_time, "period": nudge.period}
            words = [f"{name} {pretty(time, 3)}" for name, time in times.items() if time]
            words += ["up and down"] * nudge.vertical
            words += ["until it drifts off"] * (not point.stable and not nudge.growth_time)
            caption = f"{point.label}: {', '.join(words)}"
            start = ",".join(short(value, 13) for value in nudge.state)
            zoom = close_up_link(view, sight.page, point.position, nudge.reach)
            entries.append((caption, f"start={start}&{zoom}{_longer(view, nudge)}"))

    def subject(self, view: View[P], sight: Sight) -> str:
        return f"{_computation(view)}/{view[FRAME]}" if starts(view) else "none"

    def answer(self, view: View[P], sight: Sight, text: str) -> Reply:
        job = _advanced(view, sight.glance)
        orbits = {key: builder.result() for key, builder in job.items()}
        body = "a body" if self.scenery.bodies(view.model) else "the singular disc"
        listed = [(orbit_colour(k), _account(o, body, job[k].finished)) for k, o in orbits.items()]
        reply = Reply(swatches={"orbit-list": listed}, more=not job.finished)
        for panel in sight.panels:
            if isinstance(panel, ShowsOrbits):
                traces = [_trace(k, o, *panel.project(view, o)) for k, o in orbits.items()]
                reply.graphs[panel.name] = Figure({"orbits": traces})
        return reply

    def lack(self, view: View[P]) -> str:
        advice = "There is no orbit to export. Click a map to release a particle."
        return "" if starts(view) else advice

    def rows(self, view: View[P]) -> Rows | None:
        if not (job := _advanced(view, glance=False)).finished:
            return None
        return (
            {"orbit": key[-1], **dict(zip(_COLUMNS, row, strict=True)), "ended": orbit.ended}
            for key, orbit in ((key, builder.result()) for key, builder in job.items())
            for row in np.column_stack([orbit.t, orbit.states]).tolist()
        )

    def code(self, view: View[P]) -> list[str]:
        call = "{0} = lc.orbit(model, {1!r}, {2!r})\nprint({0})"
        return [call.format(key, start, view[DURATION]) for key, start in starts(view).items()]


def _longer(view: View[P], nudge: Nudge) -> str:
    """The key for a duration that shows a slow motion too, if the present one would not."""
    needed = _E_FOLDS * nudge.growth_time if nudge.growth_time else nudge.period or 0
    longer = min(round_up(needed), DURATION.high)
    return f"&{DURATION.key}={short(longer)}" if needed > view[DURATION] else ""


def _launched(view: View[P], text: str) -> View[P]:
    """With one more orbit. A sixth pushes out the oldest."""
    kept, view = [*starts(view).values(), _START.read(text)][-len(ORBITS) :], view.reset(*_KEYS)
    for option, start in zip(ORBITS, kept, strict=False):
        view = view.set(option, start)
    return view


def _trace(key: str, orbit: Orbit, points: Floats, itself: bool) -> Trace:
    """Its times let the browser move a dot along it."""
    kept = np.unique(np.linspace(0, len(points) - 1, _MOST_VERTICES).round().astype(int))
    name, width, dash = (key, 1.6, "solid") if itself else (f"{key}, projected", 1.1, "2px,2px")
    times = {"t": packed(orbit.t[kept])}
    colour = orbit_colour(key)
    symbol, text = ("solid", "orbit") if itself else ("dotted", "projected orbit")
    meaning = Meaning(symbol, text, colour)
    return line(points[kept], colour, width, dash, name=name, meta=times, key=[meaning])


def _account(orbit: Orbit, body: str, finished: bool) -> str:
    if len(orbit.t) == 1:
        return f"Starts inside {body}."
    ending = _ENDINGS[orbit.ended] if finished else "at t = {t} so far"
    ending = ending.format(t=pretty(orbit.t[-1]), body=body)
    return f"C = {pretty(orbit.jacobi, 6)}, drift {pretty(orbit.drift, 1)}; {ending}."
