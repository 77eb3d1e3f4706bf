"""Spectra of Hamiltonian systems, cleaned so that "stable" is exactly "no real part"."""

from itertools import accumulate

import numpy as np

from .arrays import Complexes, Floats, Ints, floats
from .numerics.assignment import cheapest_pairs

# Rounding puts real parts of up to √ε on a pair of frequencies that is about to collide.
_NOISE = 1e-7
# An eigenvalue this much smaller than the next is better known from the determinant.
_SLOW = 1e-2
_FAINT = 1e-10  # a tide, beside which its square is nothing
# Any direction that is neither real nor imaginary tells λ from −λ.
_OBLIQUE = np.exp(-0.7j)


def in_pairs(halves: Complexes) -> Complexes:
    """Interleave each λ along the last axis with −λ."""
    paired = np.repeat(halves, 2, axis=-1)
    paired[..., 1::2] *= -1
    return paired + 0.0


def half_spectra(eigenvalues: Complexes, products: Floats, noise: float = _NOISE) -> Complexes:
    """Return one of each pair ±λ in every row of computed eigenvalues, slowest first.

    Real parts below `noise` become 0. `products` are each row's exact product of λ² over its
    pairs. They give a slow pair its true size and sign, however far below `noise` it is.
    """
    rows = np.arange(len(eigenvalues))[:, None]
    upper = np.argsort((eigenvalues * _OBLIQUE).real)[:, eigenvalues.shape[1] // 2 :]
    halves = eigenvalues.astype(complex)[rows, upper]
    halves = halves[rows, np.argsort(abs(halves))]
    others = np.prod(halves[:, 1:] ** 2, axis=1).real
    slow = (abs(halves[:, 0]) < _SLOW * abs(halves[:, 1])) & (abs(halves[:, 1]) > noise)
    halves.real[abs(halves.real) < noise] = 0
    halves[slow, 0] = np.sqrt((products[slow] / others[slow]).astype(complex))
    return halves


def even_terms(matrices: Floats) -> list[Floats]:
    """c₁ … cₙ of the characteristic polynomials λ²ⁿ + c₁λ²ⁿ⁻² + … + cₙ, by Newton's identities.

    The last is the determinant, which keeps its digits where several modes are slow.
    """
    sums: list[Floats] = []  # of the powers of the λ²
    terms: list[Floats] = []
    for power in accumulate([matrices @ matrices] * (matrices.shape[1] // 2 - 1), np.matmul):
        sums.append(np.trace(power, axis1=1, axis2=2) / 2)
        terms.append(-(sums[-1] + sum(map(np.multiply, terms, sums[-2::-1]))) / len(sums))
    return [*terms, np.linalg.det(matrices)]


def particle_matrix(hessians: Floats) -> Floats:
    """Return the first-order form of x″ − 2y′ = Ω_x, y″ + 2x′ = Ω_y, z″ = Ω_z, linearised."""
    matrix = np.zeros((*hessians.shape[:-2], 6, 6))
    matrix[..., :3, 3:] = np.eye(3)
    matrix[..., 3:, :3] = hessians
    matrix[..., 3, 4], matrix[..., 4, 3] = 2, -2
    return matrix


def particle_spectra(hessians: Floats, determinants: Floats) -> Complexes:
    """Return the six eigenvalues at each equilibrium, given H and det H there."""
    eigenvalues = np.linalg.eigvals(particle_matrix(hessians)).astype(complex)
    return in_pairs(half_spectra(eigenvalues, determinants))


def with_faint_growth(spectra: Complexes, hessians: Floats) -> Complexes:
    """Put in the growth that rounding hides where gravity's tide is all but nil.

    There two λ lie at ±√(−H_zz/2) + i to first order, however small that is. The rest of the
    diagonal is lost beside the centrifugal 1.
    """
    tides, vertical = abs(hessians - np.diag([1, 1, 0])).max(axis=(1, 2)), hessians[:, 2, 2]
    faint = (tides < _FAINT) & (-vertical > 1e3 * tides**2)
    spectra[faint, 2:] = in_pairs(np.sqrt(-vertical[faint, None] / 2) * [1, -1] + 1j)
    return spectra


def principal_minors(hessians: Floats) -> Floats:
    """Return the sum of the 2 × 2 principal minors of each symmetric matrix."""
    traces = np.einsum("...aa->...", hessians)
    return floats(traces * traces - (hessians * hessians).sum(axis=(-2, -1))) / 2


def particle_indices(hessians: Floats, determinants: Floats) -> Ints:
    """Count the positive eigenvalues of each H, given its determinant to full accuracy.

    By Descartes' rule, H is definite if its trace has det H's sign, and the sum of its principal
    minors, (tr² H − |H|²)/2, is positive.
    """
    traces, squares = hessians.trace(0, -2, -1), (hessians * hessians).sum(axis=(-2, -1))
    is_definite = (traces * traces > squares) & (traces * determinants > 0)
    indices: Ints = np.where(determinants > 0, 1 + 2 * is_definite, 2 - 2 * is_definite)
    return indices


def general_indices(hessians: Floats) -> Ints:
    """Count the positive eigenvalues of each H, which has any size and may be singular.

    The one nearest to 0 gets its sign from the determinant, which can be far more accurate.
    """
    values = np.linalg.eigvalsh(np.nan_to_num(hessians))
    signs = np.sign(np.take_along_axis(values, abs(values).argsort(axis=1), axis=1))
    signs[:, 0] = np.sign(np.linalg.det(hessians)) * signs[:, 1:].prod(axis=1)
    indices: Ints = (signs > 0).sum(axis=1)
    return indices


def general_spectra(hessians: Floats) -> Complexes:
    """Return the eigenvalues for any H of size 3, or the four in the plane for one of size 2.

    Where the motion along z is on its own, they have closed forms. Those keep the digits of two
    slow modes at once.
    """
    xx, xy, yy = hessians[:, 0, 0], hessians[:, 0, 1], hessians[:, 1, 1]
    half_sum, product = (xx + yy) / 2 - 2, xx * yy - xy * xy  # of the two λ²
    root = np.sqrt(((xx - yy) / 2) ** 2 + xy * xy + 4 - 2 * (xx + yy) + 0j)
    larger = half_sum + np.where(half_sum < 0, -root, root)
    smaller = np.where(root.imag != 0, larger.conj(), product / np.where(larger == 0, 1, larger))
    halves = np.sqrt(np.column_stack([smaller, larger, *hessians[:, 2:, -1].T]) + 0.0j)
    halves.real[abs(halves.real) < _NOISE * abs(halves.imag)] = 0
    spectra = in_pairs(np.take_along_axis(halves, abs(halves).argsort(kind="stable"), axis=1))
    if (coupled := (hessians[:, :2, 2:] != 0).any(axis=(1, 2))).any():
        own = np.nan_to_num(hessians[coupled])
        spectra[coupled] = particle_spectra(own, np.linalg.det(own))
    return spectra


def particle_modes(hessian: Floats, eigenvalues: Complexes) -> Complexes:
    """Unit eigenvectors as columns, in the order of `eigenvalues`."""
    computed, vectors = np.linalg.eig(particle_matrix(hessian))
    _, order = cheapest_pairs(abs(eigenvalues[:, None] - computed))
    return vectors[:, order].astype(complex)
