"""Distinct pictures during a real mouse drag, and the wait for the first, beside the baseline."""

import random
import statistics
import sys
import time
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

from pages.models import PAGES
from tests.benchmarks.released import plain_command
from tests.benchmarks.tables import headings, row
from tests.browser.support import CHROMIUM, QUIET, Tab
from tests.servers import program, running
from tests.support import ROOT

SECONDS, REPEATS = 3, 3
HELD = {"type": "mouseMoved", "button": "left", "buttons": 1}
# Once per animation frame, notes whether anything on the map has moved.
WATCH = """() => {
    window.pictures = new Set();
    window.watching ??= requestAnimationFrame(function look() {
        const parts = [...document.querySelectorAll('#map .cartesianlayer path')];
        const shape = part => part.getAttribute('transform') ?? part.getAttribute('d');
        pictures.add(parts.map(part => shape(part)?.slice(0, 60)).join());
        requestAnimationFrame(look);
    });
}"""
NOTE_FIRST_PICTURE = """requestAnimationFrame(function look() {
    if (!document.querySelector('#map .scatterlayer path')) requestAnimationFrame(look);
    else window.firstPicture = performance.now();
})"""
NOTE_SHARP = """void (window.sharp = new Promise(done => addEventListener('pointerup', up => {
    const { dataset } = document.body;
    const look = () => dataset.frames === 'idle' && dataset.diagram === 'idle'
        ? done(performance.now() - up.timeStamp) : requestAnimationFrame(look);
    requestAnimationFrame(look);
}, { once: true })))"""


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        path = program(CHROMIUM, "LIBRATION_BROWSER")
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


def first_picture(browser, address):
    """Seconds from an empty cache to a drawn map."""
    with browser.new_context(viewport={"width": 1440, "height": 900}) as context:
        page = context.new_page()
        page.add_init_script(NOTE_FIRST_PICTURE)
        page.goto(address, wait_until="commit")
        return page.wait_for_function("window.firstPicture", polling=500).json_value() / 1000


def frame_rate(tab, slider):
    """Over the middle of the slider."""
    return rate_between(tab, tab.spot(slider, 0.3), tab.spot(slider, 0.7))


def body_rate(tab):
    tab.open("masses").drawn().page.wait_for_timeout(1000)
    return rate_between(tab, tab.spot_on("map", -0.05, 0.65), tab.spot_on("map", 1.5, 0.65))


def rate_between(tab, start, end):
    """At 60 mouse events per second, if the browser takes them."""
    (left, y), (right, _) = start, end
    # Playwright's own mouse runs scripts in the page around each move, and so holds the hand back.
    devtools = tab.page.context.new_cdp_session(tab.page)
    tab.page.mouse.move(left, y)
    tab.page.mouse.down()
    tab.page.evaluate(WATCH)
    started = time.perf_counter()
    while (elapsed := time.perf_counter() - started) < SECONDS:
        place = {"x": left + (right - left) * elapsed / SECONDS, "y": y}
        devtools.send("Input.dispatchMouseEvent", HELD | place)
        time.sleep(max(0, started + elapsed + 1 / 60 - time.perf_counter()))
    pictures = tab.page.evaluate("pictures.size") - 1
    elapsed = time.perf_counter() - started
    tab.page.mouse.up()
    tab.page.wait_for_timeout(1500)
    return pictures / elapsed


def wait_until_sharp(tab, slider):
    """Seconds from the release of a short drag to the finished diagram, at a state not yet seen."""
    start = random.uniform(0.35, 0.6)
    tab.page.mouse.move(*tab.spot(slider, start))
    tab.page.mouse.down()
    tab.page.mouse.move(*tab.spot(slider, start + 0.05), steps=10)
    tab.page.evaluate(NOTE_SHARP)
    tab.page.mouse.up()
    return tab.page.evaluate("sharp") / 1000


def rates_in_turn(browser, addresses, link, key):
    """The median rate of one drag at each address. They take turns, since speeds drift."""
    rates = []
    for _ in range(REPEATS):
        for address in addresses:
            with browser.new_page(viewport={"width": 1440, "height": 900}) as page:
                tab = Tab(page, address).open(link).drawn().settle("diagram")
                rates.append(frame_rate(tab, f"[data-param={key}] input[type=range]"))
    return [statistics.median(rates[k :: len(addresses)]) for k in range(len(addresses))]


def median(measure, *arguments):
    return statistics.median(measure(*arguments) for _ in range(REPEATS))


def report():
    baseline = (sys.executable, "-m", "tests.benchmarks.baseline")
    with (
        chromium() as browser,
        running(baseline, cwd=ROOT) as slow,
        plain_command() as (_, ours),
    ):
        waits = [median(first_picture, browser, url) for url in (slow, ours + "photogravitational")]
        print(f"First picture: {waits[1]:.1f} s, {waits[1] / waits[0]:.2f} of the baseline's\n")

        tab = Tab(browser.new_page(viewport={"width": 1440, "height": 900}), ours)
        tab.page.goto(slow)
        tab.page.wait_for_selector("#map .scatterlayer .point", state="attached")
        unit = median(frame_rate, tab, "#slider .dash-slider-root")
        headings("Page", "Slider", "Pictures per second", "× baseline")
        row("baseline", "mu", unit, 1)
        for link, key in drags():
            tab.open(link).drawn().page.wait_for_timeout(1000)
            rate = median(frame_rate, tab, f"[data-param={key}] input[type=range]")
            row(link, key, rate, rate / unit)
        rate = median(body_rate, tab)
        row("masses", "a body on the map", rate, rate / unit)
        print()
        headings("Page", "Slider", "Seconds from release to a finished diagram")
        for route, page in PAGES.items():
            key = next(key for key in page.controls if key != page.options["sweep"].default)
            tab.open(route).drawn().settle("diagram")
            row(route, key, median(wait_until_sharp, tab, f"[data-param={key}] input[type=range]"))


def drags():
    """The swept parameter, and another, whose drag also redraws the paths."""
    for route, page in PAGES.items():
        swept = page.options["sweep"].default
        for key in (swept, next(key for key in page.controls if key != swept)):
            yield route, key
            if route == "photogravitational":
                yield f"{route}?present=1", key
