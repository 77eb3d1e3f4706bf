import pytest
from axe_playwright_python.sync_playwright import Axe

from pages.models import PAGES
from pages.routes import ARTICLES

OVERFLOW = """[...document.querySelectorAll('html, .sidebar')].flatMap(
    box => [box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight])"""


@pytest.mark.parametrize("route", [*PAGES, *ARTICLES, "nowhere"])
def test_a_page_fits_passes_axe_in_both_themes_and_stacks_on_a_phone(tab, route):
    # A short sweep leaves the cores to the browser, and the bad key shows the alert.
    control = route in PAGES and next(iter(PAGES[route].controls.values()))
    sweep = f"sweep={control.key}&range={control.high * 0.99},{control.high}" if control else ""
    tab.keeping_first_pictures().page.goto(f"{tab.address}{route}?{sweep}&point=unknown")
    tab.page.wait_for_selector("table tbody tr:visible" if route in (*PAGES, "papers") else "h1")
    if route in PAGES:
        assert tab.drawn().page.evaluate(OVERFLOW) == [0, 0, 0, 0]

    tab.page.evaluate(
        "document.querySelectorAll('details:not(.about)').forEach(d => d.open = true)"
    )
    wanted = {"resultTypes": ["violations"]}
    # A theme changes only colours, so the second run needs only the default rules on colour.
    colours = {"runOnly": ["color-contrast", "link-in-text-block"]}
    for scheme, options in (("light", wanted), ("dark", wanted | colours)):
        tab.page.emulate_media(color_scheme=scheme)
        violations = Axe().run(tab.page, options=options).response["violations"]
        serious = [v for v in violations if v["impact"] in ("serious", "critical")]
        assert [(v["id"], v["nodes"][0]["html"]) for v in serious] == []

    tab.page.set_viewport_size({"width": 375, "height": 700})
    tab.page.wait_for_function(f"{OVERFLOW}[0] === 0")
    if route in PAGES:
        assert tab.page.locator("#map").bounding_box()["width"] > 250
