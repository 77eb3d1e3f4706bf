"""Orbits, exports and sharing, as the callbacks give them."""

import base64
import csv
import io
from urllib.parse import parse_qsl

import numpy as np
import openpyxl
import pytest

import libration_core as lc
from pages.engine.links import read_link
from pages.models import PAGES
from tests.pages.support import ask, finish, keys, points, run_script, trace

LIGHT = "photogravitational"
ORBIT = "orbit1=0.5,0.866,0,0,0,0&duration=5"


def parts(route, link, what):
    found = []
    while what:
        if file := ask(route, link, channel="export", text=what, sight={})["own"].get("file"):
            found.append(file)
            what = file["next"]
    return found


def download(route, link, what):
    found = parts(route, link, what)
    return found[0]["media"], b"".join(base64.b64decode(file["content"]) for file in found)


def export(route, link, what):
    return download(route, link, what)[1].decode()


def table(route, link, what):
    return list(csv.DictReader(io.StringIO(export(route, link, what))))


def test_clicks_release_particles_and_a_sixth_pushes_out_the_first():
    clicks = [("click", "map", [0.1 * k, 0.500001]) for k in range(1, 6)]
    link = keys(ask(LIGHT, "", *clicks, ("click", "map-2", [0.7, 0.2])))
    assert (link["orbit1"], link["orbit5"]) == ("0.2,0.5,0,0,0,0", "0.7,0,0.2,0,0,0")


def test_a_typed_start_is_checked():
    assert (
        keys(ask(LIGHT, "", ("type", "start", "1/2, 0.8, 0, 0, −1e-2, 0")))["orbit1"]
        == "0.5,0.8,0,0,-0.01,0"
    )
    assert "wrong number of parts, 3" in ask(LIGHT, "", ("type", "start", "1,2,3"))["problems"][0]


def test_only_an_orbit_that_stays_in_the_plane_gets_a_boundary():
    frame, orbits = ask(LIGHT, ORBIT), finish(LIGHT, ORBIT, "orbits")
    boundary = points(trace(frame, "map", "boundary of orbit1"))
    level = lc.Photogravitational().jacobi(0.5, 0.866, 0)
    assert np.nanmax(abs(lc.Photogravitational().jacobi(*boundary.T, 0) - level)) < 1e-3
    assert trace(orbits, "map", "orbit1")["line"]["dash"] == "solid"
    assert trace(orbits, "map-2", "orbit1, projected")["line"]["dash"] != "solid"
    assert "projections" in frame["texts"]["map-2-note"][0]
    assert "drift" in orbits["swatches"]["orbit-list"][0][1]
    assert "projections" in ask("precessing", ORBIT)["texts"]["map-2-note"][0]


def test_a_nudge_oscillates_with_the_period_that_it_names():
    caption, query = next(
        n for n in ask(LIGHT, "point=L4")["menus"]["nudge"] if "up and down" in n[0]
    )
    nudged = ask(LIGHT, "", ("type", "start", dict(parse_qsl(query))["start"]))
    start = [float(number) for number in keys(nudged)["orbit1"].split(",")]
    assert "period 6.28" in caption
    heights = lc.orbit(lc.Photogravitational(), start, np.pi).states[:, 2]
    assert heights[-1] == pytest.approx(-heights[0], rel=1e-2)


def test_a_point_at_rest_circles_in_the_inertial_frame():
    link = "mu=0.01&orbit1=0.49,0.8660254037844386,0,0,0,0&duration=3.141592653589793&view=space"
    circle = points(trace(finish(LIGHT, link + "&frame=inertial", "orbits"), "space", "orbit1"))
    assert circle[-1] == pytest.approx(-circle[0], abs=1e-6)


@pytest.mark.parametrize("route", PAGES)
def test_exported_equilibria_have_every_digit_and_the_parameters(route):
    model = lc.MODELS[route]()
    rows = table(route, "", "equilibria.csv")
    assert type(model)(**{name: float(rows[0][name]) for name in model.parameters()}) == model
    for row, item in zip(rows, model.equilibria(), strict=True):
        assert (row["label"], float(row["growth"])) == (item.label, item.growth)
        assert abs(float(row[model.coordinates[0]])) == abs(item.quantities[model.coordinates[0]])


def test_exported_branches_and_orbits():
    for row in table(LIGHT, "range=0,0.5", "branches.csv")[::40]:
        point = lc.Photogravitational(float(row["mu"]), float(row["beta"])).equilibria()[
            row["label"]
        ]
        assert float(row["x"]) == pytest.approx(point.position[0], abs=1e-9)  # traced, not solved
    last = table(LIGHT, ORBIT, "orbits.csv")[-1]
    orbit = lc.orbit(lc.Photogravitational(), [0.5, 0.866, 0, 0, 0, 0], 5)
    assert (float(last["t"]), float(last["vy"])) == (5, orbit.states[-1, 4])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("route", "link"),
    [(LIGHT, "mu=1/3&range=0,0.1&" + ORBIT), ("satellite", "size=0.02&range=0.01,0.02")],
)
def test_the_script_reproduces_the_state(route, link, capsys):
    view = read_link(PAGES[route], link)
    script = run_script(export(route, link, "state.py"))
    assert script["model"] == view.model
    assert view.equilibria[0].label in capsys.readouterr().out


def test_sharing_warns_when_only_this_computer_can_open_the_link():
    local, public = (
        ask(LIGHT, channel="sharing", text=f"http://{host}/?a=1")
        for host in ("127.0.0.1:8050", "example.org")
    )
    assert "Others cannot open" in local["texts"]["share-notes"][0]
    assert public["texts"]["share-notes"] == []
    assert public["own"]["code"]["image"].startswith("data:image/svg+xml")
    assert ask(LIGHT, channel="sharing", text="http://example.org/" + "a" * 3500)["own"] == {}


def test_a_workbook_has_the_same_tables_and_its_text_stays_text():
    link = "size=0.05&range=0.04,0.05"
    media, content = download("satellite", link, "tables.xlsx")
    book = openpyxl.load_workbook(io.BytesIO(content))
    assert (book.sheetnames, media.endswith("sheet")) == (["Equilibria", "Branches"], True)
    for sheet in book:
        headings, *rows = sheet.values
        expected = table("satellite", link, f"{sheet.title.lower()}.csv")
        for row, same in zip(rows, expected, strict=True):
            cells = dict(zip(headings, row, strict=True))
            assert (list(cells), cells["label"]) == (list(same), same["label"])
            assert cells["growth"] == pytest.approx(float(same["growth"]), rel=1e-15)
            assert cells["stable"] is (same["stable"] == "True")
    label = book["Equilibria"]["E2"]
    assert (label.value, label.data_type, label.number_format) == ("1/2", "s", "@")
    content = download(LIGHT, "range=0,0.01&" + ORBIT, "tables.xlsx")[1]
    book = openpyxl.load_workbook(io.BytesIO(content))
    assert book.sheetnames[-1] == "Orbits"
    columns = {name: cells for name, *cells in book["Equilibria"].iter_cols(values_only=True)}
    assert columns["proved"] == [True] * 5


def test_tables_have_omega_where_the_page_shows_it():
    assert table("dumbbell", "omega=1.1", "equilibria.csv")[0]["omega"] == "1.1"
    for row in table("precessing", "range=1.9,2", "branches.csv"):
        assert float(row["omega"]) == pytest.approx(float(row["alpha"]) ** -0.5, rel=1e-15)
    assert "omega" not in table(LIGHT, "", "equilibria.csv")[0]
    assert download(LIGHT, "", "equilibria.csv")[0].startswith("text/csv")
