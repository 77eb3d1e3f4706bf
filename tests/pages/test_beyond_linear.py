"""Verdicts, resonances and eccentric orbits on the pages."""

import base64
import json
import math

import numpy as np
import pytest

from pages.models import PAGES
from tests.pages.support import ask, finish, keys, points, run_script, trace
from tests.pages.test_asteroids import exported

LIGHT = "photogravitational"
SWEEP = "beta=0&sweep=mu&range=0.005,0.05"
TWO_TO_ONE, THREE_TO_ONE, DEGENERATE = 0.0242938971, 0.0135160160, 0.0109136677
DIAGRAM, REGIMES, CHART = ({name: [400, 300]} for name in ("diagram", "regimes", "eccentric"))


def sentence(route, link):
    return " ".join(ask(route, link)["texts"]["verdict-sentence"])


def pointed_at(link, graph, place, reach=(0.003, 0.003)):
    pointer = json.dumps({"graph": graph, "place": place, "reach": reach})
    return ask(LIGHT, link, channel="readout", text=pointer)["own"]["readout"]["lines"]


@pytest.mark.parametrize("link", ["", "point=L1", "mu=0.05&point=L4", "tour=routh"])
def test_all_is_quiet_until_a_stable_point_is_selected(link):
    reply = ask(LIGHT, link if "tour" in link else f"beta=0&{link}", sight=DIAGRAM | REGIMES)
    assert [reply["jobs"][name] for name in ("resonances", "resonant", "eccentric")] == [None] * 3
    assert [reply["properties"][part]["hidden"] for part in ("verdict", "resonances")] == [True] * 2
    assert reply["graphs"]["diagram"]["layers"]["resonances"] == []


def test_the_layer_is_a_key_of_the_link():
    on = ask(LIGHT, "", ("type", "layer-resonances", "on"))
    assert (keys(on)["resonances"], bool(on["jobs"]["resonances"])) == ("on", True)
    assert "resonances" not in keys(ask(LIGHT, on["link"], ("type", "layer-resonances", "")))
    off = ask(LIGHT, "mu=0.01&point=L4", ("type", "layer-resonances", ""))
    assert (keys(off)["resonances"], off["jobs"]["resonances"]) == ("off", None)
    assert off["texts"]["verdict-sentence"]


@pytest.mark.parametrize(
    ("route", "link", "words"),
    [
        (LIGHT, "mu=0.005&beta=0&point=L4", "L4 is formally stable"),
        (LIGHT, "mu=0.01215&beta=0&point=L5", "L5 is stable for most starts"),
        (LIGHT, f"mu={TWO_TO_ONE}&beta=0&point=L4", "unstable after all: the 2:1 resonance"),
        (LIGHT, "mu=0.0242&beta=0&point=L4", "close to the 2:1 resonance"),
        ("deltoid", "mu1=0.005&mu2=0.00481228592708&point=N1", "the 3:1 resonance slowly drives"),
        (LIGHT, "mu=0.0104606442226&beta=0.95&point=L4", "3:1 resonance here is too weak"),
        ("asteroid", "point=E3", "E3 is truly stable"),
        (LIGHT, "mu=1e-15&beta=0&point=L4", "no theorem"),
    ],
)
def test_the_selected_point_gets_one_sentence(route, link, words):
    assert words in sentence(route, link)
    assert sentence(route, link).count(". ") == 0


@pytest.mark.parametrize(
    ("route", "link"),
    [
        (LIGHT, "mu=0.0242939&beta=0"),
        (LIGHT, f"mu={TWO_TO_ONE}&beta=0"),
        (LIGHT, "mu=0.013516&beta=0"),
        (LIGHT, "mu=0.45&beta=1.612378"),
        ("deltoid", "mu1=0.005&mu2=0.01262166"),
        ("precessing", "alpha=3.4934&theta=50deg&nu=0.5"),
    ],
)
@pytest.mark.parametrize("is_dragged", [False, True])
def test_at_a_resonance_that_drives_the_summary_never_says_just_stable(route, link, is_dragged):
    texts = ask(route, link, glance=is_dragged)["texts"]
    assert texts["headline"][0].endswith(" linearly stable")
    assert "resonance" in texts["facts"][0]


