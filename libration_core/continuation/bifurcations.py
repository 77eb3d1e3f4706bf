"""Naming what happens where a sweep found a change."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from typing import Literal

import numpy as np

from ..arrays import Floats
from ..models.base import Landmark, Model
from ..results import Equilibrium
from .builder import DiagramBuilder, is_located
from .matching import Snapshot, distances, pair

Kind = Literal["fold", "pitchfork", "transcritical", "hamiltonian-hopf", "singular"]

# Rounding smears one bifurcation into several changes over up to this relative distance.
_SMEAR = 5e-8
# That near to it, points that merge are this close and have an eigenvalue this slow, relatively.
_TOUCHING, _SLOW = 0.03, 0.1
_NEAR = 1e-6  # relatively: as near as a value written to seven digits


@dataclass(frozen=True, eq=False)
class Bifurcation:
    """A value of the parameter at which equilibria appear, vanish or change their stability."""

    value: float
    kind: Kind
    labels: tuple[str, ...]
    """Of the equilibria involved, on the side where there are more."""
    side: int
    """+1 if there are more of them, or else more stable ones, above `value`; −1 if below; or 0."""
    quantities: Mapping[str, Floats] = field(repr=False)
    """Where they are: a row for each label."""
    _beside: Model = field(repr=False)

    @cached_property
    def equilibria(self) -> tuple[Equilibrium, ...]:
        """The equilibria involved, just beside the bifurcation."""
        found = self._beside.equilibria()
        return tuple(found[label] for label in self.labels)


def locate(builder: DiagramBuilder) -> tuple[Bifurcation, ...]:
    """Every change that the sweep has narrowed down so far, in ascending order."""
    changes = [
        (low, high)
        for low, high in builder.intervals()
        if is_located(low, high) and builder.pairing(low, high).changed
    ]
    found = []
    for landmark, run in groupby(changes, lambda change: _landmark_at(builder, *change)):
        clusters: list[list[tuple[float, float]]] = []
        for low, high in run:
            if not clusters or low - clusters[-1][-1][1] > _SMEAR * low:
                clusters.append([])
            clusters[-1].append((low, high))
        for cluster in clusters:
            found += _named(builder, cluster, landmark)
    return tuple(found)


def _landmark_at(builder: DiagramBuilder, low: float, high: float) -> Landmark | None:
    near = [m for m in builder.landmarks if low * (1 - _SMEAR) <= m.value <= high * (1 + _SMEAR)]
    return min(
        near, key=lambda mark: (abs(mark.value - (low + high) / 2), not mark.singular), default=None
    )


def _named(
    builder: DiagramBuilder, cluster: list[tuple[float, float]], landmark: Landmark | None
) -> list[Bifurcation]:
    ends = cluster[0][0], cluster[-1][1]
    below, above = (builder.snapshots[end] for end in ends)
    upwards = len(above.labels) >= len(below.labels)
    rich, poor = (above, below) if upwards else (below, above)
    singular = below.degenerate != above.degenerate or (landmark is not None and landmark.singular)

    rows_by_kind: dict[Kind, set[int]] = {}
    for kind, rows in _events(rich, poor):
        rows_by_kind.setdefault("singular" if singular else kind, set()).update(rows)
    if singular and not rows_by_kind and pair(rich, poor).changed:
        rows_by_kind["singular"] = set()

    value = landmark.value if landmark else _sharpest(builder, cluster)
    side = len(above.labels) - len(below.labels) or above.stable.sum() - below.stable.sum()
    return [
        Bifurcation(
            value=float(value),
            kind=kind,
            labels=tuple(rich.labels[row] for row in sorted(rows)),
            side=int(np.sign(side)),
            quantities={
                name: rich.quantities[sorted(rows), k] for k, name in enumerate(rich.names)
            },
            _beside=builder.model.replace(**{builder.parameter.name: ends[upwards]}),
        )
        for kind, rows in rows_by_kind.items()
    ]


def _sharpest(builder: DiagramBuilder, cluster: list[tuple[float, float]]) -> float:
    """A surviving point's index flips far more sharply than newborn points part from it."""
    for low, high in cluster:
        before, after, *_ = builder.pairing(low, high)
        if (builder.snapshots[low].indices[before] != builder.snapshots[high].indices[after]).any():
            return (low + high) / 2
    return (cluster[0][0] + cluster[-1][1]) / 2


def _events(rich: Snapshot, poor: Snapshot) -> list[tuple[Kind, list[int]]]:
    """What happened between two very near snapshots, with the rows of `rich` involved."""
    kept, partners, *_ = pair(rich, poor)
    born = sorted(set(range(len(rich.labels))) - set(kept.tolist()))
    reindexed = kept[rich.indices[kept] != poor.indices[partners]].tolist()
    restabilised = kept[rich.stable[kept] != poor.stable[partners]].tolist()
    within, across = distances(rich, rich), distances(rich, poor)

    events: list[tuple[Kind, list[int]]] = []
    explained: set[int] = set()
    for row in born + reindexed:
        if row in explained:
            continue
        gap = np.delete(within[row], row).min(initial=np.inf)
        speeds = abs(rich.eigenvalues[row])
        touching = gap < _TOUCHING * max(1, abs(rich.places[row]).max())
        rows = np.flatnonzero(within[row] <= 3 * gap).tolist()
        if not (touching and speeds.min() < _SLOW * speeds.max()):
            events.append(("singular", [row]))
            continue
        survivors = (across[row] <= 3 * gap + 1e-6).sum()
        kind: Kind = "pitchfork" if survivors else "fold"
        events.append((kind if row in born else "transcritical", rows))
        explained.update(rows)
    collisions = [row for row in restabilised if row not in explained and row not in reindexed]
    return [*events, ("hamiltonian-hopf", collisions)] if collisions else events


def circles_around(event: Bifurcation, name: str) -> tuple[int | None, int, int | None]:
    """How many rings or circles of solutions there are below an event, at it and above it.

    A side beyond the range of the parameter `name` gives None.
    """
    model, parameter = event._beside, event._beside.parameter(name)
    step = _NEAR * abs(event.value) or _NEAR

    def count(value: float) -> int:
        return model.replace(**{name: value})._circle_count()

    below, above = (
        count(value) if parameter.low <= value <= parameter.high else None
        for value in (event.value - step, event.value + step)
    )
    return below, count(event.value), above


def folds_at(model: Model, name: str) -> list[tuple[Equilibrium, ...]]:
    """The pairs that merge within a millionth of this value of `name`, from where they exist.

    At the fold itself rounding decides whether a solver lists both of a pair or neither.
    """
    parameter, value, folds = model.parameter(name), getattr(model, name), []
    for reach in (_NEAR, _SMEAR):  # the nearer the two sides, the surer the kind of event
        values = np.clip(value * np.array([1 - reach, 1 + reach]), parameter.low, parameter.high)
        sides = [model.replace(**{name: side}) for side in values]
        snapshots = {side: Snapshot.of(side) for side in sides}
        poor, rich = sorted(sides, key=lambda side: len(snapshots[side].labels))
        if len(snapshots[poor].labels) == len(snapshots[rich].labels):
            break
        found, events = rich.equilibria(), _events(snapshots[rich], snapshots[poor])
        folds = [tuple(found[row] for row in rows) for kind, rows in events if kind == "fold"]
    return folds
