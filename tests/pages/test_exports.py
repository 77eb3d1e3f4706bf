"""Exported files agree with the screen, come in bounded parts, and drop nothing in silence."""

import csv
import io

import numpy as np
import openpyxl
import pytest

import libration_core as lc
from pages.features.export import files
from tests.pages.support import ask, reply_to, run_script
from tests.pages.test_classroom import download, export, parts, table

LIGHT = "photogravitational"
EARTH_MOON = "mu=0.01215058560962404&beta=0&distance=384400&mass=6.04563e24&range=0,0.001"
MONTH = 27.2846  # days, by Kepler's third law at that distance


def test_equilibria_have_the_kilometres_and_days_of_the_table():
    shown = ask(LIGHT, EARTH_MOON)["own"]["table"]["rows"]
    for row, on_screen in zip(table(LIGHT, EARTH_MOON, "equilibria.csv"), shown, strict=True):
        distances = [f"{float(row[f'km_from_{name}']):,.0f}" for name in ("primary", "secondary")]
        growth = f"{float(row['growth_time_days']):.4g}" if row["growth_time_days"] else "none"
        assert [*distances, growth] == on_screen["cells"][:3]
        assert f"{float(row['period1_days']):.4g}" in on_screen["cells"][3]
        assert float(row["x_km"]) == pytest.approx(384400 * float(row["x"]))
    assert "x_km" not in table(LIGHT, "", "equilibria.csv")[0]


@pytest.mark.parametrize("file", ["periodic.csv", "family.csv", "tubes.csv"])
def test_periodic_orbits_have_kilometres_and_days_about_the_chosen_origin(file):
    link = f"{EARTH_MOON}&family=L1,0&along=0.1&tubes=0.1&about=secondary&radii=0.01,0.13"
    row = table(LIGHT, link, file)[-1]
    name = "t" if file == "tubes.csv" else "period"
    assert float(row[f"{name}_days"]) == pytest.approx(float(row[name]) * MONTH / (2 * np.pi), 1e-5)
    assert float(row["x_km"]) == pytest.approx(384400 * (float(row["x"]) - 1 + float(row["mu"])))


def printed(route, link, capsys):
    run_script(export(route, link, "state.py"))
    return capsys.readouterr().out


def test_the_script_prints_what_the_page_shows(capsys):
    assert "326380.8" in printed(LIGHT, EARTH_MOON, capsys)
    assert "omega = 1.01969" in printed("precessing", "theta=1.17rad&nu=2&range=0.9,1.1", capsys)
    assert "rad = 13.0039" in printed("dumbbell", "omega=1&sweep=theta&range=10,15", capsys)
    assert "ω = 2, ϑ = 50°" in export("dumbbell", "range=1.9,2", "state.py")


@pytest.mark.slow
def test_the_script_has_every_curve_of_the_kites_regimes():
    link = "range=0.005,0.006&view=regimes&region=0.002,0.01,0.005,0.03"
    script = run_script(export("deltoid", link, "state.py"))
    drawn = {row["curve"]: row["family"] for row in table("deltoid", link, "curves.csv")}
    assert sorted(curve.family for curve in script["curves"]) == sorted(drawn.values())
    assert "kite" in drawn.values()


@pytest.mark.parametrize("name", ["state.py", "tables.xlsx"])
def test_a_missing_family_is_left_out_with_its_reason(name):
    (file,) = parts(LIGHT, link := "beta=2&range=1.9,2&family=L1,0&tubes=auto", name)
    assert "no such family" in file["omissions"][0]
    content = download(LIGHT, link, name)[1]
    if name == "state.py":
        run_script(content)
        assert b"no such family" in content
    else:
        sheets = openpyxl.load_workbook(io.BytesIO(content)).sheetnames
        assert sheets == ["Equilibria", "Branches", "Left out"]


@pytest.mark.parametrize(
    ("link", "name", "words"),
    [("", "orbits.csv", "no orbit"), ("", "family.csv", "no family"), ("", "tubes.csv", "no tubes"),
     ("", "periodic.csv", "no periodic"), ("beta=2&family=L1,0", "family.csv", "no such family"),
     ("", "orbits.csv/x", "no such export"), ("", "orbits.csv/" + "9" * 30, "no such export")],
)  # fmt: skip
def test_a_table_with_nothing_in_it_is_refused(link, name, words):
    body = {"route": LIGHT, "link": link, "text": name}
    assert words in reply_to("export", body)["error"]


@pytest.mark.slow
def test_long_orbits_come_in_bounded_parts_with_every_sample(monkeypatch):
    link = "mu=0.001&range=0,0.001&duration=200&orbit1=0.3,0,0,1.5&orbit2=0.31,0,0,1.5"
    sizes = [len(file["content"]) for file in parts(LIGHT, link, "orbits.csv")]
    assert len(sizes) > 2
    assert max(sizes) < 3e6
    rows = table(LIGHT, link, "orbits.csv")
    for number, x in (("1", 0.3), ("2", 0.31)):
        orbit = lc.orbit(lc.Photogravitational(0.001), [x, 0, 0, 1.5], 200)
        assert [float(row["vy"]) for row in rows if row["orbit"] == number] == orbit.states[
            :, 4
        ].tolist()
    monkeypatch.setattr(files, "MAX_SHEET_ROWS", 1000)
    assert "Export orbits.csv" in parts(LIGHT, link, "tables.xlsx")[0]["omissions"][0]


def test_any_table_is_the_same_in_parts(monkeypatch):
    whole = export("dumbbell", "range=1.9,2", "branches.csv")
    monkeypatch.setattr(files, "_ROWS_A_PART", 100)
    assert len(parts("dumbbell", "range=1.9,2", "branches.csv")) > 1
    assert export("dumbbell", "range=1.9,2", "branches.csv") == whole
    assert len(list(csv.DictReader(io.StringIO(whole)))) > 100
