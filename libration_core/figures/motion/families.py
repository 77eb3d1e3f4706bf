"""Periods, stability indices and bifurcations along a family of periodic orbits."""

from collections.abc import Callable

import numpy as np

from ...arrays import Complexes, Floats, floats
from ...scales import Scale
from ..drawing.traces import INK, LegendEntry, Trace, area, joined, line

INDEX_SCALE = Scale("soft", 0.5)
KINDS = {
    "fold": "fold",
    "branch": "branch point",
    "period-doubling": "period doubling",
    "hopf": "torus birth",
}


def index_lines(
    places: Floats, indices: Complexes, height: Callable[[Floats], Floats]
) -> list[Trace]:
    """Draw the two indices in the order of their values, so that they do not trade curves."""
    heights, is_complex = height(np.sort(indices.real)), indices.imag[:, 0] != 0
    beside = is_complex | np.append(is_complex[1:], False) | np.append(False, is_complex[:-1])
    kinds = (
        (~is_complex, "solid", "solid", "stability index"),
        (beside, "5px,3px", "dashed", "complex indices"),
    )
    return [
        line(
            joined(
                np.column_stack([places, np.where(shown, column, np.nan)]) for column in heights.T
            ),
            INK,
            1.4,
            dash,
            name=name,
            key=[LegendEntry(symbol, name, INK)],
        )
        for shown, dash, symbol, name in kinds
    ]


def stable_range(left: float, right: float, bottom: float, top: float) -> Trace:
    """Return the band in which both indices of a stable orbit lie."""
    corners = floats([(left, bottom), (right, bottom), (right, top), (left, top)])
    return area(corners, "var(--band)", key=[LegendEntry("floor", "stable range")])
