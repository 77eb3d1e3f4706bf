from itertools import product

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import linear_sum_assignment

import libration_core as lc
from tests.support import growth_matches, random_models, reference_cases

BOTH = [lc.Satellite, lc.CoupledSatellite]
AXES = np.vstack([np.eye(3), -np.eye(3)])


def weights(model):
    return np.array([1, model.m2, model.m3]) / (1 + model.m2 + model.m3)


def gravity(model, place, size):
    """∇V, summed plainly over the six masses."""
    offsets = place + size * AXES
    return (np.tile(weights(model), 2) / 2 / np.linalg.norm(offsets, axis=1) ** 3) @ offsets


def full_motion(model, item):
    """The unreduced equations in body axes, with time in orbital radians, and the steady state."""
    inertia = 1 - weights(model)
    if isinstance(model, lc.Satellite):

        def rates(_, state):
            gamma, beta, spin = np.split(state, 3)
            torque = np.cross(gamma, gravity(model, gamma, model.size)) / model.size**2
            turning = (np.cross(inertia * spin, spin) + torque) / inertia
            return np.concatenate([np.cross(gamma, spin - beta), np.cross(beta, spin), turning])

        return rates, np.concatenate([item.gamma, item.beta, item.beta])

    def rates(_, state):
        place, velocity, spin = np.split(state, 3)
        force = gravity(model, place, 1)
        turning = (np.cross(inertia * spin, spin) + np.cross(place, force)) / inertia
        change = [np.cross(place, spin) + velocity, np.cross(velocity, spin) - force, turning]
        return np.concatenate(change) / item.rate

    place, spin = item.radius * item.gamma, item.rate * item.beta
    return rates, np.concatenate([place, np.cross(spin, place), spin])


def class_distance(item, other):
    return min(
        max(
            abs(item.gamma * signs - other["gamma"]).max(),
            abs(flip * item.beta * signs - other["beta"]).max(),
            abs(item.radius - other.get("radius", 1)),
        )
        for *signs, flip in product((1, -1), repeat=4)
    )


@pytest.mark.parametrize(("model", "case"), reference_cases(["satellite", "satellite-coupled"]))
@pytest.mark.reference
def test_reference_case(model, case):
    found = model.equilibria()
    assert (found.complete, found.degenerate) == (True, False)
    assert (found.total, len(found)) == (case["total"], len(case["equilibria"]))
    for expected in case["equilibria"]:
        kin = [item for item in found if item.family == expected["family"]]
        item = min(kin, key=lambda item: class_distance(item, expected))
        assert class_distance(item, expected) < 1e-9
        for name in ("multiplicity", "index", "stable"):
            assert getattr(item, name) == expected[name]
        assert growth_matches(item, expected)


@pytest.mark.parametrize("cls", BOTH)
def test_whole_range_is_complete_and_steady(cls):
    for model in random_models(cls, 120, edges=0.1):
        found = model.equilibria()
        assert found.complete, model
        assert len({item.label for item in found}) == len(found)
        for item in found:
            if item.family != "principal" or item.label.endswith("i"):
                rates, state = full_motion(model, item)
                assert abs(rates(0, state)).max() < 1e-9, (model, item)
            assert item.stable == (item.index == 0) or item.index % 2 == 0


@pytest.mark.parametrize("cls", BOTH)
def test_self_check_notices_a_lost_class(cls, monkeypatch):
    solutions = cls._solutions
    monkeypatch.setattr(cls, "_solutions", lambda self, density: solutions(self, density)[:-1])
    assert not cls().equilibria().complete


@pytest.mark.parametrize("cls", BOTH)
@pytest.mark.parametrize("label", ["3/1", "P32", "S31", "G2"])
def test_eigenvalues_against_direct_integration(cls, label):
    model, time, nudge = cls(), 0.7, 1e-5
    item = model.equilibria()[label]
    rates, state = full_motion(model, item)

    def flow(start):
        return solve_ivp(rates, (0, time), start, "DOP853", rtol=1e-12, atol=1e-13).y[:, -1]

    columns = [(flow(state + d) - flow(state - d)) / (2 * nudge) for d in nudge * np.eye(9)]
    measured = np.log(np.linalg.eigvals(np.array(columns)).astype(complex)) / time
    ours = item.eigenvalues[:8]  # a tilt of the whole free orbit does not show in body axes
    misses = abs(ours[:, None] - measured)
    assert misses[linear_sum_assignment(misses)].max() < 1e-5


