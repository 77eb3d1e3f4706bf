"""One's own masses, against the reference, closed forms and the models that they can stand for."""

import math
import pickle

import mpmath
import numpy as np
import pytest

import libration_core as lc
from libration_core.models.masses.search import Search
from libration_core.models.masses.systems import as_masses, best_balance, centred, strain
from tests.support import random_masses, random_models, reference, swept

CASES = {case["name"]: case for case in reference("masses")}
MODELS = {name: lc.Masses(case["bodies"], case["omega"]) for name, case in CASES.items()}
SPATIAL = [
    (0.6, 0.37, -0.07, -0.56),
    (0.32, 0.28, -0.79, 0.38),
    (0.77, 0.27, -0.25, 0.6),
    (0.71, -0.61, -0.22, 0.6),
]


def nearest(found, position):
    return min(found, key=lambda point: np.linalg.norm(point.position - position))


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if "points" in case])
@pytest.mark.reference
def test_reference_case(name):
    found = MODELS[name].equilibria()
    assert (found.complete, len(found)) == (True, len(CASES[name]["points"]))
    for expected in CASES[name]["points"]:
        point = nearest(found, expected["position"])
        assert point.position == pytest.approx(expected["position"], abs=1e-9, rel=0)
        assert point.stable == expected["stable"]
        assert point.growth == pytest.approx(expected["growth"], rel=1e-5, abs=1e-7)


def test_two_radiating_stars_have_their_point_at_the_cube_roots_of_their_shares():
    model = MODELS["two radiating stars"]
    point = nearest(model.equilibria(), (0.135198, 0.803575, 0))
    assert point.position == pytest.approx((0.135198, 0.803575, 0), abs=1e-6)
    gaps = [math.dist(point.position, body[1:]) for body in model.bodies]
    assert gaps == pytest.approx([0.9 ** (1 / 3), 0.8 ** (1 / 3)], abs=1e-14)


def test_the_unit_of_time_is_one_radian():
    model = MODELS["tripole asteroid"]
    heavier = lc.Masses([(9 * m, *place) for m, *place in model.bodies], 3 * model.omega)
    for slow, fast in zip(model.equilibria(), heavier.equilibria(), strict=True):
        assert fast.quantities == pytest.approx(slow.quantities, abs=1e-12)
    assert lc.Masses([(8, 0, 0, 1)], 2).jacobi(3, 0, 5) == pytest.approx(9 + 2 * 8 / (4 * 5))


@pytest.mark.parametrize("cls", [lc.Dumbbell, lc.Deltoid, lc.Photogravitational])
def test_a_model_of_point_masses_has_the_same_points_as_its_masses(cls):
    extremes = [lc.Photogravitational(1e-20, 1.3), lc.Photogravitational(0.1, 1)]
    for model in random_models(cls, 40, seed=5) + extremes * (cls is lc.Photogravitational):
        same = as_masses(model, getattr(model, "alpha", 1) ** -0.5).equilibria()
        assert (same.complete, len(same)) == (True, len(model.equilibria())), model
        for point in model.equilibria():
            twin = nearest(same, position := point.position - model.field.centre)
            assert twin.position == pytest.approx(position, abs=1e-9, rel=1e-9), model
            assert (twin.index, twin.stable) == (point.index, point.stable), model


def test_bodies_on_the_axis_have_the_rings_of_the_upright_dumbbell():
    for body in (model.replace(theta=0) for model in random_models(lc.Dumbbell, 20)):
        model = as_masses(body, body.alpha**-0.5)
        found = model.equilibria()
        assert (found.complete, found.degenerate, found.total) == (True, True, None)
        assert [p.position for p in found] == [pytest.approx(body.equilibria()[0].position)]
        rings = [[(r.radius, r.z) for r in each.rings()] for each in (model, body)]
        np.testing.assert_allclose(*rings, atol=1e-9)


def test_a_lone_negative_mass_on_the_axis_has_nothing_and_no_mass_leaves_the_axis_at_rest():
    pushing, absent = (lc.Masses([(mass, 0, 0, 0)]).equilibria() for mass in (-1, 0))
    assert (len(pushing), pushing.complete, pushing.degenerate) == (0, True, False)
    assert (len(absent), absent.degenerate) == (0, True)


