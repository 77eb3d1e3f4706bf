"""heyoka and the integrators in NumPy and SciPy agree."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import libration_core as lc
from libration_core.potentials.point_sources import compiled

pytestmark = pytest.mark.skipif(not compiled.IS_AVAILABLE, reason="needs heyoka")
MODELS = [
    lc.Photogravitational(0.1, 0.3),
    lc.Photogravitational(0.1, 1),
    lc.Dumbbell(),
    lc.Deltoid(0.1, 0.2),
    lc.Masses([(0.2 - 0.05 * k, np.cos(k), np.sin(k), 0.1 * k) for k in range(6)]),
]


@pytest.fixture
def both(monkeypatch):
    def run(call, *arguments):
        results = []
        for is_available in (True, False):
            monkeypatch.setattr(compiled, "IS_AVAILABLE", is_available)
            results.append(call(*arguments))
        return results

    return run


def starts_and_radii(model):
    starts = np.random.default_rng(1).normal(size=(20, 6)) * [0.6, 0.6, 0.2, 0.3, 0.3, 0.3]
    starts[0] = 3, 0, 0, 15, 15, 15
    return starts, np.full(len(model._bodies()[0]), 0.15)


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS, ids=repr)
@pytest.mark.parametrize("duration", [4, -4])
def test_orbits_end_alike(both, model, duration):
    starts, radii = starts_and_radii(model)
    pairs = [both(lc.orbit, model, start, duration, radii) for start in starts]
    assert {fast.ended for fast, _ in pairs} == {"time", "collision", "escape"}
    for fast, plain in pairs:
        assert (fast.ended, fast.t[-1]) == (plain.ended, pytest.approx(plain.t[-1], abs=1e-9))
        assert fast.states[-1] == pytest.approx(plain.states[-1], abs=1e-8)


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS, ids=repr)
@pytest.mark.parametrize("plane", [("y", 0), ("vx", 0.1)])
def test_sections_are_alike(both, model, plane):
    starts, radii = starts_and_radii(model)
    starts[1:5, 1] = 0, 0, 1e-25, -1e-25
    fast, plain = both(lc.section, model, starts, 2, plane, radii)
    assert list(map(len, fast)) == list(map(len, plain))
    assert np.concatenate(fast) == pytest.approx(np.concatenate(plain), abs=1e-7)


@pytest.mark.parametrize(("excess", "ended"), [(1e-8, "collision"), (-1e-8, "time")])
def test_a_pass_within_a_hair_of_the_surface(both, excess, ended):
    model, closest = lc.Photogravitational(), 0.005
    # By the mirror symmetry, an orbit that crosses the x axis at a right angle is nearest there.
    start = lc.orbit(model, [1 - model.mu + closest, 0, 0, 2.5], -0.01, [0, 0]).states[-1]
    orbits = both(lc.orbit, model, start, 0.02, [0, closest * (1 + excess)])
    assert [orbit.ended for orbit in orbits] == [ended, ended]


def test_it_is_compiled_once_for_each_number_of_bodies(monkeypatch):
    lc.orbit(MODELS[0], [2, 0, 0, -1], 1)
    monkeypatch.setattr(compiled, "_compiled", None)
    for model in MODELS[1:3]:
        assert lc.orbit(model, [2, 0, 0, -1], 1, [0.1, 0.2]).drift < 1e-13
        assert len(lc.section(model, [[2, 0, 0, -1]], 1, ("x", 0.5))[0]) == 1


def test_threads_do_not_share_an_integrator():
    def last(mu):
        return lc.orbit(lc.Photogravitational(mu), [2, 0, 0, -1.3], 300).states[-1].tolist()

    ratios = np.linspace(0.01, 0.02, 8).tolist()
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(last, ratios)) == list(map(last, ratios))
