"""The resonances that can matter along a sweep, and the zeros of Arnold's determinant."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from ..arrays import Floats
from ..continuation.branches import Branch
from ..continuation.diagram import Diagram, diagram
from ..models.base import Model, ParticleModel
from ..motion.limits import particle_model
from ..notebook import html_table
from ..tables import Table, parameter_column, table_in_parts
from .along_branch import Solves
from .stretches import Resonance, Stretch
from .verdicts import ratio_in_a_cell

_SAME_VALUE = 1e-7


def fractions_of_a_stretch(even: int, halvings: Sequence[int]) -> Floats:
    """Return so many `even` fractions, and 2⁻ⁿ from each end for each n of the `halvings`."""
    ends = 0.5 ** np.array(halvings)
    return np.unique([*np.linspace(0, 1, even), *ends, *(1 - ends)])


_FRACTIONS = fractions_of_a_stretch(41, range(6, 22))


class Resonances(list[Resonance]):
    """They ascend by value. `problems` has a sentence for each reason why one may be missing."""

    def __init__(self, items: Iterable[Resonance], name: str, problems: Sequence[str]):
        super().__init__(items)
        self._name, self.problems = name, tuple(problems)

    @property
    def complete(self) -> bool:
        return not self.problems

    def table(self) -> Table:
        """Return the columns of `resonances.csv`, with a row for each equilibrium of each item."""
        own = ("label", "kind", "ratio", "verdict", "complete")
        names = (parameter_column(self._name, own), *own)
        rows = [
            (i.value, i.labels, i.kind, ratio_in_a_cell(i.vector), i.verdict, self.complete)
            for i in self
        ]
        return table_in_parts(names, rows)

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
    search = ResonanceSearch(particle_model(model), diagram(model, name, low, high))
    while not search.finished:
        search.step()
    return search.result()


class ResonanceSearch:
    """The search along the branches of a diagram. It can be pickled between its steps."""

    def __init__(self, model: ParticleModel, swept: Diagram, fractions: Floats = _FRACTIONS):
        self.solves, self._problems = Solves(model, swept.name), swept.problems
        self._stretches = [
            Stretch(self.solves, branch, rows, fractions)
            for branch in swept.branches
            for rows in _stable_runs(branch)
        ]

    @property
    def finished(self) -> bool:
        return all(stretch.finished for stretch in self._stretches)

    sharp = finished

    def step(self) -> None:
        """The stretches take turns, so that mirror images share their solves."""
        for stretch in self._stretches:
            if not stretch.finished:
                stretch.step()

    def result(self) -> Resonances:
        items = [item for stretch in self._stretches for item in stretch.found]
        failures = [
            f"A resonance near {self.solves.name} = {value:.7g} could not be located."
            for stretch in self._stretches
            for value in stretch.failures
        ]
        problems = [*self._problems, *dict.fromkeys(failures)]
        return Resonances(_merged(items, self.solves), self.solves.name, problems)


def is_on(item: Resonance, branch: Branch) -> bool:
    """Tell whether the resonance is one of this branch, which may have new labels between rows."""
    row = int(np.searchsorted(branch.values, item.value))
    if not 0 < row < len(branch.values):
        return False
    return any(branch.stable[k] and branch.labels[k] in item.labels for k in (row - 1, row))


def _stable_runs(branch: Branch) -> Iterator[list[int]]:
    """At a minimum of the energy no resonance matters."""
    is_wanted = branch.stable & (branch.index > 0)
    for wanted, run in groupby(range(len(is_wanted)), is_wanted.tolist().__getitem__):
        if wanted and len(rows := list(run)) > 1:
            yield rows


def _merged(items: list[Resonance], solves: Solves) -> list[Resonance]:
    """Make one item of those that share a value, as mirror images do."""
    merged: list[Resonance] = []
    for item in sorted(items, key=lambda own: own.value):
        for k, other in enumerate(merged):
            is_alike = (other.vector, other.verdict) == (item.vector, item.verdict)
            if is_alike and math.isclose(other.value, item.value, rel_tol=_SAME_VALUE):
                listed = (point.label for point in solves.at(other.value)[1])
                labels = tuple(own for own in listed if own in other.labels + item.labels)
                merged[k] = replace(other, labels=labels)
                break
        else:
            merged.append(item)
    return merged
