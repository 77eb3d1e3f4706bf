"""Branches of equilibria against one parameter."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from .arrays import Bools, Complexes, Floats, Ints
from .bifurcations import Bifurcation, locate
from .models.base import Model
from .sweep import Sweep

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


class Diagram:
    """Every branch of a model over a range of the parameter `name`."""

    def __init__(self, sweep: Sweep):
        self._sweep = sweep
        self.name, self.low, self.high = sweep.parameter.name, sweep.low, sweep.high
        self.branches = _branches(sweep)

    @property
    def complete(self) -> bool:
        """Every solve passed its self-check, and the sweep stayed within its limit."""
        return not self._sweep.exhausted and all(s.complete for s in self._sweep.snapshots.values())

    @cached_property
    def bifurcations(self) -> tuple[Bifurcation, ...]:
        """In ascending order, each to 1e-8 relative. They are located when first asked for."""
        self._sweep.refine()
        return locate(self._sweep)


def diagram(
    model: Model, name: str, low: float | None = None, high: float | None = None
) -> Diagram:
    """Sweep the parameter `name`, by default over its whole range, keeping the others fixed."""
    sweep = Sweep(model, name, low, high)
    sweep.refine(_BRANCH_ENDS)
    return Diagram(sweep)


def _branches(sweep: Sweep) -> tuple[Branch, ...]:
    chains = [[(sweep.low, row)] for row in range(len(sweep.snapshots[sweep.low].labels))]
    running = list(chains)
    for low, high in sweep.intervals():
        pairing = sweep.pairing(low, high)
        earlier = dict(zip(pairing.after.tolist(), pairing.before.tolist(), strict=True))
        rows = range(len(sweep.snapshots[high].labels))
        running = [running[earlier[row]] if row in earlier else [] for row in rows]
        for row, chain in enumerate(running):
            if not chain:
                chains.append(chain)
            chain.append((high, row))
    return tuple(_branch(sweep, chain) for chain in chains)


def _branch(sweep: Sweep, chain: list[tuple[float, int]]) -> Branch:
    steps = [(sweep.snapshots[value], row) for value, row in chain]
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
