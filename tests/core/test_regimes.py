import numpy as np
import pytest

import libration_core as lc


def test_light_pressure_against_its_closed_forms():
    result = lc.regimes(lc.Photogravitational(), "mu", "beta", (0.005, 0.3), (0, 2), resolution=128)
    mu, beta = np.meshgrid(result.x, result.y)
    assert result.complete
    assert (result.count == np.select([beta < 1, beta < 1 / (1 - mu)], [5, 3], 1)).all()
    routh = 9 * mu * (1 - mu) * (4 - np.cbrt(1 - beta) ** 2) < 1
    assert (result.stable == 2 * (routh & (beta < 1))).all()
    assert result.solved.mean() < 0.15


def test_the_kites_stability_boundary():
    result = lc.regimes(lc.Deltoid(), "mu1", "mu2", (1e-3, 1e-2), (1e-3, 0.05), measures=["kite"])
    stable = result.values["kite"].any(axis=0)
    assert result.x[stable].max() < 0.006862 < result.x[~stable].min()


def test_the_index_of_a_principal_attitude():
    result = lc.regimes(lc.Satellite(size=0.01), "m2", "m3", resolution=32, measures=["1/3"])
    m2, m3 = np.meshgrid(result.x, result.y)
    assert (result.values["1/3"] == 1 * (m2 < m3) + (m2 > 1) + (m3 > 1)).all()


@pytest.mark.parametrize(
    ("names", "more"),
    [
        (("mu", "mu"), {}),
        (("mu", "nu"), {}),
        (("mu", "beta"), {"resolution": 10**6}),
        (("mu", "beta"), {"measures": ["x"]}),
    ],
)
def test_a_bad_plane_is_refused(names, more):
    with pytest.raises(lc.ParameterError):
        lc.regimes(lc.Photogravitational(), *names, **more)
