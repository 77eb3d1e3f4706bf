"""The layers of the maps, the selected point's branches, and what Export lists."""

import numpy as np
import pytest

import libration_core as lc
from pages.models import PAGES
from pages.state.layers import LAYERS
from tests.pages.support import TOURS, ask, finish, keys, points, reply_to, trace

SIGHT = {"map": None, "diagram": None}


def drawn(link):
    """Return the layers that have something on the precessing body's first map."""
    reply = ask("precessing", f"range=1,3&{link}", sight=SIGHT)
    paths = finish("precessing", reply["link"], "diagram", sight=SIGHT)["graphs"]["map"]["layers"]
    layers = reply["graphs"]["map"]["layers"]
    found = {
        "bands": layers["field"],
        "forbidden": layers["forbidden"],
        "levels": len(points(trace(reply, "map", "levels"))),
        "paths": paths["paths"],
        "projections": "T1" in trace(reply, "map", "equilibria")["customdata"],
        "axes": len(points(trace(reply, "map", "axes"))),
    }
    assert bool(reply["graphs"]["map"]["scale"]["levels"]) == bool(found["bands"])
    assert {name for name in LAYERS if reply["fields"][f"layer-{name}"]} == {
        name for name in LAYERS if found[name]
    }
    return {name for name in LAYERS if found[name]}


@pytest.mark.parametrize("layer", LAYERS)
def test_each_layer_is_hidden_alone(layer):
    assert drawn(f"hide={layer}") == set(LAYERS) - {layer}


def test_the_default_is_calm_and_none_shows_everything():
    assert (drawn(""), drawn("hide=None")) == (set(LAYERS) - {"levels"}, set(LAYERS))


@pytest.mark.parametrize("route", PAGES)
def test_every_page_takes_every_layer_and_keeps_every_row(route):
    bare = ask(route, f"hide={','.join(reversed(LAYERS))}")
    assert (keys(bare)["hide"], bare["problems"]) == (",".join(LAYERS), [])
    assert bare["own"]["table"] == ask(route)["own"]["table"]


@pytest.mark.parametrize(("text", "words"), [("band", "bands, forbidden"), ("none,axes", "none")])
def test_a_bad_layer_gets_a_message_and_the_default(text, words):
    reply = ask("dumbbell", f"mu=0.2&hide={text}", sight={})
    assert words in reply["problems"][0]
    assert (keys(reply)["mu"], "hide" in keys(reply)) == ("0.2", False)


@pytest.mark.parametrize(
    ("link", "edits", "hidden"),
    [
        ("", [("type", "layer-levels", "on")], "none"),
        ("", [("type", "layer-axes", ""), ("type", "layer-bands", "")], "bands,levels,axes"),
        ("hide=forbidden,axes", [("slide", "C", 500)], "axes"),
        ("hide=axes", [("open", "link", "nu=1")], "axes"),
        ("tour=births", [("open", "link", "nu=1")], None),
        ("tour=births", [("type", "tour", "")], None),
    ],
)
def test_what_an_edit_does_to_the_layers(link, edits, hidden):
    assert keys(ask("precessing", link, *edits, sight={})).get("hide") == hidden


def test_the_selected_point_stays_on_a_map_whose_plane_it_is_not_in():
    reply = ask("precessing", "hide=projections&point=T1")
    assert trace(reply, "map", "equilibria")["customdata"] == ["T1", "E1", "E2", "I1", "I2"]


def test_the_asteroid_is_drawn_as_a_body_around_its_disc():
    reply, axis = ask("precessing", "theta=30deg"), np.array([0.5, 0.75**0.5])
    outline = points(trace(reply, "map", "section"))
    along, across = outline @ axis, outline @ (axis[1], -axis[0])
    assert np.hypot(along / 0.13, across / 0.495) == pytest.approx(1, abs=1e-5)
    assert trace(reply, "map", "section")["fill"] == "toself"


