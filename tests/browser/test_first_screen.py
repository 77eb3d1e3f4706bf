"""One large picture, and the rest on request."""

import pytest
from playwright.sync_api import expect

from pages.models import PAGES
from tests.browser.support import DESKTOP, PHONE, PROJECTOR
from tests.pages.support import TOURS

LIGHT = "photogravitational?range=0,0.1"
# Whatever can be pressed and is at least partly in sight. The table is one stop of the Tab key.
CONTROLS = """all => all.filter((part) => {
    const { x, y, width, height } = part.getBoundingClientRect();
    const isAt = (f) => part.contains(document.elementFromPoint(x + width / 2, y + f * height));
    return part.checkVisibility({ opacityProperty: true }) && [0.1, 0.5, 0.9].some(isAt);
}).length"""


@pytest.mark.parametrize("route", PAGES)
def test_the_first_screen_is_calm(new_tab, route):
    tab = new_tab(*DESKTOP).open(route).settle("diagram").drawn()
    assert tab.in_sight() == ["map", "diagram", "spectrum", "table"]
    area = tab.area("map")
    assert area["height"] >= 420
    for panel in ("#diagram", "#spectrum", "[data-panel=table] .scroll"):
        assert tab.is_on_screen(panel)
        assert tab.page.locator(panel).bounding_box()["x"] > area["x"] + area["width"]
    pressable = "a, button, select, input, textarea, summary, #equilibria tr[tabindex='0']"
    assert 25 < tab.page.eval_on_selector_all(pressable, CONTROLS) <= 40
    assert 3 < len(tab.key()) <= 9
    assert tab.label_faults() == []


def test_every_other_control_and_the_equations_are_one_press_away(tab):
    tab.keeping_first_pictures().open(LIGHT).drawn()
    folds = tab.page.locator("#more > details")
    for count in (4, 0):
        tab.more()
        assert (folds.count(), tab.page.locator("#more > [open]").count()) == (4, count)
    tab.page.get_by_text("The model and its equations").click()
    expect(tab.page.locator(".about math").first).to_be_visible()


def test_any_panel_is_a_tab_or_stands_beside_the_map(new_tab):
    tab = new_tab(*DESKTOP).keeping_first_pictures().open(LIGHT + "&region=0.1,0.2,0,0.1&show=map")
    for name, panel in list(PAGES["photogravitational"].panels.items())[1:]:
        tab.page.select_option("#beside", label=panel.tab)
        assert tab.drawn().in_sight()[:2] == ["map", name]
        assert tab.is_on_screen("#equilibria th")
    tab.page.select_option("#more-panels", label="Diagram")
    assert tab.drawn().in_sight() == ["diagram", "map", "spectrum", "table"]
    assert tab.area("diagram")["height"] >= 420
    tab.tool("table", "Fill the screen").page.keyboard.press("Escape")
    assert tab.drawn().in_sight() == ["diagram", "map", "spectrum", "table"]


def test_a_wide_screen_shows_both_maps_and_a_drag_changes_no_screens_panels(new_tab):
    wide = new_tab(1920, 1080).keeping_first_pictures().open("precessing").drawn()
    assert wide.in_sight() == ["map", "map-2", "diagram", "spectrum", "table"]
    assert "map2" in wide.drag("omega", [0.55, 0.3]).keys
    assert (len(wide.drawn().in_sight()), wide.area("map-2")["height"] > 600) == (5, True)
    wide.page.set_viewport_size(dict(zip(("width", "height"), DESKTOP, strict=True)))
    assert wide.drawn().in_sight() == ["map", "diagram", "spectrum", "table"]


def test_the_small_panels_catch_up_when_a_drag_pauses(tab):
    def cursor():
        return tab.plot("diagram", "plot.data.find(({ y }) => y?.[1] === 1000).x[0]")

    def look():
        expect(tab.settle().box("omega")).not_to_have_value("2")
        tab.page.wait_for_timeout(200)  # for the words, which follow sparingly
        assert cursor() == pytest.approx(float(tab.box("omega").input_value()))

    tab.open("precessing").settle("diagram").drag("omega", [0.57, 0.5, 0.45, 0.4, 0.3], look)


