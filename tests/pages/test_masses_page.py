"""The page of one's own masses, and the proof on every particle page."""

from base64 import b64decode

import numpy as np
import pytest

import libration_core as lc
from app import server
from libration_core.potentials.formula import FormulaPotential
from libration_core.potentials.point_sources import PointSources
from pages.engine.links import read_link
from pages.models import PAGES
from tests.pages.support import ask, finish, keys, labels, points, run_script, trace
from tests.pages.test_classroom import table
from tests.support import PROVABLE, reference

PAGE = PAGES["masses"]
TWO = "omega=1&body1=0.54,-0.4,0,0&body2=0.32,0.6,0,0"
THREE = TWO + "&body3=0.1,0,1,0.5"
TWELVE = "&".join(
    f"body{k}={1 / 7 / k},{-(k**0.5) / 3},{1e-5 / 3 / k},{-1 / k / 7}" for k in range(1, 13)
)


@pytest.fixture(autouse=True)
def _inside_the_app():
    with server.app_context():
        yield


def model_of(reply):
    return read_link(PAGE, reply["link"]).model


def test_the_whole_system_is_in_the_link():
    reply = ask("masses", "BODY1=0.54,-0.4,0&body2=0.32,0.6,0,0")
    assert (reply["link"], reply["problems"], len(labels(reply))) == (TWO, [], 5)
    assert model_of(ask("masses", TWELVE)).bodies[-1] == (
        1 / 84,
        -(12**0.5) / 3,
        1e-5 / 36,
        -1 / 84,
    )


@pytest.mark.parametrize(
    ("link", "count", "words"),
    [
        (TWO + "&body3=1,nan,0,0", 2, "Body 3 (body3)"),
        (TWO + "&body3=1,200,0,0", 2, "its x, 200, is out of range"),
        (TWO + "&body5=1,2,0,0", 3, "from body5 on are numbered anew"),
        (TWO + "&body3=1,0.6,0,0", 3, "Bodies 2 and 3 are at the same place"),
        (TWELVE + "&body13=1,1,1,1", 12, "12 bodies at most"),
        (TWO + "&sweep=m3", 2, "no body 3"),
        (TWO + "&sliders=omega,x3", 2, "no body 3"),
        (TWO + "&m3=1", 2, "no body3"),
        (TWO + "&radii=0.1,0.1,0.1", 2, "Give 2"),
        ("body1=<b>", 3, "Body 1"),
    ],
)
def test_a_fault_in_a_link_is_named_and_the_rest_is_kept(link, count, words):
    reply = ask("masses", link)
    assert (len(model_of(reply).bodies), words in " ".join(reply["problems"])) == (count, True)


def test_a_drag_moves_one_body_within_the_plane_of_its_map_and_keeps_the_axes():
    before = ask("masses", THREE)
    after = ask("masses", THREE, ("click", "body3 map", [3.00001, -0.25]), glance=True)
    assert keys(after)["body3"] == "0.1,3,-0.25,0.5"
    assert points(trace(after, "map", "bodies"))[2] == pytest.approx([3, -0.25])
    assert len({str(r["graphs"]["map"]["layout"]["xaxis"]["range"]) for r in (before, after)}) == 1
    assert keys(ask("masses", THREE, ("click", "body3 map-2", [1, 0])))["body3"] == "0.1,1,1,0"


def test_a_removal_renumbers_what_refers_to_later_bodies():
    link = THREE + "&sweep=y3&range=0,1&rx=m2&radii=0.01,0.02,0.03&sliders=m3,C,m2&point=E1"
    after = keys(ask("masses", link, ("type", "body2", "")))
    assert [after.get(key) for key in ("body2", "body3", "sweep", "range", "radii", "sliders")] == [
        *("0.1,0,1,0.5", None, "y2", "0,1", "0.01,0.03", "m2,C")
    ]
    assert "rx" not in after
    assert "last body" in ask("masses", "body1=1,1,0", ("type", "body1", ""))["problems"][0]


def test_bodies_are_added_apart_from_each_other_up_to_twelve():
    reply = ask("masses", TWO, *[("type", "add", "")] * 11, sight={})
    assert len({body[1:] for body in model_of(reply).bodies}) == 12
    assert reply["problems"] == ["There can be 12 bodies at most."]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("m;x;y\n1;0,5;0\n\n2;1;0\n3;0,5;0", "Row 5 is at the same place as row 2"),
        ("m,x,y\n" + "".join(f"1,{k},0\n" for k in range(13)), "Row 14 is body 13"),
        ("1,0,0\n1,inf,0", "Row 2: its x"),
        ("1,0,0\n2e30,1,0", "Row 2: its m, 2e30, is out of range"),
    ],
)
def test_a_bad_table_names_its_row_and_changes_nothing(text, words):
    reply = ask("masses", TWO, ("type", "bodies", text))
    assert (reply["link"], words in reply["problems"][0]) == (TWO, True)