def test_bodies_at_one_place_act_as_one_and_a_massless_one_as_none():
    split = lc.Masses([(0.25, 1, 0, 0), (0, 2, 2, 2), (0.75, 1, 0, 0)])
    assert len(split.bodies) == 3
    places = [[p.position for p in m.equilibria()] for m in (split, lc.Masses([(1, 1, 0)]))]
    np.testing.assert_allclose(*places, atol=1e-14)


def test_a_singular_matrix_invents_no_point():
    assert len(lc.Masses([(1, 0.5, -0.27361959374731226, 0.25)], 2).equilibria()) == 2


@pytest.mark.parametrize(
    "bodies",
    [
        [(1, 0.3, 0, 0), (1e-40, 1, 1, 0), (-1e-40, -1, 1, 0)],  # nearer than floats can tell
        [(1e3, math.cos(k * math.pi / 6) / 10, math.sin(k * math.pi / 6) / 10) for k in range(12)],
    ],
)
def test_what_rounding_hides_fails_the_self_check(bodies):
    assert not lc.Masses(bodies).equilibria().complete


def test_masses_that_cancel_as_decimals_have_the_points_of_those_that_cancel_exactly():
    rng = np.random.default_rng(0)
    for _ in range(20):
        places = rng.uniform(-1, 1, (3, 3)) * (1, 1, rng.integers(2))
        typed = lc.Masses(np.column_stack([(0.1, 0.2, -0.3), places])).equilibria()
        exact = lc.Masses(np.column_stack([(1, 2, -3), places]), 10**0.5).equilibria()
        assert typed.complete
        np.testing.assert_allclose(*([p.position for p in e] for e in (typed, exact)), atol=1e-9)


@pytest.mark.parametrize(
    "bodies",
    [
        [(0.01, -0.75, 0), (-0.01, -0.25, 0), (0.01, 0.25, 0), (-0.01, 0.75, 0)],
        [(1, 1, 0, 2), (3, -2, 2, -2), (-4, 1, 1, -1)],
    ],
)
def test_no_point_is_invented_far_up_the_axis_where_the_pull_is_below_rounding(bodies):
    """In 150 digits, F_z keeps its sign there from |z| = 50 to 1e18."""
    assert max(abs(point.position[2]) for point in lc.Masses(bodies).equilibria()) < 50


def test_any_scale_within_the_ranges_is_proved_complete():
    rng = np.random.default_rng(0)
    for _ in range(40):
        count, size = rng.integers(1, 13), 10 ** rng.uniform(-2, 2)
        masses = 10 ** rng.uniform(-12, 3, count) * rng.choice([1, 1, 1, -1], count)
        places = rng.uniform(-size, size, (count, 3)) * (1, 1, rng.integers(2))
        model = lc.Masses(np.column_stack([masses, places]), 10 ** rng.uniform(-2, 2))
        assert (model.equilibria().complete, lc.prove(model).reason) == (True, ""), model


@pytest.mark.slow
@pytest.mark.parametrize("model", [*random_masses(27, seed=1)[2::8], MODELS["tiny, 3 bodies"]])
@pytest.mark.parametrize("name", ["omega", "x1"])
def test_each_fold_of_a_diagram_has_a_pair_on_one_side_that_the_solver_finds(model, name):
    diagram = swept(model, name)
    values = [event.value for event in diagram.bifurcations]
    assert diagram.complete
    for event in (event for event in diagram.bifurcations if event.kind == "fold"):
        gaps = [abs(value - event.value) / 3 for value in values if value != event.value]
        step = event.side * min([1e-6 * abs(event.value), *gaps])
        poor, at, rich = (model.replace(**{name: event.value + k * step}) for k in (-1, 0, 1))
        assert len(rich.equilibria()) - len(poor.equilibria()) == len(event.labels) == 2
        assert at.equilibria().complete
    for value in np.random.default_rng(0).uniform(diagram.low, diagram.high, 5):
        alive = sum(branch.values[0] < value < branch.values[-1] for branch in diagram.branches)
        assert alive == len(model.replace(**{name: value}).equilibria())


