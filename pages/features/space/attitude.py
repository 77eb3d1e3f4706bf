"""The panel of the satellite in its orbital frame."""

import math

from libration_core import Attitude
from libration_core.figures.attitude import body_in_orbit, instructive
from libration_core.figures.drawing.traces import (
    Layers,
)
from libration_core.models.satellite.body import SixMassBody
from libration_core.text import pretty

from ...engine.messages import Figure
from ...engine.page import Viewport
from ...engine.view import View
from ...interfaces.exports import FigureCode, Scripted, plot_call
from ...state.selection import NUDGE, selected
from .panel import Drawing


def drawn_attitude(view: View[SixMassBody]) -> Attitude | None:
    """Return the selected solution, or else an instructive one."""
    return selected(view) or instructive(view.equilibria)


def how_it_sits(item: Attitude) -> str:
    """Describe the attitude by the rods that are nearest to the radius and to the normal."""
    inward, upright = (f"m{'₁₂₃'[abs(along).argmax()]}" for along in (item.gamma, item.beta))
    rod, tilt = f"The rod {inward}", f"{math.degrees(item.tilt):.3g}°"
    match item.family:
        case "principal":
            return f"{rod} points at the centre, and {upright} along the orbit's normal."
        case "planar":
            return f"{rod} is turned {tilt} from the centre, within the orbit's plane."
        case "spatial":
            return f"{rod} is tipped {tilt} from the centre, out of the orbit's plane."
    return f"No rod is aligned: {inward} points nearest to the centre, {tilt} off."


class BodyInOrbit(Drawing[SixMassBody], Scripted[SixMassBody]):
    title, tab = "In orbit", "Body"
    is_usual = True

    def figure(self, view: View[SixMassBody], viewport: Viewport) -> Figure:
        layers: Layers = {"field": [], "marks": []}
        if item := drawn_attitude(view):
            layers = body_in_orbit(view.model, item, rocks=bool(view[NUDGE]))
        return Figure(layers, self.layout(view, viewport, 1.1))

    def figure_code(self, view: View[SixMassBody]) -> list[FigureCode]:
        if not (item := drawn_attitude(view)):
            return []
        call = plot_call("model", attitude=item.label)
        return [FigureCode(self.name, [call], is_solid=True)]

    def footnote(self, view: View[SixMassBody]) -> list[str]:
        if not (item := drawn_attitude(view)):
            return ["No isolated solution."]
        lines = [f"{item.label}: {how_it_sits(item)}"]
        if item.offset > 1e-15:
            offset = pretty(item.offset, 2)
            lines.append(f"The plane misses the centre by {offset} (drawn larger).")
        elif item.constraint > 1e-15:
            lines.append("Left free, the orbit's plane would miss the centre.")
        return lines
