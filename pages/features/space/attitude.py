"""The satellite in its orbital frame, as a drawing in space. It is not to scale."""

import math

import numpy as np

from libration_core import Attitude
from libration_core.arrays import Floats, floats
from libration_core.models.satellite.body import SixMassBody, relative_masses
from libration_core.models.satellite.results import body_axes

from ...engine.drawing import traces
from ...engine.drawing.labels import Label, labels
from ...engine.drawing.traces import ACCENT, INK, MUTED, Trace, area, line
from ...engine.messages import Figure, LegendEntry
from ...engine.page import Viewport
from ...engine.text import pretty
from ...engine.view import View
from ...state.selection import NUDGE, selected
from .panel import Drawing
from .solids import ellipsoid, segments

# x runs from the orbit's middle to the body, y along the orbit, and z along β.
PIVOT, _MIDDLE = np.array([0.3, 0, 0]), np.array([-0.85, 0, 0])
_ARM = 0.58
_BALL = 0.105  # the radius of the largest mass
_DRAWN_OFFSET = 0.3  # a true offset is about a pixel
_UP = np.array([0, 0, 1.0])


def drawn_attitude(view: View[SixMassBody]) -> Attitude | None:
    """Return the selected solution, or else an instructive one."""
    spatial = [item for item in view.equilibria if item.family == "spatial"]
    return selected(view) or next(iter([*spatial, *view.equilibria]), None)


def rod_ends(item: Attitude) -> Floats:
    """One end of each rod, from the pivot."""
    return _ARM * body_axes(item.gamma, item.beta)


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


class BodyInOrbit(Drawing[SixMassBody]):
    title, tab = "In orbit", "Body"
    is_usual = True

    def figure(self, view: View[SixMassBody], viewport: Viewport) -> Figure:
        field, marks = _body(view, item) if (item := drawn_attitude(view)) else ([], [])
        return Figure({"field": field, "marks": marks}, self.layout(view, viewport, 1.1))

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


def _body(view: View[SixMassBody], item: Attitude) -> tuple[list[Trace], list[Trace]]:
    """Return the field and the marks.

    `rides` counts the points that turn with the body when it rocks.
    """
    arms = rod_ends(item)
    ends = PIVOT + np.concatenate([arms, -arms])
    masses = np.tile(relative_masses(view.model), 2)
    misses = item.offset > 1e-15
    centre = _MIDDLE - _DRAWN_OFFSET * _UP * misses

    plane = np.array([(-1, -0.7, 0), (0.95, -0.7, 0), (0.95, 0.7, 0), (-1, 0.7, 0), (-1, -0.7, 0)])
    orbit = _arc(PIVOT[0] - _MIDDLE[0], 0.59)
    normal = np.array([PIVOT, PIVOT + 0.9 * _UP])
    names = [Label(f"m{'₁₂₃'[k]}", PIVOT + 1.3 * end, "name") for k, end in enumerate(arms)]
    names += [Label("centre", centre - 0.15 * _UP), Label("normal β", normal[1])]
    names += [Label("orbit plane", plane[0])]
    names += [Label("offset", _MIDDLE)] * misses
    stems = [] if view[NUDGE] else [(end, end * (1, 1, 0)) for end in ends]
    rods = segments([ends[[k, k + 3]] for k in range(3)])
    colour = traces.family_colour(view.model, item.family)
    radii = _BALL * np.cbrt(masses / masses.max())
    field = [
        area(plane, "var(--band)"),
        ellipsoid(centre, 0.15 * np.eye(3), ACCENT),
        *(
            ellipsoid(end, r * np.eye(3), colour) | {"rides": 4}
            for end, r in zip(ends, radii, strict=True)
        ),
    ]
    radius_key, family_key = (
        LegendEntry("dashed", "radius γ", ACCENT),
        LegendEntry("swatch", item.family, colour),
    )
    return field, [
        line(orbit, MUTED, 1.6, key=[LegendEntry("faint", "orbit")]),
        line(segments([normal, np.array([centre, _MIDDLE])]), MUTED, 1.2),
        line(segments(stems), MUTED, 1, "2px,2px"),
        line(segments([(centre, PIVOT)]), ACCENT, 2, "6px,3px", key=[radius_key]),
        line(rods, INK, 2.5, name="body", rides=len(rods), thick=True, key=[family_key]),
        labels(names) | {"rides": 3},
    ]


def _arc(radius: float, half_angle: float) -> Floats:
    angles = np.linspace(-half_angle, half_angle, 21)
    return floats(_MIDDLE + radius * np.stack([np.cos(angles), np.sin(angles), 0 * angles], axis=1))
