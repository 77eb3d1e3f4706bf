"""The selected point's branch, and those that meet it."""

from collections.abc import Collection, Sequence
from itertools import groupby

import numpy as np

from libration_core import Bifurcation, Branch, Model
from libration_core.arrays import Floats

from ...engine.options import Choice

BRANCHES = Choice("branches", "Branches shown", {"all": "", "selected": ""}, default="all")
Meetings = dict[Bifurcation, set[Branch]]
"""The branches that take part in each bifurcation."""


def meetings(model: Model, events: Sequence[Bifurcation], branches: Sequence[Branch]) -> Meetings:
    return {event: _taking_part(model, event, branches) for event in events}


def neighbours(chosen: Branch, met: Meetings) -> set[Branch]:
    """Return a branch with those that meet it. Branches that join in a fold count as one curve."""
    own = _through_folds({chosen}, met)
    return _through_folds(own.union(*(group for group in met.values() if group & own)), met)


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


def _through_folds(branches: set[Branch], met: Meetings) -> set[Branch]:
    folds = [group for event, group in met.items() if event.kind == "fold"]
    while (joined := branches.union(*(group for group in folds if group & branches))) != branches:
        branches = joined
    return branches


def _taking_part(model: Model, event: Bifurcation, branches: Sequence[Branch]) -> set[Branch]:
    """Return the branch that has each of the event's labels there."""

    def remoteness(branch: Branch, row: int) -> tuple[float, float]:
        values = branch.values[np.array(branch.labels) == event.labels[row]]
        beyond = max(values.min() - event.value, event.value - values.max(), 0)
        return beyond, sum(
            abs(np.interp(event.value, branch.values, branch.quantities[axis]) - place[row])
            for axis in model.coordinates
            for place in [event.quantities[axis]]
        )

    found = set()
    for row, label in enumerate(event.labels):
        distances = {b: remoteness(b, row) for b in branches if label in b.labels}
        found |= {min(distances, key=distances.__getitem__)} if distances else set()
    return found
