"""The errata of Abrarova and Karapetyan, against potentials that are written out afresh here."""

import math

import numpy as np
import pytest
from scipy.linalg import null_space

from libration_core import CoupledSatellite, Satellite
from libration_core.models.satellite.census import branch_copies
from libration_core.small_satellite import body_at


def motions(kappa2, m2=0.93, m3=0.8):
    return {item.label: item for item in CoupledSatellite(kappa2, m2, m3).equilibria()}


def true_index(item, kappa2, m2=0.93, m3=0.8):
    """From differences of the amended potential, of which `item` must be a critical point."""
    weights = np.array([1, m2, m3]) / (1 + m2 + m3)
    points, tilts = np.vstack([np.eye(3), -np.eye(3)]), null_space([item.beta])

    def energy(step):
        places = item.radius * np.array(item.gamma) + step[:3] + points
        axis = item.beta + tilts @ step[3:]
        inertia = np.tile(weights / 2, 2) @ (np.cross(places, axis) ** 2).sum(1) / (axis @ axis)
        return (
            kappa2 / (2 * inertia) - np.tile(weights / 2, 2) @ np.linalg.norm(places, axis=1) ** -1
        )

    steps = 3e-4 * np.eye(5)
    assert max(abs(energy(d) - energy(-d)) for d in steps) < 1e-10
    hessian = [
        [energy(d + e) - energy(d - e) - energy(e - d) + energy(-d - e) for e in steps]
        for d in steps
    ]
    return int((np.linalg.eigvalsh(hessian) < 0).sum())


def end_of(label, inside, outside, *masses):
    """The motions at the last momentum that has `label`."""
    for _ in range(18):
        middle = (inside + outside) / 2
        has = label in motions(middle, *masses)
        inside, outside = (middle, outside) if has else (inside, middle)
    return motions(inside, *masses)


def joins(label, found):
    def gap(other):
        ours, theirs = (abs(np.array([item.gamma, item.beta])) for item in (found[label], other))
        return abs(ours - theirs).max()

    nearest = min((item for item in found.values() if item.label != label), key=gap)
    assert gap(nearest) < 0.05
    return nearest.label


def test_the_two_new_branch_points_are_the_ends_of_one_branch():
    assert [joins("G1", end_of("G1", 3.3, beyond)) for beyond in (2, 5)] == ["S31", "P31"]
    for kappa2 in np.linspace(2.7, 3.9, 7).tolist():
        assert true_index(motions(kappa2)["G1"], kappa2) == 1
    assert sum(branch_copies(0.93, 0.8).values()) - sum(branch_copies(0.87, 0.8).values()) == 16


def close_masses(ratio, u=0.02):
    return 1 - u, (1 - u) * (1 - ratio * u)


def test_that_branch_is_separate_only_for_v_between_u_and_3u():
    assert ["G1" in branch_copies(*close_masses(ratio)) for ratio in (0.8, 1.2)] == [False, True]
    ends = [joins("G2", end_of("G2", 3, 30, *close_masses(ratio))) for ratio in (2.6, 3.6)]
    assert ends == ["S32", "G1"]


@pytest.mark.parametrize(
    ("ratio", "first"), [(0.3, "S32"), (0.4, "S32"), (2.7, "S32"), (3.3, "P31")]
)
def test_the_offshoots_of_3_2_change_their_order_at_v_equal_to_3u(ratio, first):
    masses = close_masses(ratio)
    second = ({"S32", "P31"} - {first}).pop()
    assert first in end_of(second, 3, 50, *masses)
    assert second not in end_of(first, 3, 50, *masses)


def test_the_planar_index_rises_below_its_secondary_point():
    assert [true_index(motions(kappa2)["P31"], kappa2) for kappa2 in (4.3, 3.7)] == [1, 2]


def test_the_general_branch_leaves_the_spatial_one_outwards():
    parent = end_of("G1", 3.3, 2)["S31"]
    for kappa2 in (2.7, 3, 3.5):
        offshoot = motions(kappa2)["G1"]
        assert true_index(offshoot, kappa2) == 1
        assert offshoot.radius > parent.radius


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("kind", ["planar", "spatial"])
def test_the_cosine_under_the_root_is_squared(kind, sign):
    """The solver, in the exact field, changes its index on one curve and not on the other."""
    tilt = 0.4
    cos, sin = math.cos(2 * tilt), math.sin(2 * tilt)

    def index(level):
        place = (35 / 6 * cos, level) if kind == "planar" else (level, 35 / 8 * cos)
        body, (i, j, k) = body_at(*place)
        return body.equilibria()[f"P{i}{k}" if kind == "planar" else f"S{i}{j}"].index

    def changes(power):
        size, term = (6, cos) if kind == "planar" else (8, -cos)
        root = math.sqrt((size / 4) ** 2 * sin**4 + cos**power)
        level = 35 / 48 * (size * math.cos(tilt) ** 4 + term + sign * root)
        return index(level - 0.01) != index(level + 0.01)

    assert changes(2)
    assert not changes(4)


# The formulas, in the paper's notation. The axes i, j, k are 3, 2, 1, and the whole mass is 1.

MASSES = np.array([0.8, 0.93, 1]) / 2.73
M_I, M_J, M_K = MASSES


def delta(n, r, a, gamma):
    return (r * r + a * a + 2 * a * r * gamma) ** (-n / 2) - (
        r * r + a * a - 2 * a * r * gamma
    ) ** (-n / 2)


def sigma(n, r, a, gamma):
    return sum((r * r + a * a + side * a * r * gamma) ** (-n / 2) for side in (2, -2))


