"""The curves on the page: their names, their regions, landing on them, and their file."""

import base64
import csv
import io
import math

import numpy as np
import pytest

import libration_core as lc
from tests.pages.support import ask, finish, keys, points
from tests.pages.test_exploring import read_out

CUSP = "nu=2&view=regimes&region=11,19,63,69"
AT_CUSP, REACH = [math.log10(13.09), 65.02], [0.004, 0.1]


def paths(reply):
    return {trace.get("name"): trace for trace in reply["graphs"]["regimes"]["layers"]["paths"]}


@pytest.mark.parametrize(
    ("size", "name"), [([1400, 900], "9 points, 1 stable"), ([500, 400], "9 (1)")]
)
def test_the_regions_are_named_by_what_they_hold(size, name):
    assert ask("precessing", sight={"map": None})["jobs"]["regimes"] is None
    reply = finish("precessing", CUSP, "regimes", sight={"regimes": size})
    assert [name for _, name in reply["swatches"]["regimes-key"]] == ["6", "7", "9"]
    assert {"fold", "hamiltonian-hopf", "singular", "cusp"} <= paths(reply).keys()
    words = reply["graphs"]["regimes"]["layers"]["paths"][-1]
    assert name in words["text"]
    for text, omega, degrees in zip(words["text"], words["x"], words["y"], strict=True):
        found = lc.Precessing(omega**-2, math.radians(degrees), 2).equilibria()
        numbers = [
            int(word)
            for word in text.replace(",", "").strip(")").replace("(", "").split()
            if word.isdigit()
        ]
        assert numbers == [len(found), sum(point.stable for point in found)]


def test_moving_within_the_plane_or_colouring_it_anew_traces_nothing(monkeypatch):
    reply = finish("precessing", CUSP, "regimes")
    monkeypatch.setattr(lc.Precessing, "_seeds", None)
    assert ask("precessing", CUSP + "&theta=20", channel="regimes")["graphs"] == reply["graphs"]
    recoloured = ask("precessing", CUSP + "&colour=central", channel="regimes")
    assert [name for _, name in recoloured["swatches"]["regimes-key"]] == ["0", "1", "3"]


def test_a_curve_and_a_cusp_are_named_under_the_pointer():
    finish("precessing", CUSP, "regimes")
    assert read_out("precessing", CUSP, "regimes", [math.log10(13.081), 64.998]).startswith(
        "Cusp | "
    )
    assert "Fold curve: central C1" in read_out(
        "precessing", CUSP, "regimes", [math.log10(17.378), 68]
    )


def test_a_click_lands_on_a_cusp_or_a_curve_and_a_drag_does_not():
    finish("precessing", CUSP, "regimes")
    landed = keys(ask("precessing", CUSP, ("click", "regimes", AT_CUSP, REACH)))
    place = float(landed["alpha"]), float(landed["theta"].removesuffix("rad"))
    assert place == pytest.approx((0.0058439801887, 1.1344349411), rel=1e-6)
    assert keys(ask("precessing", CUSP, ("click", "regimes", AT_CUSP)))["omega"] == "13.09"

    landed = keys(ask("precessing", CUSP, ("click", "regimes", [math.log10(17.4), 67.97], REACH)))
    alpha, theta = float(landed["omega"]) ** -2, float(landed["theta"].removesuffix("rad"))
    assert [len(lc.Precessing(alpha, theta * k, 2).equilibria()) for k in (1 - 1e-8, 1 + 1e-8)] == [
        7,
        9,
    ]


@pytest.mark.slow
def test_the_kites_own_stability_has_a_curve_too():
    link = "view=regimes&colour=both&region=1e-4,0.02,1e-4,0.05"
    reply = finish("deltoid", link, "regimes")
    assert [name for _, name in reply["swatches"]["regimes-key"]] == [
        "unstable kite",
        "0",
        "2",
        "4",
    ]
    landed = keys(
        ask("deltoid", link, ("click", "regimes", [math.log10(0.003), -3.9], [0.1, 0.02]))
    )
    mu1, mu2 = float(landed["mu1"]), float(landed["mu2"])
    assert [lc.Deltoid(mu1 * k, mu2).shape.stable for k in (1 - 1e-7, 1 + 1e-7)] == [True, False]


def test_the_exported_curves_are_those_drawn():
    drawn = points(paths(finish("precessing", CUSP, "regimes"))["fold"])
    file = finish("precessing", CUSP, "export", text="curves.csv")["own"]["file"]
    rows = list(csv.DictReader(io.StringIO(base64.b64decode(file["content"]).decode("utf-8-sig"))))
    folds = [
        (float(r["omega"]), math.degrees(float(r["theta"]))) for r in rows if r["kind"] == "fold"
    ]
    assert np.array(folds) == pytest.approx(drawn[np.isfinite(drawn[:, 0])], rel=1e-6)
    assert [row["curve"] for row in rows if row["kind"] == "cusp"] == [""]
    for link, has_curves in ((CUSP, True), ("nu=2", False)):
        script = finish("precessing", link, "export", text="state.py", sight={})["own"]["file"][
            "content"
        ]
        assert (b"lc.boundaries" in base64.b64decode(script)) == has_curves


@pytest.mark.slow
@pytest.mark.parametrize(("region", "count"), [("", 1), ("&region=1e-4,0.01,1e-4,0.05", 0)])
def test_the_unstable_kite_is_named_at_most_once_and_only_where_it_is_unstable(region, count):
    reply = finish("deltoid", f"colour=both{region}", "regimes", sight={"regimes": (420, 320)})
    names = reply["graphs"]["regimes"]["layers"]["paths"][-1]
    labels = zip(names["text"], names["kinds"], names["x"], names["y"], strict=True)
    own = [
        (k, lc.Deltoid(x, y).shape.stable) for text, k, x, y in labels if text == "unstable kite"
    ]
    assert own == [("region", False)] * count
    assert "unstable kite" in [meaning for _, meaning in reply["swatches"]["regimes-key"]]
