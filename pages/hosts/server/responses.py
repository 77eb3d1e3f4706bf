"""The engine as this server runs it. A worker finds these functions by their names."""

from ...engine.answers import FRAME, answer
from ...engine.host import Host
from ...engine.jobs import Turn
from ...models import PAGES
from ...routes import ROUTES
from ...state.tours.files import shelf
from .cache import store
from .scripts import RELEASE

HOST = Host(store, RELEASE)


def respond(channel: str, body: object, turn: Turn) -> tuple[str, Turn]:
    """Return the reply on a channel, and the turn as it was used."""
    return answer(HOST, ROUTES, channel, body, turn), turn


def warm_up() -> None:
    """Read the lessons and draw each page once, so that no user's first request has to."""
    shelf()
    for route, page in PAGES.items():
        respond(FRAME, {"route": route, "link": "", "sight": dict.fromkeys(page.panels)}, Turn())
