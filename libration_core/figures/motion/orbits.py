"""Orbits as lines."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...arrays import Floats
from ..drawing.traces import LegendEntry, Trace, joined, line

PERIODIC = "var(--periodic)"
_SHOWN = 12  # orbits of a family


def trail(points: Floats, colour: str, text: str, *, projected: bool, **more: Any) -> Trace:
    """Return an orbit. A mere projection is dotted, since it may cross what is out of reach."""
    width, dash, symbol = (1.1, "2px,2px", "dotted") if projected else (1.6, "solid", "solid")
    key = [LegendEntry(symbol, text, colour)]
    return line(points, colour, width, dash, exact=True, key=key, **more)


def loop(points: Floats, text: str, *, dashed: bool, colour: str = PERIODIC, **more: Any) -> Trace:
    """Return a periodic orbit that is to stand out."""
    key = [LegendEntry("dotted" if dashed else "solid", text, colour)]
    dash = "5px,2px" if dashed else "solid"
    return line(points, colour, 2.4, dash, exact=True, name=text, key=key, **more)


def bundle(
    curves: Sequence[Floats], name: str, colour: str, dash: str = "solid", width: float = 0.7
) -> list[Trace]:
    """Return many orbits as one thin trace."""
    if not curves:
        return []
    points, key = joined(curves, curves[0].shape[1]), [LegendEntry("thin", name, colour)]
    return [line(points, colour, width, dash, exact=True, opacity=0.6, name=name, key=key)]


def evenly_spread(places: Sequence[float]) -> list[int]:
    """Return the numbers of some orbits that lie evenly along a family, given how far each is."""
    wanted = np.linspace(min(places[0], 0), places[-1], _SHOWN + 1)[1:].tolist() if places else []
    return sorted({bisect_left(places, place) for place in wanted})
