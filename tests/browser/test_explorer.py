import math
import re
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

import libration_core as lc
from pages.hosts.server.scripts import FOLDER
from tests.servers import running


def test_a_drag_redraws_on_fixed_axes_and_its_link_reopens_the_same(tab, new_tab):
    tab.open("?point=E1&range=0.3,4").settle("diagram")
    window, history = tab.window("map"), tab.page.evaluate("history.length")
    seen = []

    def look():
        tab.settle()
        assert tab.window("map") == window
        seen.append(tab.picture())

    tab.drag("omega", [0.57, 0.5, 0.45, 0.4], look)
    assert len(set(seen)) == 3
    assert tab.page.evaluate("history.length") == history + 1
    assert tab.keys["omega"] == tab.box("omega").input_value() != "2"
    assert tab.keys["point"] == "E1"

    other = new_tab()
    other.page.goto(tab.page.url)
    assert other.settle().settle("diagram").picture() == tab.settle("diagram").picture()
    assert other.rows.all_inner_texts() == tab.rows.all_inner_texts()


def test_a_fast_redraw_puts_things_where_plotly_does(tab):
    """`graphs.js` leans on Plotly's markup, which a new version could change."""
    tab.open("photogravitational").settle("diagram")
    label = tab.page.locator("#map .scatterlayer text", has_text="L4")
    drawn = label.bounding_box()
    graph = f"(await import('/{FOLDER}/engine/graphs.js')).graphOf('map')"
    tab.page.evaluate(f"async () => {graph}.redraw()")
    assert tab.page.locator("#map .scatterlayer .trace").count() == 0
    assert label.bounding_box() == pytest.approx(drawn, abs=3)
    tab.page.evaluate(f"async () => {graph}.draw()")
    assert label.bounding_box() == drawn


def test_navigation_keeps_each_pages_state(tab):
    tab.open("precessing").type("nu", "3")
    tab.go_to("Asteroids", "Dumbbell")
    expect(tab.box("mu")).to_have_value("0.3")
    tab.type("mu", "1/8")
    tab.page.go_back()
    expect(tab.box("mu")).to_have_value("0.3")
    tab.page.go_back()
    expect(tab.box("nu")).to_have_value("3")
    tab.page.go_forward()
    expect(tab.box("mu")).to_have_value("0.3")
    tab.page.go_forward()
    expect(tab.box("mu")).to_have_value("0.125")
    tab.go_to("Asteroids", "Precessing body")
    expect(tab.box("nu")).to_have_value("3")
    tab.more().type("alpha", "4").page.reload()
    expect(tab.box("omega")).to_have_value("0.5")
    tab.page.get_by_role("button", name="Share").click()
    expect(tab.page.locator("#share-status")).to_contain_text("copied")
    link = tab.address + "precessing?alpha=4&theta=50deg&nu=3"
    assert tab.page.evaluate("navigator.clipboard.readText()") == link


def test_a_zoom_is_recomputed_survives_a_drag_and_is_refitted(tab):
    fitted = tab.open("precessing").window("map")
    tab.page.mouse.move(*tab.spot_on("map", 0.4, 0))
    tab.page.mouse.down()
    tab.page.mouse.move(*tab.spot_on("map", 0.9, -0.5), steps=4)
    tab.page.mouse.up()
    tab.page.wait_for_function("location.search.includes('map=')")
    zoomed = tab.settle().window("map")
    # The box keeps the shape of the map, which is wider than high.
    assert [zoomed[0], *zoomed[2:]] == pytest.approx([0.4, -0.5, 0], abs=0.02)
    assert zoomed[1] == pytest.approx(0.4 + 0.5 * fitted[1] / fitted[3], abs=0.02)
    assert tab.plot("map", "Math.min(...plot.data[0].x.filter(Number.isFinite))") > 0
    assert tab.drag("nu", [0.5, 0.6]).window("map") == zoomed
    assert tab.type("nu", "0.5").tool("map", "Fit").window("map") == fitted


def test_clicks_select_a_point_and_move_the_parameter(tab):
    tab.open("precessing")
    x, _, z = lc.Precessing().equilibria()["I2"].position
    tab.page.mouse.click(*tab.spot_on("map", x, z))
    expect(tab.page.locator("#equilibria .selected")).to_contain_text("I2")
    expect(tab.page.locator("#selection")).to_contain_text("±0.5")
    tab.rows.first.click()
    assert tab.settle().keys["point"] == "E1"
    tab.page.mouse.click(*tab.spot_on("diagram", math.log10(0.1), 0))
    assert float(tab.settle().keys["omega"]) == pytest.approx(0.1, rel=0.05)
    expect(tab.rows).to_have_count(4)


def test_bad_input_is_named_as_text_and_loses_nothing(tab):
    tab.open("precessing?nu=<img src=x>&omega=3")
    expect(tab.alert).to_contain_text("“<img src=x>” is not a number")
    assert tab.page.locator("img").count() == 0
    tab.type("omega", "1,000")
    expect(tab.alert).to_contain_text("0.01 to 100")
    expect(tab.box("omega")).to_have_value("3")
    tab.type("theta", " 30 DEG", commit="Tab")
    expect(tab.alert).to_be_empty()
    assert tab.keys == {"omega": "3", "theta": "30deg", "nu": "0.5"}


