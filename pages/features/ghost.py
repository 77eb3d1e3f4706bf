"""A pinned state, drawn in grey under the present one so that the two can be compared."""

from dataclasses import dataclass
from typing import Any

from htpy import button, div

from libration_core import Model

from ..engine.dials import Dial
from ..engine.drawing.traces import MUTED, Trace
from ..engine.edits import apply_edits
from ..engine.errors import refusal
from ..engine.links import parameter_pairs, write_link
from ..engine.messages import Edit, Figure, Meaning, Move, Open, Reply, Type
from ..engine.options import AnyOption, Option
from ..engine.page import AnyPage, Channel, Parts, Sight
from ..engine.plots import Plot
from ..engine.text import exact
from ..engine.view import View
from ..interfaces.maps import Map
from ..state.body_rows import KEYS, TABLE, body_name, read_body
from ..state.level import LEVEL, current_level
from ..state.orbits.starts import ORBITS
from ..state.selection import POINT
from ..state.tours.position import TOUR

_Pairs = tuple[tuple[str, str], ...]
_OUTLINES = ("zero velocity", "body", "bodies", "state")  # what a ghost shows besides equilibria
_PIN = "pin"


@dataclass(frozen=True)
class _Pinned(Option[_Pairs, _Pairs]):
    """Such as `omega:2,theta:50deg,C:1.2`. A parameter that is left out follows the page.

    Bodies have spaces between their numbers, and stand for the whole list.
    """

    dials: tuple[Dial, ...] = ()

    def read(self, text: str) -> _Pairs:
        dials = {key.lower(): (key, dial) for dial in self.dials for key in dial.keys}
        pairs = {}
        for part in text.split(","):
            name, _, value = part.strip().lower().partition(":")
            if name in dials:
                key, dial = dials[name]
                pairs[dial.name] = key, dial.read(key, value).text
            elif any(dial.row == name for dial in self.dials if name):
                pairs[name] = name, " ".join(map(exact, read_body(name, value)))
            elif name == LEVEL.key.lower():
                pairs[name] = LEVEL.key, LEVEL.write(LEVEL.read(value))
            else:
                advice = f"Give pairs such as {self.dials[0].key}:1, with commas between."
                raise refusal(self.subject, part, "names no parameter", advice)
        return tuple(pairs.values())

    def write(self, value: _Pairs) -> str:
        return ",".join(map(":".join, value))


GHOST = _Pinned("ghost", "Pinned state", default=())


class Ghost(Channel[Model]):
    name = "ghost"

    def options(self, page: AnyPage) -> list[AnyOption]:
        return [_Pinned(GHOST.key, GHOST.title, tuple(page.dials.values()), default=())]

    def parts(self, page: AnyPage) -> Parts:
        name = "Pin this state as a ghost, to compare it with the next"
        pin = button("#pin.button", title=name, data_action="set", value=f"{_PIN}=")["Pin"]
        return {"actions": pin, "summary": div("#pinned.note", data_stays=5, hidden=True)}

    def edit(self, page: AnyPage, view: View[Any], edit: Edit) -> View[Model] | None:
        if not (isinstance(edit, Type) and edit.key == _PIN):
            return None
        if view[GHOST]:
            return view.reset(GHOST.key)
        pairs = parameter_pairs(view, between=" ")
        if LEVEL.key in view.options:
            pairs.append((LEVEL.key, LEVEL.write(current_level(view))))
        return view.set(GHOST, tuple(pairs))

    def follow(self, before: View[Model], after: View[Model], edit: Edit) -> View[Model]:
        """A preset can be compared with it too. A tour's step shows only what it was given."""
        kept = isinstance(edit, Open) and not after[GHOST] and not after[TOUR]
        return after.set(GHOST, before[GHOST]) if kept else after

    def frame(self, view: View[Model], sight: Sight, reply: Reply) -> None:
        reply.properties["pin"] = {"ariaPressed": bool(view[GHOST])}
        reply.properties["pinned"] = {"hidden": not view[GHOST]}
        if view[GHOST]:
            values = [_stated(view, view.dials[key]) for key in view.stated()]
            now, then = dict(parameter_pairs(view, between=" ")), dict(view[GHOST])
            other = [body_name(k) for k, key in enumerate(KEYS, 1) if now.get(key) != then.get(key)]
            values += [f"before a change to {' '.join(other)}"] * bool(other and KEYS[0] in then)
            values += [f"{key} = {text}" for key, text in view[GHOST] if key == LEVEL.key]
            reply.texts["pinned"] = [f"Ghost, in grey: {', '.join(values)}"]

    def subject(self, view: View[Model], sight: Sight) -> str:
        sizes = list(sight.panels.values())
        return f"{write_link(_ghost(view, sight.page))} {sizes}" if view[GHOST] else "none"

    def answer(self, view: View[Model], sight: Sight, text: str) -> Reply:
        reply, ghost = Reply(), _ghost(view, sight.page)
        for plot in (panel for panel in sight.panels if isinstance(panel, Plot)):
            layers = plot.figure(ghost, sight).layers.values() if view[GHOST] else []
            traces = [trace for layer in layers for trace in layer]
            shown = [t for t in traces if "customdata" in t or t.get("name") in _OUTLINES]
            reply.graphs[plot.name] = Figure({"ghost": [_faded(trace) for trace in shown]})
        return reply


def _stated(view: View[Model], dial: Dial) -> str:
    pinned = (dial.read(key, text) for key, text in view[GHOST] if key in dial.keys)
    return dial.stated(dial.shown(next(pinned, view.given[dial.name])), 4)


def _ghost(view: View[Model], page: AnyPage) -> View[Model]:
    """Return the pinned state, with the same windows on the maps as the page has."""
    rows = [text for key in KEYS for own, text in view[GHOST] if own == key]
    moves = [Move(TABLE, "\n".join(rows))] * bool(rows)
    moves += [Move(key, text) for key, text in view[GHOST] if key not in (LEVEL.key, *KEYS)]
    levels = [Type(key, text) for key, text in view[GHOST] if key == LEVEL.key]
    bare = view.reset(GHOST.key, LEVEL.key, POINT.key, *(orbit.key for orbit in ORBITS))
    ghost = apply_edits(page, bare, [*moves, *levels])
    for panel in (panel for panel in page.panels.values() if isinstance(panel, Map)):
        ghost = ghost.set(panel.zooms[0], panel.window(view))
    return ghost


def _faded(trace: Trace) -> Trace:
    kind = "marker" if "marker" in trace else "line"
    shape = {name: trace[name] for name in ("mode", "x", "y", "z") if name in trace}
    looks = {"name": "ghost", "opacity": 0.55, "key": [Meaning("ghost", "ghost", "var(--rock)")]}
    return shape | looks | {kind: trace[kind] | {"color": MUTED}}
