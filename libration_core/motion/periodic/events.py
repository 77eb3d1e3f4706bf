"""The bifurcations within a step along a family, and whether a step may hide some.

The test functions are made of the two stability indices of Broucke (1969).
"""

from collections.abc import Callable, Sequence

import numpy as np

from ...numerics.newton import NotConverged
from .collocation import CollocationSolution
from .results import Kind, indices_of
from .spans import Span

_NOISE = 1e-7  # a smaller test has no sign, as where symmetry holds an index at 1
_LOCATED = 1e-8  # of a step
_FOUND = 1e-5  # a test at its root
_WATCHED, _LARGEST_CHANGE = 1.5, 0.6  # of an index


def _test(kind: Kind) -> Callable[[CollocationSolution], float]:
    """(s₁ ∓ 1)(s₂ ∓ 1) or (s₁ − s₂)², scaled so that a huge index does not swamp it."""

    def test(orbit: CollocationSolution) -> float:
        total, product = orbit.index_sum, orbit.index_product
        size = (4 + total * total) ** 0.5
        if kind == "hopf":
            return float((total * total - 4 * product) / (size * size))
        return float((product + (total if kind == "period-doubling" else -total) + 1) / size)

    return test


_TESTED: tuple[Kind, ...] = ("branch", "period-doubling", "hopf")
_TESTS = {kind: _test(kind) for kind in _TESTED}


def crossed(first: CollocationSolution, last: CollocationSolution) -> list[Kind]:
    """A fold is an index passing 1 where C turns."""
    kinds: list[Kind] = []
    for kind, test in _TESTS.items():
        before, after = test(first), test(last)
        if before * after < 0 and min(abs(before), abs(after)) > _NOISE:
            kinds.append("fold" if kind == "branch" and turns(first, last) else kind)
    return kinds


def is_nearly_singular(orbit: CollocationSolution) -> bool:
    """Tell whether an orbit is so near a bifurcation that a step from it could not find that."""
    return any(abs(test(orbit)) < _FOUND for test in _TESTS.values())


def lands_in_noise(first: CollocationSolution, last: CollocationSolution) -> bool:
    return any(abs(test(last)) <= _NOISE < abs(test(first)) for test in _TESTS.values())


def hides_a_fold(span: Span) -> bool:
    """Tell whether an index passes 1 twice in a span where C turns and none seems to pass it."""
    test = _TESTS["branch"]
    values = [test(orbit) for orbit in span.throughout().values()]
    return max(values) > _NOISE and min(values) < -_NOISE


def turns(first: CollocationSolution, last: CollocationSolution) -> bool:
    return first.slope * last.slope < 0


def located(span: Span, kinds: Sequence[Kind]) -> list[tuple[float, Kind]]:
    """Locate the bifurcations, and return them in order with their fractions of the span."""
    found = []
    for kind in kinds:
        test = _TESTS["branch" if kind == "fold" else kind]
        fraction = span.root(test, _LOCATED)
        if abs(test(span.at(fraction))) > _FOUND:
            raise NotConverged("a bifurcation of a family could not be located")
        # Beyond ±1 two unstable pairs meet, and nothing is born.
        if kind != "hopf" or abs(span.at(fraction).index_sum) < 2:
            found.append((fraction, kind))
    return sorted(found)


def may_hide_some(orbits: Sequence[CollocationSolution], places: Sequence[float]) -> bool:
    """Tell whether the last step between these orbits, at these distances, may hide bifurcations.

    Two crossings in one step cancel. Then an index moves fast, or a parabola dips through 0.
    """
    before, after = (np.sort(indices_of(o).real).clip(-_WATCHED, _WATCHED) for o in orbits[-2:])
    if abs(after - before).max() > _LARGEST_CHANGE:
        return True
    if len(orbits) < 3:
        return False
    (a, b, c), tests = places, [_TESTS["branch"], _TESTS["period-doubling"]]
    for test in tests + [_TESTS["hopf"]] * bool(abs(orbits[-1].index_sum) < 2.5):
        first, middle, last = map(test, orbits)
        rise = last - middle
        bend = 2 * (rise / (c - b) - (middle - first) / (b - a)) / (c - a) * (c - b) ** 2  # doubled
        dips = bend * middle > 0 and abs(bend) ** 0.5 > abs(middle) ** 0.5 + abs(last) ** 0.5
        if dips and middle * last > 0 and abs(bend) > _NOISE:
            return True
    return False
