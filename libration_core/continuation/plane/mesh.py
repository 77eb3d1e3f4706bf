"""The lines along which curves are sought: a grid, and both sides of each singular line."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from ...arrays import Floats, Ints, floats
from ..lines import inner_fractions
from ..space import Space
from .singular_lines import CLEARANCE, SingularLine, singular_lines_in

_CELLS = 6  # a side
_ON_LINE = 1e-9
_PROBES = (1e-2, 1e-3, 1e-4)

Cell = tuple[int, ...]
"""A cell's column, its row, and the side (±1) of each singular line on which it lies."""


@dataclass(frozen=True)
class Mesh:
    space: Space
    window: Space
    """The part of it that is asked for."""
    levels: tuple[float, ...] = ()
    """The heights of further lines across the mesh, besides the even ones."""

    @cached_property
    def singular_lines(self) -> list[SingularLine]:
        return singular_lines_in(self.space)

    @cached_property
    def stops(self) -> tuple[Floats, Floats]:
        """Where the lines of the grid are, along each parameter."""
        even = floats([CLEARANCE, *inner_fractions(_CELLS), 1 - CLEARANCE])
        return even, np.union1d(even, self.levels)

    def intervals(self) -> list[tuple[Floats, Floats]]:
        """The two ends of each."""
        low, high = CLEARANCE, 1 - CLEARANCE
        lines = [floats([(low, y), (high, y)]) for y in self.stops[1]]
        lines += [floats([(x, low), (x, high)]) for x in self.stops[0]]
        for singular_line in self.singular_lines:
            if (
                singular_line.reach and not singular_line.at((0, 0)).steep
            ):  # such a singular line is straight
                ends = singular_line.places(floats(singular_line.reach)).T
                lines += [
                    ends + side * CLEARANCE * np.eye(2)[singular_line.axis] for side in (-1, 1)
                ]
        intervals = {}
        for start, end in lines:
            for first, last in pairwise(self._stops_on(start, end)):
                if self.cell((first + last) / 2, -_ON_LINE):
                    intervals[*first.round(9), *last.round(9)] = first, last
        return list(intervals.values())

    def probe(self, place: Floats) -> tuple[Floats, Floats] | None:
        """Return a short level interval through a place, on its own side of every singular line."""
        for reach in _PROBES:
            first, last = (place + floats([reach * share, 0]) for share in (-1, 0.7))
            before, after = self.cell(first), self.cell(last)
            if before and after and before[2:] == after[2:]:
                return first, last
        return None

    def cell(self, place: Floats, constraint: float = 0.0) -> Cell | None:
        """Return the cell of a place, or None outside the mesh and too near a singular line."""
        if not abs(place - 0.5).max() < 0.5 - CLEARANCE - constraint:
            return None
        sides = [singular_line.side(place) for singular_line in self.singular_lines]
        pairs = zip(self.singular_lines, sides, strict=True)
        if not all(
            singular_line.clearance(place, side, CLEARANCE + constraint) > 0
            for singular_line, side in pairs
        ):
            return None
        column, row = (int(self.stops[k][1:-1].searchsorted(place[k])) for k in (0, 1))
        return column, row, *sides

    def constraints(self, places: Floats, cells: Ints) -> list[Any]:
        """Return what is positive within the cells, with a column for each.

        The order is left, below, right, above, and then the singular lines.
        """
        low, high = ([self.stops[k][cells[k] + side] for k in (0, 1)] for side in (0, 1))
        singular_lines = (
            w.clearance(places, side)
            for w, side in zip(self.singular_lines, cells[2:], strict=True)
        )
        return [*(places - low), *(high - places), *singular_lines]

    def _stops_on(self, start: Floats, end: Floats) -> list[Floats]:
        """Return where a line begins and ends, and where it meets the others."""
        fractions = [0.0, 1.0]
        for stops, first, last in zip(self.stops, start, end, strict=True):
            if abs(last - first) > _ON_LINE:
                fractions += ((stops - first) / (last - first)).tolist()
        for singular_line in self.singular_lines:
            along = (
                abs(singular_line.clearance(start, 1) - singular_line.clearance(end, 1))
                < _ON_LINE**1.5
            )
            crossings = (
                singular_line.crossing(start, end, side, CLEARANCE) for side in (-1, 1) if not along
            )
            fractions += [fraction for fraction in crossings if fraction is not None]
        kept = np.sort([fraction for fraction in fractions if 0 <= fraction <= 1])
        return [start + f * (end - start) for f in kept[np.diff(kept, prepend=-1) > _ON_LINE]]
