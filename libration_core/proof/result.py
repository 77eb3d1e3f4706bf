"""What a proof gives, and its first half: that each listed point is an equilibrium."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..intervals.bounds import SAFETY
from ..potentials.point_sources.force_and_jacobian import gaps, lengths

_ACCURACY = 1e-8  # of a listed place, times 1 + its distance from the origin
AXISYMMETRIC = "the field is symmetric about the axis, where equilibria can form whole circles"


@dataclass(frozen=True)
class Proof:
    """What `prove` gives. Not `proved` does not mean wrong, and the `reason` says what stopped it.

    `count` is the number of equilibria if it is proved. Otherwise there are at least so many.
    """

    proved: bool
    count: int
    reason: str = ""
    scope: str = ""
    """The region that the proof is about, in words, if that is not all of space."""

    def __bool__(self) -> bool:
        return self.proved


def proof_of_existence(labels: list[str], places: Floats, errors: Floats) -> Proof:
    """Prove that each place, a column, stands for an equilibrium of its own."""
    sure = errors < _ACCURACY * (1 + lengths(places))
    apart = gaps(places, places) > SAFETY * (errors[:, None] + errors)
    twins = np.triu(~apart, 1) & sure & sure[:, None]
    count = int((sure & ~twins.any(axis=0)).sum())
    if not sure.all():
        label, why = labels[sure.argmin()], "as at a bifurcation or very far out"
        return Proof(False, count, f"no single equilibrium can be pinned to {label}, {why}")
    if twins.any():
        first, second = (labels[k] for k in np.argwhere(twins)[0])
        return Proof(False, count, f"{first} and {second} may be one and the same equilibrium")
    return Proof(True, count)
