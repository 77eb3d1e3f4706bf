import html
import math
import re
from collections import Counter
from functools import cache
from itertools import permutations, product
from urllib.parse import parse_qsl

import numpy as np
import pytest

import libration_core as lc
from libration_core import CoupledSatellite, Satellite, diagram, small_satellite
from libration_core.models import arc_folds as folds
from libration_core.models.light_limit import l2_limit
from libration_core.models.satellite.census import branch_copies
from libration_core.small_satellite import body_at
from pages.engine.host import hosted_by
from pages.engine.links import read_link
from pages.models import PAGES
from pages.papers import page
from pages.papers.charts import chart_figure, targets
from pages.papers.collection import PAPERS, PICTURES
from pages.papers.content import Comparison, OutOfReachError
from pages.papers.coplanar_charts import CENTRAL
from pages.papers.satellite_charts import GENERAL, PLANAR, PRINCIPAL, SECTORS, SPATIAL, STRIPS
from pages.state.eccentricity import ECCENTRICITY
from pages.state.selection import POINT
from tests.pages.support import HOST, ask, finish, keys, labels, points, reply_to

CHARTS = [chart for paper in PAPERS for chart in paper.charts]


@cache
def numbers(name):
    paper = next(paper for paper in PAPERS if paper.name == name)
    return [row for table in paper.tables for row in table.rows()]


def links(paper):
    listed = [link for figure in paper.all_figures for link in figure.links]
    return listed + [row.link for row in numbers(paper.name) if row.link]


def check(route, query, claim):
    reply = ask(route, query)
    assert reply["problems"] == [], query
    assert str(claim), query
    table, families, stable, selected = reply["own"]["table"], Counter(), 0, None
    for row in table["rows"]:
        cells = dict(zip(table["headings"][1:], row["cells"], strict=True))
        _, family, verdict = row["description"].split(", ")
        copies = int(cells.get("copies", 1))
        families[family] += copies
        stable += copies * (verdict == "stable")
        if row["selected"]:
            selected = family, int(cells.get("index", -1))
    assert {family: families[family] for family in claim.families} == claim.families, query
    assert claim.stable in (None, stable), query
    if claim.selected:
        assert selected[0] == claim.selected, query
        assert claim.index in (None, selected[1]), query
    if claim.kite is not None:
        assert ("is stable" in reply["texts"]["body-facts"][0]) == claim.kite, query
    view = read_link(PAGES[route], query)
    if claim.verdict:
        assert lc.normal_form(view.model, view[POINT]).verdict == claim.verdict, query
    if claim.on_ellipses is not None:
        found = lc.floquet(view.model, view[POINT], view[ECCENTRICITY])
        assert found.stable == claim.on_ellipses, query
    return reply


@pytest.mark.slow
@pytest.mark.parametrize("paper", PAPERS, ids=lambda paper: paper.name)
def test_every_link_shows_what_it_claims(paper):
    for link in links(paper):
        reply = check(link.route, link.query, link.claim)
        # An unknown key is ignored in silence. These are dropped only when they are the default.
        asked = dict(parse_qsl(link.query)).keys() - {"sweep", "rx", "ry"}
        assert asked <= keys(reply).keys(), link.query


def test_the_page_has_no_link_without_a_claim():
    with hosted_by(HOST):
        hrefs = set(map(html.unescape, re.findall('href="(.*?)"', str(page.body()))))
    claimed = {f"/{link.route}?{link.query}" for paper in PAPERS for link in links(paper)}
    opening = {f"/{p.link.route}?{p.link.query}&show={p.panel}" for p in PICTURES}
    assert opening <= hrefs
    assert hrefs - claimed - opening == {f"#{paper.name}" for paper in PAPERS}


