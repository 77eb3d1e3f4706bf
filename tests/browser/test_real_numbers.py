from playwright.sync_api import expect

from tests.browser.support import DESKTOP, PHONE


def paste(tab, key, text):
    tab.page.evaluate("text => navigator.clipboard.writeText(text)", text)
    tab.box(key).click()
    tab.box(key).press("ControlOrMeta+a")
    tab.box(key).press("ControlOrMeta+v")
    tab.box(key).press("Enter")
    return tab.settle()


def test_a_row_from_a_spreadsheet_becomes_a_low_orbit_of_the_moon(new_tab):
    tab = new_tab(*DESKTOP).open("photogravitational?mu=1.215%&betta=1&utm_source=mail")
    expect(tab.alert).to_have_text("The link's key “betta” is not used. Did you mean beta?")
    assert tab.keys["mu"] == "0.01215"
    tab.page.get_by_label("Named systems").select_option(label="Earth–Moon")
    tab.more()
    tab.page.get_by_label("Units of states").select_option("secondary")
    tab.settle().type("duration", "-6 h")
    paste(tab, "start", "1900\t0\t0\t0\t1,6\t0\r\n")
    expect(tab.page.locator("#orbit-list")).to_contain_text("1,900 km from the centre of the Moon")
    expect(tab.page.locator("#orbit-list")).to_contain_text("ran to t = −0.057")
    tab.page.get_by_label("Zoom to").select_option(label="Moon, to scale")
    expect(tab.page.locator("#key")).to_contain_text("body, to scale")
    assert tab.drawn().label_faults() == []

    before = tab.keys
    paste(tab, "start", "0.5," * 2000)
    expect(tab.alert).to_contain_text("longer than 1,000 characters")
    assert tab.keys == before


def test_a_long_orbit_shows_its_progress(tab):
    """Around the precessing body, where no compiled integrator makes it too quick to see."""
    tab.open("precessing?orbit1=5,0,0,-4.7764&duration=2200")
    expect(tab.page.locator("#orbit-progress")).to_be_visible()
    expect(tab.page.locator("#orbit-list")).to_contain_text("ran to t = 2200")
    expect(tab.page.locator("#orbit-progress")).to_be_hidden()


def test_a_row_of_another_mass_ratio_is_adopted_from_its_message(new_tab):
    """The row is from JPL's Three-Body Periodic Orbits."""
    row = "0.98882347280156679,0,0.001,0,0.0090064988157568995,0,3.0008275034009673,3.0593878819"
    tab = new_tab(*PHONE).keeping_first_pictures().open("photogravitational?range=0,0.1")
    tab.more()
    paste(tab, "start", row).page.get_by_role("button", name="Use the row with its μ").click()
    expect(tab.alert).to_be_empty()
    expect(tab.page.locator("#offer")).to_be_hidden()
    assert (tab.settle().keys["mu"], tab.keys["period"]) == ("3.0542e-6", "3.0593878819")
