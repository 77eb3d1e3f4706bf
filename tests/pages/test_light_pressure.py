import math

import numpy as np
import pytest

from libration_core.systems import SYSTEMS
from pages.models import PAGES
from tests.pages.support import ask, finish, keys, points, trace

ROUTE = "photogravitational"


def cells(reply, heading):
    column = reply["own"]["table"]["headings"].index(heading) - 1
    return [row["cells"][column] for row in reply["own"]["table"]["rows"]]


def test_kilometres_and_days():
    reply = ask(ROUTE, "mu=3.0035e-6&distance=149.6e6&mass=1.9884e30")
    assert cells(reply, "km from Earth")[:2] == ["1,491,575", "1,501,556"]
    assert float(cells(reply, "growth time, d")[0]) == pytest.approx(23, abs=0.1)
    assert cells(reply, "periods, d")[0] == "181.3; 175.1"


@pytest.mark.parametrize(
    ("system", "period"),
    list(zip(SYSTEMS, [27.322, 365.256, 4332.6, 15.945, 6.3872], strict=True)),
)
def test_a_named_system_has_its_observed_period_and_a_source(system, period):
    link = f"mu={system.mu}&distance={system.distance}&mass={system.mass}"
    name, source, _ = ask(ROUTE, link)["texts"]["body-facts"]
    assert float(name.split()[-2]) == pytest.approx(period, rel=2e-3)
    assert name.startswith(system.name)
    assert "JPL" in source


def test_the_calculator_sets_beta_unless_it_is_out_of_range():
    grain = [("type", "reflectivity", "1.44"), ("type", "density", "0.9"), ("type", "radius", "1")]
    reply = ask(ROUTE, "area=5", *grain)
    assert float(keys(reply)["beta"]) == pytest.approx(0.922, abs=1e-3)
    assert "area" not in keys(reply)
    tiny = ask(ROUTE, reply["link"], ("type", "radius", "0.01"))
    assert keys(tiny)["beta"] == keys(reply)["beta"]
    assert "up to β = 20" in tiny["texts"]["sail-result"][1]


def test_the_paths_are_three_segments_and_two_arcs():
    reply = finish(ROUTE, "mu=0.1", "diagram")
    segments = points(trace(reply, "map", "collinear, unstable"))
    arcs = points(trace(reply, "map", "triangular, unstable"))
    assert (np.isnan(segments[:, 0]).sum(), np.isnan(arcs[:, 0]).sum()) == (3, 2)
    assert np.nanmax(abs(segments[:, 1])) == 0
    assert np.nanmax(abs(np.hypot(arcs[:, 0] - 0.9, arcs[:, 1]) - 1)) < 1e-6
    assert np.nanmin(abs(arcs[:, 1])) < 1e-3


@pytest.mark.parametrize("mu", [3.0035e-6, 1e-10])
def test_zooming_to_the_planet_resolves_l1_and_l2(mu):
    zoom = list(dict(ask(ROUTE, f"mu={mu}")["menus"]["zoom-to"]).values())[2]
    reply = ask(ROUTE, f"mu={mu}&{zoom}&hide=none")
    width = np.ptp(reply["graphs"]["map"]["layout"]["xaxis"]["range"])
    hill = math.cbrt(mu / 3)
    assert 3 * hill < width < 6 * hill
    levels = points(trace(reply, "map", "levels"))
    for place in points(trace(reply, "map", "equilibria"))[:2]:  # L1 and L2
        assert np.nanmin(np.hypot(*(levels - place).T)) < width / 100


def chosen(system, link):
    reply = ask(ROUTE, link, ("type", "system", system))
    assert reply["problems"] == []
    return reply


def test_a_named_system_shows_its_own_points_after_a_sail():
    reply = chosen("Earth–Moon", PAGES[ROUTE].presets["A solar sail near Earth"])
    assert cells(reply, "km from Earth")[0] == "326,381"
    left, right = reply["graphs"]["map"]["layout"]["xaxis"]["range"]
    assert all(left < x < right for x, _ in points(trace(reply, "map", "equilibria")))


@pytest.mark.parametrize("system", [system.name for system in SYSTEMS])
def test_nothing_of_another_system_is_left_over_but_the_orbits(system):
    windows = "&".join(
        f"{key}=0.1,0.2,0.3,0.4" for key in ["map", "map2", "spectrum", "space", "section"]
    )
    before = (
        f"q=0.3&beta=2&{windows}&region=0.1,0.2,0,1&range=1,3&yrange=5,6&focus=1,1,0&C=9"
        "&radii=0.1,0.1&area=50&starmass=2&reflectivity=1.5"
    )
    kept = "orbit1=0.5,0.8,0,0,0,0&duration=3&show=map&zoomed=hidden"
    assert chosen(system, f"{before}&{kept}")["link"] == chosen(system, kept)["link"]
    own = "mu&beta&orbit1&duration&distance&mass&show&zoomed"
    assert "&".join(keys(chosen(system, kept))) == own


@pytest.mark.parametrize("link", ["mu=3.0035e-6&beta=0.05", "mu=0.3&beta=0.05&area=650"])
def test_a_solar_sail_stays_beside_the_sun_and_the_summary_says_so(link):
    reply = chosen("Sun–Jupiter", link)
    assert keys(reply)["beta"] == "0.05"
    assert "a sail with β\u00a0=\u00a00.05" in reply["texts"]["body-facts"][2]
    assert {key: keys(chosen("Pluto–Charon", link)).get(key) for key in ("beta", "area")} == {
        "beta": "0",
        "area": None,
    }


def test_an_unknown_system_is_refused():
    assert "Use Earth–Moon," in ask(ROUTE, "", ("type", "system", "Mars"))["problems"][0]
