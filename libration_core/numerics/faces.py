"""The faces into which curves divide the unit square, found along horizontal scan lines.

Each curve is given a width, which closes the small gaps that it leaves at its ends. Since no
intersection is computed, curves may touch, overlap or cross in any way.
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ..arrays import Floats, Ints, floats
from .polygons import Polygon, signed_area, simplified

_SIDES = floats([(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)])
_LINE_SPACING = 1.25  # times the reach; below 2, no face can leak between two scan lines
_VISITED = -1
_STRIDE = 3  # a place is coded as x + stride · line, so that one sort orders all scan lines


def faces(curves: Sequence[Floats], reach: float) -> list[Polygon]:
    """Return the connected parts of the square that are over `reach` from every curve and side.

    A curve is a polyline with a row for each vertex. Distances are in the maximum norm.
    """
    count = math.ceil(1 / (_LINE_SPACING * reach))
    lines, ends = _free_intervals(*_covered_intervals([_SIDES, *curves], reach, count))
    vertices = np.column_stack([ends.ravel(), (lines.repeat(2) + 0.5) / count])
    rings = [simplified(vertices[cycle], reach / 4) for cycle in _cycles(lines, ends)]
    outlines = sorted((ring for ring in rings if signed_area(ring) > 0), key=signed_area)
    holes: list[list[Floats]] = [[] for _ in outlines]
    for hole in (ring for ring in rings if signed_area(ring) < 0):
        # It belongs to the smallest outline around it.
        for outline, own in zip(outlines, holes, strict=True):
            is_larger = signed_area(outline) > -signed_area(hole)
            if is_larger and np.median(Polygon([outline]).depths(hole)) > 0:
                own.append(hole)
                break
    return [Polygon([outline, *own]) for outline, own in zip(outlines, holes, strict=True)]


def _covered_intervals(curves: Sequence[Floats], reach: float, count: int) -> tuple[Ints, Floats]:
    """Return the scan line and both ends of each interval that a widened segment covers."""
    segments = np.concatenate([np.stack([curve[:-1], curve[1:]], axis=1) for curve in curves])
    heights = segments[:, :, 1]
    firsts = np.ceil((heights.min(axis=1) - reach) * count - 0.5).clip(0, count).astype(int)
    stops = np.floor((heights.max(axis=1) + reach) * count + 0.5).clip(0, count).astype(int)
    owners = np.repeat(np.arange(len(segments)), stops - firsts)
    lines = stops[owners] - ((stops - firsts).cumsum()[owners] - np.arange(len(owners)))
    (x, y), (dx, dy) = segments[owners, 0].T, (segments[:, 1] - segments[:, 0])[owners].T
    rises = (lines + 0.5) / count - y + floats([[-reach], [reach]])
    shares = (rises / np.where(dy == 0, 1e-300, dy)).clip(0, 1)
    ends = np.sort(x + shares * dx, axis=0).T + floats([-reach, reach])
    return lines, ends.clip(0, 1)


def _free_intervals(lines: Ints, ends: Floats) -> tuple[Ints, Floats]:
    """Return the gaps between the covered intervals of each scan line, in order."""
    codes = ends + _STRIDE * lines[:, None]
    order = np.argsort(codes[:, 0])
    lines, lefts, reached = lines[order], codes[order, 0], np.maximum.accumulate(codes[order, 1])
    gaps = np.flatnonzero((reached[:-1] < lefts[1:]) & (lines[:-1] == lines[1:]))
    gap_codes = np.column_stack([reached[gaps], lefts[gaps + 1]])
    return lines[gaps], gap_codes - _STRIDE * lines[gaps, None]


def _cycles(lines: Ints, ends: Floats) -> Iterator[list[int]]:
    """Yield each closed boundary as indices of the flattened ends, with its face on the left.

    The boundary passes down through every left end and up through every right end. Between two
    scan lines, it joins the ends of both in pairs, from left to right.
    """
    is_right, lines = np.arange(ends.size) % 2, lines.repeat(2)
    arrivals, departures = lines + 1 - is_right, lines + is_right  # the strips below and above
    strips, places = np.append(departures, arrivals), np.tile(ends.ravel(), 2)
    # Of each pair, the one with the lower number is the departure.
    pairs = np.sort(np.lexsort((places, strips)).reshape(-1, 2))
    successors = np.empty(ends.size, dtype=int)
    successors[pairs[:, 0]] = pairs[:, 1] - ends.size
    following = successors.data  # as fast to index as a list, in a fraction of its memory
    for start in range(ends.size):
        cycle = [start]
        while (end := following[cycle[-1]]) != _VISITED:
            following[cycle[-1]] = _VISITED
            cycle.append(end)
        if len(cycle) > 1:
            yield cycle
