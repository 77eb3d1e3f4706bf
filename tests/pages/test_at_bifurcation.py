"""On a bifurcation the page says so, rounding decides no verdict, and no axis fits noise."""

import json
import math

import numpy as np
import pytest

import libration_core as lc
from tests.pages.support import ask, finish, keys, points, trace
from tests.pages.test_classroom import table

LIGHT = "photogravitational"
ROUTH = (1 - math.sqrt(23 / 27)) / 2


def symbols(reply):
    return {row["label"]: row["symbol"] for row in reply["own"]["table"]["rows"]}


def window(reply, graph):
    layout = reply["graphs"][graph]["layout"]
    return [*layout["xaxis"]["range"], *layout["yaxis"]["range"]]


@pytest.mark.parametrize("mu", [ROUTH, 1 - ROUTH])
@pytest.mark.parametrize("error", [0, 2e-16, -2e-16, 1e-9, -1e-9])
def test_at_rouths_limit_the_eigenvalues_meet_and_l4_is_marginal(mu, error):
    link = f"mu={mu * (1 + error)!r}&point=L4"
    reply = ask(LIGHT, link)
    assert reply["texts"]["headline"] == ["5 equilibria, 0 stable, 2\u00a0marginal"]
    assert "Hamiltonian Hopf" in reply["texts"]["facts"][0]
    assert (symbols(reply)["L4"], symbols(reply)["L1"]) == ("diamond", "x")
    assert reply["own"]["table"]["rows"][3]["cells"][-1] == "0"
    assert "marginal): λ = ±0.707" in reply["texts"]["selection"][0]
    assert window(reply, "spectrum")[1] == 0.5
    assert [row["marginal"] for row in table(LIGHT, link, "equilibria.csv")][2:4] == [
        "False",
        "True",
    ]


@pytest.mark.parametrize(("error", "symbol"), [(-3e-7, "circle"), (3e-7, "x"), (1e-5, "x")])
def test_beside_it_the_verdict_stands_and_the_eigenvalues_still_nearly_meet(error, symbol):
    reply = ask(LIGHT, f"mu={ROUTH * (1 + error)!r}&point=L4")
    assert symbols(reply)["L4"] == symbol
    chosen = points(reply["graphs"]["spectrum"]["layers"]["marks"][1])
    assert abs(chosen[:, 0]).max() < 0.1 * window(reply, "spectrum")[1]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("route", "link"),
    [("precessing", "theta=1.17rad&nu=2"), ("dumbbell", "omega=1&sweep=theta"), ("deltoid", ""),
     ("satellite", ""), ("masses", "")],
)  # fmt: skip
def test_every_listed_bifurcation_is_named_when_one_lands_on_it(route, link):
    for entry in finish(route, link, "diagram")["own"]["bifurcations"]["entries"]:
        kind, reply = entry["title"].partition(": ")[2], ask(route, link, entry["move"])
        assert kind == "singular" or kind in " ".join(reply["texts"]["facts"]), entry["title"]
        assert kind != "Hamiltonian Hopf" or "marginal" in reply["texts"]["headline"][0]
        for label in [label for label, symbol in symbols(reply).items() if symbol == "diamond"]:
            assert window(ask(route, f"{reply['link']}&point={label}"), "spectrum")[1] == 0.5


def test_a_round_value_can_be_a_bifurcation_and_a_tiny_mass_is_none():
    assert symbols(ask("masses", "omega=1&body1=0.5,-1,0&body2=0.5,1,0"))["E2"] == "diamond"
    tetrahedron = "omega=1&body1=1,1,1,1&body2=1,1,-1,-1&body3=1,-1,1,-1&body4=1,-1,-1,1"
    assert symbols(ask("masses", tetrahedron))["E3"] == "diamond"
    reply = ask(LIGHT, "mu=1.234567e-13")
    assert (symbols(reply)["L4"], symbols(reply)["L3"]) == ("circle", "x")


