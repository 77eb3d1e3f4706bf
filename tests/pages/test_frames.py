import numpy as np
import pytest

import libration_core as lc
from pages.engine import view
from pages.engine.answers import answer
from pages.engine.jobs import Turn
from pages.engine.links import read_link
from pages.models import PAGES
from tests.pages.support import HOST, ask, finish, keys, labels, points, trace

every_page = pytest.mark.parametrize("route", PAGES)


def test_every_model_has_a_page_with_the_same_defaults():
    assert {route: read_link(page, "").model for route, page in PAGES.items()} == {
        route: model() for route, model in lc.MODELS.items()
    }


@every_page
def test_presets_open_without_complaint(route):
    for link in PAGES[route].presets.values():
        assert ask(route, "", ("open", "link", link))["problems"] == []


@pytest.mark.parametrize(
    ("route", "preset", "words"),
    [
        ("precessing", "No triangular points", "4 equilibria"),
        ("precessing", "One central point", "1 central"),
        ("precessing", "Three central points", "3 central"),
        ("precessing", "Six internal points", "6 internal"),
        ("precessing", "Stable external points", "2 stable"),
        ("precessing", "A stable internal point", "2 stable"),
        ("precessing", "A ring of equilibria", "A ring"),
        ("photogravitational", "Merged into the star (β = 1)", "2 equilibria"),
        ("photogravitational", "L2 alone", "1 equilibrium"),
        ("photogravitational", "Out of plane: Jupiter's narrow window", "2 out-of-plane"),
        ("photogravitational", "A stable out-of-plane pair", "2 stable"),
        ("photogravitational", "Two out-of-plane pairs", "4 out-of-plane"),
        ("deltoid", "The published example", "11 equilibria, 2 stable"),
        ("deltoid", "Four stable points", "4 stable"),
        ("deltoid", "A stable kite with no stable point", "0 stable"),
        ("deltoid", "A stable kite with no stable point", "kite itself is stable"),
        ("deltoid", "Stable points of an unstable kite", "kite itself is unstable"),
        ("deltoid", "A square: 13 points", "13 equilibria"),
        ("deltoid", "A rhombus: 15 points", "15 equilibria"),
        ("satellite", "All four families: 120", "120 attitudes, 20 stable"),
        ("satellite", "The classical 24", "24 attitudes, 4 stable"),
        ("satellite", "The DeBra–Delp region", "held by gyroscopic forces"),
        ("satellite", "A tiny near-sphere: 120", "120 attitudes"),
        ("satellite", "A stable general attitude", "G2 (general, stable)"),
        ("satellite", "Two equal masses", "no finite total"),
        (
            "satellite-coupled",
            "All four families: 144",
            "48 principal, 24 planar, 24 spatial, 48 general",
        ),
        ("satellite-coupled", "No principal motion", "images: 24 planar, 24 spatial, 32 general"),
        ("satellite-coupled", "No steady motion at all", "No steady motion"),
        ("dumbbell", "Five points", "5 equilibria"),
        ("dumbbell", "No triangular points", "3 equilibria"),
        ("dumbbell", "Five coplanar points", "5 coplanar"),
        ("dumbbell", "Seven coplanar points", "7 coplanar"),
        ("dumbbell", "Stable triangular points", "2 stable"),
    ],
)
def test_presets_show_what_they_say(route, preset, words):
    texts = ask(route, PAGES[route].presets[preset])["texts"].values()
    assert words in " ".join(" ".join(line for lines in texts for line in lines).split())


@pytest.mark.slow
@every_page
def test_random_slider_positions_lose_no_equilibrium(route):
    rng, page = np.random.default_rng(0), PAGES[route]
    for _ in range(15):
        edits = [
            ("slide", key, int(rng.choice([0, 1000, *rng.integers(1000, size=3)])))
            for key in read_link(page, "").controls
        ]
        reply = ask(route, "", *edits, glance=True)
        assert reply["problems"] == []
        assert labels(reply) == [item.label for item in read_link(page, reply["link"]).equilibria]
        marked, maps = [], [graph for graph in page.panels if graph.startswith("map")]
        for graph in maps:
            figure = reply["graphs"][graph]
            (left, right), (bottom, top) = (
                figure["layout"][a]["range"] for a in ("xaxis", "yaxis")
            )
            marked += [hit["edit"][2] for hit in figure["hits"]]
            assert all(left <= h["x"] <= right and bottom <= h["y"] <= top for h in figure["hits"])
        # A particle is on every map, an attitude on one of the two sheets.
        assert sorted(marked) == sorted(
            labels(reply) * (1 if page.style == "satellite" else len(maps))
        )


@pytest.mark.parametrize("window", ["", "&map=0.6,0.8,-0.4,-0.2", "&map=-0.3,0.3,-0.3,0.3&C=0.9"])
def test_the_zero_velocity_curve_is_on_its_level_or_under_the_disc(window):
    link = "omega=2&theta=50deg&nu=0.5" + window + "&C=1.3" * ("C=" not in window)
    model, reply = lc.Precessing(), ask("precessing", link)
    curve = points(trace(reply, "map", "zero velocity"))
    x, z = curve[np.isfinite(curve).all(axis=1)].T
    off_disc = (abs(x * np.sin(model.theta) + z * np.cos(model.theta)) > 1e-6) & (
        abs(np.hypot(x, z) - 0.5) > 0.05
    )
    x, z = x[off_disc], z[off_disc]
    slopes = 2 * np.linalg.norm(model.field.gradient(np.column_stack([x, 0 * x, z])), axis=1)
    misses = abs(model.jacobi(x, 0, z) - float(keys(reply)["C"])) / slopes
    pixel = np.ptp(reply["graphs"]["map"]["layout"]["xaxis"]["range"]) / 400
    assert len(x) > 2
    assert misses.max() < pixel


