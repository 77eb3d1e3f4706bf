"""The papers' models, fitted to real bodies."""

import math

import numpy as np
import pytest
from scipy.spatial.transform import Rotation
from scipy.special import eval_legendre

import libration_core as lc
from libration_core.models.fits import Spheroid
from libration_core.models.satellite.body import relative_masses
from libration_core.models.satellite.classical import departure
from tests.support import multistart, random_models, reference

FITS = {case["name"]: case for case in reference("asteroids") if "body" in case}
VESTA = FITS["Vesta, tilted by 30 degrees"]["body"]


@pytest.mark.parametrize("name", [name for name in FITS if "points" in FITS[name]])
@pytest.mark.reference
def test_the_reference_fits(name):
    case = FITS[name]
    model = lc.MODELS[case["model"]].from_body(**case["body"])
    found, (length, _, sign) = model.equilibria(), model.units
    assert model.units == pytest.approx([case[key] for key in ("length", "time", "sign")])
    assert all(
        getattr(model, key) == pytest.approx(case[key]) for key in {"alpha", "nu", "mu"} & {*case}
    )
    assert (len(found), found.complete) == (len(case["points"]), True)
    for expected in case["points"]:
        point = min(
            found, key=lambda p: math.dist(sign * length * p.position, expected["position"])
        )
        assert sign * length * point.position == pytest.approx(expected["position"], abs=1e-8)
        assert point.growth == pytest.approx(expected["growth"], rel=1e-7)


@pytest.mark.parametrize(("kind", "j2"), [(lc.Precessing, 0.07), (lc.Dumbbell, -0.3)])
@pytest.mark.parametrize("j3", [-0.02, 0.02])
def test_the_far_field_has_the_bodys_harmonics_and_no_dipole(kind, j2, j3):
    model = kind.from_body(**VESTA | {"j2": j2, "j3": j3})
    (length, hours, sign), theta = model.units, VESTA["theta"]
    cosines, weights = np.polynomial.legendre.leggauss(24)
    latitudes = np.arccos(cosines) + theta
    x, z = 900 * np.sin(latitudes) * sign / length, 900 * np.cos(latitudes) * sign / length
    gravity = (model.jacobi(x, 0, z) - x * x) / 2 * (length / (3600 * hours)) ** 2
    shape = gravity * 900 / (6.6743e-20 * VESTA["mass"])
    terms = [
        (n + 0.5) * weights @ (shape * eval_legendre(n, cosines)) * (900 / 265) ** n
        for n in range(4)
    ]
    assert terms == pytest.approx([1, 0, -j2, -j3], abs=1e-10)


@pytest.mark.parametrize(
    ("kind", "change", "cause"),
    [
        (lc.Precessing, {"j2": -0.1}, "is a dumbbell"),
        (lc.Precessing, {"j2": 0}, "needs J2 > 0"),
        (lc.Dumbbell, {}, "is the precessing body"),
        (lc.Precessing, {"j2": 0.01, "j3": 0.003}, "within ±0.002"),
        (lc.Precessing, {"j2": 0.01, "j3": 0.0019999}, "too lopsided"),
        (lc.Precessing, {"period": 500}, "give 0.006765 to 67.65 h"),
        (lc.Precessing, {"mass": math.nan}, "mass = nan"),
        (lc.Precessing, {"radius": -1}, "radius = -1"),
        (lc.Precessing, {"theta": 2}, "theta = 2"),
    ],
)
def test_a_body_that_does_not_fit_is_refused(kind, change, cause):
    with pytest.raises(lc.ParameterError, match=cause):
        kind.from_body(**VESTA | change)


def test_a_copy_keeps_the_mass_and_the_length():
    model = lc.Precessing.from_body(**VESTA)
    faster = model.replace(omega=2 * model.omega)
    assert faster.centred
    assert faster.units == pytest.approx((model.units.length, model.units.time / 2, 1))


