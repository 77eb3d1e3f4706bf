"""Boxes that cover every place where an equilibrium could be.

Their centres and sides are dyadic, so that splitting them is exact and leaves no gaps.
"""

import math
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, floats
from ..potentials.point_sources.force_and_jacobian import Attractors, lengths
from .bounds import SAFETY

_FINEST = 2.0**-44  # of a coordinate
_HEIGHTS = 1 + 1.2 ** np.arange(-6, 160)[:, None]  # to try, in sizes of the system


class Boxes(NamedTuple):
    centres: Floats
    halves: tuple[float, ...]
    """Half the lengths of the sides, which all boxes have alike."""

    @property
    def radius(self) -> float:
        return SAFETY * math.hypot(*self.halves)

    @property
    def are_finest(self) -> bool:
        return bool(max(self.halves) < _FINEST * abs(self.centres).max() or self.radius < 1e-40)

    def split(self, least: int) -> "Boxes":
        """Halved along their longest sides, again and again until they are so many."""
        halves, parts = list(self.halves), [1] * len(self.halves)
        while max(parts) == 1 or (math.prod(parts) * self.centres.shape[1] < least):
            longest = max(halves)
            for axis in (axis for axis, half in enumerate(halves) if half == longest):
                halves[axis], parts[axis] = longest / 2, 2 * parts[axis]
            if max(parts) == 16:  # so that `are_finest` is asked while splitting is still exact
                break
        offsets = _odd_numbers(tuple(parts)) * floats(halves)[:, None]
        centres = self.centres[:, :, None] + offsets[:, None]
        return Boxes(centres.reshape(len(halves), -1), tuple(halves))


@cache
def _odd_numbers(parts: tuple[int, ...]) -> Floats:
    return floats(list(product(*(range(1 - count, count, 2) for count in parts)))).T


def covering(attractors: Attractors, mirrors: list[int], about: int) -> Boxes | None:
    """Cover all space but the far side of each mirror.

    Return None if the field sets no limit to z.
    """
    # So far beyond every source, the centrifugal force beats all of gravity.
    extents = lengths(attractors.levers.real) + lengths(attractors.places.imag)
    reach = SAFETY * (extents.max() + math.cbrt(attractors.weights[0].sum()))
    spans = [(middle - reach, middle + reach) for middle in attractors.centre[:, 0].tolist()]
    if attractors.dimensions == 3:
        if (heights := _heights(attractors, reach)) is None:
            return None
        spans.append(heights)
    spans = [(0 if axis in mirrors else low, high) for axis, (low, high) in enumerate(spans)]
    side = _dyadic(max(high - low for low, high in spans))
    while math.prod(max((high - low) / side, 1) for low, high in spans) < about:
        side /= 2
    axes, halves = [], []
    for low, high in spans:
        # With a shorter side than the finest, the centres would be rounded and leave gaps.
        own = _dyadic(max(min(side, high - low), _FINEST * max(abs(low), abs(high))))
        axes.append((np.arange(math.floor(low / own), math.ceil(high / own)) + 0.5) * own)
        halves.append(own / 2)
    return Boxes(floats(np.meshgrid(*axes)).reshape(len(axes), -1), tuple(halves))


def _dyadic(length: float) -> float:
    return 2.0 ** math.ceil(math.log2(max(length, 1e-100)))


def _heights(attractors: Attractors, reach: float) -> tuple[float, float] | None:
    """Return the heights beyond which the net mass pulls harder than its spread can push."""
    places = attractors.places[..., 0]
    if attractors.of_one_sign:
        return places[2].min(), places[2].max()
    centre = np.append(attractors.centre, 0)[:, None]
    sizes = SAFETY * (lengths(places.real - centre) + lengths(places.imag))
    heights = max(sizes.max(), 1e-3 * reach) * _HEIGHTS
    spread = (sizes * (2 * heights - sizes) / (heights - sizes) ** 2) @ attractors.weights[0]
    net = abs(math.fsum(attractors.masses.real)) * heights[:, 0] / np.hypot(heights[:, 0], reach)
    beyond = heights[net > SAFETY * spread, 0]
    return (-beyond[0], beyond[0]) if len(beyond) else None


def exact_mirrors(attractors: Attractors) -> list[int]:
    """Return the axes in which the field is even to the last bit."""
    rows = np.vstack([attractors.places[..., 0], attractors.masses]).T.tolist()
    centre, own = [*attractors.centre[:, 0], 0], sorted(map(_ordered, rows))

    def image(axis: int) -> list[list[float]]:
        return sorted(_ordered([*row[:axis], -row[axis], *row[axis + 1 :]]) for row in rows)

    return [a for a in range(attractors.dimensions) if centre[a] == 0 and image(a) == own]


def _ordered(row: list[complex]) -> list[float]:
    return [part for number in row for part in (number.real, number.imag)]
