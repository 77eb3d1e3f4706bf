"""One HTML file with the panels in sight and a slider, which needs no server.

The browser asks for a frame at each stop of that slider, and draws them all into the file.
"""

from dataclasses import replace
from typing import Any, cast

import numpy as np
from htpy import Node, div, p
from msgspec import Struct

from libration_core import Model
from libration_core.models.base import ParticleModel
from libration_core.proof import proof_of_list
from libration_core.text import roundest

from ..engine import widgets
from ..engine.edits import apply_edits
from ..engine.errors import InputError
from ..engine.frames import frame
from ..engine.messages import Move, Reply
from ..engine.page import Channel, Viewport
from ..engine.view import View
from ..interfaces.exports import MakesFile
from ..state.level import LEVEL, current_level
from ..state.orbits.starts import ORBITS, starts
from ..state.plane import ACROSS, UP
from ..state.proof import PROOF, in_words
from ..state.selection import NUDGE
from ..state.sweep import sweep_axis

STOPS = 61


class Stop(Struct):
    frame: Reply
    count: int
    start: int
    """The stop that has the page's own value."""
    slider: str
    value: str
    frozen: dict[str, str]
    """A sentence for each panel that does not follow the slider."""


class Standalone(Channel[Model], MakesFile[Model]):
    name = script = "standalone"

    def offer(self) -> Node:
        caption = "Interactive figure"
        return [
            p(".note")["The panels in sight with a slider, in one file that needs no server"],
            div(".row")[
                widgets.action(caption, self.name, caption, ".button", data_file="figure.html")
            ],
        ]

    def answer(self, view: View[Model], viewport: Viewport, text: str) -> Reply:
        if text not in map(str, range(STOPS)):
            raise InputError(f"The slider has the stops 0 to {STOPS - 1}.")
        axis, number = sweep_axis(view), int(text)
        control, last = axis.control, STOPS - 1
        here = axis.scale.fraction(axis.low, axis.high, view.shown(control))
        start = round(min(max(here, 0), 1) * last)
        view, frozen = _at_rest(view), _frozen(view)
        if number != start:
            shares = (number + np.array([0, -0.1, 0.1])) / last
            given = control.given(roundest(*axis.scale.between(axis.low, axis.high, shares)))
            view = apply_edits(viewport.page, view, [Move(given.key, given.text)])
        picture = frame(replace(view, notices=(), remarks=()), viewport)
        if PROOF in viewport.page.channels:
            particle = cast(View[ParticleModel], view)
            proof = proof_of_list(particle.model, particle.equilibria)
            picture.texts[PROOF] = [in_words(particle, proof)]
        slider, value = f"{control.title} {control.symbol}", control.stated(view.shown(control))
        return Reply(own={"stop": Stop(picture, STOPS, start, slider, value, frozen)})


def _frozen(view: View[Model]) -> dict[str, str]:
    control = sweep_axis(view).control
    if control.key in (view[ACROSS], view[UP]):
        return {}
    value = control.stated(view.shown(control))
    return {"regimes": f"These regimes are those of {value}. They do not follow the slider."}


def _at_rest(view: View[Any]) -> View[Model]:
    """Motions hold for one value only. The level that an orbit set stays."""
    if starts(view):
        view = view.set(LEVEL, current_level(view))
    return view.reset(NUDGE.key, *(orbit.key for orbit in ORBITS))
