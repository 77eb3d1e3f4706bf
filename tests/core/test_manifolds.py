"""Manifolds and sections, which integrate many orbits at once."""

import numpy as np
import pytest
from scipy.optimize import brentq

import libration_core as lc
from libration_core.motion.bundles import BundleBuilder
from tests.support import PARTICLES, PERIODIC, integrated, of_unit_size

EARTH_MOON = lc.Photogravitational()
pytestmark = pytest.mark.usefixtures("either_integrator")


@pytest.mark.slow
@pytest.mark.parametrize("cls", PARTICLES.values(), ids=PARTICLES)
@pytest.mark.parametrize("duration", [3, -3])
def test_many_orbits_end_as_each_does_alone(cls, duration):
    model, rng = of_unit_size(cls), np.random.default_rng(0)
    starts = rng.normal(size=(24, 6)) * [0.6, 0.6, 0.2, 0.3, 0.3, 0.3]
    starts[:2] = [3, 0, 0, 15, 15, 15], [0.1, 0, 0.1, 0, 0, -duration]
    has_radii = cls not in (lc.Precessing, lc.Ellipsoid)
    radii = np.full(len(model.field.singularities.masses), 0.1) if has_radii else None
    together = BundleBuilder(model, starts, duration, radii).run()
    assert {orbit.ended for orbit in together} == {"time", "collision", "escape"}
    for start, orbit in zip(starts, together, strict=True):
        alone = lc.orbit(model, start, duration, radii)
        assert (orbit.ended, orbit.t[-1]) == (alone.ended, pytest.approx(alone.t[-1], abs=1e-3))
        assert (np.diff(orbit.t) * duration > 0).all()
        assert orbit.drift < 1e-8
        if orbit.ended == "time":
            assert orbit.states[-1] == pytest.approx(alone.states[-1], abs=1e-7)


def test_a_graze_within_a_long_step_counts():
    model, start = lc.Photogravitational(0.1, 1), np.array([[-0.1, 1e-3, 0.3, 0, 0, -300]])
    for radius, ended in ((1.05e-3, "collision"), (0.95e-3, "time")):
        assert BundleBuilder(model, start, 0.002, [radius, 0]).run()[0].ended == ended


@pytest.mark.parametrize("case", [PERIODIC["cases"][k] for k in (0, 2, 8, 9, 10, 12)])
@pytest.mark.parametrize("way", [1, -1])
def test_a_tube_leaves_at_the_rate_of_the_largest_multiplier(case, way):
    model = lc.MODELS[case["model"]](**case["params"])
    orbit = lc.periodic_orbit(model, case["state"], case["period"])
    tube = lc.manifold(model, orbit, way * orbit.period, count=10)
    assert (len(tube), {each.t[-1] for each in tube}) == (10, {way * orbit.period})
    first, last = (np.array([each.states[k] for each in tube]) for k in (0, -1))
    path = integrated(model, orbit.state, orbit.period)
    assert (first[::2] + first[1::2]) / 2 == pytest.approx(
        path(np.arange(5) * orbit.period / 5).T, abs=1e-3
    )
    assert [each.jacobi for each in tube] == pytest.approx([orbit.jacobi] * 10, abs=1e-9)
    gaps = [np.linalg.norm(ends[::2] - ends[1::2], axis=1) for ends in (first, last)]
    assert gaps[0] == pytest.approx(2e-6)
    # The growth is along the orbit too, and a complex multiplier also turns the offset.
    growth, slack = (
        np.exp(abs(np.arccosh(orbit.indices[0]).real)),
        4 if orbit.indices[0].imag else 3,
    )
    assert (gaps[1] / gaps[0] > growth / slack).all()
    # The other way in time the two sides draw together, or at least do not part.
    back = [lc.orbit(model, each.states[0], -way * orbit.period).states[-1] for each in tube[:2]]
    assert np.linalg.norm(back[0] - back[1]) < gaps[1][0] / 2


