"""The bifurcations at a model's own parameter values, found by solving on either side of them.

At a bifurcation itself, rounding decides whether a solver lists the equilibria that merge there,
and whether it calls them stable. The two sides tell what really happens.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from ..arrays import Complexes
from ..models.base import Model
from ..parameters import ParameterError, value_of
from ..results import Equilibrium
from ..strata import Kind
from .bifurcations import NEAR
from .grid import SMEAR, events_between
from .lines import singular_values_of
from .matching import Snapshot, distances

# The next two are fractions of an equilibrium's largest eigenvalue.
SPLIT_BY_ROUNDING = 1e-6
"""Rounding splits a double eigenvalue by about √ε, which is safely less than this."""
SPLIT_NEARBY = 1e-3
"""A double eigenvalue splits by less than this within the accuracy of a located bifurcation."""
_DIP = 0.3  # an eigenvalue this much smaller than on both sides touches zero between them


class NearbyEvent(NamedTuple):
    """A bifurcation within a millionth of a model's own value of one parameter."""

    kind: Kind | Literal["degenerate"]
    """The kind of event.

    At a "degenerate" one, such as a cusp, an eigenvalue touches zero and nothing is born.
    """
    involved: tuple[Equilibrium, ...]
    """The equilibria that take part, as they are on the side that has more of them."""
    marginal: frozenset[str]
    """The labels of the model's own equilibria whose stability rounding would decide."""


class Double(NamedTuple):
    """Two equilibria at a fold. No solver can be relied on to list them there."""

    pair: tuple[Equilibrium, ...]
    """The two equilibria, taken just beside the fold, where they still stand apart."""

    @property
    def names(self) -> str:
        return " and ".join(item.label for item in self.pair)

    @property
    def quantities(self) -> dict[str, float]:
        rows = [item.quantities for item in self.pair]
        return {name: sum(row[name] for row in rows) / len(rows) for name in rows[0]}


def events_near(model: Model, name: str) -> list[NearbyEvent]:
    """Return the bifurcations in the parameter `name` that lie at the model's own value of it."""
    near = _events_within(model, name, NEAR)
    # The nearer the two sides are, the surer is the kind of event.
    return near and (_events_within(model, name, SMEAR) or near)


def has_double_eigenvalue(item: Equilibrium, split: float) -> bool:
    """Tell whether two eigenvalues are within `split` of each other, relative to the largest."""
    values = item.eigenvalues
    return bool((abs(values[:, None] - values) < split * abs(values).max()).sum() > len(values))


def may_be_marginal(item: Equilibrium, split: float) -> bool:
    """Tell whether there is a double eigenvalue and no growth, both to within `split`."""
    is_slow = item.growth < split * abs(item.eigenvalues).max()
    return bool(is_slow and has_double_eigenvalue(item, split))


def without_rounding(item: Equilibrium) -> Complexes:
    """Return the eigenvalues of a marginal equilibrium, with what is left of rounding set to 0."""
    frequencies = item.eigenvalues.imag
    is_zero = abs(frequencies) < SPLIT_BY_ROUNDING * abs(frequencies).max()
    return np.where(is_zero, 0, 1j * frequencies).astype(complex)


def _events_within(model: Model, name: str, reach: float) -> list[NearbyEvent]:
    parameter, value = model.parameter(name), value_of(model, name)
    # A textbook's bifurcation lies at 0, where only the slider gives a size.
    size = abs(value) or min(-parameter.usual[0], parameter.usual[1])
    ends = np.clip(value + size * np.array([-reach, reach]), parameter.low, parameter.high)
    if size <= 0 or any(
        ends[0] <= singular_value.value <= ends[1]
        for singular_value in singular_values_of(model, name)
        if singular_value.kind == "singular"
    ):
        return []  # at a singular value the model itself changes, and not by rounding
    try:
        sides = [model.replace(**{name: end}) for end in ends]
    except ParameterError:  # a formula can have no value on one side
        return []
    poorer, richer = sorted((side.equilibria() for side in sides), key=len)
    if not richer:
        return []
    found = model.equilibria()
    poor, rich, own = (Snapshot.of(model, each) for each in (poorer, richer, found))
    own_rows, poor_rows = (distances(each, rich).argmin(axis=1) for each in (own, poor))

    def on_both_sides(rows: list[int]) -> list[Equilibrium]:
        matching = np.flatnonzero(np.isin(poor_rows, rows)).tolist()
        return [*(richer[row] for row in rows), *(poorer[row] for row in matching)]

    def is_only_rounding(kind: Kind, rows: list[int]) -> bool:
        """A symmetry can hold eigenvalues together on both sides."""
        is_held = (may_be_marginal(item, SPLIT_BY_ROUNDING) for item in on_both_sides(rows))
        return kind == "hamiltonian-hopf" and all(is_held)

    def marginal(rows: list[int]) -> frozenset[str]:
        turns_here = reach == SMEAR and any(item.stable for item in on_both_sides(rows))
        return frozenset(
            item.label
            for item, row in zip(found, own_rows, strict=True)
            if row in rows and (turns_here or may_be_marginal(item, SPLIT_BY_ROUNDING))
        )

    events: list[tuple[Kind | Literal["degenerate"], list[int]]] = [
        ("degenerate" if is_only_rounding(kind, rows) else kind, rows)
        for kind, rows in events_between(rich, poor)
        if kind not in ("singular", "unclassified")
    ]
    explained = {row for _, rows in events for row in rows}
    for item, row in zip(found, own_rows.tolist(), strict=True):
        if row not in explained and _touches_zero(item, on_both_sides([row])):
            events.append(("degenerate", [row]))
    return [
        NearbyEvent(kind, tuple(richer[row] for row in rows), marginal(rows))
        for kind, rows in events
    ]


def _touches_zero(item: Equilibrium, beside: Sequence[Equilibrium]) -> bool:
    slowest, *others = (abs(each.eigenvalues).min() for each in (item, *beside))
    return bool(slowest < _DIP * min(others))
