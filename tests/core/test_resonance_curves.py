"""Curves of resonance against the closed form for L4, and against sweeps of the other models."""

import pickle

import numpy as np
import pytest

import libration_core as lc
from libration_core.continuation.space import Space
from libration_core.nonlinear.resonance_curves import ResonanceCurvesBuilder
from tests.meshes import box

pytestmark = pytest.mark.slow


def traced(model, names, ranges):
    builder, steps = ResonanceCurvesBuilder(Space.plane(model, names, ranges)), 0
    while not builder.finished:
        builder.step()
        if (steps := steps + 1) % 40 == 0:  # as a page's job is stored
            builder = pickle.loads(pickle.dumps(builder))
    return builder


def crossings(curves, x):
    """The height and the verdict of each curve where it passes this x."""
    return sorted(
        (
            np.interp(
                x, *zip(*sorted(zip(c.x[k : k + 2], c.y[k : k + 2], strict=True)), strict=True)
            ),
            c.drives,
        )
        for c in curves
        for k in np.flatnonzero(np.diff(c.x > x))
    )


def test_the_curves_of_l4_are_those_of_the_closed_form():
    builder = traced(lc.Photogravitational(), ("mu", "beta"), [(0.005, 0.05), (0, 0.98)])
    assert builder.problems == []
    spans = {}
    for curve in builder.curves:
        product = 9 * curve.x * (1 - curve.x) * (4 - (1 - curve.y) ** (2 / 3)) / 4  # of the two ω²
        assert product == pytest.approx({2: 4 / 25, 3: 9 / 100}[max(curve.vector)], abs=1e-6)
        spans[max(curve.vector), curve.drives] = [curve.y.min(), curve.y.max()]
    assert len(builder.curves) == 3
    assert spans[2, True] == pytest.approx([0, 0.98], abs=1e-3)
    assert spans[3, True] == pytest.approx([0, 0.90701], abs=0.01)
    assert spans[3, False] == pytest.approx([0.90701, 0.98], abs=0.01)


@pytest.mark.parametrize(
    ("model", "names", "ranges", "x"),
    [
        (lc.Deltoid(), ("mu1", "mu2"), [(1e-4, 0.01), (1e-4, 0.05)], 0.005),
        (lc.Deltoid(), ("mu1", "mu2"), [(1e-4, 0.01), (1e-4, 0.05)], 0.0004),
        (lc.Precessing(nu=0.5), ("theta", "alpha"), [(0.7, 1.2), (2, 10)], 0.87),
        (lc.Ellipsoid(17, 5.5, 5.5, 3, 5), ("density", "period"), [(2, 4), (15, 50)], 3.1),
    ],
)
def test_a_sweep_across_the_plane_meets_just_these_curves(model, names, ranges, x):
    builder = traced(model, names, ranges)
    swept = lc.resonances(model.replace(**{names[0]: x}), names[1], *ranges[1])
    expected = [item for item in swept if item.vector]
    heights, verdicts = zip(*crossings(builder.curves, x), strict=True)
    assert heights == pytest.approx([item.value for item in expected], rel=2e-3)
    assert list(verdicts) == [item.verdict == "unstable" for item in expected]
    assert builder.problems == []


def test_a_model_without_traced_branches_gets_dots_and_says_so():
    model = lc.Polyhedron(lc.Shape(*box(3, 2, 1.5)), 2, 10)
    builder = traced(model, ("period", "density"), [(5, 30), (1.9, 2.1)])
    assert {len(curve.x) for curve in builder.curves} == {1}
    assert "A dot is a resonance whose curve could not be followed." in builder.problems
