"""Periodic orbits from a state alone, at singular places, and a catalogue row's mass ratio."""

import math
import pickle

import numpy as np
import pytest

import libration_core as lc
from libration_core.motion.periodic.catalogue import Row, known_mass_ratio, solved_mass_ratio
from libration_core.motion.periodic.guesses import corrected
from libration_core.motion.periodic.search import OrbitSearch, turns_of
from tests.support import PERIODIC, integrated

EARTH_MOON = lc.Photogravitational()
# These are from JPL's Three-Body Periodic Orbits, for the Earth and the Moon.
RESONANT = (1.0607491686060466, 0, 0, 0, -2.1019026022666347, -0.065223225068077387)
PROGRADE = (1.0386146958557259, 0, 0, 0, 0.49496015730117304, 0)
LONG = (0.9738345246321654, 0, 0, 0, 1.3108027755158422, 0)
ECCENTRIC = (0.14979357878668198, 0, 0, 0, 3.244620365332391, 0)
PERIODS = {
    RESONANT: 6.2975441112274577,
    PROGRADE: 1.1961909417829288,
    LONG: 22.604337772984923,
    ECCENTRIC: 12.554119014140461,
}


def searched(model, state):
    """The search is stored between its steps, as a page stores it."""
    search = OrbitSearch(model, state)
    while not search.finished:
        search.step()
        search = pickle.loads(pickle.dumps(search))
    return search


def assert_closes(model, orbit):
    end = integrated(model, orbit.state, orbit.period)(orbit.period)
    assert end == pytest.approx(orbit.state, abs=1e-9)


@pytest.mark.parametrize(("state", "period"), PERIODS.items())
def test_an_exact_state_gives_its_own_period(state, period):
    search = searched(EARTH_MOON, state)
    assert (search.found.period, search.is_doubtful) == (pytest.approx(period, rel=1e-9), False)
    assert search.found.loop[:6] == pytest.approx(state, abs=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize("case", PERIODIC["cases"], ids=lambda case: case["model"])
def test_a_state_anywhere_on_a_reference_orbit_gives_its_period(case):
    model = lc.MODELS[case["model"]](**case["params"])
    state = integrated(model, case["state"], case["period"])(0.3 * case["period"])
    assert searched(model, state).found.period == pytest.approx(case["period"], rel=1e-7)


@pytest.mark.slow
@pytest.mark.parametrize("row", PERIODIC["published"], ids=lambda row: str(row["mu"]))
@pytest.mark.reference
def test_a_published_state_gives_its_period(row):
    found = searched(lc.Photogravitational(row["mu"]), row["state"]).found
    assert found.period == pytest.approx(row["period"], rel=row["tolerance"])


@pytest.mark.slow
@pytest.mark.parametrize("state", [PROGRADE, ECCENTRIC])
@pytest.mark.parametrize("decimals", [3, 4, 7])
def test_a_rounded_stable_state_gives_no_longer_orbit_that_winds_around_its_own(state, decimals):
    found = searched(EARTH_MOON, np.round(state, decimals)).found
    assert found.period == pytest.approx(PERIODS[state], rel=0.01)


def test_the_turns_of_a_multiple_cover_are_counted():
    covers = [corrected(EARTH_MOON, PROGRADE, k * PERIODS[PROGRADE]) for k in (1, 2, 5)]
    assert list(map(turns_of, covers)) == [1, 2, 5]


@pytest.mark.slow
def test_an_orbit_just_past_a_period_doubling_keeps_its_doubled_period():
    planar = lc.orbit_family(EARTH_MOON, "L1")
    halos = planar.branch(planar.bifurcations[0])
    orbit = halos.branch(halos.bifurcations[0]).orbits[1]
    assert searched(EARTH_MOON, orbit.state).found.period == pytest.approx(orbit.period, rel=1e-7)


@pytest.mark.parametrize(
    "state", [(2, 0, 0, 9), (1 - EARTH_MOON.mu, 0, 0, 0), (0.5 - EARTH_MOON.mu, 0.75**0.5, 0, 0)]
)
def test_a_state_with_no_orbit_beside_it_ends_with_a_reason(state):
    search = searched(EARTH_MOON, state)
    assert (search.found, search.problem.startswith("No periodic orbit was found")) == (None, True)


@pytest.mark.slow
def test_a_state_that_closes_with_an_index_of_one_is_left_where_it_is():
    model = lc.Photogravitational(3.003480593992993e-6)
    state = (1.0020115120795938, 0, 0.004859223593434758, 0, 0.005522064175444681, 0)
    orbit = lc.periodic_orbit(model, state, 5.1894855376632805)
    assert orbit.state == pytest.approx(state, abs=1e-10)
    assert orbit.period == pytest.approx(5.1894855376632805, rel=1e-9)
    assert_closes(model, orbit)


@pytest.mark.slow
@pytest.mark.parametrize("mu", [EARTH_MOON.mu, 3e-6])
def test_folds_and_branch_points_are_corrected_exact_or_rounded(mu):
    model = lc.Photogravitational(mu)
    planar = lc.orbit_family(model, "L2")
    branch = planar.bifurcations[0]
    fold = next(event for event in planar.branch(branch).bifurcations if event.kind == "fold")
    for known in (branch.orbit, fold.orbit):
        assert (
            math.dist(lc.periodic_orbit(model, known.state, known.period).state, known.state) < 1e-8
        )
        # On one side of a fold no orbit has the state's C.
        for faster in (1 - 1e-6, 1 + 1e-6):
            rough = known.state * np.repeat([1, faster], 3)
            orbit = lc.periodic_orbit(model, rough, known.period)
            assert orbit.period == pytest.approx(known.period, rel=0.01)
            assert_closes(model, orbit)


def as_row(published, period):
    jacobi = float(lc.Photogravitational(published["mu"]).field.jacobi(published["state"]))
    return Row(tuple(map(float, published["state"])), jacobi, period)


@pytest.mark.parametrize("published", PERIODIC["published"], ids=lambda row: str(row["mu"]))
def test_a_row_gives_its_mass_ratio(published):
    row = as_row(published, published["period"])
    assert solved_mass_ratio(row) == pytest.approx(published["mu"], rel=1e-8)
    assert known_mass_ratio(row) == (published["mu"] if "JPL" in published["source"] else None)


def test_numbers_that_do_not_close_give_no_mass_ratio():
    assert solved_mass_ratio(as_row(PERIODIC["published"][2], 1.7)) is None