@pytest.mark.parametrize(
    ("model", "name", "inside"),
    [
        (lc.Masses(omega=1.966), "x2", -0.05),
        (lc.Masses([(0.999, -0.001, 0), (0.001, 1.53, 0), (4e-12, 0.499, 0.866)]), "y2", 0.65),
    ],
)
def test_a_diagram_has_a_closed_loop_that_lies_between_two_solves(model, name, inside):
    diagram, proof = lc.diagram(model, name), lc.prove(model.replace(**{name: inside}))
    alive = [branch for branch in diagram.branches if branch.values[0] < inside < branch.values[-1]]
    assert (diagram.complete, proof) == (True, lc.Proof(True, len(alive)))
    assert sum(np.ptp(branch.values) < 0.5 for branch in alive) >= 2


@pytest.mark.parametrize("net", [1e-3, 1e-5, 1e-7, 1e-9])
def test_a_point_far_up_the_axis_stays_unstable_as_the_masses_cancel(net):
    """On the axis H = diag(1 − P, 1 − P, 2P), and λ = ±i ± √−P."""
    model = lc.Masses([(net - 0.3, 0, 0, -0.3), (0.3, 0, 0, 0.7)])
    point = max(model.equilibria(), key=lambda point: abs(point.position[2]))
    with mpmath.workdps(50):
        pull = sum(m / abs(mpmath.mpf(point.position[2]) - z) ** 3 for m, *_, z in model.bodies)
    assert (point.stable, point.growth) == (False, pytest.approx(math.sqrt(-pull), rel=1e-3, abs=0))


def test_a_pitchfork_is_where_its_closed_form_says_and_names_three_points():
    """At the centre of two masses m at ±1, Ω_yy = 1 − 2m/ω²."""
    events = lc.diagram(MODELS["exact pitchfork at the origin"], "omega").bifurcations
    (event,) = (event for event in events if event.kind == "pitchfork")
    assert (event.value, len(set(event.labels))) == (pytest.approx(1, rel=1e-8), 3)


@pytest.mark.slow
def test_a_mass_is_swept_through_zero_and_through_a_total_of_zero():
    diagram = lc.diagram(MODELS["two radiating stars"], "m1", -0.5, 0.5)
    singular = [event.value for event in diagram.bifurcations if event.kind == "singular"]
    assert (diagram.complete, singular) == (True, [-0.32, 0])
    assert [e.kind for e in diagram.bifurcations if abs(e.value + 0.32) < 0.01] == ["singular"]


def crossings(curves, level):
    """Where they have that y, in ascending order."""
    return sorted(
        np.interp(level, *(axis[k : k + 2][np.argsort(c.y[k : k + 2])] for axis in (c.y, c.x)))
        for c in curves
        for k in np.flatnonzero(np.diff(c.y > level))
    )


@pytest.mark.slow
def test_the_curves_of_a_plane_cross_a_slice_at_its_bifurcations():
    model = lc.Masses()
    plane = lc.boundaries(model, "omega", "x2", (0.8, 1.8), (0.5, 0.9))
    events = [event.value for event in lc.diagram(model, "omega", 0.8, 1.8).bifurcations]
    assert (plane.complete, len(events) > 2) == (True, True)
    assert crossings(plane.curves, 0.7) == pytest.approx(events, rel=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("model", "names", "level", "kind"),
    [
        (lc.Masses(), ("m2", "m1"), -0.0037, "hamiltonian-hopf"),
        (lc.Masses(SPATIAL), ("x2", "y2"), -0.7566, "fold"),
    ],
    ids=["beyond a wall", "an island"],
)
def test_a_plane_has_the_curves_that_cross_no_line_of_its_mesh(model, names, level, kind):
    plane = lc.boundaries(model, *names)
    events = lc.diagram(model.replace(**{names[1]: level}), names[0]).bifurcations
    values = [event.value for event in events if event.kind == kind]
    curves = [curve for curve in plane.curves if curve.kind == kind]
    assert (plane.complete, len(values) > 3) == (True, True)
    assert crossings(curves, level) == pytest.approx(values, rel=5e-3, abs=1e-4)


def test_no_fold_is_invented_where_the_point_beside_a_light_body_passes_the_axis():
    bodies = [(0.999046, -0.0009537, 0), (0.0009537, 1, 0), (4e-12, 0.499, 0.866)]
    diagram = lc.diagram(lc.Masses(bodies, 1.5), "x2", -8e-4, 0.2)
    assert (diagram.complete, diagram.bifurcations) == (True, ())


