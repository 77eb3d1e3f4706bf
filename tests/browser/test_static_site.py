"""The static site, from a plain file server under a path prefix."""

import csv
import io
import json
import re
import subprocess
from urllib.parse import parse_qsl

import openpyxl
import pytest
from playwright.sync_api import expect

import libration_core as lc
from libration_core.shapes.shape import digest_of
from pages.models import PAGES
from pages.papers.collection import PAPERS
from pages.routes import ARTICLES
from tests.browser.firefox import drag_in_firefox
from tests.browser.support import PATIENCE, PROJECTOR, Tab, download
from tests.meshes import as_obj, potato
from tests.pages.support import TOURS, ask, finish, labels
from tests.servers import FROM_CHECKOUT, file_server, program
from tests.support import reference

LESSON = """title = "Mine <b>"
summary = "Über"
[[step]]
link = "/dumbbell?mu=0.4&range=1.9,2"
notice = "First"
[[step]]
link = "/deltoid?range=0.1,0.11&show=spectrum"
notice = "Second"
[[step]]
link = "/deltoid?mu2=0.02&range=0.1,0.11"
notice = "Third"
"""
SOLVER = "**/libraries.zip"
# Sends requests to the page's own worker, each until its job is finished.
ASK = """async (requests) => {
    const { host } = await import(new URL("channel.js", document.getElementById("start").src));
    const replies = [];
    for (const [channel, request] of requests) {
        let reply;
        do reply = await host.exchange(channel, request); while (reply.more);
        replies.push(reply);
    }
    return JSON.stringify(replies);
}"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    program(["npm"], "LIBRATION_NPM")
    lessons, root = tmp_path_factory.mktemp("lessons"), tmp_path_factory.mktemp("host")
    (lessons / "mine.toml").write_text(LESSON, "utf-16")
    (lessons / "marks.txt").write_text("These are private.")
    shapes = tmp_path_factory.mktemp("shapes")
    (shapes / "Lumpy.obj").write_text(as_obj(*potato(0)))
    (shapes / "README.txt").write_text("These are private.")
    flags = "--site", root / "my course" / "orbits", "--lessons", lessons, "--shapes", shapes
    flags += "--workers", "2"
    run = subprocess.run([*FROM_CHECKOUT, *flags], capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (0, "")
    return root / "my course" / "orbits"


@pytest.fixture(scope="module")
def address(folder):
    with file_server(folder.parents[1]) as root:
        yield root + "my%20course/orbits/"


@pytest.fixture(autouse=True)
def strays(context, address):
    """Requests that fail or leave the site, of which there must be none."""
    strays = []

    def note(response):
        if response.status >= 400 or not response.url.startswith((address, "blob:", "data:")):
            strays.append(response.url)

    context.on("response", note)
    yield strays
    context.remove_listener("response", note)
    context.unroute_all(behavior="ignoreErrors")
    assert strays == []


@pytest.fixture
def held(context):
    """Keeps the solver from loading until this is called."""
    routes = []
    context.route(SOLVER, lambda route: routes.append(route))
    return lambda: context.unroute(SOLVER)


@pytest.fixture(scope="module")
def solver(browser, address):
    """Asks the engine in one tab, which spares a start for each link."""
    with browser.new_page() as page:
        page.set_default_timeout(PATIENCE)
        Tab(page, address).open("dumbbell/?range=1.9,2")
        yield lambda *requests: json.loads(page.evaluate(ASK, requests))


def rows_of(tab):
    return tab.rows.evaluate_all("rows => rows.map(row => row.cells[0].textContent.trim())")


def test_the_folder_has_its_licences_and_nothing_private(folder):
    licences = {
        path.parent.name for path in folder.glob("licences/*/*") if path.stat().st_size > 500
    }
    assert {"pyodide", "plotly", "numpy", "contourpy", "msgspec", "segno", "htpy"} <= licences
    named = re.compile(r"(release|runtime)-[0-9a-f]{12}/|licences/|.*\.html$|[^/]*$")
    assert all(
        named.match(p.relative_to(folder).as_posix()) for p in folder.rglob("*") if p.is_file()
    )
    assert b"marks.txt" not in next(folder.glob("release-*/app.zip")).read_bytes()
    assert all(path.read_bytes() != b"[]" for path in folder.glob("release-*/prepared/*"))


@pytest.mark.parametrize("route", PAGES)
def test_a_page_has_its_pictures_at_once_and_keeps_a_slider_moved_meanwhile(tab, held, route):
    page, (caption, preset) = tab.page, list(PAGES[route].presets.items())[-1]
    page.goto(tab.address + route)
    expect(page.locator("#loading")).to_contain_text("Downloading the solver")
    expect(tab.rows).to_have_count(len(labels(ask(route))))
    expect(page.locator("#diagram .nsewdrag")).to_be_attached()
    page.select_option("#presets", label=caption)
    expect(page.locator("#caption")).to_have_text(ask(route, preset)["texts"]["caption"][0])
    expect(page.locator("body")).not_to_have_class(re.compile("outdated"))

    slider = page.locator("[data-param] input[type=range]:visible").first
    slider.fill("640")
    expect(page.locator("body")).to_have_class(re.compile("outdated"))
    held()
    native = ask(route, preset, ("slide", slider.get_attribute("data-key"), 640))
    assert tab.settle().keys == dict(parse_qsl(native["link"]))
    assert (rows_of(tab), tab.alert.inner_text()) == (labels(native), "")
    expect(page.locator("body")).not_to_have_class(re.compile("outdated"))
    expect(page.locator("#loading")).to_be_hidden()


def test_a_link_shows_no_other_state_while_it_waits(tab, held):
    tab.page.goto(tab.address + "?omega=15&theta=1.17rad&nu=2&range=14,16")
    expect(tab.page.locator("#loading")).to_be_visible()
    tab.page.wait_for_function("document.body.dataset.plotly === 'idle'")
    assert (tab.rows.count(), tab.page.locator(".graph path").count()) == (0, 0)
    held()
    assert rows_of(tab.settle()) == labels(ask("precessing", "omega=15&theta=1.17rad&nu=2"))
    tab.go_to("Lagrange points", "Kite")
    expect(tab.rows).to_have_count(11)


def test_every_tour_begins_at_once_and_a_presentation_stays_one(new_tab, held):
    tab = new_tab(*PROJECTOR)
    for number, tour in enumerate(TOURS.values()):
        links = f"{tour.route}/?{tour.link(1)}", f"?tour={tour.name}", f"?tour={tour.name}&step=1"
        tab.page.goto(f"{tab.address}{links[number % len(links)]}&present=1")
        expect(tab.page.locator("#tour-title")).to_contain_text(tour.title)
        expect(tab.page.locator("html")).to_have_class(re.compile("presentation"))
        expect(tab.page.locator(".graph:visible .scatterlayer path").first).to_be_attached()


def test_a_teachers_tour_turns_and_crosses_pages_while_the_solver_loads(tab, held):
    tab.page.goto(tab.address + "tours")
    tab.page.get_by_role("link", name="Mine <b>").click()
    for words, key in (("First", "PageDown"), ("Second", "PageDown"), ("Third", "Tab")):
        expect(tab.page.locator("#tour-text")).to_have_text(words)
        expect(tab.page.locator("body")).not_to_have_class(re.compile("outdated"))
        tab.page.keyboard.press(key)
    assert tab.page.url.startswith(tab.address + "deltoid/?")
    tab.page.get_by_role("button", name="Share").click()
    expect(tab.page.locator("#share-status")).to_contain_text("when the solver has started")
    tab.settle("plotly")  # so that no download is under way while the routing changes
    held()
    expect(tab.page.locator("#share-link")).to_contain_text("mu2=0.02")
    assert tab.drawn().keys["step"] == "3"


@pytest.mark.parametrize("release", ["released", "released/9ee473f"])
def test_every_released_link_opens_as_on_the_server(solver, release):
    cases = reference(f"{release}/links")
    requests = [("frame", {"route": case["route"], "link": case["link"]}) for case in cases]
    for case, reply in zip(cases, solver(*requests), strict=True):
        assert (reply["error"], reply["problems"], labels(reply)) == ("", [], case["labels"])
        assert dict(parse_qsl(reply["link"])) == dict(parse_qsl(case["rewritten"]))


@pytest.mark.parametrize("route", PAGES)
def test_every_panel_and_the_proof_are_the_servers(solver, route):
    page = PAGES[route]
    request = {"route": route, "link": "", "sight": dict.fromkeys(page.panels)}
    for channel in ("frame", *{"proof"} & page.channels.keys()):
        (reply,), native = solver((channel, request)), ask(route, channel=channel)
        assert (reply["error"], reply["texts"]) == ("", native["texts"])
        assert reply["graphs"].keys() == native["graphs"].keys()


JOBS = {
    "diagram": ("dumbbell", ""),
    "regimes": ("photogravitational", "view=regimes"),
    "orbits": ("photogravitational", "orbit1=0.5,0.85,0,0,0,0&duration=20"),
    "ghost": ("dumbbell", "ghost=omega:1"),
    "space": ("satellite", "size=0.1&point=1/2&nudge=2"),
    "periodic": ("deltoid", "family=N1,1&along=0.1"),
    "tubes": ("photogravitational", "periodic=0.8234,0,0,0,0.1263,0&period=2.74&tubes=1"),
    "section": ("photogravitational", "C=4.5&section=0.1,0.3,-0.5,0.5&view=section"),
    "crossings": ("photogravitational", "orbit1=0.5,0,0,0,0.9,0&duration=20&view=section"),
    "resonances": ("deltoid", "point=N1&range=0.004,0.02"),
    "resonant": ("photogravitational", "resonances=on&region=0.02,0.03,0,0.1"),
    "eccentric": ("photogravitational", "sweep=mu&range=0.01,0.05"),
}


@pytest.mark.parametrize("channel", JOBS)
def test_a_job_says_what_the_servers_does(solver, channel):
    def words(reply):
        """But for the sizes of rounding errors."""
        return re.sub(r"[\d.]+(e|×10)[-−⁻]\S+", "", str((reply["texts"], reply["swatches"])))

    route, link = JOBS[channel]
    request = {"route": route, "link": link, "sight": dict.fromkeys(PAGES[route].panels)}
    (reply,), native = solver((channel, request)), finish(route, link, channel)
    assert ask(route, link)["jobs"][channel]
    assert (reply["error"], words(reply)) == ("", words(native))
    assert reply["graphs"].keys() == native["graphs"].keys()


def test_every_kind_of_job_is_among_those():
    asked_by_other_tests = {"proof", "export", "standalone", "sharing", "readout"}
    assert {name for page in PAGES.values() for name in page.channels} - asked_by_other_tests == {
        *JOBS
    }


def test_a_frame_does_not_wait_for_the_step_of_a_job(browser, address):
    first_to_answer = """async () => {
        const { host } = await import(new URL("channel.js", document.getElementById("start").src));
        const request = { route: "satellite-coupled", link: "view=regimes" };
        const answered = (name) => host.exchange(name, request).then(() => name);
        return Promise.race(["regimes", "frame"].map(answered));
    }"""
    with browser.new_page() as page:
        page.goto(address + "papers/")
        assert page.evaluate(first_to_answer) == "frame"


def test_a_drag_share_and_every_export(tab):
    page = tab.open("photogravitational/?mu=0.1&range=0,0.1&show=map").drawn().page
    pictures = set()
    tab.drag("beta", [0.1, 0.2, 0.3, 0.4], lambda: pictures.add(tab.settle().picture()))
    assert len(pictures) == 3
    page.mouse.move(*tab.spot_on("map", 0.2, -0.4))
    expect(page.locator("[role=tooltip]")).to_contain_text("at rest")
    page.get_by_role("button", name="Share").click()
    expect(page.locator("#share-code img")).to_be_visible()
    expect(page.locator("#share-notes")).to_contain_text("Publish the site's folder")
    assert page.evaluate("navigator.clipboard.readText()") == page.url

    page.get_by_role("button", name="Export").click()
    names = "figure.svg", "figure.png", "equilibria.csv", "tables.xlsx", "state.py", "figure.html"
    svg, png, table, workbook, script, figure = (
        download(tab, n).path().read_bytes() for n in names
    )
    assert (b">proved complete<" in svg, png[1:4], b"lc.Photogravitational" in script) == (
        True,
        b"PNG",
        True,
    )
    assert [row["label"] for row in csv.DictReader(table.decode().splitlines())] == rows_of(tab)
    assert "Branches" in openpyxl.load_workbook(io.BytesIO(workbook)).sheetnames
    assert b'max="60"' in figure
    assert download(tab, "figure.svg").suggested_filename == "photogravitational-map.svg"


def test_a_shape_of_ones_own_has_the_librarys_equilibria_and_hash(tab):
    shape = lc.Shape(*potato(0))
    link = f"asteroid/?shape=Lumpy.obj&hash={digest_of(shape)[:8]}&density=2&period=6"
    found = lc.Polyhedron(shape, 2, 6).equilibria()
    expect(tab.open(link).rows).to_have_count(len(found))
    expect(tab.alert).to_be_hidden()
    assert tab.keys["shape"] == "Lumpy.obj"


def test_a_typed_formula_comes_back_from_its_link(tab):
    page = tab.open("formula/").drawn().page
    text = "Omega = μ*x + x^2/2 - x^4/4 - y^2  # 50% & more\nμ = 0.1 in [-1, 1]"
    page.locator("#formula-text").fill(text)
    expect(tab.rows).to_have_count(3)
    assert tab.settle().keys["text"] == text
    page.evaluate("sessionStorage.clear()")
    page.reload()
    expect(page.locator("#formula-text")).to_have_value(text)
    expect(tab.rows).to_have_count(3)


@pytest.mark.parametrize("route", ARTICLES)
def test_an_article_needs_no_solver(tab, held, route):
    tab.page.goto(tab.address + route)
    expect(tab.page.locator("h1")).to_be_visible()
    for part in tab.page.locator("[data-part]").all()[:8]:
        part.scroll_into_view_if_needed()
        expect(part.locator("table, .main-svg").first).to_be_attached()
    expect(tab.page.locator("#loading")).to_be_hidden()
    links = tab.page.locator("a").evaluate_all("links => links.map(link => link.href)")
    assert [link for link in links if not link.startswith(tab.address)] == []


def test_a_click_on_a_chart_of_the_papers_opens_its_state(tab):
    tab.page.goto(tab.address + "papers/")
    expect(tab.page.locator(".papers table")).to_have_count(sum(len(p.tables) for p in PAPERS))
    tab.page.locator("#frame-corner").scroll_into_view_if_needed()
    tab.page.mouse.click(*tab.spot_on("chart-corner", 1.565, 0.001), delay=150)
    tab.page.wait_for_url("**/orbits/precessing/?*")
    expect(tab.page.locator("#counts")).to_contain_text("6 internal")


@pytest.mark.parametrize("file", ["pyodide.asm.wasm", "pyodide.js"])
def test_a_failed_download_is_said_and_tried_again_with_nothing_lost(tab, context, file):
    context.route(f"**/{file}", lambda route: route.abort())
    tab.page.goto(tab.address + "dumbbell/?range=1.9,2")
    expect(tab.alert).to_contain_text("could not be downloaded")
    tab.box("mu").fill("0.2")
    tab.box("mu").press("Enter")
    context.unroute_all()
    expect(tab.alert).to_be_empty()
    assert tab.settle().keys["mu"] == "0.2"


def with_worker_script(context, script):
    def prefixed(route):
        response = route.fetch()
        route.fulfill(response=response, body=script + response.text())

    context.route("**/worker.js", prefixed)


@pytest.mark.parametrize(
    ("error", "words"),
    [
        ("WebAssembly.CompileError('unknown opcode')", "too old"),
        ("RangeError('WebAssembly.Memory(): could not allocate memory')", "out of memory"),
    ],
)
def test_a_browser_that_cannot_run_the_solver_is_told_why(tab, context, error, words):
    with_worker_script(
        context, f"WebAssembly.instantiateStreaming = async () => {{ throw new {error}; }};"
    )
    tab.page.goto(tab.address + "dumbbell/")
    expect(tab.alert).to_contain_text(words)
    expect(tab.page.locator("#loading")).to_be_hidden()


def test_a_solver_that_runs_out_of_memory_says_so_and_is_replaced(tab, context):
    failing = """addEventListener("message", (event) => {
        if (event.data.text?.includes("0.123")) Object.defineProperty(event.data, "text", {
            get() { throw new RangeError("Out of memory"); } });
    });"""
    with_worker_script(context, failing)
    expect(tab.open("dumbbell/?range=1.9,2").type("mu", "0.123").alert).to_contain_text(
        "out of memory"
    )
    assert tab.type("mu", "0.2").keys["mu"] == "0.2"
    expect(tab.alert).to_be_empty()


def test_a_page_of_an_older_release_asks_for_a_reload(tab, context, strays):
    for pattern in ("**/app.zip", "**/release-*/**"):
        context.route(pattern, lambda route: route.fulfill(status=404))
        tab.page.goto(tab.address + "dumbbell/")
        expect(tab.alert).to_contain_text(re.compile("has just been updated. Reload"))
    strays.clear()


def test_an_unknown_address_leads_to_the_list_of_pages(tab, context, folder, strays):
    context.route("**/no/such", lambda route: route.fulfill(status=404, path=folder / "404.html"))
    tab.page.goto(tab.address + "no/such")
    expect(tab.page.locator("main a")).to_have_count(len(PAGES) + len(ARTICLES))
    strays.clear()


def test_a_file_that_is_opened_from_the_disk_says_what_to_do(tab, folder, strays):
    tab.page.goto((folder / "index.html").as_uri())
    expect(tab.alert).to_contain_text("python -m http.server")
    strays.clear()


def test_in_firefox(address, tmp_path):
    drag_in_firefox(address + "photogravitational?mu=0.1&range=0,0.1", tmp_path)