def second_derivative(function, first, second, step=1e-3):
    """At the origin, by two named arguments, with the error of order step² taken out."""

    def at(one, other):
        shifts = {first: one}
        return function(**shifts | {second: shifts.get(second, 0) + other})

    def estimate(h):
        return (at(h, h) - at(h, -h) - at(-h, h) + at(-h, -h)) / (4 * h * h)

    return (4 * estimate(step) - estimate(2 * step)) / 3


def only_the_corrected(truth, corrected, printed):
    assert corrected == pytest.approx(truth, rel=1e-5)
    assert printed != pytest.approx(truth, rel=0.01)


@pytest.mark.parametrize(("label", "i", "j"), [("S31", 2, 0), ("S32", 2, 1), ("S21", 1, 0)])
def test_2_4_needs_the_difference_of_two_masses(label, i, j):
    item, masses = motions(3.6)[label], MASSES[::-1]
    phi = math.acos(item.gamma[i])

    def theta(difference):
        v = difference / item.radius**2
        return math.atan(v * math.sin(2 * phi) / (1 - v * math.cos(2 * phi))) / 2

    truth = math.asin(abs(np.dot(item.gamma, item.beta)))
    only_the_corrected(truth, theta(masses[j] - masses[i]), theta(masses[j] - masses[j]))


@pytest.mark.parametrize("side", [1, -1])
def test_the_second_variation_of_section_3(side):
    kappa2, item = 3.6, motions(3.6)["P31"]
    r, (sin, _, cos) = item.radius, item.gamma

    def amended(dr=0, gamma_k=0, beta_i=0, beta_k=0):
        gamma = np.array([math.sqrt(1 - (sin + gamma_k) ** 2), 0, sin + gamma_k])
        beta = np.array([beta_i, side * math.sqrt(1 - beta_i**2 - beta_k**2), beta_k])
        inertia = (r + dr) ** 2 * (1 - (gamma @ beta) ** 2) + (1 - MASSES) @ beta**2
        return kappa2 / (2 * inertia) - MASSES @ sigma(1, r + dr, 1, gamma) / 2

    def balance(dr):
        at, gamma = r + dr, np.array([cos, 0, sin])
        psi = MASSES @ (at * sigma(3, at, 1, gamma) + gamma * delta(3, at, 1, gamma))
        return (at**2 + 1 - M_J) ** 2 / at * psi / 2

    inertia = r * r + 1 - M_J
    c11 = r / inertia**2 * balance(1e-20j).imag / 1e-20
    only_the_corrected(second_derivative(amended, "dr", "dr"), c11, -c11)

    (d3i, d3k), (d5i, d5k) = (delta(n, r, 1, np.array([cos, sin])) for n in (3, 5))
    s5i, s5k = sigma(5, r, 1, np.array([cos, sin]))

    def c12(first_i, second_i, first_k, second_k):
        bracket = d3i * (r * first_k + sin * second_k) - d3k * (r * first_i + cos * second_i)
        return -1.5 * M_K * r / d3i * bracket

    truth = second_derivative(amended, "dr", "gamma_k")
    only_the_corrected(truth, c12(d5i, s5i, d5k, s5k), c12(s5i, d5i, s5k, d5k))

    def c22(factor):
        bracket = d3i * d3k / (cos * sin) + 3 * r * s5k * d3i * cos + factor * s5i * d3k * sin
        return -M_K * r / (2 * d3i * cos) * bracket

    only_the_corrected(second_derivative(amended, "gamma_k", "gamma_k"), c22(3 * r), c22(1))
    c45 = kappa2 / inertia**2 * r * r * cos * sin
    only_the_corrected(second_derivative(amended, "beta_i", "beta_k"), c45, -c45)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_sixth_power_in_mu_ji_is_subtracted(sign):
    a = 0.5
    c = 3 / (1 + a * a) ** 2.5
    ratio = (4 - 2 * a**2 + 3 * a**4 + sign * a**6) / ((c + 1) * (1 - a * a) ** 3)
    indices = [Satellite(a, k / ratio, 0.1).equilibria()["2/1"].index for k in (1.0001, 0.9999)]
    assert (indices == [1, 2]) == (sign == -1)


def test_the_second_variation_of_section_7():
    a = 0.3
    sin, _, cos = Satellite(a, 0.93, 0.8).equilibria()["P31"].gamma

    def changed(gamma_k=0, beta_i=0, beta_k=0):
        beta = np.array([beta_i, math.sqrt(1 - beta_i**2 - beta_k**2), beta_k])
        gamma = np.array([math.sqrt(1 - (sin + gamma_k) ** 2), 0, sin + gamma_k])
        gamma -= (gamma @ beta) * beta
        gamma /= np.linalg.norm(gamma)
        return -MASSES @ sigma(1, 1, a, gamma) / 2 - a * a * (1 - MASSES) @ beta**2 / 2

    def c11(sign):
        terms = sin**2 * M_I * sigma(5, 1, a, cos) + sign * cos**2 * M_K * sigma(5, 1, a, sin)
        return a * (-M_I * delta(3, 1, a, cos) / cos - 3 * a * terms) / (2 * cos**2)

    def c23(factor):
        c = 3 / (1 + a * a) ** 2.5
        return a * sin * cos * (-M_I * delta(3, 1, a, cos) / (2 * cos) - factor * c * M_J)

    only_the_corrected(second_derivative(changed, "gamma_k", "gamma_k"), c11(1), c11(-1))
    only_the_corrected(second_derivative(changed, "beta_i", "beta_k"), c23(a), c23(3))
