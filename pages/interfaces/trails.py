"""Curves of several features in the one layer of orbits. `trails.js` keeps each owner's."""

from collections.abc import Callable, Iterable
from typing import Any

from msgspec import Struct

from libration_core import Orbit
from libration_core.figures.drawing.traces import Trace
from libration_core.figures.motion import orbits as lines

from ..engine.messages import Figure, Reply
from ..engine.page import Viewport
from ..engine.view import View
from .orbits import ShowsOrbits


class Owner(Struct):
    name: str


def trails(
    owner: str, viewport: Viewport, draw: Callable[[ShowsOrbits[Any]], list[Trace]]
) -> Reply:
    """Return a reply that replaces the owner's curves on every panel that shows orbits."""
    panels = (panel for panel in viewport.panels if isinstance(panel, ShowsOrbits))
    graphs = {panel.name: Figure({"orbits": draw(panel)}) for panel in panels}
    return Reply(graphs=graphs, own={"trails": Owner(owner)})


def bundle(
    view: View[Any], panel: ShowsOrbits[Any], orbits: Iterable[Orbit], name: str, colour: str
) -> list[Trace]:
    """Many orbits as one thin trace."""
    return lines.bundle([panel.project(view, orbit)[0] for orbit in orbits], name, colour)
