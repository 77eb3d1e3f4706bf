"""One declaration for each model's page. One listed here gets its route and the shared tests."""

from ..engine.answers import FRAME, answer
from ..engine.jobs import Turn
from ..engine.page import AnyPage
from ..features.tours.files import shelf
from . import deltoid, dumbbell, masses, photogravitational, precessing
from .satellite import free_orbit, given_orbit

_MODULES = (precessing, dumbbell, photogravitational, deltoid, given_orbit, free_orbit, masses)
PAGES: dict[str, AnyPage] = {module.PAGE.route: module.PAGE for module in _MODULES}


def respond(channel: str, body: object, turn: Turn) -> tuple[str, Turn]:
    return answer(channel, PAGES, body, turn), turn


def warm_up() -> None:
    """Read the lessons and draw each page once, so that no user's first request has to."""
    shelf()
    for route, page in PAGES.items():
        answer(FRAME, PAGES, {"route": route, "link": "", "sight": dict.fromkeys(page.panels)})
