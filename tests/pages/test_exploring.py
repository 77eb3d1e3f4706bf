"""Read-outs and the ghost."""

import json
import math

import numpy as np
import pytest

import libration_core as lc
from pages.models import PAGES
from tests.pages.support import ask, finish, keys, points, trace

LIGHT = "photogravitational"


def read_out(route, link, graph, place, label=""):
    pointer = json.dumps({"graph": graph, "place": place, "reach": [0.02, 0.02], "label": label})
    return " | ".join(ask(route, link, channel="readout", text=pointer)["own"]["readout"]["lines"])


def test_a_map_gives_the_coordinates_and_the_level():
    assert read_out(LIGHT, "mu=0.5", "map", [0, 2]).startswith(
        f"x = 0, y = 2 | C = {4 + 2 / math.sqrt(4.25):.5f}"
    )


def test_a_point_an_eigenvalue_a_branch_and_a_regime():
    assert "L4: triangular, stable | x\xa0=\xa00.4900" in read_out(
        LIGHT, "mu=0.01", "space", [0, 0], "L4"
    )
    assert "λ = 0 − 1i" in read_out(LIGHT, "mu=0.01", "spectrum", [0.01, -1.01], "L4")
    link = "sweep=mu&plot=y&range=0.01,0.1"
    finish(LIGHT, link, "diagram")
    for mu, verdict in ((0.02, "stable"), (0.06, "unstable")):
        place = [math.log10(mu / (1 - mu)), math.asinh(0.86)]
        assert read_out(LIGHT, link, "diagram", place) == f"μ = {mu} | L4, {verdict}: y = 0.866"
    assert read_out(LIGHT, "rx=mu&ry=beta", "regimes", [0, 0]).endswith("5 points, 0 stable")


@pytest.mark.parametrize("route", PAGES)
def test_any_place_on_any_plot_can_be_read_out(route):
    for graph in PAGES[route].panels:
        for place in ([0, 0], [0.1, 0.2], [-1e11, 1e11], [0.5, 0]):
            assert "nan" not in read_out(route, "", graph, place, "nothing" * (place[0] == 0.5))


def test_a_ghost_keeps_the_pinned_state_through_a_drag_and_a_preset():
    pinned = ask("precessing", "alpha=0.3&C=1.1", ("type", "pin", ""))
    assert keys(pinned)["ghost"] == "alpha:0.3,theta:50deg,nu:0.5,C:1.1"
    dragged = ask("precessing", pinned["link"], ("slide", "nu", 900), ("slide", "C", 100))
    assert dragged["jobs"]["ghost"] == pinned["jobs"]["ghost"]
    moved = ask("precessing", dragged["link"], ("open", "link", "omega=3"))
    layer = finish("precessing", moved["link"], "ghost")["graphs"]["map"]["layers"]["ghost"]
    expected = sorted(point.position[0] for point in lc.Precessing(0.3).equilibria())
    assert sorted(layer[-1]["x"]) == pytest.approx(expected)
    assert np.array_equal(points(layer[0]), points(trace(pinned, "map", "zero velocity")), True)
    assert "ghost" not in keys(ask("precessing", moved["link"], ("type", "pin", "")))


@pytest.mark.parametrize("route", PAGES)
def test_every_plot_can_show_a_ghost(route):
    graphs = finish(route, ask(route, "", ("type", "pin", ""))["link"], "ghost")["graphs"]
    assert all(
        graphs[name]["layers"]["ghost"] for name in ("map", "diagram", "spectrum", "regimes")
    )


@pytest.mark.parametrize(("text", "words"), [("mu:2", "out of range"), ("omega:1", "names no")])
def test_a_bad_ghost_gets_a_message(text, words):
    reply = ask(LIGHT, f"ghost={text}")
    assert (words in reply["problems"][0], "ghost" in keys(reply)) == (True, False)
