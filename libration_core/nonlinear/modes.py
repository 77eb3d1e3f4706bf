"""The normal modes of a linearly stable point, with their Krein signs.

A mode of action I moves the particle by √I·v·exp(iωt) plus its conjugate, and has the energy ωI.
So ω is negative for a mode that lowers the energy, of which there is at most one.
"""

from typing import NamedTuple

import numpy as np

from ..arrays import Complexes, Floats
from ..stability import particle_matrix

_CORIOLIS = np.array([[0, 2, 0], [-2, 0, 0], [0, 0, 0]])
_COLLIDED = 1e-7  # a smaller Krein product or a larger growth rate is rounding at a bifurcation


class Modes(NamedTuple):
    """They are in an order that is continuous along a branch: the faster positive one first.

    But in a plane of symmetry the vertical mode is always the second. A negative one is the last.
    """

    frequencies: Floats
    shapes: Complexes
    """Each v as a column."""
    vertical: int | None
    """The place of the mode that only moves along z, if there is one."""
    are_distinct: bool
    """Whether rounding can tell that each has a real frequency and a sign."""

    def taken(self, order: list[int]) -> "Modes":
        vertical = order.index(self.vertical) if self.vertical in order else None
        return Modes(self.frequencies[order], self.shapes[:, order], vertical, self.are_distinct)


def modes_in_a_plane(hessian: Floats, *, has_vertical: bool) -> Modes:
    """Use closed forms, which keep the digits of a very slow mode."""
    (xx, xy, _), (_, yy, _), (_, _, zz) = hessian.tolist()
    half_sum, product = 2 - (xx + yy) / 2, xx * yy - xy * xy  # of the two ω²
    discriminant = half_sum**2 - product
    fast = half_sum + max(discriminant, 0) ** 0.5
    squares = np.array([fast, -zz if has_vertical else 1, product / fast if fast else 0])
    frequencies = np.sqrt(abs(squares)) * (1, 1, -1 if xx + yy > 0 else 1)
    # Either row of the linear equations gives v, and the one with the larger entries is used.
    from_x = np.array([xy + 2j * frequencies, -squares - xx, np.zeros(3)])
    from_y = np.array([-squares - yy, xy - 2j * frequencies, np.zeros(3)])
    shapes = np.where(abs(from_x).sum(axis=0) >= abs(from_y).sum(axis=0), from_x, from_y)
    shapes[:, 1] = 0, 0, 1
    is_real = discriminant > 0 and bool((squares > 0).all())
    modes = _normalised(Modes(frequencies, shapes, 1, is_real))
    return modes if has_vertical else modes.taken([0, 2])


def modes_in_space(hessian: Floats, *, has_negative: bool) -> Modes:
    rates, vectors = np.linalg.eig(particle_matrix(hessian))
    upper = np.argsort(-rates.imag)[:3]
    frequencies, shapes = rates.imag[upper], vectors[:3, upper].astype(complex)
    is_real = bool(abs(rates.real).max() < _COLLIDED)
    if has_negative:
        negative = int(_products(frequencies, shapes).diagonal().real.argmin())
        order = [*(k for k in range(3) if k != negative), negative]
        frequencies, shapes = frequencies[order] * (1, 1, -1), shapes[:, order]
        shapes[:, 2] = shapes[:, 2].conj()
    # Two close frequencies leave their vectors a little mixed, which would cost many digits.
    (own, mixed, _), *_ = _products(frequencies, shapes)
    shapes[:, 1] -= mixed / (own or 1) * shapes[:, 0]
    return _normalised(Modes(frequencies, shapes, None, is_real))


def _products(frequencies: Floats, shapes: Complexes) -> Complexes:
    """Return the Krein product of each two modes."""
    adjoint, sums = shapes.conj().T, frequencies[:, None] + frequencies
    products: Complexes = sums * (adjoint @ shapes) + 1j * (adjoint @ _CORIOLIS @ shapes)
    return products


def _normalised(modes: Modes) -> Modes:
    norms = _products(modes.frequencies, modes.shapes).diagonal().real
    sizes = (abs(modes.shapes) ** 2).sum(axis=0) * abs(modes.frequencies)
    if not (modes.are_distinct and (norms > _COLLIDED * sizes).all()):
        return modes._replace(are_distinct=False)
    return modes._replace(shapes=modes.shapes / np.sqrt(norms))
