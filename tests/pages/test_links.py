import math

import numpy as np
import pytest

from pages.engine.links import read_link, write_link
from pages.models import PAGES
from tests.pages.support import ask, keys, reply_to

PRECESSING = PAGES["precessing"]
DEFAULT = "omega=2&theta=50deg&nu=0.5"


@pytest.mark.parametrize(
    ("query", "written"),
    [
        ("", DEFAULT),
        ("?utm_source=mail&self=1", DEFAULT),
        ("ALPHA=1/8&Theta=0.87RAD&NU=0,125", "alpha=0.125&theta=0.87rad&nu=0.125"),
        ("theta=30&nu=3%C3%9710^-6", "omega=2&theta=30deg&nu=3e-6"),
        ("theta=pi/3", f"omega=2&theta={math.pi / 3}rad&nu=0.5"),
        ("c=1.5&point=e1&sweep=OMEGA&plot=c", DEFAULT + "&C=1.5&plot=C&point=E1"),
    ],
)
def test_a_link_keeps_its_keys_and_units(query, written):
    view = read_link(PRECESSING, query)
    assert (write_link(view), view.notices) == (written, ())


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("omega=1&alpha=1", ["both omega and alpha"]),
        ("omega=1&OMEGA=1", ["more than once"]),
        ("omega=0", ["omega", "0.01 to 100", "out of range"]),
        ("alpha=1,000", ["alpha", "0.0001 to 10000", "ambiguous"]),
        ("omega=", ["omega", "not a number"]),
        ("omega=2deg", ["not an angle"]),
        ("theta=91", ["theta", "0° to 90°"]),
        ("point=L9", ["L9"]),
        ("sweep=mu", ["omega, theta, nu"]),
        ("range=1,500", ["0.01 to 100"]),
        ("map=1,0,0,1", ["map", "exceed"]),
        ("map=0,1e7,0,1", ["map", "1e+06"]),
    ],
)
def test_a_bad_key_alone_falls_back_with_a_message(query, words):
    view = read_link(PRECESSING, query + "&nu=3")
    (problem,) = view.notices
    assert write_link(view) == "omega=2&theta=50deg&nu=3"
    assert all(word in problem for word in words)


def test_a_small_bare_angle_gets_a_notice():
    view = read_link(PRECESSING, "theta=0.87")
    assert view.model.theta == math.radians(0.87)
    assert "0.87rad" in view.notices[0]


def test_an_endless_link_is_refused():
    assert "4000" in read_link(PRECESSING, "a=1&" * 1001).notices[0]


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)
def test_slider_positions_round_trip_through_links(page):
    view = read_link(page, "")
    for control in view.controls.values():
        assert (control.slide(0).number, control.slide(1000).number) == (control.low, control.high)
        for position in [0, 1, 999, 1000, *np.random.default_rng(0).integers(1000, size=50)]:
            given = control.slide(position)
            assert abs(control.position(given) - position) <= 1
            assert len(given.text) <= 11
            reopened = read_link(page, write_link(view.with_given(control, given)))
            assert (reopened.given[control.name], reopened.notices) == (given, ())


def test_a_refused_box_keeps_the_last_good_value():
    reply = ask("precessing", "nu=3&C=1", ("type", "nu", "<b>51"), ("type", "theta", "π/6"))
    assert (reply["fields"]["nu"], reply["fields"]["C"]) == ("3", "1")
    assert keys(reply)["theta"] == f"{math.pi / 6}rad"
    assert "0 to 50" in reply["problems"][0]


def test_a_drag_keeps_the_axes_and_the_link_says_so():
    before, after = ask("precessing"), ask("precessing", "", ("slide", "omega", 100))
    reopened = ask("precessing", after["link"])
    assert after["graphs"]["map"]["layout"] == before["graphs"]["map"]["layout"]
    assert reopened == after
    refitted = ask("precessing", after["link"], ("type", "map", ""))
    assert refitted["graphs"]["map"]["layout"]["xaxis"]["range"][1] > 10


def test_a_selection_that_vanishes_is_reported():
    reply = ask("precessing", "point=T1", ("type", "omega", "0.1"))
    assert "point" not in keys(reply)
    assert reply["problems"] == ["The selected point T1 no longer exists."]


@pytest.mark.parametrize(
    "body",
    [
        None,
        {"route": ["precessing"], "link": ""},
        {"route": "precessing", "link": 3},
        {"route": "precessing", "link": "", "sight": {"map": [20_001, 1]}},
        {"route": "precessing", "link": "", "release": "an older one"},
        *[
            {"route": "precessing", "link": "", "edits": edits}
            for edits in (
                "x",
                [["type", "nu", "1"]] * 17,
                [["type", "nu", 1]],
                [["slide", "nu", math.nan]],
                [["slide", "nu", 10**400]],
                [["zoom", "map", [0, 1]]],
                [["eval", "nu", "1"]],
            )
        ],
    ],
)
def test_a_malformed_request_is_refused_not_crashed_on(body, caplog):
    assert reply_to("frame", body)["error"]
    assert not caplog.records


@pytest.mark.parametrize(
    ("route", "key"),
    [("dumbbell", "distance"), ("dumbbell", "beta"), ("satellite", "Ixx"), ("satellite", "I2"),
     ("satellite", "m4"), ("dumbbell", "nu"), ("precessing", "mu"), ("photogravitational", "zeta")],
)  # fmt: skip
def test_a_key_that_the_page_lacks_is_named_and_taken_for_no_other_quantity(route, key):
    remarks = read_link(PAGES[route], f"{key}=1").remarks
    assert remarks == (f"The link's key “{key}” is not used on this page.",)
