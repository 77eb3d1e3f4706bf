"""The chart over a parameter and the eccentricity, against `floquet` and Danby's landmarks."""

from functools import cache

import numpy as np
import pytest

import libration_core as lc
from libration_core.figures.parameters.eccentric import regions

pytestmark = pytest.mark.slow


@cache
def danby():
    return lc.floquet_chart(lc.Photogravitational(0.01), "L4", "mu", 0.001, 0.06)


def test_the_drawn_edges_have_the_tongue_and_the_tip():
    edge = regions(danby(), lambda values: values)[-1]
    mu, e = (edge[name][np.isfinite(edge["x"])] for name in "xy")
    for side, foot in ((mu < 0.036, 0.0285955), (mu > 0.036, 0.0385209)):
        assert e[side].min() < 0.002  # which is a pixel
        assert mu[side][e[side].argmin()] == pytest.approx(foot, abs=2e-4)  # and so is this
    left, right = (mu < 0.0286), (mu > 0.0286) & (mu < 0.0385)
    tongue = [
        np.interp(0.1, np.sort(e[side]), mu[side][np.argsort(e[side])]) for side in (left, right)
    ]
    assert tongue == pytest.approx([0.023126, 0.034364], abs=3e-5)
    assert mu.max() == pytest.approx(0.0469908, abs=3e-4)
    assert e[mu.argmax()] == pytest.approx(0.314507, abs=0.01)


@pytest.mark.parametrize(
    ("model", "label", "sweep"),
    [
        (lc.Photogravitational(0.01), "L4", ("mu", 1e-10, 0.5)),
        (lc.Photogravitational(0.02, 0.1), "L4", ("beta", 0, 0.99)),
        (lc.Photogravitational(0.01, 0.5), "L2", ("mu", 1e-9, 0.5)),
        (lc.Deltoid(), "N1", ("mu2", 1e-4, 0.05)),
    ],
)
def test_nodes_agree_with_the_multipliers(model, label, sweep):
    chart = lc.floquet_chart(model, label, *sweep, eccentricities=(0, 0.95))
    rng = np.random.default_rng(5)
    assert chart.covered.all()
    for row, column in rng.integers(chart.stable.shape, size=(150, 2)):
        there = model.replace(**{chart.name: chart.values[column]})
        e = chart.eccentricities[row]
        try:
            assert chart.stable[row, column] == lc.floquet(there, label, e).stable, (there, e)
        except lc.ParameterError:  # the motion is too fast for that, and grows
            assert not chart.stable[row, column]


def test_where_the_point_is_gone_the_chart_says_nothing():
    chart = lc.floquet_chart(lc.Photogravitational(0.01), "L4", "beta", 0, 2)
    assert chart.covered.tolist() == (chart.values < 1).tolist()
    assert chart.table()["beta"].max() < 1
    assert "not covered" in [trace.name for trace in chart.plot().data]


def test_the_chart_takes_nothing_but_a_point_that_can_move_on_ellipses():
    with pytest.raises(lc.ParameterError, match="ellipses"):
        lc.floquet_chart(lc.Precessing(), "E1", "alpha")
    with pytest.raises(lc.ParameterError, match="eccentricit"):
        lc.floquet_chart(lc.Photogravitational(), "L4", "mu", eccentricities=(0, 1))
    with pytest.raises(lc.ParameterError, match="does not exist"):
        lc.floquet_chart(lc.Photogravitational(), "L4", "beta", 2, 3)
