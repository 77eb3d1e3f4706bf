"""The satellite in its orbital frame, as a drawing in space. It is not to scale."""

import numpy as np

from libration_core import Attitude
from libration_core.arrays import Floats, floats
from libration_core.models.satellite.body import SixMassBody, relative_masses
from libration_core.models.satellite.results import body_axes

from ...engine.drawing import traces
from ...engine.drawing.labels import Label, labels
from ...engine.drawing.traces import ACCENT, INK, MUTED, Trace, area, joined, line, markers
from ...engine.messages import Figure, Meaning
from ...engine.page import Sight
from ...engine.text import pretty
from ...engine.view import View
from ..selection import selected
from .panel import Drawing

# x runs from the orbit's middle to the body, y along the orbit, and z along β.
_BODY, _MIDDLE = np.array([0.3, 0, 0]), np.array([-0.85, 0, 0])
_ARM = 0.58
_DRAWN_OFFSET = 0.3  # a true offset is about a pixel
_UP = np.array([0, 0, 1.0])
_MEANINGS = {
    "principal": "one axis points at the centre, another along the orbit's normal.",
    "planar": "the body is turned within the orbit's plane.",
    "spatial": "the body is tipped out of the orbit's plane.",
    "general": "the body is both turned and tipped; no axis is aligned.",
}


def drawn_attitude(view: View[SixMassBody]) -> Attitude | None:
    """The selected solution, or else an instructive one."""
    spatial = [item for item in view.equilibria if item.family == "spatial"]
    return selected(view) or next(iter([*spatial, *view.equilibria]), None)


class BodyInOrbit(Drawing[SixMassBody]):
    title, tab = "In orbit", "Body"

    def figure(self, view: View[SixMassBody], sight: Sight) -> Figure:
        marks = _body(view.model, item) if (item := drawn_attitude(view)) else []
        return Figure({"marks": marks}, self.layout(view, sight, 1.2))

    def footnote(self, view: View[SixMassBody]) -> list[str]:
        if not (item := drawn_attitude(view)):
            return ["No isolated solution."]
        lines = [f"{item.label}, {item.family}: {_MEANINGS[item.family]}"]
        if item.offset > 1e-15:
            offset = pretty(item.offset, 2)
            lines.append(f"That plane misses the centre by {offset} (drawn larger).")
        elif item.constraint > 1e-15:
            lines.append("Left free, the orbit's plane would miss the centre.")
        return lines


def _body(model: SixMassBody, item: Attitude) -> list[Trace]:
    axes = body_axes(item)
    ends = _BODY + _ARM * np.concatenate([axes, -axes])
    masses = np.tile(relative_masses(model), 2)
    misses = item.offset > 1e-15
    centre = _MIDDLE - _DRAWN_OFFSET * _UP * misses

    plane = np.array([(-1, -0.7, 0), (0.95, -0.7, 0), (0.95, 0.7, 0), (-1, 0.7, 0), (-1, -0.7, 0)])
    orbit = _arc(_BODY[0] - _MIDDLE[0], 0.59)
    normal = np.array([_BODY, _BODY + 0.9 * _UP])
    names = [Label(f"m{'₁₂₃'[k]}", end, "name") for k, end in enumerate(ends[:3])]
    names += [Label("centre", centre), Label("normal β", normal[1])]
    names += [Label("orbit", orbit[0]), Label("orbit plane", plane[1])]
    names += [Label("offset", _MIDDLE)] * misses
    shadows = [np.array([end, end * (1, 1, 0)]) for end in ends]
    sizes = (17 * (masses / masses.max()) ** (1 / 3)).tolist()
    colour = traces.family_colour(model, item.family)
    return [
        area(plane, "var(--band)"),
        line(joined([orbit, normal, np.array([centre, _MIDDLE])], 3), MUTED, 1.2),
        line(joined(shadows, 3), MUTED, 1, "2px,2px"),
        line(
            np.array([centre, _BODY]),
            ACCENT,
            2,
            "6px,3px",
            key=[Meaning("dashed", "radius γ", ACCENT)],
        ),
        line(joined((ends[[k, k + 3]] for k in range(3)), 3), INK, 2.5),
        markers([centre], ACCENT, "circle", 18),
        markers(
            ends.tolist(), colour, "circle", sizes, key=[Meaning("swatch", item.family, colour)]
        ),
        labels(names),
    ]


def _arc(radius: float, half_angle: float) -> Floats:
    angles = np.linspace(-half_angle, half_angle, 21)
    return floats(_MIDDLE + radius * np.stack([np.cos(angles), np.sin(angles), 0 * angles], axis=1))
