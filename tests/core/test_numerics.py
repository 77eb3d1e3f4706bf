"""The generic numerical methods, against closed forms and dense linear algebra."""

import numpy as np
import pytest
from scipy import constants

from libration_core import units
from libration_core.numerics import backend, integration, linear, newton
from libration_core.numerics.differences import values_and_jacobians
from libration_core.numerics.sparse import Sparse


@pytest.fixture(autouse=True, params=[True, False], ids=["with SciPy", "without SciPy"])
def either_backend(request, monkeypatch):
    monkeypatch.setattr(backend, "HAS_SCIPY", request.param)


def test_a_jacobian_is_exact_to_rounding():
    x, y = points = np.random.default_rng(0).uniform(1, 2, (2, 5))
    values, jacobians = values_and_jacobians(lambda x, y: (x * y**2, np.sin(x), 3.0), points)
    assert values == pytest.approx(np.transpose([x * y**2, np.sin(x), 3 + 0 * x]), rel=1e-15)
    exact = [[y**2, 2 * x * y], [np.cos(x), 0 * x], [0 * x, 0 * x]]
    assert jacobians == pytest.approx(np.transpose(exact, (2, 0, 1)), rel=1e-14)


def test_many_starts_keep_only_those_that_converge():
    def step(_, states):
        guesses, squares = states
        better = (guesses + squares / guesses) / 2
        return newton.Iterates((better, squares), abs(better - guesses) < 1e-14, squares > 50)

    squares = np.array([2.0, -3, 1, 99, 9])
    roots, kept = newton.from_many_starts(step, (np.full(5, 1.1), squares), 30)
    assert sorted(kept) == [1, 2, 9]
    assert roots**2 == pytest.approx(kept, rel=1e-15)


def test_one_start_that_does_not_converge_names_its_subject():
    with pytest.raises(newton.NotConverged, match="the count did not converge in 3 steps"):
        newton.from_one_start(lambda n: newton.Iterate(n + 1, n > 5), 0, 3, "the count")


def test_a_singular_matrix_stops_no_other():
    matrices = np.array([[[2.0, 0], [0, 4]], [[1, 1], [1, 1]]])
    solutions, determinants = linear.solve_each(matrices, np.ones((2, 2, 1)))
    assert (solutions[0].ravel().tolist(), determinants[1]) == ([0.5, 0.25], 0)


def sparse(dense):
    return Sparse(dense[dense != 0], *np.nonzero(dense), dense.shape)


@pytest.mark.parametrize("size", [20, 400])
def test_a_bordered_band_is_solved_whatever_its_size(size):
    rng = np.random.default_rng(size)
    dense = np.triu(np.tril(rng.normal(size=(size, size)), 2), -2) + 6 * np.eye(size)
    dense[-1], dense[:, -1] = rng.normal(size=(2, size))
    truth = rng.normal(size=size)
    assert linear.solve_bordered_band(sparse(dense), dense @ truth) == pytest.approx(truth)


def test_damped_least_squares_damps_only_the_first_unknowns():
    rng = np.random.default_rng(1)
    dense, targets = rng.normal(size=(8, 9)), rng.normal(size=8)
    stack = np.vstack([dense, 0.3 * np.eye(9)[:6]])
    truth = np.linalg.lstsq(stack, np.append(targets, np.zeros(6)))[0]
    assert linear.damped_least_squares(sparse(dense), targets, 0.3, 6) == pytest.approx(truth)


def oscillator(_, state):
    return [state[1], -state[0]]


def test_the_steps_of_an_integration_join_and_end_on_time():
    steps = list(integration.steps(oscillator, np.array([1.0, 0]), (0, -7), (1e-12, 1e-12), 50))
    assert [step.start for step in steps[1:]] == [step.end for step in steps[:-1]]
    assert steps[-1].end == -7
    assert steps[-1].state == pytest.approx([np.cos(7), np.sin(7)], abs=1e-10)


def test_sampling_stops_at_the_event():
    times = np.linspace(0, 3, 31)
    states, outcome = integration.sampled(oscillator, np.array([1.0, 0]), times, 1e-11, position)
    assert outcome == "stopped"
    assert states[:, 0] == pytest.approx(np.cos(times[times < np.pi / 2]), abs=1e-9)


def position(state):
    return state[0]


def test_the_gravitational_constant_is_codatas():
    assert constants.gravitational_constant / 1e9 == units.G
