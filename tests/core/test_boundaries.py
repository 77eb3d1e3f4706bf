"""Curves in a plane, against reference points, closed forms and the diagrams of its slices."""

import math
from functools import cache

import numpy as np
import pytest

import libration_core as lc
from libration_core.continuation import tracer
from libration_core.models.kite_itself import KiteItself
from tests.support import CURVES

HOPF = "hamiltonian-hopf"


class Plane:
    def __init__(self, model, *arguments):
        self.model, self.names = model, arguments[:2]
        self.scales = [model.parameter(name).scale for name in self.names]
        given = [*arguments[2:], None, None]
        self.spans = [
            model.parameter(n).span(*(span or (None, None)))
            for n, span in zip(self.names, given, strict=False)
        ]
        self.found = lc.boundaries(model, *arguments)

    def fractions(self, x, y):
        axes = zip(self.scales, self.spans, (x, y), strict=True)
        return np.array([scale.fraction(*span, value) for scale, span, value in axes])

    def curves(self, kind, family=None):
        found = [c for c in self.found.curves if c.kind == kind and family in (None, c.family)]
        assert found
        return found

    def vertices(self, kind, family=None):
        return np.hstack([[curve.x, curve.y] for curve in self.curves(kind, family)])

    def distance(self, kind, x, y):
        """From the nearest polyline, in widths of the plane."""
        paths = [self.fractions(c.x, c.y).T - self.fractions(x, y) for c in self.curves(kind)]
        starts = np.vstack([path[:-1] for path in paths])
        chords = np.vstack([np.diff(path, axis=0) for path in paths])
        along = np.clip(-(starts * chords).sum(axis=1) / ((chords**2).sum(axis=1) + 1e-300), 0, 1)
        return np.hypot(*(starts + along[:, None] * chords).T).min()

    def crossings(self, axis, level):
        """Of a slice along that axis: each one's kind, fraction, and how far it may be off."""
        for curve in self.found.curves:
            path = self.fractions(curve.x, curve.y)
            heights = path[1 - axis] - level
            for k in np.flatnonzero(heights[1:] * heights[:-1] < 0):
                chord = path[:, k + 1] - path[:, k]
                place = path[axis, k] - chord[axis] * heights[k] / chord[1 - axis]
                yield curve.kind, place, 2e-4 * np.hypot(*chord) / abs(chord[1 - axis])


plane = cache(Plane)


def reference_plane(case):
    ranges = tuple(case["x_range"]), tuple(case["y_range"])
    return plane(
        lc.MODELS[case["model"]](**case["params"]), case["x_name"], case["y_name"], *ranges
    )


BY_MODEL = {case["model"]: case for case in CURVES["planes"]}


@pytest.mark.slow
@pytest.mark.parametrize("case", BY_MODEL.values(), ids=BY_MODEL)
@pytest.mark.reference
def test_the_reference_points_are_on_the_curves(case):
    traced = reference_plane(case)
    assert traced.found.complete
    assert max(traced.distance(**point) for point in case["on_curves"]) < 2e-4
    for special in case["special"]:
        kin = [(point.x, point.y) for point in traced.found.points if point.kind == special["kind"]]
        assert pytest.approx((special["x"], special["y"]), rel=1e-6) in kin


@pytest.mark.slow
@pytest.mark.parametrize("case", BY_MODEL.values(), ids=BY_MODEL)
def test_the_solver_changes_its_answer_at_each_vertex(case):
    """Within 1e-7, across the curve."""
    traced, rng = reference_plane(case), np.random.default_rng(1)

    def answer(x, y):
        found = traced.model.replace(**dict(zip(traced.names, (x, y), strict=True))).equilibria()
        return sorted((item.family, item.index, item.stable) for item in found)

    for curve in traced.found.curves:
        path = traced.fractions(curve.x, curve.y)
        if len(curve.x) > 8 and np.ptp(path, axis=1).max() > 0.05 and path[1].max() > 0:
            k = rng.integers(2, len(curve.x) - 2)
            place = np.array([curve.x[k], curve.y[k]])
            step = 1e-7 * place * np.eye(2)[abs(path[:, k + 1] - path[:, k - 1]).argmin()]
            assert answer(*(place - step)) != answer(*(place + step)), (curve, place)


