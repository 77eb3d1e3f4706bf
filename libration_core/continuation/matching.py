"""Recognising the same equilibrium at two nearby parameter values."""

from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Bools, Complexes, Floats, Ints
from ..models.base import Model, ParticleModel
from ..numerics.assignment import cheapest_pairs
from ..parameters import ParameterError, model_between
from ..results import Equilibria, Equilibrium

_FOLLOW_DEPTH = 5  # a drag's step is halved at most this often


@dataclass(frozen=True, eq=False)
class Snapshot:
    """A model's equilibria as arrays with one row each: small to store and quick to compare."""

    labels: tuple[str, ...]
    families: tuple[str, ...]
    tracks: tuple[str, ...]
    multiplicities: Ints
    indices: Ints
    stable: Bools
    eigenvalues: Complexes
    names: tuple[str, ...]
    quantities: Floats
    places: Floats
    complete: bool
    degenerate: bool
    length: float = 1.0
    """The size of the system, in the unit of its places."""

    @classmethod
    def of(cls, model: Model, found: Equilibria[Equilibrium] | None = None) -> "Snapshot":
        found = model.equilibria() if found is None else found
        rows = [item.quantities for item in found]
        places = [[row[name] for name in model.coordinates] for row in rows]
        return cls(
            labels=tuple(item.label for item in found),
            families=tuple(item.family for item in found),
            tracks=tuple(item.track for item in found),
            multiplicities=np.array([item.multiplicity for item in found], dtype=int),
            indices=np.array([item.index for item in found], dtype=int),
            stable=np.array([item.stable for item in found], dtype=bool),
            eigenvalues=np.array([item.eigenvalues for item in found]),
            names=tuple(rows[0]) if rows else (),
            quantities=np.array([list(row.values()) for row in rows]),
            places=np.array(places).reshape(len(rows), len(model.coordinates)),
            complete=found.complete,
            degenerate=found.degenerate,
            length=model.field.length if isinstance(model, ParticleModel) else 1.0,
        )


class Pairing(NamedTuple):
    """Row `before[k]` of one snapshot continues as row `after[k]` of the next."""

    before: Ints
    after: Ints
    changed: bool
    """An equilibrium appeared or vanished, or its index or verdict changed."""
    ambiguous: bool
    """An equilibrium moved so far that it could be taken for a neighbour."""


def distances(first: Snapshot, second: Snapshot) -> Floats:
    """Return the distances from every equilibrium of one snapshot to every one of another."""
    result: Floats = np.linalg.norm(first.places[:, None] - second.places, axis=-1)
    return result


def pair(first: Snapshot, second: Snapshot) -> Pairing:
    """Pair equilibria of the same track so that they move as little as possible."""
    same_track = np.array(first.tracks, dtype=str)[:, None] == np.array(second.tracks, dtype=str)
    same_index = first.indices[:, None] == second.indices
    apart = distances(first, second)
    # Near a fold two neighbours move faster than they are apart, but their indices differ.
    costs = np.where(same_track, apart**2 * np.where(same_index, 1, 4), np.nan)
    before, after = cheapest_pairs(np.where(same_track, costs, 10 * np.nansum(costs) + 1e-300))
    kept = same_track[before, after]
    before, after = before[kept], after[kept]

    changed = (
        not len(before) == len(first.labels) == len(second.labels)
        or not same_index[before, after].all()
        or (first.stable[before] != second.stable[after]).any()
    )
    rivals = np.where(same_track & same_index, apart, np.inf)
    rivals[before, after] = np.inf
    ambiguous = (rivals.min(axis=1, initial=np.inf)[before] < 2 * apart[before, after]).any()
    return Pairing(before, after, bool(changed), bool(ambiguous))


def follow(label: str, start: Model, end: Model) -> str | None:
    """Return the label at `end` of the equilibrium `label` of `start`, or None if it has gone."""

    def step(label: str, a: Model, at_a: Snapshot, b: Model, at_b: Snapshot, depth: int) -> str:
        if label not in at_a.labels:
            return ""
        row = at_a.labels.index(label)
        pairing = pair(at_a, at_b)
        track = at_a.tracks[row]
        crowded = max(at_a.tracks.count(track), at_b.tracks.count(track)) > 1
        if depth and crowded and (pairing.changed or pairing.ambiguous):
            with suppress(ParameterError):  # a formula can have no value between the two
                middle = model_between(a, b, 0.5)
                at_middle = Snapshot.of(middle)
                label = step(label, a, at_a, middle, at_middle, depth - 1)
                return step(label, middle, at_middle, b, at_b, depth - 1)
        successors = pairing.after[pairing.before == row]
        return at_b.labels[successors[0]] if len(successors) else ""

    depth = _FOLLOW_DEPTH * (start.parameters() == end.parameters())  # or nothing lies between
    return step(label, start, Snapshot.of(start), end, Snapshot.of(end), depth) or None
