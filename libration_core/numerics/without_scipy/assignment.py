"""The linear assignment problem, by shortest augmenting paths (Jonker and Volgenant 1987)."""

import math

import numpy as np

from ...arrays import Floats, Ints

_FREE = -1


def cheapest_pairs(costs: Floats) -> tuple[Ints, Ints]:
    """Pair rows with columns at the least total cost. The rows come in order."""
    if not np.isfinite(costs).all():
        raise ValueError("a cost is not finite")
    if costs.shape[0] > costs.shape[1]:
        columns, rows = cheapest_pairs(costs.T)
        return np.sort(rows), columns[np.argsort(rows)]
    rows = np.arange(len(costs))
    nearest = costs.argmin(axis=1) if costs.size else rows
    if len(set(nearest.tolist())) == len(nearest):  # the usual case, between two close solves
        return rows, nearest
    table, owners, prices = costs.tolist(), [_FREE] * costs.shape[1], [0.0] * costs.shape[1]
    for row in range(len(table)):
        _augment(table, owners, prices, row)
    return rows, np.array([owners.index(row) for row in range(len(table))])


def _augment(costs: list[list[float]], owners: list[int], prices: list[float], new: int) -> None:
    """Give the new row a column, by Dijkstra's search for the cheapest chain of reassignments.

    `owners` has the row of each column. `prices` are the columns' dual variables, which keep
    the steps of a chain from being negative.
    """
    distances, previous = [math.inf] * len(owners), [_FREE] * len(owners)
    unvisited, visited = list(range(len(owners))), []
    row, column, offset = new, _FREE, 0.0
    while True:
        for other in unvisited:
            if (distance := offset + costs[row][other] - prices[other]) < distances[other]:
                distances[other], previous[other] = distance, column
        column = min(unvisited, key=distances.__getitem__)
        if (row := owners[column]) == _FREE:
            break
        unvisited.remove(column)
        visited.append(column)
        offset = distances[column] - (costs[row][column] - prices[column])
    for other in visited:
        prices[other] += distances[other] - distances[column]
    while previous[column] != _FREE:
        owners[column], column = owners[previous[column]], previous[column]
    owners[column] = new
