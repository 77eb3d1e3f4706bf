"""Tracing intervals until they pass their audit, with more solves put into those that fail it."""

from collections.abc import Sequence
from itertools import pairwise

from ..parameters import model_between
from .arcs import ParameterInterval
from .interval_traces import IntervalTrace, interval_traces
from .isolas import find_isolas
from .space import Space

_ATTEMPTS = 4
_QUARTERS = (0.2360680, 0.4721360, 0.7639320)
_MOST_HINTS = 4
_SHORTEST_INTERVAL = 4e-9  # on a parameter's scale


class Refinement:
    def __init__(self, space: Space, smooth: bool):
        self.space, self.smooth = space, smooth
        self.waiting: list[ParameterInterval] = []
        self._failures: list[int] = []

    def take(self, intervals: Sequence[ParameterInterval]) -> list[ParameterInterval]:
        """Queue the intervals, and return those that cannot be traced."""
        self.waiting += filter(self._is_traceable, intervals)
        return [interval for interval in intervals if not self._is_traceable(interval)]

    def step(self) -> tuple[list[IntervalTrace], list[ParameterInterval]]:
        """Return the interval traces that are sound, and the intervals that are given up."""
        found, self.waiting = interval_traces(self.space, self.waiting, self.smooth), []
        if not self._failures:
            find_isolas(self.space, found)
        failed = [interval_trace for interval_trace in found if not interval_trace.sound]
        # Failures that multiply as intervals are split have a cause that no solve will remove.
        spreading = any(len(failed) > 2 * count for count in self._failures[-1:])
        self._failures.append(len(failed))
        again = len(self._failures) < _ATTEMPTS and not spreading
        given_up = []
        for interval_trace in failed:
            parts = (
                split(self.space, interval_trace.interval, interval_trace.hints) if again else []
            )
            given_up += self.take(parts) if len(parts) > 1 else [interval_trace.interval]
        return [interval_trace for interval_trace in found if interval_trace.sound], given_up

    def _is_traceable(self, interval: ParameterInterval) -> bool:
        extent = abs((interval.end.place - interval.start.place) * self.space.extents).max()
        return all(sample.seeds is not None for sample in interval) and bool(
            extent > _SHORTEST_INTERVAL
        )


def split(
    space: Space, interval: ParameterInterval, hints: Sequence[float]
) -> list[ParameterInterval]:
    """Split the interval at these fractions, or else at its quarters."""
    start, end = interval
    inside = sorted({round(hint, 12) for hint in hints if 0 < hint < 1})
    fractions = inside[:: len(inside) // _MOST_HINTS + 1] or _QUARTERS
    models = dict.fromkeys(model_between(start.model, end.model, f) for f in fractions)
    inner = [space.sample(model) for model in models if model not in (start.model, end.model)]
    return [ParameterInterval(*ends) for ends in pairwise([start, *inner, end])]
