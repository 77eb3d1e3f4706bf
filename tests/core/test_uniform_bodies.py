"""Ellipsoids and polyhedra, against closed forms, quadrature and a blind search."""

import pickle

import numpy as np
import pytest
from scipy.special import elliprd, elliprf

import libration_core as lc
from libration_core.numerics.elliptic import carlson_integrals
from libration_core.shapes.synthetic import two_lobes
from tests.meshes import box, hull, lobes_with, potato, together, torus
from tests.support import integrated

SHAPES = {
    "box": box(3, 2, 1),
    "rod": box(10, 0.3, 0.3),
    "tetrahedron": hull(np.random.default_rng(2).normal(size=(4, 3))),
    "prism": hull([(np.cos(t), np.sin(t), z) for t in np.arange(3) * np.pi / 1.5 for z in (0, 1)]),
    "binary": together(box(1, 1, 1, (-3, 0, 0)), box(0.5, 0.5, 0.5, (4, 0, 0))),
    "torus": torus(),
    **{f"potato {seed}": potato(seed) for seed in range(3)},
}
EROS = lc.Ellipsoid(17.2, 5.6, 5.6, 2.67, 5.270257)
LOBES = lc.Polyhedron(lc.Shape.synthetic(), 2, 7)


def blind_search(model, starts=200):
    """Damped Newton steps from random places, with no use of the curves."""
    rng, size = np.random.default_rng(0), model.field.length
    points = rng.uniform(-1.4, 1.4, (starts, 3)) * abs(model.shape.vertices).max(axis=0)
    points[::3, :2] *= 2
    for _ in range(40):
        gradients, hessians = model.field.gradient_and_hessian(points)
        steps = np.linalg.solve(hessians, gradients[..., None])[..., 0]
        lengths = np.linalg.norm(steps, axis=1, keepdims=True)
        points -= steps * np.minimum(1, 0.15 * size / (lengths + 1e-99))
    return points[lengths[:, 0] < 1e-10 * size]


def test_carlsons_integrals_agree_with_scipy():
    x, y, z = 10 ** np.random.default_rng(0).uniform(-7, 7, (3, 500))
    first, seconds = carlson_integrals(x, y, z)
    assert first == pytest.approx(elliprf(x, y, z), rel=1e-13)
    expected = elliprd(y, z, x), elliprd(z, x, y), elliprd(x, y, z)
    assert np.array(seconds) == pytest.approx(np.array(expected), rel=1e-13)


def test_the_ring_of_a_sphere_is_keplers_orbit():
    sphere = lc.Ellipsoid(10, 10, 10, 2, 6)
    gm, rate = 6.6743e-20 * sphere.mass, 2 * np.pi / (6 * 3600)
    assert sphere.mass == pytest.approx(4 / 3 * np.pi * 2e15)
    assert sphere.rings()[0].radius == pytest.approx((gm / rate**2) ** (1 / 3), rel=1e-13)
    assert not sphere.replace(period=2).equilibria().degenerate


@pytest.mark.parametrize("gap", [1e-3, 1e-8, 1e-14, -1e-14])
def test_a_nearly_round_equator_has_its_stable_points_on_the_short_axis(gap):
    found = lc.Ellipsoid(5, 5 * (1 - gap), 4, 2, 200).equilibria()
    stable = [abs(point.position).argmax() for point in found if point.stable and not point.inside]
    assert found.complete
    assert stable == [int(gap > 0)] * 2


@pytest.mark.parametrize("model", [EROS, LOBES])
def test_the_derivatives_of_the_field_and_poissons_equation(model):
    field, points = model.field, np.random.default_rng(1).normal(size=(60, 3)) * (9, 4, 4)
    steps = 1e-5 * np.eye(3)
    gradients, hessians = field.gradient_and_hessian(points)
    slopes = [field.value(*(points + s).T) - field.value(*(points - s).T) for s in steps]
    bends = [field.gradient(points + s) - field.gradient(points - s) for s in steps]
    assert np.transpose(slopes) / 2e-5 == pytest.approx(gradients, abs=1e-6)
    assert np.transpose(bends, (1, 0, 2)) / 2e-5 == pytest.approx(hessians, abs=1e-5)
    is_inside = field.solid.altitudes(points)[0] < 0
    assert 5 < is_inside.sum() < 55
    assert hessians.trace(0, 1, 2) == pytest.approx(2 - 4 * np.pi / field.spin * is_inside)


