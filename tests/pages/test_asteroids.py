"""The page of real shapes, real bodies on the precessing pages, and units on every page."""

import base64
import csv
import io
import math

import numpy as np
import pytest

import libration_core as lc
from libration_core.models.uniform.curves import shape_curves
from pages.engine.links import read_link
from pages.features import shapes as feature
from pages.models import PAGES
from pages.state import shapes
from pages.state.units import units_of
from tests.meshes import as_obj, box, lobes_with, potato
from tests.pages.support import ask, finish, keys, labels, points, run_script, trace

VESTA = PAGES["precessing"].presets["Vesta, if it were tilted"]
LOBES = "body1=1.605e18kg,-68km,0&body2=1.365e18kg,80km,0&spin=5.38528h"
ON_THE_AXIS = [-153.9389, 8.1218, 158.9510]
WITH_UNITS = {
    "precessing": VESTA,
    "dumbbell": PAGES["dumbbell"].presets["Eros"],
    "asteroid": "",
    "deltoid": "distance=50&mass=1e18",
    "masses": LOBES,
    "formula": "unit-length=50&unit-period=6",
}


def typed(route, link="", **texts):
    reply = ask(route, link)
    for key, text in texts.items():
        reply = ask(route, reply["link"], ("type", key.replace("_", "-"), text))
    return reply


def column(reply, heading):
    table = reply["own"]["table"]
    return [row["cells"][table["headings"].index(heading) - 1] for row in table["rows"]]


def exported(route, link, file):
    content = finish(route, link, "export", text=file)["own"]["file"]["content"]
    text = base64.b64decode(content).decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text))) if file.endswith("csv") else text


def on_the_axis(link):
    rows = exported("masses", link, "equilibria.csv")
    return [float(row["x_km"]) for row in rows if abs(float(row["y_km"])) < 1e-6]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    def forget():
        for cached in (
            shapes.shape_files,
            shapes._faults,
            shapes._shape,
            feature._variant,
            read_link,
        ):
            cached.cache_clear()

    (tmp_path / "Lumpy.obj").write_text(as_obj(*potato(0)))
    (tmp_path / "open.obj").write_text(as_obj(box(1, 2, 3)[0], box(1, 2, 3)[1][1:]))
    (tmp_path / "Lumpy.lbl").write_text("PDS_VERSION_ID = PDS3")
    monkeypatch.setenv(shapes.SHAPES, str(tmp_path))
    forget()
    yield tmp_path
    monkeypatch.undo()
    forget()


@pytest.mark.parametrize("route", WITH_UNITS)
def test_axes_tables_read_outs_states_and_exports_follow_the_units(route):
    reply = ask(route, WITH_UNITS[route])
    view = read_link(PAGES[route], link := reply["link"])
    km, first = units_of(view).length, view.equilibria[0]
    assert not reply["problems"]
    for graph, axis in (("map", "xaxis"), ("section", "xaxis"), ("diagram", "yaxis")):
        graphs = (finish(route, link, graph) if graph == "diagram" else reply)["graphs"]
        own = graphs[graph]["layout"][axis]
        shown = [float(text.replace("−", "-")) for text in own["ticktext"]]
        places = np.sinh(own["tickvals"]) if graph == "diagram" and km != 1 else own["tickvals"]
        assert own["title"]["text"] == "x, km"
        assert np.multiply(places, km) == pytest.approx(shown)
    assert float(column(reply, "x, km")[0].replace("−", "-")) == pytest.approx(
        km * first.position[0], abs=0.06
    )
    pointer = '{"graph": "map", "place": [2, 0], "reach": [0.001, 0.001]}'
    words = ask(route, link, channel="readout", text=pointer)["own"]["readout"]["lines"][0].split()
    assert (float(words[2]), words[3]) == (pytest.approx(2 * km, rel=1e-3), "km,")
    start = keys(typed(route, link, start="300, 0, 0, 0, 0.01, 0"))["orbit1"].split(",")
    seconds = 3600 * units_of(view).time
    assert list(map(float, start)) == pytest.approx([300 / km, 0, 0, 0, 0.01 * seconds / km, 0])
    row = exported(route, link, "equilibria.csv")[0]
    assert float(row["x_km"]) == pytest.approx(km * first.position[0])
    assert "growth_time_hours" in row