def test_a_planar_tube_stays_in_the_plane_and_some_of_it_hits_the_moon():
    orbit = lc.periodic_orbit(EARTH_MOON, PERIODIC["cases"][0]["state"], 2.84)
    tube = lc.manifold(EARTH_MOON, orbit, 8, radii=[0, 0.0045])
    assert (len(tube), {each.ended for each in tube}) == (100, {"time", "collision"})
    assert not any(each.states[:, 2].any() for each in tube)


@pytest.mark.parametrize(
    ("model", "label", "count"), [(EARTH_MOON, "L1", 2), (lc.Precessing(), "E1", 7)]
)
@pytest.mark.parametrize("way", [1, -1])
def test_an_equilibriums_manifold_grows_as_its_eigenvalue_says(model, label, count, way):
    point = model.equilibria()[label]
    duration = 2 * np.pi / (abs(point.eigenvalues[point.eigenvalues.real.argmax()].imag) or 6)
    tube = lc.manifold(model, point, way * duration, count=7)
    gaps = [np.linalg.norm(each.states[-1] - [*point.position, 0, 0, 0]) for each in tube]
    assert gaps == pytest.approx([1e-6 * np.exp(point.growth * duration)] * count, rel=1e-2)


@pytest.mark.parametrize(
    ("start", "more", "cause"),
    [
        (EARTH_MOON.equilibria()["L4"], {}, "stable"),
        (lc.Photogravitational(0.1).equilibria()["L1"], {}, "another model"),
        ("L1", {}, "give a periodic orbit or an equilibrium"),
        (EARTH_MOON.equilibria()["L1"], {"count": 1001}, "give 1 to 1000"),
    ],
)
def test_a_manifold_that_is_not_there_is_refused(start, more, cause):
    with pytest.raises(lc.ParameterError, match=cause):
        lc.manifold(EARTH_MOON, start, 1, **more)


@pytest.mark.parametrize(("axis", "plane"), [(1, ("y", 0.0)), (0, ("x", 0.2)), (5, ("vz", 0))])
def test_a_section_has_every_upward_crossing_but_the_start(axis, plane):
    start = [0.4, 0, 0.02, 0, 1.3, 0]
    (found,) = lc.section(EARTH_MOON, [start], 6, plane)
    path, times = integrated(EARTH_MOON, start, 30), np.linspace(0, 30, 6000)
    heights = path(times)[axis] - plane[1]
    cells = np.flatnonzero((heights[:-1] < 0) & (heights[1:] >= 0))[:6]
    roots = [brentq(lambda t: path(t)[axis] - plane[1], times[k], times[k + 1]) for k in cells]
    assert found == pytest.approx(path(roots).T, abs=1e-8)


def test_a_periodic_orbit_is_a_fixed_point_of_a_section_and_others_end():
    case = PERIODIC["cases"][4]
    orbit = lc.periodic_orbit(EARTH_MOON, case["state"], case["period"])
    starts = [orbit.state, [3, 0.1, 0, 0], [1 - EARTH_MOON.mu, 0.001, 0, 0]]
    fixed, escaping, inside = lc.section(EARTH_MOON, starts, 30, ("x", 0.5))
    assert (fixed.shape, np.ptp(fixed, axis=0).max() < 1e-9) == ((30, 6), True)
    assert (len(escaping) < 3, inside.shape) == (True, (0, 6))
    assert lc.section(EARTH_MOON, [orbit.state], 5, ("z", 0))[0].shape == (0, 6)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (([0.4, 0, 0, 1], 5), "a list of at most 1000 states"),
        (([[0.4, 0, 0, 1]], 10_001), "give 1 to 10000"),
        (([[0.4, 0, 0, 1]], 5, ("w", 0)), "plane = "),
        (([[0.4, 0, 0, 1]], 5, ("y", np.nan)), "plane"),
    ],
)
def test_a_bad_section_is_refused(arguments, cause):
    with pytest.raises(lc.ParameterError, match=cause):
        lc.section(EARTH_MOON, *arguments)
