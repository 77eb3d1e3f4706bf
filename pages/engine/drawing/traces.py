"""The few kinds of trace that every figure is made of.

Colours are CSS variables, which the browser resolves. A figure is sent in layers, each a list
of traces. `redraw.js` draws these same kinds during a drag, and must learn any new one.
A trace's `key` lists what its symbols mean, and labels keep off one that is `thick`.
"""

from binascii import b2a_base64
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from libration_core import Attitude, Equilibrium, Model
from libration_core.arrays import Floats

from ..messages import LegendEntry

Trace = dict[str, Any]

INK, MUTED, GRID, PAPER, ACCENT = (
    f"var(--{name})" for name in ("ink", "muted", "grid", "paper", "accent")
)
_VERDICTS = {"x": "unstable", "circle": "stable", "square": "energy minimum", "diamond": "marginal"}
_SINGLE_PRECISION = 1e-3  # float32 resolves a pixel of a span this small, relative to its values


def family_colour(model: Model, family: str) -> str:
    return f"var(--family-{model.families.index(family)})"


def verdict_symbol(item: Equilibrium, marginal: Collection[str]) -> str:
    """Return a marker whose shape tells the verdict.

    `marginal` has the labels on the boundary of stability.
    """
    if item.label in marginal:
        return "diamond"
    return "x" if not item.stable else "square" if item.index == 0 else "circle"


def packed(values: ArrayLike) -> dict[str, str]:
    """Return a Plotly typed array."""
    return packed_points(np.reshape(values, (-1, 1)))["x"]


def packed_points(points: Floats, exact: bool = False) -> dict[str, dict[str, str]]:
    """Return each coordinate as a Plotly typed array. An `exact` one has to bear a deep zoom."""
    columns, arrays = np.ascontiguousarray(points.T, dtype="<f8"), {}
    lows = np.fmin.reduce(columns, axis=1, initial=np.inf).tolist()
    highs = np.fmax.reduce(columns, axis=1, initial=-np.inf).tolist()
    for name, column, low, high in zip("xyz", columns, lows, highs, strict=False):
        fine = exact or 0 <= high - low < _SINGLE_PRECISION * abs(high)
        data = b2a_base64(column if fine else column.astype("<f4"), newline=False).decode()
        arrays[name] = {"dtype": "f8" if fine else "f4", "bdata": data}
    return arrays


def joined(pieces: Iterable[Floats], columns: int = 2) -> Floats:
    """Polylines as one array, with a row of NaN after each."""
    gap = np.full((1, columns), np.nan)
    return np.concatenate([part for piece in pieces for part in (piece, gap)] or [gap[:0]])


def line(
    points: Floats, colour: str, width: float, dash: str = "solid", exact: bool = False, **more: Any
) -> Trace:
    return {
        "mode": "lines",
        **packed_points(points, exact),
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
    model: Model,
    placed: Collection[tuple[Equilibrium, Sequence[float]]],
    size: Any,
    symbols: Sequence[str],
    **more: Any,
) -> Trace:
    """Markers that tell the family and the verdict of equilibria."""
    items = [item for item, _ in placed]
    colours = [family_colour(model, item.family) for item in items]
    key = dot_entries(model, items, symbols)
    places, names = [place for _, place in placed], [item.label for item in items]
    return markers(places, colours, symbols, size, key=key, customdata=names, **more)


def dot_entries(
    model: Model, items: Sequence[Equilibrium], symbols: Sequence[str]
) -> list[LegendEntry]:
    points = defaultdict(list)
    for k, (item, symbol) in enumerate(zip(items, symbols, strict=True)):
        if len(model.families) > 1:
            points["swatch", item.family, family_colour(model, item.family)].append(k)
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
    ring = markers(places, ACCENT, "circle-open", 24, name="selection", key=key)
    ring["marker"]["line"] = {"width": 2.5}
    return ring


def round_up(size: float) -> float:
    """Return the next of a few round numbers per decade, so that fitted axes seldom change."""
    decade = int(np.floor(np.log10(size)))
    rungs = (float(f"{rung}e{decade}") for rung in (1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, 5, 6, 8, 10))
    return next(rung for rung in rungs if rung >= size * (1 - 1e-12))
