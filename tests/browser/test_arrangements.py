"""The desk, the stage and the phone."""

import json

import numpy as np
import pytest
from playwright.sync_api import expect

from pages.models import PAGES
from tests.browser.support import DESKTOP, PHONE, PROJECTOR, path, touch

GATE = "photogravitational?C=3.18&range=0,0.1&tour=gates&step=2"


def press(tab, name):
    tab.page.get_by_role("button", name=name, exact=True).first.click()
    return tab.drawn()


@pytest.mark.parametrize("route", PAGES)
def test_the_desk_fills_its_maps_and_has_room_for_the_bifurcations(new_tab, route):
    tab = new_tab(*DESKTOP).open(route).drawn()
    area, graph = tab.area("map"), tab.page.locator("#map").bounding_box()
    left, right, bottom, top = tab.window("map")
    assert area["width"] / (right - left) == pytest.approx(
        area["height"] / (top - bottom), rel=5e-3
    )
    assert area["width"] > graph["width"] - 70
    assert area["height"] > graph["height"] - 55
    assert graph["width"] > 0.8 * tab.page.locator("[data-panel=map]").bounding_box()["width"]
    assert tab.page.locator("#bifurcations").bounding_box()["height"] > 2 * 48  # two entries
    assert tab.is_on_screen("#bifurcations")


@pytest.mark.parametrize(("size", "more"), [(DESKTOP, ""), (PROJECTOR, "?present=1"), (PHONE, "")])
def test_a_box_shows_all_of_its_number(new_tab, size, more):
    box = new_tab(*size).open("photogravitational" + more).box("mu")
    expect(box).to_have_value("0.01215058560962404")
    assert box.evaluate("box => box.scrollWidth <= box.clientWidth")


def test_filling_the_screen_keeps_the_tour(new_tab):
    tab = new_tab(*DESKTOP).open(GATE).tool("map", "Fill the screen").drawn()
    assert (tab.in_sight(), tab.is_on_screen("#tour-text")) == (["map"], True)
    assert tab.area("map")["width"] > 850
    tab.page.keyboard.press("Escape")
    assert ("full" in tab.drawn().keys, tab.is_on_screen("#tour-text")) == (False, True)
    assert len(press(tab, "End the tour").in_sight()) == 4


def test_on_the_stage_everything_is_one_press_away(new_tab):
    tab = new_tab(*PROJECTOR).open(GATE + "&present=1&sliders=C&region=0.1,0.2,0,0.1")
    for name, panel in PAGES["photogravitational"].panels.items():
        assert press(tab, panel.tab).in_sight() == [name]
        assert name == "table" or tab.area(name)["height"] >= 430
        assert tab.label_faults() == []
    press(tab, "Table").page.locator("#beside").select_option(label="Diagram")
    assert (tab.drawn().in_sight(), tab.keys["show"]) == (["table", "diagram"], "table,diagram")
    assert not tab.is_on_screen("[data-param=mu]")
    assert press(tab, "All controls").is_on_screen("[data-param=mu]")
    assert press(press(tab, "All controls"), "Bifurcations").is_on_screen("#bifurcations")
    assert tab.is_on_screen("#tour-text")
    assert press(tab, "Leave").is_on_screen("nav")


def test_a_step_of_a_released_lesson_file_fits_the_stage(new_tab):
    """It names no panel and no sliders, so it gets the first map and all of them."""
    tab = new_tab(*PROJECTOR).open(
        "precessing?omega=15&theta=1.17rad&nu=2&tour=births&step=4&present=1"
    )
    assert (tab.drawn().in_sight(), tab.area("map")["height"] >= 430) == (["map"], True)
    parts = ["#tour-text", "#summary", "#key", *(f"[data-param={k}]" for k in ("omega", "nu", "C"))]
    assert all(map(tab.is_on_screen, parts))


def test_the_key_has_just_the_symbols_in_sight(new_tab):
    tab = new_tab(*PROJECTOR).open(GATE + "&present=1").drawn()
    assert {"stable", "unstable", "out of reach at C"} <= set(tab.key())
    assert tab.page.locator("#key .circle > .solid").count() == 1  # the stable path's line
    assert not {"outside the view", "bifurcation", "out-of-plane"} & set(tab.key())
    tab.open(GATE.replace("3.18", "2") + "&present=1&map=0.8,0.9,-0.05,0.05").drawn()
    assert {"unstable", "outside the view"} <= set(tab.key())
    assert not {"stable", "out of reach at C", "stable path", "body"} & set(tab.key())


