"""The lines of a plane along which curves are looked for: a grid, and both sides of each wall."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from ...arrays import Floats, Ints, floats
from ..lines import inner_fractions
from ..space import Space
from .walls import CLEARANCE, PlaneWall, walls_in

_CELLS = 6  # a side
_ON_LINE = 1e-9
_PROBES = (1e-2, 1e-3, 1e-4)

Cell = tuple[int, ...]
"""Its column, its row, and on which side (±1) of each wall it is."""


@dataclass(frozen=True)
class Mesh:
    space: Space
    window: Space
    """The part of it that is asked for."""
    levels: tuple[float, ...] = ()
    """Of more lines across, on top of the even ones."""

    @cached_property
    def walls(self) -> list[PlaneWall]:
        return walls_in(self.space)

    @cached_property
    def stops(self) -> tuple[Floats, Floats]:
        """Where the lines of the grid are, along each parameter."""
        even = floats([CLEARANCE, *inner_fractions(_CELLS), 1 - CLEARANCE])
        return even, np.union1d(even, self.levels)

    def legs(self) -> list[tuple[Floats, Floats]]:
        """The two ends of each."""
        low, high = CLEARANCE, 1 - CLEARANCE
        lines = [floats([(low, y), (high, y)]) for y in self.stops[1]]
        lines += [floats([(x, low), (x, high)]) for x in self.stops[0]]
        for wall in self.walls:
            if wall.reach and not wall.at((0, 0)).steep:  # such a wall is straight
                ends = wall.places(floats(wall.reach)).T
                lines += [ends + side * CLEARANCE * np.eye(2)[wall.axis] for side in (-1, 1)]
        legs = {}
        for start, end in lines:
            for first, last in pairwise(self._stops_on(start, end)):
                if self.cell((first + last) / 2, -_ON_LINE):
                    legs[*first.round(9), *last.round(9)] = first, last
        return list(legs.values())

    def probe(self, place: Floats) -> tuple[Floats, Floats] | None:
        """A short level leg through a place, on its own side of every wall."""
        for reach in _PROBES:
            first, last = (place + floats([reach * share, 0]) for share in (-1, 0.7))
            before, after = self.cell(first), self.cell(last)
            if before and after and before[2:] == after[2:]:
                return first, last
        return None

    def cell(self, place: Floats, margin: float = 0.0) -> Cell | None:
        """None outside the grid, and within the clearance of a wall."""
        if not abs(place - 0.5).max() < 0.5 - CLEARANCE - margin:
            return None
        sides = [wall.side(place) for wall in self.walls]
        pairs = zip(self.walls, sides, strict=True)
        if not all(wall.clearance(place, side, CLEARANCE + margin) > 0 for wall, side in pairs):
            return None
        column, row = (int(self.stops[k][1:-1].searchsorted(place[k])) for k in (0, 1))
        return column, row, *sides

    def margins(self, places: Floats, cells: Ints) -> list[Any]:
        """Positive within the cells, a column each: left, below, right, above, then the walls."""
        low, high = ([self.stops[k][cells[k] + side] for k in (0, 1)] for side in (0, 1))
        walls = (w.clearance(places, side) for w, side in zip(self.walls, cells[2:], strict=True))
        return [*(places - low), *(high - places), *walls]

    def _stops_on(self, start: Floats, end: Floats) -> list[Floats]:
        """Where a line begins and ends, and where it meets the others."""
        fractions = [0.0, 1.0]
        for stops, first, last in zip(self.stops, start, end, strict=True):
            if abs(last - first) > _ON_LINE:
                fractions += ((stops - first) / (last - first)).tolist()
        for wall in self.walls:
            along = abs(wall.clearance(start, 1) - wall.clearance(end, 1)) < _ON_LINE**1.5
            crossings = (
                wall.crossing(start, end, side, CLEARANCE) for side in (-1, 1) if not along
            )
            fractions += [fraction for fraction in crossings if fraction is not None]
        kept = np.sort([fraction for fraction in fractions if 0 <= fraction <= 1])
        return [start + f * (end - start) for f in kept[np.diff(kept, prepend=-1) > _ON_LINE]]
