"""The crossings of a Poincaré section."""

from collections.abc import Sequence

import numpy as np

from ...arrays import Floats
from ..drawing.traces import LegendEntry, Trace, columns, markers

_HUES = [f"var(--{name})" for name in ("family-0", "family-1", "accent", "family-2", "family-3")]


def crossings(found: Sequence[Floats], axis: int = 0) -> list[Trace]:
    """Return a coordinate and its velocity at each crossing. Neighbouring orbits differ in hue."""
    key = [LegendEntry("speck", "crossing")]
    return [specks(found[k :: len(_HUES)], hue, 2.5, key, axis) for k, hue in enumerate(_HUES)]


def specks(
    found: Sequence[Floats], colour: str, size: float, key: list[LegendEntry], axis: int = 0
) -> Trace:
    places = np.concatenate([np.empty((0, 6)), *found])[:, [axis, axis + 3]]
    trace = markers([], colour, "circle", size, name="crossings", key=key)
    trace["marker"]["line"]["width"] = 0
    return trace | columns(places)
