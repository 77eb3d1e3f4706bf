"""Arrows at the edge of a plot, which point to markers that lie beyond it."""

from collections.abc import Sequence

import numpy as np

from .grids import Window

_INSET = 0.025  # of an arrow from the edge
_ARROWS = ("right", "ne", "up", "nw", "left", "sw", "down", "se")


def in_view(place: Sequence[float], window: Window) -> tuple[list[float], str]:
    """Return the place itself, or a place at the edge and an arrow that points to it."""
    left, right, bottom, top = window
    if left <= place[0] <= right and bottom <= place[1] <= top:
        return [float(place[0]), float(place[1])], ""
    low, high = np.array(window[::2]), np.array(window[1::2])
    offset = (np.array(place) - (low + high) / 2) / (high - low)
    reach = abs(offset).max()
    edge = (low + high) / 2 + offset * (0.5 - _INSET) / reach * (high - low)
    across, up = offset * (high - low)
    octant = round(np.arctan2(up, across) / (np.pi / 4)) % 8
    return edge.tolist(), f"triangle-{_ARROWS[octant]}"
