"""The precessing bodies take ω = 1/√α wherever they take α."""

import pickle

import numpy as np
import pytest

import libration_core as lc

BODY = lc.Precessing(omega=15, theta=1.17, nu=2)


@pytest.mark.parametrize("kind", [lc.Precessing, lc.Dumbbell])
def test_it_is_the_same_model(kind):
    assert kind(omega=4, theta=1) == kind(1 / 16, 1) == kind(theta=1).replace(omega=4)
    assert (kind(omega=4).omega, kind().omega, kind(omega=0.01).alpha) == (4, 2, 1e4)
    assert list(kind.parameters())[:2] == ["alpha", "theta"]
    for make in (kind, kind().replace):
        with pytest.raises(lc.ParameterError, match="give only one"):
            make(alpha=0.25, omega=3)
        for omega in (0, -2, 101, np.nan, "2"):
            with pytest.raises(lc.ParameterError, match=r"omega = .* from 0.01 to 100"):
                make(omega=omega)


def test_a_diagram_runs_along_it():
    diagram = pickle.loads(pickle.dumps(lc.diagram(BODY, "omega", 14.1, 16.3)))
    assert (diagram.name, diagram.low, diagram.high) == ("omega", 14.1, 16.3)
    folds = [event for event in diagram.bifurcations if event.kind == "fold"]
    assert [(round(event.value, 2), event.side) for event in folds] == [(14.66, 1), (15.49, -1)]
    assert [len(BODY.replace(omega=folds[0].value + d).equilibria()) for d in (-1e-5, 1e-5)] == [
        7,
        9,
    ]
    for branch in diagram.branches:
        assert (np.diff(branch.values) > 0).all()
        row = len(branch.values) // 3
        point = BODY.replace(omega=branch.values[row]).equilibria()[branch.labels[row]]
        assert point.position[0] == pytest.approx(branch.quantities["x"][row], abs=1e-8)
        assert point.stable == branch.stable[row]
    assert diagram.table()["omega"][[0, -1]].min() == 14.1
    assert diagram.table()["omega"].max() == 16.3


@pytest.mark.slow
def test_a_plane_lies_over_it():
    plane = lc.boundaries(BODY, "theta", "omega", (1.1, 1.2), (11, 19))
    (cusp,) = (point for point in plane.points if point.kind == "cusp")
    own = lc.boundaries(BODY, "theta", "alpha", (1.1, 1.2), (1 / 19**2, 1 / 11**2))
    assert [p.y**-0.5 for p in own.points if p.kind == "cusp"] == pytest.approx([cusp.y])
    assert all(((curve.y >= 11) & (curve.y <= 19)).all() for curve in plane.curves)
    grid = lc.regimes(BODY, "omega", "nu", (14, 16.5), (2, 2.0001), resolution=8)
    assert grid.count[0].tolist() == [7 + 2 * (14.66 < omega < 15.49) for omega in grid.x]
    with pytest.raises(lc.ParameterError, match="two different"):
        lc.boundaries(BODY, "alpha", "omega")
