"""The curves in a plane of two parameters, and their special points."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ...arrays import Floats
from ...continuation.plane.results import Curve, SpecialPoint
from ..drawing.traces import INK, MUTED, LegendEntry, Trace, joined, line, markers

_CROWD = 12


class Look(NamedTuple):
    name: str
    colour: str
    symbol: str
    """The curve's CSS class in the key."""
    plotly: str
    size: float


LINES = {
    "singular": Look("singular curve", MUTED, "dotted", "2px,3px", 1.8),
    "pitchfork": Look("pitchfork curve", "var(--family-2)", "faint", "solid", 1.3),
    "hamiltonian-hopf": Look("Hamiltonian Hopf curve", "var(--family-0)", "dashed", "6px,2px", 1.8),
    "fold": Look("fold curve", INK, "solid", "solid", 2.2),
}
POINTS = {
    "cusp": Look("cusp", INK, "peak", "triangle-up", 11),
    "degenerate-pitchfork": Look(
        "degenerate pitchfork", "var(--family-2)", "diamond", "diamond", 7
    ),
    "triple-frequency": Look("triple frequency", "var(--family-0)", "diamond", "diamond", 7),
    "meeting": Look("curves meet", MUTED, "speck", "circle", 5),
}


def notable(points: Sequence[SpecialPoint]) -> list[SpecialPoint]:
    """Leave out any kind of which there is a crowd, until a closer look. Cusps always stay."""
    counts = Counter(point.kind for point in points)
    return [point for point in points if counts[point.kind] <= _CROWD or point.kind == "cusp"]


def drawn(
    curves: Sequence[Curve], points: Sequence[SpecialPoint], places: Callable[[Any, Any], Floats]
) -> list[Trace]:
    """Return a trace for each kind. `places` turns values of the parameters into trace data."""
    found, weight = [], 0.75 if len(curves) > 3 * _CROWD else 1
    for kind, (name, colour, symbol, dash, width) in LINES.items():
        if paths := [places(c.x, c.y) for c in curves if c.kind == kind]:
            key = [LegendEntry(symbol, name, colour)]
            stroke = colour, weight * width, dash
            found.append(line(joined(paths), *stroke, name=kind, key=key, thick=True))
    for kind, (name, colour, symbol, shape, size) in reversed(POINTS.items()):
        if spots := [places(p.x, p.y).tolist() for p in notable(points) if p.kind == kind]:
            key = [LegendEntry(symbol, name, colour)]
            found.append(markers(spots, colour, shape, size, name=kind, key=key))
    return found
