"""What a link says of the panels, and how a map fills one."""

from itertools import count
from types import SimpleNamespace
from urllib.parse import parse_qsl

import numpy as np
import pytest

import libration_core as lc
from libration_core.figures.drawing.axes import Axis
from libration_core.scales import LINEAR, LOG, LOGIT, Scale
from pages.engine import jobs
from pages.models import PAGES
from tests.pages.support import TOURS, ask, finish, keys, points, trace

LIGHT = "photogravitational"
SMALL = ["diagram", "spectrum", "table"]
ZOOM = "0.1,0.2,0.1,0.2"


def window(reply, graph="map"):
    layout = reply["graphs"][graph]["layout"]
    return np.array([layout["xaxis"]["range"], layout["yaxis"]["range"]])


@pytest.mark.parametrize(
    ("link", "show", "large", "small"),
    [
        ("", ["map"], ["map"], SMALL),
        ("show=Diagram, map", ["diagram", "map"], ["diagram", "map"], SMALL[1:]),
        ("show=table", ["table"], ["table"], ["map", *SMALL[:2]]),
        ("view=space", ["space"], ["map", "space"], SMALL),
        ("view=space&show=spectrum", ["spectrum"], ["map", "space"], SMALL),
        ("show=map,regimes", ["map", "regimes"], ["map", "regimes"], SMALL),
        (f"map2={ZOOM}", ["map"], ["map", "map-2"], SMALL),
        (f"map2={ZOOM}&region={ZOOM}", ["map"], ["map-2", "regimes"], SMALL),
        (f"map={ZOOM}&map2={ZOOM}&view=section", ["section"], ["map", "section"], SMALL),
        (f"show=map&map2={ZOOM}", ["map"], ["map", "map-2"], SMALL),
        (f"show=diagram,map&map2={ZOOM}", ["diagram", "map"], ["map", "map-2"], SMALL),
        (f"show=diagram,map&map={ZOOM}", ["diagram", "map"], ["diagram", "map"], SMALL[1:]),
        (f"show=map&map2={ZOOM}&zoomed=hidden", ["map"], ["map"], SMALL),
        (f"spectrum={ZOOM}&range=0,1", ["map"], ["map"], SMALL),
        ("tour=gates&step=2", ["map"], ["map"], []),
        ("range=0,1&show=map&tour=gates&step=2", ["map"], ["map"], SMALL),  # as it was released
    ],
)
def test_which_panels_a_link_shows(link, show, large, small):
    reply = ask(LIGHT, link, sight={})
    plan = reply["own"]["plan"]
    assert (plan["show"], plan["desktop"]["large"], plan["desktop"]["small"]) == (
        show,
        large,
        small,
    )
    assert reply["problems"] == []


def desktop(reply):
    return reply["own"]["plan"]["desktop"]


@pytest.mark.parametrize("route", PAGES)
def test_a_link_that_zooms_any_panel_shows_it(route):
    for name, panel in PAGES[route].panels.items():
        for zoom in getattr(panel, "zooms", ()):
            if (name, zoom.key) == ("eccentric", "range"):  # which is the diagram's
                continue
            reply = ask(route, f"{zoom.key}={ZOOM[: 4 * zoom.count - 1]}", sight={})
            assert name in desktop(reply)["large"] + desktop(reply)["small"]


@pytest.mark.parametrize("link", ["", "view=regimes", f"map2={ZOOM}", "show=diagram", "present=1"])
@pytest.mark.parametrize(
    "edit",
    [("slide", "beta", 990), ("type", "map2", ZOOM), ("type", "map2", ""), ("type", "turn", "1,2")],
)
def test_no_drag_or_zoom_changes_the_panels_for_the_user_or_for_a_reader_of_the_link(link, edit):
    edited = ask(LIGHT, link, edit, sight={})
    assert desktop(edited) == desktop(ask(LIGHT, link, sight={}))
    assert desktop(edited) == desktop(ask(LIGHT, edited["link"], sight={}))


@pytest.mark.parametrize("show", ["map", "diagram", "space,table", "map-2"])
def test_a_tab_puts_a_zoomed_panel_away_and_keeps_its_zoom(show):
    edited = ask(LIGHT, f"map2={ZOOM}", ("type", "show", show), sight={})
    assert desktop(ask(LIGHT, edited["link"], sight={}))["large"] == show.split(",")
    assert (keys(edited)["map2"], "zoomed" in keys(edited)) == (ZOOM, show != "map-2")


def test_a_preset_shows_the_map_that_has_its_points_and_the_next_one_goes_back():
    classical, *_, off_the_plane, _ = PAGES[LIGHT].presets.values()
    first = ask(LIGHT, "show=map", ("open", "link", off_the_plane), sight={})
    second = ask(LIGHT, first["link"], ("open", "link", classical), sight={})
    assert [desktop(reply)["large"] for reply in (first, second)] == [["map", "map-2"], ["map"]]


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("show=map,diagram,table", "at most 2"),
        ("show=moon", "map-2"),
        ("show=map,", "not known"),
        ("sliders=omega", "mu, beta, C"),
    ],
)
def test_a_bad_list_gets_a_message_and_the_default(link, words):
    reply = ask(LIGHT, link + "&mu=0.2", sight={})
    assert words in reply["problems"][0]
    assert keys(reply) == {"mu": "0.2", "beta": "0"}


