"""Checks that every registered particle model gets without writing any."""

import numpy as np
import pytest
from scipy.linalg import expm

import libration_core as lc
from libration_core.stability import particle_matrix
from tests.support import PARTICLES, growth_matches, multistart, random_models, reference_cases

every_model = pytest.mark.parametrize("cls", PARTICLES.values(), ids=PARTICLES)


@pytest.mark.parametrize(("model", "case"), reference_cases(PARTICLES))
@pytest.mark.reference
def test_reference_case(model, case):
    found = model.equilibria()
    assert found.complete
    assert len(found) == len(case["equilibria"])
    for expected in case["equilibria"]:
        point = min(found, key=lambda p: np.linalg.norm(p.position - expected["position"]))
        assert point.position == pytest.approx(expected["position"], abs=1e-9, rel=0)
        assert (point.family, point.stable) == (expected["family"], expected["stable"])
        assert point.jacobi == pytest.approx(expected["jacobi"], rel=1e-8)
        assert growth_matches(point, expected)
    rings = sorted((ring["z"], ring["radius"]) for ring in case.get("rings", []))
    assert found.degenerate == bool(rings)
    np.testing.assert_allclose([(r.z, r.radius) for r in model.rings()], rings, atol=1e-9, rtol=0)


@every_model
def test_derivatives_match_differences(cls):
    places = np.random.default_rng(1).uniform(0.6, 1.5, (5, 3))
    for model in random_models(cls, 10):
        field, length = model.field, model.field.length
        points, step = places * length, 1e-5 * length
        for axis, shift in enumerate(step * np.eye(3)):
            slope = model.jacobi(*(points + shift).T) - model.jacobi(*(points - shift).T)
            bend = field.gradient(points + shift) - field.gradient(points - shift)
            size = abs(field.hessian(points)).max()
            assert (
                abs(slope / (4 * step) - field.gradient(points)[:, axis]).max()
                < 1e-7 * size * length
            )
            assert abs(bend / (2 * step) - field.hessian(points)[:, axis]).max() < 1e-7 * size


@every_model
@pytest.mark.slow
def test_whole_range_is_complete_and_at_rest(cls):
    for model in random_models(cls, 300, edges=0.15):
        found = model.equilibria()
        assert found.complete, model
        assert len({point.label for point in found}) == len(found)
        for point in found:
            assert point.family in cls.families
            assert np.isfinite([*point.eigenvalues, point.jacobi]).all()
            force = model.field.gradient(point.position[None])
            assert abs(force).max() < 1e-11 * max(1, abs(point.hessian).max()), model


@every_model
def test_self_check_notices_a_lost_point(cls):
    model = cls()
    points = list(model.equilibria())
    assert not model._is_complete(points[1:])


@every_model
@pytest.mark.slow
def test_multistart_finds_nothing_new(cls):
    compared = 0
    for model in random_models(cls, 15, seed=2):
        ours = np.array([point.position for point in model.equilibria()])
        for other in multistart(model, 200):
            assert np.linalg.norm(ours - other, axis=1).min() < 1e-6, (model, other)
            compared += 1
    assert compared > 500


@every_model
def test_equilibria_share_the_mirror_symmetries_of_the_field(cls):
    probe = np.array([0.37, 0.81, 0.59])
    for model in random_models(cls, 20, seed=3):
        if cls is lc.Masses:  # which has no mirror of its own
            model = model.replace(y1=0, y2=0, y3=0)
        mirrors = [
            mirror
            for mirror in 1 - 2 * np.eye(3)
            if model.jacobi(*probe * mirror) == pytest.approx(model.jacobi(*probe), rel=1e-15)
        ]
        assert mirrors
        claimed = [axis for axis in range(3) if model.field.is_mirror(axis)]
        assert claimed == [int(mirror.argmin()) for mirror in mirrors]
        positions = np.array([point.position for point in model.equilibria()])
        for mirror in mirrors:
            gaps = np.linalg.norm(positions[:, None] * mirror - positions, axis=-1)
            assert gaps.min(axis=1).max() < 1e-9


@every_model
def test_modes_solve_the_linearised_equations(cls):
    for model in random_models(cls, 20, seed=4):
        for point in model.equilibria():
            rates, (shift, velocity) = point.eigenvalues, np.split(point.eigenvectors, 2)
            coriolis = 2 * np.array([velocity[1], -velocity[0], 0 * velocity[2]])
            force = model.field.hessian(point.position[None])[0] @ shift + coriolis
            tolerance = 1e-6 * max(1, abs(rates).max())
            assert abs(rates * shift - velocity).max() < tolerance
            assert abs(rates * velocity - force).max() < tolerance * max(1, abs(rates).max())


@every_model
def test_growth_is_the_rate_of_the_linear_flow(cls):
    for point in cls().equilibria():
        flow = expm(particle_matrix(point.hessian) * 10)
        assert np.log(abs(np.linalg.eigvals(flow)).max()) / 10 == pytest.approx(
            point.growth, abs=1e-8
        )


@every_model
def test_jacobi_broadcasts(cls):
    x, y = np.linspace(1, 2, 4), np.linspace(1, 2, 3)[:, None]
    values = cls().jacobi(x, y, 0.25)
    assert values.shape == (3, 4)
    assert values[2, 0] == cls().jacobi(1, 2, 0.25)
