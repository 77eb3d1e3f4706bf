"""Ellipsoids and polyhedra against the reference cases."""

from functools import cache

import numpy as np
import pytest

import libration_core as lc
from libration_core.shapes.synthetic import two_lobes
from tests.support import reference

pytestmark = pytest.mark.reference
CASES = {case["name"]: case for case in reference("asteroids") if "body" not in case}


@cache
def model_of(name):
    case = CASES[name]
    values = case["density"], case.get("period", 5)
    if "axes" in case:
        return lc.Ellipsoid(*case["axes"], *values)
    if own := case["shape"].get("lobes"):
        a, b, c, *rest = own.values()
        return lc.Polyhedron(lc.Shape(*two_lobes((a, b, c), *rest)), *values)
    return lc.Polyhedron(lc.Shape(**case["shape"]), *values)


@pytest.mark.parametrize("name", [name for name in CASES if "points" in CASES[name]])
def test_the_reference_points(name):
    case, model = CASES[name], model_of(name)
    found = model.equilibria()
    assert found.complete
    assert len(found) == len(case["points"])
    assert [ring.radius for ring in model.rings()] == pytest.approx(
        [case.get("ring")] * found.degenerate
    )
    for expected in case["points"]:
        point = min(found, key=lambda point: np.linalg.norm(point.position - expected["position"]))
        assert point.position == pytest.approx(expected["position"], abs=1e-9 * model.field.length)
        assert [getattr(point, key) for key in ("inside", "index", "stable")] == [
            expected[key] for key in ("inside", "index", "stable")
        ]
        assert point.jacobi == pytest.approx(expected["jacobi"], rel=1e-10)
        assert point.growth == pytest.approx(expected["growth"], abs=1e-7)
        assert np.sort(abs(point.eigenvalues))[::2] == pytest.approx(expected["moduli"], rel=1e-7)


@pytest.mark.parametrize("name", [name for name in CASES if "sweep" in CASES[name]])
@pytest.mark.slow
def test_the_reference_sweeps_in_the_period_and_in_the_density(name):
    case, model = CASES[name], model_of(name)
    events, diagram = case["events"], lc.diagram(model, "period", *case["sweep"])
    assert diagram.complete
    assert [(e.kind, e.side) for e in diagram.bifurcations] == [
        (e["kind"], e["side"]) for e in events
    ]
    assert [e.value for e in diagram.bifurcations] == pytest.approx(
        [e["value"] for e in events], 1e-8
    )
    for period, count, stable in case["counts"]:
        found = model.replace(period=period).equilibria()
        assert (len(found), sum(point.stable for point in found)) == (count, stable)
    densities = (model.density * (event["value"] / model.period) ** 2 for event in events)
    assert [e.value for e in lc.diagram(model, "density", 0.3, 9).bifurcations] == pytest.approx(
        [density for density in densities if 0.3 < density < 9], rel=1e-7
    )
