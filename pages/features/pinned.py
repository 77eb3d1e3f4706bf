"""A pinned state, drawn in grey under the present one so that the two can be compared."""

from dataclasses import dataclass
from typing import Any

from htpy import button, div

from libration_core import Model
from libration_core.figures.drawing.traces import MUTED, LegendEntry, Trace
from libration_core.text import exact

from ..engine.controls import ParameterControl
from ..engine.edits import apply_edits
from ..engine.errors import refusal
from ..engine.links import parameter_pairs, write_link
from ..engine.messages import Edit, Figure, Move, Open, Reply, Type
from ..engine.options import AnyOption, Option
from ..engine.page import AnyPage, Channel, Parts, Viewport
from ..engine.plots import Plot
from ..engine.view import View
from ..interfaces.maps import Map
from ..state.arrangement import SHOW, ZOOMED
from ..state.body_rows import KEYS, TABLE, body_name, read_body
from ..state.level import LEVEL, current_level
from ..state.orbits.starts import ORBITS
from ..state.selection import POINT
from ..state.tours.position import TOUR

_Pairs = tuple[tuple[str, str], ...]
_OUTLINES = ("zero velocity", "body", "bodies", "state")  # what a ghost shows besides equilibria
_PIN = "pin"


@dataclass(frozen=True)
class _PinnedOption(Option[_Pairs, _Pairs]):
    """Such as `omega:2,theta:50deg,C:1.2`. A parameter that is left out follows the page.

    Bodies have spaces between their numbers, and stand for the whole list.
    """

    controls: tuple[ParameterControl, ...] = ()

    def read(self, text: str) -> _Pairs:
        controls = {
            key if control.minds_case else key.lower(): (key, control)
            for control in self.controls
            for key in control.keys
        }
        pairs = {}
        for part in text.split(","):
            name, _, value = part.strip().partition(":")
            name = name if name in (*controls, LEVEL.key) else name.lower()
            if name in controls:
                key, control = controls[name]
                pairs[control.key] = key, control.read(key, value).text
            elif any(control.row == name for control in self.controls if name):
                pairs[name] = name, " ".join(map(exact, read_body(name, value)))
            elif name.lower() == LEVEL.key.lower():
                pairs[LEVEL.key] = LEVEL.key, LEVEL.write(LEVEL.read(value))
            else:
                example = self.controls[0].key if self.controls else LEVEL.key
                advice = f"Give pairs such as {example}:1, with commas between."
                raise refusal(self.subject, part, "names no parameter", advice)
        return tuple(pairs.values())

    def write(self, value: _Pairs) -> str:
        return ",".join(map(":".join, value))


PINNED = _PinnedOption("ghost", "Pinned state", default=())


class PinnedState(Channel[Model]):
    name = "ghost"

    def options(self, page: AnyPage) -> list[AnyOption]:
        return [_PinnedOption(PINNED.key, PINNED.title, tuple(page.controls.values()), default=())]

    def parts(self, page: AnyPage) -> Parts:
        name = "Pin this state as a ghost, to compare it with the next"
        pin = button("#pin.button", title=name, data_action="set", value=f"{_PIN}=")[
            "Pin this state"
        ]
        return {"layers": pin, "summary": div("#pinned.note", data_stays=5, hidden=True)}

    def edit(self, page: AnyPage, view: View[Any], edit: Edit) -> View[Model] | None:
        if not (isinstance(edit, Type) and edit.key == _PIN):
            return None
        if view[PINNED]:
            return view.reset(PINNED.key)
        pairs = parameter_pairs(view, between=" ")
        if LEVEL.key in view.options:
            pairs.append((LEVEL.key, LEVEL.write(current_level(view))))
        return view.set(PINNED, tuple(pairs))

    def follow(self, before: View[Model], after: View[Model], edit: Edit) -> View[Model]:
        """A preset can be compared with it too. A tour's step shows only what it was given."""
        if before.definition != after.definition:
            return after if isinstance(edit, Open) else after.reset(PINNED.key)
        kept = isinstance(edit, Open) and not after[PINNED] and not after[TOUR]
        return after.set(PINNED, before[PINNED]) if kept else after

    def frame(self, view: View[Model], viewport: Viewport, reply: Reply) -> None:
        reply.properties["pin"] = {"ariaPressed": bool(view[PINNED])}
        reply.properties["pinned"] = {"hidden": not view[PINNED]}
        if view[PINNED]:
            values = [_stated(view, view.controls[key]) for key in view.stated()]
            now, then = dict(parameter_pairs(view, between=" ")), dict(view[PINNED])
            other = [body_name(k) for k, key in enumerate(KEYS, 1) if now.get(key) != then.get(key)]
            values += [f"before a change to {' '.join(other)}"] * bool(other and KEYS[0] in then)
            values += [f"{key} = {text}" for key, text in view[PINNED] if key == LEVEL.key]
            reply.texts["pinned"] = [f"Ghost, in grey: {', '.join(values)}"]

    def subject(self, view: View[Model], viewport: Viewport) -> str:
        sizes = list(viewport.panels.values())
        return (
            f"{write_link(_pinned_view(view, viewport.page))} {sizes}" if view[PINNED] else "none"
        )

    def answer(self, view: View[Model], viewport: Viewport, text: str) -> Reply:
        reply, pinned_view = Reply(), _pinned_view(view, viewport.page)
        for plot in (panel for panel in viewport.panels if isinstance(panel, Plot)):
            layers = plot.figure(pinned_view, viewport).layers.values() if view[PINNED] else []
            traces = [trace for layer in layers for trace in layer]
            shown = [t for t in traces if "customdata" in t or t.get("name") in _OUTLINES]
            reply.graphs[plot.name] = Figure({"ghost": [_faded(trace) for trace in shown]})
        return reply


def _stated(view: View[Model], control: ParameterControl) -> str:
    pinned = (control.read(key, text) for key, text in view[PINNED] if key in control.keys)
    return control.stated(control.shown(next(pinned, view.given[control.name])), 4)


def _pinned_view(view: View[Model], page: AnyPage) -> View[Model]:
    """Return the pinned state, with the same windows on the maps as the page has."""
    rows = [text for key in KEYS for own, text in view[PINNED] if own == key]
    moves = [Move(TABLE, "\n".join(rows))] * bool(rows)
    moves += [Move(key, text) for key, text in view[PINNED] if key not in (LEVEL.key, *KEYS)]
    levels = [Type(key, text) for key, text in view[PINNED] if key == LEVEL.key]
    bare = view.reset(PINNED.key, LEVEL.key, POINT.key, *(orbit.key for orbit in ORBITS))
    pinned_view = apply_edits(page, bare, [*moves, *levels])
    for panel in (panel for panel in page.panels.values() if isinstance(panel, Map)):
        pinned_view = pinned_view.set(panel.zooms[0], panel.window(view))
    return pinned_view.reset(SHOW.key, ZOOMED.key)


def _faded(trace: Trace) -> Trace:
    kind = "marker" if "marker" in trace else "line"
    shape = {name: trace[name] for name in ("mode", "x", "y", "z") if name in trace}
    looks = {
        "name": "ghost",
        "opacity": 0.55,
        "key": [LegendEntry("ghost", "ghost", "var(--rock)")],
    }
    return shape | looks | {kind: trace[kind] | {"color": MUTED}}
