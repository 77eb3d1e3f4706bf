"""Solving a model at adaptively chosen values of one parameter.

Each solver returns every equilibrium, so nothing is continued and no branch needs a seed.
Intervals are halved widest first, and those that show in a picture before those that may only
hide something. So a sweep can stop at any moment, and it always takes the same steps.
"""

import heapq
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..arrays import Complexes, Floats
from ..models.base import Model
from .matching import Pairing, Snapshot, pair

# Widths are fractions of the sweep, on the parameter's own scale.
_WIDEST_DRAWN = 1 / 32
_WIDEST_SEARCHED = 1 / 128
_PIXEL = 1 / 500
_NARROWEST_BEND = 3e-4
_NARROWEST_HIDING = 1e-6
_BEND = 2e-3  # how far a path may stray from its chords, relative to its distance from 0
_AT_LANDMARK = 0.05
_LOCATED = 1e-9  # relative width at which a change has been located
_NEAR_ZERO = 1e-12  # the same in absolute terms, for a change at the value 0
MAX_SOLVES = 6000


class _Interval(NamedTuple):
    """Sorts in the order in which intervals are split."""

    invisible: bool
    negative_width: float
    low: float
    high: float


class DiagramBuilder:
    """Snapshots of `model` between `low` and `high` of the parameter `name`."""

    def __init__(self, model: Model, name: str, low: float | None, high: float | None):
        self.parameter = model.parameter(name)
        self.low, self.high = self.parameter.span(low, high)
        self.model = model.replace(**{name: self.low})
        marks = self.model._landmarks(name)
        self.landmarks = sorted({mark for mark in marks if self.low <= mark.value <= self.high})
        self.snapshots: dict[float, Snapshot] = {}
        self._stops = self._beside_landmarks()
        self._pairings: dict[tuple[float, float], Pairing] = {}
        self._unsettled = [_Interval(False, -1.0, self.low, self.high)]
        self._solve(self.low)
        self._solve(self.high)

    @property
    def exhausted(self) -> bool:
        return len(self.snapshots) >= MAX_SOLVES

    @property
    def finished(self) -> bool:
        return not self._unsettled or self.exhausted

    @property
    def sharp(self) -> bool:
        """Nothing known to be left would show in a picture."""
        return self.finished or self._unsettled[0].invisible

    def outline(self, width: float) -> None:
        """Split until no interval is wider than `width`."""
        while not self.sharp and -self._unsettled[0].negative_width > width:
            self.step()

    def refine(self, width: float = 0.0) -> None:
        """Make the picture sharp, and settle every interval wider than `width`."""
        while not (self.finished or (self.sharp and -self._unsettled[0].negative_width <= width)):
            self.step()

    def step(self) -> None:
        """Split the most urgent interval, at the cost of one solve."""
        _, negative_width, low, high = heapq.heappop(self._unsettled)
        scale = self.parameter.scale
        middle = halfway = float(scale.between(low, high, 0.5))
        if -negative_width < 2 * _WIDEST_DRAWN:
            middle = min(
                self._stops_within(low, high), key=lambda v: abs(v - halfway), default=halfway
            )
        if not low < middle < high:
            return
        self._solve(middle)
        self._pairings.pop((low, high), None)
        left, right = self.pairing(low, middle), self.pairing(middle, high)
        even = middle == halfway and not (left.changed or right.changed)
        roughness = self._roughness(low, middle, high) if even else None
        share = 0.5 if middle == halfway else float(scale.fraction(low, high, middle))
        for start, end, pairing, part in (
            (low, middle, left, share),
            (middle, high, right, 1 - share),
        ):
            width, has_stop = -negative_width * part, bool(self._stops_within(start, end))
            if is_located(start, end) and not has_stop:
                continue
            # Beside a change, branches turn sharply.
            bends, hides = roughness or (width > _PIXEL,) * 2
            unclear = pairing.changed or pairing.ambiguous
            visible = has_stop or width > (
                _NARROWEST_BEND if bends else _PIXEL if unclear else _WIDEST_DRAWN
            )
            suspect = width > (_NARROWEST_HIDING if hides or unclear else _WIDEST_SEARCHED)
            if visible or suspect or pairing.changed:
                heapq.heappush(self._unsettled, _Interval(not visible, -width, start, end))

    def pairing(self, low: float, high: float) -> Pairing:
        if (low, high) not in self._pairings:
            self._pairings[low, high] = pair(self.snapshots[low], self.snapshots[high])
        return self._pairings[low, high]

    def intervals(self) -> list[tuple[float, float]]:
        return list(pairwise(sorted(self.snapshots)))

    def _stops_within(self, low: float, high: float) -> list[float]:
        return [stop for stop in self._stops if low < stop < high]

    def _beside_landmarks(self) -> list[float]:
        values = [mark.value for mark in self.landmarks]
        beside = []
        for value in values:
            gaps = [abs(other - value) for other in values if other != value]
            step = min([_LOCATED * value or _NEAR_ZERO, *gaps]) / 4
            beside += [value - step, value + step]
        return beside

    def _solve(self, value: float) -> None:
        self.snapshots[value] = Snapshot.of(self.model.replace(**{self.parameter.name: value}))

    def _roughness(self, low: float, middle: float, high: float) -> tuple[bool, bool]:
        """Whether three like snapshots bend visibly, and whether they may hide a bifurcation."""
        left, right = self.pairing(low, middle), self.pairing(middle, high)
        if not len(left.before):
            return False, False
        rows = (left.before, left.after, right.after[left.after])
        trio = [(self.snapshots[v], r) for v, r in zip((low, middle, high), rows, strict=True)]
        places = np.array([snapshot.places[row] for snapshot, row in trio])
        spectra = np.array([snapshot.eigenvalues[row] for snapshot, row in trio])
        growth = spectra.real.max(axis=-1, keepdims=True)
        bends = _bends(places, _BEND) or _bends(growth, 4 * _BEND)
        squares = spectra[..., ::2] ** 2
        # Only at index 2, and without a real pair, is the verdict left to the frequencies.
        real = ((squares.real > 0) & (squares.imag == 0)).any(axis=-1).all(axis=0)
        gyroscopic = (trio[0][0].indices[rows[0]] == 2) & ~real
        tests = np.hstack([squares.prod(axis=-1).real, _discriminant(squares[:, gyroscopic])])
        # A test that dies away towards a landmark has found only that landmark.
        for end, value in ((0, low), (2, high)):
            if value in self._stops:
                tests = tests[:, abs(tests[end]) > _AT_LANDMARK * abs(tests[1])]
        return bends, _may_vanish(tests)


