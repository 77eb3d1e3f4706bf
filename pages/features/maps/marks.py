"""Equilibria on a map: marked, labelled, and pointed to when they are out of sight."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from libration_core import Equilibrium, Model

from ...engine.drawing.grids import Window
from ...engine.drawing.labels import label_sides
from ...engine.drawing.traces import INK, MUTED, Trace, dots, halo, texts, verdict_symbol
from ...engine.messages import Hit, Type
from ...engine.view import View
from ..selection import POINT

_INSET = 0.025  # of an arrow from the map's edge
_SAME_SPOT = 0.012  # labels nearer than this, as a fraction of the map, are written as one
_ARROWS = ("right", "ne", "up", "nw", "left", "sw", "down", "se")


class Mark(NamedTuple):
    item: Equilibrium
    place: Sequence[float]
    in_plane: bool


class Caption(NamedTuple):
    """A name for something other than an equilibrium. It gives way where there is no room."""

    text: str
    place: Sequence[float]


def marks_layer(
    view: View[Model], marks: list[Mark], captions: list[Caption], window: Window
) -> tuple[list[Trace], list[Hit]]:
    marks = sorted(marks, key=lambda mark: mark.in_plane)
    shown = [_in_view(mark.place, window) for mark in marks]
    places = [place for place, _ in shown]
    symbols = [
        arrow or verdict_symbol(mark.item) + ("" if mark.in_plane else "-open")
        for mark, (_, arrow) in zip(marks, shown, strict=True)
    ]
    placed = [(mark.item, place) for mark, place in zip(marks, places, strict=True)]
    sizes, labels = [12 if m.in_plane else 8 for m in marks], [m.item.label for m in marks]
    points = dots(view.model, placed, sizes, name="equilibria", customdata=labels)
    points["marker"]["symbol"] = symbols
    hits = [
        Hit(x, y, Type(POINT.key, "" if label == view[POINT] else label), label == view[POINT])
        for label, (x, y) in zip(labels, places, strict=True)
    ]
    chosen = [(hit.x, hit.y) for hit in hits if hit.selected]
    return [halo(chosen), points, _labels(marks, places, captions, window)], hits[::-1]


def _in_view(place: Sequence[float], window: Window) -> tuple[list[float], str]:
    """The place itself, or a place at the edge and an arrow that points to it."""
    low, high = np.array(window[::2]), np.array(window[1::2])
    offset = (np.array(place) - (low + high) / 2) / (high - low)
    reach = abs(offset).max()
    if reach <= 0.5:
        return [float(place[0]), float(place[1])], ""
    edge = (low + high) / 2 + offset * (0.5 - _INSET) / reach * (high - low)
    octant = round(np.arctan2(offset[1], offset[0]) / (np.pi / 4)) % 8
    return edge.tolist(), f"triangle-{_ARROWS[octant]}"


def _labels(
    marks: list[Mark], places: list[list[float]], captions: list[Caption], window: Window
) -> Trace:
    near = _SAME_SPOT * (window[1] - window[0])
    groups: list[tuple[list[float], bool, list[str]]] = []
    for mark, place in sorted(zip(marks, places, strict=True), key=lambda m: not m[0].in_plane):
        for spot, in_plane, names in groups:
            if in_plane == mark.in_plane and np.hypot(*np.subtract(spot, place)) < near:
                names.append(mark.item.label)
                break
        else:
            groups.append((place, mark.in_plane, [mark.item.label]))

    entries = [
        (spot, _listed(names) if in_plane else f"({_listed(names)})", INK if in_plane else MUTED)
        for spot, in_plane, names in groups
    ]
    entries += [
        (list(c.place), c.text, MUTED) for c in captions if not _in_view(c.place, window)[1]
    ]
    spots, words = [entry[0] for entry in entries], [entry[1] for entry in entries]
    sides = label_sides(spots, words, window, sum(in_plane for _, in_plane, _ in groups))
    kept = [(*entry, side) for entry, side in zip(entries, sides, strict=True) if side]
    return texts(
        [spot for spot, *_ in kept],
        [word for _, word, *_ in kept],
        [side for *_, side in kept],
        [colour for _, _, colour, _ in kept],
        [700 if colour == INK else 400 for _, _, colour, _ in kept],
    )


def _listed(names: list[str]) -> str:
    return ", ".join(names) if len(names) <= 4 else f"{', '.join(names[:2])} +{len(names) - 2}"
