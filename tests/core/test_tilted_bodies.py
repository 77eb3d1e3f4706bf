"""Closed forms, landmarks and edges of the precessing body and the dumbbell."""

import math

import numpy as np
import pytest

import libration_core as lc


def count(model, family):
    found = model.equilibria()
    assert found.complete
    return sum(point.family == family for point in found)


def test_the_dumbbell_contains_the_classical_problem():
    mu = 0.01215058560962404
    found = lc.Dumbbell(alpha=1, theta=math.pi / 2, mu=mu).equilibria()
    collinear = [-1.00506264581028, 0.836915125772357, 1.15568216544488]  # JPL
    assert [point.position[0] for point in found[:3]] == pytest.approx(collinear, abs=1e-12)
    assert found["T1"].position == pytest.approx([0.5 - mu, math.sqrt(3) / 2, 0], abs=1e-14)


@pytest.mark.parametrize("distance", [1e-4, 1e-6, 1e-8])
def test_a_pair_survives_up_to_a_pitchfork(distance):
    fork = (3 * math.cos(0.7) ** 2 - 1) / 16
    below, above = (lc.Dumbbell(fork * (1 + side * distance), 0.7, 0.5) for side in (-1, 1))
    assert (count(below, "coplanar"), count(above, "coplanar")) == (5, 3)


@pytest.mark.parametrize("distance", [1e-3, 1e-7, 1e-11])
def test_a_central_point_survives_up_to_the_disc(distance):
    theta, nu = 0.9, 2
    disc = math.cos(theta) ** 2 / (8 * nu) * (1 - 1 / (nu * math.tan(theta)) ** 2) ** 1.5
    assert count(lc.Precessing(disc * (1 - distance), theta, nu), "central") == 1
    assert count(lc.Precessing(disc * (1 + distance), theta, nu), "central") == 0


@pytest.mark.parametrize("theta", [1e-5, 1e-7, 1e-12, 1e-100])
def test_the_slightest_tilt_breaks_each_ring_into_two_points(theta):
    upright = lc.Dumbbell(0.2, 0, 0.4)
    tilted = upright.replace(theta=theta).equilibria()
    assert tilted.complete
    assert not tilted.degenerate
    expected = sorted([0, *(side * ring.radius for ring in upright.rings() for side in (-1, 1))])
    assert [point.position[0] for point in tilted] == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("theta", [1e-3, 1e-6, 1e-9, 1e-12])
def test_growth_far_below_rounding_noise_is_still_found(theta):
    """At ν = 0 the triangular points grow at 3y·sin θ/(2W√A₂), to leading order."""
    point = lc.Precessing(alpha=8, theta=theta, nu=0).equilibria()["T1"]
    w_squared = 4
    fast = np.prod(abs(point.eigenvalues[2::2]))
    assert not point.stable
    assert point.growth == pytest.approx(
        1.5 * point.position[1] * theta / w_squared / fast, rel=1e-5
    )


def test_exchanging_the_masses_is_a_half_turn():
    first, second = (lc.Dumbbell(0.33, 0.3, mu).equilibria() for mu in (0.2, 0.8))
    turned = np.array([point.position * (-1, 1, -1) for point in second])
    assert np.array([point.position for point in first]) == pytest.approx(turned[::-1], abs=1e-12)


def test_labels_name_the_arc():
    labels = [point.label for point in lc.Precessing(1.6, 1.56, 0).equilibria()]
    assert labels == ["E1", "E2", "I1a", "I1b", "I1c", "I2a", "I2b", "I2c", "T1", "T2"]
