from itertools import combinations

from playwright.sync_api import expect

from pages.papers.collection import PAPERS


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


def test_labels_stay_apart_and_inside_their_plots_on_a_phone(new_tab):
    tab = new_tab(390, 720)
    tab.page.goto(tab.address + "/papers")
    boxes = "all => all.map((each) => each.getBoundingClientRect().toJSON())"
    for chart in (chart for paper in PAPERS for chart in paper.charts if chart.marks()):
        frame = tab.page.locator(f"#frame-{chart.name}")
        frame.scroll_into_view_if_needed()
        expect(frame.locator(".annotation-text")).to_have_text([m.text for m in chart.marks()])
        labels = frame.locator(".annotation-text").evaluate_all(boxes)
        (plot,) = frame.locator(".nsewdrag").evaluate_all(boxes)
        for low, high in (("left", "right"), ("top", "bottom")):
            assert all(plot[low] <= box[low] and box[high] <= plot[high] for box in labels), (
                chart.name
            )
        for a, b in combinations(labels, 2):
            gaps = (
                a["left"] - b["right"],
                b["left"] - a["right"],
                a["top"] - b["bottom"],
                b["top"] - a["bottom"],
            )
            assert max(gaps) >= 0, chart.name


def test_a_picture_is_drawn_when_near_follows_the_theme_and_opens_its_view(tab):
    page = tab.page
    page.goto(tab.address + "/papers")
    first, last = page.locator(".picture").first, page.locator(".picture").last
    first.scroll_into_view_if_needed()
    expect(first).to_have_attribute("aria-busy", "false")
    expect(first.locator(".still")).to_contain_text("E1")
    expect(first.locator(".key")).to_contain_text("external")
    expect(last.locator(".still")).to_be_empty()

    page.emulate_media(color_scheme="dark")
    paper = page.locator(".papers").evaluate("card => getComputedStyle(card).backgroundColor")
    expect(first.locator(".main-svg").first).to_have_css("background-color", paper)

    first.locator("a").click()
    page.wait_for_url("**/precessing?*")
    expect(tab.settle().page.locator("#counts")).to_contain_text("2 internal")