def test_the_gravity_of_a_box_agrees_with_quadrature_and_is_right_on_its_edges():
    solid = lc.Polyhedron(lc.Shape(*box(3, 2, 1))).field.solid
    nodes, weights = np.polynomial.legendre.leggauss(40)
    places = np.stack(np.meshgrid(nodes, nodes, nodes), axis=-1) * (3, 2, 1)
    masses = 6 * np.einsum("i,j,k->ijk", weights, weights, weights)
    for point in np.array([(4.0, 3, 2), (0, 0, 3), (-90, 20, 5)]):
        truth = (masses / np.linalg.norm(places - point, axis=-1)).sum()
        assert solid.values(point[None])[0] == pytest.approx(truth, rel=1e-11)
    on_it = np.array([(3.0, 2, 1), (3, 2, 0.3), (3, 0, 0), (0, 0, 1)])
    beside = solid.gravity(on_it * (1 + 1e-11)).gradients
    assert solid.gravity(on_it).gradients == pytest.approx(beside, abs=1e-8)
    # The centre is the corner of eight boxes of half the size, and U goes with the size squared.
    assert 2 * solid.values(on_it[:1]) == pytest.approx(solid.values(np.zeros((1, 3))), rel=1e-13)


def test_a_fine_mesh_of_an_ellipsoid_has_its_equilibria():
    mesh = lc.Polyhedron(lc.Shape(*two_lobes((10, 7, 6), 0, 0, 0, 0, 40, 40)), 2, 7).equilibria()
    smooth = lc.Ellipsoid(10, 7, 6, 2, 7).equilibria()
    assert mesh.complete
    assert [(p.inside, p.index) for p in mesh] == [(p.inside, p.index) for p in smooth]
    assert np.allclose([p.position for p in mesh], [p.position for p in smooth], atol=0.04)


@pytest.mark.parametrize("name", SHAPES)
@pytest.mark.slow
def test_a_blind_search_finds_no_other_equilibrium(name):
    shape = lc.Shape(*SHAPES[name])
    for period in (2.1, 2.88, 3.9, 6, 11):
        model = lc.Polyhedron(shape, 2, period)
        found, size = model.equilibria(), model.field.length
        places = np.array([point.position for point in found])
        assert found.complete
        assert abs(model.field.gradient(places)).max() < 1e-10 * size
        assert (np.linalg.norm(places[:, None] - places, axis=-1) < 1e-6).sum() == len(found)
        gaps = np.linalg.norm(blind_search(model)[:, None] - places, axis=-1).min(axis=1)
        assert gaps.max() < 1e-7 * size


@pytest.mark.parametrize("name", ["box", "binary", "potato 0"])
@pytest.mark.slow
def test_a_diagram_passes_its_checks_through_pitchforks_and_folds(name):
    diagram = lc.diagram(lc.Polyhedron(lc.Shape(*SHAPES[name]), 2), "period", 1, 30)
    assert diagram.complete
    assert "fold" in {event.kind for event in diagram.bifurcations}


@pytest.mark.parametrize("name", ["tetrahedron", "binary", "potato 0"])
@pytest.mark.slow
def test_the_check_holds_at_each_bifurcation_and_within_rounding_of_it(name):
    model = lc.Polyhedron(lc.Shape(*SHAPES[name]), 2)
    for event in lc.diagram(model, "period", 1, 30).bifurcations:
        for offset in (0, 1e-15, -1e-14, 1e-12, -1e-11):
            assert model.replace(period=event.value * (1 + offset)).equilibria().complete


@pytest.mark.parametrize("scale", [1e-4, 1e3])
@pytest.mark.slow
def test_the_size_of_a_shape_only_scales_its_equilibria(scale):
    scaled = LOBES.replace(shape=lc.Shape(LOBES.shape.vertices * scale, LOBES.shape.faces))
    for period in (0.1, 3, 7, 2000):
        ours, theirs = (model.replace(period=period).equilibria() for model in (LOBES, scaled))
        assert theirs.complete
        assert np.allclose(
            [p.position * scale for p in ours], [p.position for p in theirs], 1e-5, 1e-4 * scale
        )


@pytest.mark.slow
def test_a_mesh_that_is_too_round_to_resolve_fails_its_check():
    corners = [(np.cos(t), np.sin(t), z) for t in np.arange(14) * np.pi / 7 for z in (0, 1)]
    drum = lc.Polyhedron(lc.Shape(*hull(corners)), 2, 500)
    assert not drum.equilibria().complete


def test_the_lists_are_checked_and_not_proved():
    for model in (EROS, LOBES):
        assert model.equilibria().complete
        assert not lc.prove(model)
    assert LOBES.equilibria().table()["inside"].tolist() == [0, 1, 1, 0, 0, 1, 0]


