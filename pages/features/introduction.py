"""What a newcomer needs first: a drawing of the set-up, what the maps mean, and a tour."""

from collections.abc import Callable
from dataclasses import dataclass

from htpy import button, div, p, section, svg

from libration_core.figures.drawing.labels import Label, labels
from libration_core.figures.drawing.traces import Trace

from ..engine.messages import Figure, Reply
from ..engine.page import AnyPage, Feature, M, Parts, Viewport
from ..engine.view import View
from ..state.tours.files import tours_of
from ..state.tours.position import TOUR

Setup = tuple[list[Trace], list[Label]]
"""The drawing of a set-up, within ±1.12 across and ±1 up, at 50 pixels a unit.

A label is centred on its place.
"""


@dataclass
class Introduction(Feature[M]):
    setup: Callable[[View[M]], Setup]
    description: str
    """A description of that drawing."""
    maps: str
    """What they mean, in plain words."""

    script = "setup"

    def parts(self, page: AnyPage) -> Parts:
        starts = [
            button(".button", data_action="open", value=tour.link(1), title=tour.title)[
                "Take the tour"
            ]
            for tour in tours_of(page.route)[:1]
        ]
        drawing = div("#setup", role="img", aria_label=self.description, tabindex=0, data_stays=2)
        return {
            "title": drawing[svg(viewBox="-56 -50 112 100")],
            "workspace": section("#intro", aria_label="Introduction", data_stays=8)[
                p[self.maps], starts
            ],
        }

    def frame(self, view: View[M], viewport: Viewport, reply: Reply) -> None:
        traces, names = self.setup(view)
        reply.own["setup"] = Figure({"marks": [*traces, labels(names)]})
        reply.properties["intro"] = {"hidden": bool(view[TOUR])}
