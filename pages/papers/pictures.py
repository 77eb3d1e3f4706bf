"""Still pictures of live views. The browser asks again until a picture is finished."""

from msgspec import Struct

from ..engine.frames import frame
from ..engine.links import read_link
from ..engine.messages import Figure, Reply
from ..engine.page import Viewport
from ..models import PAGES
from .content import Picture

_SIZE = (420, 320)


class Still(Struct):
    figure: Figure
    swatches: list[tuple[str, str]]
    notes: list[str]


def next_step(picture: Picture) -> Reply:
    """Take one bounded step of the job that the live view would run, and draw any news."""
    (_, route, query, _), panel = picture
    page, job = PAGES[route], "regimes" if panel == "regimes" else "diagram"
    view = read_link(page, query)
    viewport = Viewport(page, {page.panels[panel]: _SIZE}, preview=False, first=False)
    work = page.channels[job].answer(view, viewport, "")
    if panel not in work.graphs:
        return Reply(more=work.more)
    whole = frame(view, viewport)
    under, over = whole.graphs[panel], work.graphs[panel]
    figure = Figure(under.layers | over.layers, over.layout or under.layout)
    notes = whole.problems + work.texts.get(f"{job}-note", [])
    still = Still(figure, work.swatches.get(f"{job}-key", []), notes)
    return Reply(more=work.more, own={"part": still})
