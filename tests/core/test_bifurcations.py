"""Landmark values, each found from the parameter's whole range."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pytest

import libration_core as lc
from libration_core.parameters import Parameter
from tests.support import swept

HOPF, RIGHT = "hamiltonian-hopf", math.pi / 2
ROUTH = (1 - math.sqrt(23 / 27)) / 2


def values(model, name, kind):
    return [event.value for event in swept(model, name).bifurcations if event.kind == kind]


@pytest.mark.parametrize(
    ("model", "name", "kind", "printed"),
    [
        (lc.Precessing(theta=1.56, nu=0), "alpha", "fold", ["1.579339", "1.630717"]),
        (lc.Precessing(theta=RIGHT, nu=0), "alpha", "fold", ["1.581431"]),
        (lc.Precessing(theta=RIGHT, nu=0), "alpha", HOPF, ["1.659113", "19.28416"]),
        (lc.Precessing(theta=math.pi / 4, nu=0), "alpha", HOPF, ["9.84603"]),
        (lc.Precessing(theta=1.17, nu=2), "alpha", "fold", ["0.00416962", "0.00465486"]),
        (lc.Precessing(theta=1.17, nu=2), "alpha", "singular", ["0.00888033"]),
        (lc.Dumbbell(theta=0.3, mu=0.2), "alpha", "fold", ["0.00626292", "0.266864", "0.389455"]),
        (lc.Photogravitational(mu=0.8), "beta", "fold", ["5.625032"]),
        (lc.Photogravitational(mu=0.8), "beta", HOPF, ["5.490838"]),
        (lc.Photogravitational(mu=0.6), "beta", HOPF, ["2.353683"]),
        (lc.Photogravitational(mu=0.5), "beta", HOPF, ["1.768124"]),
        (lc.Photogravitational(mu=0.45), "beta", HOPF, ["1.563358", "1.694153"]),
        (lc.Photogravitational(mu=0.4), "beta", HOPF, ["1.395296", "1.409407"]),
        (lc.Photogravitational(beta=0.5), "mu", HOPF, ["0.0341355", "0.9658645"]),
        (lc.Deltoid(mu2=1), "mu1", "pitchfork", ["0.187", "0.674", "1.484", "5.355"]),
        (lc.Deltoid(), "mu1", HOPF, ["0.000026", "0.016058"]),
    ],
    ids=str,
)
def test_printed_landmarks(model, name, kind, printed):
    found = values(model, name, kind)
    assert [
        f"{value:.{len(text.split('.')[1])}f}" for value, text in zip(found, printed, strict=True)
    ] == printed


@pytest.mark.parametrize(
    ("model", "name", "kind", "exact"),
    [
        (lc.Photogravitational(), "mu", HOPF, [ROUTH, 1 - ROUTH]),
        # The origin, then the triangular points where W² = 9(W − 1/4); the last is 25.85020.
        (
            lc.Dumbbell(theta=RIGHT, mu=0.5),
            "alpha",
            HOPF,
            [1 / 9, (4.5 - 18**0.5) ** 1.5, (4.5 + 18**0.5) ** 1.5],
        ),
        (lc.Precessing(theta=RIGHT, nu=0), "alpha", "pitchfork", [math.sqrt(3)]),
        (
            lc.Dumbbell(theta=0.7, mu=0.5),
            "alpha",
            "pitchfork",
            [(3 * math.cos(0.7) ** 2 - 1) / 16, 1 / 8],
        ),
    ],
    ids=str,
)
def test_closed_forms(model, name, kind, exact):
    assert values(model, name, kind) == pytest.approx(exact, rel=1e-8, abs=0)


@pytest.mark.parametrize("mu", [3.0035e-6, 1e-10])
def test_the_out_of_plane_window_however_narrow(mu):
    opens, closes = swept(lc.Photogravitational(mu=mu), "beta").bifurcations
    assert (opens.kind, opens.value, closes.kind) == ("singular", 1, "singular")
    assert closes.value - 1 == pytest.approx(mu, rel=1e-5)
    assert [point.label for point in closes.equilibria] == ["L6", "L7"]


def test_the_kites_changes_of_count():
    events = [e.value for e in swept(lc.Deltoid(mu2=0.1), "mu1").bifurcations if e.kind != HOPF]
    assert events == pytest.approx([0.193, 0.232, 0.847, 1.393, 3.885], abs=5e-4)


def test_the_satellites_branch_points():
    found = {
        e.labels[-1]: e.value
        for e in swept(lc.Satellite(), "size").bifurcations[::-1]
        if e.kind == "pitchfork"
    }
    expected = {
        "P21": 0.111512,
        "P32": 0.160577,
        "P31": 0.195415,
        "S21": 0.128638,
        "S32": 0.185032,
        "S31": 0.224926,
    }
    assert {label: found[label] for label in expected} == pytest.approx(expected, abs=5e-7)


def test_the_free_satellites_exits_folds_and_branch_points():
    model = lc.CoupledSatellite()
    exits = [1.126347, 1.165928, 1.168849, 1.182927, 1.194877, 1.253247]
    ends = [e for e in swept(model, "kappa2").bifurcations if e.kind == "singular"]
    assert [e.value for e in ends if e.labels[0][0] != "G"] == pytest.approx(exits, abs=5e-7)
    assert values(model, "kappa2", "fold")[::5] == pytest.approx([3.078414, 3.402122], abs=5e-7)
    forks = [
        2.620734,
        4.014433,
        4.048689,
        4.725497,
        4.793711,
        5.363107,
        5.635596,
        6.414658,
        7.946707,
        9.133913,
    ]
    assert values(model, "kappa2", "pitchfork") == pytest.approx(forks, abs=5e-7)


def test_degenerate_values_are_singular():
    assert values(lc.Precessing(), "theta", "singular") == [0]
    assert values(lc.Satellite(size=0.05), "m2", "singular") == [0.8, 1]


@pytest.mark.parametrize(
    "model", [lc.Dumbbell(theta=0.3, mu=0.2), lc.Precessing(theta=1.17, nu=2)], ids=str
)
def test_each_change_is_within_its_tolerance_and_none_lies_between(model):
    def state(alpha):
        found = model.replace(alpha=alpha).equilibria()
        return len(found), sum(point.stable for point in found)

    ends = [1e-4, *(event.value for event in swept(model, "alpha").bifurcations), 1e4]
    stretches = [np.geomspace(a * (1 + 1e-8), b * (1 - 1e-8), 12) for a, b in pairwise(ends)]
    states = [{state(alpha) for alpha in stretch} for stretch in stretches]
    assert all(len(seen) == 1 for seen in states)
    assert all(a != b for a, b in pairwise(states))


@dataclass(frozen=True)
class Crossing(lc.Model):
    """x″ = px − x², the textbook transcritical bifurcation, with an oscillator beside it."""

    p: float = Parameter("p", "Parameter", 1.0, 0.1, 2).field()
    families = ("rest",)
    coordinates = ("x",)

    def equilibria(self):
        def point(label, x):
            slope = self.p - 0.7 - 2 * x
            rates = np.sqrt([complex(slope), -1]).repeat(2) * [1, -1, 1, -1]
            shared = {"family": "rest", "index": int(slope > 0), "eigenvalues": rates}
            return lc.Point(
                label=label,
                track=label,
                position=np.array([x, 0, 0]),
                jacobi=0,
                hessian=None,
                **shared,
            )

        return lc.Equilibria([point("A", 0), point("B", self.p - 0.7)], complete=True)


def test_a_crossing_is_transcritical():
    (event,) = lc.diagram(Crossing(), "p").bifurcations
    assert (event.kind, event.labels) == ("transcritical", ("A", "B"))
    assert event.value == pytest.approx(0.7, rel=1e-8)


@pytest.mark.parametrize(
    ("model", "name"),
    [
        (lc.Precessing(theta=RIGHT, nu=0), "alpha"),
        (lc.Precessing(theta=1.17, nu=2), "alpha"),
        (lc.Dumbbell(theta=0.7, mu=0.5), "alpha"),
        (lc.Dumbbell(theta=0.3, mu=0.2), "alpha"),
        (lc.Photogravitational(mu=0.8), "beta"),
        (lc.Deltoid(mu2=1), "mu1"),
        (lc.Deltoid(mu2=0.1), "mu1"),
        (lc.Satellite(), "size"),
        (lc.CoupledSatellite(), "kappa2"),
    ],
    ids=str,
)
@pytest.mark.slow
def test_exactly_at_a_bifurcation_nothing_is_invented_and_no_bystander_is_lost(model, name):
    for event in swept(model, name).bifurcations:
        below, at, above = (
            model.replace(**{name: event.value * k}).equilibria() for k in (1 - 1e-7, 1, 1 + 1e-7)
        )
        most = max(len(below), len(above))
        assert at.complete, event
        assert most - len(event.labels) <= len(at) <= most, event
        assert all(np.isfinite(item.eigenvalues).all() for item in at)


SWEEPS = [(cls(), name) for cls in lc.MODELS.values() for name in list(cls.parameters())[:1]] + [
    (lc.Precessing(), "theta"),
    (lc.Precessing(), "nu"),
    (lc.Dumbbell(), "mu"),
    (lc.Photogravitational(), "beta"),
    (lc.Satellite(size=0.05), "m2"),
    (lc.Dumbbell(theta=0.3, mu=0.2), "alpha"),
    (lc.Precessing(theta=1.17, nu=2), "alpha"),
]


@pytest.mark.parametrize(("model", "name"), SWEEPS, ids=str)
@pytest.mark.slow
def test_the_branches_that_cross_a_value_are_the_equilibria_there(model, name):
    result, parameter = swept(model, name), model.parameter(name)
    assert result.complete
    assert all((np.diff(branch.values) > 0).all() for branch in result.branches)
    fractions = np.random.default_rng(0).random(25)
    for value in parameter.scale.between(result.low, result.high, fractions):
        crossing = [b for b in result.branches if b.values[0] <= value <= b.values[-1]]
        found = model.replace(**{name: value}).equilibria()
        assert sorted(
            (b.track, b.stable[b.values.searchsorted(value)]) for b in crossing
        ) == sorted((item.track, item.stable) for item in found)
        for item in found:
            misses = [
                max(
                    abs(np.interp(value, b.values, b.quantities[key]) - item.quantities[key])
                    / max(1, abs(item.quantities[key]))
                    for key in model.coordinates
                )
                for b in crossing
            ]
            assert min(misses) < 0.01
