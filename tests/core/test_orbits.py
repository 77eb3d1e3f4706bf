import numpy as np
import pytest
from scipy.integrate import solve_ivp

import libration_core as lc
from libration_core.motion import orbits
from tests.support import PARTICLES


def at_rest(position):
    return [*position, 0, 0, 0]


@pytest.mark.parametrize("cls", PARTICLES.values(), ids=PARTICLES)
def test_a_long_orbit_keeps_its_jacobi_constant_and_obeys_the_field(cls):
    model = cls()
    speed = np.sqrt(model.field.masses.real.sum() / 4) - 4  # of a circular orbit at r = 4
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
