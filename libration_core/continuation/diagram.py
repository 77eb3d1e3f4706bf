"""Branches of equilibria against one parameter."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from scipy.optimize import linear_sum_assignment

from ..arrays import Bools, Complexes, Floats, Ints
from ..models.base import Model
from ..notebook import html_table
from ..results import Equilibrium
from .bifurcations import Bifurcation, locate
from .builder import DiagramBuilder

# Branches end within this fraction of the sweep from their fold.
_BRANCH_ENDS = 1e-7


@dataclass(frozen=True, eq=False)
class Branch:
    """One equilibrium followed along ascending `values`. Every array has a row per value."""

    family: str
    track: str
    values: Floats = field(repr=False)
    labels: tuple[str, ...] = field(repr=False)
    stable: Bools = field(repr=False)
    index: Ints = field(repr=False)
    eigenvalues: Complexes = field(repr=False)
    quantities: Mapping[str, Floats] = field(repr=False)
    """The arrays of `Equilibrium.quantities`, such as "x", "jacobi" and "growth"."""

    def _repr_html_(self) -> str:
        columns = {"value": self.values, "label": self.labels, "stable": self.stable}
        return html_table(f"A branch of the family {self.family}", {**columns, **self.quantities})


class Diagram:
    """Every one of a model's `branches` as its parameter `name` runs from `low` to `high`.

    `diagram` makes one. Values are in the parameter's own units, with angles in radians.
    """

    def __init__(self, builder: DiagramBuilder):
        self._builder = builder
        self.name, self.low, self.high = builder.parameter.name, builder.low, builder.high
        self.branches = _branches(builder)

    @property
    def complete(self) -> bool:
        """Every solve passed its self-check, and the sweep stayed within its limit."""
        return not self._builder.exhausted and all(
            s.complete for s in self._builder.snapshots.values()
        )

    @cached_property
    def bifurcations(self) -> tuple[Bifurcation, ...]:
        """In ascending order, each to 1e-8 relative. They are located when first asked for."""
        self._builder.refine()
        return locate(self._builder)

    def __repr__(self) -> str:
        """Without the bifurcations, which may take seconds to locate."""
        span = f"{self.name} from {self.low:g} to {self.high:g}"
        return f"<Diagram of {span}: {len(self.branches)} branches, complete={self.complete}>"

    def _repr_html_(self) -> str:
        names = ("value", "kind", "labels")
        columns = {name: [getattr(event, name) for event in self.bifurcations] for name in names}
        return html_table(f"{repr(self)[1:-1]}. Its bifurcations:", columns)


def diagram(
    model: Model, name: str, low: float | None = None, high: float | None = None
) -> Diagram:
    """Follow every equilibrium of `model` along its parameter `name`, keeping the others fixed.

    `low` and `high` are in that parameter's units, radians for an angle, and default to the ends
    of its range. The model's own value of it plays no part.
    """
    builder = DiagramBuilder(model, name, low, high)
    builder.refine(_BRANCH_ENDS)
    return Diagram(builder)


def branch_through(
    item: Equilibrium, model: Model, name: str, branches: Sequence[Branch]
) -> Branch | None:
    """Of the branches against `name`, the one that passes nearest to an equilibrium of `model`."""
    value, here = getattr(model, name), item.quantities

    def remoteness(branch: Branch) -> tuple[float, float]:
        beyond = max(branch.values[0] - value, value - branch.values[-1], 0)
        return beyond, sum(
            abs(np.interp(value, branch.values, branch.quantities[axis]) - here[axis])
            for axis in model.coordinates
        )

    return min((b for b in branches if b.track == item.track), key=remoteness, default=None)


def eigenvalue_paths(branch: Branch) -> Complexes:
    """A row for each eigenvalue, followed continuously along the branch."""
    spectra = [branch.eigenvalues[0]]
    for spectrum in branch.eigenvalues[1:]:
        moves = abs(spectra[-1][:, None] - spectrum) ** 2
        spectra.append(spectrum[linear_sum_assignment(moves)[1]])
    return np.transpose(spectra)


def _branches(builder: DiagramBuilder) -> tuple[Branch, ...]:
    chains = [[(builder.low, row)] for row in range(len(builder.snapshots[builder.low].labels))]
    running = list(chains)
    for low, high in builder.intervals():
        pairing = builder.pairing(low, high)
        earlier = dict(zip(pairing.after.tolist(), pairing.before.tolist(), strict=True))
        rows = range(len(builder.snapshots[high].labels))
        running = [running[earlier[row]] if row in earlier else [] for row in rows]
        for row, chain in enumerate(running):
            if not chain:
                chains.append(chain)
            chain.append((high, row))
    return tuple(_branch(builder, chain) for chain in chains)


def _branch(builder: DiagramBuilder, chain: list[tuple[float, int]]) -> Branch:
    steps = [(builder.snapshots[value], row) for value, row in chain]
    first, first_row = steps[0]
    columns = np.array([snapshot.quantities[row] for snapshot, row in steps]).T
    return Branch(
        family=first.families[first_row],
        track=first.tracks[first_row],
        values=np.array([value for value, _ in chain]),
        labels=tuple(snapshot.labels[row] for snapshot, row in steps),
        stable=np.array([snapshot.stable[row] for snapshot, row in steps]),
        index=np.array([snapshot.indices[row] for snapshot, row in steps]),
        eigenvalues=np.array([snapshot.eigenvalues[row] for snapshot, row in steps]),
        quantities=dict(zip(first.names, columns, strict=True)),
    )
