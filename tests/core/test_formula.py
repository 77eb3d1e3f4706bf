"""Typed formulas: against reference data, closed forms and the built-in classical problem."""

import numpy as np
import pytest

import libration_core as lc
from libration_core.arrays import floats
from libration_core.models.formula.writing import as_text
from libration_core.proof import proof_of
from tests.support import CLASSICAL, FORMULAS, PRESET_TEXTS, random_masses, random_states

MU = 0.01215
TYPED, BUILT_IN = lc.Formula(CLASSICAL, mu=MU), lc.Photogravitational(MU, 0)


def by_name(case):
    return case["name"]


def in_order(values):
    return sorted(values, key=lambda value: (round(value.real, 6), round(value.imag, 6)))


def nearest(found, position):
    return min(found, key=lambda point: np.linalg.norm(point.position - position))


def events(text, name="a", *span):
    diagram = lc.diagram(lc.Formula(text), name, *span)
    assert diagram.complete, diagram.problems
    return [(event.kind, pytest.approx(event.value, abs=1e-8)) for event in diagram.bifurcations]


@pytest.mark.reference
@pytest.mark.parametrize("case", FORMULAS["cases"], ids=by_name)
def test_reference_cases(case):
    model = lc.Formula(case["text"], **case["values"])
    found, rings = model.equilibria(), case.get("rings", [])
    assert (len(found), found.complete, found.degenerate) == (
        len(case["points"]),
        True,
        bool(rings),
    )
    for expected in case["points"]:
        point = nearest(found, expected["position"])
        assert point.position == pytest.approx(expected["position"], abs=1e-11)
        assert point.jacobi == pytest.approx(expected["jacobi"], rel=1e-11, abs=1e-12)
        assert (point.index, point.stable) == (expected["index"], expected["stable"])
        halves = [complex(*pair) for pair in expected["eigenvalues"]]
        both = in_order([*halves, *np.negative(halves)])
        assert in_order(point.eigenvalues) == pytest.approx(both, rel=1e-7)
    assert [vars(ring) for ring in model.rings()] == [pytest.approx(ring) for ring in rings]
    assert lc.prove(model).proved == bool(case["proved"])


@pytest.mark.reference
@pytest.mark.parametrize("case", FORMULAS["sweeps"], ids=by_name)
def test_reference_sweeps(case):
    model, name = lc.Formula(case["text"], **case["values"]), case["parameter"]
    diagram = lc.diagram(model, name, case["low"], case["high"])
    assert diagram.complete
    for event, expected in zip(diagram.bifurcations, case["events"], strict=True):
        assert (event.kind, event.value) == (
            expected["kind"],
            pytest.approx(expected["value"], 1e-8),
        )
        for step, count in zip((-1e-4, 1e-4), expected["count"], strict=True):
            at = event.value + step
            assert sum(own.values[0] < at < own.values[-1] for own in diagram.branches) == count


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in PRESET_TEXTS if name != "Straight segment"])
def test_random_states_of_the_presets_are_proved(name):
    assert all(lc.prove(model).proved for model in random_states(PRESET_TEXTS[name], 5, seed=1))


@pytest.mark.slow
def test_random_masses_written_as_formulas_have_the_same_equilibria():
    for masses in random_masses(12, seed=6):
        theirs, ours = masses.equilibria(), lc.Formula(as_text(masses, masses.omega)).equilibria()
        assert ours.complete
        for first, second in zip(theirs, ours, strict=True):
            assert second.position == pytest.approx(first.position, abs=1e-8)
            assert (second.index, second.stable) == (first.index, first.stable)


@pytest.mark.parametrize("mu", [1e-15, 1e-6, MU, 0.5])
def test_the_classical_points_agree_down_to_their_slow_modes(mu):
    model = TYPED.replace(mu=mu)
    for theirs in lc.Photogravitational(max(mu, 1e-15), 0).equilibria():
        ours = nearest(model.equilibria(), theirs.position)
        assert ours.position == pytest.approx(theirs.position, abs=1e-12)
        assert np.sort(abs(ours.eigenvalues)) == pytest.approx(
            np.sort(abs(theirs.eigenvalues)), 1e-6
        )
        assert (ours.index, ours.stable) == (theirs.index, theirs.stable)
    assert lc.prove(model).count == 5


@pytest.mark.slow
def test_the_classical_motion_agrees():
    for start in ([0.5, 0.8, 0.1, 0, 0, 0], [0.95, 0, 0, 0, 0.03, 0]):  # the second hits the Moon
        ours, theirs = (lc.orbit(model, start, 20) for model in (TYPED, BUILT_IN))
        assert (ours.ended, ours.states[-1]) == (
            theirs.ended,
            pytest.approx(theirs.states[-1], abs=1e-8),
        )
    ours, theirs = (lc.section(model, [[0.3, 0, 0, 1.5]], 5)[0] for model in (TYPED, BUILT_IN))
    assert ours == pytest.approx(theirs, abs=1e-9)
    ours, theirs = lc.orbit_family(TYPED, "E4"), lc.orbit_family(BUILT_IN, "L1")
    assert ours.ended == theirs.ended
    for first, second in zip(ours.bifurcations, theirs.bifurcations, strict=True):
        assert (first.kind, first.orbit.jacobi) == (second.kind, pytest.approx(second.orbit.jacobi))


