"""The errata of the particle papers, against potentials that are written out afresh here."""

import math
from itertools import product

import numpy as np
import pytest
from scipy.optimize import brentq, fsolve

from libration_core import Deltoid, Photogravitational, Precessing
from libration_core.models import arc_folds as folds

# Rodnikov 2013


def distance(x, z, theta):
    return np.sqrt((x + 0.5j * math.sin(theta)) ** 2 + (z + 0.5j * math.cos(theta)) ** 2)


def gravity(x, z, theta, delta):
    """In the plane y = 0, for a complex mass of modulus 1."""
    strength = np.exp(3j * delta) / distance(x, z, theta) ** 3
    offsets = x + 0.5j * math.sin(theta), z + 0.5j * math.cos(theta)
    return np.array([-(strength * offset).real for offset in offsets])


def net_force(x, z, alpha, theta, nu):
    return alpha * math.hypot(1, nu) * gravity(x, z, theta, math.atan(nu) / 3) + [x, 0]


def family(model, name):
    return [point for point in model.equilibria() if point.family == name]


@pytest.mark.parametrize(("theta", "nu"), [(0.9, 2), (0.6, 5)])
def test_the_largest_alpha_with_a_central_point_is_an_eighth_of_the_printed_one(theta, nu):
    sin, cos = math.sin(theta), math.cos(theta)
    printed = (1 - (cos / sin / nu) ** 2) ** 1.5 * cos**2 / nu

    def under_the_disc(t):
        return t * cos - 1e-12 * sin, -t * sin - 1e-12 * cos

    t = brentq(lambda t: net_force(*under_the_disc(t), 1, theta, nu)[1], 0, 0.49)
    x, z = under_the_disc(t)
    assert x / (x - net_force(x, z, 1, theta, nu)[0]) == pytest.approx(printed / 8)
    models = (Precessing(printed * part, theta, nu) for part in (0.124, 0.126, 0.99))
    assert [len(family(model, "central")) for model in models] == [1, 0, 0]


def chi_roots(kappa, psi, theta, first=1, second=-1):
    """(5.2) and (5.3), with the signs of the two disputed terms."""
    sin = np.sin(2 * psi)
    bracket = (kappa * sin) ** 2 + second * kappa * np.sin(4 * psi) - sin**2
    root = np.sqrt(1 - bracket / math.tan(theta) ** 2 + 0j)
    return [(first * np.cos(2 * psi) + sign * root) / sin for sign in (1, -1)]


@pytest.mark.parametrize(("first", "second"), list(product((1, -1), repeat=2)))
def test_both_signs_of_5_2_and_5_3_must_change(first, second):
    theta, (x, z) = 0.8, np.random.default_rng(0).uniform(-1, 1, (2, 20))
    psi = np.angle(distance(x, z, theta))
    roots = np.array(chi_roots(2 * z / math.cos(theta), psi, theta, first, second))
    misses = abs(roots - 2 * x / math.sin(theta)).min(axis=0)
    assert (misses.max() < 1e-9) == ((first, second) == (1, -1))


def test_the_singular_segment_ends_at_half_the_printed_distance():
    theta = 0.8
    printed = np.array([-math.cos(theta), math.sin(theta)])
    assert abs(distance(*printed / 2, theta)) < 1e-7
    assert abs(distance(*printed, theta)) > 0.8
    ends = sorted(p.position[::2].tolist() for p in family(Precessing(1e-4, theta, 0), "external"))
    assert np.array(ends) == pytest.approx(np.array([printed, -printed]) / 2, abs=0.005)


