"""What people bring from papers, catalogues and other programs, in boxes and in links."""

import base64
import csv
import io
from urllib.parse import quote

import numpy as np
import pytest

import libration_core as lc
from libration_core.systems import SYSTEMS
from pages.engine.links import read_link
from pages.models import PAGES
from tests.pages.support import ask, finish, keys, points, run_script, trace

ROUTE = "photogravitational"
EM = "mu=0.01215058560962404&distance=384400&mass=6.04563e24"
SE = "mu=3.0035e-6&distance=149600000&mass=1.98841e30"
STATE = "0.82,0,0,0,0.15,0"


def entered(key, text, link=""):
    """The reply to a link, after checking that a box gives the same."""
    linked = ask(ROUTE, f"{link}&{key}={quote(text)}")
    typed = ask(ROUTE, link, ("type", "start" if key == "orbit1" else key, text))
    assert (linked["problems"], typed["problems"], linked["link"]) == ([], [], typed["link"])
    return linked


def refused(key, text, link=""):
    """The message, after checking that nothing is lost."""
    reply = ask(ROUTE, link, ("type", key, text))
    assert reply["link"] == ask(ROUTE, link)["link"]
    (problem,) = reply["problems"]
    return problem


def account(link):
    return finish(ROUTE, link, "orbits")["swatches"]["orbit-list"][0][1]


def exported(link, name):
    return base64.b64decode(finish(ROUTE, link, "export", text=name)["own"]["file"]["content"])


def last_row(link):
    return list(csv.DictReader(io.StringIO(exported(link, "orbits.csv").decode())))[-1]


@pytest.mark.parametrize(
    ("key", "text", "l1"),
    [
        ("mu", "0.012277471D0", 0.8362925909),
        ("mu", r"3\times10^{-6}", 0.9900304373),
        ("mu", "3*^-6", 0.9900304373),
        ("mu", "1.215 %", 0.8369180073),
        ("q", "0.5", 0.2374182382),
        ("mu", "0.9999997", -0.9953653034),
    ],
)
def test_mass_ratios(key, text, l1):
    model = read_link(PAGES[ROUTE], entered(key, text)["link"]).model
    assert model.equilibria()["L1"].position[0] == pytest.approx(l1, abs=1e-10)


def test_q_stands_in_for_mu():
    assert read_link(PAGES["dumbbell"], "q=3").model.mu == 0.75
    assert keys(ask(ROUTE, "", ("type", "mu", "q = 1/2")))["q"] == "0.5"
    assert ask(ROUTE, "q=1e9")["fields"]["mu"] == "0.999999999"
    assert "from 1e−20 to 1000000000" in refused("q", "-1")
    both = ask(ROUTE, "q=0.5&mu=0.1")
    assert (keys(both)["mu"], both["problems"]) == (
        "0.1",
        ["The link gives mu, so its “q” is not used."],
    )


def test_a_mass_ratio_beyond_the_slider():
    reply = ask(ROUTE, "mu=2.26e-19&distance=1AU&mass=1Msun&point=L2")
    assert [row["cells"][1] for row in reply["own"]["table"]["rows"][:2]] == ["63.18"] * 2
    assert reply["texts"]["selection"][-1] == "4.223402e−7 (63.18 km) from the secondary."
    assert (reply["sliders"]["mu"], reply["texts"]["facts"]) == (0, ["μ lies beyond its slider."])
    ends = [keys(ask(ROUTE, "", ("slide", "mu", end)))["mu"] for end in (0, 1000)]
    assert ends == ["1e-10", "0.999"]
    assert not ask(ROUTE, "sweep=mu&range=1e-20,1e-15&region=0.9,0.999999999,0,1")["problems"]


@pytest.mark.parametrize("link", ["mu=1e-20", "mu=1e-20&beta=20", "mu=0.999999999&beta=0.5"])
def test_every_zoom_and_nudge_works_at_the_ends_of_the_range(link):
    menus = ask(ROUTE, f"{link}&point=L2")["menus"]
    for _, query in menus["zoom-to"] + menus["nudge"]:
        edits = [("type", *pair.split("=")) for pair in query.split("&")]
        assert not ask(ROUTE, link, *edits)["problems"], query


