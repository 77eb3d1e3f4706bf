import numpy as np
import pytest
from scipy.integrate import solve_ivp

import libration_core as lc
from libration_core.motion import orbits
from libration_core.motion.obstacles import Obstacles
from tests.support import PARTICLES, of_unit_size

pytestmark = pytest.mark.usefixtures("either_integrator")


def at_rest(position):
    return [*position, 0, 0, 0]


@pytest.mark.parametrize("cls", PARTICLES.values(), ids=PARTICLES)
@pytest.mark.slow
def test_a_long_orbit_keeps_its_jacobi_constant_and_obeys_the_field(cls):
    model = of_unit_size(cls)
    pull = 4 - model.field.gradient(np.array([[4.0, 0, 0]]))[0, 0]
    speed = np.sqrt(4 * pull) - 4  # of a circular orbit at r = 4
    start = [4, 0, 0.3, 0, speed, 0.05]
    orbit = lc.orbit(model, start, 100)
    assert (orbit.ended, orbit.t[-1], orbit.states.shape) == ("time", 100, (len(orbit.t), 6))
    assert 0 < orbit.drift < 1e-8

    def rates(_, state):
        coriolis = 2 * np.array([state[4], -state[3], 0])
        return [*state[3:], *(model.field.gradient(state[None, :3])[0] + coriolis)]

    other = solve_ivp(rates, (0, orbit.t[60]), start, "RK45", rtol=1e-10, atol=1e-12)
    assert orbit.states[60] == pytest.approx(other.y[:, -1], abs=1e-7)


def test_arenstorfs_orbit_closes():
    """The periodic orbit in Hairer, Nørsett and Wanner, Solving ODEs I, section II.0."""
    start = [0.994, 0, 0, 0, -2.00158510637908252240537862224, 0]
    orbit = lc.orbit(lc.Photogravitational(0.012277471), start, 17.0652165601579625588917206249)
    assert orbit.states[-1] == pytest.approx(start, abs=1e-7)


def test_a_nudge_grows_as_its_eigenvalue_says():
    model = lc.Photogravitational()
    point = model.equilibria()["L1"]
    mode = point.eigenvectors[:, point.eigenvalues.real.argmax()].real
    end = lc.orbit(model, at_rest(point.position) + 1e-8 * mode, 2).states[-1]
    assert np.linalg.norm(end - at_rest(point.position)) == pytest.approx(
        1e-8 * np.exp(2 * point.growth), rel=1e-4
    )


@pytest.mark.parametrize("height", [0.1, -0.1])
def test_a_particle_stops_on_the_disc_from_either_side(height):
    model = lc.Precessing(alpha=5, theta=0.3, nu=0.1)
    axis = np.array([np.sin(0.3), 0, np.cos(0.3)])
    orbit = lc.orbit(model, [*(height * axis), *(-100 * height * axis)], 5)
    heights = orbit.states[:, :3] @ axis
    assert orbit.ended == "collision"
    assert (heights * height > 0).all()
    assert abs(heights[-1]) < 1e-4
    assert orbit.drift < 1e-6


def test_passing_outside_the_ring_is_no_collision():
    orbit = lc.orbit(lc.Precessing(theta=0), [2, 0, 0.1, 0, -1.65, -0.2], 3)
    assert (orbit.ended, orbit.states[-1, 2] < 0) == ("time", True)


@pytest.mark.parametrize(
    ("model", "start", "ended"),
    [
        (lc.Photogravitational(), [0.97, 0, 0, 0, 0.018, 0], "collision"),
        (lc.Photogravitational(0.5), [0.5, 0, 0, 0, 0, 0], "collision"),
        (lc.Precessing(), [0, 0.2, 0, 0, 0, 0], "collision"),
        (lc.Photogravitational(), [3, 0, 0, 0, 0, 0], "escape"),
    ],
)
def test_endings(model, start, ended):
    assert lc.orbit(model, start, 100).ended == ended


def test_an_equilibrium_beside_a_tiny_body_is_not_inside_it():
    model = lc.Photogravitational(1e-10, 20)
    assert lc.orbit(model, at_rest(model.equilibria()["L2"].position), 1e-3).ended == "time"


def test_the_step_limit(monkeypatch):
    monkeypatch.setattr(orbits, "MAX_STEPS", 70)
    orbit = lc.orbit(lc.Photogravitational(), [0.5, 0.86, 0, 0, 0, 0], 1000)
    assert (orbit.ended, len(orbit.t)) == ("limit", 211)


@pytest.mark.parametrize(
    ("model", "start", "duration"),
    [
        (lc.Dumbbell(), [1, 2, 3], 1),
        (lc.Dumbbell(), [np.nan] * 6, 1),
        (lc.Dumbbell(), "fast", 1),
        (lc.Dumbbell(), [1] * 6, 1e9),
        (lc.Satellite(), [1] * 6, 1),
    ],
)
def test_bad_starts_are_refused(model, start, duration):
    with pytest.raises(lc.ParameterError):
        lc.orbit(model, start, duration)


EARTH_MOON, SUN_EARTH = lc.Photogravitational(), lc.Photogravitational(3.0035e-6)


def test_four_numbers_are_a_planar_state():
    orbit = lc.orbit(EARTH_MOON, [0.82, 0, 0, 0.15], 1)
    assert orbit.jacobi == pytest.approx(3.168887903, abs=1e-9)
    assert orbit.states[-1, :3] == pytest.approx([0.846451869, 0.058819593, 0], abs=1e-9)


