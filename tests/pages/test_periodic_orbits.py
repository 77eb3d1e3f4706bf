"""Families, guesses, tubes and sections on the page."""

import base64
import csv
import io
from urllib.parse import parse_qsl

import numpy as np
import pytest

import libration_core as lc
from libration_core.motion.sections import rising_states
from libration_core.potentials.point_sources import compiled
from pages.engine.links import read_link
from pages.features.section.jobs import CoarseFirstJob, SectionJob
from pages.models import PAGES
from tests.pages.support import ask, finish, keys, points, run_script, trace
from tests.support import PARTICLES, PERIODIC

LIGHT = "photogravitational"
EM = "distance=384400&mass=6.04563e24"
HALO = PERIODIC["published"][0]


def setting(link, query, route=LIGHT):
    edits = [("type", *pair) for pair in parse_qsl(query, keep_blank_values=True)]
    reply = ask(route, link, *edits)
    assert not reply["problems"]
    return reply["link"]


def shown(link, route=LIGHT):
    return finish(route, link, "periodic")


def facts(link):
    return " ".join(shown(link)["texts"]["periodic-facts"]).replace("\u00a0", " ")


def exported(link, name):
    return base64.b64decode(
        finish(LIGHT, link, "export", text=name, sight={})["own"]["file"]["content"]
    ).decode()


@pytest.mark.slow
@pytest.mark.parametrize("route", PARTICLES)
def test_a_mode_from_the_menu_appears_on_the_maps_and_in_space(route):
    (caption, query), *_ = ask(route)["menus"]["modes"]
    reply = shown(setting("", query, route) + "&along=0.01", route)
    offered, *unit = caption.partition("period ")[2].split(",")[0].split()
    period = reply["texts"]["periodic-facts"][0].split()[2 if unit else 1].strip("(,")
    assert float(period) == pytest.approx(float(offered), rel=1e-3)
    for graph in {"map", "map-2", "space"} & set(PAGES[route].panels):
        family, chosen = reply["graphs"][graph]["layers"]["orbits"]
        assert (family["name"], chosen["meta"]["repeats"]) == ("its family", True)
        assert points(chosen)[0] == pytest.approx(points(chosen)[-1])


@pytest.mark.slow
def test_from_a_branch_point_to_the_halos_and_back():
    link = f"{EM}&family=L1,0"
    link = ask(LIGHT, link, shown(link)["graphs"]["family"]["hits"][0]["edit"])["link"]
    assert "Period 2.742994 (11.91 days), C = 3.174352." in facts(link)
    offers = shown(link)["properties"]
    north, south = (
        setting(link, offers[name]["value"]) for name in ("branch-here", "branch-other")
    )
    heights = [
        points(shown(each)["graphs"]["map-2"]["layers"]["orbits"][1])[:, 1]
        for each in (north, south)
    ]
    assert heights[0].max() == pytest.approx(-heights[1].min(), rel=1e-3)
    assert heights[0].max() > -heights[0].min() > 0.01
    assert setting(north, shown(north)["properties"]["branch-back"]["value"]) == link
    fold = dict(shown(north)["menus"]["family-events"])["fold at C = 2.997843"]
    assert shown(setting(north, fold))["properties"]["branch-here"]["hidden"]


def test_the_slider_and_its_box_move_along_the_family():
    link = "family=L1,0"
    shown(link)
    for position in (400, 1000):
        slid = ask(LIGHT, link, ("slide", "member", position))["link"]
        assert shown(slid)["sliders"]["member"] == pytest.approx(position, abs=1)
    assert "Period 2.844831, C = 3.15. Unstable: indices 938.9 and 1.029." in facts(
        setting(link, "member=3.15")
    )
    assert "has C from" in ask(LIGHT, link, ("type", "member", "5"))["problems"][0]
    assert "no family" in ask(LIGHT, "", ("slide", "member", 5))["problems"][0]


@pytest.mark.slow
def test_the_orbit_follows_a_drag_at_a_glance():
    dragged = ask(LIGHT, "family=L1,0,1", ("move", "mu", "0.0312"))["link"]
    glance = ask(LIGHT, dragged, channel="periodic", glance=True)
    assert glance["fields"]["member"] == shown(dragged)["fields"]["member"] != ""


@pytest.mark.slow
def test_a_mode_keeps_its_shape_when_frequencies_pass_each_other():
    links = ["mu1=0.005&family=N11,0"]
    links.append(ask("deltoid", links[0], ("move", "mu1", "0.03"))["link"])
    assert "family=N11,1" in links[1]
    for link in links:
        assert (
            shown(link, "deltoid")["graphs"]["map"]["layers"]["orbits"][1]["name"]
            == "periodic orbit"
        )


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("family=L4,2&mu=0.1", "mode = 2 is not valid"),
        ("family=L6,0", "use one of L1"),
        ("family=L4,1,1", "no branch 1"),
        ("periodic=2,0,0,9", "Give a better state"),
    ],
)
def test_what_is_not_there_is_said_and_its_keys_are_kept(link, words):
    assert words in facts(link)
    assert set(dict(parse_qsl(link))) <= set(keys(ask(LIGHT, link)))
    assert ask(LIGHT, link, channel="periodic")["graphs"]["map"]["layers"]["orbits"] == []


