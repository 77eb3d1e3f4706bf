"""The loops of Newton's method. The caller gives the step, which uses what it knows of its system.

A step written for its own equations keeps digits, or saves time, that a general one would lose.
"""

from collections.abc import Callable
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from ..arrays import Bools, Floats

State = TypeVar("State")
Columns = tuple[NDArray[Any], ...]
"""The states of many iterations. The last axis of each array runs over the iterations."""


class NotConverged(ArithmeticError):
    """An iteration ran out of steps."""


class Iterate(NamedTuple, Generic[State]):
    """The state after one step, and whether the iteration has converged there."""

    state: State
    converged: bool


class Iterates(NamedTuple):
    """The states of many iterations after one step, with those that converged or are given up."""

    states: Columns
    converged: Bools
    abandoned: Bools | bool = False


def from_one_start(
    step: Callable[[State], Iterate[State]], state: State, most_steps: int, subject: str
) -> State:
    """Repeat the step until it converges, or raise `NotConverged` and name the `subject`."""
    for _ in range(most_steps):
        state, converged = step(state)
        if converged:
            return state
    raise NotConverged(f"{subject} did not converge in {most_steps} steps")


def from_many_starts(
    step: Callable[[int, Columns], Iterates], states: Columns, most_steps: int
) -> Columns:
    """Step all unfinished iterations at once, and return the states of those that converge.

    The step is told how many steps went before it. It may return more arrays than it takes, which
    then only describe the roots.
    """
    carried = len(states)
    roots: list[list[NDArray[Any]]] = []
    for count in range(most_steps):
        states, converged, abandoned = step(count, states)
        finished = converged if abandoned is False else converged | abandoned
        if not (number := np.count_nonzero(finished)) and roots:
            continue
        rows = converged.nonzero()[0]
        roots.append([array.take(rows, axis=-1) for array in states])
        if number == len(finished):
            break
        rows = (~finished).nonzero()[0]
        states = tuple([array.take(rows, axis=-1) for array in states[:carried]])
    return tuple(np.concatenate(parts, axis=-1) for parts in zip(*roots, strict=True))


def within_brackets(
    correction: Callable[[Floats], Floats], starts: Floats, lows: Floats, highs: Floats, steps: int
) -> Floats:
    """Subtract the correction from many scalars so many times, each within its bracket."""
    places = starts
    for _ in range(steps):
        places = np.clip(places - correction(places), lows, highs)
    return places
