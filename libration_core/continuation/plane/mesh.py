"""The lines of a plane along which curves are looked for: a grid, and both sides of each wall."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ...arrays import Floats, floats
from ..lines import inner_fractions
from ..space import Space
from .walls import CLEARANCE, PlaneWall, walls_in

_CELLS = 6  # a side
_ON_LINE = 1e-9

Cell = tuple[int, ...]
"""Its column, its row, and on which side (±1) of each wall it is."""


@dataclass(frozen=True)
class Mesh:
    space: Space

    @cached_property
    def walls(self) -> list[PlaneWall]:
        return walls_in(self.space)

    @cached_property
    def stops(self) -> Floats:
        """Where the lines of the grid are, in either direction."""
        return floats([CLEARANCE, *inner_fractions(_CELLS), 1 - CLEARANCE])

    def legs(self) -> list[tuple[Floats, Floats]]:
        """The two ends of each."""
        low, high = self.stops[[0, -1]]
        lines = [floats([(low, stop), (high, stop)]) for stop in self.stops]
        lines += [line[:, ::-1] for line in lines]
        for wall in self.walls:
            if wall.reach and not wall.at((0, 0)).steep:  # such a wall is straight
                ends = wall.places(floats(wall.reach)).T
                lines += [ends + side * CLEARANCE * np.eye(2)[wall.axis] for side in (-1, 1)]
        legs = {}
        for start, end in lines:
            for ends in pairwise(self._stops_on(start, end)):
                if self.cell((ends[0] + ends[1]) / 2, -_ON_LINE):
                    legs[tuple(np.round(ends, 9).ravel())] = ends
        return list(legs.values())

    def cell(self, place: Floats, margin: float = 0.0) -> Cell | None:
        """None outside the grid, and within the clearance of a wall."""
        sides = [wall.side(place) for wall in self.walls]
        pairs = zip(self.walls, sides, strict=True)
        clear = all(wall.clearance(place, side, CLEARANCE + margin) > 0 for wall, side in pairs)
        if not (clear and abs(place - 0.5).max() < 0.5 - CLEARANCE - margin):
            return None
        return (*self.stops[1:-1].searchsorted(place).tolist(), *sides)

    def _stops_on(self, start: Floats, end: Floats) -> list[Floats]:
        """Where a line begins and ends, and where it meets the others."""
        moving = abs(end - start) > _ON_LINE
        on_grid = (self.stops[:, None] - start[moving]) / (end - start)[moving]
        fractions = [0.0, 1.0, *on_grid.ravel().tolist()]
        for wall in self.walls:
            along = abs(wall.clearance(start, 1) - wall.clearance(end, 1)) < _ON_LINE**1.5
            crossings = (
                wall.crossing(start, end, side, CLEARANCE) for side in (-1, 1) if not along
            )
            fractions += [fraction for fraction in crossings if fraction is not None]
        kept = np.sort([fraction for fraction in fractions if 0 <= fraction <= 1])
        return [start + f * (end - start) for f in kept[np.diff(kept, prepend=-1) > _ON_LINE]]
