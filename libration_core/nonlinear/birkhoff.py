"""The coefficients of Birkhoff's normal form to order 4.

In the actions I and the angles φ of the modes, the energy is

    ω·I + I·BI + Σ 2c·Π I_j^(|k_j|/2)·cos(k·φ + const) + …,

with a term in the sum for each resonance k·ω = 0. The arrays here run over the modes and then over
their conjugates.
"""

import math
from collections.abc import Sequence

import numpy as np

from ..arrays import Complexes, Floats, floats
from .modes import Modes

RESONANT = 1e-8
"""A combination of frequencies that is no larger counts as 0."""
_LEAST_ERROR, _ROUNDING = 1e-6, 2e-14
Vector = tuple[int, ...]


class Expansion:
    """It is made from the modes and from the `third` and `fourth` derivatives of Ω."""

    def __init__(self, modes: Modes, third: Floats, fourth: Floats):
        self.count = count = len(modes.frequencies)
        shapes = np.hstack([modes.shapes, modes.shapes.conj()])
        self._cubic = _contracted(third, shapes)
        through = self._through_other_modes(modes.frequencies)
        pairings = through + through.transpose(0, 2, 1, 3) + through.transpose(0, 2, 3, 1)
        self._quartic = -_contracted(fourth, shapes) - pairings
        j, k = np.indices((count, count))
        whole = self._quartic[j, j + count, k, k + count].real / (2 + 2 * (j == k))
        self.matrix = floats(whole + whole.T) / 2
        """The matrix B."""
        cancellation = abs(through).max() / (abs(self.matrix).max() or math.inf)
        self.error = max(_LEAST_ERROR, _ROUNDING * float(cancellation))
        """A sum counts as 0 below this share of the moduli of its terms."""

    def strength(self, vector: Vector) -> float:
        """Return c for a resonance of order 3 or 4. One of order 3 that is lost in noise is 0."""
        rows = tuple(j + self.count * (k < 0) for j, k in enumerate(vector) for _ in range(abs(k)))
        size = float(abs((self._cubic if len(rows) == 3 else self._quartic)[rows]))
        if len(rows) == 3 and size <= self.error * abs(self._cubic).max():
            return 0.0
        return size / math.prod(math.factorial(abs(k)) for k in vector)

    def _through_other_modes(self, frequencies: Floats) -> Complexes:
        """Return what two pairs of modes exchange by way of a third. Resonant terms stay out."""
        rates, size = np.append(frequencies, -frequencies), 2 * self.count
        gaps = rates - np.add.outer(rates, rates).reshape(-1, 1)
        weights = np.repeat([1, -1], self.count) / np.where(abs(gaps) > RESONANT, gaps, np.inf)
        pairs = self._cubic.reshape(-1, size)
        through: Complexes = pairs @ (np.roll(pairs, self.count, axis=1) * weights).T
        return through.reshape((size,) * 4)


def order_of(vector: Sequence[int]) -> int:
    return sum(map(abs, vector))


def _contracted(tensor: Floats, shapes: Complexes) -> Complexes:
    result = tensor.astype(complex)
    for _ in range(tensor.ndim):
        result = np.tensordot(result, shapes, (0, 0))
    return result
