import pytest
from playwright.sync_api import expect

from tests.browser.support import DESKTOP, PHONE, PROJECTOR

NAMES = "plot.data.map(trace => trace.name)"


def test_from_a_mode_to_a_halo_with_its_tubes(new_tab):
    tab = new_tab(*DESKTOP).open("photogravitational?point=L1&orbit1=0.5,0.86,0,0")
    tab.more().page.get_by_label("Choose a family").select_option(index=1)
    facts = tab.page.locator("#periodic-facts")
    expect(facts).to_contain_text("ends in a collision")

    seen = set()
    tab.drag(
        "member",
        [0.2, 0.3, 0.4, 0.5],
        lambda: (tab.page.wait_for_timeout(300), seen.add(facts.inner_text())),
    )
    assert len(seen) == 3  # it follows before the release

    tab.page.locator("#plot-family").click()
    tab.drawn().settle("periodic")
    x, y = tab.plot(
        "family", "(t => [t.x[0], t.y[0]])(plot.data.find(t => t.name === 'bifurcations'))"
    )
    tab.page.mouse.click(*tab.spot_on("family", x, y))
    expect(tab.page.locator("#family-note")).to_have_text("A branch point at C = 3.174352.")
    tab.page.get_by_role("button", name="Follow the new branch").click()
    expect(facts).to_contain_text("from the branch point")
    tab.page.locator("#tubes").click()
    tab.drawn().settle("tubes").settle("periodic")
    drawn = {"orbit1", "periodic orbit, projected", "stable tube", "unstable tube"}
    assert drawn <= set(tab.plot("map", NAMES))
    assert (tab.keys["family"], tab.label_faults()) == ("L1,0,1", [])

    tab.page.get_by_title("Remove the periodic orbit").click()
    tab.drawn().settle("tubes").settle("periodic")
    assert drawn & set(tab.plot("map", NAMES)) == {"orbit1"}


def test_a_click_in_the_section_launches_an_orbit_that_can_be_made_periodic(new_tab):
    tab = new_tab(*PHONE).open("photogravitational?C=3.9&show=section&section=0.1,0.5,-1,1")
    tab.page.wait_for_selector("#section .scatterlayer .point")
    tab.page.mouse.click(*tab.spot_on("section", 0.3, 0))
    tab.page.get_by_role("button", name="Make periodic").click()
    expect(tab.page.locator("#periodic-facts")).to_contain_text("C = 3.9.")
    expect(tab.page.locator("#periodic-facts")).to_contain_text("Stable")


def test_the_stage_has_room_for_the_titles_of_five_sliders(new_tab):
    tab = new_tab(*PROJECTOR).open("dumbbell?family=P1,0&present=1")
    tab.page.wait_for_selector("#in-use [data-param=member]")
    spare = "titles => titles.map(title => title.clientWidth - title.scrollWidth)"
    assert tab.page.eval_on_selector_all("#in-use .row > :first-child", spare) == [0] * 5


def test_a_named_family_is_zoomed_to_and_chosen_by_its_amplitude(tab):
    tab.keeping_first_pictures().open("photogravitational?distance=384400&mass=6.04563e24")
    tab.more().page.get_by_label("Choose a family").select_option(label="L1: halo, northern")
    tab.page.wait_for_url("**map=**")
    left, right, *_ = map(float, tab.settle().settle("periodic").keys["map"].split(","))
    assert (0.6 < left < 0.8369 < right < 1.1, tab.in_sight()[:2]) == (True, ["map", "diagram"])
    tab.type("member-amplitude", "8000")
    expect(tab.page.locator("#periodic-facts")).to_contain_text("Period 2.745919 ")
    expect(tab.box("member")).to_have_value("3.1706609")


def test_the_section_follows_a_drag_of_the_level(tab):
    pytest.importorskip("heyoka")
    crossings = "plot.data.filter(t => t.name === 'crossings').flatMap(t => Array.from(t.x))"
    seen = []

    def look():
        tab.settle().page.wait_for_timeout(300)
        seen.append(tuple(tab.plot("section", crossings)))

    tab.open("photogravitational?show=section&C=3.5&range=0,0.1").drawn().settle("section")
    tab.drag("C", [0.85, 0.8, 0.75, 0.7], look)
    assert (len(set(seen)), min(map(len, seen)) > 500) == (3, True)