def test_the_table_that_the_page_shows_can_be_pasted_back():
    shown = ask("masses", TWELVE, sight={})
    pasted = ask("masses", TWO, ("type", "bodies", shown["own"]["bodies"]["table"]), sight={})
    assert (pasted["link"], pasted["problems"]) == (shown["link"], [])


def test_the_bodies_are_centred_or_set_free_only_when_asked():
    link = "omega=1&body1=3,0,0,1&body2=1,2,0,1"
    reply = ask("masses", link)
    facts = " ".join(reply["texts"]["balance-facts"])
    assert (reply["link"], "held rigid" in facts, "ω = 0.70711" in facts) == (link, True, True)
    centred, free = (ask("masses", link, ("type", key, "")) for key in ("centre", "free"))
    assert model_of(centred) == lc.Masses([(3, -0.5, 0, 0), (1, 1.5, 0, 0)])
    assert model_of(free).omega == pytest.approx((4 / 2**3) ** 0.5)  # Kepler's law
    assert free["texts"]["balance-facts"] == ["The bodies keep this shape under their own gravity."]
    assert [free["properties"][key]["hidden"] for key in ("centre", "free")] == [True, True]


@pytest.mark.parametrize(
    ("preset", "case", "free"),
    [
        ("A tripole asteroid", "tripole asteroid", False),
        ("Two radiating stars", "two radiating stars", False),
        ("Lagrange's triangle", "Lagrange's equal-mass triangle", True),
        ("Maxwell's ring of seven moons", "Maxwell ring of seven", True),
        ("Sun, Jupiter and Hektor", "Sun-Jupiter-Hektor", True),
    ],
)
def test_a_preset_is_its_reference_case(preset, case, free):
    (expected,) = (c["points"] for c in reference("masses") if c["name"] == case)
    reply = ask("masses", PAGE.presets[preset], sight={})
    found = np.array([point.position for point in model_of(reply).equilibria()])
    gaps = [abs(found - point["position"]).max(axis=1).min() for point in expected]
    assert (len(found), max(gaps) < 1e-9) == (len(expected), True)
    assert reply["texts"]["balance-facts"][0].endswith("own gravity.") == free


@pytest.mark.parametrize("route", ["dumbbell", "deltoid", "photogravitational"])
def test_open_as_my_own_masses_gives_the_same_points(route):
    for link in ["", *PAGES[route].presets.values()]:
        model = read_link(PAGES[route], link).model
        view = read_link(PAGE, ask(route, link, sight={})["properties"]["as-masses"]["search"])
        theirs, ours = (
            sorted(
                (*(p.position - m.field.centre).round(8), p.jacobi, p.growth)
                for p in m.equilibria()
            )
            for m in (model, view.model)
        )
        assert (view.notices, len(view.model.rings())) == ((), len(model.rings()))
        np.testing.assert_allclose(ours, theirs, atol=1e-7)


@pytest.mark.parametrize(
    "link", ["body1=-1,0,0,0", "body1=0,1,0,0", "body1=1,0,0,0", "body1=1,1,0&body2=-1,0,1"]
)
def test_every_panel_and_job_copes_with_a_bare_or_degenerate_system(link):
    link += "&orbit1=2,0,0,0&duration=1&range=0.9,1.1"
    reply = ask("masses", link)
    assert reply["problems"] == []
    assert ("ring of" in str(reply["texts"]["facts"])) == link.startswith("body1=1,0")
    for channel in ("diagram", "orbits", "section"):
        assert ask("masses", link, channel=channel)["graphs"]
    assert finish("masses", link, "proof")["texts"]["proof"][0].startswith("Not proved, since the")


def test_a_ghost_keeps_its_own_bodies():
    pinned = ask("masses", TWO, ("type", "pin", ""), ("type", "add", ""), sight={})
    ghost = ask("masses", pinned["link"], channel="ghost")["graphs"]["map"]["layers"]["ghost"]
    assert [len(points(t)) for t in ghost if "marker" in t] == [2, 5]
    assert len(model_of(pinned).bodies) == 3


def test_a_periodic_orbit_that_was_guessed_follows_a_body():
    link = "body1=0.99,-0.01,0&body2=0.01,0.99,0&periodic=0.3,0,0,0,1.55,0&period=1.3"
    moved = ask("masses", link, ("slide", "x2", 780), sight={})
    assert len(keys(moved)["guessed"].split(",")) == 9
    assert "Period 1." in finish("masses", moved["link"], "periodic")["texts"]["periodic-facts"][0]
    assert "guessed" not in keys(ask("masses", moved["link"], ("type", "add", ""), sight={}))