def test_a_resonance_that_is_held_leaves_the_summary_alone():
    texts = ask(LIGHT, "mu=0.0104606442226&beta=0.95")["texts"]
    assert texts["headline"] == ["5 equilibria, 2 stable"]


def test_the_summary_says_that_it_is_not_for_the_eccentricity():
    texts = ask(LIGHT, "mu=0.0286&beta=0&point=L4&eccentricity=0.1")["texts"]
    assert texts["facts"] == ["This is for a circular orbit, and not for e\u00a0=\u00a00.1."]
    assert texts["verdict-sentence"][0].startswith("On a circular orbit, L4 is")


@pytest.mark.slow
def test_the_marks_on_the_diagram_can_be_read_and_landed_on():
    link = f"mu=0.02&{SWEEP}&point=L4"
    reply = finish(LIGHT, link, "resonances", sight=DIAGRAM)
    unstable, degenerate = (
        np.unique(points(trace(reply, "diagram", name)).round(9), axis=0)
        for name in ("unstable resonance", "degenerate normal form")
    )
    values = 1 / (1 + 10 ** -np.array([*degenerate[:, 0], *unstable[:, 0]]))
    assert values == pytest.approx([DEGENERATE, THREE_TO_ONE, TWO_TO_ONE], rel=1e-5)
    assert np.sinh(unstable[:, 1]) == pytest.approx(0.5 - values[1:], abs=1e-4)
    beside = (unstable[1] + 0.001).tolist()
    assert pointed_at(link, "diagram", beside)[0] == "μ = 0.0242938971: 2:1 resonance"
    hit = trace(reply, "diagram", "degenerate normal form")["hits"][-1]
    assert [hit["x"], hit["y"]] == pytest.approx(unstable[1], abs=1e-6)
    landed = ask(LIGHT, link, hit["edit"])
    assert "unstable after all" in landed["texts"]["verdict-sentence"][0]
    caption, query = reply["menus"]["resonance-menu"][1]
    assert caption == "μ = 0.01351602: 3:1 resonance, unstable"
    assert "3:1 resonance slowly" in sentence(LIGHT, f"{SWEEP}&point=L4&{query}")


@pytest.mark.slow
def test_a_drag_takes_away_the_marks_of_other_values():
    reply = ask(
        LIGHT,
        "mu=0.02&beta=0.123&sweep=mu&point=L4",
        channel="resonances",
        glance=True,
        sight=DIAGRAM,
    )
    assert (reply["graphs"]["diagram"]["layers"]["resonances"], reply["more"]) == ([], True)