@pytest.mark.slow
def test_the_curves_of_a_plane_are_those_of_the_diagram():
    plane = lc.boundaries(LOBES, "period", "density", (2.5, 20), (1, 3))
    folds = [curve for curve in plane.curves if curve.kind == "fold"]
    periods = [event.value for event in lc.diagram(LOBES, "period", 2.5, 20).bifurcations]
    assert plane.complete
    at_two = sorted((curve.x * np.sqrt(curve.y / 2)).mean() for curve in folds)
    assert at_two[-3:] == pytest.approx(periods, rel=1e-6)


@pytest.mark.parametrize("model", [EROS, LOBES])
def test_an_orbit_ends_on_the_surface(model):
    size = model.field.length
    falling = lc.orbit(model, [0, size, 0.2 * size, size, 0, 0], 30)
    end = falling.states[-1]
    assert falling.ended == "collision"
    assert falling.drift < 1e-10 * falling.jacobi
    assert end == pytest.approx(
        integrated(model, falling.states[0], falling.t[-1])(falling.t[-1]), 1e-7
    )
    beside = end[:3] + 1e-7 * np.outer((-1, 1), end[3:])
    assert model.field.solid.gravity(beside).inside.tolist() == [False, True]
    assert lc.orbit(model, end * (1, 1, 1, -1, -1, -1), 0.01).ended == "time"  # a launch
    assert len(lc.orbit(model, np.zeros(6), 1).t) == 1


@pytest.mark.slow
def test_a_graze_between_two_samples_is_a_collision():
    sphere = lc.Ellipsoid(10, 10, 10, 2, 6)
    pull = sphere.field.solid.volume / sphere.field.spin

    def ending(lowest):
        speed = np.sqrt(2 * pull * lowest / (30 * (30 + lowest)))
        return lc.orbit(sphere, [30, 0, 0, 0, speed - 30, 0], 25).ended

    assert [ending(10 - 1e-6), ending(10 + 1e-6)] == ["collision", "time"]


def test_a_large_body_takes_states_and_escapes_in_its_own_size():
    assert (
        lc.orbit(lc.Ellipsoid(1161, 852, 513, 1.9, 3.9), [12_000, 0, 0, 0, -11_700, 0], 2).ended
        == "time"
    )


@pytest.mark.parametrize("model", [EROS, LOBES])
def test_periodic_orbits_close_under_direct_integration(model):
    family = lc.orbit_family(model, model.equilibria()[-1].label, 0)
    orbit = family.orbits[len(family.orbits) // 2]
    end = integrated(model, orbit.states[0], orbit.period)(orbit.period)
    assert end == pytest.approx(orbit.states[0], abs=1e-7 * model.field.length)
    for orbit in family.orbits:
        assert not model.field.solid.reaches(orbit.states[:, :3])


def test_a_map_is_interpolated_closely_at_any_zoom():
    rng = np.random.default_rng(0)
    for centre, reach, error in (
        ((0, 0, 0), 15, 2e-3),
        ((0, 0, 0), 500, 2e-3),
        ((13, 1, 0), 0.5, 1e-6),
    ):
        points = centre + rng.uniform(-reach, reach, (2000, 3)) * (1, 1, 0)
        quick = LOBES.field.solid.values_for_map(np.array(centre), np.array([reach, reach, 0]))
        assert quick(points) == pytest.approx(LOBES.field.solid.values(points), rel=error)


@pytest.mark.parametrize("model", [EROS, LOBES])
def test_the_plots_are_in_kilometres_and_show_the_body(model):
    figure = model.plot()
    assert (figure.layout.xaxis.title.text, figure.layout.yaxis.title.text) == ("x, km", "y, km")
    assert {"section", "inside the body"} <= {trace.name for trace in figure.data}
    assert lc.diagram(model, "period", 5, 8).plot().layout.xaxis.title.text == "P, h"
    assert "surface" in {trace.name for trace in model.plot("xyz").data}


def test_a_stored_model_does_not_carry_its_tables():
    LOBES.plot()
    stored = pickle.dumps(LOBES)
    assert len(stored) < 60_000
    assert pickle.loads(stored).equilibria()["E1"].jacobi == LOBES.equilibria()["E1"].jacobi


@pytest.mark.slow
def test_a_mesh_of_many_faces():
    found = lc.Polyhedron(lc.Shape(*lobes_with(20_000)), 2, 7).equilibria()
    assert (len(found), found.complete) == (7, True)


def test_bad_arguments_are_refused():
    with pytest.raises(lc.ParameterError, match="give a Shape"):
        lc.Polyhedron("eros.obj", 2, 5)
    with pytest.raises(lc.ParameterError, match=r"period = 0\.0 is not valid"):
        lc.Ellipsoid(3, 2, 1, 2, 0)
