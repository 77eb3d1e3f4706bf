"""A sparse matrix, in the form that both kinds of solver take."""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints, floats


class Sparse(NamedTuple):
    """A sparse matrix as a list of its entries, none of which is listed twice."""

    values: Floats
    rows: Ints
    columns: Ints
    shape: tuple[int, int]

    def times(self, vector: Floats) -> Floats:
        return floats(np.bincount(self.rows, self.values * vector[self.columns], self.shape[0]))