@pytest.mark.parametrize(
    "link", ["family=L1,3", "family=L1,0,0", "family=L1,0,1,1,1,1,1", "tubes=1e9", "guessed=2,0"]
)
def test_a_bad_key_is_refused(link):
    assert "Showing the default" in ask(LIGHT, link)["problems"][0]


@pytest.mark.slow
def test_a_pasted_row_is_made_periodic_and_then_follows_the_mass_ratio():
    row = ",".join(f"{value:.5f}" for value in HALO["state"])
    link = setting(setting("family=L4,0", f"start={row}"), "close=")
    assert {"orbit1", "family"} & dict(parse_qsl(link)).keys() == {"orbit1"}
    assert "Period 1.807" in facts(link)
    moved = ask(LIGHT, link, ("move", "mu", "0.02"))["link"]
    rows = list(csv.DictReader(io.StringIO(exported(moved, "periodic.csv"))))
    start = [float(rows[0][name]) for name in ("x", "y", "z", "vx", "vy", "vz")]
    again = lc.orbit(lc.Photogravitational(0.02), start, float(rows[0]["period"]))
    assert (again.states[-1], start[2] > 0.15) == (pytest.approx(start, abs=1e-9), True)
    assert ask(LIGHT, moved, ("move", "mu", "0.01215058560962404"))["link"] == link


def test_tubes_come_with_one_press_and_wait_during_a_drag():
    link = "family=L1,0&tubes=auto"
    reply = finish(LIGHT, link, "tubes")
    unstable, stable = (
        points(trace(reply, "map", f"{name} tube")) for name in ("unstable", "stable")
    )
    assert np.nanmin(unstable[:, 0]) < 0.3
    assert np.nanmax(unstable[:, 1]) == pytest.approx(
        -np.nanmin(stable[:, 1]), abs=0.05
    )  # mirror images
    assert ask(LIGHT, link, glance=True)["jobs"]["tubes"] == "none"
    assert finish(LIGHT, "family=L4,1&tubes=auto", "tubes")["texts"]["tubes-note"] == [
        "A stable orbit has no tubes."
    ]


def test_a_click_in_the_section_launches_the_orbit_through_it():
    link = "C=3.9&view=section"
    clicked = ask(LIGHT, link, ("click", "section", [0.2, 0.5]))
    start = [float(number) for number in keys(clicked)["orbit1"].split(",")]
    assert (start[:4], lc.orbit(lc.Photogravitational(), start, 1).jacobi) == (
        [0.2, 0, 0, 0.5],
        pytest.approx(3.9),
    )
    assert clicked["jobs"]["section"] == ask(LIGHT, link)["jobs"]["section"]
    own = ask(LIGHT, clicked["link"], channel="crossings")["graphs"]["section"]["layers"]["marks"][
        0
    ]
    expected = lc.section(lc.Photogravitational(), [start], 3)[0][:, [0, 3]]
    assert points(own)[:3] == pytest.approx(expected, abs=1e-6)
    assert "No orbit passes" in ask(LIGHT, link, ("click", "section", [0.7, 2]))["problems"][0]


@pytest.mark.slow
def test_a_sections_first_picture_has_more_crossings_and_is_right_to_a_pixel(monkeypatch):
    monkeypatch.setattr(compiled, "IS_AVAILABLE", False)
    view = read_link(PAGES[LIGHT], "C=3.9")
    starts = rising_states(view.model, 3.9, 0, [[x, 0] for x in (-0.3, 0.2, 0.3, 0.4)])
    first, plain = CoarseFirstJob(view, starts), SectionJob(view, starts, 150)
    for _ in range(300):
        first.step()
        plain.step()
    exact = lc.section(view.model, starts, 150)
    for shown, few, every in zip(first.shown(), plain.builder.result(), exact, strict=True):
        later, earlier = np.split(shown, 2)
        assert len(later) > 2.5 * len(few)
        assert later == pytest.approx(every[: len(later)], abs=5e-3)
        # The orbit from the second crossing before the start comes to the first.
        assert lc.section(view.model, earlier[1:2], 1)[0] == pytest.approx(earlier[:1], abs=5e-3)
    while not first.finished:
        first.step()
    for shown, every in zip(first.shown(), exact, strict=True):  # the page allows fewer steps
        assert len(shown) > 50
        assert shown == pytest.approx(every[: len(shown)], abs=1e-10)


def test_a_section_says_when_it_is_a_projection():
    notes = [ask(route)["texts"]["section-note"][0] for route in (LIGHT, "deltoid", "dumbbell")]
    assert ["projection" in note for note in notes] == [False, False, True]


