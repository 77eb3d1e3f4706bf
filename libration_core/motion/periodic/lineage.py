"""The way to a family: from a start, by way of the bifurcations of its parents."""

from collections.abc import Sequence
from typing import NamedTuple

from numpy.typing import ArrayLike

from ...models.base import ParticleModel
from ...parameters import ParameterError
from ..limits import particle_model
from . import names
from .builder import FamilyBuilder, Member
from .starts import at_equilibrium
from .two_way import TwoWayBuilder

Builder = FamilyBuilder | TwoWayBuilder


class Turn(NamedTuple):
    """Where to leave a family: at a fork with a name, or at one that is counted from 1."""

    fork: names.Fork | int
    side: int


def forks(builder: Builder) -> list[int]:
    """Return the numbers of the bifurcations at which another family leaves."""
    kinds = (member.kind for member in builder.bifurcations)
    return [k for k, kind in enumerate(kinds) if kind in ("branch", "period-doubling")]


class Lineage:
    """It follows each parent only as far as the wanted fork, and can be stored between steps."""

    def __init__(self, builder: Builder, turns: Sequence[Turn] = ()):
        self.builder, self.left, self.problem = builder, list(turns), ""
        self.taken: list[tuple[int, Member]] = []
        """The number of the bifurcation on each parent, and the orbit there."""
        self._tried = 0

    @property
    def finished(self) -> bool:
        return bool(self.problem) or (self.builder.finished and not self.left)

    def step(self) -> None:
        if self.left and (number := self._fork()) is not None:
            self.taken.append((number, self.builder.bifurcations[number]))
            self.builder, self._tried = self.builder.branching(number, self.left.pop(0).side), 0
        elif not self.builder.finished:
            self.builder.step()
        elif isinstance(fork := self.left[0].fork, int):
            self.problem = f"the family has no branch {fork}"
        else:
            self.problem = (
                f"its parent family ends ({self.builder.ended}) before the {fork} family leaves"
            )

    def _fork(self) -> int | None:
        """Return the number of the bifurcation for the next turn, if that has been reached."""
        builder, fork = self.builder, self.left[0].fork
        if isinstance(builder, TwoWayBuilder) and not builder.finished:  # it grows at both ends
            return None
        found = forks(builder)
        if isinstance(fork, int):
            return found[fork - 1] if fork <= len(found) else None
        assert isinstance(builder, FamilyBuilder)
        untried, self._tried = found[self._tried :], len(found)
        return next((number for number in untried if names.leaves_at(fork, builder, number)), None)


def lineage(model: ParticleModel, label: str, mode: int | str, radii: ArrayLike | None) -> Lineage:
    """Begin the family of a point's mode, or the one that has a name."""
    found = particle_model(model).equilibria()
    if isinstance(label, str) and label == names.DRO:
        return Lineage(TwoWayBuilder(model, names.retrograde_circle(model, radii), radii))
    if not isinstance(label, str) or label not in [point.label for point in found]:
        labels = ", ".join(point.label for point in found)
        raise ParameterError(f"label = {label!r} is not valid: use one of {labels}")
    point, turns = found[label], []
    if isinstance(mode, str):
        if mode.lower() not in (known := names.names_at(model, point)):
            listed = f", or use one of {', '.join(known)}" * bool(known)
            raise ParameterError(f"mode = {mode!r} is not valid for {label}: give a number{listed}")
        recipe = names.RECIPES[mode.lower()]
        mode = names.first_mode(point, recipe)
        turns = [Turn(fork, 1 if k else recipe.side) for k, fork in enumerate(recipe.forks)]
    return Lineage(FamilyBuilder(model, at_equilibrium(model, point, mode), radii), turns)
