"""Each step of each tour opens, and what it claims is what the solver finds."""

import tomllib
from collections import Counter

import numpy as np
import pytest

import libration_core as lc
from libration_core.models.masses.systems import best_balance
from pages.engine.edits import apply_edits
from pages.engine.host import hosted_by
from pages.engine.links import read_link, write_link
from pages.engine.messages import Open, Type
from pages.features.periodic.jobs import begun
from pages.models import PAGES
from pages.state.eccentricity import ECCENTRICITY
from pages.state.level import LEVEL
from pages.state.orbits.periodic import position_of
from pages.state.orbits.starts import DURATION, starts
from pages.state.sweep import sweep_axis
from pages.state.units import units_of
from tests.pages.support import HOST, TOURS, ask, finish, keys
from tests.support import swept

LIGHT = "photogravitational"
STEPS = [(tour, k) for tour in TOURS.values() for k in range(1, len(tour.steps) + 1)]


def printed(value, like):
    """Rounded to as many decimals as a claimed number has, and at least one."""
    return round(value, len(repr(float(like)).split(".")[1]))


def farthest(view, label):
    orbit = lc.orbit(view.model, starts(view)["orbit1"], view[DURATION])
    return np.linalg.norm(orbit.states[:, :3] - view.equilibria[label].position, axis=1).max()


def has_bifurcation(view, kind, shown):
    control = sweep_axis(view).control
    events = swept(
        view.model.replace(**{control.name: control.parameter.default}), control.name
    ).bifurcations
    return (kind, shown) in {
        (event.kind, printed(control.show(event.value), shown)) for event in events
    }


def family_total(view, family):
    return sum((Counter({item.family: item.multiplicity}) for item in view.equilibria), Counter())[
        family
    ]


def from_second(view, label):
    return np.linalg.norm(
        view.equilibria[label].position - view.model.field.singularities.places[-1]
    )


def motion_words(view):
    route = next(route for route, page in PAGES.items() if isinstance(view.model, page.model))
    return finish(route, write_link(view), "space")["texts"]["motion"][0]


def is_chaotic(view):
    start = np.array(starts(view)["orbit1"])
    first, second = (lc.orbit(view.model, start + gap * np.eye(6)[0], 100) for gap in (0, 1e-9))
    return abs(first.states[-1] - second.states[-1]).max() > 1e-4


def of_periodic_orbit(view, name, claimed):
    with hosted_by(HOST):
        job = begun(view)
    while not job.reaches(position_of(view)):
        job.step()
    orbit = job.orbit(position_of(view))
    facts = {"stable": orbit.stable, "rises": orbit.states[:, 2].max() > 0.05}
    numbers = {"jacobi": orbit.jacobi, "days": orbit.period * units_of(view).days}
    return claimed == (facts[name] if name in facts else printed(numbers[name], claimed))


WHOLE = {
    "chaotic": is_chaotic,
    "proved": lambda view: lc.prove(view.model).proved,
    "free_at": lambda view: round(best_balance(view.model).omega, 3),
    "count": lambda view: view.equilibria.total,
    "stable": lambda view: [item.label for item in view.equilibria if item.stable],
    "rings": lambda view: len(view.model.rings()),
    "tumbles": lambda view: "tumbles" in motion_words(view),
    "open": lambda view: [point.label for point in view.equilibria if point.jacobi > view[LEVEL]],
}
EACH = {
    "families": lambda view, family, count: family_total(view, family) == count,
    "index": lambda view, label, index: view.equilibria[label].index == index,
    "jacobi": lambda view, label, level: printed(view.equilibria[label].jacobi, level) == level,
    "distance_from_second": lambda view, label, d: printed(from_second(view, label), d) == d,
    "orbit_within": lambda view, label, radius: farthest(view, label) < radius,
    "orbit_beyond": lambda view, label, radius: farthest(view, label) > radius,
    "verdict": lambda view, label, name: lc.normal_form(view.model, label).verdict == name,
    "stable_on_ellipses": lambda view, label, stable: (
        lc.floquet(view.model, label, view[ECCENTRICITY]).stable == stable
    ),
    "bifurcation": has_bifurcation,
    "periodic": of_periodic_orbit,
}


