"""Polygons with holes. Points are rows, and a ring ends with its first point again."""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np

from ..arrays import Floats, chord_distances, floats

_QUARTERS = floats([(-1, -1), (-1, 1), (1, -1), (1, 1)])
_NEAR_ENOUGH = 0.02  # as a share of the radius; in a long strip every place is nearly the widest
_MOST_PAIRS = 20_000  # of a point and an edge at once, so that they fit the processor's cache


class Circle(NamedTuple):
    centre: Floats
    radius: float


class Polygon(NamedTuple):
    rings: Sequence[Floats]
    """The outline, which runs anticlockwise, and then the holes, which run clockwise."""

    @property
    def area(self) -> float:
        return sum(map(signed_area, self.rings))

    def scaled(self, factors: Floats) -> Self:
        return self._replace(rings=[ring * factors for ring in self.rings])

    def depths(self, points: Floats) -> Floats:
        """Return the distance of each point from the boundary, which is negative outside."""
        starts, ends = self._edges()
        (dx, dy), depths = (ends - starts).T, []
        for some in np.array_split(points, 1 + len(points) * len(starts) // _MOST_PAIRS):
            x, y = some[:, :1] - starts[:, 0], some[:, 1:] - starts[:, 1]
            # The ray from a point inside, towards larger x, crosses an odd number of edges.
            crossed = ((y < 0) != (some[:, 1:] < ends[:, 1])) & ((x * dy < y * dx) == (dy > 0))
            along = ((x * dx + y * dy) / (dx * dx + dy * dy + 1e-300)).clip(0, 1)
            distances = np.sqrt(((x - along * dx) ** 2 + (y - along * dy) ** 2).min(axis=1))
            depths.append(np.where(np.logical_xor.reduce(crossed, axis=1), distances, -distances))
        return np.concatenate(depths)

    def inscribed_circle(self, tolerance: float) -> Circle:
        """Find the largest circle inside, by quartering each cell that could hold a deeper point.

        Its radius is right to the tolerance, or to 2% (Garcia-Castellanos and Lombardo 2007).
        """
        low, high = self.rings[0].min(axis=0), self.rings[0].max(axis=0)
        centres, half = (low + high)[None] / 2, (high - low).max() / 2
        best = Circle(self.rings[0][0], 0.0)
        while len(centres):
            depths = self.depths(centres)
            if depths.max() > best.radius:
                best = Circle(centres[depths.argmax()], float(depths.max()))
            needed = best.radius + max(tolerance, _NEAR_ENOUGH * best.radius)
            hopeful, half = centres[depths + half * np.sqrt(2) > needed], half / 2
            centres = (hopeful[:, None] + half * _QUARTERS).reshape(-1, 2)
        return best

    def holds_square(self, centre: Floats, side: float) -> bool:
        """Tell whether an upright square lies inside, so that a line parts it from every edge."""
        starts, ends = (end - centre for end in self._edges())
        beside = (np.minimum(starts, ends) > side / 2) | (np.maximum(starts, ends) < -side / 2)
        passing = abs(_cross(starts, ends)) > side / 2 * abs(ends - starts).sum(axis=1)
        return bool((beside.any(axis=1) | passing).all() and self.depths(centre[None])[0] > 0)

    def is_within(self, distance: float, other: Self) -> bool:
        """Tell whether a polygon that does not overlap this one comes that near to it."""
        for first, second in ((self, other), (other, self)):
            corners, outline = np.concatenate(first.rings), second.rings[0]
            low, high = outline.min(axis=0) - distance, outline.max(axis=0) + distance
            near = corners[((low < corners) & (corners < high)).all(axis=1)]
            if len(near) and second.depths(near).max() > -distance:
                return True
        return False

    def _edges(self) -> tuple[Floats, Floats]:
        starts = np.concatenate([ring[:-1] for ring in self.rings])
        return starts, np.concatenate([ring[1:] for ring in self.rings])


def signed_area(ring: Floats) -> float:
    """Return the enclosed area, which is negative if the ring runs clockwise."""
    return float(_cross(ring[:-1], ring[1:]).sum() / 2)


def simplified(polyline: Floats, tolerance: float) -> Floats:
    """Drop the vertices that matter less than the tolerance (Douglas and Peucker 1973)."""
    kept, spans = [0, len(polyline) - 1], [(0, len(polyline) - 1)]
    while spans:
        first, last = spans.pop()
        part = polyline[first : last + 1].T
        distances = chord_distances(part[:, :1], part, part[:, -1:])
        if distances[farthest := int(distances.argmax())] > tolerance:
            kept.append(first + farthest)
            spans += [(first, first + farthest), (first + farthest, last)]
    return polyline[sorted(kept)]


def _cross(first: Floats, second: Floats) -> Floats:
    return floats(first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0])
