"""What happens at one value of a parameter."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from ..arrays import Floats
from ..models.base import Model
from ..results import Equilibrium
from ..strata import Kind

NEAR = 1e-6
"""The relative distance that counts as near: that of a value written to seven digits."""


@dataclass(frozen=True, eq=False)
class Bifurcation:
    """A value of the parameter at which equilibria appear, vanish or change their stability."""

    value: float
    kind: Kind
    labels: tuple[str, ...]
    """The labels of the equilibria involved, on the side where there are more."""
    side: int
    """+1 if there are more of them, or else more stable ones, above `value`; −1 if below; or 0."""
    quantities: Mapping[str, Floats] = field(repr=False)
    """Where they are: a row for each label."""
    _beside: tuple[Model, ...] = field(repr=False)
    """Models that lie ever farther out on that side."""
    _count: int = field(repr=False)
    """The number of all equilibria on that side."""

    @cached_property
    def equilibria(self) -> tuple[Equilibrium, ...]:
        """The equilibria involved, as near to the bifurcation as the solver tells them apart."""
        for model in self._beside:
            found = {item.label: item for item in model.equilibria()}
            if len(found) == self._count and found.keys() >= set(self.labels):
                break
        return tuple(found[label] for label in self.labels if label in found)


def circles_around(event: Bifurcation, name: str) -> tuple[int | None, int, int | None]:
    """Return how many rings or circles of solutions there are below an event, at it and above it.

    A side beyond the range of the parameter `name` gives None.
    """
    model, parameter = event._beside[0], event._beside[0].parameter(name)
    step = NEAR * abs(event.value) or NEAR

    def count(value: float) -> int:
        return model.replace(**{name: value})._circle_count()

    below, above = (
        count(value) if parameter.low <= value <= parameter.high else None
        for value in (event.value - step, event.value + step)
    )
    return below, count(event.value), above
