"""A satellite in its orbital frame, as a drawing in space. It is not to scale."""

from collections.abc import Sequence

import numpy as np

from ..arrays import Floats, floats
from ..models.satellite.body import SixMassBody, relative_masses
from ..models.satellite.results import Attitude, body_axes
from .drawing import traces
from .drawing.labels import Label, labels
from .drawing.solids import ellipsoid, segments
from .drawing.traces import ACCENT, INK, MUTED, Layers, LegendEntry, area, line

# x runs from the orbit's middle to the body, y along the orbit, and z along β.
PIVOT, _MIDDLE = np.array([0.3, 0, 0]), np.array([-0.85, 0, 0])
_ARM = 0.58
_BALL = 0.105  # the radius of the largest mass
_DRAWN_OFFSET = 0.3  # a true offset is about a pixel
_UP = np.array([0, 0, 1.0])


def instructive(found: Sequence[Attitude]) -> Attitude | None:
    """Return the attitude to show when none is chosen."""
    return next(iter([*(item for item in found if item.family == "spatial"), *found]), None)


def rod_ends(item: Attitude) -> Floats:
    """One end of each rod, from the pivot."""
    return _ARM * body_axes(item.gamma, item.beta)


def body_in_orbit(model: SixMassBody, item: Attitude, *, rocks: bool = False) -> Layers:
    """Return the satellite with its orbit and the attracting centre.

    `rides` counts the points that turn with the body when it rocks.
    """
    arms = rod_ends(item)
    ends = PIVOT + np.concatenate([arms, -arms])
    masses = np.tile(relative_masses(model), 2)
    misses = item.offset > 1e-15
    centre = _MIDDLE - _DRAWN_OFFSET * _UP * misses

    plane = np.array([(-1, -0.7, 0), (0.95, -0.7, 0), (0.95, 0.7, 0), (-1, 0.7, 0), (-1, -0.7, 0)])
    orbit = _arc(PIVOT[0] - _MIDDLE[0], 0.59)
    normal = np.array([PIVOT, PIVOT + 0.9 * _UP])
    names = [Label(f"m{'₁₂₃'[k]}", PIVOT + 1.3 * end, "name") for k, end in enumerate(arms)]
    names += [Label("centre", centre - 0.15 * _UP), Label("normal β", normal[1])]
    names += [Label("orbit plane", plane[0])]
    names += [Label("offset", _MIDDLE)] * misses
    stems = [] if rocks else [(end, end * (1, 1, 0)) for end in ends]
    rods = segments([ends[[k, k + 3]] for k in range(3)])
    colour = traces.family_colour(model.families, item.family)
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
    marks = [
        line(orbit, MUTED, 1.6, key=[LegendEntry("faint", "orbit")]),
        line(segments([normal, np.array([centre, _MIDDLE])]), MUTED, 1.2),
        line(segments(stems), MUTED, 1, "2px,2px"),
        line(segments([(centre, PIVOT)]), ACCENT, 2, "6px,3px", key=[radius_key]),
        line(rods, INK, 2.5, name="body", rides=len(rods), thick=True, key=[family_key]),
        labels(names) | {"rides": 3},
    ]
    return {"field": field, "marks": marks}


def _arc(radius: float, half_angle: float) -> Floats:
    angles = np.linspace(-half_angle, half_angle, 21)
    return floats(_MIDDLE + radius * np.stack([np.cos(angles), np.sin(angles), 0 * angles], axis=1))
