"""What two solves say of the interval between them, where no branch is traced.

That is across a singular value, for a model that has no strata, and where a trace kept failing its
audit.
"""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from ..arrays import floats
from ..models.base import SingularValue
from ..parameters import ParameterError, value_of
from ..strata import Kind
from .arcs import ParameterInterval
from .bifurcations import NEAR, Bifurcation
from .branches import BranchSegment, Rows
from .lines import LOCATED, NEAR_ZERO, singular_values_of
from .matching import Snapshot, distances, pair

_WIDEST = 1 / 128  # of the sweep
_NARROWEST_AMBIGUOUS = 1e-6
# Rounding smears one bifurcation into several changes over up to this relative distance.
SMEAR = 5e-8
# That near to it, points that merge are this close and have an eigenvalue this slow, relatively,
# or two whose product is.
_TOUCHING, _SLOW = 0.03, 0.1
_EVENLY = 1.001  # the two sides of a fold leave it equally fast
_AROUND_ZERO = 1e-5  # of the sweep; so far rounding can smear a bifurcation at 0


def needs_halving(interval: ParameterInterval, name: str) -> bool:
    if _is_located(interval, name):
        return False
    if not any(sample.found.complete for sample in interval):  # what changes here may be noise
        return interval.width > _WIDEST
    pairing = interval.pairing
    return pairing.changed or interval.width > (
        _NARROWEST_AMBIGUOUS if pairing.ambiguous else _WIDEST
    )


def segments(interval: ParameterInterval, name: str) -> list[BranchSegment]:
    """Straight from each equilibrium to the likeliest at the other end."""
    (first, second), (low, high) = (sample.found for sample in interval), _values(interval, name)
    before, after, *_ = interval.pairing
    partners = dict(zip(before.tolist(), after.tolist(), strict=True))
    links = [(row, partners.get(row)) for row in range(len(first.labels))]
    born = [(None, row) for row in range(len(second.labels)) if row not in partners.values()]
    found = []
    for start, end in links + born:
        ends = [
            (at, row, value)
            for at, row, value in ((first, start, low), (second, end, high))
            if row is not None
        ]
        at, row, _ = ends[0]
        found.append(
            BranchSegment(
                at.families[row], at.tracks[row], [_row(*end) for end in ends], start, end
            )
        )
    return found


def located(intervals: Sequence[ParameterInterval], name: str) -> list[Bifurcation]:
    """The changes that these ascending intervals have narrowed down."""
    changes = [
        interval
        for interval in intervals
        if _is_located(interval, name) and interval.pairing.changed
    ]
    found = []
    for singular_value, run in groupby(
        changes, lambda interval: _singular_value_at(interval, name)
    ):
        clusters: list[list[ParameterInterval]] = []
        for interval in run:
            if not (clusters and _are_one(clusters[-1][-1], interval, name)):
                clusters.append([])
            clusters[-1].append(interval)
        for cluster in clusters:
            found += _named(cluster, name, singular_value)
    return found


def _values(interval: ParameterInterval, name: str) -> tuple[float, float]:
    return value_of(interval.start.model, name), value_of(interval.end.model, name)


def _row(at: Snapshot, row: int, value: float) -> Rows:
    one = np.s_[row : row + 1]
    state = at.stable[one], at.indices[one], at.eigenvalues[one]
    return Rows(floats([value]), [at.labels[row]], *state, at.quantities[one])


def _is_located(interval: ParameterInterval, name: str) -> bool:
    low, high = _values(interval, name)
    return high - low < max(LOCATED * max(abs(low), abs(high)), NEAR_ZERO * (low <= 0 <= high))


def _are_one(first: ParameterInterval, second: ParameterInterval, name: str) -> bool:
    """Tell whether two events are one.

    Beside a tiny mass, a pitchfork's children show some way after their parent's flip.
    """
    if _is_at_zero(first, name) and _is_at_zero(second, name):
        return True
    low = _values(second, name)[0]
    reach = NEAR if _only_flips(first) or _only_flips(second) else SMEAR
    return low - _values(first, name)[1] <= reach * abs(low)


