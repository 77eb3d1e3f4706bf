"""Still pictures of live views, for the articles. The browser asks again until one is finished."""

from msgspec import Struct

from libration_core import Model

from .engine.frames import frame
from .engine.jobs import TURN
from .engine.messages import Figure, Reply, Size
from .engine.page import AnyPage, Viewport
from .engine.view import View
from .state.proof import PROOF

_SIZE = (420, 320)


class Still(Struct):
    figure: Figure
    swatches: list[tuple[str, str]]
    notes: list[str]
    camera: Struct | None
    """How to look at a drawing in space."""


def still(
    page: AnyPage, view: View[Model], panel: str, size: Size = _SIZE, *, with_jobs: bool = True
) -> Reply:
    """Draw one panel, after one bounded turn of the first unfinished job of the live view."""
    viewport = Viewport(page, {page.panels[panel]: size}, preview=False, first=False)
    whole = frame(view, viewport)
    figure, swatches, notes = whole.graphs[panel], [], whole.problems
    jobs = [name for name, subject in whole.jobs.items() if subject and name != PROOF]
    more = not with_jobs
    for name in jobs * with_jobs:
        TURN.get().seen = None  # since every reply has the whole picture
        work = page.channels[name].answer(view, viewport, "")
        if panel in work.graphs:
            figure = _laid_over(figure, work.graphs[panel])
            swatches += work.swatches.get(f"{panel}-key", [])
            notes += work.texts.get(f"{name}-note", [])
        if more := work.more:
            break
    camera = whole.own.get("camera") if panel == "space" else None
    return Reply(more=more, own={"part": Still(figure, swatches, notes, camera)})


def _laid_over(under: Figure, over: Figure) -> Figure:
    """A job's layers replace the frame's, but several jobs share the layer of orbits."""
    layers = under.layers | over.layers
    layers["orbits"] = [*over.layers.get("orbits", []), *under.layers.get("orbits", [])]
    return Figure(
        {name: traces for name, traces in layers.items() if traces}, over.layout or under.layout
    )