def test_only_the_panels_in_sight_are_asked_for_and_none_comes_back_stale(new_tab):
    tab, drawn = new_tab(*PROJECTOR).open(GATE + "&present=1").drawn(), set()

    def note(response):
        if response.request.method == "POST":
            (reply,) = response.json()["response"].values()
            drawn.update(json.loads(reply["data"])["graphs"])

    press(tab, "Eigenvalues").page.on("response", note)
    tab.type("mu", "0.3").settle("diagram")
    assert drawn == {"spectrum"}
    assert tab.page.locator("#map path").count() == 0
    tab.page.remove_listener("response", note)
    press(tab, "Orbit plane")
    assert tab.plot("map", "plot.data.find(trace => trace.name === 'bodies').x") == [-0.3, 0.7]
    assert tab.plot("map", "plot.data.some(trace => trace.name === 'collinear, unstable')")


@pytest.mark.parametrize("more", ["", "&present=1&show=map,diagram", "&full=map&embed=1"])
def test_a_phone_keeps_the_picture_whatever_the_link_says(phone, more):
    before = phone.open(GATE + more).drawn().area("map")
    assert (phone.in_sight(), before["height"] >= 250) == (["map"], True)
    phone.page.get_by_text("More controls").scroll_into_view_if_needed()
    assert (phone.area("map"), phone.is_on_screen("#map")) == (before, True)
    assert press(phone, "Diagram").in_sight() == ["diagram"]
    if "embed" not in more:
        phone.page.get_by_role("button", name="other pages").tap()
        phone.page.get_by_role("link", name="Kite Where").tap()
        expect(phone.rows).to_have_count(11)


def test_in_landscape_the_controls_are_beside_the_picture(new_tab):
    tab = new_tab(844, 390).open("dumbbell").drawn()
    area, slider = tab.area("map"), tab.page.locator("[data-param=omega]").bounding_box()
    assert (area["height"] > 220, area["x"] + area["width"] < slider["x"]) == (True, True)
    assert tab.is_on_screen("[data-param=omega]")


def test_a_finger_pans_and_two_pinch(phone):
    fitted = phone.open("photogravitational?range=0,0.1").drawn().window("map")
    touch(phone, path(phone.spot_on("map", 1, 0), phone.spot_on("map", 0, 0.5)))
    assert phone.window("map") == pytest.approx(np.add(fitted, [1, 1, -0.5, -0.5]), abs=0.03)
    left, right, *_ = phone.window("map")
    x, y = phone.spot_on("map", 1, 0)
    touch(phone, path((x - 20, y), (x - 80, y)), path((x + 20, y), (x + 80, y)))
    assert np.ptp(phone.window("map")[:2]) == pytest.approx((right - left) / 4, rel=0.03)
    assert phone.spot_on("map", 1, 0) == pytest.approx((x, y), abs=4)
    assert set(phone.keys) == {"mu", "beta", "range", "map"}  # and so no orbit and no selection

    # The diagram stops at the end of the parameter's range, and a drawing in space zooms too.
    x, y = press(phone, "Diagram").spot("#diagram", 0.5)
    touch(phone, path((x, y), (x + 90, y)))
    assert phone.keys["range"] == "0,0.1"
    x, y = press(phone, "3-D").spot("#space", 0.5)
    whole = np.ptp(phone.window("space")[:2])
    touch(phone, path((x - 30, y), (x - 60, y)), path((x + 30, y), (x + 60, y)))
    assert np.ptp(phone.window("space")[:2]) == pytest.approx(whole / 2, rel=0.03)


def test_the_other_controls_take_the_second_panels_place_until_the_next_step(new_tab):
    tab = new_tab(*PROJECTOR).open(
        "photogravitational?tour=gates&step=4&present=1&show=map,diagram"
    )
    assert press(tab, "All controls").in_sight() == ["map"]
    assert press(tab, "Next").in_sight() == ["map", "map-2"]
    assert not tab.is_on_screen("#presets")


def test_a_clicker_and_the_arrows_move_the_tour_after_a_slider_was_touched(new_tab):
    tab = new_tab(*PROJECTOR).open(GATE + "&present=1").drag("C", [0.5, 0.6])
    tab.page.keyboard.press("ArrowRight")
    assert (tab.settle().keys["step"], tab.keys["C"]) == ("3", "3.16")
    for control in (tab.page.get_by_role("slider"), tab.box("C")):
        control.press("PageUp")
        assert (tab.settle().keys["step"], tab.keys["C"]) == ("2", "3.18")
        control.press("PageDown")
        assert (tab.settle().keys["step"], tab.keys["C"]) == ("3", "3.16")


def test_the_key_explains_a_regions_short_label(tab):
    tab.open("photogravitational?view=regimes&present=1").drawn()
    expect(tab.page.locator("#regimes text", has_text="5 (2)").first).to_be_visible()
    expect(tab.page.locator("#key")).to_contain_text("5 (2): five in all, two stable")
