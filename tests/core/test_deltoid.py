import numpy as np
import pytest

import libration_core as lc
from tests.support import random_models, reference

# Fetisova's points for μ1 = 0.005, μ2 = 0.01, as printed.
PAIRS = [(1.25924, 0.019222), (1.12356, 0.864738), (0.885968, 0.683974), (0.626097, 1.10408)]
PUBLISHED = [(side * x, y) for x, y in PAIRS for side in (-1, 1)]
PUBLISHED += [(0, -1.25119), (0, 1.08581), (0, 1.46203)]


def test_the_papers_eleven_points_and_their_labels():
    found = lc.Deltoid().equilibria()
    ours = [found[f"N{number}"].position[:2] for number in range(1, 12)]
    np.testing.assert_allclose(ours, PUBLISHED, atol=5e-6, rtol=0)


def test_n7_and_n8_can_be_stable_too():
    found = lc.Deltoid(0.001, 0.001).equilibria()
    assert [point.label for point in found if point.stable] == ["N1", "N2", "N7", "N8"]


@pytest.mark.parametrize("case", reference("deltoid"))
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