@pytest.mark.slow
@pytest.mark.parametrize("chart", CHARTS, ids=lambda chart: chart.name)
def test_a_click_opens_the_regime_drawn_there(chart):
    """In the middle of each region, and at cells along its edge."""
    x, y = (grid.ravel() for grid in np.meshgrid(targets(chart.x), targets(chart.y)))
    for region in chart.regions:
        margins = region.margin(x, y)
        inside = np.flatnonzero(margins > 0)
        inside = inside[margins[inside].argsort()]
        opened = 0
        for cell in inside[(np.array([0.03, 0.15, 0.6]) * len(inside)).astype(int)]:
            try:
                query = chart.query(float(x[cell]), float(y[cell]))
            except OutOfReachError:
                assert chart is CENTRAL
                continue
            check(chart.route, query, region.claim)
            opened += 1
        assert opened >= 2, region.name


@pytest.mark.slow
@pytest.mark.parametrize("chart", CHARTS, ids=lambda chart: chart.name)
def test_every_region_is_drawn_and_none_overlap(chart):
    drawn = {trace.get("name"): trace for trace in chart_figure(chart)["data"]}
    x, y = np.meshgrid(targets(chart.x), targets(chart.y))
    assert all(len(points(drawn[region.name])) > 3 for region in chart.regions)
    assert sum(region.margin(x, y) > 0 for region in chart.regions).max() == 1


@pytest.mark.slow
@pytest.mark.parametrize(("h", "g", "exist"), [(3.4, 3, True), (3.8, 3.3, False), (4.3, 4, False)])
def test_general_attitudes_end_at_their_fold(h, g, exist):
    drawn = any(region.margin(np.array([h]), np.array([g])) > 0 for region in GENERAL.regions)
    assert drawn == exist
    lower_sheet = {"G1", "G2"} & set(labels(ask("satellite", GENERAL.query(h, g))))
    assert bool(lower_sheet) == drawn


@pytest.mark.slow
def test_the_traced_curves_of_a_small_body_are_the_papers_formulas():
    assert small_satellite.traced().complete
    assert small_satellite.branch_points() == pytest.approx((35 / 6, 35 / 8), abs=0.01)
    for sign in (1, -1):
        (h, g), (across, up) = (
            small_satellite.planar_curve(sign).T,
            small_satellite.spatial_curve(sign).T,
        )
        c, d = h / (35 / 6), up / (35 / 8)
        planar = 1.5 * (1 + c) ** 2 + c + sign * np.hypot(1.5 * (1 - c * c), c)
        spatial = 2 * (1 + d) ** 2 - d + sign * np.hypot(2 * (1 - d * d), d)
        assert (g, across) == (
            pytest.approx(35 / 48 * planar, abs=0.01),
            pytest.approx(35 / 48 * spatial, abs=0.01),
        )


def part(text):
    return reply_to("papers", {"route": "papers", "link": "", "text": text})


def test_a_regime_beyond_the_sliders_is_explained():
    assert "the explorer stops at" in part(f"chart {CENTRAL.name} 1.56 0.4")["error"]


@pytest.mark.parametrize(
    "text",
    [
        "",
        "picture 999",
        "chart x 1 1",
        "chart central a 0",
        "chart central 9 0.1",
        "chart central nan 0",
    ],
)
def test_a_click_on_nothing_goes_nowhere(text):
    reply = part(text)
    assert (reply["own"], "could not be computed" in reply["error"]) == ({}, False)
    assert reply["error"]


@pytest.mark.parametrize(
    ("published", "ours", "verdict"),
    [
        ("1.30", 1.304, "agrees"),
        ("1.300", 1.304, "differs"),
        ("7.1358", 7.13574, "last digit"),
        ("-0.4455e-5", -4.4551e-6, "agrees"),
        ("11", 12, "differs"),
    ],
)
def test_verdicts_go_by_the_printed_digits(published, ours, verdict):
    assert Comparison("", published, ours).verdict == verdict


def test_which_published_numbers_we_do_not_reproduce():
    def having(verdict):
        rows = (row for paper in PAPERS for row in numbers(paper.name))
        return {row.published for row in rows if row.verdict == verdict}

    assert having("differs") == {"1.30000", "0.00581", "0.954903", "0.626631", "6.114", "136"}
    assert having("last digit") == {"1.549694", "7.1358", "5.1780", "7.8964", "1.4924", "1.4908"}


