"""The page of a typed formula, and the Profile panel."""

import base64
import csv
import io
from urllib.parse import urlencode

import numpy as np
import pytest

import libration_core as lc
from libration_core.formulas.definitions import definitions_of
from pages.engine.links import read_link
from pages.features.formula.typeset import typeset
from pages.models import PAGES
from pages.models.formula_presets import PRESETS
from tests.pages.support import TOURS, ask, finish, keys, labels, points, run_script, trace
from tests.support import PRESET_TEXTS

PAGE = PAGES["formula"]
FOLD, CUSP = PRESET_TEXTS["Fold"], PRESET_TEXTS["Cusp"]


def link(text, **more):
    return urlencode({"text": text, **more})


def frame(query, *edits, **more):
    return ask("formula", query, *edits, **{"sight": {}} | more)


def exported(query, name, **more):
    file = finish("formula", query, "export", text=name, **{"sight": {}} | more)["own"]["file"]
    return base64.b64decode(file["content"]).decode("utf-8-sig")


def flat(element):
    if isinstance(element, str):
        return element
    tag, *parts = element
    between = {"mfrac": "/", "msup": "^", "msub": "_"}.get(tag)
    inner = (between or "").join(map(flat, parts))
    return f"<{inner}>" if between else f"√<{inner}>" if tag == "msqrt" else inner


def test_the_presets_are_the_reference_formulas_and_each_has_its_sentence():
    for (caption, preset), text in zip(PRESETS.items(), PRESET_TEXTS.values(), strict=True):
        assert preset.text.replace("\n", "; ") == text
        reply = frame(PAGE.presets[caption])
        assert (reply["problems"], reply["texts"]["look-for"]) == ([], [preset.sentence])


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("a/b*x", "<a/b>x"),
        ("a*(x+1)/b/(2+y)", "<a(x+1)/b(2+y)>"),
        ("-x^2 - (y-1)*2", "−<x^2>−(y−1)·2"),
        ("\\frac{mu_1}{2}^(x+1)", "<(<<μ_1>/2>)^x+1>"),
        ("x*-y + sqrt(1+x)", "x(−y)+√<1+x>"),
    ],
)
def test_the_typeset_form_groups_as_the_parser_does(typed, shown):
    (pieces,) = typeset(definitions_of(f"Omega = {typed}"))
    assert "".join(map(flat, pieces)) == f"Ω={shown}"


def test_every_free_name_gets_a_slider_and_the_link_has_it_all():
    reply = frame("", ("type", "text", "Omega = μ*x - x^3/3 + m*M*y - y^2"), ("slide", "M", 250))
    assert reply["own"]["formula"]["sliders"] == [["mu", "μ"], ["m", "m"], ["M", "M"]]
    assert keys(reply) | {"map": "", "map2": ""} == {
        "text": "Omega = μ*x - x^3/3 + m*M*y - y^2",
        "mu": "1",
        "m": "1",
        "M": "0.5",
        "map": "",
        "map2": "",
    }
    again = frame(reply["link"] + "&sweep=M&ghost=M:1,m:2")
    assert (again["problems"], keys(again)["sweep"], keys(again)["ghost"]) == ([], "M", "M:1,m:2")


def test_names_that_the_page_uses_itself_are_parameters_too():
    names = [key for key in (*PAGE.options, "text", "pin", "start", "member", "link") if key != "C"]
    for name in filter(str.isalnum, ("C", *names)):
        assert list(read_link(PAGE, link(f"Omega = {name}*x")).controls) == [f"{name}_"]
    query = link("Omega = (C + c + index)*x - x^2/2 - y^2", C_=0.25, c=0.5, C=3, index=2)
    (row,) = csv.DictReader(io.StringIO(exported(query, "equilibria.csv")))
    assert (row["x"], row["C"], row["index_"], row["index"]) == ("2.75", "0.25", "2.0", "0")
    assert (keys(frame(query))["C"], row["text"]) == (
        "3",
        "Omega = (C + c + index)*x - x^2/2 - y^2",
    )


def test_a_half_typed_formula_keeps_the_picture_and_names_its_place():
    before = frame(link(FOLD, a=0.5, C=1))
    reply = frame(before["link"], ("type", "text", "# 𝑥\nOmega = 1/2x"))
    assert (reply["link"], labels(reply)) == (before["link"], labels(before))
    assert reply["mistake"]["parts"] == ["# 𝑥\nOmega = 1/", "2x", ""]
    assert "last formula that could be read" in reply["problems"][0]
    assert "".join(frame(link("Omega = (x"))["mistake"]["parts"]) == "Omega = (x"


def test_another_text_keeps_what_still_fits():
    query = link(CUSP, a=0.5, b=0.1, sweep="b", range="0,0.5", C=1, ghost="a:1", rx="b", ry="a")
    kept = keys(frame(query, ("type", "text", CUSP.replace("a = 1", "a = 2") + " + k*y")))
    assert kept == {
        "text": kept["text"],
        "a": "2",
        "b": "0.1",
        "k": "1",
        "sweep": "b",
        "range": "0,0.5",
        "C": "1",
        "rx": "b",
        "ry": "a",
    }
    reply = frame(query, ("type", "text", FOLD))
    assert (list(keys(reply)), reply["problems"]) == (["text", "a", "C"], [])


