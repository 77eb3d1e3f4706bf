"""The wait for a section's first picture without heyoka, on a server and on the static site."""

import os
import statistics
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from tests.benchmarks.dragging import REPEATS, chromium
from tests.benchmarks.released import plain_command
from tests.benchmarks.tables import headings, row
from tests.browser.support import Tab
from tests.servers import FROM_CHECKOUT, file_server

ROUTES = ("photogravitational", "precessing", "dumbbell", "deltoid", "masses")
# Notes the time from Enter to the first picture of a new section, and its crossings.
NOTE_PICTURE = """window.picture = null; addEventListener('keydown', press => {
    const graph = document.querySelector('#section .js-plotly-plot');
    const xs = () => graph.data.flatMap(trace => trace.name === 'crossings' ? [...trace.x] : []);
    const old = xs().join();
    requestAnimationFrame(function look() {
        const now = xs(), seconds = (performance.now() - press.timeStamp) / 1000;
        if (now.length && now.join() !== old) window.picture = [seconds, now.length];
        else requestAnimationFrame(look);
    });
}, { once: true, capture: true })"""


def first_picture(browser, address, route):
    """The median seconds and crossings, over levels that have not been seen before."""
    found = []
    with browser.new_page(viewport={"width": 1366, "height": 768}) as page:
        page.set_default_timeout(60_000)
        tab = Tab(page, address).open(f"{route}?view=section").drawn()
        box = page.locator("input[type=text][data-key=C]").first
        for _ in range(REPEATS):
            tab.settle("diagram").settle("section")
            box.fill(str(float(box.input_value()) + 0.003))
            page.evaluate(NOTE_PICTURE)
            box.press("Enter")
            found.append(page.wait_for_function("window.picture", polling=200).json_value())
    return map(statistics.median, zip(*found, strict=True))


def report():
    with TemporaryDirectory() as name, file_server(name) as files, chromium() as browser:
        folder = Path(name) / "site"
        subprocess.run([*FROM_CHECKOUT, "--site", folder], check=True, capture_output=True)
        with patch.dict(os.environ, LIBRATION_FAST="0"), plain_command() as (_, server):
            headings("Page", "Server, s", "Crossings", "Site, s", "Crossings")
            for route in ROUTES:
                hosts = (first_picture(browser, host, route) for host in (server, files + "site/"))
                row(route, *(number for numbers in hosts for number in numbers))