def test_rodnikovs_landmarks():
    ours = [row.ours for row in numbers("coplanar")]
    expected = [1.5413628, 1.283771, 1.5496928, 0.0060121, math.atan(2**0.5), 0.626017]
    assert ours == pytest.approx(expected, abs=6e-6)
    nearest = [row.nearest.split()[0] for row in numbers("coplanar") if row.nearest]
    assert nearest == ["1.372750", "1.549692", "0.994419", "0.737196"]


def test_windows_of_three_points():
    assert folds.alpha_window(1.17, 2, "central") == pytest.approx((0.00416962, 0.00465486), 1e-5)
    assert folds.alpha_window(1.56, 0, "lower") == pytest.approx((1.579339, 1.630717), 1e-5)
    assert folds.alpha_window(1.5, 0, "upper") is None


@pytest.mark.parametrize("mu", [3e-6, 1e-3])
def test_l2_extrapolates_to_the_dark_body(mu):
    assert l2_limit(mu) == pytest.approx(1 - mu, abs=1e-6)


def test_the_census_meets_every_branch_of_the_diagram():
    branches = diagram(CoupledSatellite(m2=0.93, m3=0.8), "kappa2").branches
    followed = [branch.labels[len(branch.labels) // 2] for branch in branches]
    assert sorted(branch_copies(0.93, 0.8)) == sorted(n for n in followed if not n.endswith("i"))


def test_the_sectors_hold_the_attitudes_that_the_caption_lists():
    attitudes = {mark.text: body_at(mark.x, mark.y)[1][:2] for mark in SECTORS}
    assert attitudes == dict(zip("abcdef", permutations((1, 2, 3), 2), strict=True))


def solved_at(chart, h, g):
    query = dict(parse_qsl(chart.query(h, g)))
    body = Satellite(*(float(query[name]) for name in ("size", "m2", "m3")))
    return body.equilibria()[query["point"]]


@pytest.mark.parametrize(
    "chart", [PRINCIPAL, STRIPS, PLANAR, SPATIAL, GENERAL], ids=lambda chart: chart.name
)
@pytest.mark.slow
def test_the_solver_agrees_on_both_sides_of_the_papers_boundaries(chart):
    drawn = {trace.get("name"): trace for trace in chart_figure(chart)["data"]}
    for region in chart.regions:
        outline = points(drawn[region.name])
        outline = outline[np.isfinite(outline).all(axis=1)]
        chosen = outline[np.linspace(0, len(outline) - 1, 14).astype(int)[1:-1]]
        for (h, g), side in product(chosen, (0.03, -0.03)):
            h, g = h + 0.8 * side, g - 0.6 * side  # askew, to cross boundaries of any direction
            claims = [r.claim for r in chart.regions if r.margin(*np.array([[h], [g]])) > 0]
            found = solved_at(chart, float(h), float(g))
            assert found.family == (claims[0].selected if claims else "principal"), (h, g)
            assert not claims or claims[0].index in (None, found.index), (h, g)


def test_every_figure_is_shown_in_place():
    figures = [figure for paper in PAPERS for figure in paper.figures]
    assert [figure.number for figure in figures if not (figure.charts or figure.pictures)] == []
    for link, panel in PICTURES:
        assert panel in ask(link.route, link.query, sight={panel: None})["graphs"]


def test_a_picture_is_what_its_link_draws():
    number, picture = next(each for each in enumerate(PICTURES) if each[1].panel == "diagram")
    while (reply := part(f"picture {number}"))["more"]:
        pass
    step = reply["own"]["part"]["figure"]
    route, query = picture.link.route, picture.link.query
    live = finish(route, query, "diagram")["graphs"]["diagram"]
    assert step["layout"] == live["layout"]
    layers = live["layers"] | ask(route, query)["graphs"]["diagram"]["layers"]
    assert step["layers"] == {name: traces for name, traces in layers.items() if traces}
