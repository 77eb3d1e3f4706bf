"""An arc, which is one equilibrium along an interval, and the events on it."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ..arrays import Floats, floats
from ..strata import Kind
from .arcs import Arcs
from .tracer import Points
from .zeros import TestFunction

CLEAR = 3e-3  # this far along an arc from an event, rounding cannot decide the verdict


class End(NamedTuple):
    """An equilibrium at one end of an interval."""

    side: int
    row: int


@dataclass(eq=False)
class Event:
    kind: Kind
    arc: "Arc"
    cell: int
    """The point of the arc before it."""
    z: Floats
    """The unknowns at the event. The last of them is the fraction of the interval."""
    test: TestFunction
    """The test function that vanishes."""
    parent: "Event | None" = None
    """Where another arc meets this one, the event on that arc, if it gives the better value."""
    turns: bool = False
    """Whether the parameter runs back from here on."""

    @property
    def ends_arc(self) -> bool:
        return self.cell == len(self.arc.points) - 1


@dataclass(eq=False)
class Arc:
    system: Arcs
    points: Points
    start: End
    end: End | None
    """The equilibrium at which the arc ends, or None if it ends on a constraint."""
    events: list[Event] = field(default_factory=list)
    false_folds: list[Event] = field(default_factory=list)
    """The zeros of the test for a fold at which the index stays the same."""

    @property
    def row(self) -> int:
        return int(self.points.rows[0])

    def place_of(self, event: Event) -> Floats:
        given = self.system.given(event.z[:, None], self.points.rows[:1])
        return floats(self.system.stratum.places(*given)[:, 0])
