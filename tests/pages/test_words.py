"""What the page says is derived from the result, and so is true of its picture."""

import re

import numpy as np
import pytest

import libration_core as lc
from pages.engine.links import read_link
from pages.models import PAGES
from tests.pages.support import ask, finish, labels, points, trace

LIGHT = "photogravitational"


def hatched_share(route, link, level):
    """Of the first map's fitted window."""
    view, panel = read_link(PAGES[route], link), PAGES[route].panels["map"]
    left, right, bottom, top = panel.fitted(view)
    x, y = np.meshgrid(np.linspace(left, right, 40), np.linspace(bottom, top, 40))
    place = {panel.plane.across: x, panel.plane.up: y, panel.plane.normal: 0}
    return (view.model.jacobi(**place) < float(level)).mean()


def entries(route, link):
    return finish(route, link, "diagram", sight={})["own"]["bifurcations"]["entries"]


@pytest.mark.parametrize("link", ["beta=0", "beta=0.5", "beta=1", "mu=0.3&beta=1.2", "beta=5"])
def test_a_caption_names_only_points_that_are_there(link):
    reply = ask(LIGHT, link)
    named = re.findall(r"L\d", " ".join(reply["texts"]["map-note"] + reply["texts"]["map-2-note"]))
    assert "L2" in named
    assert set(named) <= set(labels(reply))


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("mu=0.01215", "beyond the Moon, L3 beyond the Earth"),
        ("mu=0.1085", "beyond Charon, L3 beyond Pluto"),
        ("mu=3e-6&beta=0.1", "beyond the Earth, L3 beyond the Sun"),
        ("mu=0.013", "beyond the secondary, L3 beyond the primary"),
        ("mu=0.01215&beta=0.1", "beyond the dark body, L3 beyond the star"),
    ],
)
def test_only_a_body_that_shines_is_called_a_star(link, words):
    assert words in ask(LIGHT, link)["texts"]["map-note"][0]


def test_a_ring_that_leaves_a_point_is_called_that():
    (entry,) = (e for e in entries("dumbbell", "theta=0&range=2.7,3") if "2.83" in e["title"])
    fewer, more = (len(lc.Dumbbell(omega**-2, 0).rings()) for omega in (2.9, 2.8))
    side = "smaller" if more > fewer else "larger"
    assert entry["sentence"] == f"A circle of equilibria leaves Z1 here, and exists at {side} ω."


@pytest.mark.parametrize(
    ("route", "link"),
    [("dumbbell", "sweep=theta&range=0,1"), ("satellite", "size=0.05&sweep=m2&range=0.995,1.005")],
)
def test_a_model_that_is_degenerate_at_one_value_alone_is_called_that(route, link):
    assert any("degenerate here" in entry["sentence"] for entry in entries(route, link))


@pytest.mark.parametrize(
    ("route", "link"),
    [
        ("precessing", "theta=1.17rad&nu=2&range=14,16.5"),
        ("dumbbell", "theta=0.3rad&mu=0.2&range=1.5,2"),
        ("deltoid", "range=0.1,0.105"),
        (LIGHT, "mu=0.8&range=5.1,8"),
    ],
)
def test_landing_on_a_fold_shows_a_double_point(route, link):
    folds = [entry for entry in entries(route, link) if "fold" in entry["title"]]
    assert folds
    for fold in folds:
        reply = ask(route, link, fold["move"])
        assert "double point" in reply["texts"]["facts"][0]
        model = read_link(PAGES[route], reply["link"]).model
        flat = [points(trace(reply, graph, "double points")) for graph in ("map", "map-2")]
        assert len(reply["own"]["table"]["foot"]) == len(flat[0]) > 0
        place = np.zeros((len(flat[0]), 3))
        for graph, seen in zip(("map", "map-2"), flat, strict=True):
            plane = PAGES[route].panels[graph].plane
            place[:, ["xyz".index(plane.across), "xyz".index(plane.up)]] = seen
        # There is no force there, and the Hessian is singular.
        stiffness = abs(np.linalg.eigvalsh(model.field.hessian(place)))
        assert abs(model.field.gradient(place)).max() < 1e-6
        assert (stiffness.min(axis=1) < 1e-4 * stiffness.max(axis=1)).all()


@pytest.mark.parametrize(("omega", "count"), [(14.65706, 1), (14.6581, 0), (14.6561, 0)])
def test_a_typed_value_is_on_a_fold_to_seven_digits(omega, count):
    reply = ask("precessing", f"omega={omega}&theta=1.17rad&nu=2")
    assert len(points(trace(reply, "map", "double points"))) == count


@pytest.mark.parametrize("route", [route for route, page in PAGES.items() if "C" in page.options])
@pytest.mark.slow
def test_the_automatic_level_leaves_some_of_the_map_in_reach(route):
    rng = np.random.default_rng(0)
    for first in [0, 1000, *rng.integers(1000, size=25).tolist()]:
        positions = [first, *rng.integers(1000, size=2).tolist()]
        edits = [("slide", *pair) for pair in zip(PAGES[route].controls, positions, strict=False)]
        reply = ask(route, "", *edits, sight={})
        assert hatched_share(route, reply["link"], reply["fields"]["C"]) < 0.9, reply["link"]


def test_rings_and_circles_are_in_the_table():
    foot = ask("dumbbell", "alpha=0.3&theta=0&mu=0.5")["own"]["table"]["foot"]
    radii = [float(row.split()[3].rstrip(",")) for row in foot]
    assert radii == pytest.approx([r.radius for r in lc.Dumbbell(0.3, 0, 0.5).rings()], abs=1e-4)
    foot = ask("satellite", "m2=1")["own"]["table"]["foot"]
    assert len(foot) == len(lc.Satellite(m2=1).circles()) > 0


@pytest.mark.parametrize(
    ("route", "link", "words"),
    [
        ("satellite", "m2=1&range=0.19,0.2", "ends on a circle"),
        ("satellite-coupled", "range=1.11,1.12", "ends at r = 1"),
    ],
)
def test_a_satellites_branch_ends_where_it_is_said_to(route, link, words):
    assert words in entries(route, link)[0]["sentence"]
