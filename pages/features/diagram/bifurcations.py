"""Bifurcations on the diagram, under the slider and in words."""

from collections.abc import Callable, Sequence

import numpy as np
from htpy import button, div, span
from msgspec import Struct

from libration_core import Bifurcation
from libration_core.arrays import Floats
from libration_core.continuation.bifurcations import circles_around

from ...engine import widgets
from ...engine.dials import Dial
from ...engine.drawing.axes import Axis, DialAxis
from ...engine.drawing.traces import INK, Trace, markers
from ...engine.messages import Hit, Meaning, Move, Pointer
from ...engine.page import Parts
from ...engine.text import enumerated

Events = Sequence[tuple[Bifurcation, Floats]]
"""Each with the heights of its equilibria on the diagram."""
Singular = Callable[[str, Bifurcation], str]
"""Says what happens to a branch at a singular event in the named parameter."""
_NAMES = {"hamiltonian-hopf": "Hamiltonian Hopf"}
_LOCATED_DIGITS = 9


class Entry(Struct):
    move: Move
    value: float
    fraction: float
    title: str
    sentence: str


class Listed(Struct):
    key: str
    entries: list[Entry]


def parts() -> Parts:
    steps = [
        widgets.action("‹", "step", "Previous bifurcation", value=-1),
        widgets.action("›", "step", "Next bifurcation", value=1),
    ]
    head = div(".head")[div("#tally"), span(".tools")[steps]]
    opener = button(".tool.opener", data_action="reveal", value="events", data_stays=7)
    return {
        "notes": div("#events")[head, div("#bifurcations")],
        "workspace": opener["Bifurcations"],
    }


def marks(events: Events, across: DialAxis, up: Axis) -> tuple[Trace, list[Hit]]:
    places, hits = [], []
    for event, heights in events:
        shown, move = across.dial.show(event.value), _move(across.dial, event)
        for height in dict.fromkeys(heights[np.isfinite(heights)].tolist()):
            places.append((across.place(shown), up.place(height)))
            hits.append(Hit(across.scale.coordinate(shown), up.scale.coordinate(height), move))
    key = [Meaning("diamond", "bifurcation", INK)]
    return markers(places, INK, "diamond", 7, name="bifurcations", key=key), hits


def under(pointer: Pointer, events: Events, across: DialAxis, up: Axis) -> Bifurcation | None:
    """Return the bifurcation whose mark is nearest to the pointer, if one is within its reach."""
    (x, y), (wide, high) = pointer.place, pointer.reach
    misses = {
        event: np.hypot(
            (across.scale.coordinate(across.dial.show(event.value)) - x) / wide,
            (up.scale.coordinate(heights[np.isfinite(heights)]) - y) / high,
        ).min(initial=np.inf)
        for event, heights in events
    }
    return min((e for e in misses if misses[e] < 1), key=misses.__getitem__, default=None)


def listed(dial: Dial, events: Events, singular: Singular) -> Listed:
    """In the slider's order. One that the diagram hides is left out."""
    entries = []
    for event, heights in events:
        if not event.labels or np.isfinite(heights).any():
            shown, title = dial.show(event.value), _title(dial, event, 7)
            sentence = _sentence(dial, event, singular)
            entries.append(Entry(_move(dial, event), shown, dial.fraction(shown), title, sentence))
    return Listed(dial.key, sorted(entries, key=lambda entry: entry.value))


def read_out(dial: Dial, event: Bifurcation, singular: Singular) -> list[str]:
    return [_title(dial, event, _LOCATED_DIGITS), _sentence(dial, event, singular)]


def _title(dial: Dial, event: Bifurcation, digits: int) -> str:
    return f"{dial.stated(dial.show(event.value), digits)}: {_NAMES.get(event.kind, event.kind)}"


def _move(dial: Dial, event: Bifurcation) -> Move:
    """To the value in the model's own units: any conversion could land on the wrong side."""
    given = dial.exactly(event.value)
    return Move(given.key, given.text)


def _sentence(dial: Dial, event: Bifurcation, singular: Singular) -> str:
    rising = dial.show(dial.parameter.high) > dial.show(dial.parameter.low)
    side = f"{'larger' if (event.side > 0) == rising else 'smaller'} {dial.symbol}"
    names = enumerated(event.labels)
    match event.kind:
        case "fold":
            return f"{names} meet in pairs here, and exist only at {side}."
        case "pitchfork":
            return f"{names} meet here, and stand apart at {side}."
        case "transcritical":
            return f"{names} pass through each other and exchange their stability."
        case "hamiltonian-hopf":
            return f"Two frequencies of {names} collide: stable at {side}."
        case "unclassified":
            return f"{names} change here in a way that could not be classified."
    below, here, above = circles_around(event, dial.name)
    if below is not None and above is not None and below != above:
        side = f"{'larger' if (above > below) == rising else 'smaller'} {dial.symbol}"
        return f"A circle of equilibria leaves {names or 'the axis'} here, and exists at {side}."
    if here > min(count for count in (below, here, above) if count is not None):
        return "The model is degenerate here: it has whole circles of solutions."
    return f"{names}: {singular(dial.name, event)}."
