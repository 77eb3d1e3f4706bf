"""The stability of an equilibrium when the bodies move on ellipses, by Floquet's theory.

Lengths pulsate with the bodies, time is their true anomaly f, and g = 1/(1 + e·cos f). Along the
principal axes of H in the plane, with its eigenvalues h₁ and h₂ and the momenta p,

    X = (x, p_y)  and  Y = (p_x, −y)  obey  X′ = [[1, −1], [−1, 1 − gh₂]]·Y  and
    Y′ = [[gh₁ − 1, 1], [1, −1]]·X,  while  z″ = (g·(H_zz + 1) − 1)·z.

That flow is reversible, so half an orbit decides. With b = ∂X/∂Y₀ and c = ∂Y/∂X₀ at f = π, each
eigenvalue κ of bᵀc gives the multipliers exp(±2·arsinh √κ).
"""

import cmath
import math
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ..arrays import Complexes, Floats, floats
from ..models.base import Model, ParticleModel
from ..models.deltoid import Deltoid
from ..models.masses import Masses
from ..models.masses.systems import NEARLY_FREE, strain
from ..models.photogravitational import Photogravitational
from ..motion.limits import particle_model
from ..motion.periodic.loops import PARTIAL_WEIGHTS, STAGES, WEIGHTS
from ..parameters import Parameter, ParameterError
from ..results import Point
from ..stability import in_pairs
from .points import is_in_the_plane, point_of

ECCENTRICITY = Parameter("e", "Eccentricity", 0, 0, 0.99, name="eccentricity")
MAX_PIECES = 4000
_NOISE = 1e-7  # a smaller growth rate is rounding, as on a circular orbit
_LARGE = 80  # in log κ; beyond it arsinh is a logarithm
_FIRST, _SECOND = np.transpose(list(combinations(range(4), 2)))


@dataclass(frozen=True, eq=False)
class Floquet:
    """The linear stability of a point on an eccentric orbit: its `multipliers` and `growth`."""

    multipliers: Complexes
    """What one orbit of the bodies multiplies each mode by: four in the plane, and two along z."""
    growth: float
    """The largest log |multiplier| over 2π, which on a circular orbit is the point's `growth`."""

    @property
    def stable(self) -> bool:
        """Linearly stable: every multiplier has the modulus 1."""
        return self.growth == 0


def floquet(model: Model, label: str, eccentricity: float) -> Floquet:
    """Return the linear stability of the point of `model` that has this `label`, when the bodies
    move on ellipses of this `eccentricity`.

    >>> import libration_core as lc
    >>> [lc.floquet(lc.Photogravitational(0.0286), "L4", e).stable for e in (0, 0.1)]
    [True, False]
    """
    model = particle_model(model)
    return floquet_at(model, point_of(model, label), eccentricity)


def floquet_at(model: ParticleModel, point: Point, eccentricity: float) -> Floquet:
    eccentricity = ECCENTRICITY.check(eccentricity)
    if obstacle := why_only_circular(model, point):
        raise ParameterError(obstacle)
    count = math.ceil(2 * math.sqrt((2 + abs(point.hessian).max()) / (1 - eccentricity)))
    if count > MAX_PIECES:
        raise ParameterError(f"the motion at {point.label} is too fast to follow over an orbit")
    step, stages = math.pi / count, PARTIAL_WEIGHTS.sum(axis=1)
    pulses = 1 / (1 + eccentricity * np.cos(step * (np.arange(count)[:, None] + stages)))
    planar, vertical = (_transitions(step * rates) for rates in _rates(point.hessian, pulses))
    with np.errstate(divide="ignore", over="ignore", invalid="ignore"):
        exponents = np.array([*map(_exponent, (*_planar_logs(planar), _vertical_log(vertical)))])
        exponents.real[abs(exponents.real) < 2 * math.pi * _NOISE] = 0
        multipliers = np.exp(in_pairs(exponents))
    return Floquet(multipliers, float(abs(exponents.real).max()) / (2 * math.pi))


