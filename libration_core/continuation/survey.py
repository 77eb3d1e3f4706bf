"""Tracing legs until they pass their audit, with more solves put into those that fail it."""

from collections.abc import Sequence
from itertools import pairwise

from .arcs import Leg
from .matching import model_between
from .passages import Passage, passages
from .scouts import scout
from .space import Space

_ATTEMPTS = 4
_QUARTERS = (0.2360680, 0.4721360, 0.7639320)
_MOST_HINTS = 4
_SHORTEST_LEG = 4e-9  # on a parameter's scale


class Survey:
    def __init__(self, space: Space, smooth: bool):
        self.space, self.smooth = space, smooth
        self.waiting: list[Leg] = []
        self._failures: list[int] = []

    def take(self, legs: Sequence[Leg]) -> list[Leg]:
        """Returns those that cannot be traced."""
        self.waiting += filter(self._is_traceable, legs)
        return [leg for leg in legs if not self._is_traceable(leg)]

    def step(self) -> tuple[list[Passage], list[Leg]]:
        """The passages that are sound, and the legs that are given up."""
        found, self.waiting = passages(self.space, self.waiting, self.smooth), []
        if not self._failures:
            scout(self.space, found)
        failed = [passage for passage in found if not passage.sound]
        # Failures that multiply as legs are split have a cause that no solve will remove.
        spreading = any(len(failed) > 2 * count for count in self._failures[-1:])
        self._failures.append(len(failed))
        again = len(self._failures) < _ATTEMPTS and not spreading
        given_up = []
        for passage in failed:
            parts = split(self.space, passage.leg, passage.hints) if again else []
            given_up += self.take(parts) if len(parts) > 1 else [passage.leg]
        return [passage for passage in found if passage.sound], given_up

    def _is_traceable(self, leg: Leg) -> bool:
        extent = abs((leg.end.place - leg.start.place) * self.space.extents).max()
        return all(station.seeds is not None for station in leg) and bool(extent > _SHORTEST_LEG)


def split(space: Space, leg: Leg, hints: Sequence[float]) -> list[Leg]:
    """At these fractions of it, or else at its quarters."""
    start, end = leg
    inside = sorted({round(hint, 12) for hint in hints if 0 < hint < 1})
    fractions = inside[:: len(inside) // _MOST_HINTS + 1] or _QUARTERS
    models = dict.fromkeys(model_between(start.model, end.model, f) for f in fractions)
    inner = [space.station(model) for model in models if model not in (start.model, end.model)]
    return [Leg(*ends) for ends in pairwise([start, *inner, end])]
