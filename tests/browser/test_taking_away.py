import re
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import libration_core as lc
from tests.browser.support import Tab, download
from tests.servers import running


def test_a_picture_has_the_key_and_the_labels_of_the_screen(tab):
    tab.open("precessing?alpha=0.0044&theta=1.17rad&nu=2&range=14,16.5&full=map").settle("diagram")
    shown = tab.drawn().page.locator("#map .scatterlayer text").all_text_contents()
    key = tab.page.locator("#key li").all_inner_texts()
    tab.page.get_by_role("button", name="Export").click()
    drawing = download(tab, "figure.svg").path().read_text("utf-8")
    assert [words for words in key if f">{words}<" not in drawing] == []
    assert ">proved complete<" in drawing
    # Each once for its halo, and once for its letters.
    assert {drawing.count(f">{label}</text>") for label in shown if label[0] in "CEI"} == {2}


def test_a_picture_has_the_probe_where_the_screen_has_it(tab):
    tab.page.emulate_media(reduced_motion="reduce")  # so it stays at its start
    tab.open("photogravitational?range=0,0.1&full=map&orbit1=0,0,0,0,0,0&mu=0.5").drawn()
    expect(tab.page.locator("#map .dots span")).to_have_count(1)
    tab.page.get_by_role("button", name="Export").click()
    drawing = download(tab, "figure.svg").path().read_text("utf-8")
    dots = re.findall(r'class="point" transform="translate\((.*?)\)"[^>]*fill: ([^;]*)', drawing)
    first, second, probe = (np.array(place.split(","), float) for place, _ in dots)
    assert probe == pytest.approx((first + second) / 2, abs=0.1)
    assert dots[2][1] == "rgb(194, 24, 91)"


def test_the_standalone_figure_works_with_no_network(tab, browser, tmp_path):
    tab.open("photogravitational?mu=0.1&beta=0.5&range=0,1.5&present=1&show=map,table").drawn()
    tab.page.get_by_role("button", name="Export").click()
    with tab.page.expect_download() as started:
        tab.page.locator('[data-file="figure.html"]').click()
        expect(tab.page.locator("#export-status")).to_contain_text("of 61")
    started.value.save_as(file := tmp_path / "figure.html")
    assert file.stat().st_size < 15e6
    with browser.new_context(offline=True) as context:
        page, requests = context.new_page(), []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(file.as_uri())
        expect(page.locator("#value")).to_have_text("β = 0.5")
        expect(page.locator("#map-marks")).to_contain_text("L4")
        page.get_by_role("slider").press("End")
        expect(page.locator("#summary")).to_contain_text("1 equilibrium")
        expect(page.locator("#summary")).to_contain_text("proved complete")
        expect(page.locator("#map-marks")).not_to_contain_text("L4")
        x = lc.Photogravitational(0.1, 1.5).equilibria()["L2"].position[0]
        expect(page.locator("tr").nth(1)).to_contain_text(f"{x:.4f}")
    assert requests == [file.as_uri()]


def test_share_copies_a_step_and_shows_a_refusal(tab):
    tab.open("dumbbell?range=1.9,2").page.get_by_role("button", name="Share").click()
    tab.page.get_by_role("button", name="Copy as a tour step").click()
    expect(tab.page.locator("#share-status")).to_have_text("Step copied.")
    assert 'link = "/dumbbell?omega=2&' in tab.page.evaluate("navigator.clipboard.readText()")
    tab.page.evaluate("history.replaceState(null, '', '#' + 'x'.repeat(4000))")
    tab.page.get_by_role("button", name="Share", exact=True).click()
    expect(tab.page.locator("#share-notes")).to_contain_text("4000")


def exported(tab, panel, file="figure.svg"):
    tab.page.get_by_role("button", name="Export").click()
    tab.page.select_option("#export-figure", panel)
    return download(tab, file).path().read_text("utf-8")


def test_only_a_picture_of_the_present_equilibria_carries_their_proof(tab):
    tab.open("dumbbell?range=1.9,2&view=regimes&region=1,2,10,20").drawn()
    panels = ("map", "spectrum", "diagram", "regimes")
    assert [p for p in panels if "proved complete" in exported(tab, p)] == ["map", "spectrum"]


def test_a_picture_waits_for_every_job_that_it_shows(tab):
    tab.open("precessing?view=regimes").box("nu").fill("3")
    early = exported(tab, "regimes")
    late = exported(tab.settle("regimes"), "regimes")
    words = [re.findall(">([^<>]+)</text>", drawing) for drawing in (early, late)]
    assert (words[0], "fold curve" in words[0]) == (words[1], True)
    tab.open("photogravitational?range=0,0.1").page.evaluate(
        "import(document.querySelector('#start').src.replace('start', 'session'))"
        ".then(({ set }) => set('family=L1,0&tubes=1'))"
    )
    assert ">unstable tube<" in exported(tab, "map")