def alphas_at_the_top_edge(theta, arc):
    """Along each sheet of an arc at δ = π/6 itself, by height: no limit has to be taken."""
    side, end = {"upper": (1, math.pi / 6), "central": (-1, theta / 3)}[arc]
    gamma = side * np.linspace(0.002, 0.9999 * end, 300)  # any finer, and slopes are rounding
    z, psi = math.cos(theta) * np.tan(3 * gamma) / 2, side * math.pi / 2 - gamma
    for chi in chi_roots(np.tan(3 * gamma), psi, theta):
        x = chi.real * math.sin(theta) / 2
        on_arc = (chi.imag == 0) & (abs(np.angle(distance(x, z, theta)) - psi) < 1e-6)
        across, up = gravity(x[on_arc], z[on_arc], theta, math.pi / 6)
        assert np.allclose(up, 0, atol=1e-6 * abs(across).max(initial=0))
        yield -x[on_arc] / across


def turns_back(theta, arc):
    slopes = (np.diff(alphas)[alphas[1:] > 0] for alphas in alphas_at_the_top_edge(theta, arc))
    return any((slope > 0).any() and (slope < 0).any() for slope in slopes)


def splits(theta, arc):
    signs = (np.sign(alphas) for alphas in alphas_at_the_top_edge(theta, arc))
    return any((sign > 0).any() and (sign < 0).any() for sign in signs)


@pytest.mark.parametrize(
    ("printed", "boundary", "happens"),
    [(1.3, "upper", turns_back), (0.626631, "central", turns_back), (0.954903, None, splits)],
)
def test_the_points_on_the_top_edge_move(printed, boundary, happens):
    ours, arc = folds.top_angle(boundary), boundary or "central"
    assert [happens(ours + step, arc) for step in (-1e-4, 1e-4)] == [False, True]
    assert abs(printed - ours) > 4e-4


def test_six_internal_points_occur_above_the_printed_point_d():
    theta, nu = math.pi / 2, math.tan(3 * 0.006)  # printed: δ up to 0.00581
    alpha = np.mean(folds.most_internal(theta, nu))
    places = [p.position[::2] for p in family(Precessing(alpha, theta, nu), "internal")]
    assert len({tuple(place.round(5)) for place in places}) == 6
    assert all(abs(net_force(*place, alpha, theta, nu)).max() < 1e-9 for place in places)


# Ryabushko and others


def collinear(mu, beta, low, high):
    def force(x):
        star, dark = x + mu, x - 1 + mu
        return x - (1 - mu) * (1 - beta) * star / abs(star) ** 3 - mu * dark / abs(dark) ** 3

    return brentq(force, low, high, xtol=1e-14)


def test_l1_at_half_lightness_has_lost_a_digit():
    assert f"{7.78 * collinear(1 / 1001, 0.5, 0.1, 0.99):.4f}" == "6.1114"  # printed: 6.114


def test_table_2_fits_the_earths_constants_and_not_jupiters():
    def l2(mu, separation):
        return [separation * collinear(mu, beta, 1 - mu + 1e-9, 2) for beta in (0, 0.1, 0.5, 2)]

    printed = pytest.approx([1.5049, 1.4976, 1.4936, 1.4918], abs=5e-5)
    assert l2(5.98e27 / (2e33 + 5.98e27), 1.49) == printed
    assert l2(1 / 1001, 1.49) != printed
    assert l2(1 / 1001, 7.78) != printed


def test_the_ice_grain_is_still_attracted():
    luminosity, light_speed, solar_gm = 3.828e26, 299_792_458, 1.32712e20  # SI
    area_per_mass = 3 / (4 * 1e-6 * 900)
    beta = 1.44 * luminosity * area_per_mass / (4 * math.pi * light_speed * solar_gm)
    assert 0.9 < beta < 1


@pytest.mark.parametrize("mu", [1e-3, 0.1, 0.5])
def test_a_pair_lies_out_of_the_plane(mu):
    def pair(part):
        beta = 1 + part * mu / (1 - mu)
        return beta, family(Photogravitational(mu, beta), "out-of-plane")

    assert [len(pair(part)[1]) for part in (-0.01, 0.01, 0.99, 1.01)] == [0, 2, 2, 0]
    beta, points = pair(0.5)
    masses, bodies = [(1 - mu) * (1 - beta), mu], np.array([[-mu, 0, 0], [1 - mu, 0, 0]])
    for place in (point.position for point in points):
        assert abs(place[2]) > 0.1
        assert pull(place, masses, bodies) + place * [1, 1, 0] == pytest.approx(0, abs=1e-12)