@pytest.mark.parametrize(
    ("distance", "mass", "days"),
    [
        ("1 AU", "1 Msun", "365.257"),
        ("384400 km", "6.04563e24", "27.285"),
        ("3.844e8 m", "1.0123 Mearth", "27.285"),
    ],
)
def test_units(distance, mass, days):
    reply = entered("mass", mass, entered("distance", distance)["link"])
    assert f"one orbit in {days} days" in reply["texts"]["body-facts"][0]


@pytest.mark.parametrize(
    ("key", "text", "link", "cause"),
    [
        ("distance", "1 kg", "", "has the unit kg, which is none of"),
        ("distance", "384,400 km", "", "ambiguous"),
        ("distance", "5 %", "", "has the unit %"),
        ("mu", "1 km", "", "not a length"),
        ("start", "7000,0,0,7.5 km", "", "needs a separation"),
        ("start", "384400,0,0,1", EM, "here 384,400 km and 1.024547 km/s, or end the row with km"),
        ("start", "1 AU,0,0,30", SE, "units that are ambiguous"),
        ("start", "7000 km,500 m,0,7.5", EM, "units that are ambiguous"),
        ("start", "7000,0,0,7.5 km about Mars", EM, "Use the barycentre, Earth or Moon"),
        ("start", "7000,0,0,7500 m/s", EM + "&about=Earth", "units that are ambiguous"),
        ("start", f"{STATE},3.168887903 about Moon", EM, "has 7 numbers"),
        ("radii", "1737,4 km", EM, "ambiguous"),
        ("duration", "60 min", SE, "that is 0.05813 d to"),
        ("start", "1,2,3,4,5,6,7", "", "has 7 numbers"),
        ("start", "0.1," * 300, "", "longer than 1,000 characters"),
        ("duration", "10 d", "", "needs a separation"),
        ("duration", "0", "", "out of range"),
        ("duration", "-10001", "", "out of range"),
        ("radii", "6371, 1737.4", EM, "as in 6371 km"),
        ("radii", "6371 km, 0.001", EM, "only some"),
        ("radii", "0.1", "", "Give 2, one for each body"),
    ],
)
def test_a_refusal_names_its_cause_and_loses_nothing(key, text, link, cause):
    assert cause in refused(key, text, f"{link}&orbit1={STATE}&duration=2")


CATALOGUE = '"17","8.2000000000000000E-01","0.0E+00","0.0E+00","0.0E+00","1.5000000000000000E-01",\
"0.0E+00","3.168887903","2.7","12.0","1180.5"'


@pytest.mark.parametrize(
    "text",
    [
        "0.82\t0\t0\t0\t0.15\t0",
        "[0.82, 0, 0, 0, 0.15, 0]",
        "0.82,0,0,0.15",
        "0,82;0;0;0;0,15;0",
        '"8.2E-01" "0" "0" "1.5E-01"',
        CATALOGUE,
        CATALOGUE.partition(",")[2],
    ],
)
def test_pasted_states(text):
    assert keys(entered("orbit1", text))["orbit1"] == STATE


def test_six_numbers_between_commas_stay_a_state_in_a_link():
    reply = ask(ROUTE, "orbit1=2,0,+0,0,+-1,+0")
    assert keys(reply)["orbit1"] == "2,0,0,0,-1,0"
    assert "every comma was read as a separator" in reply["problems"][0]


def test_a_catalogues_row_has_to_belong_to_the_page():
    assert "catalogue's parameters" in refused("start", CATALOGUE, "mu=0.1")


