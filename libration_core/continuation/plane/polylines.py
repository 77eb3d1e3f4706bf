"""How far a chord strays from its curve."""

import numpy as np

from ...arrays import Floats, floats
from ..space import Space

SAG = 4e-5
"""The most, as a fraction of the spans."""


def sags(space: Space, starts: Floats, middles: Floats, ends: Floats) -> Floats:
    """Each argument has a column for each place. A plot may also be linear in either parameter."""
    linear = (_linear(space, part) for part in (starts, middles, ends))
    return floats(np.maximum(distances(starts, middles, ends), distances(*linear)))


def distances(starts: Floats, places: Floats, ends: Floats) -> Floats:
    """From places to chords, a column each."""
    chords, offsets = ends - starts, places - starts
    along = (chords * offsets).sum(axis=0) / ((chords * chords).sum(axis=0) + 1e-300)
    return floats(np.linalg.norm(offsets - along.clip(0, 1) * chords, axis=0))


def _linear(space: Space, places: Floats) -> Floats:
    values = space.values(places)
    axes = zip(places, space.names, space.scales, space.spans, strict=True)
    return floats(
        [
            place if scale.kind == "log" else (values[name] - low) / (high - low)
            for place, name, scale, (low, high) in axes
        ]
    )