# Fetisova


def pull(place, masses, bodies):
    offsets = bodies - place
    lengths = np.linalg.norm(offsets, axis=1)
    return sum(m * d / r**3 for m, d, r in zip(masses, offsets, lengths, strict=True) if r)


class Kite:
    def __init__(self, mu1, mu2, shape=None):
        found = Deltoid(mu1, mu2).shape
        a, b = (found.a, found.b) if shape is None else shape
        self.masses = np.array([1, mu1, mu1, mu2])
        self.bodies = np.array([(0, 0), (1, a), (-1, a), (0, b)])
        self.centre = self.masses @ self.bodies / self.masses.sum()
        self.spin = -pull(self.bodies[1], self.masses, self.bodies)[0]

    def force(self, place, masses=None):
        gravity = pull(place, self.masses if masses is None else masses, self.bodies)
        return gravity / self.spin + place - self.centre

    def imbalance(self):
        return np.array([self.force(body) for body in self.bodies])

    def holds(self, place):
        """Whether a particle there is linearly stable."""
        steps = 1e-6 * np.eye(2)
        slopes = np.array([self.force(place + d) - self.force(place - d) for d in steps]) / 2e-6
        total, determinant = 4 - np.trace(slopes), np.linalg.det(slopes)
        return total > 0 and 0 < 4 * determinant < total**2


def test_n7_and_n8_can_be_stable_in_a_small_region():
    def stable(mu1, mu2):
        kite, points = Kite(mu1, mu2), Deltoid(mu1, mu2).equilibria()
        places = [points[label].position[:2] for label in ("N7", "N8")]
        assert all(abs(kite.force(place)).max() < 1e-9 for place in places)
        return all(map(kite.holds, places))

    masses = np.geomspace(1e-6, 0.02, 24).tolist()
    assert stable(0.001, 0.001)
    assert [any(stable(mu1, mu2) for mu2 in masses) for mu1 in (0.0012, 0.0014)] == [True, False]
    assert [any(stable(mu1, mu2) for mu1 in masses) for mu2 in (0.011, 0.013)] == [True, False]


def test_a_concave_shape_has_b_above_a_too():
    a, b = -1 / math.sqrt(3), 2 / math.sqrt(3)  # an equilateral triangle about the first body
    assert Kite(1, 1, (a, b)).imbalance() == pytest.approx(0, abs=1e-12)
    shape = Deltoid(1, 1).shape
    assert (shape.a, shape.b) == pytest.approx((1, 2))


def test_the_third_line_of_3_needs_b_minus_a():
    mu1, mu2 = 0.005, 0.01
    a, b = fsolve(lambda shape: Kite(mu1, mu2, shape).imbalance()[[1, 3], 1], (0.77, 1.26))
    rest = b * Kite(mu1, mu2, (a, b)).spin - 2 * mu1 * a / (1 + a * a) ** 1.5 - (1 + mu2) / b**2
    assert rest == pytest.approx(2 * mu1 * (b - a) / (1 + (b - a) ** 2) ** 1.5)


@pytest.mark.parametrize(
    "printed", [(1.25924, 0.019222), (1.12356, 0.864738), (0.885968, 0.683974), (0.626097, 1.10408)]
)
def test_the_second_line_of_4_needs_both_side_bodies(printed):
    kite, place = Kite(0.005, 0.01), np.array(printed)
    assert fsolve(kite.force, place) == pytest.approx(place, abs=5e-6)
    for one_side_twice in ([1, 0.01, 0, 0.01], [1, 0, 0.01, 0.01]):
        assert abs(kite.force(place, one_side_twice)[1]) > 100 * abs(kite.force(place)[1])