def test_the_diagram_fits_its_axis_to_no_noise():
    (born,) = lc.diagram(lc.Precessing(theta=1.17, nu=2), "alpha", 0.9, 1).bifurcations
    link = f"theta=1.17rad&nu=2&plot=y&range=0.9,{born.value**-0.5 * (1 + 1e-15)!r}"
    flat = finish("precessing", link, "diagram")
    assert np.diff(window(flat, "diagram")[2:]) == pytest.approx(1)


def test_an_eigenvalue_beyond_a_zoom_is_pointed_to():
    (_, chosen, _) = ask(LIGHT, "point=L1&spectrum=-1,1,-3,3")["graphs"]["spectrum"]["layers"][
        "marks"
    ]
    assert sorted(chosen["marker"]["symbol"])[:2] == ["triangle-left", "triangle-right"]
    assert abs(points(chosen)[:, 0]).max() < 1


@pytest.mark.parametrize(
    ("route", "link", "heading"),
    [
        (LIGHT, "sweep=mu", "Bifurcations in μ: 2"),
        (LIGHT, "sweep=mu&range=0.0001,0.002", "Bifurcations in μ from 0.0001 to 0.002: none"),
        ("dumbbell", "omega=1&sweep=theta&range=10,15", "Bifurcations in ϑ from 10° to 15°: 1"),
    ],
)
def test_the_heading_names_a_range_that_is_not_the_sliders(route, link, heading):
    assert finish(route, link, "diagram")["texts"]["tally"] == [heading]


def test_a_mark_is_read_out_with_its_kind_and_value():
    hit = finish(LIGHT, "sweep=mu", "diagram")["graphs"]["diagram"]["hits"][0]
    pointer = {"graph": "diagram", "place": [hit["x"] + 0.01, hit["y"]], "reach": [0.05, 0.05]}
    reply = ask(LIGHT, "sweep=mu", channel="readout", text=json.dumps(pointer))
    assert reply["own"]["readout"]["lines"][0] == f"μ = {ROUTH:.9g}: Hamiltonian Hopf"


def test_a_jump_keeps_every_point_in_view_and_a_drag_keeps_the_axes():
    place = [math.log10(1.483821), 0]
    jumped = ask("deltoid", "", ("click", "regimes", place, [0.01, 0.01]))
    assert "triangle" not in str(trace(jumped, "map", "equilibria")["marker"]["symbol"])
    dragged = ask("deltoid", "", ("click", "regimes", place))
    assert window(dragged, "map") == window(ask("deltoid"), "map") != window(jumped, "map")
    zoomed = ask("deltoid", "map=0,1,0,1", ("click", "regimes", place, [0.01, 0.01]))
    assert keys(zoomed)["map"] == "0,1,0,1"


@pytest.mark.parametrize(
    ("graph", "ends", "way"),
    [("diagram", [0, 1, -40, 40], "out"), ("map", [-2e6, 2e6, -2e6, 2e6], "out"),
     ("spectrum", [1, 1 + 1e-10, 0, 1], "in")],
)  # fmt: skip
def test_a_zoom_stops_at_its_limit_in_plain_words(graph, ends, way):
    reply = ask(LIGHT, "", ("zoom", graph, ends))
    assert reply["problems"] == [f"The plot cannot be zoomed {way} any further."]
    assert ask(LIGHT, reply["link"])["problems"] == []


def test_a_stable_grain_comes_with_a_word_on_drag():
    grain = "mu=0.000953875&beta=0.1&radius=5.7&density=1&point=L4"
    assert "Poynting–Robertson drag is not modelled" in ask(LIGHT, grain)["texts"]["facts"][0]
    assert ask(LIGHT, "mu=0.000953875&beta=0")["texts"]["facts"] == []


def test_numpys_integers_are_counts():
    assert (
        lc.regimes(lc.Photogravitational(), "mu", "beta", resolution=np.int64(8)).count.size == 64
    )
