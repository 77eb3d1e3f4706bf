"""Grids that cover a map's window and follow the field, so that few nodes give clean contours."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...arrays import Floats

Size = tuple[int, int]
"""A width and a height, in pixels."""
Window = tuple[float, ...]
"""Left, right, bottom, top."""
_Places = Sequence[Sequence[float]]

_USUAL_PIXELS, _MOST_GROWTH = 450, 1.6
_MARGIN = 0.02  # keeps the grid's own edge out of sight
_HAIR, _FAR = 1e-9, 1e12


class Resolution(NamedTuple):
    even: int
    """The number of even nodes across a window."""
    cluster: Sequence[float] = (-1.5, -0.7, -0.3, -0.1, 0.1, 0.3, 0.7, 1.5)
    """Further nodes around each feature, in cells from it."""


_AT_REST, _IN_A_DRAG = Resolution(110), Resolution(50, (-0.45, -0.1, 0.1, 0.45))
FOR_LEVELS = Resolution(28, (-0.6, -0.1, 0.1, 0.6))
"""The resolution at which a map's levels are chosen, on any screen."""


def resolution_for(size: Size | None, *, preview: bool) -> Resolution:
    """A larger graph gets more nodes, within a bound on the work."""
    growth = min(max(math.sqrt(max(size or [0]) / _USUAL_PIXELS), 1), _MOST_GROWTH)
    count, cluster = _IN_A_DRAG if preview else _AT_REST
    return Resolution(round(growth * count), cluster)


class Grid(NamedTuple):
    x: Floats
    y: Floats
    cell: float

    def nodes_in(self, window: Window) -> tuple[Floats, Floats]:
        """Return x and y of the nodes in the window, or of all if it is too thin to hold one."""
        left, right, bottom, top = window
        seen = (left <= self.x) & (self.x <= right) & (bottom <= self.y) & (self.y <= top)
        return (self.x[seen], self.y[seen]) if seen.any() else (self.x.ravel(), self.y.ravel())


@dataclass(frozen=True)
class Straight:
    """Rows and columns turned by `angle`. Two rows hug the line at the `offset` from the origin, so
    that a jump of the field across that line stays in a gap too thin to see."""

    angle: float = 0.0
    offset: float = 0.0

    def cover(self, window: Window, features: _Places, resolution: Resolution) -> Grid:
        count, cluster = resolution
        turn = complex(math.cos(self.angle), math.sin(self.angle))
        outline, marked = _outline(window) / turn, _complex(features) / turn
        cell = max(window[1] - window[0], window[3] - window[2]) / count
        along = _nodes(outline.real, marked.real, cell, cluster)
        across = _nodes(outline.imag, marked.imag, cell, cluster)
        if across[0] < self.offset < across[-1]:
            below, above = self.offset - _HAIR * cell, self.offset + _HAIR * cell
            across = np.concatenate(
                [across[across < below], (below, above), across[across > above]]
            )
        nodes = (along + 1j * across[:, None]) * turn
        return Grid(nodes.real, nodes.imag, cell)


@dataclass(frozen=True)
class Polar:
    """Circles and rays. Beside small masses the contours are thin arcs that a square grid beads."""

    centre: complex = 0j

    def cover(self, window: Window, features: _Places, resolution: Resolution) -> Grid:
        count, cluster = resolution
        outline, marked = _outline(window) - self.centre, _complex(features) - self.centre
        cell = max(window[1] - window[0], window[3] - window[2]) / count
        around = outline.real.min() < 0 < outline.real.max()
        around &= outline.imag.min() < 0 < outline.imag.max()
        if not around:
            return Straight().cover(window, features, resolution)
        radii = _nodes(np.append(abs(outline), 0), abs(marked), cell, cluster)
        angles = _nodes(np.array([-math.pi, math.pi]), np.angle(marked), math.pi / count, cluster)
        nodes = self.centre + radii * np.exp(1j * angles[:, None])
        return Grid(nodes.real, nodes.imag, cell)


def _outline(window: Window) -> np.ndarray:
    left, right, bottom, top = window
    corners = np.array([left, right]) + 1j * np.array([[bottom], [top]])
    result: np.ndarray = (corners + 2 * _MARGIN * (corners - corners.mean())).ravel()
    return result


def _complex(places: _Places) -> np.ndarray:
    return np.array([complex(*place) for place in places], dtype=complex)


def _nodes(extent: Floats, features: Floats, cell: float, cluster: Sequence[float]) -> Floats:
    """Return even nodes over the extent, and closer ones around each feature."""
    low, high = float(extent.min()), float(extent.max())
    gaps, grain = max(2, math.ceil((high - low) / cell)), cell / 100
    distinct = {
        round(feature / grain) * grain for feature in features.tolist() if abs(feature) < _FAR
    }
    close = [feature + cell * offset for feature in distinct for offset in cluster]
    # In plain Python, which for so few is faster than NumPy.
    even = [low + (high - low) * k / gaps for k in range(gaps)]
    nodes = sorted({*even, high, *[node for node in close if low < node < high]})
    least = cell / 20
    return np.array([low, *[a for a, b in pairwise(nodes[1:]) if b - a >= least], high])


def around(centre: Iterable[float], reach: float) -> Window:
    """Return a square window, in numbers no longer than its size needs."""
    digits = 2 - math.floor(math.log10(reach))
    return tuple(round(at + side * reach, digits) for at in centre for side in (-1, 1))