@pytest.mark.slow
@pytest.mark.parametrize("case", BY_MODEL.values(), ids=BY_MODEL)
def test_a_special_point_is_a_vertex(case):
    traced = reference_plane(case)
    vertices = np.hstack([traced.fractions(curve.x, curve.y) for curve in traced.found.curves]).T
    for point in traced.found.points:
        assert abs(vertices - traced.fractions(point.x, point.y)).max(axis=1).min() < 1e-6


def test_light_pressure_in_closed_form():
    traced = reference_plane(BY_MODEL["photogravitational"])
    mu, beta = traced.vertices(HOPF, "triangular")
    assert 9 * mu * (1 - mu) * (4 - (1 - beta) ** (2 / 3)) == pytest.approx(1, abs=1e-7)
    assert traced.vertices("singular", "collinear")[1] == pytest.approx(1, abs=1e-12)
    mu, beta = traced.vertices("singular", "out-of-plane")
    assert beta * (1 - mu) == pytest.approx(1, abs=1e-12)
    assert (
        max(traced.distance("singular", mu, 1 / (1 - mu)) for mu in np.linspace(0.01, 0.87, 99))
        < 2e-4
    )
    (tip,) = traced.found.points
    assert (tip.kind, tip.x, tip.y) == (
        "triple-frequency",
        pytest.approx(0.3830023),
        pytest.approx(1.3427614),
    )


@pytest.mark.slow
def test_the_dumbbells_pitchfork_and_its_cusp_between_equal_masses():
    traced = plane(lc.Dumbbell(theta=0.3), "alpha", "mu", (0.01, 10), (0.1, 0.9))
    alpha, mu = traced.vertices("pitchfork", "triangular")
    assert alpha == pytest.approx(
        (mu * (1 - mu) + ((0.5 - mu) / math.sin(0.3)) ** 2) ** 1.5, rel=1e-7
    )
    cusps = [(point.x, point.y) for point in traced.found.points if point.kind == "cusp"]
    assert pytest.approx(((3 * math.cos(0.3) ** 2 - 1) / 16, 0.5), rel=1e-6) in cusps


@pytest.mark.slow
def test_the_precessing_bodys_pitchfork_and_exit():
    traced, delta = reference_plane(BY_MODEL["precessing"]), math.atan(2) / 3
    alpha, theta = traced.vertices("pitchfork")
    square = (alpha * (1 + 2j)) ** (2 / 3)
    assert np.angle(square) == pytest.approx(2 * delta)
    assert (square.imag / np.sin(theta)) ** 2 == pytest.approx(0.25 + square.real, rel=1e-7)
    alpha, theta = traced.vertices("singular", "central")
    assert alpha == pytest.approx(
        np.cos(theta) ** 2 * (1 - (2 * np.tan(theta)) ** -2) ** 1.5 / 16, rel=1e-7
    )


@pytest.mark.slow
def test_a_satellites_planar_pitchfork_is_where_two_tides_match():
    traced = reference_plane(BY_MODEL["satellite"])
    (curve,) = (c for c in traced.curves("pitchfork", "planar") if c.track == "P12")
    a = curve.x
    along, across = ((1 - a) ** -3 - (1 + a) ** -3) / (2 * a), 3 * (1 + a * a) ** -2.5
    assert (curve.parent, 1 / curve.y) == ("2/3", pytest.approx(along / across, rel=1e-7))


@pytest.mark.slow
def test_the_edge_of_the_kites_own_stability():
    (curve,) = lc.boundaries(KiteItself(), "mu1", "mu2", (1e-4, 0.1), (1e-4, 0.1)).curves
    for place in np.transpose([curve.x, curve.y])[1:-1:9]:
        inside, outside = (lc.Deltoid(*(place * k)).shape.stable for k in (1 - 1e-6, 1 + 1e-6))
        assert (inside, outside) == (True, False)


SLICED = [
    *(lambda case=case: reference_plane(case) for case in BY_MODEL.values()),
    lambda: plane(lc.Precessing(nu=0), "alpha", "theta"),
    lambda: plane(lc.Precessing(alpha=0.00676), "nu", "theta"),
    lambda: plane(lc.Dumbbell(theta=0), "mu", "alpha"),
    lambda: plane(lc.Satellite(), "m2", "m3", (0.6, 1.3), (0.7, 1.2)),
    lambda: plane(lc.Satellite(m2=1), "size", "m3"),
]


