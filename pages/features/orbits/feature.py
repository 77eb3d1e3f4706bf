"""Starting orbits, showing them, and exporting them."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from htpy import div, progress

from libration_core import Orbit
from libration_core.arrays import Floats
from libration_core.motion.modes import Nudge, nudges
from libration_core.places import bodies, nearest

from ...engine import widgets
from ...engine.drawing.traces import Trace, line, packed, round_up
from ...engine.messages import Click, Edit, Figure, Meaning, Reply, Type
from ...engine.options import AnyOption
from ...engine.page import AnyPage, Channel, Parts, Sight
from ...engine.text import pretty, short
from ...engine.view import View
from ..export import Exports, Rows
from ..export.sources import samples
from ..radii import RADII, Radii, radii_argument
from ..scenery import P, Scenery
from ..selection import selected
from ..units import ABOUT, ORIGINS, has_units, units_of
from . import words
from .job import advanced, computation
from .starts import (
    DURATION,
    FRAME,
    ORBITS,
    ShowsOrbits,
    close_up_link,
    launched,
    orbit_colour,
    starts,
)
from .typed import State, as_model_state, origin_of

_START = State("start", "Position and velocity")
_KEYS = [option.key for option in ORBITS]
_PHYSICAL_COLUMNS = ("t_days", "x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s")
_MANY_VERTICES = 6000
_WIDEST_STRIDE = 3  # a step of the integrator; wider chords would cut through a body
_E_FOLDS = 7  # from a nudge to the edge of its close-up


@dataclass
class Orbits(Channel[P], Exports[P]):
    scenery: Scenery[P]

    name = script = "orbits"
    table = "Orbits"

    def options(self, page: AnyPage) -> list[AnyOption]:
        count = len(bodies(page.model())[0])
        radii = [Radii(RADII.key, RADII.title, count, has_units(page))] * bool(count)
        return [*[ABOUT] * has_units(page), *ORBITS, DURATION, FRAME, *radii]

    def parts(self, page: AnyPage) -> Parts:
        remove = widgets.setter("Remove all", dict.fromkeys(_KEYS, ""), "Remove all orbits")
        controls = [
            widgets.note("Click a map to release a particle from rest. Five are kept."),
            widgets.field(_START.key, "x, y, z, vx, vy, vz"),
            div("#orbit-units", hidden=True)[
                has_units(page) and widgets.menu(ABOUT, "In model units"),
                div("#orbit-units-note.note"),
            ],
            widgets.jump_menu("Nudge the selected point", {}, "set", id="nudge"),
            widgets.field(DURATION.key, "Duration"),
            RADII.key in page.options and widgets.field(RADII.key, RADII.title),
            div("#orbit-radii.note"),
            div("#orbit-list.note"),
            div[widgets.action("Pause", "pause", "Pause", aria_pressed="false"), remove],
        ]
        bar = progress("#orbit-progress", max=1, value=1, aria_label="Integrating the orbits")
        return {"controls": widgets.fold("Orbits", controls, id="orbits"), "workspace": bar}

    def edit(self, page: AnyPage, view: View[P], edit: Edit) -> View[P] | None:
        match edit, page.panels.get(edit.key):
            case Type(_START.key, text), _:
                in_km = bool(view[ABOUT] and units_of(view))
                return (
                    launched(view, _START.resolved(view, text, bare_is_km=in_km))
                    if text.strip()
                    else view
                )
            case Click(_, place), ShowsOrbits() as panel if at := panel.position(view, place):
                return launched(view, _START.resolved(view, _START.write((*at, 0, 0, 0))))
        return None

    def frame(self, view: View[P], sight: Sight, reply: Reply) -> None:
        reply.problems += words.doubts(view)

    def rest(self, view: View[P], sight: Sight, reply: Reply) -> None:
        named = self.scenery.bodies(view)
        reply.properties["orbit-units"] = {"hidden": not units_of(view)}
        reply.texts["orbit-units-note"] = words.on_units(view, named)
        reply.texts["orbit-radii"] = words.on_radii(view, named)
        reply.menus["nudge"] = [("Select an equilibrium first", "")]
        if not (point := selected(view)):
            return
        reply.menus["nudge"] = entries = []
        for nudge in nudges(point, nearest(point.position, self.scenery.poles(view.model))):
            times = {"grows e-fold in": nudge.growth_time, "period": nudge.period}
            traits = [f"{name} {pretty(time, 3)}" for name, time in times.items() if time]
            traits += ["up and down"] * nudge.vertical
            traits += ["until it drifts off"] * (not point.stable and not nudge.growth_time)
            caption = f"{point.label}: {', '.join(traits)}"
            start = as_model_state(nudge.state)
            zoom = close_up_link(view, sight.page, point.position, nudge.reach)
            entries.append((caption, f"start={start}&{zoom}{_longer(view, nudge)}"))

    def subject(self, view: View[P], sight: Sight) -> str:
        looks = view[FRAME], units_of(view)
        return f"{computation(view)}/{looks}" if starts(view) else "none"

    def answer(self, view: View[P], sight: Sight, text: str) -> Reply:
        job, named = advanced(view, sight.glance), self.scenery.bodies(view)
        orbits = {key: builder.result() for key, builder in job.items()}
        listed = [
            (orbit_colour(k), words.account(view, named, job[k], o)) for k, o in orbits.items()
        ]
        reply = Reply(swatches={"orbit-list": listed}, more=not job.finished)
        reply.properties["orbit-progress"] = {"value": job.progress}
        for panel in sight.panels:
            if isinstance(panel, ShowsOrbits):
                traces = [_trace(k, o, *panel.project(view, o)) for k, o in orbits.items()]
                reply.graphs[panel.name] = Figure({"orbits": traces})
        return reply

    def lack(self, view: View[P]) -> str:
        advice = "There is no orbit to export. Click a map to release a particle."
        return "" if starts(view) else advice

    def rows(self, view: View[P]) -> Rows | None:
        if not (job := advanced(view, glance=False)).finished:
            return None
        return (row for key, builder in job.items() for row in _rows(view, key, builder.result()))

    def code(self, view: View[P]) -> list[str]:
        rest = f"{view[DURATION]!r}{radii_argument(view)}"
        call = "{0} = lc.orbit(model, {1!r}, {2})\nprint({0})"
        return [call.format(key, start, rest) for key, start in starts(view).items()]


def _rows(view: View[P], key: str, orbit: Orbit) -> list[dict[str, Any]]:
    rows = [{"orbit": key[-1], **row, "ended": orbit.ended} for row in samples(orbit)]
    if units := units_of(view):
        states = (orbit.states - origin_of(view, view[ABOUT])) * units.of_state
        for row, more in zip(
            rows, np.column_stack([orbit.t * units.days, states]).tolist(), strict=True
        ):
            row.update(zip(_PHYSICAL_COLUMNS, more, strict=True), about=view[ABOUT] or ORIGINS[0])
    return rows


def _longer(view: View[P], nudge: Nudge) -> str:
    """The key for a duration that shows a slow motion too, if the present one would not."""
    needed = _E_FOLDS * nudge.growth_time if nudge.growth_time else nudge.period or 0
    longer = min(round_up(needed), DURATION.high)
    return f"&{DURATION.key}={short(longer)}" if needed > view[DURATION] else ""


def _trace(key: str, orbit: Orbit, points: Floats, itself: bool) -> Trace:
    """Its times let the browser move a dot along it."""
    stride = min(1 + len(points) // _MANY_VERTICES, _WIDEST_STRIDE)
    kept = np.append(np.arange(0, len(points) - 1, stride), len(points) - 1)
    name, width, dash = (key, 1.6, "solid") if itself else (f"{key}, projected", 1.1, "2px,2px")
    times = {"t": packed(abs(orbit.t[kept]))}
    colour = orbit_colour(key)
    symbol, text = ("solid", "orbit") if itself else ("dotted", "projected orbit")
    meaning = Meaning(symbol, text, colour)
    return line(points[kept], colour, width, dash, exact=True, name=name, meta=times, key=[meaning])
