"""Each step of each tour opens, and what it claims is what the solver finds."""

from collections import Counter

import numpy as np
import pytest

import libration_core as lc
from pages import PAGES
from pages.explorer.lessons import LESSONS
from pages.explorer.state.links import read_link
from tests.pages.support import ask, keys
from tests.support import swept

STEPS = [(lesson, k) for lesson in LESSONS.values() for k in range(1, len(lesson.steps) + 1)]


def printed(value, like):
    """Rounded to as many decimals as a claimed number has, and at least one."""
    return round(value, len(repr(float(like)).split(".")[1]))


def farthest(view, label):
    orbit = lc.orbit(view.model, view["orbit1"], view["duration"])
    return np.linalg.norm(orbit.states[:, :3] - view.equilibria[label].position, axis=1).max()


def has_bifurcation(view, kind, shown):
    dial = view.swept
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


WHOLE = {
    "count": lambda view: view.equilibria.total,
    "stable": lambda view: [item.label for item in view.equilibria if item.stable],
    "open": lambda view: [point.label for point in view.equilibria if point.jacobi > view["C"]],
}
EACH = {
    "families": lambda view, family, count: family_total(view, family) == count,
    "index": lambda view, label, index: view.equilibria[label].index == index,
    "jacobi": lambda view, label, level: printed(view.equilibria[label].jacobi, level) == level,
    "distance_from_second": lambda view, label, d: printed(from_second(view, label), d) == d,
    "orbit_within": lambda view, label, radius: farthest(view, label) < radius,
    "orbit_beyond": lambda view, label, radius: farthest(view, label) > radius,
    "bifurcation": has_bifurcation,
}


@pytest.mark.parametrize(("lesson", "number"), STEPS, ids=[f"{t.name}-{k}" for t, k in STEPS])
def test_a_step_shows_what_it_claims(lesson, number):
    view, problems = read_link(PAGES[lesson.route], lesson.link(number))
    claims = lesson.steps[number - 1].claims
    assert (problems, bool(claims)) == ([], True)
    for kind, claimed in claims.items():
        if kind in WHOLE:
            assert WHOLE[kind](view) == claimed
        else:
            assert all(EACH[kind](view, *claim) for claim in claimed.items()), kind


def test_there_are_five_tours_of_four_to_eight_steps():
    assert len(LESSONS) >= 5
    assert all(4 <= len(lesson.steps) <= 8 for lesson in LESSONS.values())


def test_the_next_step_keeps_presenting():
    first = ask("satellite", LESSONS["attitudes"].link(1) + "&present=1")
    assert first["opens"]["tour-back"] is None
    second = ask("satellite", first["link"], ("open", "link", first["opens"]["tour-next"]))
    assert (keys(second)["step"], keys(second)["present"]) == ("2", "1")
