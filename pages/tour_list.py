"""The gallery of guided tours."""

from collections.abc import Iterator
from urllib.parse import parse_qsl

from htpy import Node, a, div, h1, h2, main, p, section, span

from .engine.errors import InputError
from .engine.host import current_host
from .engine.links import read_link
from .engine.messages import Reply
from .engine.page import AnyPage, Article
from .engine.plots import Plot
from .models import PAGES
from .state.arrangement import MAPS, shown_panels
from .state.body_rows import KEYS
from .state.layers import HIDE, hidden_layers
from .state.tours.files import shelf
from .state.tours.lessons import Tour
from .stills import still

_PICTURE_SIZE = (382, 246)
_AT_ONCE = "/"  # which no file's name can hold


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
        "Each tour is a few live steps, with something to notice and something to try. They go "
        "from a first lesson to advanced ones. The arrow keys or a clicker move between steps, "
        "and every step has its own link."
    )
    faults = div(role="alert")[(p[problem] for problem in problems())]
    cards = [_card(number, tour) for number, tour in enumerate(shelf().tours.values(), 1)]
    return main(".tours")[h1[PAGE.title], p[introduction], faults, div(".gallery")[cards]]


def _card(number: int, tour: Tour) -> Node:
    def address(step: int) -> str:
        return current_host().address(tour.steps[step - 1].route, tour.link(step))

    steps = [a(href=address(k), title=f"Step {k}")[k] for k in range(1, len(tour.steps) + 1)]
    picture = div(".still", role="img", aria_label=f"A picture from step {tour.picture}")
    return section(".card", data_part=tour.name, aria_busy="true")[
        picture,
        h2[span(".note")[number], " ", a(href=address(1))[tour.title]],
        p[tour.summary],
        p(".note.progress", role="status"),
        p(".steps.note")[f"{PAGES[tour.route].title}. Steps ", steps],
    ]


def _picture(text: str) -> Reply:
    """Draw a tour's picture. Before its name, `_AT_ONCE` asks only for what needs no job."""
    if not (tour := shelf().tours.get(name := text.removeprefix(_AT_ONCE))):
        raise InputError("There is no such tour.")
    page = PAGES[tour.steps[tour.picture - 1].route]
    view = read_link(page, tour.link(tour.picture))
    plots = (each for each in shown_panels(view) if isinstance(page.panels[each], Plot))
    # A step may do without the bands, but they make a small picture easier to recognise.
    view = view.set(HIDE, tuple(layer for layer in hidden_layers(view) if layer != "bands"))
    return still(page, view, next(plots, MAPS[0]), _PICTURE_SIZE, with_jobs=name == text)


PAGE = Article(
    route="tours",
    title="Tours",
    question="Short guided lessons.",
    body=_body,
    script="gallery",
    answer=_picture,
    fixed_requests=lambda: list(shelf().tours),
)
