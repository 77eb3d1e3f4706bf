"""What a potential's own compiled integrator takes and gives."""

from typing import Literal, NamedTuple, Protocol

from ..arrays import Floats

Halt = Literal["time", "collision", "escape", "failure"]


class Spheres(NamedTuple):
    """The surfaces on which an orbit ends."""

    places: Floats
    squared_radii: Floats
    escape: float
    """The radius of a sphere about the origin that holds the orbit."""


class Leg(NamedTuple):
    """Some steps along an orbit."""

    time: float
    state: Floats
    halt: Halt | None
    steps: int
    rows: Floats
    """Rows of a time and a state, which depend on what was asked for."""


class Propagator(Protocol):
    def sampled(self, time: float, state: Floats, end: float, steps: int, samples: int) -> Leg:
        """Take at most so many steps towards the time `end`, with so many samples of each."""

    def crossing(
        self, time: float, state: Floats, end: float, steps: int, axis: int, value: float
    ) -> Leg:
        """Take such steps, and give the states at which a coordinate rises through a value."""
