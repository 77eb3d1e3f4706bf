"""The few kinds of trace that every figure is made of.

A trace has Plotly's form, but its colours are CSS variables. `redraw.js` draws these kinds during a
drag, and `renderers/elements.py` reads them for `.plot()`, so both must learn any new one.
A trace's `key` lists what its symbols mean, and labels keep off one that is `thick`. One that is
`transient` marks the selection or the present values, and is left out in print.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np

from ...arrays import Floats, floats
from ...models.satellite import Attitude
from ...results import Equilibrium

Trace = dict[str, Any]
Layer = Literal[
    "field", "forbidden", "levels", "limits", "ghost", "paths", "resonances", "orbits", "marks",
    "print",
]  # fmt: skip
"""The layers of a figure, from the bottom up. On paper, "print" takes the place of "marks"."""
Layers = dict[Layer, list[Trace]]

INK, MUTED, GRID, PAPER, ACCENT = (
    f"var(--{name})" for name in ("ink", "muted", "grid", "paper", "accent")
)
_VERDICTS = {"x": "unstable", "circle": "stable", "square": "energy minimum", "diamond": "marginal"}


class LegendEntry(NamedTuple):
    """An entry of the key. `symbol` is the CSS class that draws it."""

    symbol: str
    text: str
    colour: str = ""
    points: list[int] | None = None
    """The points of its trace that it explains, if not all."""
    joins: str = ""
    """The text of the entry with which it shares a place in the page's key, if that is there."""


class Exact(np.ndarray):
    """Coordinates that have to bear a deep zoom, and so must keep all their digits."""


def family_colour(families: Sequence[str], family: str) -> str:
    return f"var(--family-{families.index(family)})"


def verdict_symbol(item: Equilibrium, marginal: Collection[str]) -> str:
    """Return a marker whose shape tells the verdict.

    `marginal` has the labels on the boundary of stability.
    """
    if item.label in marginal:
        return "diamond"
    return "x" if not item.stable else "square" if item.index == 0 else "circle"


def columns(points: Floats, exact: bool = False) -> dict[str, Floats]:
    """Return the coordinates of some rows of two or three numbers, by name."""
    return dict(zip("xyz", floats(points).T.view(Exact if exact else np.ndarray), strict=False))


def joined(pieces: Iterable[Floats], dimensions: int = 2) -> Floats:
    """Polylines as one array, with a row of NaN after each."""
    gap = np.full((1, dimensions), np.nan)
    return np.concatenate([part for piece in pieces for part in (piece, gap)] or [gap[:0]])


def polylines(points: Floats) -> list[Floats]:
    """Return the parts between the rows of NaN. This undoes `joined`."""
    parts = np.split(points, np.flatnonzero(~np.isfinite(points).all(axis=1)))
    return [own for part in parts if len(own := part[np.isfinite(part).all(axis=1)])]


def line(
    points: Floats, colour: str, width: float, dash: str = "solid", exact: bool = False, **more: Any
) -> Trace:
    return {
        "mode": "lines",
        **columns(points, exact),
        "line": {"color": colour, "width": width, "dash": dash, "simplify": False},
        **more,
    }


def area(points: Floats, colour: str, **more: Any) -> Trace:
    """Return filled polygons. One that turns the other way is a hole."""
    return line(points, colour, 0, fill="toself", fillcolor=colour, **more)


def coordinates(places: Sequence[Sequence[float] | Floats]) -> dict[str, list[float]]:
    names = "xyz"[: len(places[0])] if places else "xy"
    return {name: [float(place[k]) for place in places] for k, name in enumerate(names)}


def markers(
    places: Sequence[Sequence[float]], colour: Any, symbol: Any, size: Any, **more: Any
) -> Trace:
    """`colour`, `symbol` and `size` are each one value or a list."""
    return {
        "mode": "markers",
        **coordinates(places),
        "marker": {
            "color": colour,
            "symbol": symbol,
            "size": size,
            "opacity": 1,
            "line": {"color": PAPER, "width": 1},
        },
        **more,
    }


def dots(
    families: Sequence[str],
    placed: Collection[tuple[Equilibrium, Sequence[float]]],
    size: Any,
    symbols: Sequence[str],
    **more: Any,
) -> Trace:
    """Markers that tell the family and the verdict of equilibria."""
    items = [item for item, _ in placed]
    colours = [family_colour(families, item.family) for item in items]
    key = dot_entries(families, items, symbols)
    places, names = [place for _, place in placed], [item.label for item in items]
    return markers(places, colours, symbols, size, key=key, customdata=names, **more)


def dot_entries(
    families: Sequence[str], items: Sequence[Equilibrium], symbols: Sequence[str]
) -> list[LegendEntry]:
    points = defaultdict(list)
    for k, (item, symbol) in enumerate(zip(items, symbols, strict=True)):
        if len(families) > 1:
            points["swatch", item.family, family_colour(families, item.family)].append(k)
        if symbol.startswith("triangle"):
            points["arrow", "outside the view", ""].append(k)
            continue
        shape = symbol.removesuffix("-open")
        gyroscopic = shape == "circle" and isinstance(item, Attitude)
        points[shape, "gyroscopically stable" if gyroscopic else _VERDICTS[shape], ""].append(k)
        if symbol.endswith("-open"):
            points["open", "(off this plane)", ""].append(k)
    return [LegendEntry(*entry, indices) for entry, indices in points.items()]


def halo(places: Sequence[Sequence[float]]) -> Trace:
    """Return the ring around the selection."""
    key = [LegendEntry("halo", "selected", ACCENT)]
    ring = markers(places, ACCENT, "circle-open", 24, name="selection", key=key, transient=True)
    ring["marker"]["line"] = {"width": 2.5}
    return ring


def present_values(place: Sequence[float]) -> Trace:
    """Return the marker that is dragged over a plane of two parameters."""
    more = {"name": "state", "cliponaxis": False, "transient": True}
    key = [LegendEntry("state", "present values")]
    return markers([place] * 2, ["#1b2433", "#ffffff"], "circle", [15, 6], key=key, **more)


def round_up(size: float) -> float:
    """Return the next of a few round numbers per decade, so that fitted axes seldom change."""
    decade = int(np.floor(np.log10(size)))
    rungs = (float(f"{rung}e{decade}") for rung in (1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, 5, 6, 8, 10))
    return next(rung for rung in rungs if rung >= size * (1 - 1e-12))
