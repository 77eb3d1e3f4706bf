"""Bifurcations on the diagram, under the slider and in words."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from libration_core import Bifurcation

from ..state.view import View
from ..text import pretty
from .branches import heights_at, quantity_axis, sweep_axis
from .traces import INK, Trace, markers

_NAMES = {"hamiltonian-hopf": "Hamiltonian Hopf"}
_MOST_LABELS = 4


def bifurcation_marks(view: View, found: Sequence[Bifurcation]) -> tuple[Trace, list[list[Any]]]:
    """The markers, and the [x, y, link keys] of each for a click."""
    across, up = sweep_axis(view), quantity_axis(view)
    places, hits = [], []
    for event in found:
        shown = view.swept.show(event.value)
        for height in _heights(view, event):
            places.append((across.place(shown), up.place(height)))
            coordinates = across.scale.coordinate(shown), up.scale.coordinate(height)
            hits.append([*map(float, coordinates), _query(view, event)])
    return markers(places, INK, "diamond", 7, name="bifurcations"), hits


def bifurcation_list(view: View, found: Sequence[Bifurcation]) -> dict[str, Any]:
    """In the slider's order. One that the diagram hides is left out."""
    dial = view.swept
    shown = [event for event in found if not event.labels or len(_heights(view, event))]
    entries = [
        {
            "query": _query(view, event),
            "value": dial.show(event.value),
            "fraction": float(dial.scale.fraction(dial.low, dial.high, dial.show(event.value))),
            "title": f"{dial.symbol} = {pretty(dial.show(event.value), 7)}{'°' * bool(dial.unit)}: "
            + _NAMES.get(event.kind, event.kind),
            "sentence": _sentence(view, event),
        }
        for event in sorted(shown, key=lambda event: dial.show(event.value))
    ]
    return {"key": dial.key, "entries": entries}


def _heights(view: View, event: Bifurcation) -> list[float]:
    if not event.labels:
        return []
    heights = heights_at(view, event.value, event.labels, event.quantities)
    return list(dict.fromkeys(heights[np.isfinite(heights)].tolist()))


def _query(view: View, event: Bifurcation) -> str:
    """The value in the model's own units: any conversion could land on the wrong side."""
    given = view.swept.exactly(event.value)
    return f"{given.key}={given.text}"


def _sentence(view: View, event: Bifurcation) -> str:
    dial, labels = view.swept, list(event.labels)
    rising = dial.show(dial.parameter.high) > dial.show(dial.parameter.low)
    side = f"{'larger' if (event.side > 0) == rising else 'smaller'} {dial.symbol}"
    if len(labels) > _MOST_LABELS:
        labels[_MOST_LABELS - 1 :] = [f"{len(labels) - _MOST_LABELS + 1} more"]
    names = " and ".join(filter(None, [", ".join(labels[:-1]), *labels[-1:]]))
    match event.kind:
        case "fold":
            return f"{names} are born in pairs here, and exist at {side}."
        case "pitchfork":
            return f"{names} meet here, and stand apart at {side}."
        case "transcritical":
            return f"{names} pass through each other and exchange their stability."
        case "hamiltonian-hopf":
            return f"Two frequencies of {names} collide: stable at {side}."
    if event._beside.replace(**{dial.name: event.value})._is_degenerate():
        return "The model is degenerate here: it has whole circles of solutions."
    return f"{names}: {view.page.singular_event(view, event.value)}."
