"""Curves of several features in the one layer of orbits. `trails.js` keeps each owner's."""

from collections.abc import Callable, Iterable
from typing import Any

from msgspec import Struct

from libration_core import Orbit

from ..engine.drawing.traces import Trace, joined, line
from ..engine.messages import Figure, LegendEntry, Reply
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
    curves = [panel.project(view, orbit)[0] for orbit in orbits]
    if not curves:
        return []
    points, key = joined(curves, curves[0].shape[1]), [LegendEntry("thin", name, colour)]
    return [line(points, colour, 0.7, exact=True, opacity=0.6, name=name, key=key)]