@pytest.mark.parametrize(("tour", "number"), STEPS, ids=[f"{t.name}-{k}" for t, k in STEPS])
def test_a_step_shows_what_it_claims(tour, number):
    view = read_link(PAGES[tour.steps[number - 1].route], tour.link(number))
    claims = tour.steps[number - 1].claims
    assert (view.notices, bool(claims)) == ((), True)
    for kind, claimed in claims.items():
        if kind in WHOLE:
            assert WHOLE[kind](view) == claimed
        else:
            assert all(EACH[kind](view, *claim) for claim in claimed.items()), kind


def test_every_page_has_a_tour_of_four_to_eight_steps():
    assert {tour.route for tour in TOURS.values()} == set(PAGES)
    assert all(4 <= len(tour.steps) <= 8 for tour in TOURS.values())


def test_the_next_step_keeps_presenting():
    first = ask("satellite", TOURS["attitudes"].link(1) + "&present=1")
    second = ask("satellite", first["link"], ("open", "link", "tour=attitudes&step=2"))
    assert (keys(second)["step"], keys(second)["present"]) == ("2", "1")


@pytest.mark.parametrize(("tour", "number"), STEPS, ids=[f"{t.name}-{k}" for t, k in STEPS])
def test_a_step_is_the_same_however_one_arrives(tour, number):
    page, bare = PAGES[tour.steps[number - 1].route], f"tour={tour.name}&step={number}"
    whole = write_link(read_link(page, tour.link(number)))
    assert write_link(read_link(page, bare)) == whole
    elsewhere = read_link(page, "show=table,spectrum&view=regimes")
    arrived = apply_edits(page, elsewhere, [Type("pin", ""), Open("link", bare)])
    assert (write_link(arrived), arrived.notices) == (whole, ())


def test_a_link_with_a_state_of_its_own_keeps_it():
    assert keys(ask(LIGHT, "tour=gates&step=1&C=3.1", sight={}))["C"] == "3.1"
    assert keys(ask(LIGHT, "TOUR=Gates&present=1&utm_source=mail", sight={}))["C"] == "3.25"
    assert "only 5 steps" in ask(LIGHT, "tour=gates&step=6", sight={})["problems"][0]


def test_a_step_of_another_page_is_gone_to_unless_that_would_lose_a_state():
    assert ask("dumbbell", "tour=gates&step=2", sight={})["own"]["tour"]["routes"][1] == LIGHT
    reply = ask("dumbbell", "tour=gates&step=2&mu=0.2", sight={})
    assert (keys(reply)["mu"], "tour" in keys(reply)) == ("0.2", False)
    assert "/photogravitational" in reply["problems"][0]


@pytest.mark.parametrize(
    ("copied", "shown", "full"),
    [
        ("present=1", ["map"], ""),
        ("", ["map"], ""),
        ("view=regimes", ["regimes"], ""),
        ("map2=0,1,0,1", ["map", "map-2"], ""),
        ("full=diagram&show=map,table", ["diagram"], "diagram"),
        ("present=1&full=diagram&show=map,table", ["map", "table"], ""),
    ],
)
@pytest.mark.parametrize("before", ["", "show=spectrum&present=1", "tour=routh&step=3"])
def test_a_copied_step_shows_what_was_in_sight(copied, shown, full, before):
    shared = ask(LIGHT, copied, channel="sharing", text="http://example.org/")
    route, _, link = tomllib.loads(shared["properties"]["share-step"]["value"])["step"][0][
        "link"
    ].partition("?")
    plan = ask(LIGHT, before, ("open", "link", f"{link}&tour=gates"), sight={})["own"]["plan"]
    assert (route, plan["show"]) == (f"/{LIGHT}", shown)
    assert (plan["desktop"]["full"], shown[0] in plan["desktop"]["large"]) == (full, True)


def test_the_points_off_the_plane_end_as_the_masses_tour_says():
    view = read_link(PAGES["masses"], "tour=masses&step=4")
    events = lc.diagram(view.model, "m1", view.model.m1, 0.1).bifurcations
    ends = {round(e.value, 9): abs(e.quantities["z"]).max() for e in events if e.kind == "singular"}
    assert (list(ends), ends[-0.7] > 50, ends[0] < 0.05) == ([-0.7, 0], True, True)
    assert "infinity at −0.7" in TOURS["masses"].steps[3].attempt
