"""A browser tab, driven as a person would."""

from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import numpy as np
from playwright.sync_api import expect

from pages.engine.answers import BUSY

PATIENCE = 40_000
CHROMIUM = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
QUIET = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"]
DESKTOP, PROJECTOR, PHONE = (1366, 768), (1280, 720), (390, 720)
PAINTED = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
NO_SHARPENING = """const send = fetch;
window.fetch = async (url, request) => {
    const job = /"(JOBS)-ask".*"first":false/.exec(request?.body)?.[1];
    if (!job) return send(url, request);
    return Response.json({ response: { [`${job}-reply`]: { data: 'BUSY' } } });
};""".replace("BUSY", BUSY)
LABEL_FAULTS = Path(__file__).with_name("label_faults.js").read_text("utf-8")
expect.set_options(timeout=PATIENCE)


class Tab:
    def __init__(self, page, address):
        self.page, self.address = page, address
        self.alert = page.locator("[role=alert]")
        self.rows = page.locator("#equilibria tbody tr")

    def keeping_first_pictures(self, jobs="diagram|section|crossings"):
        """Jobs are told to wait after their first step, which leaves the cores to the browser."""
        self.page.add_init_script(NO_SHARPENING.replace("JOBS", jobs))
        return self

    def open(self, link):
        """Wait also for Plotly to take over, since it draws every graph again."""
        self.page.goto(self.address + link)
        return self.settle("plotly").settle()

    def settle(self, channel="frames"):
        # A change of size is noticed at the next paint, and then asks for a frame.
        idle = f"document.body?.dataset.{channel} === 'idle'"
        while not self.page.evaluate(f"{PAINTED}.then(() => {idle})"):
            self.page.wait_for_function(idle)
        return self

    def drawn(self):
        """Wait until every graph in sight has a picture of the present state, sharp or not."""
        self.settle().page.wait_for_function(
            """() => !Object.values(document.body.dataset).includes('stale')
                && [...document.querySelectorAll('.graph')].every(
                    graph => !graph.offsetHeight || graph.querySelector('.nsewdrag'))"""
        )
        return self.settle()

    def area(self, graph):
        """The box of a graph's plot, without its axes."""
        return self.page.locator(f"#{graph} .nsewdrag").bounding_box()

    def in_sight(self):
        return self.page.eval_on_selector_all(
            "[data-panel]",
            """panels => panels.filter(panel => panel.offsetHeight)
                .sort((a, b) => a.style.order - b.style.order).map(panel => panel.dataset.panel)""",
        )

    def is_on_screen(self, selector):
        """Wholly, and neither scrolled away nor covered."""
        return self.page.eval_on_selector(
            selector,
            """part => {
                const { left, right, top, bottom } = part.getBoundingClientRect();
                return bottom > top && [[left + 4, top + 4], [right - 4, bottom - 4]].every(
                    spot => part.contains(document.elementFromPoint(...spot)));
            }""",
        )

    def label_faults(self):
        return self.page.evaluate(LABEL_FAULTS)

    @property
    def keys(self):
        return dict(parse_qsl(urlsplit(self.page.evaluate("location.href")).query))

    def box(self, key):
        return self.page.locator(f"[data-param={key}] input[type=text]")

    def key(self):
        return self.page.locator("#key li").all_inner_texts()

    def more(self):
        """Bring the rest of the sidebar into sight."""
        self.page.click("#more-controls")
        return self

    def tool(self, panel, name):
        """Press one of the tools that come into sight under the pointer."""
        card = self.page.locator(f"[data-panel={panel}]")
        card.locator(".head").hover()
        card.get_by_role("button", name=name, exact=True).click()
        return self.settle()

    def go_to(self, group, title):
        self.page.locator("nav").get_by_role("button", name=group).click()
        self.page.locator("nav").get_by_role("link", name=title).click()

    def type(self, key, text, commit="Enter"):
        self.box(key).clear()
        self.box(key).press_sequentially(text)
        self.box(key).press(commit)
        return self.settle()

    def spot(self, selector, across, down=0.5):
        self.page.locator(selector).scroll_into_view_if_needed()
        box = self.page.locator(selector).bounding_box()
        return box["x"] + across * box["width"], box["y"] + down * box["height"]

    def drag(self, key, fractions, at_each=lambda: None):
        """Hold the slider and move it through these fractions of its length."""
        spots = [self.spot(f"[data-param={key}] input[type=range]", f) for f in fractions]
        self.page.mouse.move(*spots[0])
        self.page.mouse.down()
        for spot in spots[1:]:
            self.page.mouse.move(*spot, steps=3)
            at_each()
        self.page.mouse.up()
        return self.settle()

    def plot(self, graph, expression):
        """Evaluate an expression on a Plotly graph `plot`."""
        self.page.wait_for_selector(f"#{graph} .nsewdrag")
        return self.page.eval_on_selector(f"#{graph} .js-plotly-plot", f"plot => {expression}")

    def window(self, graph):
        return self.plot(graph, "[...plot.layout.xaxis.range, ...plot.layout.yaxis.range]")

    def spot_on(self, graph, x, y):
        """The pixel of a place given in the units of the axes' ranges."""
        left, right, bottom, top = self.window(graph)
        return self.spot(
            f"#{graph} .nsewdrag", (x - left) / (right - left), (top - y) / (top - bottom)
        )

    def picture(self, graph="map"):
        return self.plot(
            graph,
            "[...plot.querySelectorAll('.scatterlayer path')].map(p => p.getAttribute('d')).join()",
        )


def download(tab, file):
    with tab.page.expect_download() as started:
        tab.page.locator(f'[data-file="{file}"]').click()
    return started.value


def touch(tab, *paths):
    """Move a finger along each path of pixels, all at once."""
    session = tab.page.context.new_cdp_session(tab.page)
    for k, fingers in enumerate(zip(*paths, strict=True)):
        points = [{"x": x, "y": y, "id": n} for n, (x, y) in enumerate(fingers)]
        kind = "touchMove" if k else "touchStart"
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    return tab.drawn()


def path(start, end):
    return np.linspace(start, end, 6).tolist()
