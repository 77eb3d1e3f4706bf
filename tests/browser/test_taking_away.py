import re

import numpy as np
import pytest
from playwright.sync_api import expect

import libration_core as lc


def download(tab, file):
    with tab.page.expect_download() as started:
        tab.page.locator(f'[data-file="{file}"]').click()
    return started.value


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
    assert 'link = "omega=2&' in tab.page.evaluate("navigator.clipboard.readText()")
    tab.page.evaluate("history.replaceState(null, '', '#' + 'x'.repeat(4000))")
    tab.page.get_by_role("button", name="Share", exact=True).click()
    expect(tab.page.locator("#share-notes")).to_contain_text("4000")