def test_a_standalone_figure_holds_every_stop_and_says_what_does_not_follow(tab, browser, tmp_path):
    link = "view=regimes&sweep=nu&region=1,4,20,70&ghost=nu:2&orbit1=1,1,0,0,0,0&duration=1"
    tab.open(f"precessing?{link}").page.get_by_role("button", name="Export").click()
    download(tab, "figure.html").save_as(file := tmp_path / "figure.html")
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.goto(file.as_uri())
        for words in ("those of ν = 0.5", "Ghost, in grey", "one value only: the orbits"):
            expect(page.locator("body")).to_contain_text(words)
        assert page.locator("#map-ghost path").count() > 0
        assert {"ghost", "6"} <= set(page.locator("#key text").all_text_contents())
        escaped = page.evaluate(
            """() => Array.from({ length: 61 }, (_, stop) => {
                Object.assign(slider, { value: stop }).oninput();
                const marks = document.getElementById("spectrum-marks");
                const { x, y, width, height } = marks.getBBox(), plot = marks.ownerSVGElement;
                const room = [plot.width.baseVal.value - x - width,
                    plot.height.baseVal.value - y - height];
                return Math.min(x, y, ...room) < -1 ? stop : null;
            }).filter((stop) => stop !== null)"""
        )
    assert escaped == []


def test_a_long_file_is_joined_from_its_parts_and_retries_end(tab):
    tab.open("photogravitational?mu=0.001&range=0,0.001&duration=200&orbit1=0.3,0,0,1.5")
    tab.page.get_by_role("button", name="Export").click()
    expect(tab.page.locator("#export-insecure")).to_be_hidden()
    lines = download(tab, "orbits.csv").path().read_text("utf-8").splitlines()
    assert len(lines) == 1 + len(lc.orbit(lc.Photogravitational(0.001), [0.3, 0, 0, 1.5], 200).t)
    tab.settle("orbits").page.route("**/_dash-update-component", lambda route: route.abort())
    tab.page.locator('[data-file="orbits.csv"]').click()
    expect(tab.page.locator("#export-status")).to_contain_text("Nothing was saved")


def test_on_plain_http_the_sheet_says_to_keep_the_file(tab):
    tab.page.add_init_script("Object.defineProperty(window, 'isSecureContext', { value: false })")
    tab.open("dumbbell?range=1.9,2").page.get_by_role("button", name="Export").click()
    expect(tab.page.locator("#export")).to_contain_text("Choose Keep", use_inner_text=True)


def test_share_offers_the_public_site_or_says_how_to_get_one(tab):
    def shared(tab):
        tab.open("dumbbell?range=1.9,2").page.get_by_role("button", name="Share").click()
        expect(tab.page.locator("#share-code img")).to_be_visible()
        return tab.page.evaluate("navigator.clipboard.readText()")

    assert shared(tab) == tab.page.url
    expect(tab.page.locator("#share")).to_contain_text("libration --site")
    with running(LIBRATION_PUBLIC_URL="https://example.org/orbits") as address:
        query = shared(tab := Tab(tab.page, address)).removeprefix(
            "https://example.org/orbits/dumbbell/"
        )
        assert address + "dumbbell" + query == tab.page.url
        expect(tab.page.locator("#share-notes")).to_be_empty()
        tab.page.get_by_role("button", name="This server").click()
        expect(tab.page.locator("#share-notes")).to_contain_text("Others cannot open")
        assert tab.page.evaluate("navigator.clipboard.readText()") == tab.page.url


def test_a_figure_for_print_has_its_size_and_neither_title_nor_cursor(tab):
    tab.open(
        "precessing?omega=15&theta=1.17rad&nu=2&range=14,16.5&plot=z&point=C1a&branches=selected"
    ).drawn()
    tab.page.get_by_role("button", name="Export").click()
    tab.page.select_option("#export-figure", "diagram")
    tab.page.select_option("#export-size", "85")
    svg = ElementTree.parse(download(tab, "figure.svg").path()).getroot()
    texts = set(svg.itertext())
    assert (svg.get("width"), {"C1b", "stable path"} <= texts) == ("85mm", True)
    assert list(svg.itertext()).count("fold") == 5  # two labels with their halos, and the key
    assert [text for text in texts if re.search("Precessing|present|selected|Click", text)] == []
    assert "36, 86, 196" not in ElementTree.tostring(svg, "unicode")  # the cursor's blue
    tab.page.select_option("#export-size", "175")
    with Image.open(download(tab, "figure.png").path()) as image:
        assert (image.width, round(image.info["dpi"][0])) == (round(175 / 25.4 * 600), 600)
        image.verify()
