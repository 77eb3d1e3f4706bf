"""A diagram in the making: complete solves at a few values, and what lies between them.

Between two solves the branches are traced. What cannot be traced is halved as a grid. The work
can stop after any step, and the steps are always the same.
"""

import heapq
from collections.abc import Iterable
from itertools import pairwise

from ..models.base import Model
from . import grid
from .arcs import Leg
from .bifurcations import NEAR, Bifurcation
from .branches import Branch, Stretch, joined
from .lines import PIXEL, is_sliver, stations_along
from .space import Space, Station
from .stretches import stretches
from .survey import Survey, split

MAX_SOLVES = 6000
_LEGS = 8


class DiagramBuilder:
    """Of `model` between `low` and `high` of the parameter `name`."""

    def __init__(self, model: Model, name: str, low: float | None, high: float | None):
        self.name, (self.low, self.high) = name, model.parameter(name).span(low, high)
        self.space = Space(model.replace(**{name: self.low}), (name,), ((self.low, self.high),))
        self._survey = Survey(self.space, smooth=True)
        self._traced: dict[Leg, tuple[list[Stretch], list[Bifurcation]]] = {}
        self._to_halve: list[tuple[float, float, Leg]] = []  # the widest first
        self._settled: list[Leg] = []
        legs = [Leg(*ends) for ends in pairwise(stations_along(self.space, _LEGS))]
        self._grid(leg for leg in legs if is_sliver(leg, name))
        self._grid(self._survey.take([leg for leg in legs if not is_sliver(leg, name)]))

    @property
    def exhausted(self) -> bool:
        return len(self._settled) + len(self._to_halve) >= MAX_SOLVES and bool(self._to_halve)

    @property
    def finished(self) -> bool:
        return not (self._survey.waiting or self._to_halve) or self.exhausted

    @property
    def sharp(self) -> bool:
        """Nothing known to be left would show in a picture."""
        coarse = any(leg.width > PIXEL for *_, leg in self._to_halve[:1])
        return self.finished or not (self._survey.waiting or coarse)

    def step(self) -> None:
        if self._survey.waiting:
            sound, given_up = self._survey.step()
            self._traced |= {passage.leg: stretches(self.space, passage) for passage in sound}
            self._grid(given_up)
        elif (halves := split(self.space, heapq.heappop(self._to_halve)[-1], [0.5]))[1:]:
            self._grid(halves)
        else:
            self._settled += halves

    def stations(self) -> dict[float, Station]:
        return {self._value(station): station for leg in self._legs() for station in leg}

    def unsettled(self) -> list[float]:
        """Where each leg begins that is still to be halved."""
        return [value for _, value, _ in self._to_halve]

    def branches(self) -> tuple[Branch, ...]:
        names = max((station.found.names for station in self.stations().values()), key=len)
        return joined(map(self._stretches, self._legs()), names)

    def bifurcations(self) -> tuple[Bifurcation, ...]:
        """Those that are located so far, in ascending order."""
        found = grid.located([leg for leg in self._legs() if leg not in self._traced], self.name)
        # An event at an end of the span has only one of its two sides in view.
        found = [e for e in found if e.kind != "unclassified" or not self._is_at_end(e.value)]
        found += [event for _, events in self._traced.values() for event in events]
        return tuple(sorted(found, key=lambda event: event.value))

    def _legs(self) -> list[Leg]:
        halving = (leg for *_, leg in self._to_halve)
        legs = [*self._traced, *self._survey.waiting, *self._settled, *halving]
        return sorted(legs, key=lambda leg: self._value(leg.start))

    def _value(self, station: Station) -> float:
        value: float = getattr(station.model, self.name)
        return value

    def _is_at_end(self, value: float) -> bool:
        return min(value - self.low, self.high - value) <= NEAR * abs(value)

    def _stretches(self, leg: Leg) -> list[Stretch]:
        return self._traced[leg][0] if leg in self._traced else grid.stretches(leg, self.name)

    def _grid(self, legs: Iterable[Leg]) -> None:
        for leg in legs:
            if grid.needs_halving(leg, self.name):
                heapq.heappush(self._to_halve, (-leg.width, self._value(leg.start), leg))
            else:
                self._settled.append(leg)
