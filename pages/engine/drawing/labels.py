"""Putting each label on the side of its marker where it covers the least."""

from collections.abc import Sequence

import numpy as np

from .grids import Window

# Sizes as fractions of a small map, where labels are most in each other's way.
_LETTER, _HEIGHT, _MARKER = 0.026, 0.046, 0.018
_SIDES = {
    "top right": (1, 1),
    "top left": (-1, 1),
    "bottom right": (1, -1),
    "bottom left": (-1, -1),
    "top center": (0, 1),
    "bottom center": (0, -1),
    "middle right": (1, 0),
    "middle left": (-1, 0),
}
_NAMES, _DIRECTIONS = list(_SIDES), np.array(list(_SIDES.values()))


def label_sides(
    places: Sequence[Sequence[float]], words: Sequence[str], window: Window, optional_from: int
) -> list[str | None]:
    """A Plotly `textposition` for each label, earlier ones choosing first.

    A label from `optional_from` on gets None where it has no room.
    """
    corner, size = np.array(window[::2]), np.array(window[1::2]) - window[::2]
    spots = (np.reshape(places, (-1, 2)) - corner) / size
    centres = np.concatenate([spots, np.zeros_like(spots)])
    halves = np.concatenate([np.full_like(spots, _MARKER), np.zeros_like(spots)])
    sides: list[str | None] = []
    for k, (spot, word) in enumerate(zip(spots, words, strict=True)):
        half = np.array([_LETTER * len(word), _HEIGHT]) / 2
        boxes = spot + _DIRECTIONS * (half + _MARKER)
        overlaps = np.maximum(half + halves - abs(boxes[:, None] - centres), 0)
        overlaps = np.minimum(overlaps, 2 * np.minimum(half, halves))
        outside = np.maximum(abs(boxes - 0.5) + half - 0.5, 0) @ half[::-1]
        covered = (overlaps.prod(axis=-1).sum(axis=-1) + 8 * outside) / (4 * half.prod())
        best = int(np.argmin(covered.round(2)))
        if k >= optional_from and covered[best] > 0.1:
            sides.append(None)
            continue
        sides.append(_NAMES[best])
        centres[len(spots) + k], halves[len(spots) + k] = boxes[best], half
    return sides
