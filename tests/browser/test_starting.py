"""The first picture, and the faults that must not stop a lesson."""

import pytest
from playwright.sync_api import expect

from tests.browser.firefox import drag_in_firefox
from tests.browser.support import DESKTOP, PHONE

LIGHT = "photogravitational?mu=0.1&range=0,0.1"
WORDS = """[...document.querySelectorAll('#map text')].map(text => {
    const { x, y, width, height } = text.getBoundingClientRect();
    return [text.textContent, x + width / 2, y + height / 2];
})"""


def farthest_move(before, after):
    """Of the words that are in both, in pixels."""
    moves = [
        min(max(abs(x - u), abs(y - v)) for other, u, v in after if other == text)
        for text, x, y in before
        if any(other == text for other, _, _ in after)
    ]
    assert len(moves) > 5
    return max(moves)


@pytest.mark.parametrize("size", [DESKTOP, PHONE])
def test_the_map_comes_with_the_page_and_nothing_jumps_afterwards(new_tab, size):
    tab, held = new_tab(*size), []
    for pattern in ("**/plotly-*", "**/_dash-update-component"):
        tab.page.route(pattern, lambda route: held.append(route))
    tab.page.goto(tab.address + LIGHT, wait_until="commit")
    expect(tab.page.locator("#map")).to_contain_text("L4")
    first = tab.page.evaluate(WORDS)
    tab.page.unroute_all()
    assert farthest_move(first, tab.drawn().page.evaluate(WORDS)) < 2.5


def test_a_drag_works_while_plotly_fails_to_load_and_it_is_tried_again(tab):
    tab.page.route("**/plotly-*", lambda route: route.abort())
    tab.page.goto(tab.address + LIGHT)
    tab.settle().drag("beta", [0.1, 0.3, 1.05])
    expect(tab.alert).to_contain_text("plotting library")
    expect(tab.page.locator("#map")).not_to_contain_text("L4")
    before = tab.page.evaluate(WORDS)
    tab.page.unroute_all()
    expect(tab.alert).to_be_empty()
    assert farthest_move(before, tab.drawn().page.evaluate(WORDS)) < 2.5
    assert tab.keys["beta"] == "20"


def test_the_papers_say_so_too(tab):
    tab.page.route("**/plotly-*", lambda route: route.abort())
    tab.page.goto(tab.address + "papers")
    expect(tab.alert).to_contain_text("plotting library")


def test_the_page_goes_on_after_an_exception(tab):
    tab.open(LIGHT).drawn().page.evaluate(
        """() => {
            const once = (owner, name) => {
                const kept = owner[name];
                owner[name] = () => { owner[name] = kept; throw new Error("refused"); };
            };
            once(history, "replaceState"); once(history, "pushState"); once(Plotly, "react");
        }"""
    )
    expect(tab.type("mu", "0.2").alert).to_contain_text("could not be updated")
    tab.page.wait_for_function("location.search.includes('mu=0.2')")
    expect(tab.type("mu", "0.5").alert).to_be_empty()
    assert tab.plot("map", "plot.data.find(trace => trace.name === 'bodies').x") == [-0.5, 0.5]


def test_an_old_browser_is_told(tab):
    tab.page.add_init_script("delete Element.prototype.ariaPressed")
    tab.page.goto(tab.address + "tours")
    expect(tab.alert.first).to_contain_text("too old")


def test_a_missing_path_prefix_explains_itself(tab):
    def proxy(route):
        if "/course/" not in route.request.url:
            return route.fulfill(status=404)
        return route.fulfill(response=route.fetch(url=route.request.url.replace("/course/", "/")))

    tab.page.route("**/*", proxy)
    tab.page.goto(tab.address + "course/dumbbell")
    expect(tab.alert).to_contain_text("DASH_REQUESTS_PATHNAME_PREFIX=/course/")


def test_in_firefox(address, tmp_path):
    drag_in_firefox(address + LIGHT, tmp_path)