@pytest.mark.slow
def test_a_curve_of_the_regimes_can_be_landed_on():
    link = "mu=0.02&beta=0&resonances=on&show=regimes&region=0.01,0.05,0,0.5"
    finish(LIGHT, link, "regimes", sight=REGIMES)
    reply = finish(LIGHT, link, "resonant", sight=REGIMES)
    path = points(trace(reply, "regimes", "unstable resonance"))
    place = (path[np.isfinite(path[:, 0])][7] + (0.001, 0)).tolist()
    assert ":1 resonance: triangular, unstable" in pointed_at(link, "regimes", place)[0]
    landed = ask(LIGHT, link, ("click", "regimes", place, (0.003, 0.003)))
    assert "unstable after all" in landed["texts"]["verdict-sentence"][0]
    rows = exported(LIGHT, link, "resonant.csv")
    ends = {row["ratio"]: float(row["mu"]) for row in rows if float(row["beta"]) < 1e-4}
    assert ends == pytest.approx({"2 to 1": TWO_TO_ONE, "3 to 1": THREE_TO_ONE}, rel=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("route", [r for r, page in PAGES.items() if "resonances" in page.channels])
def test_every_page_of_a_particle_has_the_layer(route):
    reply = finish(route, "resonances=on", "resonances", sight=DIAGRAM)
    assert not reply["error"]
    assert reply["menus"]["resonance-menu"] or "No resonance" in reply["texts"]["resonance-note"][0]


def test_dragging_the_marker_moves_both_values_and_keeps_the_chart():
    before = ask(LIGHT, f"mu=0.02&{SWEEP}&show=eccentric", sight=CHART)
    place = math.log10(0.045 / 0.955), 0.1
    after = ask(LIGHT, before["link"], ("click", "eccentric", place), sight=CHART)
    assert [keys(after)[key] for key in ("mu", "eccentricity", "point")] == ["0.045", "0.1", "L4"]
    assert before["texts"]["eccentric-note"] == ["At e = 0, L4 is linearly stable."]
    assert "L4 is unstable" in after["texts"]["eccentric-note"][0]
    assert after["jobs"]["eccentric"] == before["jobs"]["eccentric"]


@pytest.mark.parametrize(("start", "mu"), [("0.020001", 0.0201), ("0.03", 0.0123)])
def test_a_drag_that_strays_a_little_keeps_the_parameter_or_takes_a_systems(start, mu):
    there = ask(
        LIGHT, f"mu={start}&{SWEEP}", ("click", "eccentric", (math.log10(mu / (1 - mu)), 0.3))
    )
    assert keys(there)["mu"] == (start if mu > 0.02 else "0.01215058560962404")


def test_named_systems_show_their_real_eccentricity():
    link = "mu=0.02&beta=0&sweep=mu&show=eccentric"
    spots = points(trace(ask(LIGHT, link, sight=CHART), "eccentric", "systems"))
    assert spots[:, 1] == pytest.approx([0.0549, 0.0167, 0.0487, 0.029, 0])
    there = ask(LIGHT, link, ("click", "eccentric", spots[0].tolist(), (0.01, 0.01)))
    assert (keys(there)["mu"], keys(there)["eccentricity"]) == ("0.01215058560962404", "0.0549")
    jupiter = ask(LIGHT, "show=eccentric", ("type", "system", "Sun–Jupiter"), sight=CHART)
    assert "Sun–Jupiter really has e = 0.0487." in jupiter["texts"]["eccentric-note"][0]
    assert points(trace(jupiter, "eccentric", "systems")).tolist() == [[0, pytest.approx(0.0487)]]


@pytest.mark.parametrize(
    ("route", "link", "cause"),
    [
        (LIGHT, "mu=0.45&beta=1.63&point=L6", "off the plane"),
        ("masses", "body1=1,-1,0,0&body2=1,1,0,0&omega=2", "do not keep their shape"),
    ],
)
def test_a_point_without_a_chart_says_why(route, link, cause):
    assert cause in ask(route, link, sight=CHART)["texts"]["eccentric-note"][0]
    assert finish(route, link, "eccentric", sight=CHART)["graphs"]["eccentric"]["layers"] == {
        "field": []
    }


@pytest.mark.parametrize(
    "bad", ["eccentricity=1", "eccentricity=-0.1", "erange=0,2", "erange=0.5,0.1"]
)
def test_an_eccentricity_out_of_range_is_refused(bad):
    reply = ask(LIGHT, f"mu=0.02&{bad}")
    assert "ccentricity" in reply["problems"][0]
    assert keys(reply).keys() == {"mu", "beta"}


@pytest.mark.slow
def test_the_exports_have_the_resonances_and_the_chart():
    link = f"mu=0.02&{SWEEP}&point=L4&show=eccentric&eccentricity=0.2"
    rows = exported(LIGHT, link, "resonances.csv")
    assert [(row["label"], row["ratio"]) for row in rows[-2:]] == [
        ("L4", "2 to 1"),
        ("L5", "2 to 1"),
    ]
    assert float(rows[-1]["mu"]) == pytest.approx(TWO_TO_ONE)
    circular = [
        row for row in exported(LIGHT, link, "eccentric.csv") if not float(row["eccentricity"])
    ]
    away = [row for row in circular if abs(float(row["mu"]) - 0.0385209) > 1e-5]
    assert all((row["stable"] == "True") == (float(row["mu"]) < 0.0385209) for row in away)
    file = finish(LIGHT, link, "export", text="state.py", sight=CHART)["own"]["file"]
    names = run_script(base64.b64decode(file["content"]).decode())
    assert (names["item"].value, list(names["FIGURES"])) == (
        pytest.approx(TWO_TO_ONE),
        [f"{LIGHT}-eccentric"],
    )