def why_only_circular(model: ParticleModel, point: Point) -> str:
    """Return why the point has no counterpart on elliptic orbits, or nothing if it has one."""
    if not isinstance(model, Photogravitational | Deltoid | Masses):
        return f"{type(model).__name__} has no bodies that could move on ellipses"
    if isinstance(model, Masses) and any(body[3] for body in model.bodies):
        return "the bodies must all lie in the plane z = 0 to move on ellipses"
    if isinstance(model, Masses) and not strain(model) < NEARLY_FREE:
        return "the bodies do not keep their shape by themselves, and so cannot move on ellipses"
    if not is_in_the_plane(model, point):
        return f"{point.label} is off the plane z = 0, and exists only on a circular orbit"
    return ""


def _rates(hessian: Floats, pulses: Floats) -> tuple[Floats, Floats]:
    """Return the matrices of the flow of (X, Y), and those of (z, z′), for each g."""
    first, second = np.linalg.eigvalsh(hessian[:2, :2])
    planar, vertical = np.zeros((*pulses.shape, 4, 4)), np.zeros((*pulses.shape, 2, 2))
    planar[:] = [[0, 0, 1, -1], [0, 0, -1, 1], [-1, 1, 0, 0], [1, -1, 0, 0]]
    planar[..., 1, 3] -= pulses * second
    planar[..., 2, 0] += pulses * first
    vertical[..., 0, 1], vertical[..., 1, 0] = 1, pulses * (hessian[2, 2] + 1) - 1
    return planar, vertical


def _transitions(rates: Floats) -> Floats:
    """Return each piece's transition matrix, by Gauss–Legendre collocation over its stages."""
    count, size = len(rates), rates.shape[-1]
    coupling = np.einsum("ij,pjab->piajb", PARTIAL_WEIGHTS, rates).reshape(count, STAGES * size, -1)
    starts = np.tile(np.eye(size), (count, STAGES, 1))
    stages = np.linalg.solve(np.eye(STAGES * size) - coupling, starts).reshape(rates.shape)
    return floats(np.eye(size) + np.tensordot(WEIGHTS, rates @ stages, (0, 1)))


def _product(matrices: Floats) -> tuple[Floats, float]:
    """Return the whole transition with its largest entry scaled to 1, and the log of that scale."""
    whole, scale = np.eye(matrices.shape[-1]), 0.0
    for matrix in matrices:
        size = abs(whole := matrix @ whole).max()
        whole, scale = whole / size, scale + math.log(size)
    return whole, scale


def _planar_logs(pieces: Floats) -> tuple[complex, complex]:
    """Return both log κ. Beside a fast growth, det b and det c would cancel to noise.

    So they are taken from the product of the pieces' 2 × 2 minors (Cauchy and Binet).
    """
    upper, lower = pieces[:, _FIRST], pieces[:, _SECOND]
    minors = upper[..., _FIRST] * lower[..., _SECOND] - upper[..., _SECOND] * lower[..., _FIRST]
    (whole, scale), (areas, area_scale) = _product(pieces), _product(minors)
    half_trace, determinant = (whole[:2, 2:] * whole[2:, :2]).sum() / 2, areas[0, 5] * areas[5, 0]
    root = cmath.sqrt(half_trace**2 - determinant * math.exp(2 * area_scale - 4 * scale))
    larger = np.log(half_trace + math.copysign(1, half_trace) * root) + 2 * scale
    return larger, np.log(determinant + 0j) + 2 * area_scale - larger if determinant else -np.inf


def _vertical_log(pieces: Floats) -> complex:
    whole, scale = _product(pieces)
    return complex(np.log(whole[0, 1] * whole[1, 0] + 0j) + 2 * scale)


def _exponent(log: complex) -> complex:
    """Return 2·arsinh √κ, given log κ."""
    if log.real > _LARGE:
        return log + math.log(4)
    return 2 * cmath.asinh(cmath.rect(math.exp(log.real / 2), log.imag / 2))