@pytest.mark.parametrize(
    ("text", "link", "body"),
    [
        ("7000,0,0,0,7.5,0 km", "", None),
        ("7000 km, 0, 0, 7.5 km/s about the Earth", "", 0),
        ("[7e6 0 0 7500] (m, m/s) from moon", "", 1),
        ("7000,0,0,7.5km@secondary", "&about=primary", 1),
        ("7000,0,0,7.5km", "&about=Earth", 0),
    ],
)
def test_states_in_kilometres(text, link, body):
    state = keys(entered("orbit1", text, EM + link))["orbit1"].split(",")
    x = 7000 / 384400 + (0 if body is None else body - 0.01215058560962404)
    assert list(map(float, state)) == pytest.approx([x, 0, 0, 0, 7.5 / 1.024547, 0], rel=5e-7)


def test_the_menu_sets_the_units_of_the_box_and_of_the_export_alone():
    link = f"{EM}&about=secondary&duration=2h"
    typed = ask(ROUTE, link, ("type", "start", "1900,0,0,1.6"), ("click", "map", [0.5, 0.5]))
    assert "km and km/s about the Moon" in typed["texts"]["orbit-units-note"][0]
    assert keys(typed)["orbit2"] == "0.5,0.5,0,0,0,0"
    assert account(typed["link"]).startswith("Leaves 1,900 km from the centre of the Moon")
    first, *_, last = csv.DictReader(io.StringIO(exported(typed["link"], "orbits.csv").decode()))
    assert [float(first[name]) for name in ("x_km", "vy_km_s")] == pytest.approx([1900, 1.6])
    assert (float(last["t_days"]), last["about"]) == (pytest.approx(1 / 12), "secondary")


def test_a_bare_state_says_its_units():
    units = "model units, here 384,400 km and 1.024547 km/s"
    assert units in ask(ROUTE, f"{EM}&orbit1=7000,0,0,0,7.5,0")["problems"][0]
    usual = ask(ROUTE, f"{EM}&orbit1={STATE}")
    assert (usual["problems"], units in usual["texts"]["orbit-units-note"][0]) == ([], True)


def test_a_low_earth_orbit_starts_outside_the_earth():
    link = f"{SE}&orbit1=1.00004097,0,0,0,0.3687,0&duration=1"
    assert account(link).startswith("Leaves 6,578 km from the centre of the Earth")
    row = last_row(link)
    assert [float(row[name]) for name in "txy"] == pytest.approx(
        [1, 0.98772879, 0.01053695], abs=1e-8
    )


@pytest.mark.slow
def test_an_orbit_hits_the_moon_on_the_page_and_in_its_script(capsys):
    link = f"{EM}&orbit1=1.005,0,-0.166379,0,-0.062893,0&duration=2"
    assert "hit the Moon at t = 0.63476" in account(link)
    assert "ran to t = 2" in account(f"{link}&radii=6371km,1000km")
    run_script(exported(link, "state.py"))
    assert "ended='collision'" in capsys.readouterr().out


@pytest.mark.slow
@pytest.mark.parametrize("system", SYSTEMS, ids=lambda system: system.name)
@pytest.mark.parametrize("changed", range(3))
def test_a_system_is_known_to_within_half_a_percent(system, changed):
    def shown(factor):
        values = np.array([system.mu, system.distance, system.mass])
        values[changed] *= factor
        reply = ask(ROUTE, "mu={}&distance={}&mass={}".format(*values))
        return reply["texts"]["orbit-radii"][0]

    assert shown(1.0049) == shown(0.9951) == shown(1)
    assert shown(1).startswith(f"Real radii: {system.first.name} {system.first.radius:,.0f} km")
    assert shown(1.006).startswith("The radii are only nominal: primary")


def test_a_body_is_drawn_to_scale_when_it_can_be_seen():
    zoom = dict(ask(ROUTE, EM)["menus"]["zoom-to"])["Moon, to scale"]
    outline = points(trace(ask(ROUTE, f"{EM}&{zoom}"), "map", "globe"))
    assert np.hypot(*(outline - (1 - 0.01215058560962404, 0)).T) * 384400 == pytest.approx(1737.4)
    for link in (EM, zoom):
        assert "globe" not in str(ask(ROUTE, link)["graphs"]["map"])


