"""The regions between the curves of a plane, each of which is solved once."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...numerics.faces import faces
from ...numerics.polygons import Circle, Polygon
from ..regimes import measures_at
from ..space import Space
from .results import Curve

# Lengths are fractions of the plane's sides.
_SEAM = 2e-4  # closes the gaps that curves leave at edges, at singular lines and at each other
_NARROWEST = 6e-4  # the room that a region needs to be solved; a narrower one is under its lines


class Region(NamedTuple):
    outline: Polygon
    inscribed: Circle
    measures: Mapping[str, int]
    complete: bool = True


def outlines(space: Space, curves: Sequence[Curve]) -> list[Polygon]:
    """Return the regions that may be wide enough to solve, with the largest last."""
    axes = list(zip(space.scales, space.spans, strict=True))
    paths = [
        np.column_stack(
            [s.fraction(*span, v) for (s, span), v in zip(axes, (c.x, c.y), strict=True)]
        )
        for c in curves
    ]
    large = (face for face in faces(paths, _SEAM) if face.area > np.pi * _NARROWEST**2)
    return sorted(large, key=lambda face: face.area)


def solved_region(space: Space, outline: Polygon) -> Region | None:
    """Solve in the middle of a region, unless it is too narrow."""
    inscribed = outline.inscribed_circle(_SEAM)
    if not inscribed.radius > _NARROWEST:
        return None
    return Region(outline, inscribed, *measures_at(space.model_at(inscribed.centre)))


def doubts(regions: Sequence[Region]) -> list[str]:
    is_sound = all(region.complete for region in regions)
    return [] if is_sound else ["A self-check failed: a region may be named wrongly."]
