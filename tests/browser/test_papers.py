from playwright.sync_api import expect

from pages.papers.page import PAPERS


def click(tab, chart, x, y):
    tab.page.locator(f"#frame-{chart}").scroll_into_view_if_needed()
    tab.page.mouse.click(*tab.spot_on(f"chart-{chart}", x, y), delay=150)


def test_reading_the_papers_at_phone_width_and_clicking_a_figure(new_tab):
    tab, requests = new_tab(390, 800), []
    page = tab.page
    page.on("request", lambda request: requests.append(request.url))
    page.goto(tab.address + "/papers")
    expect(page.locator(".papers table")).to_have_count(sum(len(p.tables) for p in PAPERS))

    click(tab, "central", 1.5, 0.4)
    expect(page.locator("#status-central")).to_contain_text("the explorer stops at")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert all(url.startswith((tab.address, "data:", "blob:")) for url in requests)
    assert sum("plotly" in url.rsplit("/", 1)[-1] for url in requests) == 1

    click(tab, "corner", 1.565, 0.001)
    page.wait_for_url("**/precessing?*")
    expect(tab.settle().page.locator("#counts")).to_contain_text("6 internal")
