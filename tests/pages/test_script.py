"""`state.py` draws the panels in sight, and the library's tables are those of the CSV files."""

import math
import sys
from base64 import b64decode

import matplotlib.pyplot as plt
import numpy as np
import pytest

from pages.models import PAGES
from tests.drawings import distance, faults, points_of, ranges, titles, vertices, words
from tests.pages.support import ask, finish, points, trace
from tests.pages.test_classroom import table

pytestmark = pytest.mark.slow
LIGHT = "photogravitational"
S_CURVE = "omega=15&theta=1.17rad&nu=2&range=14,16.5&plot=z"
MOTIONS = (
    "range=0,0.01&family=L1,0&along=0.1&radii=0.01,0.13&orbit1=0.3,0,0,1.5&duration=2"
    "&section=0.28,0.32,-0.1,0.1&region=0.01,0.1,0,0.1&show=section,regimes"
)


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    yield
    plt.close("all")


def run(route, link, panels=()):
    """Return the script's names, and the axes of each figure by its file's name."""
    reply = finish(route, link, "export", text="state.py", sight=dict.fromkeys(panels))
    exec(b64decode(reply["own"]["file"]["content"]), names := {})
    drawn = (plt.figure(number).axes[0] for number in plt.get_fignums())
    return names, dict(zip(names.get("FIGURES", ()), drawn, strict=False))


def test_a_link_becomes_its_figures(tmp_path):
    link = f"{S_CURVE}&point=C1b&branches=selected&yrange=-0.4,-0.1&map=-0.2,0.4,-0.6,0&C=0.063"
    _, figures = run("precessing", link, ["map", "diagram", "spectrum", "table"])
    files = sorted(tmp_path.iterdir())
    assert [file.stem for file in files] == sorted(figures)
    assert [file.read_bytes()[:4] for file in files] == [b"%PDF"] * 3
    diagram, own_map = figures["precessing-diagram"], figures["precessing-map"]
    assert (titles(diagram), ranges(diagram)) == (["ω", "z"], [14, 16.5, -0.4, -0.1])
    assert vertices(diagram, "fold")[:, 0] == pytest.approx([14.66, 15.49], abs=0.005)
    assert ("central" in words(diagram)[1], "external" in words(diagram)[1]) == (True, False)
    assert (titles(own_map), ranges(own_map)) == (["x", "z"], [-0.2, 0.4, -0.6, 0])
    on_the_page = points(trace(ask("precessing", link), "map", "zero velocity"))[5:-5:9]
    curve = points_of(own_map, "zero velocity")
    assert np.median([distance(curve, place) for place in on_the_page]) < 2e-4
    assert words(figures["precessing-spectrum"])[0][0] == "C1b"


def test_the_figures_are_in_the_pages_units():
    link = "mu=0.25&beta=0&range=0,0.01&distance=1000&mass=1e20&family=L1,0&section=0,0.1,-0.1,0.1"
    names, figures = run(LIGHT, link, ["map", "diagram", "family", "section"])
    assert [titles(ax) for ax in figures.values()] == [
        ["x, km", "y, km"],
        ["β", "x, km"],
        ["distance along the family", "period, d"],
        ["distance along the family", "stability index"],
        ["x, km", "vx, km/s"],
    ]
    assert distance(vertices(figures[f"{LIGHT}-map"], "equilibria"), (250, 866.0254)) < 1e-3
    days = math.sqrt(1e6**3 / (6.6743e-11 * 1e20)) / 86400
    low, high = ranges(figures[f"{LIGHT}-family-period"])[2:]
    assert low < days * names["family"].orbits[0].period < high < 40 * days


def test_without_matplotlib_it_saves_html(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.pyplot", None)
    run("dumbbell", "range=1.9,2", ["map-2"])
    assert "Plotly.newPlot" in (tmp_path / "dumbbell-map-2.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("route", "link", "left_out"),
    [
        (LIGHT, MOTIONS + "&tubes=1&frame=inertial", "eccentric"),
        (
            LIGHT,
            "beta=2&range=1.9,2&family=L1,0&tubes=auto&point=L1",
            "family section regimes eccentric",
        ),
        (
            "deltoid",
            "range=0.005,0.006&view=regimes&region=0.002,0.01,0.005,0.03&colour=kite",
            "family section eccentric",
        ),
        (
            "masses",
            "range=1,1.1&hide=none&periodic=2,0,0,-1.3&shift=0.1",
            "section regimes eccentric",
        ),
        ("satellite", "range=0.1,0.15&isolate=2/3&plot=force", "regimes"),
        ("satellite-coupled", "range=3,4&isolate=3/1&plot=excess&point=S31", "regimes"),
        ("satellite-coupled", "kappa2=1&range=0.9,1", "regimes space"),
    ],
)
def test_every_panel_that_has_a_picture_is_drawn(route, link, left_out):
    _, figures = run(route, link, PAGES[route].panels)
    panels = PAGES[route].panels.keys() - {"table", *left_out.split()}
    names = {name.removeprefix(f"{route}-") for name in figures}
    assert {name.replace("-period", "").replace("-index", "") for name in names} == panels
    assert [name for name, ax in figures.items() if ax.name != "3d" and faults(ax)] == []


@pytest.mark.parametrize(
    ("route", "link", "results"),
    [
        (LIGHT, MOTIONS, {"equilibria": "equilibria", "branches": "diagram", "curves": "plane",
                          "orbits": "orbit1", "family": "family", "section": "crossings"}),
        ("precessing", S_CURVE, {"branches": "diagram"}),
        ("satellite", "range=0.1,0.15", {"equilibria": "equilibria", "branches": "diagram"}),
    ],
)  # fmt: skip
def test_a_table_has_the_columns_and_the_numbers_of_its_file(route, link, results):
    names, _ = run(route, link)
    for file, name in results.items():
        rows, columns = table(route, link, f"{file}.csv"), names[name].table()
        only_in_the_file = {"model", *names["model"].parameters(), "proved", "marginal", "orbit"}
        assert rows[0].keys() - only_in_the_file <= columns.keys() <= rows[0].keys()
        for key, column in columns.items():
            cells = [row[key] for row in rows]
            if column.dtype.kind == "f":
                cells = [float(cell or "nan") for cell in cells]
                assert np.sort(column) == pytest.approx(np.sort(cells), rel=1e-9, nan_ok=True)
            else:
                assert sorted(map(str, column)) == sorted(cells), (file, key)
