"""Putting into words why a result may lack something."""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

Place = TypeVar("Place")


def sentences(
    problems: Mapping[str, Sequence[Place]], named: Callable[[Place], str]
) -> tuple[str, ...]:
    """Return each text that applies anywhere, with the first of its places in its blank."""
    return tuple(
        text.format(named(places[0]) + " and elsewhere" * (len(places) > 1))
        for text, places in problems.items()
        if places
    )