@pytest.mark.parametrize(
    ("route", "link", "labels", "tally"),
    [
        ("precessing", "omega=1.2&theta=1.17rad&nu=2&range=0.8,1.28&point=E1", "E1 T1 T2", "1"),
        ("precessing", "omega=15&theta=1.17rad&nu=2&range=14,16&point=C1a", "C1 C1a C1b C1c", "3"),
        ("precessing", "omega=1.2&theta=1.17rad&nu=2&range=0.8,1.28&point=I1", "I1", "0 of 1"),
        ("photogravitational", "sweep=mu&range=0.01,0.1&point=L4", "L4", "1"),
        ("satellite", "size=0.15&range=0.1,0.17&point=P21", "2/3 P21", "1 of 3"),
    ],
)
def test_a_diagram_keeps_the_branches_that_meet_the_selected_one(route, link, labels, tally):
    reply = finish(route, f"{link}&branches=selected", "diagram", sight=SIGHT)
    assert sorted(reply["graphs"]["diagram"]["layout"]["meta"]["spans"]) == labels.split()
    assert reply["texts"]["tally"][0].endswith(f": {tally}")


def test_the_pitchfork_of_the_births_tour_shows_e1_turning_stable():
    link = TOURS["births"].steps[4].link
    paths = finish("precessing", link, "diagram", sight=SIGHT)
    stable, unstable = (
        points(trace(paths, "diagram", f"external, {verdict}"))[:, 0]
        for verdict in ("stable", "unstable")
    )
    (event,) = lc.diagram(lc.Precessing(1, 1.17, 2), "alpha", 0.7, 1.3).bifurcations
    assert [np.nanmax(unstable), np.nanmin(stable)] == pytest.approx([event.value**-0.5] * 2, 1e-3)


def test_without_a_selection_all_branches_are_shown_and_the_diagram_says_so():
    reply = finish("precessing", "range=1,3&branches=selected", "diagram", sight=SIGHT)
    assert reply["graphs"] == finish("precessing", "range=1,3", "diagram", sight=SIGHT)["graphs"]
    assert "Select a point" in reply["texts"]["diagram-note"][0]


@pytest.mark.parametrize(
    ("route", "link", "files"),
    [
        ("dumbbell", "", "equilibria branches"),
        ("dumbbell", "orbit1=2,0,0,0&view=regimes", "equilibria branches orbits curves"),
        ("photogravitational", "family=L1,0", "equilibria branches periodic family"),
        ("photogravitational", "show=section", "equilibria branches section"),
        ("satellite-coupled", "kappa2=1", "branches"),
    ],
)
def test_export_lists_only_files_with_content(route, link, files):
    told = ask(route, link, sight={})["properties"]
    listed = {name for name, own in told.items() if name.endswith(".csv") and not own["hidden"]}
    assert listed == {f"{name}.csv" for name in files.split()}


@pytest.mark.parametrize(
    ("link", "channel", "file", "is_empty"),
    [
        ("family=L1,0", "periodic", "family", False),
        ("family=L6,0", "periodic", "family", True),
        ("family=L4,2&mu=0.1", "periodic", "periodic", True),
        ("periodic=2,0,0,9", "periodic", "periodic", True),
        ("periodic=2,0,0,9&tubes=1", "tubes", "tubes", True),
        ("C=1e4&section=2,3,-1,1", "section", "section", True),
        ("region=0.1,0.2,0,0.1", "regimes", "curves", True),
        ("region=0.01,0.1,0,0.1", "regimes", "curves", False),
    ],
)
def test_a_job_that_finds_nothing_takes_its_file_off_the_list(link, channel, file, is_empty):
    reply = finish("photogravitational", link, channel, sight={"regimes": (400, 300)})
    assert reply["properties"][f"{file}.csv"] == {"disabled": is_empty}


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("omega=0.5&step=1", "four places"),
        ("omega=1.3&point=T1&step=2", "pitchfork"),
        ("omega=12&step=3", "10.6"),
        ("omega=15&step=4", "14.66"),
        ("omega=16&step=5", "15.49"),
    ],
)
def test_a_released_link_into_the_births_tour_keeps_the_words_of_its_state(link, words):
    link += "&theta=1.17rad&nu=2&tour=births"
    layered = ask("precessing", link, ("type", "layer-axes", ""), sight={})
    for reply in (ask("precessing", link, sight={}), ask("precessing", layered["link"], sight={})):
        assert words in reply["own"]["tour"]["words"][0]


def test_every_built_in_step_names_its_layers():
    """That is how its link is told from a released one."""
    assert all("&hide=" in step.link for tour in TOURS.values() for step in tour.steps)


@pytest.mark.parametrize("name", TOURS)
def test_a_tour_has_a_picture_at_once(name):
    reply = reply_to("tours", {"route": "tours", "link": "", "text": f"/{name}"})
    assert (reply["error"], reply["more"]) == ("", True)
    assert any(reply["own"]["part"]["figure"]["layers"].values())