def test_an_orbit_runs_backward():
    orbit = lc.orbit(EARTH_MOON, [0.5, 0.86, 0, 0, 0, 0], -10)
    assert (orbit.t[0], orbit.t[-1], orbit.ended) == (0, -10, "time")
    assert (np.diff(orbit.t) < 0).all()
    end = [0.47164973, 0.87496035, 0, 0.00136434, -0.00014092, 0]
    assert orbit.states[-1] == pytest.approx(end, abs=1e-8)


@pytest.mark.parametrize("way", [1, -1])
def test_real_radii_decide_what_is_hit(way):
    """The mirror image in y runs backward."""
    start, moon = [1.005, 0, -0.166379, 0, -0.062893, 0], 1737.4 / 384400
    orbit = lc.orbit(EARTH_MOON, start, 2 * way, radii=[6371 / 384400, moon])
    assert (orbit.ended, orbit.t[-1]) == ("collision", pytest.approx(0.63476 * way, abs=5e-6))
    assert (np.diff(orbit.t) * way > 0).all()
    offset = orbit.states[-1, :3] - (1 - EARTH_MOON.mu, 0, 0)
    assert np.linalg.norm(offset) == pytest.approx(moon, rel=1e-10)
    low = [1.00004097, 0, 0, 0, 0.3687, 0]
    orbit = lc.orbit(SUN_EARTH, low, way, radii=np.divide([695700, 6371], 149.6e6))
    assert orbit.states[-1, :2] == pytest.approx([0.98772879, 0.01053695 * way], abs=1e-8)


@pytest.mark.parametrize("seed", range(12))
def test_a_graze_between_two_steps_counts(seed):
    """The pass is set up backward from its nearest point, so its distance is known."""
    rng = np.random.default_rng(seed)
    model = lc.Photogravitational(rng.uniform(0.01, 0.5), [0, 1, 1.5][seed % 3])
    body, gap, way = seed % 2, 10 ** rng.uniform(-4, -2), rng.choice([-1, 1])
    out, along, _ = np.linalg.qr(rng.normal(size=(3, 3)))[0]
    nearest = [*((body - model.mu, 0, 0) + gap * out), *(along * 2 / np.sqrt(gap))]
    start = lc.orbit(model, nearest, -0.002 * way, [0, 0]).states[-1]
    for share, ended in ((1 + 1e-5, "collision"), (1 - 1e-5, "time")):
        assert lc.orbit(model, start, 0.004 * way, np.eye(2)[body] * gap * share).ended == ended


def test_a_graze_of_the_disc_counts():
    """A path comes up through it, and is back beneath it before the next sample."""
    obstacles = Obstacles(lc.Precessing(theta=0, nu=0).field.singularities.places, np.zeros(1))

    def at(time):
        return np.array([0.1, 0, 1e-6 - (time - 0.4) ** 2, 0, 0, -2 * (time - 0.4)])

    times = np.arange(4) / 3
    states = np.array([at(time) for time in times])
    (graze,) = obstacles.grazes(times, states, at)
    assert obstacles.room(states, states[0]).min() > 0 > obstacles.room(at(graze)[None], states[0])


def test_a_weightless_star_has_a_nominal_radius_too():
    orbit = lc.orbit(lc.Photogravitational(0.1, 1), [-0.1, 0, 0.05, 0, 0, -50], 1)
    assert orbit.ended == "collision"
    assert orbit.states[-1, 2] == pytest.approx(0.01 * np.cbrt(0.9), rel=1e-4)


@pytest.mark.parametrize("error", [-1e-12, 0, 1e-12])
def test_a_launch_from_the_surface_is_no_collision(error):
    start = [-EARTH_MOON.mu, 0, 0.02 + error, 0, 0, 3]
    orbit = lc.orbit(EARTH_MOON, start, 1, [0.02, 0])
    assert (orbit.ended, orbit.t[-1] > 1e-3) == ("collision", True)


def test_a_fall_into_a_point_is_the_integrators_failure():
    orbit = lc.orbit(lc.Photogravitational(0.5), [0.5, 0, 0.01, 0, 0, 0], 1, radii=[0, 0])
    assert orbit.ended == "failure"
    assert orbit.t[-1] == pytest.approx(np.pi / 2 * 0.01**1.5, rel=1e-5)  # Kepler's free fall


@pytest.mark.parametrize("radii", [[0.1], [0.1, -1], [0.1, np.nan], "big", 0.1, [[0.1, 0.1]]])
def test_bad_radii_are_refused(radii):
    with pytest.raises(lc.ParameterError, match=r"radii = .*give 2, one for each body"):
        lc.orbit(EARTH_MOON, [0.5, 0.86, 0, 0], 1, radii)


def test_a_disc_takes_no_radii():
    with pytest.raises(lc.ParameterError, match="this model takes none"):
        lc.orbit(lc.Precessing(), [3, 0, 0, 0], 1, [0.1])


def test_beside_a_tiny_mass_an_orbit_is_hills():
    def hill(_, state):
        x, y, z, vx, vy, vz = state
        pull = (x * x + y * y + z * z) ** -1.5
        return [vx, vy, vz, 2 * vy + (3 - pull) * x, -2 * vx - pull * y, -(1 + pull) * z]

    start, size, body = np.array([0.4, 0, 0.05, 0, -2, 0]), np.cbrt(1e-20), np.eye(6)[0]
    expected = solve_ivp(hill, (0, 6), start, "DOP853", rtol=1e-12, atol=1e-12).y[:, -1]
    orbit = lc.orbit(lc.Photogravitational(1e-20), body + size * start, 6)
    # Hill's equations are themselves off by about three times the size.
    assert (orbit.states[-1] - body) / size == pytest.approx(expected, abs=1e-6)