def test_a_range_is_written_into_the_text():
    reply = frame(link("Omega = k*x - x^2 - y^2"), ("type", "high-k", "5"), ("slide", "k", 1000))
    assert (keys(reply)["text"].split("\n")[-1], keys(reply)["k"]) == ("k = 1 in [0, 5]", "5")
    narrowed = frame(reply["link"], ("type", "high-k", "3"))
    assert (keys(narrowed)["k"], "has moved to 3" in narrowed["problems"][0]) == ("3", True)
    refused = frame(reply["link"], ("type", "low-k", "7"))
    assert (refused["link"], "below 5" in refused["problems"][0]) == (reply["link"], True)


def test_values_are_set_together_and_one_without_a_field_is_refused():
    text = "a = 1; b = 0.5; Omega = sqrt(a-b)*x - x^2 - y^2"
    assert frame(link(text, a=0.2, b=0.1))["problems"] == []
    reply = frame(link(text), ("type", "a", "0.2"))
    assert (keys(reply)["a"], "no finite real value" in reply["problems"][0]) == ("1", True)


@pytest.mark.parametrize(
    ("text", "job", "words"),
    [
        ("Omega = x^2 - y^2", "diagram", "needs a parameter"),
        (FOLD, "regimes", "two parameters"),
        ("a = 1 in [-1, 2]; n = sqrt(a); Omega = x^2 - y^2", "diagram", "must be positive"),
    ],
)
def test_a_plot_that_the_formula_does_not_allow_says_why(text, job, words):
    assert ask("formula", link(text, view="regimes"))["problems"] == []
    assert words in finish("formula", link(text), job)["texts"][f"{job}-note"][0]
    assert run_script(exported(link(text), "state.py"))["model"] == lc.Formula(text)


def test_the_page_knows_when_it_stands_on_a_bifurcation_at_zero():
    reply = frame(link(FOLD, a=0))
    assert reply["texts"]["headline"] == ["1 equilibrium, 0 stable, 1\u00a0marginal"]
    assert reply["texts"]["facts"][0].startswith("A fold")


@pytest.mark.parametrize(
    ("route", "query"),
    [
        ("photogravitational", "mu=0.7&beta=3.4"),
        ("dumbbell", ""),
        ("deltoid", ""),
        ("masses", PAGES["masses"].presets["Sun, Jupiter and Hektor"]),
    ],
)
def test_opening_as_a_formula_keeps_every_equilibrium(route, query):
    search = ask(route, f"{query}&C=3", sight={})["properties"]["as-formula"]["search"]
    there, here = read_link(PAGE, search), read_link(PAGES[route], query)
    assert (there.notices, there.remarks, there.settings) == ((), (), {"C": 3})
    levels = [sorted(point.jacobi for point in view.equilibria) for view in (there, here)]
    assert levels[0] == pytest.approx(levels[1], rel=1e-12)


def test_the_profile_runs_through_the_selected_point_in_its_softest_direction():
    text = (
        "Omega = -(x+y)^2/4 - 3*(x-y)^2 + x + y"  # a well at (1, 1), whose floor runs along x = y
    )
    curve = points(
        trace(frame(link(text, point="E1"), sight={"profile": None}), "profile", "profile")
    )
    assert curve[:, 1] == pytest.approx((curve[:, 0] - 2**0.5) ** 2 / 2, abs=2e-3)


def test_the_ball_stays_in_its_well_until_that_ends_and_then_jumps():
    query, places = TOURS["what-is-a-bifurcation"].link(4), []
    for position in (700, 810, 830, 500, 190, 170):  # the folds are at 821 and 179
        reply = frame(query, ("slide", "b", position), glance=True)
        query, view = reply["link"], read_link(PAGE, reply["link"])
        places.append(view.equilibria[keys(reply)["point"]].position[0])
        assert reply["problems"] == []
    assert np.sign(places).tolist() == [-1, -1, 1, 1, 1, -1]


def test_the_profile_keeps_its_line_and_its_axes_when_the_points_vanish():
    query = "omega=14.7&theta=1.17rad&nu=2&point=C1b&show=profile"
    replies = [
        ask("precessing", query, *edits, sight={"profile": None})
        for edits in ([], [("move", "omega", "14.6")])
    ]
    assert [len(trace(reply, "profile", "equilibria")["x"]) for reply in replies] == [2, 0]
    assert replies[0]["graphs"]["profile"]["layout"] == replies[1]["graphs"]["profile"]["layout"]
    assert replies[0]["texts"]["profile-note"] == replies[1]["texts"]["profile-note"]


def test_the_script_draws_the_profile():
    made = run_script(exported(link(CUSP, point="E2"), "state.py", sight={"profile": None}))
    assert list(made["FIGURES"]) == ["formula-profile"]


def test_the_first_tour_is_the_course_on_bifurcations():
    assert next(iter(TOURS.values())).title == "What is a bifurcation?"
