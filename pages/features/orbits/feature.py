"""The controls that start orbits, and their edits."""

from dataclasses import dataclass, replace

from htpy import div, progress

from libration_core.figures.bodies import geometry_of
from libration_core.figures.drawing.traces import round_up
from libration_core.motion.modes import Nudge, nudges
from libration_core.places import bodies, nearest
from libration_core.text import short

from ...engine import widgets
from ...engine.messages import Click, Edit, Reply, Type
from ...engine.options import AnyOption
from ...engine.page import AnyPage, Channel, P, Parts, Viewport
from ...engine.view import View
from ...interfaces.exports import Batches, Exports, plot_call
from ...interfaces.orbits import ShowsOrbits, close_up_link
from ...interfaces.scenery import Scenery
from ...state.orbits.starts import DURATION, FRAME, GUESS, ORBITS, launched, starts
from ...state.orbits.typed import State, as_model_state
from ...state.radii import RADII, Radii
from ...state.real_body import surface_of
from ...state.selection import selected
from ...state.units import ABOUT, brief_time, units_of
from . import drawing, exports, words
from .job import computation

_START = State("start", "Position and velocity")
_KEYS = [option.key for option in ORBITS]
_E_FOLDS = 7  # from a nudge to the edge of its close-up


@dataclass
class Orbits(Channel[P], Exports[P]):
    scenery: Scenery[P]
    has_origins: bool = False
    """Whether a menu chooses the units and the origin of typed states."""

    name = script = "orbits"
    table = "Orbits"

    def options(self, page: AnyPage) -> list[AnyOption]:
        count = len(bodies(page.model())[0])
        radii = [Radii(RADII.key, RADII.title, count)] * bool(count)
        return [*[ABOUT] * self.has_origins, *ORBITS, DURATION, FRAME, *radii]

    def parts(self, page: AnyPage) -> Parts:
        remove = widgets.setter("Remove all", dict.fromkeys(_KEYS, ""), "Remove all orbits")
        controls = [
            widgets.note("Click a map to release a particle from rest. Five are kept."),
            widgets.field(_START.key, "x, y, z, vx, vy, vz"),
            div("#orbit-period.note"),
            div("#orbit-units", hidden=True)[
                self.has_origins and widgets.menu(ABOUT, "In model units"),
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
        return {"more": widgets.fold("Orbits", controls, id="orbits"), "workspace": bar}

    def edit(self, page: AnyPage, view: View[P], edit: Edit) -> View[P] | None:
        match edit, page.panels.get(edit.key):
            case Type(_START.key, text), _:
                return _typed(view, text) if text.strip() else view
            case Click(_, place), ShowsOrbits() as panel if at := panel.position(view, place):
                return launched(view, _START.resolved(view, _START.write((*at, 0, 0, 0))).state)
        return None

    def frame(self, view: View[P], viewport: Viewport, reply: Reply) -> None:
        reply.problems += words.doubts(view)

    def rest(self, view: View[P], viewport: Viewport, reply: Reply) -> None:
        named = self.scenery.bodies(view)
        reply.properties["orbit-units"] = {"hidden": not units_of(view)}
        reply.texts["orbit-units-note"] = words.on_units(view, named)
        reply.texts["orbit-period"] = words.on_period(view)
        reply.texts["orbit-radii"] = words.on_radii(view, named)
        reply.menus["nudge"] = [("Select an equilibrium first", "")]
        if not (point := selected(view)):
            return
        reply.menus["nudge"] = entries = []
        for nudge in nudges(point, nearest(point.position, geometry_of(view.model).poles())):
            times = {"grows e-fold in": nudge.growth_time, "period": nudge.period}
            traits = [f"{name} {brief_time(view, time, 3)}" for name, time in times.items() if time]
            traits += ["up and down"] * nudge.vertical
            traits += ["until it drifts off"] * (not point.stable and not nudge.growth_time)
            caption = f"{point.label}: {', '.join(traits)}"
            start = as_model_state(nudge.state)
            zoom = close_up_link(view, viewport.page, point.position, nudge.reach)
            entries.append((caption, f"start={start}&{zoom}{_longer(view, nudge)}"))

    def subject(self, view: View[P], viewport: Viewport) -> str:
        looks = view[FRAME], view[GUESS], units_of(view), surface_of(view)
        return f"{computation(view)}/{looks}" if starts(view) else "none"

    def answer(self, view: View[P], viewport: Viewport, text: str) -> Reply:
        return drawing.reply(view, viewport, self.scenery.bodies(view))

    def is_wanted(self, view: View[P]) -> bool:
        return bool(starts(view))

    def rows(self, view: View[P]) -> Batches | None:
        return exports.batches(view)

    def code(self, view: View[P]) -> list[str]:
        return exports.code(view)

    def overlay(self, view: View[P], where: str) -> list[str]:
        frame = "inertial" if view[FRAME] == "inertial" and "xyz" in where else None
        return [plot_call(key, where, frame=frame) for key in starts(view)]


def _typed(view: View[P], text: str) -> View[P]:
    """Launch what is in the box. A row that belongs to another μ brings the offer to adopt that."""
    in_km = bool(units_of(view) and (view[ABOUT] or ABOUT.key not in view.options))
    state, period, elsewhere = _START.resolved(view, text, bare_is_km=in_km)
    view = launched(view, state, period)
    if not elsewhere:
        return view
    view = view.noting(f"This {elsewhere.fault(view)}. It closes only with its own parameters.")
    return replace(view, offer=elsewhere.offer(view, _START.key))


def _longer(view: View[P], nudge: Nudge) -> str:
    """Return the key for a duration that shows a slow motion too, if the present one would not."""
    needed = _E_FOLDS * nudge.growth_time if nudge.growth_time else nudge.period or 0
    longer = min(round_up(needed), DURATION.high)
    return f"&{DURATION.key}={short(longer)}" if needed > view[DURATION] else ""