def _is_at_zero(interval: ParameterInterval, name: str) -> bool:
    """Tell whether a change belongs to an exactly singular equilibrium at the value 0.

    A textbook's bifurcation lies there, where relative distances mean nothing.
    """
    (low, high), model = _values(interval, name), interval.start.model
    is_near = max(-low, high) * interval.width < _AROUND_ZERO * (high - low)
    if not is_near or any(own.value == 0 for own in singular_values_of(model, name)):
        return False
    try:
        return any(not item.eigenvalues.all() for item in model.replace(**{name: 0}).equilibria())
    except ParameterError:
        return False


def _only_flips(interval: ParameterInterval) -> bool:
    before, after = (sample.found.indices for sample in interval)
    return len(before) == len(after) and bool(before.sum() != after.sum())


def _singular_value_at(interval: ParameterInterval, name: str) -> SingularValue | None:
    low, high = _values(interval, name)
    middle = (low + high) / 2
    reach = high - middle + SMEAR * abs(middle)
    near = [
        singular_value
        for singular_value in singular_values_of(interval.start.model, name)
        if abs(singular_value.value - middle) <= reach
    ]
    return min(near, key=lambda singular_value: abs(singular_value.value - middle), default=None)


def _named(
    cluster: list[ParameterInterval], name: str, singular_value: SingularValue | None
) -> list[Bifurcation]:
    ends = cluster[0].start, cluster[-1].end
    below, above = (sample.found for sample in ends)
    upwards = len(above.labels) >= len(below.labels)
    rich, poor = (above, below) if upwards else (below, above)
    singular = singular_value is not None or below.degenerate != above.degenerate

    known = singular_value.kind if singular_value else "singular"
    rows_by_kind: dict[Kind, set[int]] = {}
    for kind, rows in events_between(rich, poor):
        circle = kind == "unclassified" and rich.degenerate  # may have been the other party
        rows_by_kind.setdefault(known if singular or circle else kind, set()).update(rows)
    if singular and not rows_by_kind and pair(rich, poor).changed:
        rows_by_kind[known] = set()

    value = singular_value.value if singular_value else _sharpest(cluster, name)
    side = len(above.labels) - len(below.labels) or above.stable.sum() - below.stable.sum()
    return [
        Bifurcation(
            value=float(value),
            kind=kind,
            labels=tuple(rich.labels[row] for row in sorted(rows)),
            side=int(np.sign(side)),
            quantities={key: rich.quantities[sorted(rows), k] for k, key in enumerate(rich.names)},
            _beside=(ends[upwards].model,),
            _count=len(rich.labels),
        )
        for kind, rows in rows_by_kind.items()
    ]


def _sharpest(cluster: list[ParameterInterval], name: str) -> float:
    """A surviving point's index flips far more sharply than newborn points part from it."""
    if _is_at_zero(cluster[0], name):
        return 0.0
    for interval in cluster:
        before, after, *_ = interval.pairing
        if (interval.start.found.indices[before] != interval.end.found.indices[after]).any():
            return sum(_values(interval, name)) / 2
    return sum(_values(ParameterInterval(cluster[0].start, cluster[-1].end), name)) / 2


def events_between(rich: Snapshot, poor: Snapshot) -> list[tuple[Kind, list[int]]]:
    """Return what happened between two very near snapshots, with the rows of `rich` involved."""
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
        touching = gap < _TOUCHING * max(rich.length, abs(rich.places[row]).max())
        rows = np.flatnonzero(within[row] <= 3 * gap).tolist()
        if not (touching and (speeds / speeds.max()).prod() < _SLOW**2):
            # Only a self-check can tell a branch that truly ends from one that was lost.
            ends = row in born and rich.complete and poor.complete
            events.append(("singular" if ends else "unclassified", [row]))
            continue
        survivors = np.flatnonzero(across[row] <= 3 * gap + 1e-6 * rich.length)
        if row not in born:
            events.append(("transcritical", rows))
        elif not len(survivors):
            events.append(("fold", rows))
        elif rich.multiplicities[rows].sum() != 2 * poor.multiplicities[survivors].sum():
            events.append(("pitchfork", rows))
        else:  # two have become one, so the poorer solve lies at the very bifurcation
            moves = across[rows, survivors[0]]
            events.append(
                ("fold" if moves.max() < _EVENLY * moves.min() else "transcritical", rows)
            )
        explained.update(rows)
    collisions = [row for row in restabilised if row not in explained and row not in reindexed]
    return [*events, ("hamiltonian-hopf", collisions)] if collisions else events
