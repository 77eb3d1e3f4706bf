"""Periodic orbits against the reference, the linear theory and SciPy's integrator."""

from functools import cache

import numpy as np
import pytest

import libration_core as lc
from libration_core.motion.bundles import BundleBuilder
from libration_core.motion.periodic.guesses import carried, corrected
from tests.support import PERIODIC, integrated

EARTH_MOON = lc.Photogravitational()
family_of = cache(lc.orbit_family)


def named(case):
    return f"{case['model']}-{case['point']}-{case['mode']}"


def model_and_family(case):
    model = lc.MODELS[case["model"]](**case["params"])
    return model, family_of(model, case["point"], case["mode"])


def assert_matches(model, orbit, expected):
    assert orbit.jacobi == pytest.approx(expected["jacobi"], abs=1e-10)
    assert orbit.period == pytest.approx(expected["period"], rel=1e-7)
    assert orbit.indices == pytest.approx(
        [complex(*pair) for pair in expected["indices"]], abs=1e-4
    )
    assert orbit.stable == all(abs(real) <= 1 and not imag for real, imag in expected["indices"])
    assert integrated(model, orbit.state, orbit.period)(orbit.period) == pytest.approx(
        orbit.state, abs=1e-9
    )


@pytest.mark.slow
@pytest.mark.parametrize("case", PERIODIC["cases"], ids=named)
@pytest.mark.reference
def test_reference_orbits_are_found_on_their_family_and_from_a_rough_guess(case):
    model, family = model_and_family(case)
    orbit = family.at(case["jacobi"])[0]
    assert_matches(model, orbit, case)
    assert (orbit.t[0], orbit.t[-1], (np.diff(orbit.t) > 0).all()) == (0, orbit.period, True)
    assert orbit.states == pytest.approx(
        integrated(model, orbit.state, orbit.period)(orbit.t).T, abs=1e-6
    )
    assert_matches(
        model, guessed := lc.periodic_orbit(model, case["state"], 1.01 * case["period"]), case
    )
    assert guessed.state == pytest.approx(case["state"], abs=5e-3)
    rough = lc.periodic_orbit(model, np.round(case["state"], 4), case["period"])
    assert rough.period == pytest.approx(case["period"], rel=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize("case", PERIODIC["landmarks"], ids=named)
@pytest.mark.reference
def test_landmarks_and_the_families_that_leave_them(case):
    model, family = model_and_family(case)
    event = min(family.bifurcations, key=lambda event: abs(event.orbit.jacobi - case["jacobi"]))
    found = event.kind, event.orbit.jacobi, event.orbit.period
    assert found == pytest.approx((case["kind"], case["jacobi"], case["period"]), abs=1e-6)
    if "branch" in case:
        assert_matches(model, family.branch(event).at(case["branch"]["jacobi"])[0], case["branch"])
    elif case["kind"] in ("fold", "hopf"):
        with pytest.raises(lc.ParameterError, match=f"leaves at a {case['kind']}"):
            family.branch(event)


@pytest.mark.parametrize("row", PERIODIC["published"], ids=lambda row: str(row["mu"]))
@pytest.mark.reference
def test_published_rows(row):
    model = lc.Photogravitational(row["mu"])
    orbit = lc.periodic_orbit(model, row["state"], row["period"])
    assert orbit.period == pytest.approx(row["period"], rel=row["tolerance"])
    assert orbit.indices == pytest.approx(
        [complex(*i) for i in row["corrected"]["indices"]], abs=1e-4
    )


@pytest.mark.slow
def test_the_halos_of_l1():
    planar = family_of(EARTH_MOON, "L1", 0)
    north, south = (planar.branch(planar.bifurcations[0], side) for side in (1, -1))
    kinds = ["period-doubling", "period-doubling", "fold", "period-doubling", "fold"]
    assert [event.kind for event in north.bifurcations[:5]] == kinds
    levels = [event.orbit.jacobi for event in north.bifurcations[:5]]
    assert levels == pytest.approx([3.021619, 3.020665, 2.997843, 2.998630, 3.004015], abs=1e-6)
    assert (planar.ended, north.ended, len(north.at(3))) == ("collision", "collision", 3)
    assert not any(orbit.states[:, 2].any() for orbit in planar.orbits)
    row = PERIODIC["published"][0]
    for family, sign in ((north, 1), (south, -1)):
        orbit = family.at(row["jacobi"])[2]
        assert orbit.period == pytest.approx(row["period"], rel=1e-9)
        assert (sign * orbit.states[:, 2]).max() == pytest.approx(row["state"][2], abs=1e-3)


def test_the_axial_family_ends_on_the_vertical_one():
    planar, vertical = (family_of(EARTH_MOON, "L1", mode) for mode in (0, 1))
    axial = planar.branch(planar.bifurcations[1])
    assert (axial.ended, axial.bifurcations) == ("joined", ())
    assert axial.orbits[-1].jacobi == pytest.approx(vertical.bifurcations[0].orbit.jacobi, abs=1e-6)


def test_a_family_ends_on_a_real_surface():
    moon = 1737.4 / 384400
    family = lc.orbit_family(EARTH_MOON, "L1", radii=[0, moon])
    gaps = np.linalg.norm(family.orbits[-1].states[:, :3] - (1 - EARTH_MOON.mu, 0, 0), axis=1)
    assert (family.ended, moon < gaps.min() < 1.02 * moon) == ("collision", True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("model", "label"),
    [
        (
            lc.Precessing(alpha=32.50079627927657, theta=0.6352518847673045, nu=3.74787240405246),
            "E1",
        ),
        (lc.Precessing(alpha=1, theta=1, nu=0.3), "E1"),
    ],
)
def test_a_family_stops_short_of_the_disc(model, label):
    family = lc.orbit_family(model, label)
    last = family.orbits[-1]
    assert (family.ended, lc.orbit(model, last.state, last.period).ended) == ("collision", "time")


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_any_family_begins_with_its_linear_period_and_closes(seed):
    rng = np.random.default_rng(seed)
    cls = [lc.Precessing, lc.Dumbbell, lc.Photogravitational, lc.Deltoid][seed % 4]
    model = cls(
        **{n: p.scale.between(*p.usual, rng.uniform(0.3, 0.8)) for n, p in cls.parameters().items()}
    )
    swinging = [point for point in model.equilibria() if (point.eigenvalues.real == 0).any()]
    point = swinging[rng.integers(len(swinging))]
    frequency = point.eigenvalues[point.eigenvalues.real == 0].imag.max()
    family = lc.orbit_family(model, point.label)
    assert family.ended != "stalled"
    (small,) = family.at(0.9 * point.jacobi + 0.1 * family.orbits[0].jacobi)[:1]
    assert small.period == pytest.approx(2 * np.pi / frequency, rel=1e-5)
    for orbit in [orbit for orbit in family.orbits if abs(orbit.indices[0]) < 1e3][::25]:
        assert integrated(model, orbit.state, orbit.period)(orbit.period) == pytest.approx(
            orbit.state, abs=1e-9
        )
    for event in family.bifurcations:
        first, second = event.orbit.indices
        target = {"period-doubling": -1, "hopf": first + second - event.orbit.indices}.get(
            event.kind, 1
        )
        assert abs(event.orbit.indices - target).min() < 1e-3


def test_beside_a_tiny_mass_the_halos_leave_as_in_hills_problem():
    """Hénon (1974) has them leave at Γ = 4.00531, where C = 3 + μ^(2/3)·Γ."""
    event = lc.orbit_family(lc.Photogravitational(1e-15), "L1").bifurcations[0]
    assert (event.kind, (event.orbit.jacobi - 3) * 1e10) == (
        "branch",
        pytest.approx(4.0053, abs=1e-3),
    )


@pytest.mark.parametrize(
    ("state", "period", "cause"),
    [
        ([*EARTH_MOON.equilibria()["L4"].position, 0, 0, 0], 6.3, "equilibrium"),
        ([*EARTH_MOON.equilibria()["L1"].position, 0, 0, 0], 2.7, "equilibrium"),
        ([0.5, 0.86, 0, 0], 0.3, "No periodic orbit"),
        ([2, 0, 0, 9], 20, "escape"),
        ([1 - EARTH_MOON.mu, 0, 0, 0], 1, "collision"),
        ([0.82, 0, 0, 0.15], 0, "period = 0"),
    ],
)
def test_a_bad_guess_is_refused(state, period, cause):
    with pytest.raises(lc.ParameterError, match=cause):
        lc.periodic_orbit(EARTH_MOON, state, period)


@pytest.mark.slow
def test_a_random_guess_gives_a_true_orbit_or_a_refusal():
    rng, outcomes = np.random.default_rng(1), set()
    for _ in range(16):
        state = rng.uniform(-1, 1, 6) * [1.2, 1.2, 0.2, 0.5, 0.5, 0.1]
        try:
            orbit = lc.periodic_orbit(EARTH_MOON, state, rng.uniform(2, 7))
        except lc.ParameterError:
            outcomes.add("refused")
            continue
        outcomes.add("closed")
        assert np.ptp(orbit.states, axis=0).max() > 1e-3
        end = integrated(EARTH_MOON, orbit.state, orbit.period)(orbit.period)
        assert end == pytest.approx(orbit.state, abs=1e-9)
    assert outcomes == {"closed", "refused"}


@pytest.mark.slow
def test_an_orbit_is_carried_to_another_mass_ratio():
    case, other = PERIODIC["cases"][0], lc.Photogravitational(0.1)
    moved = carried(corrected(EARTH_MOON, case["state"], case["period"]), EARTH_MOON, other)
    assert moved.period == pytest.approx(lc.orbit_family(other, "L1").at(moved.jacobi)[0].period)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((EARTH_MOON, "L9"), "use one of L1, L2"),
        ((EARTH_MOON, "L1", 2), "mode = 2 is not valid: give 0 to 1"),
        ((EARTH_MOON, "L1", -1), "mode = -1"),
        ((lc.Photogravitational(1e-10), "L4", 2), "too slow to follow"),
        ((lc.Satellite(), "S31"), "no particle"),
    ],
)
def test_a_family_that_is_not_there_is_refused(arguments, cause):
    with pytest.raises(lc.ParameterError, match=cause):
        lc.orbit_family(*arguments)


@pytest.mark.slow
def test_an_orbit_with_small_indices_but_a_huge_shear_starts_where_it_closes():
    model = lc.Deltoid(0.2869131951564138, 0.00024573605434814364)
    family = lc.orbit_family(model, "N11", 1)
    last = [event.orbit for event in family.bifurcations if event.kind == "fold"][-1]
    assert abs(last.indices[0]) < 2
    # By Taylor series, since the error of a Runge–Kutta step would be magnified too.
    (flown,) = BundleBuilder(model, last.state[None], last.period, [0] * 4).run()
    assert flown.states[-1] == pytest.approx(last.state, abs=1e-9)
