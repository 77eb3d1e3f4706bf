"""Bifurcations on the diagram, under the slider and in words."""

import math
from collections.abc import Callable

import numpy as np
from htpy import button, div, span
from msgspec import Struct

from libration_core import Bifurcation
from libration_core.continuation.bifurcations import circles_around
from libration_core.figures.drawing.axes import Axis
from libration_core.figures.parameters.diagram import Events, kind_of, spots
from libration_core.results import PointOfSolid
from libration_core.text import enumerated, pretty

from ...engine import widgets
from ...engine.controls import ParameterControl
from ...engine.messages import Hit, Move, Pointer
from ...engine.page import Parts
from ...engine.parameter_axis import ParameterAxis

Singular = Callable[[str, Bifurcation], str]
"""Says what happens to a branch at a singular event in the named parameter."""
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


def hits(events: Events, across: ParameterAxis, up: Axis) -> list[Hit]:
    return [
        Hit(
            across.scale.coordinate(across.shown(event.value)),
            up.scale.coordinate(height),
            move_to(across.control, event.value),
        )
        for event, height in spots(events)
    ]


def under(pointer: Pointer, events: Events, across: ParameterAxis, up: Axis) -> Bifurcation | None:
    """Return the bifurcation whose mark is nearest to the pointer, if one is within its reach."""
    (x, y), (wide, high) = pointer.place, pointer.reach
    misses = {
        event: np.hypot(
            (across.scale.coordinate(across.control.show(event.value)) - x) / wide,
            (up.scale.coordinate(heights[np.isfinite(heights)]) - y) / high,
        ).min(initial=np.inf)
        for event, heights in events
    }
    return min((e for e in misses if misses[e] < 1), key=misses.__getitem__, default=None)


def listed(control: ParameterControl, events: Events, singular: Singular) -> Listed:
    """List the bifurcations in the slider's order. One that the diagram hides is left out."""
    entries = []
    for event, heights in events:
        if not event.labels or np.isfinite(heights).any():
            shown, title = control.show(event.value), _title(control, event, 7)
            sentence = _sentence(control, event, singular)
            entries.append(
                Entry(
                    move_to(control, event.value), shown, control.fraction(shown), title, sentence
                )
            )
    return Listed(control.key, sorted(entries, key=lambda entry: entry.value))


def read_out(control: ParameterControl, event: Bifurcation, singular: Singular) -> list[str]:
    return [_title(control, event, _LOCATED_DIGITS), _sentence(control, event, singular)]


def _title(control: ParameterControl, event: Bifurcation, digits: int) -> str:
    return f"{control.stated(control.show(event.value), digits)}: {kind_of(event)}"


def move_to(control: ParameterControl, value: float) -> Move:
    """Move to the value in model units, since a conversion could land on the wrong side."""
    given = control.exactly(value)
    return Move(given.key, given.text)


def _names(event: Bifurcation) -> tuple[str, str]:
    """Name the equilibria, at the start of a sentence and within one.

    Those of a solid body are numbered anew as others vanish, so they go by their places.
    """
    if not (points := [item for item in event.equilibria if isinstance(item, PointOfSolid)]):
        return (enumerated(event.labels),) * 2
    places = np.array([point.position[:2] for point in points]).round(9)
    decimals = 2 - math.floor(math.log10(abs(places).max() or 1))
    texts = (f"({pretty(x)},\u00a0{pretty(y)})" for x, y in (places.round(decimals) + 0.0).tolist())
    rest = f"point{'s' * (len(points) > 1)} at {enumerated(list(dict.fromkeys(texts)))}\u00a0km"
    return f"The {rest}", f"the {rest}"


def _sentence(control: ParameterControl, event: Bifurcation, singular: Singular) -> str:
    rising = control.show(control.parameter.high) > control.show(control.parameter.low)
    side = f"{'larger' if (event.side > 0) == rising else 'smaller'} {control.symbol}"
    names, within = _names(event)
    match event.kind:
        case "fold":
            return f"{names} meet in pairs here, and exist only at {side}."
        case "pitchfork":
            return f"{names} meet here, and stand apart at {side}."
        case "transcritical":
            return f"{names} pass through each other and exchange their stability."
        case "hamiltonian-hopf":
            return f"Two frequencies of {within} collide: stable at {side}."
        case "unclassified":
            return f"{names} change here in a way that could not be classified."
    below, here, above = circles_around(event, control.name)
    if below is not None and above is not None and below != above:
        side = f"{'larger' if (above > below) == rising else 'smaller'} {control.symbol}"
        return f"A circle of equilibria leaves {within or 'the axis'} here, and exists at {side}."
    if here > min(count for count in (below, here, above) if count is not None):
        return "The model is degenerate here: it has whole circles of solutions."
    return f"{names}: {singular(control.name, event)}."
