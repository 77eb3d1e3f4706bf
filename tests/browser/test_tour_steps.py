"""Every step of every tour, on the stage and on a phone, and of each page's first on the desk."""

import pytest
from playwright.sync_api import expect

from pages.models import PAGES
from pages.state.tours.files import tours_of
from tests.browser.support import DESKTOP, PHONE, PROJECTOR
from tests.pages.support import TOURS, ask

every_tour = pytest.mark.parametrize("tour", TOURS.values(), ids=TOURS)
FIRST_TOURS = [tours_of(route)[0] for route in PAGES]


def steps(tab, tour, more=""):
    """Walks through a tour, and gives the panels and the sliders that each step asks for."""
    tab.page.emulate_media(reduced_motion="reduce")  # moving probes would keep a core busy
    tab.open(f"{tour.route}?{tour.link(1)}{more}")
    for number, step in enumerate(tour.steps, 1):
        if number > 1:
            tab.page.get_by_role("button", name="Next", exact=True).click()
        expect(tab.page.locator("#tour-title")).to_contain_text(f"Step {number} ")
        assert tab.drawn().label_faults() == [], number
        plan = ask(step.route, step.link, sight={})["own"]["plan"]
        yield plan["show"], plan["sliders"]


@every_tour
def test_on_the_stage(new_tab, tour):
    tab = new_tab(*PROJECTOR).keeping_first_pictures("section|crossings")  # their key is whole
    for panels, sliders in steps(tab, tour, "&present=1"):
        for job in {"diagram", "regimes", "family"} & {"diagram", *panels}:
            tab.settle(job.replace("family", "periodic"))
        assert (tab.in_sight(), len(tab.settle().key()) <= 8) == (panels, True), tab.key()
        for graph in set(panels) - {"table"}:
            assert tab.area(graph)["height"] >= (430 if len(panels) == 1 else 340)
        parts = [
            "#tour-text",
            "#summary",
            "#key",
            "#drawer",
            *(f"[data-param={s}]" for s in sliders),
        ]
        assert [part for part in parts if not tab.is_on_screen(part)] == []
        assert tab.page.locator(".control:visible").count() == len(sliders)


@every_tour
def test_on_a_phone(new_tab, tour):
    tab = new_tab(*PHONE).keeping_first_pictures()
    for (panel, *_), _ in steps(tab, tour, "&present=1"):
        assert tab.in_sight() == [panel]
        assert tab.area(panel)["height"] >= 250
        assert tab.is_on_screen(f"#{panel}")
        assert tab.is_on_screen("#tour-text")


@pytest.mark.parametrize("tour", FIRST_TOURS, ids=lambda tour: tour.name)
def test_on_the_desk(new_tab, tour):
    tab = new_tab(*DESKTOP).keeping_first_pictures()
    for panels, _ in steps(tab, tour):
        assert tab.in_sight() == panels
