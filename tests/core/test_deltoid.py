import numpy as np
import pytest

import libration_core as lc
from tests.support import random_models, reference

# Fetisova's points for μ1 = 0.005, μ2 = 0.01, as printed.
PAIRS = [(1.25924, 0.019222), (1.12356, 0.864738), (0.885968, 0.683974), (0.626097, 1.10408)]
PUBLISHED = [(side * x, y) for x, y in PAIRS for side in (-1, 1)]
PUBLISHED += [(0, -1.25119), (0, 1.08581), (0, 1.46203)]


@pytest.mark.reference
def test_the_papers_eleven_points_and_their_labels():
    found = lc.Deltoid().equilibria()
    ours = [found[f"N{number}"].position[:2] for number in range(1, 12)]
    np.testing.assert_allclose(ours, PUBLISHED, atol=5e-6, rtol=0)


def test_n7_and_n8_can_be_stable_too():
    found = lc.Deltoid(0.001, 0.001).equilibria()
    assert [point.label for point in found if point.stable] == ["N1", "N2", "N7", "N8"]


@pytest.mark.parametrize("case", reference("deltoid"))
@pytest.mark.reference
def test_reference_shape(case):
    shape = lc.Deltoid(**case["params"]).shape
    ours = {name: getattr(shape, name) for name in case["shape"]}
    assert ours == pytest.approx(case["shape"], abs=1e-9)


def test_the_kite_is_convex_and_every_body_is_in_balance():
    for model in random_models(lc.Deltoid, 300, edges=0.15):
        shape = model.shape
        places, masses = shape.positions, shape.masses
        gaps = places - places[:, None]
        cubes = np.linalg.norm(gaps, axis=-1) ** 3 + np.eye(4)
        gravity = (masses[:, None] * gaps / cubes[..., None]).sum(axis=1)
        spin = shape.omega2 * (places - masses @ places / masses.sum())
        assert 0 < shape.a < shape.b
        assert abs(gravity + spin).max() < 1e-12


def test_the_published_kites_frequencies():
    frequencies = np.sort(lc.Deltoid().shape.eigenvalues.imag)[4:]
    assert frequencies == pytest.approx([0.330747, 0.501497, 0.861391, 0.941832], abs=1e-6)


# The largest stable value of one mass, given the other: for the kite, for N1 and for N7.
GIVEN = {
    "mu2": [1e-6, 0.001, 0.0025, 0.005, 0.01, 0.015, 0.02, 0.03, 0.039],
    "mu1": [1e-6, 1e-4, 0.001, 0.002, 0.003, 0.004, 0.005, 0.006],
}
LIMITS_IN_MILLIONTHS = {
    ("mu2", "kite"): [2728, 4422, 5525, 6410, 6861, 6490, 5660, 3174, 358],
    ("mu2", "N1"): [19597, 19334, 18920, 18139, 16058, 12956, 7364],
    ("mu2", "N7"): [880, 1309, 1241, 730, 26],
    ("mu1", "kite"): [40061, 39768, 37054, 33915, 30600, 27029, 23042, 18200],
    ("mu1", "N1"): [12800, 15413, 18857, 20080, 20636, 20838, 20797, 20567],
    ("mu1", "N7"): [11383, 8788, 3788],
}


@pytest.mark.parametrize(("held", "subject"), LIMITS_IN_MILLIONTHS)
def test_stability_boundaries(held, subject):
    def is_stable(given, millionths):
        model = lc.Deltoid(**dict.fromkeys(GIVEN, millionths * 1e-6) | {held: given})
        return (model.shape if subject == "kite" else model.equilibria()[subject]).stable

    for given, limit in zip(GIVEN[held], LIMITS_IN_MILLIONTHS[held, subject], strict=False):
        assert (is_stable(given, limit - 0.5), is_stable(given, limit + 0.5)) == (True, False)
