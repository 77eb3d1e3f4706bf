"""How far a chord strays from its curve."""

import numpy as np

from ...arrays import Floats, floats
from ..space import Space

SAG = 4e-5
"""The most, as a fraction of the spans."""


def sags(space: Space, starts: Floats, middles: Floats, ends: Floats) -> Floats:
    """Each argument has a column for each place. A plot may also be linear in either parameter."""
    trios = [
        (starts, middles, ends),
        tuple(_linear(space, part) for part in (starts, middles, ends)),
    ]
    found = []
    for start, middle, end in trios:
        chord, offset = end - start, middle - start
        along = (chord * offset).sum(axis=0) / ((chord * chord).sum(axis=0) + 1e-300)
        found.append(np.hypot(*(offset - along.clip(0, 1) * chord)))
    return floats(np.maximum(*found))


def _linear(space: Space, places: Floats) -> Floats:
    values = space.values(places)
    axes = zip(places, space.names, space.scales, space.spans, strict=True)
    return floats(
        [
            place if scale.kind == "log" else (values[name] - low) / (high - low)
            for place, name, scale, (low, high) in axes
        ]
    )