def test_a_small_body_has_the_lagrange_and_debra_delp_regions():
    verdicts = set()
    for model in random_models(lc.Satellite, 150, seed=5):
        inertia = 1 - weights(model)
        for item in model.replace(size=0.01).equilibria()[:6]:
            yaw, pitch = inertia @ item.gamma, inertia @ abs(item.beta)
            roll = 2 - yaw - pitch
            k1, k3 = (pitch - yaw) / roll, (pitch - roll) / yaw
            b = 1 + 3 * k1 + k1 * k3
            margins = np.array([k1 - k3, k1 * k3, b, b * b - 16 * k1 * k3])
            if abs(margins).min() > 5e-3:
                classical = "minimum" if k3 > 0 else "gyroscopic"
                assert item.verdict == (classical if (margins > 0).all() else "unstable")
                verdicts.add(item.verdict)
    assert verdicts == {"minimum", "gyroscopic", "unstable"}


def test_gravity_across_the_orbit_is_the_constraint_force_or_moves_the_plane():
    given = lc.Satellite()
    for item in given.equilibria():
        across = gravity(given, item.gamma, given.size) @ item.beta
        assert abs(across) == pytest.approx(item.constraint, abs=1e-13)
        assert (item.constraint > 1e-6) == (item.family in ("spatial", "general"))
    for item in lc.CoupledSatellite().equilibria():
        assert item.offset == pytest.approx(item.radius * item.gamma @ item.beta, abs=1e-14)
        assert (item.offset > 1e-6) == (item.family in ("spatial", "general"))


@pytest.mark.parametrize("cls", BOTH)
def test_solutions_are_critical_points_of_their_energy_sheet(cls):
    model = cls()
    for item in model.equilibria():
        for turn in 1e-5 * np.cross(np.eye(3), item.gamma):
            ahead, behind = (
                model._reduced_energy(g / np.linalg.norm(g), item.sheet, item.radius)
                for g in (item.gamma + turn, item.gamma - turn)
            )
            assert abs(ahead - behind) / 2e-5 < 1e-7


@pytest.mark.parametrize("cls", BOTH)
@pytest.mark.parametrize("masses", [(1, 0.8), (0.8, 0.8), (1.2, 1), (1.1, 1.1)])
def test_two_equal_masses_give_circles_and_keep_the_isolated_solutions(cls, masses):
    model = cls(m2=masses[0], m3=masses[1])
    found, nearby = model.equilibria(), cls(m2=model.m2 + 1e-9, m3=model.m3 - 1e-9).equilibria()
    assert (found.complete, found.degenerate, found.total) == (True, True, None)
    assert len(found) == len(nearby) - 2 * len(model.circles())
    for item in found:
        assert min(class_distance(item, vars(other)) for other in nearby) < 1e-6


def test_three_equal_masses_give_only_circles():
    model = lc.Satellite(m2=1, m3=1)
    assert (len(model.equilibria()), model.equilibria().degenerate) == (0, True)
    assert sum(circle.multiplicity for circle in model.circles()) == 26
    counts = [
        sum(c.multiplicity for c in lc.CoupledSatellite(k, 1, 1).circles())
        for k in (0.6, 3.25, 3.26)
    ]
    assert counts == [0, 20, 32]  # the principal fold is at 3.251492


def test_totals_at_the_default_masses():
    sizes = [0.11, 0.12, 0.15, 0.17, 0.19, 0.2, 0.223, 0.25, 0.27, 0.3, 0.6]
    totals = [lc.Satellite(size).equilibria().total for size in sizes]
    assert totals == [24, 32, 40, 48, 56, 64, 80, 88, 104, 120, 104]
    totals = [lc.CoupledSatellite(k).equilibria().total for k in (1, 2, 3, 3.6, 4.5, 5, 7, 8.5, 10)]
    assert totals == [0, 80, 96, 144, 112, 88, 64, 56, 48]


@pytest.mark.parametrize("beyond", [1e-7, 1e-6, 1e-5, 1e-4, 1e-3])
def test_a_general_solution_is_found_as_soon_as_it_leaves_a_circle(beyond):
    """With m₁ = m₂, G3 is born together with the planar solutions, at size 0.19541467."""
    size = 0.19541467 * (1 + beyond)
    found = lc.Satellite(size, 1, 0.8).equilibria()
    assert [item.label for item in found if item.family == "general"] == ["G3"]
    for m2 in (1, 1 - 1e-9, 1 - 1e-6):
        found = lc.Satellite(size, m2, 0.8).equilibria()
        assert sum(item.multiplicity * (-1) ** item.index for item in found) == 0
