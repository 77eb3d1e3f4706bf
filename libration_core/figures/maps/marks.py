"""Equilibria on a map: marked, labelled, and pointed to when they are out of sight."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ...continuation.nearby import Double
from ...results import Equilibrium
from ..drawing.arrows import in_view
from ..drawing.grids import Window
from ..drawing.labels import Label, labels, listed
from ..drawing.traces import LegendEntry, Trace, dots, family_colour, halo, markers, verdict_symbol
from .settings import MapSettings

_INSIDE = "var(--inside)"
_SAME_SPOT = 0.012  # labels nearer than this, as a fraction of the map, are written as one


class Mark(NamedTuple):
    item: Equilibrium
    place: Sequence[float]
    in_plane: bool


def marks_layer(
    families: Sequence[str], marks: list[Mark], captions: list[Label], settings: MapSettings
) -> list[Trace]:
    """Return the ring around the selection, the markers and all labels."""
    window = settings.window
    if not settings.shows("projections"):  # which leaves only the markers that are in their place
        marks = [
            mark
            for mark in marks
            if mark.item.label == settings.selected
            or (mark.in_plane and not in_view(mark.place, window)[1])
        ]
    marks = sorted(marks, key=lambda mark: mark.in_plane)
    shown = [in_view(mark.place, window) for mark in marks]
    places = [place for place, _ in shown]
    shapes = [verdict_symbol(mark.item, settings.marginal) for mark in marks]
    symbols = [
        arrow or shape + ("" if mark.in_plane else "-open")
        for mark, shape, (_, arrow) in zip(marks, shapes, shown, strict=True)
    ]
    placed = [(mark.item, place) for mark, place in zip(marks, places, strict=True)]
    sizes = [12 if mark.in_plane else 8 for mark in marks]
    points = dots(families, placed, sizes, symbols, name="equilibria")
    chosen = [place for item, place in placed if item.label == settings.selected]
    return [halo(chosen), points, labels(_names(marks, places, window) + captions)]


def inside_marks(places: Sequence[Sequence[float]]) -> Trace:
    """Return the discs that lie under the markers of the equilibria inside a body."""
    key = [LegendEntry("circle", "inside the body", _INSIDE)]
    return markers(places, _INSIDE, "circle", 21, name="inside", key=key)


def double_marks(
    families: Sequence[str], placed: list[tuple[Double, Sequence[float], bool]]
) -> tuple[Trace, list[Label]]:
    """`placed` has each double point with its place, and whether that is in the map's plane."""
    colours = [family_colour(families, double.pair[0].family) for double, _, _ in placed]
    symbols = ["diamond" if in_plane else "diamond-open" for _, _, in_plane in placed]
    places, key = [place for _, place, _ in placed], [LegendEntry("diamond", "double point")]
    names = [Label("double point", place, "name") for _, place, in_plane in placed if in_plane]
    return markers(places, colours, symbols, 15, name="double points", key=key), names


def _names(marks: list[Mark], places: list[list[float]], window: Window) -> list[Label]:
    near = _SAME_SPOT * min(window[1] - window[0], window[3] - window[2])
    groups: list[tuple[list[float], bool, list[str]]] = []
    for mark, place in sorted(zip(marks, places, strict=True), key=lambda m: not m[0].in_plane):
        for spot, in_plane, names in groups:
            if in_plane == mark.in_plane and math.dist(spot, place) < near:
                names.append(mark.item.label)
                break
        else:
            groups.append((place, mark.in_plane, [mark.item.label]))
    return [
        Label(listed(names), spot, "name")
        if in_plane
        else Label(f"({listed(names)})", spot, "hint")
        for spot, in_plane, names in groups
    ]
