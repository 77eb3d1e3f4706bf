"""The search of one stable stretch of a branch for resonances, in bounded steps."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise, product
from typing import Literal, NamedTuple

import numpy as np

from ..arrays import Floats
from ..continuation.branches import Branch
from ..models.base import ParticleModel
from ..numerics.roots import bracketed_root
from ..results import Point
from .along_branch import Solves
from .birkhoff import Vector
from .modes import Modes
from .normal_forms import by_modulus, expansion_at, modes_at, normal_form_at
from .points import is_in_the_plane
from .verdicts import Name, Theorems

# These are in the order of `Modes`. Twice (1, 0, 1) or (0, 1, 1) is a Hamiltonian Hopf point,
# unless a mirror keeps the two modes apart.
_PLANAR = (1, 2), (1, 3)
_WITH_A_MIRROR = (1, 0, 2), (1, 0, 3), (0, 2, 1), (0, 2, 2)
_IN_SPACE = tuple(
    k
    for k in product(range(4), repeat=3)
    if sum(k) in (3, 4) and 0 < k[2] < sum(k) and k not in ((2, 0, 2), (0, 2, 2))
)
_NOISE = 1e-12  # in k·ω, below which a sample has no sign
_JUMP = 1e-3  # a change of sign that keeps this share of its size is no root
_AT_THE_POLE = 1e-6  # in k·ω of the 2:1 resonance
_Condition = Vector | None
"""The k of k·ω = 0, or None for a zero of Arnold's determinant."""


@dataclass(frozen=True)
class Resonance:
    """A `value` of a parameter at which the normal form of some equilibria is special."""

    value: float
    labels: tuple[str, ...]
    kind: Literal["resonance", "degenerate"]
    """It is "degenerate" at a zero of Arnold's determinant."""
    vector: Vector | None
    """The k with k·ω = 0, in the order of the normal form's `frequencies` there."""
    verdict: Name
    """It is "stable" only for a resonance that is held, and then speaks of the plane alone."""


class _Test(NamedTuple):
    result: float
    has_a_sign: bool
    """Whether it stands out from rounding."""


class _Lost(Exception):
    """The point is not stable at some value, or its modes cannot be told apart."""


class Stretch:
    """Some `rows` of a branch, all of which are stable. They are sampled at the `fractions`."""

    def __init__(self, solves: Solves, branch: Branch, rows: list[int], fractions: Floats):
        self._solves, self._branch = solves, branch
        self._index = int(branch.index[rows[len(rows) // 2]])
        low, high = branch.values[[rows[0], rows[-1]]].tolist()
        # The middle is solved first, since an end of the range may have more symmetry.
        inwards = fractions[np.argsort(-abs(fractions - 0.5))]
        values = np.clip(solves.scale.between(low, high, inwards), low, high)
        self._unsampled: list[float] = list(dict.fromkeys(values.tolist()))
        self._is_flat: bool | None = None
        self._vectors: tuple[Vector, ...] = ()
        self._samples = defaultdict[_Condition, dict[float, float]](dict)
        self._brackets: list[tuple[_Condition, float, float]] = []
        self.found: list[Resonance] = []
        self.failures: list[float] = []

    @property
    def finished(self) -> bool:
        return not (self._unsampled or self._brackets)

    def step(self) -> None:
        if not self._unsampled:
            self._locate(*self._brackets.pop())
            return
        with suppress(_Lost):
            self._sample(self._unsampled.pop())
        if not self._unsampled:
            self._brackets = [
                (condition, low, high)
                for condition, results in self._samples.items()
                for low, high in pairwise(sorted(results))
                if (results[low] > 0) != (results[high] > 0)
            ]

    def _sample(self, value: float) -> None:
        if self._is_flat is None:
            model, point = self._at(value)
            self._is_flat = is_in_the_plane(model, point)
            in_a_plane = _PLANAR if model.field.is_planar else _WITH_A_MIRROR
            self._vectors = in_a_plane if self._is_flat else _IN_SPACE
        modes = self._modes(value)
        for condition in (*self._vectors, *[None] * self._is_flat):
            if (test := self._test(condition, value, modes)).has_a_sign:
                self._samples[condition][value] = test.result

    def _locate(self, condition: _Condition, low: float, high: float) -> None:
        def result(value: float) -> float:
            return self._test(condition, value, self._modes(value)).result

        jump = abs(self._samples[condition][high] - self._samples[condition][low])
        with suppress(_Lost):
            if abs(result(root := bracketed_root(result, low, high))) < _JUMP * jump:
                self.found += self._items(condition, root)
                return
        self.failures.append(low)

    def _at(self, value: float) -> tuple[ParticleModel, Point]:
        if not ((point := self._solves.on(self._branch, value, self._index)) and point.stable):
            raise _Lost
        return self._solves.at(value)[0], point

    def _modes(self, value: float) -> Modes:
        return modes_at(*self._at(value), in_a_plane=bool(self._is_flat))

    def _test(self, condition: _Condition, value: float, modes: Modes) -> _Test:
        if condition:
            detuning = float(modes.frequencies @ condition)
            return _Test(detuning, abs(detuning) > _NOISE)
        if not modes.are_distinct:
            raise _Lost
        theorems = Theorems(modes, expansion_at(*self._at(value), modes), is_in_a_plane=True)
        determinant, is_sure = theorems.arnold_determinant()
        # D4 has a pole at the 2:1 resonance, which this factor takes away.
        factor = float(modes.frequencies @ self._vectors[0])
        return _Test(determinant * factor, is_sure and abs(factor) > _AT_THE_POLE)

    def _items(self, vector: _Condition, value: float) -> list[Resonance]:
        (model, point), frequencies = self._at(value), self._modes(value).frequencies
        if vector is None:
            is_a_zero = abs(float(frequencies @ self._vectors[0])) > _AT_THE_POLE
            return [Resonance(value, (point.label,), "degenerate", None, "undecided")] * is_a_zero
        form = normal_form_at(model, point)
        is_planar = self._is_flat and (len(vector) == 2 or not vector[1])
        verdict: Name = "stable" if is_planar and form.planar_verdict == "stable" else "undecided"
        verdict = "unstable" if form.verdict == "unstable" else verdict
        in_order = tuple(vector[k] for k in by_modulus(frequencies))
        return [Resonance(value, (point.label,), "resonance", in_order, verdict)]