def test_the_kites_units_give_it_the_period_of_newtons_law():
    view = read_link(PAGES["deltoid"], "distance=50&mass=1e18")
    shape = view.model.shape
    rate = math.sqrt(shape.omega2 * 6.6743e-20 * 1e18 / shape.masses.sum() / 50**3)
    assert units_of(view).time == pytest.approx(1 / rate / 3600)


def test_own_masses_in_kilograms_and_kilometres():
    assert on_the_axis(LOBES) == pytest.approx(ON_THE_AXIS, abs=1e-4)
    reply = ask("masses", LOBES)
    assert [reply["fields"][key] for key in ("x1", "cell-x2", "spin")] == [
        "-68 km",
        "80",
        "5.38528",
    ]
    assert (
        ask("masses", reply["link"], ("type", "bodies", reply["own"]["bodies"]["table"]))["link"]
        == reply["link"]
    )


@pytest.mark.parametrize(
    "table",
    [
        "m (kg), x (km), y (km)\n1.605e18, -68, 0\n1.365e18, 80, 0",
        "GM [km³/s²]\tx [m]\ty [m]\n0.107122515\t-68000\t0\n0.091104195\t80000\t0",
        "name;mass_kg;x_km;y_km\nhead;1,6050e18;-68;0\ntail;1,3650e18;80;0",
    ],
)
def test_a_pasted_table_brings_its_units(table):
    reply = typed("masses", bodies=table, spin="5.38528")
    assert not reply["problems"]
    assert on_the_axis(reply["link"]) == pytest.approx(ON_THE_AXIS, abs=1e-4)


def test_own_masses_can_be_typed_cell_by_cell():
    first = {"cell_m1": "1.605e18 kg", "cell_x1": "-68 km", "cell_y1": "0"}
    reply = typed("masses", body3="", **first, body2="1.365e18, 80, 0", spin="19387.008 s")
    assert on_the_axis(reply["link"]) == pytest.approx(ON_THE_AXIS, abs=1e-4)


@pytest.mark.parametrize(
    ("link", "key", "text", "cause"),
    [
        ("", "spin", "5", "needs physical units"),
        (LOBES, "spin", "1e6", "give 0.06756 to 675.6 h"),
        (LOBES, "cell-m1", "1e30", "within ±1e21 kg"),
        (LOBES, "body1", "5 km, 1, 0", "in the wrong place"),
    ],
)
def test_what_the_units_cannot_take_is_refused_and_changes_nothing(link, key, text, cause):
    reply = ask("masses", link, ("type", key, text))
    assert cause in reply["problems"][0]
    assert reply["link"] == ask("masses", link)["link"]


def test_the_form_fits_vesta_and_marks_the_points_inside_it():
    reply = typed(
        "precessing", theta="30", precession="5.342128", mass="2.59027e20", j2="0.0710609"
    )
    assert reply["texts"]["fit-result"] == ["Still to give: the reference radius of J₂ and J₃."]
    reply = typed("precessing", reply["link"], radius="265", j3="-0.0087589")
    assert keys(reply)["centred"] == "on"
    assert column(reply, "x, km") == ["546.06", "−546.71", "18.93", "−51.23", "−32.66", "−32.66"]
    assert "I1 and I2: within the reference radius" in reply["texts"]["body-facts"][1]
    reply = typed("precessing", reply["link"], equatorial="284.5", polar="229")
    assert column(reply, "inside") == ["no", "no", "yes", "yes", "no", "no"]
    assert len(points(trace(reply, "map", "inside"))) == 2
    radii = np.hypot(*points(trace(reply, "map", "section")).T) * 137.4557844
    assert (radii.min(), radii.max()) == pytest.approx((229, 284.5), rel=1e-3)
    assert [row["inside"] for row in exported("precessing", reply["link"], "equilibria.csv")][
        1:3
    ] == ["False", "True"]


def test_without_a_surface_the_reference_radius_is_drawn_to_scale():
    link = "theta=30deg&mass=2.59027e20&radius=265&j2=0.0710609&j3=-0.0087589&precession=5.342128"
    layers = ask("precessing", link)["graphs"]["map"]["layers"].values()
    (circle,) = (own for layer in layers for own in layer if own.get("name") == "outline")
    length = units_of(read_link(PAGES["precessing"], link)).length
    assert np.hypot(*points(circle).T) * length == pytest.approx(265, rel=1e-6)


