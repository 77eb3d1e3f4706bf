"""The branches of a free satellite over all momenta, without the cost of a diagram."""

from itertools import pairwise

from .free_orbit import CoupledSatellite


def branch_copies(m2: float, m3: float) -> dict[str, int]:
    """The symmetric copies of each branch, by label.

    A branch ends only at a landmark, so one solve between each two of them meets every branch.
    The inner and the outer principal motion count as one. A general branch that folds changes
    its label there, and so is listed twice.
    """
    ends = sorted({mark.value for mark in CoupledSatellite(m2=m2, m3=m3)._landmarks("kappa2")})
    momenta = [(low + high) / 2 for low, high in pairwise([*ends, ends[-1] + 1])]
    return {
        item.label.removesuffix("i"): item.multiplicity
        for kappa2 in momenta
        for item in CoupledSatellite(kappa2, m2, m3).equilibria()
    }
