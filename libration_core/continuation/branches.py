"""Branches, joined from their segments between neighbouring solves."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..arrays import Bools, Complexes, Floats, Ints
from ..models.base import Model
from ..notebook import html_table
from ..numerics.assignment import cheapest_pairs
from ..parameters import value_of
from ..results import Equilibrium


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


class Rows(NamedTuple):
    """The arrays of a branch."""

    values: Floats
    labels: list[str]
    stable: Bools
    indices: Ints
    eigenvalues: Complexes
    quantities: Floats


class BranchSegment(NamedTuple):
    family: str
    track: str
    parts: list[Rows]
    start: int | None
    """Which of the lower solve's equilibria it continues; None if it is born in between."""
    end: int | None


def joined(
    intervals: Iterable[Sequence[BranchSegment]], names: Sequence[str]
) -> tuple[Branch, ...]:
    """Join the segments into branches.

    The intervals ascend, and `names` are those of the quantities.
    """
    chains: list[list[BranchSegment]] = []
    running: dict[int | None, list[BranchSegment]] = {}
    for segments in intervals:
        arriving, running = running, {}
        for segment in segments:
            chain = arriving.get(segment.start) if segment.start is not None else None
            if not chain or chain[0].track != segment.track:
                chains.append(chain := [])
            chain.append(segment)
            running[segment.end] = chain
    return tuple(_branch(chain, names) for chain in chains)


def _branch(chain: Sequence[BranchSegment], names: Sequence[str]) -> Branch:
    parts = [part for segment in chain for part in segment.parts]
    values, labels, stable, indices, spectra, quantities = map(
        np.concatenate, zip(*parts, strict=True)
    )
    rising = np.diff(np.maximum.accumulate(values), prepend=-np.inf) > 0
    return Branch(
        family=chain[0].family,
        track=chain[0].track,
        values=values[rising],
        labels=tuple(labels[rising].tolist()),
        stable=stable[rising],
        index=indices[rising],
        eigenvalues=spectra[rising],
        quantities=dict(zip(names, quantities[rising].T, strict=True)),
    )


def branch_through(
    item: Equilibrium, model: Model, name: str, branches: Sequence[Branch]
) -> Branch | None:
    """Return the branch against `name` that passes nearest to an equilibrium of `model`."""
    value, here = value_of(model, name), item.quantities

    def remoteness(branch: Branch) -> tuple[float, float]:
        beyond = max(branch.values[0] - value, value - branch.values[-1], 0)
        return beyond, sum(
            abs(np.interp(value, branch.values, branch.quantities[axis]) - here[axis])
            for axis in model.coordinates
        )

    return min((b for b in branches if b.track == item.track), key=remoteness, default=None)


def eigenvalue_paths(branch: Branch) -> Complexes:
    """Return a row for each eigenvalue, followed continuously along the branch."""
    spectra = [branch.eigenvalues[0]]
    for spectrum in branch.eigenvalues[1:]:
        moves = abs(spectra[-1][:, None] - spectrum) ** 2
        spectra.append(spectrum[cheapest_pairs(moves)[1]])
    return np.transpose(spectra)
