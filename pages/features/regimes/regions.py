"""The regions of a plane of parameters, coloured and named."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

from libration_core.arrays import Floats, floats

from ...engine.drawing.labels import Label, labels
from ...engine.drawing.traces import INK, Trace, area, joined, line
from ...engine.messages import LegendEntry, Size
from ...state.plane import Plane
from .colours import colours_for
from .regime_job import RegimeJob, Region

_LETTER, _LINE = 6.6, 16  # pixels
_AXES = (90, 56)  # the most that they take of a graph's size
_USUAL_SIZE = (420, 320)
_VISIBLE = 2  # pixels from the middle of a region to its edge
_ROOM = 2500  # square pixels for each region
_SHORT = 3  # letters, as in a number
_NEIGHBOURS = 1e-2  # of a side; this bridges the curves and the slivers between two regions

_Named = tuple[Region, tuple[str, ...]]
Wordings = Callable[[Mapping[str, int]], Sequence[str]]
"""What a region with these measures may be called, the longest first."""


def fills(regime_job: RegimeJob, plane: Plane, measure: str) -> tuple[list[Trace], dict[int, str]]:
    """Return an area for each value of the measure, and its colour."""
    rings: dict[int, list[Floats]] = defaultdict(list)
    for outline, _, measures in regime_job.regions:
        rings[measures[measure]] += [_places(regime_job, plane, ring) for ring in outline.rings]
    colours = dict(zip(sorted(rings), colours_for(len(rings)), strict=True))
    return [area(joined(rings[value]), colour) for value, colour in colours.items()], colours


def names(
    regime_job: RegimeJob, plane: Plane, size: Size | None, wordings: Wordings, *, join_alike: bool
) -> list[Trace]:
    """Each region gets the longest of its wordings that it has room for, or else a callout.

    With `join_alike`, neighbours that have the same name share one label. Words that do not fit
    are then left to the key, since beside their region they would seem to name another.
    """
    pixels = np.maximum(floats(size or _USUAL_SIZE) - _AXES, 1)
    named = [(region, tuple(wordings(region.measures))) for region in regime_job.regions]
    is_crowded = len(named) >= pixels.prod() / _ROOM  # callouts would then hide the curves
    entries, callouts = [], []
    for region, texts in _joined(named) if join_alike else named:
        if found := next(_spots(region, texts, pixels), None):
            entries.append(Label(found[0], _places(regime_job, plane, found[1]), "region"))
        elif not (is_crowded or (join_alike and len(texts[-1]) > _SHORT)):
            centre, radius = region.outline.scaled(pixels).inscribed_circle(_VISIBLE / 4)
            if radius > _VISIBLE:
                place = _places(regime_job, plane, centre / pixels)
                callouts.append(Label(texts[-1], place, "callout"))
    entries += callouts
    terse = [entry.place for entry in entries if entry.text.endswith(")")]
    key = [LegendEntry("words", "5 (2): five in all, two stable")]
    # The browser replaces the trace of the labels, so a segment without size carries their key.
    return [line(floats(terse[:1] * 2).reshape(-1, 2), INK, 0, key=key), labels(entries)]


def _joined(named: Sequence[_Named]) -> Iterator[_Named]:
    """Yield the roomiest region of each group of neighbours that share a name."""
    for texts in dict.fromkeys(texts for _, texts in named):
        groups: list[list[Region]] = []
        for region in (region for region, own in named if own == texts):
            apart, joined_group = [], [region]
            for group in groups:
                if any(region.outline.is_within(_NEIGHBOURS, other.outline) for other in group):
                    joined_group += group
                else:
                    apart.append(group)
            groups = [*apart, joined_group]
        for group in groups:
            yield max(group, key=lambda member: member.inscribed.radius), texts


def _spots(region: Region, texts: Sequence[str], pixels: Floats) -> Iterator[tuple[str, Floats]]:
    for text in texts:
        box = floats([_LETTER * len(text) + 4, _LINE]) / pixels
        if region.outline.area > box.prod() and 2 * region.inscribed.radius > box.min():
            stretched = region.outline.scaled(1 / box)  # so that the words are a unit square
            centre = stretched.inscribed_circle(0.05).centre
            if stretched.holds_square(centre, 1):
                yield text, centre * box


def _places(regime_job: RegimeJob, plane: Plane, fractions: Floats) -> Floats:
    return plane.places(*regime_job.space.values_at(fractions.T))
