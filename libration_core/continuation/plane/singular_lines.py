"""The singular lines of a plane, through which no other curve is traced."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

import numpy as np

from ...arrays import Floats, floats
from ...models.base import SingularValue
from ...numerics.roots import bracketed_root
from ..space import Space
from .polylines import SAG, sags

CLEARANCE = 4e-5
"""Solves and curves keep this fraction of a span away from every singular line and edge."""
_HALVINGS = 40


@dataclass(frozen=True)
class SingularLine:
    """The `number`-th singular line along the parameter `axis`, as a graph over the other."""

    space: Space
    axis: int
    number: int

    def at(self, place: Any) -> SingularValue:
        name = self.space.names[self.axis]
        return self.space.model._singular_values(self.space.values(place), name)[self.number]

    def clearance(self, place: Any, side: Any, distance: float = CLEARANCE) -> Any:
        """Return what is positive on that side (±1) of the line, beyond the distance from it.

        Places may be arrays.
        """
        nearer = [at - side * distance * (axis == self.axis) for axis, at in enumerate(place)]
        return side * (
            self.space.values(nearer)[self.space.names[self.axis]] - self.at(place).value
        )

    def side(self, place: Floats) -> int:
        return 1 if self.clearance(place, 1, 0) > 0 else -1

    def crossing(self, start: Floats, end: Floats, side: int, distance: float) -> float | None:
        """Return the fraction of a straight line at which it is so far from the singular line."""

        def clearance(fraction: float) -> float:
            return float(self.clearance(start + fraction * (end - start), side, distance))

        return bracketed_root(clearance, 0, 1) if clearance(0) * clearance(1) < 0 else None

    @cached_property
    def reach(self) -> tuple[float, float] | None:
        """The fractions of the other span between which it is in the plane. It is monotone."""
        ends = [0.0, 1.0]
        for edge, side in ((0, -1), (1, 1)):
            first, last = (self._place(edge, other) for other in (0, 1))
            inside = [bool(self.clearance(corner, side, 0) >= 0) for corner in (first, last)]
            if not any(inside):
                return None
            if not all(inside):
                fraction = self.crossing(first, last, side, 0)
                ends[inside[0]] = float(not inside[0]) if fraction is None else fraction
        return (ends[0], ends[1]) if ends[0] < ends[1] else None

    def places(self, others: Floats) -> Floats:
        """Return the line's points at these fractions of the other span, with a column for each."""
        scale, span = self.space.scales[self.axis], self.space.spans[self.axis]
        value = np.clip(self.at([others, others]).value, *span)
        return self._place(scale.fraction(*span, value) + 0 * others, others)

    def polylines(self) -> list[Floats]:
        """Return the segments on which something happens."""
        if self.reach is None:
            return []
        others = np.linspace(*self.reach, 33)
        for _ in range(_HALVINGS):
            middles = (others[1:] + others[:-1]) / 2
            ends = self.places(others)
            bent = sags(self.space, ends[:, :-1], self.places(middles), ends[:, 1:]) > SAG
            if not bent.any():
                break
            others = np.union1d(others, middles[bent])
        felt = [self._is_felt(other) for other in others]
        segments = []
        for is_felt, run in groupby(range(len(others)), felt.__getitem__):
            first, *_, last = [*run] * 2
            if is_felt:
                before = [self._edge(others[first], others[first - 1])] if first else []
                after = (
                    [self._edge(others[last], others[last + 1])] if others[last + 1 :].size else []
                )
                segments.append(self.places(floats([*before, *others[first : last + 1], *after])))
        return segments

    def _place(self, own: Any, other: Any) -> Floats:
        return floats([own, other] if self.axis == 0 else [other, own])

    def _is_felt(self, other: float) -> bool:
        return self.space.model_at(self.places(floats(other)))._has_singular_equilibria()

    def _edge(self, felt: float, unfelt: float) -> float:
        for _ in range(_HALVINGS):
            middle = (felt + unfelt) / 2
            felt, unfelt = (middle, unfelt) if self._is_felt(middle) else (felt, middle)
        return felt


def singular_lines_in(space: Space) -> list[SingularLine]:
    """Return each once, although one that slants is a singular line along both parameters."""
    values = space.values((0.5, 0.5))
    across, up = (
        [
            SingularLine(space, axis, k)
            for k in range(len(space.model._singular_values(values, name)))
        ]
        for axis, name in enumerate(space.names)
    )
    upright = [
        singular_line
        for singular_line in across
        if singular_line.at((0, 0)).value == singular_line.at((0, 1)).value
    ]
    return upright + up
