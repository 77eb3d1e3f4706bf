"""What a figure of either library holds, in one form."""

from itertools import combinations
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure
from matplotlib.text import Text

from libration_core.arrays import chord_distances


class Stroke(NamedTuple):
    name: str
    points: np.ndarray
    look: str
    """One of "solid", "dashed" and "markers"."""


def column_axes(**more):
    """Axes in a figure as wide as a journal's column."""
    return Figure((3.35, 3.35), layout="constrained").add_subplot(**more)


def strokes(drawn):
    if hasattr(drawn, "lines"):
        looks = {"-": "solid", "None": "markers"}
        return [
            Stroke(line.get_label()[1:], points, looks.get(line.get_linestyle(), "dashed"))
            for line in drawn.lines
            if len(points := np.transpose(getattr(line, "get_data_3d", line.get_data)()))
        ]
    return [
        Stroke(
            trace.name,
            np.array([trace[n] for n in "xyz" if n in trace], float).T,
            "markers" if trace.mode == "markers" else "solid" if is_solid else "dashed",
        )
        for trace in drawn.data
        if trace.x[0] is not None and trace.mode != "text" and not getattr(trace, "fill", None)
        for is_solid in [trace.line.dash == "solid"]
    ]


def points_of(drawn, name=None, look=None):
    """The rows of the strokes with a name or a look, with NaN between them."""
    own = [s.points for s in strokes(drawn) if name in (None, s.name) and look in (None, s.look)]
    gaps = [np.vstack([p, np.full(p.shape[1], np.nan)]) for p in own]
    return np.concatenate(gaps) if gaps else np.full((2, 2), np.nan)


def vertices(drawn, name=None, look=None):
    points = points_of(drawn, name, look)
    return points[np.isfinite(points).all(axis=1)]


def distance(points, place):
    """From a place to the polylines through some points."""
    gaps = chord_distances(points[:-1].T, np.array(place, float)[:, None], points[1:].T)
    return np.nanmin(gaps, initial=np.inf)


def words(drawn):
    """The labels in sight, and the entries of the legend."""
    if hasattr(drawn, "lines"):
        labels = [text.get_text() for text in drawn.texts if text.get_visible()]
        return labels, [text.replace("\n", " ") for text in drawn.get_legend_handles_labels()[1]]
    labels = [each.text for each in drawn.layout.annotations if each.visible is not False]
    return labels, [trace.name for trace in drawn.data if trace.showlegend]


def titles(drawn):
    if hasattr(drawn, "lines"):
        return [text.replace("$", "") for text in (drawn.get_xlabel(), drawn.get_ylabel())]
    return [drawn.layout.xaxis.title.text, drawn.layout.yaxis.title.text]


def ranges(drawn):
    if hasattr(drawn, "lines"):
        return [*drawn.get_xlim(), *drawn.get_ylim()]
    axes = drawn.layout.xaxis, drawn.layout.yaxis
    return [10**end if axis.type == "log" else end for axis in axes for end in axis.range]


def faults(ax):
    """Labels that overlap or leave the plot, and words that leave the figure."""
    figure = ax.figure
    figure.draw_without_rendering()
    boxes = [(t.get_text(), Text.get_window_extent(t)) for t in ax.texts if t.get_visible()]
    found = [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)]
    found += [text for text, box in boxes if not _holds(ax.bbox, box)]
    return found + ["clipped"] * (not _holds(figure.bbox, ax.get_tightbbox()))


def _holds(outer, inner):
    return bool((outer.min - 1 <= inner.min).all() and (inner.max <= outer.max + 1).all())
