"""The linear assignment problem, which pairs equilibria or eigenvalues between two solves."""

from scipy.optimize import linear_sum_assignment

from ..arrays import Floats, Ints


def cheapest_pairs(costs: Floats) -> tuple[Ints, Ints]:
    """Pair rows with columns at the least total cost (Crouse 2016). The rows come in order."""
    rows, columns = linear_sum_assignment(costs)
    return rows, columns
