"""The family through any periodic orbit, families by name, and orbits by period or amplitude."""

from functools import cache

import numpy as np
import pytest

import libration_core as lc
from tests.support import integrated

EARTH_MOON = lc.Photogravitational()
DRO_STATE = (0.583856747, 0, 0, 0, 0.96455414, 0)
# From JPL's Three-Body Periodic Orbits: x, z, vy and the period of one orbit, and C and the period
# of another of its family.
CATALOGUE = {
    "retrograde": ((0.0987978787, 0.0, 3.9916641336, 6.294405), (2.71910237037544, 5.945595929)),
    "closed on itself": (
        (0.3947590300, 0.0, 1.4848314799, 12.570608),
        (2.9253117209227, 12.475405118),
    ),
    "past a faint fold": (
        (1.3700211173, 0.0, -0.9895702711, 18.738596),
        (2.34956432928665, 19.055246475),
    ),
    "out of the Moon": (
        (0.9917244734, 0.133568994, -0.0239054180, 0.930658),
        (3.01566686879364, 2.482908919),
    ),
}


@cache
def named(label, mode=0):
    return lc.orbit_family(EARTH_MOON, label, mode)


def periods(orbits):
    return [orbit.period for orbit in orbits]


def test_an_orbit_needs_no_period():
    assert lc.periodic_orbit(EARTH_MOON, DRO_STATE).period == pytest.approx(5.702457, abs=1e-6)
    with pytest.raises(lc.ParameterError, match="Give a better state"):
        lc.periodic_orbit(EARTH_MOON, [2, 0, 0, 9])


@pytest.mark.slow
@pytest.mark.parametrize("name", CATALOGUE)
def test_one_orbit_of_the_catalogue_leads_to_another(name):
    (x, z, vy, period), (level, wanted) = CATALOGUE[name]
    start = lc.periodic_orbit(EARTH_MOON, [x, 0, z, 0, vy, 0], period)
    family = lc.orbit_family(EARTH_MOON, start)
    assert pytest.approx(wanted, rel=1e-7) in periods(family.at(level))
    assert periods(family.at(start.jacobi)).count(pytest.approx(start.period, rel=1e-7)) >= 1
    assert (family.ended == "closed") == (name == "closed on itself")
    assert (np.diff(family.table()["along"]) > 0).all()


@pytest.mark.slow
@pytest.mark.parametrize("row", [3, 20, "branch point"])
def test_a_family_is_the_same_from_any_of_its_orbits(row):
    known = named("L1")
    start = known.orbits[row] if isinstance(row, int) else known.bifurcations[0].orbit
    family = lc.orbit_family(EARTH_MOON, label=start)
    assert (
        (family.began, family.ended) == (known.began, known.ended) == ("equilibrium", "collision")
    )
    assert [e.kind for e in family.bifurcations] == [e.kind for e in known.bifurcations]
    levels = [[event.orbit.jacobi for event in each.bifurcations] for each in (family, known)]
    assert levels[0] == pytest.approx(levels[1], abs=1e-6)
    assert len(family.at(start.jacobi)) == 1
    assert periods(family.branch(family.bifurcations[0]).at(3.162)) == pytest.approx([2.752615])


@pytest.mark.slow
def test_an_orbit_about_a_tilted_body_has_a_family_too():
    model = lc.Precessing()
    known = lc.orbit_family(model, "E1")
    family = lc.orbit_family(model, known.orbits[len(known.orbits) // 2])
    assert {family.began, family.ended} == {"equilibrium", known.ended}
    with pytest.raises(lc.ParameterError, match="another model"):
        lc.orbit_family(EARTH_MOON, known.orbits[0])


@pytest.mark.slow
def test_an_orbit_is_chosen_by_its_amplitude_or_its_period():
    (halo,) = named("L1", "halo").at(amplitude=8000 / 384400)
    assert (halo.jacobi, halo.period) == pytest.approx((3.17066093, 2.7459194), abs=5e-8)
    assert halo.states[:, 2].max() == pytest.approx(halo.amplitude, rel=1e-4)
    (flat,) = named("L1").at(amplitude=0.1)
    heights = integrated(EARTH_MOON, flat.state, flat.period)(np.linspace(0, flat.period, 20001))[1]
    assert np.ptp(heights) / 2 == pytest.approx(0.1, abs=1e-8)
    # Both of these lie between the same two orbits of the family, around its longest period.
    longest = max(periods(named("L1", "halo").orbits)) + 1e-5
    assert periods(named("L1", "halo").at(period=longest)) == pytest.approx([longest] * 2, abs=1e-9)
    assert named("L1", "halo").at(period=3) == []
    for arguments in ({}, {"jacobi": 3, "period": 2}, {"amplitude": -1}):
        with pytest.raises(lc.ParameterError):
            named("L1").at(**arguments)


@pytest.mark.slow
def test_the_names_mean_what_they_do_in_the_catalogue():
    assert named("L1", "axial").orbits[0].jacobi == pytest.approx(3.02139213, abs=1e-4)
    assert named("L1", "axial").orbits[-1].jacobi == pytest.approx(2.99179893, abs=1e-6)
    assert not named("L2", "vertical").orbits[0].states[:, 2].max() < 1e-4
    assert named("L2", "Lyapunov").orbits[5].states[:, 2].max() == 0
    north, south = (named("L2", name).at(period=1.5)[0] for name in ("nrho", "nrho-south"))
    assert north.states[:, 2].max() == pytest.approx(-south.states[:, 2].min(), rel=1e-3)
    assert north.states[:, 2].max() > 0.17
    assert pytest.approx(2.844125745) in periods(named("L2", "butterfly").at(3.06525724768049))
    level = float(EARTH_MOON.field.jacobi(DRO_STATE))
    assert periods(named("DRO").at(level)) == pytest.approx([5.702457], abs=1e-6)


@pytest.mark.slow
@pytest.mark.parametrize("mu", [3e-6, 0.3])
def test_a_halo_is_its_own_mirror_image_at_any_mass_ratio(mu):
    model = lc.Photogravitational(mu)
    for name, is_mirrored in (("halo", True), ("axial", False)):
        _, y, z = lc.orbit_family(model, "L2", name).orbits[8].states[:, :3].T
        assert (abs(y[z.argmax()]) < 0.1 * y.max()) == is_mirrored


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((EARTH_MOON, "L4", "halo"), "use one of vertical"),
        ((lc.Dumbbell(), "P1", "halo"), "give a number"),
        ((lc.Dumbbell(), "DRO"), "only for the three-body problem"),
        ((EARTH_MOON, "L1", "halo", [0.01, 0.145]), r"ends \(collision\) before the halo"),
    ],
)
def test_a_name_that_has_no_family_is_refused(arguments, cause):
    with pytest.raises(lc.ParameterError, match=cause):
        lc.orbit_family(*arguments)
