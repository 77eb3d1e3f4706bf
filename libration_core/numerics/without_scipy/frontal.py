"""Nearly banded linear systems, by QR factorisation a few columns at a time (Wright 1992).

Only the rows that reach the present columns are held, as a small dense matrix: the front.
"""

from collections.abc import Iterator

import numpy as np

from ...arrays import Floats, Ints, floats
from ..sparse import Sparse

_BLOCK = 24  # columns; fewer cost more calls of NumPy, and more cost more arithmetic


def solve(matrix: Sparse, targets: Floats) -> Floats:
    """Solve a square system. Its full rows would fill the front, so they are pivots only last."""
    is_full = np.bincount(matrix.rows, minlength=matrix.shape[0]) > _BLOCK
    values, rows, columns, (_, width) = _augmented(matrix, targets)
    full_rows, among = np.zeros((is_full.sum(), width)), is_full[rows]
    full_rows[is_full.cumsum()[rows[among]] - 1, columns[among]] = values[among]
    band = Sparse(values[~among], rows[~among], columns[~among], matrix.shape)
    return _solved(band, full_rows).reshape(targets.shape)


def least_squares(matrix: Sparse, targets: Floats) -> Floats:
    """Minimise |Ax − b| for a vector b, where A has full column rank."""
    whole = _augmented(matrix, targets)
    return _solved(whole._replace(shape=matrix.shape), np.zeros((0, whole.shape[1])))[:, 0]


def _augmented(matrix: Sparse, targets: Floats) -> Sparse:
    """Return the matrix with the targets as further columns."""
    values, rows, columns, (height, width) = matrix
    targets = targets.reshape(height, -1)
    target_rows, target_columns = np.indices(targets.shape)
    return Sparse(
        np.append(values, targets),
        np.append(rows, target_rows),
        np.append(columns, width + target_columns),
        (height, width + targets.shape[1]),
    )


def _solved(band: Sparse, full_rows: Floats) -> Floats:
    """Solve for each target. The columns of the targets lie beyond the band's shape."""
    unknowns, width = band.shape[1], full_rows.shape[1]
    front, kept, eliminated = np.zeros((0, width - unknowns)), np.arange(unknowns, width), []
    for block, (values, rows, columns, (height, _)) in _blocks(band):
        is_last = block[-1] == unknowns - 1
        reached = np.unique(np.concatenate([block, kept, columns]))
        dense = np.zeros((len(front) + height, len(reached)))
        dense[: len(front), np.searchsorted(reached, kept)] = front
        dense[len(front) + rows, np.searchsorted(reached, columns)] = values
        dense = np.vstack([dense, full_rows[:, reached]]) if is_last else dense
        upper, size = floats(np.linalg.qr(dense, mode="r")), len(block)
        front, kept = upper[size:, size:], reached[size:]
        dependence = np.linalg.solve(upper[:size, :size], upper[:size, size:])
        full_rows[:, kept] -= full_rows[:, block] @ dependence
        eliminated.append((block, kept, dependence))
    # With −1 as the unknown of its target's column, every equation has zero on its right.
    solutions = np.vstack([np.zeros((unknowns, width - unknowns)), -np.eye(width - unknowns)])
    for block, kept, dependence in reversed(eliminated):
        solutions[block] = -dependence @ solutions[kept]
    return solutions[:unknowns]


def _blocks(band: Sparse) -> Iterator[tuple[Ints, Sparse]]:
    """Yield each block of columns with the rows that begin in it. The last takes any remainder."""
    values, rows, columns, (height, width) = band
    count, firsts = max(width // _BLOCK, 1), np.full(height, width)
    np.minimum.at(firsts, rows, columns)
    numbers = np.minimum(firsts // _BLOCK, count - 1)[rows]
    order = np.argsort(numbers, kind="stable")
    groups = np.split(order, np.searchsorted(numbers[order], np.arange(1, count)))
    blocks = np.split(np.arange(width), _BLOCK * np.arange(1, count))
    for block, entries in zip(blocks, groups, strict=True):
        distinct, renumbered = np.unique(rows[entries], return_inverse=True)
        yield block, Sparse(values[entries], renumbered, columns[entries], (len(distinct), width))