@pytest.mark.parametrize(
    ("route", "link", "words"),
    [
        ("precessing", "mass=2e20&radius=265&j2=0.07&spin=5", "or give the precession period"),
        ("dumbbell", "equatorial=17&polar=5&density=2&spin=5", "along must be the longer"),
        ("precessing", "equatorial=5&polar=5&density=2&spin=5", "across must be the longer"),
    ],
)
def test_a_whole_form_that_cannot_be_used_is_an_alert(route, link, words):
    assert words in ask(route, link)["problems"][0]


def test_menus_speak_in_hours_and_bifurcations_name_places():
    link = "shape=synthetic&density=2&period=7&point=E7&range=3,3.5"
    menus = ask("asteroid", link)["menus"]
    assert all(" h" in caption for caption, _ in menus["modes"] + menus["nudge"])
    (entry,) = finish("asteroid", link, "diagram")["own"]["bifurcations"]["entries"]
    assert entry["sentence"].startswith("The points at (9")


def test_a_body_with_a_positive_j3_is_reflected():
    reply = typed("precessing", VESTA, j3="0.0087589")
    axis = reply["graphs"]["map"]["layout"]["xaxis"]
    assert column(reply, "x, km")[:2] == ["−546.06", "546.71"]
    assert axis["tickvals"][0] < 0 < float(axis["ticktext"][0])


def test_a_spheroid_with_a_density_and_a_spin_period():
    reply = typed(
        "dumbbell", theta="40", equatorial="1", polar="2.3", density="2100 kg/m3", spin="500 d"
    )
    ratio = math.hypot(math.sin(math.radians(40)), (1 + 2.3**2) / 2 * math.cos(math.radians(40)))
    body = {"mass": 4 / 3 * math.pi * 2.3 * 2.1e12, "radius": 1, "j2": (1 - 2.3**2) / 5}
    assert "out of range" in reply["problems"][0]
    assert keys(reply)["spin"] == "12000"
    reply = typed("dumbbell", reply["link"], spin="50")
    expected = lc.Dumbbell.from_body(**body, period=50 * ratio, theta=math.radians(40))
    assert float(keys(reply)["alpha"]) == pytest.approx(expected.alpha, rel=1e-6)


@pytest.mark.parametrize("key", ["omega", "theta", "nu"])
def test_a_slider_keeps_the_bodys_mass_and_length_and_its_link_opens_alike(key):
    page, reply = PAGES["precessing"], ask("precessing", VESTA, ("slide", key, 450))
    before, after = (units_of(read_link(page, link)) for link in (VESTA, reply["link"]))
    again = ask("precessing", reply["link"])
    assert reply["sliders"][key] == 450
    assert after.length == pytest.approx(before.length)
    assert 2 * math.pi * after.time == pytest.approx(float(keys(reply)["precession"]))
    assert (again["link"], again["problems"]) == (reply["link"], [])


@pytest.mark.slow
def test_the_centred_frame_is_an_option_of_its_own():
    assert "centred" not in keys(ask("precessing"))
    centred = typed("precessing", centred="on")
    assert read_link(PAGES["precessing"], centred["link"]).model == lc.Precessing(centred=True)
    assert centred["jobs"]["diagram"] != ask("precessing")["jobs"]["diagram"]
    assert run_script(exported("precessing", centred["link"], "state.py"))["model"].centred
    assert "Clear the body first" in typed("precessing", VESTA, centred="")["problems"][0]
    assert "decides omega" in ask("precessing", VESTA + "&omega=3")["problems"][0]


@pytest.mark.parametrize("route", ["satellite", "satellite-coupled"])
def test_the_satellite_pages_take_moments_of_inertia(route):
    reply = typed(
        route, "size=0.01" if route == "satellite" else "kappa2=60", moments="900 800 600"
    )
    ratios, limit, *_ = reply["texts"]["moments-result"]
    assert ratios.endswith("600 : 800 : 900.")
    assert float(limit.partition("within ")[2].split()[0]) < 0.01
    assert "moments" not in keys(ask(route, reply["link"], ("slide", "m2", 300)))
    assert "no body has" in typed(route, moments="1, 1, 3")["problems"][0]


