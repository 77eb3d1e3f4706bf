"""A diagram in the making: complete solves at a few values, and what lies between them.

Between two solves the branches are traced. Where that fails its audit, more solves are put in.
What is then left, and all of a model that cannot be traced, is halved as a grid. The work can stop
after any step, and the steps are always the same.
"""

import heapq
from itertools import pairwise

from ..models.base import Model
from . import grid
from .arcs import Leg
from .bifurcations import NEAR, Bifurcation
from .branches import Branch, Stretch, joined
from .lines import PIXEL, inner_stations, is_sliver, is_traceable, stations_along
from .passages import passages
from .scouts import scout
from .space import Space, Station
from .stretches import stretches

MAX_SOLVES = 6000
_LEGS = 8
_ATTEMPTS = 4

_Interval = tuple[float, float]


class DiagramBuilder:
    """Of `model` between `low` and `high` of the parameter `name`."""

    def __init__(self, model: Model, name: str, low: float | None, high: float | None):
        self.name, (self.low, self.high) = name, model.parameter(name).span(low, high)
        model = model.replace(**{name: self.low})
        self.space = Space(model, (name,), ((self.low, self.high),))
        self.stations: dict[float, Station] = {}
        self._traced: dict[_Interval, tuple[list[Stretch], list[Bifurcation]]] = {}
        self._legs: dict[_Interval, Leg] = {}
        self._to_trace: list[_Interval] = []
        self._to_halve: list[tuple[float, _Interval]] = []  # the widest first
        self._attempts, self._failures = 0, MAX_SOLVES
        self._add(stations_along(self.space, model, name, _LEGS))

    @property
    def exhausted(self) -> bool:
        return len(self.stations) >= MAX_SOLVES and bool(self.unsettled())

    @property
    def finished(self) -> bool:
        return not self.unsettled() or self.exhausted

    @property
    def sharp(self) -> bool:
        """Nothing known to be left would show in a picture."""
        coarse = bool(self._to_halve) and -self._to_halve[0][0] > PIXEL
        return self.finished or not (self._to_trace or coarse)

    def unsettled(self) -> list[float]:
        """Where each interval begins that is still to be looked into."""
        return [low for low, _ in self._to_trace] + [low for _, (low, _) in self._to_halve]

    def step(self) -> None:
        if self._to_trace:
            self._trace()
            return
        leg = self._legs.pop(heapq.heappop(self._to_halve)[1])
        self._add(inner_stations(self.space, leg, [0.5]), traceable=False)

    def branches(self) -> tuple[Branch, ...]:
        names = max((station.found.names for station in self.stations.values()), key=len)
        return joined(map(self._stretches, sorted(self._legs)), names)

    def bifurcations(self) -> tuple[Bifurcation, ...]:
        """Those that are located so far, in ascending order."""
        untraced = [ends for ends in sorted(self._legs) if ends not in self._traced]
        found = grid.located([self._legs[ends] for ends in untraced], self.name)
        # An event at an end of the span has only one of its two sides in view.
        found = [e for e in found if e.kind != "unclassified" or not self._is_at_end(e.value)]
        found += [event for _, events in self._traced.values() for event in events]
        return tuple(sorted(found, key=lambda event: event.value))

    def _is_at_end(self, value: float) -> bool:
        return min(value - self.low, self.high - value) <= NEAR * abs(value)

    def _stretches(self, ends: _Interval) -> list[Stretch]:
        traced = self._traced.get(ends)
        return traced[0] if traced else grid.stretches(self._legs[ends], self.name)

    def _add(self, stations: list[Station], traceable: bool = True) -> None:
        """They ascend, and only the first and the last can be known already."""
        by_value = {getattr(station.model, self.name): station for station in stations}
        self.stations |= by_value
        for ends in pairwise(by_value):
            leg = self._legs[ends] = Leg(*(by_value[end] for end in ends))
            if traceable and is_traceable(self.space, leg) and not is_sliver(leg, self.name):
                self._to_trace.append(ends)
            elif grid.needs_halving(leg, self.name):
                heapq.heappush(self._to_halve, (-leg.width, ends))

    def _trace(self) -> None:
        intervals, self._to_trace = self._to_trace, []
        found = passages(self.space, [self._legs[ends] for ends in intervals], smooth=True)
        if not self._attempts:
            scout(self.space, found)
        self._attempts += 1
        # Failures that multiply as legs are split have a cause that no solve will remove.
        failures, before = sum(not passage.sound for passage in found), self._failures
        again = self._attempts < _ATTEMPTS and failures <= 2 * before
        self._failures = failures
        for ends, passage in zip(intervals, found, strict=True):
            if passage.sound:
                self._traced[ends] = stretches(self.space, passage)
            else:
                stations = inner_stations(self.space, self._legs.pop(ends), passage.hints)
                self._add(stations, again and len(stations) > 2)
