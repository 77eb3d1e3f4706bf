import math

import numpy as np
import pytest

import libration_core as lc
from tests.support import random_models, reference

# Ryabushko et al. (2014), tables 1 and 2: barycentric x of L1, L2 and L3 in 1e13 cm. Six entries
# are corrected: a dropped digit (Jupiter's L1 at β = 0.5) and five last-digit roundings.
TABLES = {
    (1e-3, 7.78): {
        0: (7.2456, 8.3238, -7.7832),
        0.1: (7.1357, 8.2518, -7.5149),
        0.3: (6.7527, 8.1549, -6.9115),
        0.5: (6.1114, 8.0951, -6.1789),
        0.7: (5.1781, 8.0550, -5.2126),
        0.9: (3.5958, 8.0261, -3.6163),
        1: (8.0145, -0.0078),
        **{1.1: (8.0043,), 1.5: (7.9730,), 2: (7.9471,), 4: (7.8965,), 9: (7.8550,), 20: (7.8276,)},
    },
    (2.99e-6, 1.49): {
        0: (1.4752, 1.5049, -1.4900),
        0.1: (1.4374, 1.4976, -1.4386),
        0.3: (1.3229, 1.4946, -1.3230),
        0.5: (1.1826, 1.4936, -1.1826),
        0.7: (0.9974, 1.4931, -0.9975),
        0.9: (0.6916, 1.4927, -0.6916),
        1: (1.4926, 0),
        **{1.1: (1.4925,), 1.5: (1.4921,), 2: (1.4918,), 4: (1.4913,), 9: (1.4909,), 20: (1.4906,)},
    },
}


@pytest.mark.parametrize(("ratio", "separation"), TABLES)
def test_the_papers_tables(ratio, separation):
    for beta, row in TABLES[ratio, separation].items():
        found = lc.Photogravitational(ratio / (1 + ratio), beta).equilibria()
        ours = [separation * p.position[0] for p in found if p.family == "collinear"]
        assert ours == pytest.approx(row, abs=0.5e-4), beta


@pytest.mark.parametrize("case", reference("published"))
@pytest.mark.reference
def test_third_party_figures(case):
    found = lc.MODELS[case["model"]](**case["params"]).equilibria()
    ours = [point.position for point in found[: len(case["points"])]]
    np.testing.assert_allclose(ours, case["points"], atol=case["tolerance"], rtol=0)


def test_earth_moon_jacobi_constants():
    levels = [point.jacobi for point in lc.Photogravitational().equilibria()[:4]]
    assert levels == pytest.approx(
        [3.1883411177, 3.1721604610, 3.0121471507, 2.9879970511], abs=1e-10
    )


def test_labels_keep_their_places_for_every_mass_ratio():
    for model in random_models(lc.Photogravitational, 200):
        found = model.replace(beta=model.beta / 21).equilibria()
        x = {point.label: point.position[0] for point in found}
        assert x["L3"] < -model.mu < x["L1"] < 1 - model.mu < x["L2"]
        assert found["L4"].position[1] > 0


@pytest.mark.parametrize(
    ("mu", "beta", "count"),
    [
        (1e-10, 1 - 1e-16, 5),
        (1e-10, 1 + 5e-11, 3),
        (1e-10, 1 + 2e-10, 1),
        (0.999, 1 + 3e-16, 3),
        (0.2, 1.25, 1),  # the pair is exactly at infinity
        (0.5, 2, 1),
        (0.75, 4, 3),
        (0.8, 5.625031, 5),
        (0.8, 5.625033, 1),
    ],
)
def test_counts_at_the_edges_of_each_regime(mu, beta, count):
    found = lc.Photogravitational(mu, beta).equilibria()
    assert (len(found), found.complete) == (count, True)


def test_slow_growth_beside_a_tiny_mass():
    assert lc.Photogravitational(1e-10, 0).equilibria()["L3"].growth == pytest.approx(
        math.sqrt(21e-10 / 8), rel=1e-8
    )
    far = lc.Photogravitational(1e-10, 1 + 0.9999e-10).equilibria()["L6"]
    assert 0 < far.growth < 1e-8


def test_the_point_at_the_star_is_stable_past_eight_ninths():
    verdicts = [lc.Photogravitational(mu, 1).equilibria()["S"].stable for mu in (0.888, 0.889)]
    assert verdicts == [False, True]


def test_the_sail_calculator():
    assert lc.Sail(area_to_mass=1).beta == pytest.approx(7.68e-5, rel=1e-3)
    ice = lc.Sail.grain(radius=1, density=0.9, reflectivity=1.44)
    assert ice.area_to_mass == pytest.approx(8333.33)
    assert ice.beta == pytest.approx(0.925, rel=5e-3)  # the paper's constants are rounded
    bright = ice.replace(star_mass=2, luminosity=16)
    assert bright.reduced_mass == pytest.approx(2 - 16 * ice.beta)
    with pytest.raises(lc.ParameterError, match="radius"):
        lc.Sail.grain(0, 1)


def test_light_lowers_rouths_limit():
    limits = {0.1: 0.0376345, 0.3: 0.0358842, 0.7: 0.0323276, 0.9: 0.0302757, 1 - 1e-15: 0.0285955}
    for beta, limit in limits.items():
        sides = (lc.Photogravitational(limit + shift, beta) for shift in (-5e-8, 5e-8))
        assert [model.equilibria()["L4"].stable for model in sides] == [True, False]