def test_an_edit_that_would_make_the_link_too_long_is_refused():
    state = ",".join([str(-1e-5 / 3)] * 6)
    link = TWELVE + "".join(f"&orbit{k}={state}" for k in range(1, 6)) + f"&periodic={state}"
    reply = ask("masses", link, ("type", "pin", ""), ("type", "x1", "0.5"), sight={})
    assert "past 4000 characters" in reply["problems"][-1]
    assert read_link(PAGE, reply["link"]).notices == ()


@pytest.mark.parametrize("route", PROVABLE)
def test_the_proof_waits_for_the_release_and_exports_carry_it(route):
    held, released = (ask(route, glance=glance, sight={}) for glance in (True, False))
    assert (held["jobs"]["proof"], held["properties"]["proof"]["hidden"]) == (None, True)
    assert (bool(released["jobs"]["proof"]), released["properties"]["proof"]["hidden"]) == (
        True,
        False,
    )
    is_provable = isinstance(PAGES[route].model().field, PointSources | FormulaPotential)
    (words,) = finish(route, "", "proof")["texts"]["proof"]
    assert words.startswith("proved complete") if is_provable else "has no interval bounds" in words
    assert {row["proved"] for row in table(route, "", "equilibria.csv")} == {str(is_provable)}


def test_exports_of_an_unproved_state_say_so_and_rebuild_it():
    link = "body1=0.5,-1,0&body2=0.5,1,0&range=0.9,1.1"
    rows = table("masses", link, "equilibria.csv")
    assert [(row["proved"], row["x2"]) for row in rows] == [("False", "1.0")] * 3
    script = b64decode(
        finish("masses", link, "export", text="state.py", sight={})["own"]["file"]["content"]
    )
    names = run_script(script)
    assert (names["model"], names["proof"].proved) == (read_link(PAGE, link).model, False)


def test_a_pasted_system_is_fitted_and_its_cells_keep_what_digits_they_can():
    reply = ask("masses", "map=-1,1,-1,1", ("type", "bodies", "100 30 0\n9.537e-4 -60 0.123456"))
    assert reply["graphs"]["map"]["layout"]["xaxis"]["range"][0] < -60
    assert [reply["fields"][f"cell-{key}"] for key in ("m2", "x2", "y2")] == [
        "9.5e-4",
        "-60",
        "0.1235",
    ]


def test_the_level_and_the_orbits_come_along_from_the_kite():
    search = ask("deltoid", "C=4.9&orbit1=1,1,0,0,0.1,0")["properties"]["as-masses"]["search"]
    view = read_link(PAGE, search)
    assert view.settings["C"] == 4.9
    assert view.model.field.jacobi(view.settings["orbit1"]) == pytest.approx(
        lc.Deltoid().field.jacobi([1, 1, 0, 0, 0.1, 0]), rel=1e-13
    )


def test_every_fold_of_the_first_diagram_has_its_double_point():
    folds = [e for e in lc.diagram(lc.Masses(), "omega").bifurcations if e.kind == "fold"]
    facts = [ask("masses", f"omega={e.value!r}", sight={})["texts"]["facts"] for e in folds]
    assert [lines[0][:7] for lines in facts if lines] == ["A fold:"] * 5


def test_each_stop_of_a_standalone_figure_has_its_own_verdict():
    link = "body1=0.5,-1,0&body2=0.5,1,0&range=1,1.1"  # it begins at a pitchfork
    stops = (ask("masses", link, channel="standalone", text=text) for text in ("0", "60"))
    verdicts = [stop["own"]["stop"]["frame"]["texts"]["proof"][0][:10] for stop in stops]
    assert verdicts == ["Not proved", "proved com"]


def test_a_light_body_shows_on_top_of_the_points_beside_it():
    reply = ask("masses", "body1=1,0.01,0&body2=1e-9,0,1.5")
    names = [each.get("name") for each in reply["graphs"]["map"]["layers"]["marks"]]
    np.testing.assert_allclose(points(trace(reply, "map", "hidden bodies")), [[0, 1.5]])
    assert names.index("hidden bodies") > names.index("equilibria")


def test_a_small_system_keeps_four_digits_in_the_table():
    """Two bodies m at ±a have points on the y axis at a distance of ∛(2m) from each."""
    rows = ask("masses", "body1=1e-6,0.01,0&body2=1e-6,-0.01,0")["own"]["table"]["rows"]
    assert f"{(2e-6 ** (2 / 3) - 1e-4) ** 0.5:.4g}" in [row["cells"][1] for row in rows]
