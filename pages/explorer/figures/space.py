"""Drawings in space. Their traces have a z, and `assets/space.js` projects them as they turn.

They stay SVG, so they need no WebGL, follow a drag and export as vector art.
"""

from ..state.options import Numbers
from ..state.view import View
from .traces import Figure, Panel, Trace, bare_layout

SPACE = Panel("space", "turn", "In space", "drag to turn")
TURN = Numbers("turn", "Turn of the drawing", 2, 360, default=(-35.0, 30.0))


def space_figure(view: View, traces: list[Trace], reach: float) -> Figure:
    """`reach` is how far from the origin the drawing extends."""
    return {
        "layout": bare_layout((-reach, reach, -reach, reach)),
        "layers": {"marks": traces},
        "camera": view["turn"],
    }
