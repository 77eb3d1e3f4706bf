"""Seeded property tests: whatever a link or an edit holds, the reply is a frame that reopens."""

from urllib.parse import urlencode

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from pages.engine.frames import INCOMPLETE
from pages.engine.links import read_link
from pages.models import PAGES
from tests.pages.support import ask

VALUES = "0 1 -1 0.5 0.25 2 1e-9 1e-300 3e-6 1e4 1e6 -1e6 0.999 20 90 1/3"
NAMES = "regimes space inertial L4 E1 3/1 theta mu m2 growth gates stable map,table"
NUMBERS, WORDS = st.sampled_from(VALUES.split()), st.sampled_from(NAMES.split())
LISTS = st.sampled_from([2, 4, 6]).flatmap(lambda n: st.lists(NUMBERS, min_size=n, max_size=n))
TEXTS = NUMBERS | LISTS.map(",".join) | WORDS | st.text(max_size=5)
PLACES = st.floats(-1e11, 1e11) | st.floats(-3, 3)
GRAPHS = st.sampled_from(["map", "map-2", "diagram", "regimes", "spectrum", "space"])


@pytest.mark.slow
@pytest.mark.parametrize("route", PAGES)
@settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
@given(data=st.data())
def test_any_link_and_edits_give_a_frame_whose_link_reopens_unchanged(route, data):
    page = PAGES[route]
    keys = st.sampled_from([*page.controls, *page.controls, *page.options, "alpha", "start"])
    link = urlencode(data.draw(st.dictionaries(keys, TEXTS, max_size=6)))
    edits = st.one_of(
        st.tuples(st.sampled_from(["type", "move"]), keys, TEXTS),
        st.tuples(st.just("slide"), keys, st.integers(-5, 1005)),
        st.tuples(st.just("click"), GRAPHS, st.lists(PLACES, min_size=2, max_size=2)),
        st.tuples(st.just("zoom"), GRAPHS, st.lists(PLACES, min_size=4, max_size=4)),
    )
    sizes = st.lists(st.integers(0, 3000), min_size=2, max_size=2)
    sight = {name: data.draw(sizes) for name in page.panels}
    reply = ask(route, link, *data.draw(st.lists(edits, max_size=3)), glance=True, sight=sight)
    reopened = ask(route, reply["link"], glance=True)
    # Beside a mass of 1e-300 no float lies between a body and its points, and the page says so.
    doubts = [INCOMPLETE] * (not read_link(page, reply["link"]).equilibria.complete)
    assert (reopened["link"], reopened["problems"]) == (reply["link"], doubts)
    assert reopened["own"]["table"] == reply["own"]["table"]