def test_the_published_frame_stays_the_default():
    assert lc.Precessing().units is None
    assert repr(lc.Precessing(1, 0.5, 2)) == "Precessing(alpha=1.0, theta=0.5, nu=2.0)"
    assert list(lc.Precessing.parameters()) == ["alpha", "theta", "nu"]
    assert lc.Precessing(centred=True) != lc.Precessing()


@pytest.mark.parametrize("published", random_models(lc.Precessing, 25, seed=5))
def test_no_point_is_missed_in_the_centred_frame(published):
    model = published.replace(centred=True)
    found = model.equilibria()
    places = np.array([point.position for point in found])
    assert found.complete
    assert (
        np.linalg.norm(multistart(model, 200)[:, None] - places, axis=-1).min(axis=1).max() < 1e-7
    )


def test_the_upper_point_leaves_through_the_disc_in_the_centred_frame():
    theta, nu = 1.2, 2
    diagram = lc.diagram(lc.Precessing(1, theta, nu, centred=True), "alpha")
    (leaving,) = [event for event in diagram.bifurcations if event.kind == "singular"]
    slope = nu * math.tan(theta)
    expected = math.cos(theta) ** 2 / (8 * nu) * (1 - slope**-2) ** 1.5 * (slope**2 - 1)
    assert (diagram.complete, leaving.labels) == (True, ("I1",))
    assert leaving.value == pytest.approx(expected, rel=1e-8)
    assert lc.prove(lc.Precessing(0.9 * expected, theta, nu, centred=True))


def test_the_precession_period_is_that_of_a_free_spheroid():
    across, along, theta = 2.0, 3.5, 0.7
    inertia = np.array([across**2 + along**2] * 2 + [2 * across**2])
    momentum = Rotation.from_euler("y", theta).apply((0, 0, 1))
    spin, precession = np.linalg.norm(momentum / inertia), 1 / inertia[0]
    assert Spheroid(across, along).precession_over_spin(theta) == pytest.approx(spin / precession)


@pytest.mark.parametrize("moments", [(900, 800, 600), (600, 900, 800), (0.042, 0.042, 0.0067)])
def test_a_satellite_has_the_moments_that_it_is_given(moments):
    masses = relative_masses(lc.Satellite.from_moments(*moments, size=0.05))
    own = masses.sum() - masses
    assert own / own.max() == pytest.approx(np.sort(moments) / max(moments))


@pytest.mark.parametrize(
    ("moments", "cause"),
    [((1, 1, 3), "no body has"), ((1, 1, 1.99), "too flat"), ((1, -1, 1), "b = -1")],
)
def test_impossible_moments_are_refused(moments, cause):
    with pytest.raises(lc.ParameterError, match=cause):
        lc.Satellite.from_moments(*moments)


def test_a_small_satellite_librates_as_the_gravity_gradient_formulas_say():
    yaw, roll, pitch = 600, 800, 900  # about the radius, the tangent and the normal
    k1, k3 = (pitch - yaw) / roll, (pitch - roll) / yaw
    half = (1 + 3 * k1 + k1 * k3) / 2
    squares = [
        3 * (roll - yaw) / pitch,
        *(half + np.array([-1, 1]) * (half**2 - 4 * k1 * k3) ** 0.5),
    ]
    found = lc.Satellite.from_moments(900, 800, 600, size=0.01).equilibria()
    assert found.total == 24
    assert np.sort(found["1/3"].eigenvalues.imag)[3:] == pytest.approx(
        np.sort(squares) ** 0.5, abs=1e-3
    )


def test_the_departure_from_the_classical_limit_goes_with_the_size_squared():
    def largest(size):
        model = lc.Satellite.from_moments(900, 800, 600, size=size)
        masses = relative_masses(model)
        return max(departure(masses, a.label, a.eigenvalues) for a in model.equilibria())

    assert largest(0.02) / largest(0.01) == pytest.approx(4, rel=0.02)