@pytest.mark.parametrize(
    ("before", "opened", "after"),
    [
        ("show=diagram&sliders=mu&present=1", "", {"show": "diagram", "present": "1"}),
        ("show=diagram", "view=regimes", {"view": "regimes"}),
        ("full=map", "", {"full": "map"}),
        ("full=map", "show=spectrum,map", {"show": "spectrum,map", "full": "map"}),
        ("full=map", "show=spectrum", {"show": "spectrum", "full": "spectrum"}),
    ],
)
def test_a_preset_keeps_the_panels_and_a_step_chooses_them(before, opened, after):
    reply = ask(LIGHT, before, ("open", "link", f"mu=0.2&{opened}"), sight={})
    assert keys(reply) == {"mu": "0.2", "beta": "0", **after}


@pytest.mark.parametrize("route", PAGES)
def test_only_panels_in_sight_are_computed_but_the_table_always_is(route, monkeypatch):
    for name in set(PAGES[route].panels) - {"spectrum", "table"}:
        monkeypatch.setattr(PAGES[route].panels[name], "draw", None)
    reply = ask(route, sight={"spectrum": [300, 300]})
    assert (list(reply["graphs"]), reply["jobs"]["regimes"]) == (["spectrum"], None)
    assert reply["own"]["table"]["rows"]


def test_jobs_draw_only_on_panels_in_sight():
    link, sight = "range=0,0.01&orbit1=0.5,0.866,0,0,0,0&duration=1", {"map-2": None}
    for channel in ("diagram", "orbits"):
        assert list(finish(LIGHT, link, channel, sight=sight)["graphs"]) == ["map-2"]


def test_a_panel_that_comes_into_sight_does_not_wait_for_the_whole_search(monkeypatch):
    monkeypatch.setattr(jobs, "time", SimpleNamespace(monotonic=count().__next__))  # a step a turn
    link, seen = "beta=2.68&sweep=mu", None
    while (reply := ask(LIGHT, link, channel="diagram", progress=seen))["graphs"]:
        assert reply["more"]
        seen = reply["progress"]
    assert "diagram" in ask(LIGHT, link, channel="diagram", first=True)["graphs"]


@pytest.mark.parametrize("route", PAGES)
def test_a_map_of_any_shape_holds_its_window_and_has_the_same_levels(route):
    own = ask(route, sight={"map": None})
    sizes = [(0, 0), (20_000, 90), *np.random.default_rng(0).integers(100, 2000, (6, 2)).tolist()]
    for size in sizes:
        reply = ask(route, sight={"map": size})
        beyond = (window(reply) - window(own)) * (-1, 1)
        assert beyond.min() >= 0
        assert beyond.min(axis=1).min() == pytest.approx(0, abs=1e-12)  # no more than it must
        assert reply["graphs"]["map"]["scale"] == own["graphs"]["map"]["scale"]
        assert reply["link"] == own["link"]


def test_a_wide_map_is_drawn_to_its_edges():
    reply = ask(LIGHT, "C=3.18&map=0.9,1.1,-0.1,0.1", sight={"map": [900, 300]})
    (left, right), _ = window(reply)
    x = points(trace(reply, "map", "out of reach"))[:, 0]
    bands = points(reply["graphs"]["map"]["layers"]["field"][0])[:, 0]
    assert np.nanmin(bands) < left < np.nanmin(x) < 0.85
    assert right < np.nanmax(bands)
    assert trace(reply, "map", "equilibria")["marker"]["symbol"][:2] == ["x", "x"]  # L1 and L2


@pytest.mark.parametrize(("number", "gate"), [(2, "L1"), (3, "L2"), (4, "L3")])
def test_the_gates_tour_zooms_to_the_gate_it_speaks_of(number, gate):
    step = TOURS["gates"].steps[number - 1]
    left, right, bottom, top = map(float, dict(parse_qsl(step.link))["map"].split(","))
    x, y, _ = lc.Photogravitational().equilibria()[gate].position
    assert gate in step.notice
    assert abs(x - (left + right) / 2) < 0.3 * (right - left) < 0.2
    assert bottom < y < top


@pytest.mark.parametrize("scale", [LINEAR, LOG, LOGIT, Scale("soft", 0.01)], ids=lambda s: s.kind)
def test_any_zoom_leaves_an_axis_a_scale(scale):
    rng = np.random.default_rng(0)
    for middle, width in zip(
        rng.uniform(0.1, 0.9, 300), 10 ** rng.uniform(-6, -0.7, 300), strict=True
    ):
        low, high = scale.between(1e-6, 1 - 1e-6, [middle - width / 2, middle + width / 2])
        ticks = [
            float(t.replace("−", "-")) for t in Axis("", scale, low, high).layout(6)["ticktext"]
        ]
        assert len(ticks) >= 2
        assert low - 1e-12 < ticks[0] < ticks[-1] < high + 1e-12


@pytest.mark.parametrize("name", ["gates", "routh", "sunlight", "births", "attitudes"])
def test_every_step_chooses_its_panels_and_sliders(name):
    assert all({"show", "sliders"} <= dict(parse_qsl(s.link)).keys() for s in TOURS[name].steps)


def test_the_satellites_switch_stays_on_the_stage():
    reply = ask("satellite", "m2=0.9&size=0.1&present=1&show=space,table", sight={})
    query = reply["properties"]["to-satellite-coupled"]["search"]
    assert query == "m2=0.9&m3=0.8&present=1&show=space,table&plot=tilt"
