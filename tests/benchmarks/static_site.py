"""The static site beside the server: its size, its start, its drags and its memory."""

import gzip
import statistics
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urlsplit

from pages.hosts.static.archives import from_npm, within
from pages.hosts.static.downloads import fetched
from pages.hosts.static.folder import replace_site
from pages.hosts.static.packages import PYODIDE, WHEELS
from pages.models import PAGES
from tests.benchmarks.dragging import REPEATS, chromium, frame_rate, rates_in_turn
from tests.benchmarks.released import plain_command
from tests.benchmarks.tables import headings, row
from tests.browser.support import Tab
from tests.servers import FROM_CHECKOUT, file_server

SCREEN = {"width": 1440, "height": 900}
BESIDE_A_JOB = [
    ("satellite-coupled?view=regimes", "m2", "regimes"),
    ("deltoid?view=regimes", "mu2", "regimes"),
    ("photogravitational?view=section&C=3.1", "mu", "section"),
]
# The yardstick: Pyodide as npm has it, and NumPy's own wheel.
BARE_WORKER = """
import { loadPyodide } from "./pyodide/pyodide.mjs";
const wheel = fetch("numpy.whl").then((response) => response.arrayBuffer());
const pyodide = await loadPyodide();
pyodide.unpackArchive(await wheel, "zip");
pyodide.pyimport("numpy");
postMessage({ reply: true });
"""
BARE_PAGE = '<script>new Worker("worker.js", { type: "module" })</script>'
NOTE_FIRST_REPLY = """window.Worker = class extends Worker {
    constructor(...given) {
        super(...given);
        this.addEventListener("message", ({ data }) => {
            if (data.reply) window.firstReply ??= performance.now();
        });
    }
};"""


def megabytes(paths):
    return sum(len(gzip.compress(path.read_bytes())) for path in set(paths)) / 1e6


def first_download(browser, address, root):
    """Everything that the front page and its worker fetch, as a host would compress it."""
    with browser.new_context(viewport=SCREEN) as context:
        paths = []
        context.on("request", lambda request: paths.append(urlsplit(request.url).path))
        Tab(context.new_page(), address).open("").drawn().settle("diagram")
    files = (root / path.lstrip("/") for path in paths)
    return megabytes(file / "index.html" if file.is_dir() else file for file in files)


def first_reply(browser, address):
    """Seconds from opening a page with an empty cache."""
    with browser.new_context(viewport=SCREEN) as context:
        page = context.new_page()
        page.add_init_script(NOTE_FIRST_REPLY)
        page.goto(address, wait_until="commit")
        return page.wait_for_function("window.firstReply", polling=200).json_value() / 1000


def rate_beside(browser, address, link, key, job):
    with browser.new_page(viewport=SCREEN) as page:
        page.goto(address + link)
        tab = Tab(page, address).settle()
        page.wait_for_function(f"['busy', 'idle'].includes(document.body.dataset.{job})")
        return frame_rate(tab, f"[data-param={key}] input[type=range]")


def peak_memory(browser, address, link, key, job):
    """The most that the tab's process has held, and how much of that is Chromium's own files."""
    with browser.new_page(viewport=SCREEN) as page:
        page.set_default_timeout(300_000)
        tab = Tab(page, address).open(link).drawn().settle(job).settle("diagram")
        frame_rate(tab, f"[data-param={key}] input[type=range]")
        processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")
        tabs = (each["id"] for each in processes["processInfo"] if each["type"] == "renderer")
        statuses = (Path(f"/proc/{pid}/status").read_text() for pid in tabs)
        return max(
            [int(text.split(name)[1].split()[0]) / 1000 for name in ("VmHWM:", "RssFile:")]
            for text in statuses
        )


def write_yardstick(folder):
    numpy = fetched(next(wheel for wheel in WHEELS if wheel.name == "numpy"))
    own = {"index.html": BARE_PAGE.encode(), "worker.js": BARE_WORKER.encode(), "numpy.whl": numpy}
    replace_site(folder, own | within("pyodide", from_npm(fetched(PYODIDE))))


def report():
    with TemporaryDirectory() as name, file_server(name) as files, chromium() as browser:
        root, site = Path(name), files + "site/"
        subprocess.run([*FROM_CHECKOUT, "--site", root / "site"], check=True, capture_output=True)
        write_yardstick(root / "bare")
        whole = megabytes(path for path in (root / "site").rglob("*") if path.is_file())
        print(f"A first page: {first_download(browser, site, root):.1f} MB, of {whole:.1f} MB\n")
        report_starts(browser, site, files + "bare/")
        with plain_command() as (_, server):
            report_memory(browser, server, site)
        with plain_command() as (_, server):  # whose cache has none of those jobs yet
            report_drags(browser, server, site)


def report_starts(browser, site, bare):
    headings("Page", "First reply, s", "× Pyodide with NumPy")
    for route in ("precessing/", "satellite-coupled/", "masses/?omega=1.1"):
        pairs = [
            [first_reply(browser, url) for url in (bare, site + route)] for _ in range(REPEATS)
        ]
        unit, ours = map(statistics.median, zip(*pairs, strict=True))
        row(route, ours, ours / unit)
    print()


def report_memory(browser, server, site):
    """Linux only."""
    headings("Page", "Peak, MB", "Of which Chromium's files", "Peak with the server")
    for case in (("precessing", "theta", "proof"), *BESIDE_A_JOB[:2]):
        row(case[0], *peak_memory(browser, site, *case), peak_memory(browser, server, *case)[0])
    print()


def report_drags(browser, server, site):
    headings("Page", "Slider", "Pictures per second", "× the server's")
    for route, page in PAGES.items():
        key = "omega" if route == "masses" else list(page.controls)[1]
        unit, ours = rates_in_turn(browser, (server, site), route, key)
        row(route, key, ours, ours / unit)
    report_beside_jobs(browser, server, site)


def report_beside_jobs(browser, server, site):
    for link, key, job in BESIDE_A_JOB:
        unit, ours = (rate_beside(browser, address, link, key, job) for address in (server, site))
        row(link, key, ours, ours / unit)
