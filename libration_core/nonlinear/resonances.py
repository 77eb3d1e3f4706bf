"""The resonances that can matter along a sweep, and the zeros of Arnold's determinant."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import groupby, pairwise, product
from typing import Literal, NamedTuple

import numpy as np

from ..arrays import Floats
from ..continuation.branches import Branch
from ..continuation.diagram import diagram
from ..models.base import Model, ParticleModel
from ..notebook import html_table
from ..numerics.roots import bracketed_root
from ..results import Equilibria, Point
from .birkhoff import Vector
from .normal_forms import by_modulus, expansion_at, modes_at, normal_form_at
from .points import is_in_the_plane, of_a_particle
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
_ENDS = 0.5 ** np.arange(6, 22)
_FRACTIONS = np.unique([*np.linspace(0, 1, 41), *_ENDS, *(1 - _ENDS)])
_NOISE = 1e-12  # in k·ω, below which a sample has no sign
_SAME_VALUE = 1e-7
_JUMP = 1e-3  # a change of sign that keeps this share of its size is no root
_BESIDE = 1e-4  # how far a solver may place a point from its branch at a fold
_AT_THE_POLE = 1e-6  # in k·ω of the 2:1 resonance
_Solve = Callable[[float], tuple[ParticleModel, Equilibria[Point]]]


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


class Resonances(list[Resonance]):
    """They ascend by value. `problems` has a sentence for each reason why one may be missing."""

    def __init__(self, items: Iterable[Resonance], problems: Sequence[str]):
        super().__init__(items)
        self.problems = tuple(problems)

    @property
    def complete(self) -> bool:
        return not self.problems

    def _repr_html_(self) -> str:
        names = ("value", "labels", "kind", "vector", "verdict")
        columns = {name: [getattr(item, name) for item in self] for name in names}
        return html_table(f"complete={self.complete}", columns)


def resonances(
    model: Model, name: str, low: float | None = None, high: float | None = None
) -> Resonances:
    """Find where the stable points of `model` resonate as its parameter `name` runs from `low` to
    `high`, which are as for `diagram`.

    >>> import libration_core as lc
    >>> found = lc.resonances(lc.Photogravitational(), "mu", 0.001, 0.05)
    >>> [(round(item.value, 7), item.verdict) for item in found]
    [(0.0109137, 'undecided'), (0.013516, 'unstable'), (0.0242939, 'unstable')]
    """
    particle = of_a_particle(model)

    @cache
    def solve(value: float) -> tuple[ParticleModel, Equilibria[Point]]:
        there = particle.replace(**{name: value})
        return there, there.equilibria()

    swept, scale = diagram(model, name, low, high), model.parameter(name).scale
    items, problems = list[Resonance](), list(swept.problems)
    for branch in swept.branches:
        for rows in _stable_runs(branch):
            first, last = branch.values[[rows[0], rows[-1]]].tolist()
            values = np.clip([scale.between(first, last, own) for own in _FRACTIONS], first, last)
            stretch = _Stretch(solve, branch, rows)
            items += stretch.search(np.unique(values).tolist())
            problems += [
                f"A resonance near {name} = {value:.7g} could not be located."
                for value in stretch.failures
            ]
    return Resonances(_merged(items, solve), problems)


class _Test(NamedTuple):
    result: float
    has_a_sign: bool
    """Whether it stands out from rounding."""


class _Lost(Exception):
    """The point is not stable at some value, or its modes cannot be told apart."""


class _Stretch:
    """Some rows of a branch, all of which are stable."""

    def __init__(self, solve: _Solve, branch: Branch, rows: list[int]):
        self._solve, self._track, self._values = solve, branch.track, branch.values[rows]
        self._index = int(branch.index[rows[len(rows) // 2]])
        self._places = [branch.quantities[axis][rows] for axis in "xyz"]
        self._chords = np.linalg.norm(np.diff(self._places), axis=0)
        self._is_flat = False
        self._known: dict[float, Floats] = {}
        self.failures: list[float] = []

    def search(self, values: list[float]) -> list[Resonance]:
        found = []
        for value in values:
            with suppress(_Lost):
                found.append(self._at(value))
        if not found:  # the stretch is no wider than rounding
            return []
        model, point = found[len(found) // 2]  # an end of the range may have more symmetry
        self._is_flat = is_in_the_plane(model, point)
        in_a_plane = _PLANAR if model.field.is_planar else _WITH_A_MIRROR
        items = [
            self._resonance(value, vector)
            for vector in (in_a_plane if self._is_flat else _IN_SPACE)
            for value in self._roots(partial(self._detuning, vector), values)
        ]
        if self._is_flat:
            items += [
                Resonance(value, (self._at(value)[1].label,), "degenerate", None, "undecided")
                for value in self._roots(self._regular_determinant, values)
                if abs(self._detuning(in_a_plane[0], value).result) > _AT_THE_POLE
            ]
        return items

    def _at(self, value: float) -> tuple[ParticleModel, Point]:
        model, found = self._solve(value)
        place = [np.interp(value, self._values, own) for own in self._places]
        alike = (p for p in found if (p.track, p.index) == (self._track, self._index))
        point = min(alike, key=lambda own: math.dist(own.position, place), default=None)
        # At a fold the solver may lack the point, and then the nearest is another one.
        chord = self._chords[max(int(np.searchsorted(self._values, value)) - 1, 0)]
        reach = chord + _BESIDE * model.field.length
        if not (point and point.stable and math.dist(point.position, place) <= reach):
            raise _Lost
        return model, point

    def _frequencies(self, value: float) -> Floats:
        if value not in self._known:
            self._known[value] = modes_at(*self._at(value), in_a_plane=self._is_flat).frequencies
        return self._known[value]

    def _detuning(self, vector: Vector, value: float) -> _Test:
        detuning = float(self._frequencies(value) @ vector)
        return _Test(detuning, abs(detuning) > _NOISE)

    def _regular_determinant(self, value: float) -> _Test:
        """D4 has a pole at the 2:1 resonance, which this factor takes away."""
        model, point = self._at(value)
        modes = modes_at(model, point, in_a_plane=True)
        if not modes.are_distinct:
            raise _Lost
        theorems = Theorems(modes, expansion_at(model, point, modes), is_in_a_plane=True)
        determinant, is_sure = theorems.arnold_determinant()
        factor = float(modes.frequencies[0] + 2 * modes.frequencies[-1])
        return _Test(determinant * factor, is_sure and abs(factor) > _AT_THE_POLE)

    def _roots(self, test: Callable[[float], _Test], values: list[float]) -> Iterator[float]:
        samples = []
        for value in values:
            with suppress(_Lost):
                samples.append((value, test(value)))
        signed = [(value, own.result) for value, own in samples if own.has_a_sign]
        for (low, first), (high, second) in pairwise(signed):
            if (first > 0) == (second > 0):
                continue
            with suppress(_Lost):
                root = bracketed_root(lambda value: test(value).result, low, high)
                if abs(test(root).result) < _JUMP * abs(second - first):
                    yield root
                    continue
            self.failures.append(low)

    def _resonance(self, value: float, vector: Vector) -> Resonance:
        model, point = self._at(value)
        form, order = normal_form_at(model, point), by_modulus(self._frequencies(value))
        is_planar = self._is_flat and (len(vector) == 2 or not vector[1])
        is_held = is_planar and form.planar_verdict == "stable"
        verdict: Name = "stable" if is_held else "undecided"
        return Resonance(
            value,
            (point.label,),
            "resonance",
            tuple(vector[k] for k in order),
            "unstable" if form.verdict == "unstable" else verdict,
        )


def _stable_runs(branch: Branch) -> Iterator[list[int]]:
    """At a minimum of the energy no resonance matters."""
    is_wanted = branch.stable & (branch.index > 0)
    for wanted, run in groupby(range(len(is_wanted)), is_wanted.tolist().__getitem__):
        if wanted and len(rows := list(run)) > 1:
            yield rows


def _merged(items: list[Resonance], solve: _Solve) -> list[Resonance]:
    """Make one item of those that share a value, as mirror images do."""
    merged: list[Resonance] = []
    for item in sorted(items, key=lambda own: own.value):
        for k, other in enumerate(merged):
            is_alike = (other.vector, other.verdict) == (item.vector, item.verdict)
            if is_alike and math.isclose(other.value, item.value, rel_tol=_SAME_VALUE):
                listed = (point.label for point in solve(other.value)[1])
                labels = tuple(own for own in listed if own in other.labels + item.labels)
                merged[k] = replace(other, labels=labels)
                break
        else:
            merged.append(item)
    return merged