@pytest.mark.slow
def test_the_curves_and_regimes_of_light_pressure_agree():
    typed, span = lc.Formula(as_text(BUILT_IN)), ((0.01, 0.1), (0.1, 0.5))
    (curve,) = lc.boundaries(typed, "mu", "beta", *span).curves
    routh = 9 * curve.x * (1 - curve.x) * (4 - (1 - curve.y) ** (2 / 3))
    assert (curve.kind, routh) == ("hamiltonian-hopf", pytest.approx(1, abs=1e-7))
    cells = lc.regimes(typed, "mu", "beta", *span, resolution=8).table()
    for mu, beta, stable in zip(cells["mu"], cells["beta"], cells["stable"], strict=True):
        assert stable == sum(point.stable for point in lc.Photogravitational(mu, beta).equilibria())


def test_the_cusp():
    plane = lc.boundaries(lc.Formula(PRESET_TEXTS["Cusp"]), "a", "b")
    (curve,), (point,) = plane.curves, plane.points
    assert 27 * curve.y**2 == pytest.approx(4 * curve.x**3, abs=1e-7)
    assert (point.kind, point.x, point.y) == ("cusp", *[pytest.approx(0, abs=1e-6)] * 2)


def test_a_planar_formula_has_no_vertical_mode():
    planar = lc.Formula(
        CLASSICAL.replace("dist(-mu,0,0)", "sqrt((x+mu)^2+y^2)").replace(
            "dist(1-mu,0,0)", "sqrt((x+mu-1)^2+y^2)"
        ),
        mu=MU,
    )
    assert planar.equilibria()["E4"].eigenvectors.shape == (6, 4)
    ours, theirs = lc.orbit_family(planar, "E4"), lc.orbit_family(BUILT_IN, "L1")
    assert ours.bifurcations == ()  # the halos and the others leave the plane
    (flat,), (solid,) = ours.at(3.1), theirs.at(3.1)
    assert (flat.period, *flat.indices) == pytest.approx((solid.period, solid.indices[0]))


def test_time_is_in_units_of_one_over_n():
    model = lc.Formula("n = 3; Omega = n^2*(3*x^2 - z^2)/2 + 9/dist(0,0,0)")
    assert model.equilibria()[0].growth == pytest.approx((1 + 2 * 7**0.5) ** 0.5)
    assert model.equilibria()[0].jacobi == pytest.approx(3 ** (4 / 3))


@pytest.mark.parametrize(
    ("expression", "places"),
    [
        ("-x^3/3 - y^2/2", [(0, 0)]),
        ("-x^4/4 - y^2/2", [(0, 0)]),
        ("x^3 - 3*x*y^2", [(0, 0)]),
        ("1e-9*x - x^3/3 - y^2", [(-(1e-9**0.5), 0), (1e-9**0.5, 0)]),
        ("(x-4.9999)^2 + y^2", [(4.9999, 0)]),
        ("(x-5.0001)^2 + y^2", []),
        ("1e-30*(x^2 - y^2 + x)", [(-0.5, 0)]),
        ("(x-3e5)^2 + y^2; reach = 1e6", [(3e5, 0)]),
        ("1/x + x + y^2", [(-1, 0), (1, 0)]),
        ("x^2 + y^2", [(0, 0)]),
    ],
)
def test_awkward_equilibria_are_listed_once(expression, places):
    found = lc.Formula(f"Omega = {expression}").equilibria()
    assert found.complete
    assert [tuple(point.position[:2]) for point in found] == list(map(pytest.approx, places))


def test_a_narrow_well_far_from_any_body_is_found():
    model = lc.Formula("Omega = x^2 + 2*y^2 + exp(-((x-1.234)^2 + (y-0.77)^2)/1e-4)")
    assert (len(model.equilibria()), lc.prove(model).proved) == (3, True)


def test_seeds_that_stall_beside_a_singular_plane_do_not_crowd_out_the_roots():
    model = lc.Formula("Omega = 1/(x*z) - x^2 - 2*y^2 - z^2 + 0.1*x*y + 0.1*z")
    assert (len(model.equilibria()), model.equilibria().complete) == (2, True)


def test_a_map_has_a_gap_where_the_formula_has_no_value():
    figure = lc.Formula("Omega = x^2 + y^2/4 + sqrt(1-x^2-y^2)").plot()
    fills = [trace for trace in figure.data if trace.fill == "toself" and len(trace.x) > 2]
    radii = np.concatenate([np.hypot(floats(trace.x), floats(trace.y)) for trace in fills])
    assert 0.97 < np.nanmax(radii) <= 1


def test_a_planar_ring():
    model = lc.Formula("Omega = (x^2+y^2)/2 + 8/sqrt(x^2+y^2)")
    assert (model.equilibria().complete, model.rings()[0].radius) == (True, pytest.approx(2))