def test_a_free_satellites_radius_and_rate_follow_the_units():
    link = "kappa2=50&m2=0.6&m3=0.5&range=49,51&distance=1000&mass=398600.4km3/s2"
    reply = ask("satellite-coupled", link)
    radius, rate = (float(column(reply, name)[0]) for name in ("r, km", "rate, rad/h"))
    assert rate == pytest.approx(3600 * math.sqrt(398600.4 / radius**3), rel=0.01)  # Kepler
    assert " km, the radius of" in reply["texts"]["map-note"][0]
    row = exported("satellite-coupled", link, "equilibria.csv")[0]
    assert float(row["radius_km"]) == pytest.approx(radius, rel=1e-4)
    assert float(row["orbit_hours"]) == pytest.approx(math.tau / rate, rel=0.01)
    for plot, title in {"r": "radius r, km", "rate": "orbital rate, rad/h"}.items():
        graphs = finish("satellite-coupled", f"{link}&plot={plot}", "diagram")["graphs"]
        assert graphs["diagram"]["layout"]["yaxis"]["title"]["text"] == title


@pytest.mark.slow
def test_a_familys_periods_are_in_hours():
    reply = finish("asteroid", "family=E5,0&view=family", "periodic", sight={"family": None})
    axis = reply["graphs"]["family"]["layout"]["yaxis"]
    hours = [float(t) for t, at in zip(axis["ticktext"], axis["tickvals"], strict=True) if at > 1]
    assert axis["title"]["text"] == "stability index; period, h"
    model = read_link(PAGES["asteroid"], "").model
    periods = lc.orbit_family(model, "E5", 0).table()["period"] * model.units.time
    assert periods.min() - 0.1 * np.ptp(periods) < min(hours)
    assert max(hours) < periods.max() + 0.1 * np.ptp(periods)


def test_a_proofs_scope_and_the_selected_place_are_in_km():
    link = "text=(x^2%2By^2)/2-(x^2%2By^2)^2-z^2%2Bx/9"
    (bare,), (in_km,) = (
        finish("formula", link + more, "proof")["texts"]["proof"]
        for more in ("", "&unit-length=50&unit-period=6")
    )
    scope = "proved complete within {} of the origin, and farther than {} from each body"
    assert (bare, in_km) == (scope.format(5, 0.005), scope.format("250 km", "0.25 km"))
    link = "mu=0.25&beta=0&distance=1000&mass=1e20&point=L4"
    assert (
        "At (250, 866.0254038, 0)\u00a0km"
        in ask("photogravitational", link)["texts"]["selection"][1]
    )


def test_an_orbit_through_a_fitted_body_says_so():
    def account(start):
        link = f"{WITH_UNITS['dumbbell']}&orbit1={start}&duration=0.5"
        return finish("dumbbell", link, "orbits")["swatches"]["orbit-list"][0][1]

    assert "enters the body" in account("0,0.6,0,0,-3,0")
    assert "enters the body" not in account("0,3,0,0,0,0")


def test_a_satellites_orbit_in_hours():
    reply = ask("satellite", "size=0.01&distance=42164&mass=398600.4km3/s2&point=1/3")
    assert "It orbits at 42,164 km in 23.93\u00a0h." in reply["texts"]["selection"]


def test_the_third_axis_and_the_jacobi_level_differ_by_their_case():
    view = read_link(PAGES["asteroid"], "a=20000m&c=4&C=700&period=0.5d&orbit-period=6")
    assert (view.model.a, view.model.c, view.model.period) == (20, 4, 12)
    assert (view.settings, view.notices) == ({"C": 700, "orbit-period": 6}, ())


def test_the_presets_have_the_masses_and_the_periods_of_their_sources():
    gm = {
        "Eros": 4.463e-4,
        "Vesta": 17.28823,
        "Ceres, with a ring": 62.62889,
        "Itokawa": 3.51e10 * 6.6743e-20,
    }
    rates = {
        "Eros": 1639.38864745,
        "Vesta": 1617.332776,
        "Ceres, with a ring": 952.1532,
        "Itokawa": 712.143,
    }
    for name, degrees_a_day in rates.items():
        model = read_link(PAGES["asteroid"], PAGES["asteroid"].presets[name]).model
        assert model.mass * 6.6743e-20 == pytest.approx(gm[name], rel=3e-4)
        assert model.period == pytest.approx(360 * 24 / degrees_a_day, rel=2e-6)


