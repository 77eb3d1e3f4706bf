"""Normal forms, resonances and multipliers against the reference cases."""

import json

import numpy as np
import pytest

import libration_core as lc
from tests.support import ROOT

pytestmark = pytest.mark.reference
REFERENCE = json.loads((ROOT / "tests" / "data" / "nonlinear.json").read_text("utf-8"))


def cases(kind):
    named = [
        pytest.param(lc.MODELS[case["model"]](**case["params"]), case, id=f"{case['model']}-{k}")
        for k, case in enumerate(REFERENCE[kind])
    ]
    return pytest.mark.parametrize(("model", "case"), named)


@cases("cases")
def test_normal_forms(model, case):
    form, expected = lc.normal_form(model, case["point"]), np.array(case["coefficients"])
    assert form.frequencies == pytest.approx(case["frequencies"], abs=1e-9)
    assert abs(form.coefficients - expected).max() < case["tolerance"] * abs(expected).max()
    assert list(map(list, form.resonances)) == case["resonances"]
    assert (form.verdict, form.planar_verdict) == (case["verdict"], case["planar_verdict"])


@cases("sweeps")
@pytest.mark.slow
def test_sweeps(model, case):
    found = lc.resonances(model, case["name"], case["low"], case["high"])
    assert found.complete
    assert [item.value for item in found] == pytest.approx(
        [item["value"] for item in case["items"]], rel=1e-6
    )
    for item, expected in zip(found, case["items"], strict=True):
        assert (list(item.labels), item.vector and list(item.vector), item.kind, item.verdict) == (
            tuple(expected[key] for key in ("labels", "vector", "kind", "verdict"))
        )


@cases("floquet")
def test_multipliers(model, case):
    result = lc.floquet(model, case["point"], case["eccentricity"])
    assert (result.stable, result.growth) == (case["stable"], pytest.approx(case["growth"], 1e-8))
    left = result.multipliers.tolist()
    for expected in (complex(*pair) for pair in case["multipliers"]):
        left.remove(nearest := min(left, key=lambda own: abs(own - expected)))
        assert nearest == pytest.approx(expected, rel=1e-7, abs=1e-7)
