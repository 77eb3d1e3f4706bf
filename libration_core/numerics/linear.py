"""Linear systems: many small ones at once, and large sparse ones."""

import numpy as np

from ..arrays import Floats, floats
from . import backend
from .sparse import Sparse
from .without_scipy import frontal

if backend.HAS_SCIPY:
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

_LARGEST_DENSE = 185  # unknowns; up to here a dense solve is faster than a sparse one
_LEAST_PIVOT = 0.01  # as a share of the largest entry in its column
_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])
# Where the four factors of each cofactor stand among three rows of four.
_COFACTORS = np.array(
    [
        4 * row + column[:, None]
        for row, column in ((_NEXT, _NEXT), (_LAST, _LAST), (_LAST, _NEXT), (_NEXT, _LAST))
    ]
)
_SIGNS = np.array([[1.0, -1], [-1, 1]])[..., None]


def adjugates(rows: Floats) -> tuple[Floats, Floats]:
    """Return the adjugates of many matrices of size 2 or 3, and their determinants.

    The matrices run along the last axis, and have one more column, which is not used. Unlike an
    inverse, an adjugate always exists.
    """
    if len(rows) == 2:
        found = rows[::-1, 1::-1].transpose(1, 0, 2) * _SIGNS
    else:
        a, b, c, d = rows.reshape(12, -1).take(_COFACTORS, axis=0)
        found = a * b - c * d
    return found, np.einsum("an,an->n", found[0], rows[:, 0])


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
    if matrix.shape[0] <= _LARGEST_DENSE:
        dense = np.zeros(matrix.shape)
        dense[matrix.rows, matrix.columns] = matrix.values
        return floats(np.linalg.solve(dense, targets))
    if not backend.HAS_SCIPY:
        return frontal.solve(matrix, targets)
    # In their own order the rows stay a band, unless the full ones are taken as pivots.
    return floats(splu(_compressed(matrix), "NATURAL", _LEAST_PIVOT).solve(targets))


def damped_least_squares(matrix: Sparse, targets: Floats, damping: float, damped: int) -> Floats:
    """Minimise |Ax − b|² + damping² · |the first `damped` entries of x|².

    The normal equations would square the condition number. So SciPy solves the augmented system
    (Björck 1967), and without it the damping becomes further rows of a QR factorisation.
    """
    values, rows, columns, (height, width) = matrix
    if not backend.HAS_SCIPY:
        taller = Sparse(
            np.append(values, np.full(damped, damping)),
            np.append(rows, height + np.arange(damped)),
            np.append(columns, np.arange(damped)),
            (height + damped, width),
        )
        return frontal.least_squares(taller, np.append(targets, np.zeros(damped)))
    diagonal = np.arange(height + damped)
    augmented = Sparse(
        np.concatenate([np.where(diagonal < height, damping, -damping), values, values]),
        np.concatenate([diagonal, rows, height + columns]),
        np.concatenate([diagonal, height + columns, rows]),
        (height + width, height + width),
    )
    return floats(splu(_compressed(augmented)).solve(np.append(targets, np.zeros(width)))[height:])


def _compressed(matrix: Sparse) -> "csc_array":
    return csc_array((matrix.values, (matrix.rows, matrix.columns)), matrix.shape)