def test_the_page_says_that_its_list_is_checked_and_what_is_synthetic():
    reply = ask("asteroid", "shape=synthetic&period=7&density=2")
    assert reply["texts"]["counts"] == ["3\u00a0inside. Checked, not proved."]
    assert "synthetic" in reply["texts"]["body-facts"][0]
    assert reply["own"]["shapes"]["absent"] == ["a", "b", "c"]
    assert keys(reply)["hash"] == "ca052efb"  # stored links have it, so it must stay
    assert "This body has no a." in ask("asteroid", "shape=synthetic&a=3")["problems"]


@pytest.mark.slow
def test_landing_on_each_bifurcation_of_a_shape_fails_no_check():
    link = "shape=synthetic&density=2"
    for entry in finish("asteroid", link, "diagram")["own"]["bifurcations"]["entries"]:
        assert not ask("asteroid", link, entry["move"])["problems"]


@pytest.mark.slow
def test_a_file_of_ones_own_is_named_with_its_hash(folder):
    reply = typed("asteroid", "period=6&density=2", shape="lumpy", aligned="on")
    expected = lc.Polyhedron(lc.Shape.read(folder / "Lumpy.obj").aligned(), 2, 6)
    assert read_link(PAGES["asteroid"], reply["link"]).model == expected
    assert (keys(reply)["shape"], len(keys(reply)["hash"])) == ("Lumpy.obj", 8)
    assert labels(reply) == [point.label for point in expected.equilibria()]
    script = exported("asteroid", reply["link"], "state.py")
    assert "lc.Polyhedron(lc.Shape.read('Lumpy.obj', unit='km').aligned(), density=2.0" in script
    in_metres = typed("asteroid", reply["link"], unit="m")
    assert keys(in_metres)["hash"] == keys(reply)["hash"]
    assert read_link(PAGES["asteroid"], in_metres["link"]).model.mass == pytest.approx(
        expected.mass / 1e9
    )
    assert "shape" not in keys(typed("asteroid", reply["link"], shape=""))


@pytest.mark.slow
def test_one_worker_traces_a_fine_mesh_for_all(folder, monkeypatch):
    (folder / "fine.obj").write_text(as_obj(*lobes_with(2500)))
    link = "shape=fine&density=2&period="
    assert len(labels(ask("asteroid", f"{link}7"))) == 7
    shape_curves.TRACED.clear()  # as in another process with the same cache
    monkeypatch.delattr(shape_curves, "_new_curves")
    assert len(labels(ask("asteroid", f"{link}6"))) == 7


def test_a_files_name_is_no_formula_in_a_spreadsheet(folder):
    (folder / "=1+1 (copy).obj").write_text(as_obj(*potato(0)))
    (row, *_) = exported("asteroid", "shape=%3D1%2B1+(copy)", "equilibria.csv")
    assert row["shape"] == "./=1+1 (copy).obj"


def test_a_link_says_what_is_missing(folder):
    (missing,) = ask("asteroid", "shape=../eros.obj&hash=12345678")["problems"]
    assert "“../eros.obj” is not here" in missing
    assert "--shapes" in missing
    other = ask("asteroid", "shape=Lumpy.obj&hash=12345678")
    assert "another shape that is called Lumpy.obj" in other["problems"][0]
    assert other["offer"]["query"] == "shape=Lumpy.obj"


def test_a_broken_mesh_is_refused_and_the_others_load(folder):
    (problem,) = shapes.problems()
    assert problem.startswith("open.obj is not a valid shape: it is not closed")
    assert list(shapes.usable_files()) == ["Lumpy.obj"]
    assert problem in ask("asteroid", "shape=open")["problems"][0]


def test_the_exports_keep_the_spin_period_apart_from_an_orbits():
    (branch, *_) = exported("asteroid", "range=4,6", "branches.csv")
    assert (branch["period"], "period_hours" in branch) == ("4.0", False)
    (orbit, *_) = exported("asteroid", "family=E5,0&along=0.05", "periodic.csv")
    assert orbit["period_"] == "5.270257"
    assert float(orbit["period_hours"]) == pytest.approx(
        float(orbit["period"]) * 5.270257 / math.tau
    )
