"""Verdicts, resonances and the chart of eccentric orbits, as one uses them."""

import math

import pytest
from playwright.sync_api import expect

SWEEP = "photogravitational?beta=0&sweep=mu&range=0.008,0.055"


def logit(mu):
    return math.log10(mu / (1 - mu))


def marks(tab, graph="diagram"):
    return tab.plot(graph, "plot.data.filter(({ name }) => name?.includes('resonance')).length")


def test_selecting_l4_brings_its_sentence_and_marks_to_land_on(tab):
    page = tab.open(f"{SWEEP}&mu=0.018").drawn().settle("diagram").page
    expect(page.locator("#verdict")).to_be_hidden()
    assert marks(tab) == 0

    page.locator("[data-point=L4]").click()
    expect(page.locator("#verdict")).to_contain_text("L4 is formally stable")
    expect(page.get_by_text("No theorem says how near")).to_be_hidden()
    page.locator("#verdict summary").click()
    expect(page.get_by_text("No theorem says how near")).to_be_visible()

    expect(page.locator("#resonance-menu option")).to_have_count(4)
    tab.settle("resonances")
    page.mouse.click(*tab.spot_on("diagram", logit(0.0245), math.asinh(0.4757)))
    expect(page.locator("#summary")).to_contain_text("2:1 resonance makes L4 and L5 unstable")
    assert float(tab.settle().keys["mu"]) == pytest.approx(0.0242938971, abs=1e-10)

    page.locator("[data-point=L1]").click()
    expect(page.locator("#resonances")).to_be_hidden()
    assert marks(tab.settle()) == 0


def test_the_layer_draws_curves_in_the_regimes(tab):
    page = tab.open(f"{SWEEP}&show=regimes&region=0.01,0.05,0,0.5").drawn().page
    page.get_by_role("button", name="Layers").click()
    page.get_by_label("Resonances, in the diagram").check()
    assert marks(tab.settle().settle("regimes").settle("resonant"), "regimes") == 1
    page.get_by_label("Resonances, in the diagram").uncheck()
    assert marks(tab.settle(), "regimes") == 0


def test_the_marker_of_danbys_chart_is_dragged_into_the_tongue(tab):
    link = f"{SWEEP}&mu=0.018&eccentricity=0.05&show=eccentric"
    page = tab.open(link).drawn().settle("eccentric").page
    note, window = page.locator("#eccentric-note"), tab.window("eccentric")
    expect(note).to_contain_text("L4 is linearly stable")
    assert tab.label_faults() == []

    page.mouse.move(*tab.spot_on("eccentric", logit(0.018), 0.05))
    page.mouse.down()
    page.mouse.move(*tab.spot_on("eccentric", logit(0.0286), 0.1), steps=6)
    expect(note).to_contain_text("L4 is unstable")
    page.mouse.up()
    keys = tab.settle().keys
    assert [float(keys["mu"]), float(keys["eccentricity"])] == pytest.approx(
        [0.0286, 0.1], rel=0.04
    )
    assert tab.window("eccentric") == window
