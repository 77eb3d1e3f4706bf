"""Arrows at the edge of a plot, which point to markers that lie beyond it."""

from collections.abc import Sequence

import numpy as np

from .grids import Window

_INSET = 0.025  # of an arrow from the edge
_ARROWS = ("right", "ne", "up", "nw", "left", "sw", "down", "se")


def in_view(place: Sequence[float], window: Window) -> tuple[list[float], str]:
    """Return the place itself, or a place at the edge and an arrow that points to it."""
    if _holds(window, place):
        return [float(place[0]), float(place[1])], ""
    low, high = np.array(window[::2]), np.array(window[1::2])
    offset = (np.array(place) - (low + high) / 2) / (high - low)
    reach = abs(offset).max()
    edge = (low + high) / 2 + offset * (0.5 - _INSET) / reach * (high - low)
    return edge.tolist(), _arrow(*offset * (high - low))


def nearest_in_view(place: Sequence[float], window: Window) -> tuple[list[float], str]:
    """Do as `in_view` for axes of unequal scales, where only the side that a place is on counts."""
    if _holds(window, place):
        return [float(place[0]), float(place[1])], ""
    low, high = np.array(window[::2]), np.array(window[1::2])
    sides = np.sign(place - np.clip(place, low, high))
    inset = _INSET * (high - low)
    return np.clip(place, low + inset, high - inset).tolist(), _arrow(*sides)


def opposite(symbol: str) -> str:
    """Turn an arrow round. Any other marker stays as it is."""
    way = symbol.removeprefix("triangle-")
    return f"triangle-{_ARROWS[_ARROWS.index(way) - 4]}" if way in _ARROWS else symbol


def _holds(window: Window, place: Sequence[float]) -> bool:
    left, right, bottom, top = window
    return left <= place[0] <= right and bottom <= place[1] <= top


def _arrow(across: float, up: float) -> str:
    return f"triangle-{_ARROWS[round(np.arctan2(up, across) / (np.pi / 4)) % 8]}"