def test_a_pitchfork_whose_mirror_is_barely_broken_is_one_fold():
    light = 0.0007351661977899501
    specks = [
        (1.757255443617194e-12, 0.636166600471562, 0.6334842772658829),
        (1.97798422045111e-12, 0.9251553151856435, -0.31258411114289575),
    ]
    model = lc.Masses([(1, -light, 0), (light, 0, 0), *specks], 0.6144407721910405)
    (fold,) = (e for e in lc.diagram(model, "x2").bifurcations if e.kind == "fold")
    sides = [lc.prove(model.replace(x2=fold.value + step)) for step in (-1e-6, 1e-6)]
    assert [side.count for side in sides if side] == [5, 7]


@pytest.mark.slow
def test_a_pitchfork_beside_a_tiny_mass_is_one_event():
    model = lc.Masses([(0.6033792202538764, -0.4, 0), (0.32, 0.6, 0)])
    kinds = [e.kind for e in lc.diagram(model, "m2").bifurcations if 0 < e.value < 1e-6]
    assert kinds == ["hamiltonian-hopf", "pitchfork", "hamiltonian-hopf"]


@pytest.mark.slow
def test_rounding_invents_no_curve_where_two_frequencies_are_equal_all_along_a_pitchfork():
    """So they are for bodies in line, where points leave their plane."""
    model = MODELS["two radiating stars"]
    plane = lc.boundaries(model, "omega", "m1", (0.7, 2), (-0.01, 0))
    collisions = [curve for curve in plane.curves if curve.kind == "hamiltonian-hopf"]
    assert (plane.complete, len(collisions)) == (True, 3)
    for mass in (-1e-4, -2e-3, -8e-3):
        events = lc.diagram(model.replace(m1=mass), "omega", 0.7, 2).bifurcations
        values = [event.value for event in events if event.kind == "hamiltonian-hopf"]
        assert crossings(collisions, mass) == pytest.approx(values, rel=1e-3)


@pytest.mark.parametrize(
    "name", ["Earth-Moon", "Lagrange's equal-mass triangle", "Maxwell ring of seven"]
)
def test_a_central_configuration_needs_no_holding_and_is_found_again_when_moved(name):
    model = MODELS[name]
    moved = lc.Masses(np.add(model.bodies, (0, 0.3, -0.2, 0.1)), 2)
    assert strain(model) < 1e-12 < 0.1 < strain(moved)
    assert best_balance(moved) == pytest.approx((model.omega, 0), abs=1e-12)
    np.testing.assert_allclose(centred(moved).bodies, model.bodies, atol=1e-14)
    assert {body[3] for body in centred(moved).bodies} == {0}


@pytest.mark.parametrize(
    ("bodies", "words"),
    [
        ([], "1 to 12"),
        (None, "1 to 12"),
        ([1, 2, 3, 4], "1 to 12"),
        ([(1, k, 0, 0) for k in range(13)], "body 13"),
        ([(1, 0, 0, 0), (1, 2)], "body 2 has 2 numbers"),
        ([(1, 0, 0, 0), (1, 2, math.nan, 0)], "y2 = nan"),
        ([(math.inf, 0, 0, 0)], "m1 = inf"),
        ([("1", 0, 0, 0)], "m1 = '1'"),
    ],
)
def test_bad_bodies_are_refused_by_name(bodies, words):
    with pytest.raises(lc.ParameterError, match=words):
        lc.Masses(bodies)


def test_it_is_a_value_whose_parameters_are_its_bodies():
    model = lc.Masses(np.array([[1, 2, 3, 4]]), omega=2)
    assert list(model.parameters()) == ["omega", "m1", "x1", "y1", "z1"]
    assert model.replace(x1=5) == lc.Masses([(1, 5, 3, 4)], 2) != model
    assert {model, pickle.loads(pickle.dumps(model)), eval(f"lc.{model!r}")} == {model}
    with pytest.raises(lc.ParameterError, match="no parameter 'm2'"):
        model.replace(m2=1)
    with pytest.raises(lc.ParameterError, match="no parameter 'm2'"):
        lc.diagram(model, "m2")


def test_light_bodies_of_both_signs_on_the_circle_lose_no_pair():
    bodies = [(1, 0, 0), (2e-12, -0.97, 0), (-5e-12, 0.83, 0.52), (9e-12, 0.86, 0.01)]
    assert lc.prove(lc.Masses(bodies)) == lc.Proof(True, 7)