def test_typed_radii():
    assert keys(entered("radii", "1 Rsun, 6371000 m", SE))["radii"] == "695700km,6371km"
    assert keys(entered("radii", "10 20 km", SE))["radii"] == "10km,20km"
    assert "hit P3 at" in str(finish("deltoid", "radii=0,0,0,0.5&orbit1=0,2.6,0,-30", "orbits"))
    assert "(nominal radius)" in account("orbit1=0.99,0,0.01,0,0,0")
    assert "need physical units" in ask(ROUTE, "radii=10km,20km")["problems"][0]
    inside, _ = ask(ROUTE, f"{SE}&beta=0.99999999")["texts"]["facts"]
    assert inside == "Inside the Sun: L1, L3, L4, L5."


@pytest.mark.slow
def test_a_whole_horseshoe_runs_with_its_progress_shown():
    link = "mu=3.0035e-6&orbit1=-1.004,0,0,0,0.005994,0&duration=2200"
    begun = ask(ROUTE, link, channel="orbits", glance=True)
    assert 0 < begun["properties"]["orbit-progress"]["value"] < 0.2
    assert "so far" in begun["swatches"]["orbit-list"][0][1]
    path = points(trace(finish(ROUTE, link, "orbits"), "map", "orbit1"))
    assert path[-1] == pytest.approx([0.7068527, 0.7141610], abs=1e-7)
    assert np.hypot(*(path - (1, 0)).T).min() == pytest.approx(0.2242, abs=1e-4)


def test_backward_time_and_a_failure_are_told():
    link = entered("duration", "−10", "orbit1=0.5,0.86,0,0")["link"]
    assert account(link).endswith("ran to t = −10.")
    assert float(last_row(link)["x"]) == pytest.approx(0.47164973, abs=1e-8)
    assert "integrator failed" in account("mu=0.5&radii=0,0&orbit1=0.5,0,0.01,0,0,0")


def test_roche_lobes_are_given_in_the_dark():
    (lobes,) = ask(ROUTE, "q=0.5&radii=0.45,0.1")["texts"]["body-facts"]
    assert lobes.endswith("primary\u00a00.442 (overflowing), secondary\u00a00.321.")
    assert not ask(ROUTE, "q=0.5&beta=0.1")["texts"]["body-facts"]


TRACKING = (
    "utm_source utm_medium utm_id fbclid gclid msclkid dclid igshid igsh mc_cid mc_eid _ga _gl si "
    "session action "
    "s t v ref ref_src source src usp feature trk spm amp site share lang hl from sa ved mkt_tok"
)


@pytest.mark.parametrize("route", PAGES)
def test_tracking_keys_stay_silent(route):
    reply = ask(route, "&".join(f"{key}=1" for key in TRACKING.split()))
    assert (reply["problems"], reply["link"]) == ([], ask(route)["link"])


@pytest.mark.slow
@pytest.mark.parametrize("route", PAGES)
def test_a_slip_in_any_key_is_named(route):
    page = PAGES[route]
    known = {
        key.lower() for key in (*page.options, *(k for d in page.controls.values() for k in d.keys))
    }
    for key in known:
        slips = {key + key[-1]}
        for k in range(len(key) * (len(key) > 1)):
            slips |= {key[:k] + key[k + 1 :], key[:k] + "j" + key[k + 1 :]}
            slips.add(key[:k] + key[k : k + 2][::-1] + key[k + 2 :])
        for slip in slips - known - {"r", *TRACKING.split()}:
            if slip.replace("-", "") == key.replace("-", ""):  # which is the same key
                continue
            assert f"“{slip}”" in "".join(read_link(page, f"{slip}=1").remarks), key


def test_other_ways_to_write_a_key_are_read():
    assert read_link(PAGES["deltoid"], "μ₁=0.2&amp;mu_2=0.3").model == lc.Deltoid(0.2, 0.3)
    assert read_link(PAGES["precessing"], "ϑ=90&ω=2").model == lc.Precessing(0.25, np.pi / 2)


def test_a_lesson_step_with_a_slip_still_opens():
    assert keys(ask(ROUTE, "", ("open", "link", "mu=0.2&betta=0.1")))["mu"] == "0.2"
