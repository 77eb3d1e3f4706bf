"""Which branches of a diagram meet each other."""

from collections.abc import Collection, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..models.base import Model
from .bifurcations import Bifurcation
from .branches import Branch

_MEETING = {"hamiltonian-hopf": 1, "fold": 2, "transcritical": 2, "pitchfork": 3}
"""How many branches pass through one place of a bifurcation of each kind."""


class Meeting(NamedTuple):
    """The branches that pass through one place of a bifurcation. Mirror images have their own."""

    event: Bifurcation
    branches: set[Branch]


def meetings(
    model: Model, events: Sequence[Bifurcation], branches: Sequence[Branch]
) -> list[Meeting]:
    found = []
    for event in (event for event in events if event.labels):
        places, owners = _places(model, event), branches_of(model, event, branches)
        for place in places:
            nearest = abs(places - place).sum(axis=1).argsort()[: _MEETING.get(event.kind)]
            found.append(Meeting(event, set(filter(None, (owners[row] for row in nearest)))))
    return found


def branches_of(
    model: Model, event: Bifurcation, branches: Sequence[Branch]
) -> list[Branch | None]:
    """Return the branch of each of a bifurcation's equilibria."""
    own = zip(event.labels, _places(model, event), strict=True) if event.labels else ()
    return [_branch_at(model, event.value, label, place, branches) for label, place in own]


def neighbours(chosen: Branch, met: Sequence[Meeting]) -> set[Branch]:
    """Return a branch with those that meet it. Branches that join in a fold count as one curve."""
    return _through_folds(_joined(_through_folds({chosen}, met), met), met)


def spans_of_labels(branches: Collection[Branch]) -> dict[str, list[Floats]]:
    """Return the intervals of the parameter in which each label is on one of these branches."""
    spans: dict[str, list[Floats]] = {}
    for branch in branches:
        for label, run in groupby(range(len(branch.labels)), branch.labels.__getitem__):
            rows = list(run)
            # A label changes somewhere between two rows.
            ends = branch.values.take([rows[0] - 1, rows[-1] + 1], mode="clip")
            spans.setdefault(label, []).append(ends)
    return spans


def _places(model: Model, event: Bifurcation) -> Floats:
    return np.column_stack([event.quantities[axis] for axis in model.coordinates])


def _joined(branches: set[Branch], met: Sequence[Meeting]) -> set[Branch]:
    return branches.union(*(each.branches for each in met if each.branches & branches))


def _through_folds(branches: set[Branch], met: Sequence[Meeting]) -> set[Branch]:
    folds = [each for each in met if each.event.kind == "fold"]
    while (more := _joined(branches, folds)) != branches:
        branches = more
    return branches


def _branch_at(
    model: Model, value: float, label: str, place: Floats, branches: Sequence[Branch]
) -> Branch | None:
    """Return the branch that has this label nearest to a value, and then to a place."""

    def remoteness(branch: Branch) -> tuple[float, float]:
        values = branch.values[np.array(branch.labels) == label]
        own = [np.interp(value, branch.values, branch.quantities[n]) for n in model.coordinates]
        return max(values.min() - value, value - values.max(), 0), float(abs(own - place).sum())

    return min((b for b in branches if label in b.labels), key=remoteness, default=None)