def test_an_unknown_route_lists_the_pages(tab):
    tab.page.goto(tab.address + "dumbell?mu=0.1")
    expect(tab.page.locator("main")).to_contain_text("/dumbbell")


def test_the_page_reports_a_dead_server_and_catches_up(tab):
    with running() as tab.address:
        tab.open("precessing")
    tab.box("omega").fill("0.1")
    tab.box("omega").press("Enter")
    expect(tab.alert).to_contain_text("not answering")
    with running(port=urlsplit(tab.address).port):
        expect(tab.rows).to_have_count(4)
        expect(tab.alert).to_be_empty()


@pytest.mark.parametrize("body", ['{"replies": {}}', "<h1>Sign in to this network</h1>", "null"])
def test_a_reply_of_an_unknown_form_is_reported_as_that(tab, body):
    tab.open("precessing")
    tab.page.route("**/_dash-update-component", lambda route: route.fulfill(body=body))
    tab.box("omega").fill("0.1")
    tab.box("omega").press("Enter")
    expect(tab.alert).to_contain_text("a form that this page does not know")
    tab.page.unroute("**/_dash-update-component")
    tab.box("omega").fill("0.10")
    tab.box("omega").press("Enter")
    expect(tab.rows).to_have_count(4)
    expect(tab.alert).to_be_empty()


def test_the_satellite_turns_and_its_switch_keeps_the_masses(tab):
    tab.open("satellite?m2=0.9&point=S31&show=space")
    before = tab.picture("space")
    tab.page.mouse.move(*tab.spot("#space", 0.5))
    tab.page.mouse.down()
    tab.page.mouse.move(*tab.spot("#space", 0.7, 0.6), steps=3)
    tab.page.mouse.up()
    tab.page.wait_for_function("location.search.includes('turn=')")
    assert tab.settle().picture("space") != before
    tab.more().page.get_by_role("link", name="Free orbit", exact=True).click()
    expect(tab.box("kappa2")).to_have_value("3.6")
    expect(tab.box("m2")).to_have_value("0.9")
    expect(tab.page.locator("#space-note")).to_contain_text("misses the centre")


def test_dragging_the_marker_of_the_regimes_is_one_action_with_every_panel_live(tab):
    link = "precessing?omega=16.3&theta=68deg&nu=2&view=regimes&region=11,19,63,69"
    mouse, marker = (
        tab.open(link).drawn().settle("regimes").page.mouse,
        (math.log(16.3 / 11, 19 / 11), 1 / 6),
    )
    expect(tab.rows).to_have_count(9)
    mouse.move(*tab.spot("#regimes .nsewdrag", *marker))
    mouse.down()
    mouse.move(*tab.spot("#regimes .nsewdrag", 0.8, 0.5), steps=5)
    expect(tab.rows).to_have_count(7)  # with the button still down
    mouse.up()
    assert float(tab.settle().keys["theta"].removesuffix("deg")) == pytest.approx(66, abs=0.05)
    assert (float(tab.keys["omega"]), tab.keys["region"]) == (
        pytest.approx(17.03, abs=0.05),
        "11,19,63,69",
    )
    tab.page.keyboard.press("Control+z")
    expect(tab.rows).to_have_count(9)
    mouse.click(*tab.spot("#regimes .nsewdrag", math.log(13.1 / 11, 19 / 11), 2 / 3))
    expect(tab.page.locator("input[type=text][data-key=alpha]")).to_have_value(
        re.compile(r"0\.00584398")
    )


def test_a_regions_label_makes_way_for_the_marker(tab):
    tab.open("deltoid?view=regimes&full=regimes").drawn().settle("regimes")
    label = tab.page.locator("#regimes text", has_text="11 points, 4 stable")
    box = label.bounding_box()
    middle = box["y"] + box["height"] / 2
    tab.page.mouse.click(box["x"] + box["width"] / 2, middle)
    tab.settle()
    moved = label.bounding_box()
    assert abs(moved["y"] + moved["height"] / 2 - middle) > moved["height"]


def test_stepping_through_bifurcations_and_clicking_the_regimes(tab):
    tab.open("photogravitational?sweep=mu").settle("diagram")
    expect(tab.page.locator("[data-param=mu] .ticks span")).to_have_count(2)
    for name, value in (("Next", 0.0385208965), ("Next", 0.9614791035), ("Previous", 0.0385208965)):
        tab.page.get_by_role("button", name=f"{name} bifurcation").click()
        assert float(tab.settle().keys["mu"]) == pytest.approx(value, rel=1e-8)
    tab.page.select_option("#more-panels", label="Regimes")
    tab.page.mouse.click(*tab.spot("#regimes .nsewdrag", 0.3, 0.2))
    expect(tab.rows).to_have_count(1)
    assert tab.keys["show"] == "regimes"