def is_located(low: float, high: float) -> bool:
    return high - low < max(_LOCATED * high, _NEAR_ZERO * (low == 0))


def _bends(paths: Floats, tolerance: float) -> bool:
    off_chord = abs(paths[1] - (paths[0] + paths[2]) / 2).max(axis=-1)
    return bool((off_chord > 4 * tolerance * np.maximum(1, abs(paths[1]).max(axis=-1))).any())


def _discriminant(squares: Complexes) -> Floats:
    """Vanishes where two frequencies collide. Each factor is relative, so at most one."""
    i, j = np.triu_indices(squares.shape[-1], 1)
    first, second = squares[..., i], squares[..., j]
    gaps = (first - second) / (abs(first) + abs(second) + 1e-300)
    # A mode that stays at ±i is one that nothing couples to, so it collides with nothing.
    apart = abs(squares + 1).max(axis=0) < 1e-12
    gaps[:, apart[:, i] | apart[:, j]] = 1
    result: Floats = (gaps**2).prod(axis=-1).real
    return result


def _may_vanish(trios: Floats) -> bool:
    """Whether a column of three even samples varies enough to hide a zero."""
    sizes = abs(trios)
    least, most = sizes.min(axis=0), sizes.max(axis=0)
    bend = abs(trios[0] - 2 * trios[1] + trios[2])
    return bool((((least < bend) | (3 * least < most)) & (most > 1e-24)).any())
