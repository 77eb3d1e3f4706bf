"""What a grid of solves steps over, and that no failure passes under another's name."""

from dataclasses import dataclass

import numpy as np
import pytest

import libration_core as lc
from libration_core.continuation import builder, diagram
from libration_core.numerics import roots
from libration_core.parameters import Parameter
from tests.support import CURVES, swept


@pytest.mark.parametrize("case", CURVES["sweeps"], ids=lambda case: str(case["params"]))
@pytest.mark.reference
def test_close_events_are_found_and_named(case):
    result = swept(lc.MODELS[case["model"]](**case["params"]), case["name"])
    values = [event["value"] for event in case["events"]]
    found = [
        e
        for e in result.bifurcations
        if e.value / values[0] > 1 - 1e-6 and e.value / values[-1] < 1 + 1e-6
    ]
    assert result.complete
    assert [event.kind for event in found] == [event["kind"] for event in case["events"]]
    assert [event.value for event in found] == pytest.approx(values, rel=1e-8)


@pytest.mark.parametrize("mu1", [1.486876, 1.4843, 1.48383])
@pytest.mark.parametrize("span", [(None, None), (0.5, 2.1), (0.8, 1.1), (0.95, 1.06)])
@pytest.mark.slow
def test_two_folds_beside_a_cusp_whatever_the_range(mu1, span):
    events = lc.diagram(lc.Deltoid(mu1), "mu2", *span).bifurcations
    first, second = (event.value for event in events if abs(event.value - 1) < 0.01)
    masses = (2 * first - second, (first + second) / 2, 2 * second - first)
    before, between, after = (len(lc.Deltoid(mu1, mu2).equilibria()) for mu2 in masses)
    assert before == after == between - 2


def test_the_general_attitude_between_two_close_pitchforks():
    found = lc.Satellite(0.239816, 1.289154, 1.4).equilibria()
    assert (found.complete, found["G2"].index) == (True, 2)
    assert sum(item.multiplicity * (-1) ** item.index for item in found) == 0


def test_the_self_check_has_no_slack_for_a_lost_attitude(monkeypatch):
    solutions = lc.Satellite._solutions
    monkeypatch.setattr(
        lc.Satellite, "_solutions", lambda *a: [s for s in solutions(*a) if s.family != "general"]
    )
    assert not lc.Satellite(0.239816, 1.289154, 1.4).equilibria().complete


def test_windows_of_stability_a_ten_millionth_wide():
    events = [
        e for e in swept(lc.CoupledSatellite(), "kappa2").bifurcations if 4.79 < e.value < 4.8
    ]
    assert [event.labels for event in events] == [("G2",), ("S32", "G2"), ("S32",)]
    for event in events[::2]:
        below, above = (
            lc.CoupledSatellite(event.value * k).equilibria()[event.labels[0]]
            for k in (1 - 1e-9, 1 + 1e-9)
        )
        assert above.stable - below.stable == event.side


def test_a_central_point_that_comes_and_goes_between_two_solves():
    model = lc.Precessing(0.00675705, 1.397569)
    enters, leaves = (e.value for e in lc.diagram(model, "nu").bifurcations if e.kind == "singular")
    for nu in (enters, leaves):  # equation (8.1) of Rodnikov 2013, as corrected
        limit = np.cos(model.theta) ** 2 * (1 - (nu * np.tan(model.theta)) ** -2) ** 1.5 / (8 * nu)
        assert limit == pytest.approx(model.alpha, rel=1e-8)


def test_a_general_motion_that_dips_in_through_the_body_for_a_moment():
    model = lc.CoupledSatellite(1.15, m3=0.299329)
    events = lc.diagram(model, "m2").bifurcations
    enters, leaves = (e.value for e in events if 1.09 < e.value < 1.14 and e.labels[0][0] == "G")
    masses = (enters - 1e-6, (enters + leaves) / 2, leaves + 1e-6)
    before, between, after = (len(model.replace(m2=m2).equilibria()) for m2 in masses)
    assert before == after != between


def test_a_pitchfork_at_a_tiny_angle_keeps_its_digits():
    model = lc.Precessing(0.596, nu=6.5e-4)
    square = complex(model.alpha, model.alpha * model.nu) ** (2 / 3)
    (event,) = (e for e in lc.diagram(model, "theta").bifurcations if e.kind == "pitchfork")
    assert np.sin(event.value) == pytest.approx(square.imag / (0.25 + square.real) ** 0.5, rel=1e-8)


