from playwright.sync_api import expect

from tests.browser.support import DESKTOP, PHONE


def test_a_body_is_dragged_and_the_proof_follows_the_release(new_tab):
    tab = new_tab(*DESKTOP).keeping_first_pictures().open("masses").drawn()
    proof, pictures = tab.page.get_by_text("proved complete").first, set()
    expect(proof).to_be_visible()
    tab.page.mouse.move(*tab.spot_on("map", -0.05, 0.65))
    tab.page.mouse.down()
    for y in (0.8, 1, 1.2):
        tab.page.mouse.move(*tab.spot_on("map", 0.5, y), steps=2)
        cell = tab.page.get_by_label("y of body 3").element_handle()
        tab.page.wait_for_function(f"cell => Math.abs(cell.value - {y}) < 0.02", arg=cell)
        pictures.add(tab.settle().picture())
    expect(proof).to_be_hidden()
    tab.page.mouse.up()
    expect(proof).to_be_visible()
    assert (len(pictures), "orbit1" in tab.keys, tab.keys["body3"][:6]) == (3, False, "0.2,0.")

    tab.page.get_by_role("button", name="Centre them").click()
    expect(tab.page.locator("#balance")).not_to_contain_text("centre of mass")


def test_bodies_are_edited_by_keyboard_and_pasted_on_a_phone(new_tab):
    tab = new_tab(*PHONE).keeping_first_pictures().open("photogravitational")
    tab.more().page.get_by_role("link", name="Open as my own masses").click()
    tab.page.get_by_role("button", name="Add a body").press("Enter")
    expect(mass := tab.page.get_by_label("m of body 3")).to_be_visible()  # focus does not wait
    mass.focus()
    for text in ("-0,01", "1/2", "1", "0.25"):
        tab.page.keyboard.press("Control+a")
        tab.page.keyboard.type(text)
        tab.page.keyboard.press("Tab")
    assert tab.settle().keys["body3"] == "-0.01,0.5,1,0.25"
    tab.page.keyboard.press("Enter")  # on its ✕
    expect(tab.rows).to_have_count(5)

    tab.page.get_by_role("button", name="Paste a table").click()
    box, text = tab.page.get_by_label("Table of bodies"), "m;x;y\n0,54;-0,4;0\n0,32;-0,4;0"
    box.fill(text)
    box.press("Control+Enter")
    expect(tab.alert).to_contain_text("Row 3 is at the same place as row 2")
    expect(box).to_have_value(text)
    box.fill(text.replace("32;-0,4", "32;0,6"))
    tab.page.get_by_role("button", name="Use this table").click()
    assert tab.settle().keys["body2"] == "0.32,0.6,0,0"

    tab.page.get_by_label("Parameter on the slider").select_option("x2")
    assert tab.settle().drag("x2", [0.7, 0.9]).keys["body2"].startswith("0.32,1.")
