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
    rings = [
        tab.page.locator(f"#{g} .rings span").count() for g in ("map-2", "diagram", "spectrum")
    ]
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
