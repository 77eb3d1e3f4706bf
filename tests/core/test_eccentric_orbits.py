"""Floquet multipliers, against the circular orbit, direct integration and Danby's chart."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import libration_core as lc
from tests.support import random_models


@pytest.mark.parametrize("cls", [lc.Photogravitational, lc.Deltoid])
def test_on_a_circular_orbit_the_multipliers_are_those_of_the_eigenvalues(cls):
    for model in random_models(cls, 8):
        for point in (point for point in model.equilibria() if not point.position[2]):
            if point.growth > 100:
                continue
            result = lc.floquet(model, point.label, 0)
            assert result.growth == pytest.approx(point.growth, rel=1e-7, abs=2e-7)
            for expected in np.exp(2 * np.pi * point.eigenvalues):
                assert abs(result.multipliers / expected - 1).min() < 1e-6


@pytest.mark.parametrize(("label", "eccentricity"), [("L4", 0.3), ("L3", 0.6), ("L5", 0.95)])
def test_the_multipliers_are_those_of_a_whole_orbit(label, eccentricity):
    model = lc.Photogravitational(0.01, 0.2)
    hessian = model.equilibria()[label].hessian

    def rates(anomaly, flat):
        places, speeds = flat.reshape(2, 3, 6)
        pull = (hessian + np.diag([0, 0, 1])) @ places / (1 + eccentricity * np.cos(anomaly))
        return np.ravel([speeds, np.add(pull, [2 * speeds[1], -2 * speeds[0], -places[2]])])

    end = solve_ivp(rates, (0, 2 * np.pi), np.eye(6).ravel(), "DOP853", rtol=1e-12, atol=1e-13).y
    ours = lc.floquet(model, label, eccentricity).multipliers
    assert np.poly(ours).real == pytest.approx(np.poly(end[:, -1].reshape(6, 6)), rel=1e-6)


def test_the_tongue_and_the_tip_of_danbys_chart():
    def is_stable(mu, eccentricity):
        return lc.floquet(lc.Photogravitational(mu), "L4", eccentricity).stable

    edges = (0.023125, 0.023127, 0.034363, 0.034365)
    assert [is_stable(mu, 0.1) for mu in edges] == [True, False, False, True]
    assert (is_stable(0.0285955, 0), is_stable(0.0285955, 1e-3)) == (True, False)
    assert all(is_stable(mu, e) for mu in (1e-12, 1e-9, 1e-6) for e in (0, 0.3, 0.9))


def test_a_multiplier_may_overflow_without_spoiling_the_others():
    model = lc.Photogravitational(1e-10, 0.5)
    point = model.equilibria()["L2"]
    result = lc.floquet(model, "L2", 0)
    assert point.growth > 120
    assert result.growth == pytest.approx(point.growth, rel=1e-9)
    assert np.sort(abs(result.multipliers)) == pytest.approx([0, 1, 1, 1, 1, np.inf])


@pytest.mark.parametrize(
    ("model", "label", "eccentricity", "words"),
    [
        (lc.Photogravitational(), "L4", 1, "eccentricity"),
        (lc.Photogravitational(), "L4", -0.1, "eccentricity"),
        (lc.Photogravitational(0.45, 1.6), "L6", 0.1, "off the plane"),
        (lc.Photogravitational(1e-20, 0.5), "L2", 0.99, "too fast"),
        (lc.Precessing(), "T1", 0.1, "no bodies"),
        (lc.Dumbbell(), "T1", 0.1, "no bodies"),
        (lc.Masses(), "E1", 0.1, "keep their shape"),
        (lc.Masses([(1, 0, 0, 0.1), (1, 1, 0, 0)]), "E1", 0.1, "plane z = 0"),
        (lc.Satellite(), "3/1", 0.1, "no particle"),
    ],
)
def test_refusals_name_their_cause(model, label, eccentricity, words):
    with pytest.raises(lc.ParameterError, match=words):
        lc.floquet(model, label, eccentricity)
