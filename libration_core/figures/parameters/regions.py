"""The regions of a plane of parameters, coloured and named."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

from ...arrays import Floats, floats
from ...continuation.plane.regions import Region
from ..drawing.colours import colours_for
from ..drawing.grids import Size
from ..drawing.labels import Label, labels
from ..drawing.traces import INK, LegendEntry, Trace, area, joined, line

_LETTER, _LINE = 6.6, 16  # pixels
_AXES = (90, 56)  # the most that they take of a graph's size
_USUAL_SIZE = (420, 320)
_VISIBLE = 2  # pixels from the middle of a region to its edge
_ROOM = 2500  # square pixels for each region
_SHORT = 3  # letters, as in a number
_NEIGHBOURS = 1e-2  # of a side; this bridges the curves and the slivers between two regions

_Named = tuple[Region, tuple[str, ...]]
Places = Callable[[Floats], Floats]
"""Turns rows of fractions of the plane's sides into trace data."""
COUNTS = ("count", "stable")


def value_name(measure: str, value: int) -> str:
    """Return what a value of a measure is called."""
    if measure == "kite":
        return "stable" if value else "unstable"
    if value < 0:
        return "unstable kite" if measure == "both" else "no orbit"
    return str(value)


def holdings(measures: Mapping[str, int], noun: str) -> list[str]:
    """Return some ways to say how many equilibria there are, the longest first."""
    count, stable = measures["count"], measures["stable"]
    counted = f"{count or 'no'} {noun}{'s' * (count != 1)}"
    if not count:
        return [counted, "0"]
    return [f"{counted}, {stable} stable", f"{count}, {stable} stable", f"{count} ({stable})"]


def fills(
    regions: Sequence[Region], places: Places, measure: str
) -> tuple[list[Trace], dict[int, str]]:
    """Return an area for each value of the measure, and its colour."""
    rings: dict[int, list[Floats]] = defaultdict(list)
    for region in regions:
        rings[region.measures[measure]] += map(places, region.outline.rings)
    colours = dict(zip(sorted(rings), colours_for(len(rings)), strict=True))
    return [area(joined(rings[value]), colour) for value, colour in colours.items()], colours


def names(
    regions: Sequence[Region], places: Places, measure: str, size: Size | None, noun: str
) -> list[Trace]:
    """Each region gets the longest of its wordings that it has room for, or else a callout.

    Unless equilibria are counted, neighbours that have the same name share one label. Words that do
    not fit are then left to the key, since beside their region they would seem to name another.
    """

    def wordings(measures: Mapping[str, int]) -> Sequence[str]:
        is_counted = measure in COUNTS and measures.keys() >= set(COUNTS)
        return holdings(measures, noun) if is_counted else [value_name(measure, measures[measure])]

    pixels, join_alike = np.maximum(floats(size or _USUAL_SIZE) - _AXES, 1), measure not in COUNTS
    named = [(region, tuple(wordings(region.measures))) for region in regions]
    is_crowded = len(named) >= pixels.prod() / _ROOM  # callouts would then hide the curves
    entries, callouts = [], []
    for region, texts in _joined(named) if join_alike else named:
        if found := next(_spots(region, texts, pixels), None):
            entries.append(Label(found[0], places(found[1]), "region"))
        elif not (is_crowded or (join_alike and len(texts[-1]) > _SHORT)):
            centre, radius = region.outline.scaled(pixels).inscribed_circle(_VISIBLE / 4)
            if radius > _VISIBLE:
                place = places(centre / pixels)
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
