"""The regions of a plane of parameters, coloured and named."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np
import shapely
from plotly.colors import sample_colorscale

from libration_core.arrays import Floats, floats

from ...engine.drawing.labels import Label, labels
from ...engine.drawing.traces import INK, Trace, area, joined, line
from ...engine.messages import LegendEntry, Size
from ...state.plane import Plane
from .regime_job import RegimeJob

_LETTER, _LINE = 6.6, 16  # pixels
_AXES = (90, 56)  # the most that they take of a graph's size
_USUAL_SIZE = (420, 320)
_VISIBLE = 2  # pixels from the middle of a region to its edge
_ROOM = 2500  # square pixels for each region
_SHORT = 3  # letters, as in a number
_FEW_COLOURS = 6
_OPACITY = 0.45  # so that the lines stand out in either theme
_NEIGHBOURS = 5e-3  # of a side; this bridges the curves and the slivers between two regions

_Named = tuple[shapely.Polygon, tuple[str, ...]]
Wordings = Callable[[Mapping[str, int]], Sequence[str]]
"""What a region with these measures may be called, the longest first."""


def fills(regime_job: RegimeJob, plane: Plane, measure: str) -> tuple[list[Trace], dict[int, str]]:
    """Return an area for each value of the measure, and its colour."""
    rings = defaultdict(list)
    for outline, measures in regime_job.regions:
        turned = shapely.orient_polygons(outline)
        for ring in (turned.exterior, *turned.interiors):
            rings[measures[measure]].append(_places(regime_job, plane, floats(ring.coords)))
    colours = dict(zip(sorted(rings), _colours(len(rings)), strict=True))
    return [area(joined(rings[value]), colour) for value, colour in colours.items()], colours


def names(
    regime_job: RegimeJob, plane: Plane, size: Size | None, wordings: Wordings, *, join_alike: bool
) -> list[Trace]:
    """Each region gets the longest of its wordings that it has room for, or else a callout.

    With `join_alike`, neighbours that have the same name share one label. Words that do not fit
    are then left to the key, since beside their region they would seem to name another.
    """
    pixels = np.maximum(floats(size or _USUAL_SIZE) - _AXES, 1)
    named = [(outline, tuple(wordings(measures))) for outline, measures in regime_job.regions]
    entries, callouts = [], []
    for outline, texts in _joined(named) if join_alike else named:
        if found := next(_spots(outline, texts, pixels), None):
            entries.append(Label(found[0], _places(regime_job, plane, found[1]), "region"))
        elif not (join_alike and len(texts[-1]) > _SHORT):
            on_screen = shapely.transform(outline, pixels.__mul__)
            radius = shapely.maximum_inscribed_circle(on_screen, _VISIBLE / 4)
            if radius.length > _VISIBLE:
                heart = floats(radius.coords[0]) / pixels
                callouts.append(Label(texts[-1], _places(regime_job, plane, heart), "callout"))
    if len(regime_job.regions) < pixels.prod() / _ROOM:  # in a crowd they would hide the curves
        entries += callouts
    terse = [entry.place for entry in entries if entry.text.endswith(")")]
    key = [LegendEntry("words", "5 (2): five in all, two stable")]
    # The browser replaces the trace of the labels, so a segment without size carries their key.
    return [line(floats(terse[:1] * 2).reshape(-1, 2), INK, 0, key=key), labels(entries)]


def _joined(named: Sequence[_Named]) -> Iterator[_Named]:
    """Yield the roomiest region of each group of neighbours that share a name."""
    for texts in dict.fromkeys(texts for _, texts in named):
        outlines = [outline for outline, own in named if own == texts]
        for group in shapely.get_parts(shapely.union_all(shapely.buffer(outlines, _NEIGHBOURS))):
            members = (outline for outline in outlines if group.intersects(outline))
            yield max(members, key=lambda o: shapely.maximum_inscribed_circle(o).length), texts


def _spots(
    outline: shapely.Polygon, texts: Sequence[str], pixels: Floats
) -> Iterator[tuple[str, Floats]]:
    for text in texts:
        box = floats([_LETTER * len(text) + 4, _LINE]) / pixels
        if outline.area > box.prod():
            stretched = shapely.transform(outline, (1 / box).__mul__)  # the words are a unit square
            heart = floats(shapely.maximum_inscribed_circle(stretched, 0.05).coords[0])
            if stretched.contains(shapely.box(*heart - 0.5, *heart + 0.5)):
                yield text, heart * box


def _places(regime_job: RegimeJob, plane: Plane, fractions: Floats) -> Floats:
    return plane.places(*regime_job.space.values_at(fractions.T))


def _colours(count: int) -> list[str]:
    """Sequential scales, which suit colour-blind eyes; more is darker. Many take more hues."""
    scale, low, high = ("dense", 0.06, 0.75) if count <= _FEW_COLOURS else ("viridis_r", 0, 1)
    depths = np.linspace(low, high, max(count, 3))[:count].tolist()
    return [f"rgba{colour[3:-1]}, {_OPACITY})" for colour in sample_colorscale(scale, depths)]
