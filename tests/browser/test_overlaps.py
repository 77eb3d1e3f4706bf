"""Branches that lie on top of each other, judged by the ink that the browser puts down."""

import pytest

# At close steps along a level stretch of a graph: whether some dashed line has a dash there.
DASHES = """([graph, y, left, right]) => {
    const lines = [...document.querySelectorAll(`#${graph} .js-line`)].filter(
        line => line.style.strokeDasharray && line.style.stroke !== 'rgb(255, 255, 255)');
    const length = (right - left) / 0.37;
    return Array.from({length}, (_, k) => lines.some(line => line.isPointInStroke(
        new DOMPoint(left + 0.37 * k, y).matrixTransform(line.getScreenCTM().inverse()))));
}"""


def test_two_dashed_branches_still_look_dashed(tab):
    tab.open("precessing?nu=50&range=0.5,5&full=diagram").settle("diagram").drawn()
    (left, y), (right, _) = (tab.spot_on("diagram", x, 0) for x in (-0.2, 0.6))
    dashes = tab.page.evaluate(DASHES, ["diagram", y, round(left), round(right)])
    assert sum(dashes) / len(dashes) == pytest.approx(5 / 8, abs=0.05)
    assert "several paths" in tab.page.locator("#key").inner_text()


def test_stable_and_unstable_branches_on_one_line_are_both_shown(tab):
    tab.open("satellite?range=0.02,0.05&full=diagram").settle("diagram").drawn()
    assert "several paths, some stable" in tab.page.locator("#key").inner_text()
    tab.open("precessing?plot=z&range=1,3&nu=0.5&yrange=-1,-0.1&full=diagram")
    assert "paths" not in tab.settle("diagram").drawn().page.locator("#key").inner_text()
