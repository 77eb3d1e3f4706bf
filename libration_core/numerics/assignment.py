"""The linear assignment problem, which pairs equilibria or eigenvalues between two solves."""

from ..arrays import Floats, Ints
from . import backend
from .without_scipy import assignment

if backend.HAS_SCIPY:
    from scipy.optimize import linear_sum_assignment


def cheapest_pairs(costs: Floats) -> tuple[Ints, Ints]:
    """Pair rows with columns at the least total cost (Crouse 2016). The rows come in order."""
    if not backend.HAS_SCIPY:
        return assignment.cheapest_pairs(costs)
    rows, columns = linear_sum_assignment(costs)
    return rows, columns