def test_the_navigation_leads_to_the_lagrange_points_by_keyboard(tab):
    tab.keeping_first_pictures().open("")
    expect(tab.page.locator("#map text", has_text="asteroid")).to_be_visible()
    group = tab.page.get_by_role("button", name="Lagrange points")
    for key in ("Enter", "Escape"):
        group.press(key)
        expect(group).to_have_attribute("aria-expanded", str(key == "Enter").lower())
    for key in ("Enter", "Tab", "Enter"):
        tab.page.keyboard.press(key)
    expect(tab.rows.last).to_contain_text("L5")


@pytest.mark.parametrize(("size", "more"), [(DESKTOP, ""), (PROJECTOR, "&present=1"), (PHONE, "")])
def test_undo_redo_and_the_layers_are_in_sight(new_tab, size, more):
    tab = new_tab(*size).open(LIGHT + more).drawn()
    undo, redo = (tab.page.get_by_role("button", name=name) for name in ("Undo", "Redo"))
    assert (undo.is_enabled(), redo.is_enabled(), tab.is_on_screen("#undo")) == (False, False, True)
    tab.page.get_by_role("button", name="Layers").click()
    box = tab.page.get_by_label("Region out of reach")
    box.uncheck()
    assert (tab.settle().keys["hide"], tab.is_on_screen("#pin")) == ("forbidden,levels", True)
    assert "out of reach at C" not in tab.key()
    undo.click()
    expect(tab.page.locator("#key")).to_contain_text("out of reach at C")
    expect(undo).to_be_disabled()
    redo.click()
    expect(box).not_to_be_checked()
    expect(redo).to_be_disabled()


def test_a_diagram_of_the_selected_branches_marks_only_their_equilibria(tab):
    marked = "plot.data.at(-1).customdata.filter((_, k) => !isNaN(plot.data.at(-1).x[k]))"
    tab.open("precessing?omega=1.2&theta=1.17rad&nu=2&range=0.8,1.28&plot=y&point=E1")
    assert len(tab.settle("diagram").plot("diagram", marked)) == 6
    tab.page.get_by_role("button", name="Layers").click()
    tab.page.get_by_label("Only the selected").check()
    assert tab.settle().settle("diagram").plot("diagram", marked) == ["E1", "T1", "T2"]


def test_the_summary_is_the_key_to_the_families_and_the_table_works_by_keyboard(tab):
    tab.keeping_first_pictures().open(LIGHT).drawn()
    colour = "part => part.style.getPropertyValue('--colour')"
    swatch = tab.page.locator("#counts .swatch", has_text="triangular").evaluate(colour)
    assert swatch == tab.rows.last.locator(".symbol").evaluate(colour)
    tab.rows.first.focus()
    for key in ("ArrowDown", "ArrowDown", "ArrowUp", "Enter"):
        tab.page.keyboard.press(key)
    assert tab.settle().keys["point"] == "L2"


def test_export_lists_a_file_once_it_has_content(tab):
    tab.keeping_first_pictures().open(LIGHT + "&duration=1").drawn()
    for count in (2, 3):
        tab.page.get_by_role("button", name="Export").click()
        expect(tab.page.locator("[data-file$=csv]:visible")).to_have_count(count)
        tab.page.keyboard.press("Escape")
        tab.page.mouse.click(*tab.spot_on("map", -0.4 * count / 2, 0.3))


def test_export_does_not_list_an_orbit_that_was_not_found(tab):
    tab.keeping_first_pictures().open(LIGHT + "&periodic=2,0,0,9&tubes=1")
    expect(tab.page.locator("#periodic-facts")).to_contain_text("Give a better state")
    tab.page.get_by_role("button", name="Export").click()
    expect(tab.page.locator("[data-file$=csv]:visible")).to_have_text(["Equilibria", "Branches"])


def test_the_gallery_has_a_picture_of_each_tour(tab):
    tab.page.goto(tab.address + "tours")
    cards = tab.page.locator(".gallery > *")
    expect(cards.locator("h2 a")).to_have_text([tour.title for tour in TOURS.values()])
    for card in cards.all():
        expect(card).to_have_attribute("aria-busy", "false")
        assert card.locator(".scatterlayer path").count() > 3
    cards.nth(4).click(position={"x": 50, "y": 50})
    expect(tab.page.locator("#tour-title")).to_contain_text("born and merge")
