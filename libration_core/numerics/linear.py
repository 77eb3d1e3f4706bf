"""Linear systems: many small ones at once, and large sparse ones."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.linalg import splu

from ..arrays import Floats, Ints, floats

_LARGEST_DENSE = 185  # unknowns; up to here a dense solve is faster than a sparse one
_LEAST_PIVOT = 0.01  # as a share of the largest entry in its column


class Sparse(NamedTuple):
    """A sparse matrix as a list of its entries, none of which is listed twice."""

    values: Floats
    rows: Ints
    columns: Ints
    shape: tuple[int, int]

    def times(self, vector: Floats) -> Floats:
        return floats(np.bincount(self.rows, self.values * vector[self.columns], self.shape[0]))

    def _compressed(self) -> csc_array:
        return csc_array((self.values, (self.rows, self.columns)), self.shape)


def solve_each(matrices: Floats, targets: Floats) -> tuple[Floats, Floats]:
    """Solve a stack of systems, and return the solutions and the determinants.

    A matrix whose determinant is zero or NaN is overwritten with the identity, so that it stops
    no other. Its solution means nothing.
    """
    determinants = np.linalg.det(matrices)
    matrices[~(abs(determinants) > 0)] = np.eye(matrices.shape[-1])
    return floats(np.linalg.solve(matrices, targets)), determinants


def solve_bordered_band(matrix: Sparse, targets: Floats) -> Floats:
    """Solve a system whose matrix is a band but for a few full rows and columns at its end."""
    if matrix.shape[0] > _LARGEST_DENSE:
        # In their own order the rows stay a band, unless the full ones are taken as pivots.
        return floats(splu(matrix._compressed(), "NATURAL", _LEAST_PIVOT).solve(targets))
    dense = np.zeros(matrix.shape)
    dense[matrix.rows, matrix.columns] = matrix.values
    return floats(np.linalg.solve(dense, targets))


def damped_least_squares(matrix: Sparse, targets: Floats, damping: float, damped: int) -> Floats:
    """Minimise |Ax − b|² + damping² · |the first `damped` entries of x|².

    This solves the augmented system (Björck 1967), since the normal equations would square the
    condition number.
    """
    values, rows, columns, (height, width) = matrix
    diagonal = np.arange(height + damped)
    augmented = Sparse(
        np.concatenate([np.where(diagonal < height, damping, -damping), values, values]),
        np.concatenate([diagonal, rows, height + columns]),
        np.concatenate([diagonal, height + columns, rows]),
        (height + width, height + width),
    )
    return floats(splu(augmented._compressed()).solve(np.append(targets, np.zeros(width)))[height:])
