import pytest
from playwright.sync_api import expect

LIGHT = "photogravitational?mu=0.01&range=0,0.1"


def test_undo_and_redo_take_a_whole_drag_as_one(tab):
    tab.open(LIGHT).type("C", "3.1").drag("mu", [0.6, 0.7, 0.75, 0.8], tab.settle)
    dragged = tab.keys["mu"]
    tab.page.keyboard.press("Control+z")
    expect(tab.box("mu")).to_have_value("0.01")
    assert tab.settle().keys["C"] == "3.1"
    tab.page.go_back()
    expect(tab.box("C")).not_to_have_value("3.1")
    tab.page.keyboard.press("Control+z")  # there is nothing left, and the page stays
    for keys, box, value in (("Control+Shift+z", "C", "3.1"), ("Control+y", "mu", dragged)):
        tab.settle().page.keyboard.press(keys)
        expect(tab.box(box)).to_have_value(value)
    assert tab.type("mu", "0.5").rows.count() == 5


def test_hovering_reads_out_and_lights_up_and_the_map_pans_and_zooms(tab):
    mouse, tooltip = tab.open(LIGHT).drawn().page.mouse, tab.page.get_by_role("tooltip")
    mouse.move(*tab.spot_on("map", 0.49, 0.866))
    expect(tooltip).to_contain_text("L4: triangular, stable")
    expect(tab.page.locator("tr.lit")).to_contain_text("L4")
    rings = [tab.page.locator(f"#{g} .rings span").count() for g in ("map", "diagram", "spectrum")]
    assert rings == [1, 1, 6]
    mouse.move(*tab.spot_on("map", -0.5, 0))
    expect(tooltip).to_contain_text("C = 4.")

    left, right, *_ = tab.window("map")
    tab.page.keyboard.down("Shift")
    mouse.down()
    mouse.move(*tab.spot_on("map", 0.5, 0), steps=4)
    mouse.up()
    tab.page.keyboard.up("Shift")
    tab.page.wait_for_function("location.search.includes('map=')")
    assert tab.settle().window("map")[:2] == pytest.approx([left - 1, right - 1], abs=0.03)
    panned = tab.keys["map"]
    mouse.wheel(0, -300)
    tab.page.wait_for_function(f"!location.search.includes('{panned}')")
    assert tab.settle().window("map")[1] - tab.window("map")[0] < right - left


def test_a_term_is_explained_on_hover_and_on_focus_and_the_tour_is_one_press_away(tab):
    page, tooltip = tab.open(LIGHT).drawn().page, tab.page.get_by_role("tooltip")
    page.locator("th", has_text="growth").hover()
    expect(tooltip).to_contain_text("largest real part")
    page.mouse.move(*tab.spot("#spectrum .ytitle", 0.5))
    expect(tooltip).to_contain_text("frequency")
    tab.box("mu").press("Shift+Tab")
    expect(tooltip).to_be_hidden()
    page.keyboard.press("Tab")
    expect(tooltip).to_contain_text("share of the whole mass")
    page.get_by_role("button", name="Take the tour").click()
    expect(page.locator("#tour-title")).to_contain_text("Step 1")
    expect(page.locator("#intro")).to_be_hidden()


def test_a_nudged_satellite_moves(tab):
    tab.open("satellite?point=1/2&full=space&range=0.29,0.3").drawn()
    tab.page.locator("#nudge").select_option(index=1)
    expect(tab.page.locator("#motion")).to_contain_text("1/2, it tumbles")
    rod = (
        "plot.data.filter(t => t.name === 'body').flatMap(t => [t.x.at(-2)]).find(Number.isFinite)"
    )
    start = tab.plot("space", rod)
    tab.page.wait_for_function(
        f"(plot => Math.abs({rod} - {start}) > 0.03)(document.querySelector('#space > div'))"
    )


def test_the_drawing_turns_about_a_close_up(tab):
    tab.open(LIGHT + "&point=L1&full=space").drawn().more().page.select_option(
        "#zoom-to", label="L1"
    )
    tab.settle().page.locator("#space").press("ArrowLeft")
    marker = "plot.data.flatMap(t => t.customdata ? [t.x[0], t.y[0]] : []).filter(Number.isFinite)"
    assert tab.settle().plot("space", marker) == pytest.approx([0, 0], abs=0.01)


def test_a_panel_that_is_opened_during_play_gets_its_frames(tab):
    tab.open(LIGHT + "&present=1").drawn().page.locator("[data-param=mu] .play").click()
    tab.page.get_by_role("button", name="Edge-on").click()
    expect(tab.page.locator("#map-2")).to_contain_text("L1")
