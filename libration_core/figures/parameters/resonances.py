"""Resonances as marks on a diagram, and as curves in a plane of two parameters."""

from collections.abc import Callable, Sequence
from typing import Any

from ...arrays import Floats
from ...nonlinear.resonance_curves import ResonanceCurve
from ...nonlinear.stretches import Resonance
from ...nonlinear.verdicts import ratio_of
from ..drawing.traces import MUTED, LegendEntry, Trace, joined, line, markers

DRIVING = "var(--unstable-tube)"
_KINDS = {True: ("unstable resonance", DRIVING), False: ("other resonance", MUTED)}


def name_of(item: Resonance) -> str:
    return f"{ratio_of(item.vector)} resonance" if item.vector else "degenerate normal form"


def marks(placed: Sequence[tuple[Resonance, Sequence[float]]]) -> list[Trace]:
    """Return a trace of markers for each kind, with those that make a point unstable on top."""

    def look(item: Resonance) -> tuple[str, str, str]:
        if item.vector:
            return (*_KINDS[item.verdict == "unstable"], "triangle-up")
        return name_of(item), MUTED, "circle-open"

    looks = sorted({look(item) for item, _ in placed})
    return [
        markers(
            [place for item, place in placed if look(item) == (text, colour, shape)],
            colour,
            shape,
            9 if shape == "circle-open" else 14,  # so that it shows around the dot of a point
            name=text,
            key=[LegendEntry("open" if shape == "circle-open" else "peak", text, colour)],
        )
        for text, colour, shape in looks
    ]


def lines(curves: Sequence[ResonanceCurve], places: Callable[[Any, Any], Floats]) -> list[Trace]:
    """`places` turns values of the parameters into trace data. A lone vertex becomes a dot."""
    traces = []
    for drives, (text, colour) in reversed(_KINDS.items()):
        paths = [places(curve.x, curve.y) for curve in curves if curve.drives == drives]
        if dots := [path[0].tolist() for path in paths if len(path) == 1]:
            key = [LegendEntry("peak", text, colour)]
            traces.append(markers(dots, colour, "triangle-up", 9, name=text, key=key))
        if paths := [path for path in paths if len(path) > 1]:
            dash, symbol = ("solid", "faint") if drives else ("6px,2px,1px,2px", "dashdot")
            key = [LegendEntry(symbol, f"{text} curve", colour, joins=text)]
            traces.append(line(joined(paths), colour, 1.4, dash, name=text, key=key))
    return traces