def test_points_off_the_plane_or_out_of_view_are_marked_as_such():
    marks = trace(ask("precessing", "map=0,1,-0.5,0.5"), "map", "equilibria")
    symbols = dict(zip(marks["customdata"], marks["marker"]["symbol"], strict=True))
    assert (symbols["E1"], symbols["T1"], symbols["E2"]) == ("x", "x-open", "triangle-nw")


def test_a_failed_self_check_is_shown(monkeypatch):
    monkeypatch.setattr(lc.Precessing, "_is_complete", lambda *_: False)
    assert "completeness" in ask("precessing", "nu=0.123456")["problems"][0]


def test_stable_parts_of_the_diagram_are_solid():
    reply = finish("precessing", "theta=45deg&nu=0&range=0.1,1", "diagram")
    solid = trace(reply, "diagram", "external, stable")
    assert solid["line"]["dash"] == "solid"
    assert np.nanmax(points(solid)[:, 0]) == pytest.approx(9.84603**-0.5, rel=1e-5)


def test_dragging_the_swept_parameter_asks_for_no_new_sweep():
    subject = ask("precessing")["jobs"]["diagram"]
    assert ask("precessing", "", ("slide", "omega", 300))["jobs"]["diagram"] == subject
    assert ask("precessing", "", ("slide", "nu", 300))["jobs"]["diagram"] != subject


def test_isolating_an_attitude_leaves_its_offshoots_measured_from_it():
    link = "isolate=3/1&plot=excess&range=3.5,3.7"
    reply = finish("satellite-coupled", link, "diagram")
    names = {
        line.get("name", "").split(",")[0] for line in reply["graphs"]["diagram"]["layers"]["paths"]
    }
    assert names == {"", "bifurcations", *lc.Satellite.families}
    heights = ask("satellite-coupled", link)["graphs"]["diagram"]["layers"]["marks"][-1]["y"]
    assert len(heights) == 7  # 3/1 twice, P32, S31 and the three general ones
    assert heights[:2] == [0, 0]
    assert max(heights[2:]) < -0.1


def test_a_jump_to_a_bifurcation_is_exact_and_its_sentence_follows_the_slider():
    link = "theta=0.3rad&mu=0.2&range=1.5,2"
    first, second = finish("dumbbell", link, "diagram")["own"]["bifurcations"]["entries"]
    assert ("fold" in first["title"], "larger ω" in first["sentence"]) == (True, True)
    assert "smaller ω" in second["sentence"]
    landed = ask("dumbbell", link, first["move"])
    assert ("=".join(first["move"][1:]) in landed["link"], landed["problems"]) == (True, [])
    assert float(keys(landed)["alpha"]) == pytest.approx(0.389455, abs=5e-7)


@pytest.mark.parametrize("route", [route for route, page in PAGES.items() if "C" in page.options])
def test_a_drag_of_the_level_sends_only_what_it_changes(route):
    before = ask(route, "orbit=0.4,0.3,0,0,0.1,0", glance=True)
    whole, part = (
        ask(route, before["link"], ("slide", "C", 420), glance=True, continued=continued)
        for continued in (False, True)
    )
    assert len(str(part["graphs"])) < len(str(whole["graphs"])) / 3
    assert whole["graphs"]["map"] != before["graphs"]["map"]
    for name, figure in before["graphs"].items():
        sent = part["graphs"].get(name, {"layers": {}})
        merged = figure | sent | {"layers": figure["layers"] | sent["layers"]}
        assert merged == whole["graphs"][name]
    assert part | {"graphs": {}} == whole | {"graphs": {}}


def test_the_level_moved_together_with_a_parameter_gives_a_whole_frame():
    edits = ("slide", "C", 420), ("slide", "omega", 500)
    assert ask("precessing", "", *edits, continued=True) == ask("precessing", "", *edits)


def test_a_frame_that_recalls_the_last_ones_notes_solves_only_its_own_state(monkeypatch):
    def dragged(link, position, turn):
        body = {"route": "precessing", "link": link, "edits": [["slide", "omega", position]]}
        return answer(HOST, PAGES, "frame", body | {"sight": {"map": None}}, turn)

    dragged("", 100, first := Turn())
    unaided, solved = dragged(first.link, 900, Turn()), []
    monkeypatch.setattr(view, "_solve", lambda model: solved.append(model) or model.equilibria())
    assert dragged(first.link, 900, Turn(recalled=first.noted)) == unaided
    assert "map=" in unaided
    assert len(set(solved)) == 1


@every_page
@pytest.mark.parametrize("window", ["0.3,0.3000001,-1,1", "-1,1,0.3,0.3000001", "5,9,7,7.000001"])
def test_a_window_that_is_too_thin_to_hold_a_node_still_has_levels(route, window):
    graphs = ask(route, f"map={window}&map2={window}")["graphs"]
    assert len(graphs["map"]["scale"]["levels"]) == len(graphs["map-2"]["scale"]["levels"]) == 8


@pytest.mark.parametrize("route", PAGES)
def test_a_partial_frame_has_the_same_figures_and_no_words(route):
    partial, whole = (ask(route, glance=True, partial=flag) for flag in (True, False))
    assert (partial["graphs"], partial["link"]) == (whole["graphs"], whole["link"])
    assert ("headline" in partial["texts"], "headline" in whole["texts"]) == (False, True)