@pytest.mark.parametrize(
    ("expression", "isolated"),
    [("x^2", 0), ("(x+y)^2", 0), ("((x-1)^2+y^2-1)^2", 1), ("sin(50*x)*sin(50*y)", 300)],
)
def test_what_cannot_be_listed_fails_the_check(expression, isolated):
    model = lc.Formula(f"Omega = {expression}")
    assert (len(model.equilibria()), model.equilibria().complete) == (isolated, False)
    assert not lc.prove(model)


def test_the_proof_says_what_it_covers():
    assert lc.prove(TYPED).scope == "within 5 of the origin, and farther than 0.005 from each body"
    assert lc.prove(lc.Formula("reach = 2; Omega = x")).scope == "within 2 of the origin"
    assert "undefined" in lc.prove(lc.Formula(PRESET_TEXTS["Straight segment"])).reason


def test_a_pair_that_the_seeds_and_the_check_both_miss_is_never_proved_away():
    model = lc.Formula("Omega = x - y^2 - 0.001*atan((x-1.2345)/1e-7)")
    assert model.field.force(1.2345, 0, 0)[0] < 0 < model.field.force(1.2, 0, 0)[0]
    assert not proof_of(model.field, {})


def test_bodies_keep_the_order_of_the_text():
    lines = "b = sqrt((x-1)^2+y^2+z^2); a = dist(-1,0); c = dist(0,0)"
    model = lc.Formula(f"Omega = (x^2+y^2)/2 + 2/a + 0.25/b + 1/sqrt(c^2 + 1); {lines}")
    bodies = model.field.singularities
    assert (bodies.places[:, 0].tolist(), bodies.masses.tolist()) == ([1, -1], [0.25, 2])
    fall = lc.orbit(model, [-1.35, 0, 0, 0], 5, radii=[0.01, 0.3])
    assert (fall.ended, np.linalg.norm(fall.states[-1, :3] - (-1, 0, 0))) == (
        "collision",
        pytest.approx(0.3),
    )


@pytest.mark.parametrize("start", [[0.5, 0, 3, 0], [1.5, 0, 0, 0]])
def test_an_orbit_fails_where_the_formula_has_no_value(start):
    assert lc.orbit(lc.Formula("Omega = x^2 + sqrt(1-x^2-y^2)"), start, 10).ended == "failure"
    assert lc.orbit(lc.Formula("Omega = y^2 + log(1-x)"), [1.5, 0, 0, 0], 1).ended == "failure"


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("a*x^2/2 - x^3/3 - y^2", [("transcritical", 0)]),
        ("(a-0.1)*(x-1-a)^2/2 - (x-1-a)^3/3 - (y-x)^2", [("transcritical", 0.1)]),
        ("a*(x-1)^2 - (x-1)^4 - y^2", [("pitchfork", 0)]),
        ("(x-10*a)^2 + y^2", [("singular", -0.5), ("singular", 0.5)]),
        ("(0.0009-(a-0.4)^2)*x - x^3/3 - y^2", [("fold", 0.37), ("fold", 0.43)]),
    ],
)
def test_bifurcations_with_closed_forms(expression, expected):
    assert events(f"a = 0 in [-1, 1]; Omega = {expression}") == expected


@pytest.mark.slow
@pytest.mark.parametrize(("power", "kind"), [(1, "fold"), (2, "transcritical")])
def test_a_bifurcation_at_the_end_of_the_usual_range_keeps_its_kind(power, kind):
    assert events(f"a = 0.25; Omega = a*x^{power} - x^3 - y^2") == [(kind, 0)]


def test_a_plane_says_that_it_lacks_a_transcritical_curve():
    model = lc.Formula("a = 0 in [-1, 1]; b = 0 in [0, 1]; Omega = (a-b^2/2)*x^2/2 - x^3/3 - y^2")
    assert "no curve accounts for" in lc.boundaries(model, "a", "b").problems[0]


def test_the_profile_is_the_potential_energy_with_a_ball_on_each_equilibrium():
    figure = lc.Formula(PRESET_TEXTS["Pitchfork"]).plot_profile("E2", window=(-2, 2, -1, 3))
    curve = next(trace for trace in figure.data if trace.line.width == 2 and len(trace.x) > 400)
    x = np.array(curve.x)
    assert curve.y == pytest.approx(x**4 / 4 - x**2 / 4, abs=1e-6)
    balls = [
        x for trace in figure.data if trace.mode == "markers" for x in trace.x if x is not None
    ]
    assert sorted(balls) == pytest.approx([-(0.5**0.5), 0, 0.5**0.5])
    with pytest.raises(lc.ParameterError, match="direction"):
        TYPED.plot_profile([0, 0, 0, 0, 0, 0])


@pytest.mark.parametrize("model", [lc.Photogravitational(0.01215, 0), lc.Deltoid()])
def test_a_shallow_well_fills_a_good_part_of_its_profile(model):
    (curve,) = (trace for trace in model.plot_profile().data if trace.name == "profile")
    heights = np.array(curve.y)
    assert heights.max() - heights[len(heights) // 2] > np.ptp(heights) / 5
