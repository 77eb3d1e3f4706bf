"""A diagram in the making: complete solves at a few values, and what lies between them.

Between two solves the branches are traced. What cannot be traced is halved as a grid. The work
can stop after any step, and the steps are always the same.
"""

import heapq
from collections.abc import Iterable
from itertools import pairwise

from ..models.base import Model
from ..parameters import value_of
from . import grid
from .arcs import ParameterInterval
from .bifurcations import NEAR, Bifurcation
from .branches import Branch, BranchSegment, joined
from .lines import PIXEL, is_sliver, samples_along
from .refinement import Refinement, split
from .segments import segments
from .space import SolvedSample, Space

MAX_SOLVES = 6000
_INTERVALS = 8


class DiagramBuilder:
    """A diagram in the making, of `model` between `low` and `high` of the parameter `name`."""

    def __init__(self, model: Model, name: str, low: float | None, high: float | None):
        self.name, (self.low, self.high) = name, model.parameter(name).span(low, high)
        self.space = Space(model.replace(**{name: self.low}), (name,), ((self.low, self.high),))
        self._refinement = Refinement(self.space, smooth=True)
        self._traced: dict[ParameterInterval, tuple[list[BranchSegment], list[Bifurcation]]] = {}
        self._to_halve: list[tuple[float, float, ParameterInterval]] = []  # the widest first
        self._settled: list[ParameterInterval] = []
        intervals = [
            ParameterInterval(*ends) for ends in pairwise(samples_along(self.space, _INTERVALS))
        ]
        self._grid(interval for interval in intervals if is_sliver(interval, name))
        self._grid(
            self._refinement.take(
                [interval for interval in intervals if not is_sliver(interval, name)]
            )
        )

    @property
    def exhausted(self) -> bool:
        return len(self._settled) + len(self._to_halve) >= MAX_SOLVES and bool(self._to_halve)

    @property
    def finished(self) -> bool:
        return not (self._refinement.waiting or self._to_halve) or self.exhausted

    @property
    def sharp(self) -> bool:
        """Whether nothing known to be left would show in a picture."""
        coarse = any(interval.width > PIXEL for *_, interval in self._to_halve[:1])
        return self.finished or not (self._refinement.waiting or coarse)

    def step(self) -> None:
        if self._refinement.waiting:
            sound, given_up = self._refinement.step()
            self._traced |= {
                interval_trace.interval: segments(self.space, interval_trace)
                for interval_trace in sound
            }
            self._grid(given_up)
        elif (halves := split(self.space, heapq.heappop(self._to_halve)[-1], [0.5]))[1:]:
            self._grid(halves)
        else:
            self._settled += halves

    def samples(self) -> dict[float, SolvedSample]:
        return {
            self._value(sample): sample for interval in self._intervals() for sample in interval
        }

    def unsettled(self) -> list[float]:
        """Return where each interval begins that is still to be halved."""
        return [value for _, value, _ in self._to_halve]

    def branches(self) -> tuple[Branch, ...]:
        names = max((sample.found.names for sample in self.samples().values()), key=len)
        return joined(map(self._segments, self._intervals()), names)

    def bifurcations(self) -> tuple[Bifurcation, ...]:
        """The bifurcations that are located so far, in ascending order."""
        found = grid.located(
            [interval for interval in self._intervals() if interval not in self._traced], self.name
        )
        # An event at an end of the span has only one of its two sides in view.
        found = [e for e in found if e.kind != "unclassified" or not self._is_at_end(e.value)]
        found += [event for _, events in self._traced.values() for event in events]
        return tuple(sorted(found, key=lambda event: event.value))

    def _intervals(self) -> list[ParameterInterval]:
        halving = (interval for *_, interval in self._to_halve)
        intervals = [*self._traced, *self._refinement.waiting, *self._settled, *halving]
        return sorted(intervals, key=lambda interval: self._value(interval.start))

    def _value(self, sample: SolvedSample) -> float:
        return value_of(sample.model, self.name)

    def _is_at_end(self, value: float) -> bool:
        return min(value - self.low, self.high - value) <= NEAR * abs(value)

    def _segments(self, interval: ParameterInterval) -> list[BranchSegment]:
        return (
            self._traced[interval][0]
            if interval in self._traced
            else grid.segments(interval, self.name)
        )

    def _grid(self, intervals: Iterable[ParameterInterval]) -> None:
        for interval in intervals:
            if grid.needs_halving(interval, self.name):
                heapq.heappush(
                    self._to_halve, (-interval.width, self._value(interval.start), interval)
                )
            else:
                self._settled.append(interval)
