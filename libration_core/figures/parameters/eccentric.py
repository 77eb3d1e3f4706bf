"""The regions of a chart over a parameter and the eccentricity."""

from collections.abc import Callable, Iterator
from itertools import groupby
from typing import cast

import numpy as np
from contourpy import contour_generator

from ...arrays import Floats, floats
from ...nonlinear.chart import FloquetChart, conditions
from ..drawing.contours import rings_where_positive
from ..drawing.traces import ACCENT, LegendEntry, Trace, area, joined, line, polylines

TITLE = "eccentricity e"
STABLE = "rgba(52, 114, 200, 0.3)"
_UNCOVERED = "rgba(140, 150, 170, 0.25)"
_FINER = 3  # times as many nodes each way, on which the edges are traced


def regions(chart: FloquetChart, across: Callable[[Floats], Floats]) -> list[Trace]:
    """`across` turns values of the parameter into trace data."""
    # The edges are traced over the numbers of the rows and columns.
    margins = _margins(_finer(_finer(chart._factors, 1), 2))

    def placed(nodes: Floats) -> Floats:
        axes = zip(nodes.T / _FINER, (chart.values, chart.eccentricities), strict=True)
        values, heights = (np.interp(own, np.arange(len(axis)), axis) for own, axis in axes)
        return np.column_stack([across(values), heights])

    shaded = {
        "linearly stable (blank is unstable)": (STABLE, rings_where_positive(margins.min(axis=0))),
        "not covered": (_UNCOVERED, _gaps(chart)),
    }
    areas = [
        area(joined(map(placed, own)), colour, name=text, key=[LegendEntry("fill", text, colour)])
        for text, (colour, own) in shaded.items()
    ]
    edges = joined(map(placed, _edges(margins)))
    return [*areas, line(edges, ACCENT, 1.2, name="edge of stability")]


def _edges(margins: Floats) -> Iterator[Floats]:
    """Yield each condition's zeros where the others hold, so that a cusp keeps its tip."""
    for number, own in enumerate(margins):
        others, zeros = np.delete(margins, number, axis=0), contour_generator(z=own).lines(0)
        for nodes in cast(list[Floats], zeros):
            # A vertex lies between two neighbouring nodes.
            before, after = (
                tuple(to(nodes.round(9)).astype(int).T[::-1]) for to in (np.floor, np.ceil)
            )
            share = (nodes.round(9) % 1).max(axis=1)
            there = (1 - share) * others[:, *before] + share * others[:, *after]
            yield from polylines(np.where((there >= 0).all(axis=0)[:, None], nodes, np.nan))


def _finer(factors: Floats, axis: int) -> Floats:
    """Interpolate between the nodes. A node beside a gap keeps its value."""
    rows, parts = np.divmod(np.arange(_FINER * (factors.shape[axis] - 1) + 1), _FINER)
    before, after = factors.take(rows, axis), factors.take(rows + (parts > 0), axis)
    shares = np.expand_dims(parts / _FINER, tuple(range(1, 3 - axis)))
    return floats(before + shares * (after - before))


def _margins(factors: Floats) -> Floats:
    """Return the distance in cells from where each condition fails. It is kept within ±1."""
    tests = conditions(factors)
    slopes = np.nan_to_num(np.hypot(*np.gradient(tests, axis=(1, 2))))
    return floats(tests / np.maximum(slopes, abs(tests) + 1e-300))


def _gaps(chart: FloquetChart) -> list[Floats]:
    """Return a rectangle of nodes for each run of columns that are not covered."""
    last, top, rectangles = len(chart.values) - 1, len(chart.eccentricities) - 1, []
    for is_covered, run in groupby(range(last + 1), chart.covered.tolist().__getitem__):
        columns = list(run)
        left, right = max(columns[0] - 1, 0), min(columns[-1] + 1, last)
        corners = (left, 0), (right, 0), (right, top), (left, top), (left, 0)
        rectangles += [_FINER * floats(corners)] * (not is_covered)
    return rectangles
