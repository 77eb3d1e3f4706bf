"""The glossary, the formulas, the drawings of the set-ups, and what Nudge shows."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
from htpy import fragment

import libration_core as lc
from pages.engine.host import Host, hosted_by
from pages.engine.layout import skeleton
from pages.engine.links import read_link
from pages.features import Glossary, Introduction
from pages.features.space.attitude import how_it_sits
from pages.models import PAGES
from tests.pages.support import ask, finish, keys, points


def having(kind):
    return [(p, f) for p in PAGES.values() for f in p.features if isinstance(f, kind)]


def names(pair):
    return getattr(pair, "route", "")


@pytest.mark.parametrize(("page", "glossary"), having(Glossary), ids=names)
def test_every_caption_label_heading_and_entry_of_the_key_has_a_meaning(page, glossary):
    terms = [term for terms in glossary.meanings for term in terms.split(" | ")]
    assert len(terms) == len(set(terms))
    words = {*page.model.families, *page.options["plot"].choices.values()}
    words |= {control.symbol for control in page.controls.values() if not control.is_typed}
    for link in page.presets.values():
        reply = ask(page.route, link + "&distance=1e6&mass=1e30&orbit1=1,1,0.1,0,0,0")
        layers = [layer for graph in reply["graphs"].values() for layer in graph["layers"].values()]
        words |= {entry[1] for layer in layers for trace in layer for entry in trace.get("key", [])}
        words |= set(reply["own"]["table"]["headings"])
        words |= {row["label"] for row in reply["own"]["table"]["rows"]}
    known = re.compile("|".join(rf"(?<!\w){re.escape(term)}(?!\w)" for term in terms))
    assert [word for word in words if not known.search(word)] == []


@pytest.mark.parametrize("page", PAGES.values(), ids=names)
def test_formulas_are_mathml(page):
    with hosted_by(Host()):
        markup = str(fragment[skeleton(page, None)])
    formulas = [ElementTree.fromstring(m) for m in re.findall("<math.*?</math>", markup)]
    assert formulas
    assert [f for f in formulas if "\\" in "".join(f.itertext())] == []  # an unknown command


@pytest.mark.parametrize(("page", "_"), having(Introduction), ids=names)
def test_the_set_up_follows_every_slider_and_stays_in_its_frame(page, _):
    for key in read_link(page, "").controls:
        replies = [ask(page.route, "", ("slide", key, end), sight={}) for end in (0, 1000)]
        low, high = (reply["own"]["setup"]["layers"]["marks"] for reply in replies)
        assert low != high
        assert all((abs(points(trace)) <= (1.12, 1.001)).all() for trace in low + high), key


def test_an_attitude_is_said_in_words():
    found = lc.Satellite().equilibria()
    assert how_it_sits(found["3/2"]).startswith("The rod m₃ points at the centre, and m₂ along")
    turned = np.degrees(np.acos(found["P31"].gamma[2]))
    assert f"m₃ is turned {turned:.1f}° from the centre, within" in how_it_sits(found["P31"])


def test_the_navigation_parts_the_free_orbits_branches_and_a_bare_link_does_not_change():
    search = ask("satellite")["properties"]["to-satellite-coupled"]["search"]
    plots = [ask("satellite-coupled", link)["fields"]["plot"] for link in (search, "")]
    assert plots == ["tilt", "r"]


@pytest.mark.parametrize("route", ["satellite", "satellite-coupled"])
def test_a_nudge_of_the_satellite_is_told_kept_in_the_link_and_ended_by_a_new_selection(route):
    caption, query = ask(route, "point=1/3")["menus"]["nudge"][0]
    query = f"nudge={query}"
    deed, drifts = finish(route, f"point=1/3&{query}", "space")["texts"]["motion"]
    assert ("period" in caption, "1/3, it rocks within" in deed) == (True, True)
    assert drifts.startswith("Drift of the energy")
    assert "nudge" not in keys(ask(route, f"point=1/3&{query}", ("type", "point", "1/2")))


def test_a_mode_that_is_not_there_gets_a_message():
    assert "no mode 4" in ask("satellite", "nudge=4")["problems"][0]


@pytest.mark.parametrize("label", ["L1", "L4"])
def test_a_nudge_zooms_to_its_motion(label):
    for _, query in ask("photogravitational", f"point={label}")["menus"]["nudge"]:
        edits = [("type", *pair.split("=")) for pair in query.split("&")]
        link = ask("photogravitational", f"point={label}", *edits)
        graphs = finish("photogravitational", link["link"], "orbits")["graphs"]
        shares = []
        for graph, key in (("map", "map"), ("map-2", "map2")):
            window = np.array(keys(link)[key].split(","), float).reshape(2, 2)
            orbit = points(graphs[graph]["layers"]["orbits"][0])
            assert ((window[:, 0] < orbit[0]) & (orbit[0] < window[:, 1])).all()
            shares.append((np.ptp(orbit, axis=0) / np.ptp(window, axis=1)).max())
        assert max(shares) > 0.25


@pytest.mark.parametrize(("point", "is_said"), [("1/2", True), ("1/3", False)])
def test_a_nudge_that_leaves_a_growing_mode_at_rest_says_so(point, is_said):
    deed, _ = finish("satellite", f"point={point}&nudge=2", "space")["texts"]["motion"]
    assert ("rocks" in deed, "growing mode was left at rest" in deed) == (True, is_said)


@pytest.mark.parametrize("link", ["point=S21&nudge=1", "nudge=1"])
def test_a_nudge_ends_with_its_attitude(link):
    reply = ask("satellite", link, ("move", "size", "0.05"), sight={})
    assert ("nudge" in keys(reply), "The nudge has ended" in reply["problems"][0]) == (False, True)
    assert keys(ask("satellite", link, ("move", "size", "0.29"), sight={}))["nudge"] == "1"
    assert "nudge" not in keys(ask("satellite", "size=0.05&point=S21&nudge=1", sight={}))


def test_a_nudge_stays_with_its_attitude_when_another_would_be_drawn():
    reply = ask("satellite", "size=0.05&nudge=1", ("move", "size", "0.15"), sight={})
    assert (keys(reply)["point"], keys(reply)["nudge"]) == ("1/2", "1")
