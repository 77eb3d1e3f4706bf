"""Unstable branches that coincide with others on a diagram. The pages have `overlaps.js`."""

from collections.abc import Sequence

import numpy as np

from ...arrays import Bools, Floats
from ..drawing.traces import INK, LegendEntry, Trace, columns, joined, line, polylines

_COINCIDING = 1e-5  # of the height of the plot
_TOUCHING = 0.1  # of a branch; along less than this it only meets another, as at a bifurcation


def untangled(lines: list[Trace], height: float) -> list[Trace]:
    """Draw only the first of some dashed lines that coincide, since together they would look solid.

    One that lies on a solid line is drawn again in ink.
    """
    solid = [trace for trace in lines if trace["line"]["dash"] == "solid"]
    dashed = [trace for trace in lines if trace["line"]["dash"] != "solid"]
    stable, tolerance = [piece for trace in solid for piece in _pieces(trace)], _COINCIDING * height
    earlier: list[Floats] = []
    hidden = []
    for trace in dashed:
        kept = []
        for piece in _pieces(trace):
            kept.append(_only(piece, ~_lies_on(piece, earlier, tolerance)))
            is_hidden = _lies_on(kept[-1], stable, tolerance)
            if is_hidden.any() and np.ptp(piece[is_hidden, 0]) > _TOUCHING * np.ptp(piece[:, 0]):
                hidden.append(_only(piece, is_hidden))
            earlier.append(piece)
        trace |= columns(joined(kept))
    key = [LegendEntry("dashed", "unstable, on a stable branch", INK)]
    return [*solid, *dashed, line(joined(hidden), INK, 1.2, "5px,3px", key=key)]


def _pieces(trace: Trace) -> list[Floats]:
    return polylines(np.column_stack([trace["x"], trace["y"]]))


def _only(piece: Floats, is_kept: Bools) -> Floats:
    return np.where(is_kept[:, None], piece, np.nan)


def _lies_on(piece: Floats, others: Sequence[Floats], tolerance: float) -> Bools:
    """Tell which vertices lie on one of the others, together with both their neighbours."""
    is_on = np.zeros(len(piece), dtype=bool)
    for x, y in (other.T for other in others):
        is_on |= abs(np.interp(piece[:, 0], x, y, np.nan, np.nan) - piece[:, 1]) < tolerance
    beside = np.pad(is_on, 1, constant_values=True)
    return np.asarray(is_on & beside[:-2] & beside[2:])
