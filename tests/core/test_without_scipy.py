"""The NumPy versions of SciPy's methods, against SciPy."""

import math

import numpy as np
import pytest

from libration_core.numerics import assignment, backend, integration, interpolation, linear, roots
from libration_core.numerics.newton import NotConverged
from libration_core.numerics.sparse import Sparse
from libration_core.numerics.steps import StepFailed


@pytest.fixture
def both(monkeypatch):
    def results(compute):
        with_scipy = compute()
        with monkeypatch.context() as patch:
            patch.setattr(backend, "HAS_SCIPY", False)
            return with_scipy, compute()

    return results


@pytest.fixture
def without_scipy(monkeypatch):
    monkeypatch.setattr(backend, "HAS_SCIPY", False)


@pytest.mark.parametrize("tied", [False, True])
def test_an_assignment_costs_the_least(both, tied):
    rng = np.random.default_rng(0)
    for _ in range(500):
        costs = rng.lognormal(0, 3, rng.integers(0, 12, 2))
        costs = np.floor(costs).clip(max=4) if tied else costs
        truth, found = both(lambda: assignment.cheapest_pairs(costs))  # noqa: B023
        assert costs[found].sum() == pytest.approx(costs[truth].sum(), rel=1e-13)
        assert len(set(found[0])) == len(set(found[1])) == min(costs.shape)
        assert tied or np.array_equal(found, truth)


@pytest.mark.parametrize(
    ("residual", "low", "high"),
    [
        (math.cos, 0, 3),
        (lambda x: x**3 - 2 * x - 5, 3, 2),
        (lambda x: math.expm1(40 * x) - 1e-9, -1, 2),
        (lambda x: math.copysign(1, x - 0.3), 0, 1),
        (lambda x: 1 / x**2 - 1e14, 1e-12, 1),
        (lambda x: (x - 1) ** 3 + 1e-6 * (x - 1), 0, 2.5),
        (math.sin, 0, 1),
        (math.sin, -1, 0),
    ],
)
def test_a_bracketed_root_is_scipys_and_takes_as_few_steps(both, residual, low, high):
    def solve():
        places = []
        return roots.bracketed_root(lambda x: places.append(x) or residual(x), low, high), places

    (truth, scipys_places), (found, places) = both(solve)
    assert found == pytest.approx(truth, rel=2e-15, abs=2e-18)
    assert len(places) <= 1.2 * len(scipys_places)


def test_a_bad_bracket_is_refused_as_scipy_refuses_it(without_scipy, monkeypatch):
    with pytest.raises(ValueError, match="same sign"):
        roots.bracketed_root(math.cos, 0, 1)
    with pytest.raises(ValueError, match="not a number"):
        roots.bracketed_root(lambda x: x if abs(x) == 1 else math.nan, -1, 1)
    monkeypatch.setattr(roots, "_MAX_ITERATIONS", 2)
    with pytest.raises(NotConverged):
        roots.bracketed_root(math.cos, 0, 3)


@pytest.mark.parametrize("derivative", [0, 1, 2])
@pytest.mark.parametrize("places", [0.4, np.linspace(-0.2, 1.2, 57), np.empty(0)])
def test_splines_are_scipys(both, places, derivative):
    rng = np.random.default_rng(1)
    for _ in range(30):
        knots, (values, slopes) = np.sort(rng.random(9)), rng.normal(size=(2, 9, 3))
        for make, given in (
            (interpolation.hermite_spline, (knots, values, slopes)),
            (interpolation.monotone_spline, (knots, values[:, 0].round(1))),
        ):
            truth, found = both(lambda: make(*given)(places, derivative))  # noqa: B023
            assert found.shape == truth.shape
            assert found == pytest.approx(truth, rel=1e-9, abs=1e-9)


def shooting_matrix(pieces, growth):
    """The equations that join the pieces of a very unstable loop, with one further unknown."""
    rng, size = np.random.default_rng(pieces), 6 * pieces
    rates = np.diag(growth ** (np.array([1, -1, 0, 0, 0.5, -0.5]) / pieces))
    frames = np.linalg.qr(rng.normal(size=(pieces, 6, 6)))[0]
    dense = np.hstack([-np.roll(np.eye(size), 6, axis=1), rng.normal(size=(size, 1))])
    for k in range(pieces):
        turn = np.eye(6) if k else frames[-1] @ frames[1]
        dense[6 * k : 6 * k + 6, 6 * k : 6 * k + 6] += (
            frames[(k + 1) % pieces] @ turn @ rates @ frames[k].T
        )
    return dense


def sparse(dense):
    return Sparse(dense[dense != 0], *np.nonzero(dense), dense.shape)


@pytest.mark.parametrize("pieces", [31, 32, 33, 100])
def test_the_equations_of_an_unstable_loop_are_solved_as_well_as_by_scipy(both, pieces):
    rng, joins = np.random.default_rng(2), shooting_matrix(pieces, growth=1e12)
    dense = np.vstack([joins, rng.normal(size=joins.shape[1])])
    exact = rng.normal(size=(len(dense), 2))
    for found in both(lambda: linear.solve_bordered_band(sparse(dense), dense @ exact)):
        assert found == pytest.approx(exact, abs=1e-10)


@pytest.mark.parametrize("damping", [1e-3, 1e-9])
@pytest.mark.parametrize("pieces", [3, 8, 50])
def test_damped_least_squares_is_scipys(both, pieces, damping):
    dense = shooting_matrix(pieces, growth=1e4)
    targets = np.random.default_rng(3).normal(size=len(dense))
    truth, found = both(lambda: linear.damped_least_squares(sparse(dense), targets, damping, 6))
    assert found == pytest.approx(truth, abs=1e-6 * abs(truth).max())
    assert dense @ found - targets == pytest.approx(dense @ truth - targets, abs=1e-11)


def kepler(_, state):
    return np.append(state[2:], -state[:2] / np.linalg.norm(state[:2]) ** 3)


@pytest.mark.parametrize(("end", "first_step"), [(20, None), (-20, None), (7, 3.0)])
def test_an_integration_takes_scipys_steps(both, end, first_step):
    start, tolerances = np.array([1, 0, 0, 0.4]), (1e-9, np.array([1e-9, 1e-9, 1e-8, 1e-8]))
    truth, found = both(
        lambda: list(integration.steps(kepler, start, (0, end), tolerances, first_step))
    )
    assert [step.end for step in found] == pytest.approx([step.end for step in truth], rel=1e-5)
    for ours, theirs in zip(found, truth, strict=True):
        times = np.linspace(ours.start, ours.end, 6)[1:-1]
        assert ours.interpolant(times) == pytest.approx(theirs.interpolant(times), abs=1e-9)
        assert ours.interpolant(ours.end) == pytest.approx(ours.state, abs=1e-14)


def test_a_fall_into_a_singularity_fails(without_scipy):
    with pytest.raises(StepFailed):
        list(integration.steps(kepler, np.array([1.0, 0, 0, 0]), (0, 2), (1e-9, 1e-9)))
