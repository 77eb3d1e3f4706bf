"""The branches of a free satellite over all momenta, without the cost of a diagram."""

from itertools import pairwise, permutations

from . import search
from .free_orbit import CoupledSatellite
from .reduction import principal_kappa2


def branch_copies(m2: float, m3: float) -> dict[str, int]:
    """Return the symmetric copies of each branch, by label.

    A branch ends only at a fold, a branch point or an exit, so one solve between each two of them
    meets every branch. The inner and the outer principal motion count as one. A general branch that
    folds changes its label there, and so is listed twice.
    """
    body = CoupledSatellite(m2=m2, m3=m3)
    w = body._sorted_weights
    folds = {principal_kappa2(search.principal_fold(*pair), *pair) for pair in permutations(w, 2)}
    ends = sorted(folds | {float(end.kappa2) for end in search.branch_points(w) + body._exits()})
    momenta = [(low + high) / 2 for low, high in pairwise([*ends, ends[-1] + 1])]
    return {
        item.label.removesuffix("i"): item.multiplicity
        for kappa2 in momenta
        for item in CoupledSatellite(kappa2, m2, m3).equilibria()
    }