@pytest.mark.slow
@pytest.mark.parametrize("number", range(len(SLICED)))
def test_the_crossings_of_a_slice_are_its_bifurcations(number):
    traced = SLICED[number]()
    assert traced.found.complete
    for axis, level in enumerate(np.random.default_rng(number).uniform(0.02, 0.98, 4)):
        axis, other = axis % 2, 1 - axis % 2
        held = {traced.names[other]: traced.scales[other].between(*traced.spans[other], level)}
        events = lc.diagram(
            traced.model.replace(**held), traced.names[axis], *traced.spans[axis]
        ).bifurcations
        wanted = [
            (e.kind, traced.scales[axis].fraction(*traced.spans[axis], e.value)) for e in events
        ]
        crossings = list(traced.crossings(axis, level))
        matches = np.array(
            [
                [kind == own and abs(at - place) < slack for own, place, slack in crossings]
                for kind, at in wanted
            ]
        )
        matches = matches.reshape(len(wanted), len(crossings))
        assert matches.any(axis=1).all(), (held, wanted)
        assert matches.any(axis=0).all(), (held, crossings)


@pytest.mark.parametrize("width", [1e-4, 1e-6])
def test_a_deep_zoom_keeps_its_cusp_and_its_curves_smooth(width):
    cusp = 0.0058439802, 1.13443494
    traced = plane(
        lc.Precessing(nu=2), "alpha", "theta", *((x - x * width, x + x * width) for x in cusp)
    )
    assert (traced.found.complete, [p.kind for p in traced.found.points]) == (True, ["cusp"])
    (fold,) = traced.curves("fold")
    assert abs(traced.fractions(fold.x, fold.y)[:, [0, -1]] - 0.5).max(axis=0) == pytest.approx(0.5)
    routh = plane(
        lc.Photogravitational(), "mu", "beta", (0.0385209 - width / 9, 0.0385209), (0, width)
    )
    for beta in np.linspace(0.1, 0.9, 7) * width:
        mu = (1 - (1 - 4 / (9 * (4 - (1 - beta) ** (2 / 3)))) ** 0.5) / 2
        assert routh.distance(HOPF, mu, beta) < 2e-4


@pytest.mark.slow
def test_two_loops_of_folds_that_cross_no_line_of_the_mesh():
    traced = plane(lc.Dumbbell(theta=0.53254), "alpha", "mu")
    loops = [
        c for c in traced.curves("fold") if (c.x[0], c.y[0]) == pytest.approx((c.x[-1], c.y[-1]))
    ]
    first, second = sorted(loops, key=lambda curve: curve.y.min())
    assert first.y.min() == pytest.approx(1 - second.y.max(), rel=1e-3)


def test_a_curve_that_is_lost_or_a_failed_solve_is_reported(monkeypatch):
    window = "mu", "beta", (0.01, 0.1), (0, 0.5)
    with monkeypatch.context() as patch:
        patch.setattr(lc.Photogravitational, "_is_complete", lambda *_: False)
        assert "self-check failed" in lc.boundaries(lc.Photogravitational(), *window).problems[0]
    monkeypatch.setattr(tracer, "_MOST_ROUNDS", 1)
    found = lc.boundaries(lc.Photogravitational(), *window)
    assert (found.complete, "no curve accounts for" in found.problems[0]) == (False, True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("mu", "mu"), "two different"),
        (("mu", "gamma"), "mu, beta"),
        (("mu", "beta", (0.2, 0.1)), "runs upwards"),
        (("mu", "beta", None, (0, 21)), "0 to 20"),
        (("mu", "beta", (0.1, 0.2, 0.3)), "low, high"),
    ],
)
def test_a_bad_plane_is_refused(arguments, cause):
    with pytest.raises(lc.ParameterError, match=cause):
        lc.boundaries(lc.Photogravitational(), *arguments)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("model", "names", "held"),
    [
        (lc.Satellite(m3=0.76096), ("m2", "size"), {"size": 0.2361}),
        (lc.Satellite(m2=0.71065), ("m3", "size"), {"size": 0.26}),
    ],
)
def test_a_hopf_curve_that_grazes_its_pitchfork_within_one_cell(model, names, held):
    traced = plane(model, *names)
    events = lc.diagram(model.replace(**held), names[0]).bifurcations
    values = [event.value for event in events if event.kind == HOPF and event.labels == ("G2",)]
    assert values
    assert max(traced.distance(HOPF, value, *held.values()) for value in values) < 5e-5
    assert "triple-frequency" not in {point.kind for point in traced.found.points}
