"""Typing a formula, in a real browser."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def test_typing_a_formula(tab):
    page = tab.open("formula").drawn().page
    box, fault = page.locator("#formula-text"), page.locator("#formula-fault")
    box.fill("Omega = k*x - x^3/3 - y^2 # <img src=x>")
    expect(tab.rows).to_have_count(2)
    expect(page.locator("#typeset mfrac")).to_have_count(1)
    assert (
        page.locator("#parameters [data-param]").count() == 1 + page.locator("img[src=x]").count()
    )

    page.get_by_label("Low end of k").fill("-1")
    page.keyboard.press("Enter")
    expect(box).to_have_value("Omega = k*x - x^3/3 - y^2 # <img src=x>\nk = 1 in [-1, 2]")
    tab.drag("k", [0.6, 0.4, 0.1])
    expect(tab.rows).to_have_count(0)

    link = tab.settle().keys
    box.fill("Omega = k/2x")
    expect(page.locator("#formula-copy mark")).to_have_text("2x")
    expect(fault).to_contain_text("k/(2*x)")
    expect(tab.alert).to_contain_text("last formula")
    tab.drag("k", [0.1, 0.9])
    expect(tab.rows).to_have_count(2)
    assert (tab.settle().keys["text"], box.input_value()) == (link["text"], "Omega = k/2x")
    expect(fault).not_to_be_empty()

    page.select_option("#presets", label="A cusp")
    expect(fault).to_be_empty()
    for comes_back in (page.locator("#undo").click, page.reload):
        tab.settle()
        comes_back()
        expect(box).to_have_value("Omega = k/2x")
        expect(fault).not_to_be_empty()
    box.fill("Omega = k/2*x")
    expect(fault).to_be_empty()


def test_a_links_faulty_text_waits_in_the_box_and_new_sliders_join_a_presentation(tab):
    page = tab.open("formula?text=Omega=a*x-(x^2&present=1").drawn().page
    page.locator("#drawer").click()
    box = page.locator("#formula-text")
    expect(box).to_have_value("Omega=a*x-(x^2")
    box.press("End")
    box.press_sequentially("+y^2)")
    expect(tab.rows).to_have_count(1)
    sliders = page.locator("#in-use .control:visible")
    assert [each.get_attribute("data-param") for each in sliders.all()] == ["a", "C"]
