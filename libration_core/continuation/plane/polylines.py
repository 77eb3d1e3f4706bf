"""How far a chord strays from its curve, and which part of a polyline is in the plane."""

import numpy as np

from ...arrays import Floats, chord_distances, floats
from ..space import Space

SAG = 4e-5
"""The most, as a fraction of the spans."""


def sags(space: Space, starts: Floats, middles: Floats, ends: Floats) -> Floats:
    """Each argument has a column for each place. A plot may also be linear in either parameter."""
    linear = (_linear(space, part) for part in (starts, middles, ends))
    return floats(np.maximum(chord_distances(starts, middles, ends), chord_distances(*linear)))


def cropped(places: Floats) -> list[Floats]:
    """Return the segments within the unit square, of a polyline with a column for each vertex."""
    starts, chords = places[:, :-1], np.diff(places)
    with np.errstate(all="ignore"):
        crossings = np.sort([-starts / chords, (1 - starts) / chords], axis=0)
    enters, leaves = (
        np.fmax.reduce(crossings[0], initial=0),
        np.fmin.reduce(crossings[1], initial=1),
    )
    inside = np.flatnonzero(enters < leaves)
    breaks = np.flatnonzero((np.diff(inside) > 1) | (leaves[inside[:-1]] < 1)) + 1
    segments = []
    for run in np.split(inside, breaks) if len(inside) else ():
        first = starts[:, run[:1]] + enters[run[0]] * chords[:, run[:1]]
        segments.append(np.hstack([first, starts[:, run] + leaves[run] * chords[:, run]]))
    return segments


def _linear(space: Space, places: Floats) -> Floats:
    values = space.values(places)
    axes = zip(places, space.names, space.scales, space.spans, strict=True)
    return floats(
        [
            place if scale.kind == "log" else (values[name] - low) / (high - low)
            for place, name, scale, (low, high) in axes
        ]
    )