def test_the_script_and_the_tables_have_what_the_page_shows():
    link = f"{EM}&family=L1,0,-1&tubes=1&view=section&C=2&section=0.9,1.1,-1,1"
    made = run_script(exported(link, "state.py"))
    tables = {
        n: list(csv.DictReader(io.StringIO(exported(link, f"{n}.csv"))))
        for n in ("family", "periodic", "tubes", "section")
    }
    assert [float(row["period"]) for row in tables["family"]] == [
        orbit.period for orbit in made["family"].orbits
    ]
    assert float(tables["periodic"][0]["period"]) == pytest.approx(
        made["periodic"].period, rel=1e-10
    )
    assert float(tables["tubes"][-1]["z"]) == pytest.approx(
        made["stable"][-1].states[-1, 2], abs=1e-5
    )
    assert [float(row["vx"]) for row in tables["section"]] == pytest.approx(
        np.vstack(made["crossings"])[:, 3]
    )


OWN = "periodic=0.583856747,0,0,0,0.96455414,0"


@pytest.mark.slow
def test_an_orbit_that_was_made_periodic_moves_along_its_family():
    first = shown(OWN)
    assert first["fields"]["member-period"] == "5.7024571"
    assert "Its family ends in a collision both ways." in facts(OWN)
    for edit, is_behind in (
        (("slide", "member", 200), True),
        (("type", "member-period", "6"), False),
    ):
        link = ask(LIGHT, OWN, edit)["link"]
        assert (float(dict(parse_qsl(link))["shift"]) < 0) == is_behind
        assert (shown(link)["sliders"]["member"] < first["sliders"]["member"]) == is_behind
    assert facts(link).startswith("Period 6,")
    made = run_script(exported(link + "&range=0,0.001", "state.py"))
    assert (made["periodic"].period, made["family"].began) == (pytest.approx(6), "collision")


@pytest.mark.slow
def test_from_ones_own_orbit_to_a_branch_its_tubes_and_back():
    link = "periodic=0.8,0,0,0,0.35,0&period=3.3"
    link = ask(LIGHT, link, shown(link)["graphs"]["family"]["hits"][0]["edit"])["link"]
    assert "C = 3.174352." in facts(link)
    halo = setting(link, shown(link)["properties"]["branch-here"]["value"])
    assert ("offshoot=1" in halo, "from the branch point" in facts(halo)) == (True, True)
    assert finish(LIGHT, halo + "&tubes=1", "tubes")["graphs"]["map"]["layers"]["orbits"]
    assert setting(halo, shown(halo)["properties"]["branch-back"]["value"]) == link


@pytest.mark.slow
def test_a_branch_that_leaves_before_the_featured_orbit_leads_back_to_that():
    link = "family=L2,nrho,1"
    back = setting(link, shown(link)["properties"]["branch-back"]["value"])
    assert back.endswith("family=L2,nrho")
    assert "The northern L2 halo family from the branch point" in facts(back)


@pytest.mark.slow
def test_tubes_that_have_not_left_their_orbit_say_so():
    weak = "periodic=0.583856747,0,0,0.96455414&shift=0.937&tubes=auto"
    notes = [
        finish(LIGHT, link, "tubes")["texts"]["tubes-note"][0]
        for link in (weak, "family=L1,0&tubes=auto")
    ]
    assert ["weakly unstable" in note for note in notes] == [True, False]


@pytest.mark.slow
def test_the_menu_has_the_usual_names_and_each_leads_to_an_orbit():
    menu = dict(ask(LIGHT, "point=L2")["menus"]["modes"])
    names = "Lyapunov", "vertical", "halo", "near-rectilinear", "axial", "butterfly", "retrograde"
    assert [name for name in names if not any(name in caption for caption in menu)] == []
    periods = {}
    for caption, query in menu.items():
        if "southern" not in caption:
            periods[caption] = float(
                shown(setting(EM, query))["fields"]["member-period"].removesuffix(" d")
            )
    assert 6 < periods["L2: near-rectilinear halo, northern"] < 10 < periods["L2: halo, northern"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("units", "key", "text", "problem"),
    [
        (EM, "amplitude", "8000", ""),
        (EM, "amplitude", "8,000 km", "8,000"),
        (EM, "amplitude", "8e6 m", ""),
        (EM, "period", "11.9242", ""),
        ("", "amplitude", "0.020811655", ""),
        ("", "amplitude", "8000 km", "no physical units"),
        (EM, "amplitude", "0.18", "“0.18” is out of range"),
        (EM, "period", "30 d", "periods from 7.8"),
    ],
)
def test_an_orbit_is_chosen_in_the_pages_units(units, key, text, problem):
    shown(link := f"{units}&family=L1,halo&shift=-0.25")
    reply = ask(LIGHT, link, ("type", f"member-{key}", text))
    if problem:
        assert problem in reply["problems"][0]
    else:
        assert float(shown(reply["link"])["fields"]["member"]) == pytest.approx(3.17066, abs=2e-4)
