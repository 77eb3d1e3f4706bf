"""Each step of each tour opens, and what it claims is what the solver finds."""

from collections import Counter

import numpy as np
import pytest

import libration_core as lc
from libration_core.models.masses.systems import best_balance
from pages.engine.links import read_link, write_link
from pages.features.diagram.sweep import sweep_axis
from pages.features.maps.level import LEVEL
from pages.features.orbits.starts import DURATION, starts
from pages.features.periodic.choice import ALONG
from pages.features.periodic.jobs import begun
from pages.features.units import units_of
from pages.models import PAGES
from tests.pages.support import TOURS, ask, finish, keys
from tests.support import swept

STEPS = [(tour, k) for tour in TOURS.values() for k in range(1, len(tour.steps) + 1)]


def printed(value, like):
    """Rounded to as many decimals as a claimed number has, and at least one."""
    return round(value, len(repr(float(like)).split(".")[1]))


def farthest(view, label):
    orbit = lc.orbit(view.model, starts(view)["orbit1"], view[DURATION])
    return np.linalg.norm(orbit.states[:, :3] - view.equilibria[label].position, axis=1).max()


def has_bifurcation(view, kind, shown):
    dial = sweep_axis(view).dial
    events = swept(
        view.model.replace(**{dial.name: dial.parameter.default}), dial.name
    ).bifurcations
    return (kind, shown) in {
        (event.kind, printed(dial.show(event.value), shown)) for event in events
    }


def family_total(view, family):
    return sum((Counter({item.family: item.multiplicity}) for item in view.equilibria), Counter())[
        family
    ]


def from_second(view, label):
    return np.linalg.norm(view.equilibria[label].position - view.model.field.sources[-1])


def motion_words(view):
    route = next(route for route, page in PAGES.items() if isinstance(view.model, page.model))
    return finish(route, write_link(view), "space")["texts"]["motion"][0]


def is_chaotic(view):
    start = np.array(starts(view)["orbit1"])
    first, second = (lc.orbit(view.model, start + gap * np.eye(6)[0], 100) for gap in (0, 1e-9))
    return abs(first.states[-1] - second.states[-1]).max() > 1e-4


def of_periodic_orbit(view, name, claimed):
    job = begun(view)
    while not job.reaches(view[ALONG]):
        job.step()
    orbit = job.orbit(view[ALONG])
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
    "bifurcation": has_bifurcation,
    "periodic": of_periodic_orbit,
}


@pytest.mark.parametrize(("tour", "number"), STEPS, ids=[f"{t.name}-{k}" for t, k in STEPS])
def test_a_step_shows_what_it_claims(tour, number):
    view = read_link(PAGES[tour.route], tour.link(number))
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
    assert first["properties"]["tour-back"]["disabled"]
    second = ask(
        "satellite", first["link"], ("open", "link", first["properties"]["tour-next"]["value"])
    )
    assert (keys(second)["step"], keys(second)["present"]) == ("2", "1")