@pytest.mark.parametrize("cls", lc.MODELS.values())
def test_events_name_their_equilibria_and_branches_their_labels(cls):
    model, name = cls(), next(iter(cls.parameters()))
    result = swept(model, name)
    for event in result.bifurcations:
        assert tuple(item.label for item in event.equilibria) == event.labels
    for branch in result.branches:
        row = len(branch.values) // 2
        item = model.replace(**{name: branch.values[row]}).equilibria()[branch.labels[row]]
        assert (item.index, item.stable) == (branch.index[row], branch.stable[row])
        along = {key: column[row] for key, column in branch.quantities.items()}
        assert along == pytest.approx(item.quantities, rel=1e-5, abs=1e-5)


def test_a_sweep_from_one_bifurcation_to_the_next_is_complete():
    model = lc.Deltoid(mu2=0.1)
    ends = [event.value for event in swept(model, "mu1").bifurcations[-3:-1]]
    assert lc.diagram(model, "mu1", *ends).complete


@dataclass(frozen=True)
class Toy(lc.Model):
    """A fold at p = −0.7. At p = 0.3 a lone point changes its index, which nothing can explain."""

    p: float = Parameter("p", "Parameter", 0, -2, 2).field()
    families, coordinates = ("rest",), ("x",)

    def equilibria(self):
        def point(label, x, slope):
            rates = np.sqrt([complex(slope), -1]).repeat(2) * [1, -1, 1, -1]
            names = {"label": label, "track": "any", "family": "rest", "index": int(slope > 0)}
            return lc.Point(
                **names, eigenvalues=rates, position=np.array([x, 0, 0]), jacobi=0, hessian=None
            )

        x = max(self.p + 0.7, 0) ** 0.5
        pair = [point("A", -x, 2 * x), point("B", x, -2 * x)] if x else []
        return lc.Equilibria([*pair, point("C", 9, self.p - 0.3)], complete=self.p < 1.5)


def test_an_event_at_a_negative_value_is_located():
    result = lc.diagram(Toy(), "p", -2, 0)
    assert [(e.kind, e.value) for e in result.bifurcations] == [("fold", pytest.approx(-0.7, 1e-8))]
    assert result.complete


def test_each_failure_goes_by_its_own_name(monkeypatch):
    result = lc.diagram(Toy(), "p", 0, 1)
    assert [event.kind for event in result.bifurcations] == ["unclassified"]
    assert result.problems == ("What happens at p = 0.3 could not be classified.",)
    (problem,) = lc.diagram(Toy(), "p", 1, 2).problems
    assert problem.startswith("The solver's self-check failed at p = 1.5")
    for module in (builder, diagram):
        monkeypatch.setattr(module, "MAX_SOLVES", 20)
    exhausted = lc.diagram(Toy(), "p", -2, 0)
    assert [problem[:45] for problem in exhausted.problems] == [
        "The search stopped at its limit of 20 solves,"
    ]
    assert not exhausted.complete


@pytest.mark.parametrize(
    "model", [lc.Photogravitational(), lc.Precessing(), lc.Dumbbell(), lc.Satellite()], ids=str
)
def test_a_root_that_does_not_converge_fails_the_self_check(model, monkeypatch):
    monkeypatch.setattr(roots, "_MAX_ITERATIONS", 2)
    assert not model.equilibria().complete


def test_the_kites_measure_both_passes_on_a_failed_check(monkeypatch):
    monkeypatch.setattr(lc.Deltoid, "_is_complete", lambda *_: False)
    window = (1e-4, 1e-3)
    assert not lc.regimes(
        lc.Deltoid(), "mu1", "mu2", window, window, resolution=2, measures=["both"]
    ).complete


@pytest.mark.parametrize("nu", [2.7323353, *np.random.default_rng(0).uniform(2.7, 3.1, 3)])
@pytest.mark.slow
def test_a_narrow_stable_window_beside_a_triple_frequency(nu):
    """The solver finds it on a fine grid."""
    model, alphas = lc.Precessing(theta=0.9067315, nu=nu), np.geomspace(0.006, 0.013, 400)
    verdicts = [model.replace(alpha=alpha).equilibria()["I1"].stable for alpha in alphas]
    events = lc.diagram(model, "alpha").bifurcations
    found = [e.value for e in events if e.labels == ("I1",) and alphas[0] < e.value < alphas[-1]]
    assert found == pytest.approx(alphas[np.flatnonzero(np.diff(verdicts))], rel=2e-3)
    assert len(found) == 2