CROWDED = [
    (0.35, -0.78, 0.504),
    (0.114, -0.7, 0.942),
    (0.071, 0.184, 0.934),
    (0.111, -0.45, 0.734),
    (0.128, 0.584, -0.803),
    (0.226, 0.295, 0.035),
]


@pytest.mark.parametrize(
    ("model", "count"),
    [
        pytest.param(lc.Masses(CROWDED, 1.326), 11, id="two behind their neighbours"),
        pytest.param(random_masses(28, 3)[27].replace(omega=0.68476), 13, id="a pair in a valley"),
        pytest.param(random_masses(39, 5)[38].replace(omega=1.926088), 19, id="on the circle"),
    ],
)
def test_points_that_few_seeds_reach_are_found_however_the_system_is_turned(model, count):
    masses, x, y, z = np.transpose(model.bodies)
    assert lc.prove(model) == lc.Proof(True, count)
    for angle in np.linspace(0, math.tau, 24):
        across = (x + 1j * y) * np.exp(1j * angle)
        turned = model.replace(bodies=np.column_stack([masses, across.real, across.imag, z]))
        assert len(turned.equilibria()) == count, angle


@pytest.mark.parametrize("gap", [0.001, 0.002, 0.003, 0.004, 0.005])
def test_two_close_bodies_that_nearly_cancel_have_four_points_around_them(gap):
    model = lc.Masses([(-0.72, -0.7, 0), (0.7, gap - 0.7, 0)], 1.2937)
    assert (len(model.equilibria()), lc.prove(model).proved) == (5, True)


@pytest.mark.slow
def test_a_close_pair_of_unlike_signs_among_others_loses_no_point():
    rng = np.random.default_rng(0)
    for _ in range(40):
        bodies = np.column_stack([rng.uniform(0.1, 1, 4), rng.uniform(-1, 1, (4, 2))])
        bodies[1] = bodies[0] * (-0.97, 1, 1) + np.append(0, rng.normal(size=2) * 1e-3)
        assert lc.prove(lc.Masses(bodies, 2)).reason == ""


def test_a_point_on_the_axis_is_found_level_with_a_far_body():
    bodies = [(2.2e-10, 0, 0.014, -0.12), (-1.8e-9, -0.034, -0.02, 0), (-7.1e-27, 0, 7.3, 0.18)]
    places = (point.position for point in lc.Masses(bodies).equilibria())
    heights = [z for x, y, z in places if math.hypot(x, y) < 1e-4]
    along = np.linspace(-1, 1, 20_001)
    pull = sum(
        m * (z - along) / np.hypot(math.hypot(x, y), z - along) ** 3 for m, x, y, z in bodies
    )
    assert sorted(heights) == pytest.approx(along[:-1][np.diff(pull > 0)], abs=2e-4)


def test_the_point_beside_the_axis_is_found_although_specks_sit_on_the_axis():
    specks = [(1.65e-19, 0, 0, 0), (3.67e-21, 0, 4.84e-58, 0), (1.14e-26, 0, 1.83e-24, -4.9e-35)]
    point = nearest(lc.Masses([(0.01, 17.5, 0), *specks]).equilibria(), (-1, 0, 0))
    assert point.position[0] == pytest.approx(-0.01 / 17.5**2, rel=1e-4)


@pytest.mark.reference
def test_bodies_all_but_at_one_place_overflow_nothing():
    found = lc.Masses([(1, 1e-40, 0), (1, -1e-40, 0)]).equilibria()
    assert ([point.position.tolist() for point in found], found.complete) == ([[0, 0, 0]], False)


@pytest.mark.parametrize("arm", [1e-13, 1e-20, 1e-40])
@pytest.mark.parametrize("height", [0, 0.3])
def test_a_list_without_the_remains_of_a_ring_does_not_add_up(arm, height):
    """Whether a seed comes to rest on that ring is a matter of rounding, and so of the platform."""
    model = lc.Masses([(1, arm, 0, height), (1, -arm, 0, height)])
    search = Search(model.field)
    search._is_blurred = False
    assert not search.adds_up(np.array([[0, 0, height]], float))
    assert lc.Masses([(1, arm, 0, height)]).equilibria().complete
