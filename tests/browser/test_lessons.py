"""Nothing stops a lesson: a clicker, a tour over several pages, a finger, and the Papers page."""

import re
from itertools import combinations

import pytest
from playwright.sync_api import expect

from tests.browser.support import DESKTOP, PHONE, PROJECTOR, Tab, path, touch
from tests.pages.support import TOURS
from tests.servers import running

LIGHT = "photogravitational?range=0,0.1"
BOXES = "all => all.map((each) => each.getBoundingClientRect().toJSON())"
MENTIONS = [
    pytest.param(tour, number, names, id=f"{tour.name}-{number}")
    for tour in TOURS.values()
    for number, step in enumerate(tour.steps, 1)
    if (names := re.findall("“(.*?)”", step.attempt))
]


def are_apart(a, b):
    across = max(a["left"] - b["right"], b["left"] - a["right"])
    return max(across, a["top"] - b["bottom"], b["top"] - a["bottom"]) >= 0


def test_a_clicker_stops_the_sweep_and_every_press_counts(new_tab):
    tab = new_tab(*PROJECTOR).keeping_first_pictures()
    tab.open("photogravitational?tour=gates&step=1&present=1").drawn()
    play = tab.page.locator("[data-param=C] .play")
    play.click()
    expect(tab.box("C")).not_to_have_value("3.25")
    for key in ("PageDown", "PageDown", "PageDown", "PageUp"):
        tab.page.keyboard.press(key)
    expect(tab.page.locator("#tour-text")).to_contain_text("second gate")
    expect(play).to_have_attribute("aria-pressed", "false")
    assert (tab.settle().keys["step"], tab.keys["C"]) == ("3", "3.16")


def test_a_tour_crosses_pages_and_keeps_presenting(new_tab, tmp_path):
    links = "/dumbbell?range=1.9,2&show=table", "/deltoid?range=0.1,0.11&show=spectrum"
    steps = [f'[[step]]\nlink = "{link}"\nnotice = "On {link[1:5]}"\n' for link in links]
    (tmp_path / "both.toml").write_text('title = "Both"\nsummary = ""\n' + "".join(steps))
    with running(LIBRATION_LESSONS=str(tmp_path)) as address:
        tab = Tab(new_tab(*PROJECTOR).page, address)
        tab.page.goto(address + "?tour=both&present=1")
        for key, route, panel in (
            ("PageDown", "dumbbell", "table"),
            ("PageUp", "deltoid", "spectrum"),
        ):
            tab.page.wait_for_url(f"**/{route}?*show={panel}*")
            expect(tab.page.locator("#tour-text")).to_have_text(f"On {route[:4]}")
            assert (tab.settle().in_sight(), tab.keys["present"]) == ([panel], "1")
            tab.page.keyboard.press(key)
        tab.page.wait_for_url("**/dumbbell?*")


@pytest.mark.parametrize("size", [PROJECTOR, PHONE], ids=["projector", "phone"])
@pytest.mark.parametrize(("tour", "number", "names"), MENTIONS)
def test_what_a_step_says_to_use_is_in_sight_or_one_press_away(new_tab, size, tour, number, names):
    tab = new_tab(*size).keeping_first_pictures()
    tab.page.emulate_media(reduced_motion="reduce")
    tab.open(f"{tour.route}?tour={tour.name}&step={number}&present=1")
    for name in names:
        if (mention := tab.page.locator("#tour-text button", has_text=name)).count():
            mention.click()
        named = tab.settle().page.locator(
            f'[data-tab][aria-pressed=true]:text-is("{name}"), '
            f'button.tool:not(.opener):text-is("{name}"), '
            f'details[open] > summary:text-is("{name}"), select[aria-label="{name}"], '
            f'#tally div:has-text("{name}")'
        )
        expect(named.filter(visible=True).first).to_be_in_viewport()


def test_a_finger_that_starts_on_a_slider_scrolls_or_slides(phone):
    phone.keeping_first_pictures().open(LIGHT)
    x, y = phone.spot("[data-param=beta] input[type=range]", 0.7)
    scrolled = "document.querySelector('.sidebar').scrollTop"
    before = phone.page.evaluate(scrolled)
    touch(phone, path((x, y), (x + 3, y - 90)))
    phone.page.wait_for_function(f"{scrolled} > {before + 30}")
    assert phone.settle().keys["beta"] == "0"
    expect(phone.page.locator("[data-param=beta] input[type=range]")).to_have_value("0")
    phone.page.wait_for_timeout(500)  # for the scroll's momentum to die away
    x, y = phone.spot("[data-param=beta] input[type=range]", 0.1)
    touch(phone, path((x, y), (x + 80, y + 3)))
    expect(phone.box("beta")).not_to_have_value("0")


