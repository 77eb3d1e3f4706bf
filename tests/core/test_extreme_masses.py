"""Light pressure at the ends of its range of μ, and Roche lobes across all of it."""

import math

import mpmath as mp
import numpy as np
import pytest
from scipy.ndimage import label

import libration_core as lc


def exact(model, position):
    """The equilibrium beside a position, with its growth rate and index, to 60 digits."""
    mu, beta, place = mp.mpf(model.mu), mp.mpf(model.beta), mp.matrix(position.tolist())
    sources = [((1 - mu) * (1 - beta), -mu), (mu, 1 - mu)][beta == 1 :]
    for _ in range(6):
        force, h = mp.matrix([place[0], place[1], 0]), mp.diag([1, 1, 0])
        for mass, x in sources:
            r = mp.norm(arm := place - mp.matrix([x, 0, 0]))
            force -= mass * arm / r**3
            h += mass * (3 * arm * arm.T / r**5 - mp.eye(3) / r**3)
        place -= mp.lu_solve(h, force)
    minors = 2 - mp.mnorm(h, "f") ** 2 / 2
    squares = mp.polyroots(
        [-mp.det(h), minors - 4 * h[2, 2], 2, 1], maxsteps=999, extraprec=400, asc=True
    )
    growth = max(abs(mp.sqrt(mp.mpc(square)).real) for square in squares)
    return place, float(growth), sum(value > 0 for value in mp.eigsy(h, eigvals_only=True))


@pytest.mark.parametrize("mu", [1e-20, 3.7e-17, 2e-13, 1 - 3e-7, 1 - 1e-9])
@pytest.mark.parametrize("beta", [0, 1e-7, 0.4, 1 - 1e-12, 1, 1 + 1e-13, 20])
def test_places_and_verdicts(mu, beta):
    model = lc.Photogravitational(mu, beta)
    found = model.equilibria()
    assert found.complete
    assert len(found) == (5 if beta < 1 else 2 if beta == 1 else 3 if beta * (1 - mu) < 1 else 1)
    with mp.workdps(60):
        for point in found:
            place, growth, index = exact(model, point.position)
            assert mp.norm(place - mp.matrix(point.position.tolist())) < 5e-15 * max(
                1, mp.norm(place)
            )
            assert (point.stable, point.index) == (growth < 1e-25, index)
            assert point.growth == pytest.approx(growth, rel=1e-5, abs=1e-25)


def test_the_points_of_an_asteroid_and_of_a_light_primary():
    tiny, huge = (lc.Photogravitational(mu).equilibria() for mu in (2.26e-19, 0.9999997))
    gaps = [abs(point.position[0] - 1) for point in tiny[:2]]
    assert gaps == pytest.approx([4.223401e-7, 4.223402e-7], abs=5e-14)
    xs = [point.position[0] for point in huge[:3]]
    assert xs == pytest.approx([-0.9953653034, 1.0000001250, -1.0046484595], abs=1e-10)


def test_defaults_keep_their_spans_and_the_whole_range_can_be_asked_for():
    model, mu = lc.Photogravitational(), lc.Photogravitational.parameters()["mu"]
    spans = [(None, None), (None, 1e-12), (0.9995, None), (mu.low, mu.high)]
    usual, *others = diagrams = [lc.diagram(model, "mu", *span) for span in spans]
    assert (usual.low, usual.high) == (1e-10, 0.999)
    assert [(d.low, d.high) for d in others] == [(1e-20, 1e-12), (0.9995, mu.high), spans[-1]]
    assert all(diagram.complete for diagram in diagrams)
    assert [len(diagram.bifurcations) for diagram in diagrams] == [2, 0, 0, 2]
    planes = [
        lc.regimes(model, "mu", "beta", span, resolution=2) for span in (None, (1e-10, 0.999))
    ]
    assert planes[0].x.tolist() == planes[1].x.tolist()
    assert not lc.diagram(model.replace(beta=1), "mu", mu.low, 0.5).bifurcations


def eggleton(q):
    return 0.49 * q ** (2 / 3) / (0.6 * q ** (2 / 3) + math.log1p(q ** (1 / 3)))


@pytest.mark.parametrize("q", [1e-20, 1e-12, 1e-6, *np.geomspace(1e-3, 1e3, 13), 1e9])
def test_roche_lobes_are_within_a_percent_of_eggletons(q):
    radii = lc.Photogravitational(q / (1 + q)).roche_radii()
    assert radii == pytest.approx([eggleton(1 / q), eggleton(q)], rel=0.01)


def test_a_roche_lobe_has_the_volume_of_the_cells_inside_it():
    model = lc.Photogravitational(1 / 3)
    l1, width = model.equilibria()["L1"], 0.004
    x, y, z = (np.arange(150) + 0.5) * width * np.array([[1.4], [0.6], [0.6]])
    inside = model.jacobi(*np.meshgrid(l1.position[0] + x, y, z, indexing="ij")) > l1.jacobi
    parts, _ = label(inside)
    volume = 4 * (parts == parts[75, 0, 0]).sum() * width**3 * 1.4 * 0.6**2
    assert model.roche_radii()[1] == pytest.approx(np.cbrt(0.75 * volume / np.pi), rel=2e-4)
    assert round(model.roche_radii()[1], 3) == 0.321


def test_roche_lobes_need_darkness():
    with pytest.raises(lc.ParameterError, match="beta = 0"):
        lc.Photogravitational(beta=0.1).roche_radii()
