"""The list of guided tours."""

from collections.abc import Iterator
from urllib.parse import parse_qsl

from htpy import Node, a, div, h1, h2, main, p, section

from .engine.host import current_host
from .engine.links import read_link
from .engine.page import AnyPage, Article
from .models import PAGES
from .state.body_rows import KEYS
from .state.tours.files import shelf
from .state.tours.lessons import Tour


def problems() -> list[str]:
    """Say what is wrong with the lesson files, each by its file and its step."""
    return shelf().problems + [
        f"The lesson file {tour.file}, {slip}"
        for tour in shelf().tours.values()
        for slip in (*tour.slips, *_faults_of_links(tour))
    ]


def _faults_of_links(tour: Tour) -> Iterator[str]:
    for number, step in enumerate(tour.steps, 1):
        view = read_link(PAGES[step.route], tour.link(number))
        yield from (f"step {number}: {fault}" for fault in (*view.notices, *view.remarks))
        keys = {key for key, _ in parse_qsl(step.link)}
        homes = [page.route for page in PAGES.values() if _sets_its_model(keys, page)]
        if view.remarks and homes and step.route not in homes:
            advice = f"If so, begin its link with /{homes[0]}?"
            yield f"step {number}: It seems to be copied from another page. {advice}"


def _sets_its_model(keys: set[str], page: AnyPage) -> bool:
    """A copied link has every parameter of its page, which with own masses means the first body."""
    controls = [control for control in page.controls.values() if control.row in ("", KEYS[0])]
    return all(keys & {control.row, *control.keys} for control in controls)


def _body() -> Node:
    introduction = (
        "Each tour is a few live steps, with something to notice and something to try. The arrow "
        "keys or a clicker move between steps, and every step has its own link."
    )
    faults = div(role="alert")[(p[problem] for problem in problems())]
    sections = [_section(tour) for tour in shelf().tours.values()]
    return main(".card.prose.tours")[h1[PAGE.title], p[introduction], faults, sections]


def _section(tour: Tour) -> Node:
    def step(number: int, text: str, title: str | None = None) -> Node:
        href = current_host().address(tour.steps[number - 1].route, tour.link(number))
        return a(href=href, title=title)[text]

    steps = [step(k, str(k), f"Step {k}") for k in range(1, len(tour.steps) + 1)]
    return section[h2[step(1, tour.title)], p[tour.summary], p(".steps.note")["Steps ", steps]]


PAGE = Article(route="tours", title="Tours", question="Short guided lessons.", body=_body)