def test_no_field_is_so_small_that_ios_would_zoom_in(phone):
    sizes = (
        phone.keeping_first_pictures()
        .open("masses")
        .page.eval_on_selector_all(
            "input[type=text], select, textarea",
            "all => all.map((each) => parseFloat(getComputedStyle(each).fontSize))",
        )
    )
    assert min(sizes) >= 16
    assert phone.page.locator("option[hidden]").count() == 0


def test_a_figure_of_the_papers_opens_on_a_phone_and_back_leads_to_its_place(phone):
    page = phone.page
    page.goto(phone.address + "papers#satellite")
    expect(page.locator("#numbers-kite table")).to_be_attached()
    expect(page.locator("#satellite h2")).to_be_in_viewport()
    figure = page.locator(".picture a[href*='show=diagram']").last
    for way_back in (page.go_back, lambda: page.goto(phone.address + "papers")):
        figure.tap()
        page.wait_for_url(re.compile("/satellite"))
        assert phone.settle().in_sight() == ["diagram"]
        way_back()
        expect(page.locator("#numbers-kite table")).to_be_attached()
        expect(figure).to_be_in_viewport()


def test_a_double_click_removes_one_body(new_tab):
    tab = new_tab(*DESKTOP).keeping_first_pictures().open("masses?range=1,1.1")
    tab.page.get_by_text("Edit, add or paste bodies").click()
    x, y = tab.spot("[data-param=body1] button", 0.5)
    tab.page.mouse.move(x, y)
    for count in (1, 2):
        tab.page.mouse.down(click_count=count)
        tab.page.mouse.up(click_count=count)
        tab.settle()
    assert ("body2" in tab.keys, "body3" in tab.keys) == (True, False)


def test_the_result_of_make_periodic_comes_into_sight(new_tab):
    tab = new_tab(1280, 800).open(LIGHT + "&orbit1=0.8234,0,0,0,0.1263,0&duration=3")
    tab.page.get_by_text("Make periodic").click()
    expect(tab.page.locator("#periodic-facts")).to_contain_text("Period 2.74")
    assert tab.settle("periodic").is_on_screen("#periodic-facts")


def test_share_follows_an_undo(tab):
    tab.open(LIGHT).type("mu", "0.2").page.get_by_role("button", name="Share").click()
    expect(tab.page.locator("#share-link")).to_contain_text("mu=0.2&")
    tab.page.keyboard.press("Control+z")
    expect(tab.page.locator("#share-link")).to_contain_text("mu=0.0121")
    expect(tab.page.locator("#share-status")).not_to_contain_text("copied")


def test_the_names_in_the_set_up_stay_apart(new_tab):
    tab = new_tab(*DESKTOP).keeping_first_pictures().open(LIGHT)
    for mu in ("1e-6", "0.1", "0.5", "0.99"):
        for beta in ("0.01", "0.3", "20"):
            names = tab.type("mu", mu).type("beta", beta).page.locator("#setup text")
            pairs = combinations(names.evaluate_all(BOXES), 2)
            assert all(are_apart(a, b) for a, b in pairs), (mu, beta)


@pytest.mark.parametrize("size", [DESKTOP, PHONE])
def test_no_column_of_a_named_system_and_no_nudge_is_cut(new_tab, size):
    tab = new_tab(*size).keeping_first_pictures().open(LIGHT + "&show=table")
    for system in ("Sun–Earth", "Sun–Jupiter"):
        tab.page.get_by_label("Named systems").select_option(label=system)
        table = tab.settle().page.locator("[data-panel=table] .scroll")
        assert table.evaluate("box => box.scrollWidth - box.clientWidth") == 0
    menu = tab.open("satellite?point=3/1&nudge=1&show=space").page.locator("#nudge")
    given = menu.bounding_box()["width"]
    assert menu.evaluate("menu => { menu.style.width = 'auto'; return menu.offsetWidth; }") <= given


def test_the_marks_under_a_slider_clear_the_next_row(new_tab):
    tab = new_tab(*DESKTOP).open("deltoid").settle("diagram")
    (row,) = tab.page.locator("[data-param=mu2] .row").evaluate_all(BOXES)
    marks = tab.page.locator(".ticks span").evaluate_all(BOXES)
    assert 0 < max(mark["bottom"] for mark in marks) < row["top"] - 1
