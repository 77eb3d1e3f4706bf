"""The few kinds of trace and layout that every figure is made of.

Colours are CSS variables, which the browser resolves. A figure is sent in layers, each a list
of traces. `sketch.js` draws these same kinds during a drag, and must learn any new one.
"""

from base64 import b64encode
from collections.abc import Collection, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from libration_core import Equilibrium, Model
from libration_core.arrays import Floats

Trace = dict[str, Any]

INK, MUTED, GRID, PAPER, ACCENT = (
    f"var(--{name})" for name in ("ink", "muted", "grid", "paper", "accent")
)
_SINGLE_PRECISION = 1e-3  # float32 resolves a pixel of a span this small, relative to its values


def family_colour(model: Model, family: str) -> str:
    return f"var(--family-{model.families.index(family)})"


def verdict_symbol(item: Equilibrium) -> str:
    """Shape tells the verdict: an energy minimum, any other stable point, or an unstable one."""
    return "x" if not item.stable else "square" if item.index == 0 else "circle"


def packed(values: ArrayLike) -> dict[str, str]:
    """A Plotly typed array."""
    array = np.asarray(values, dtype="<f8")
    low, high = np.fmin.reduce(array, initial=np.inf), np.fmax.reduce(array, initial=-np.inf)
    fine = 0 <= high - low < _SINGLE_PRECISION * abs(high)
    data = array if fine else array.astype("<f4")
    return {"dtype": "f8" if fine else "f4", "bdata": b64encode(data.tobytes()).decode()}


def joined(pieces: Iterable[Floats], columns: int = 2) -> Floats:
    """Polylines as one array, with a row of NaN after each."""
    gap = np.full((1, columns), np.nan)
    return np.concatenate([part for piece in pieces for part in (piece, gap)] or [gap[:0]])


def line(points: Floats, colour: str, width: float, dash: str = "solid", **more: Any) -> Trace:
    return {
        "mode": "lines",
        **{name: packed(column) for name, column in zip("xyz", points.T, strict=False)},
        "line": {"color": colour, "width": width, "dash": dash, "simplify": False},
        **more,
    }


def area(points: Floats, colour: str, **more: Any) -> Trace:
    """Closed polygons; one that turns the other way is a hole."""
    return line(points, colour, 0, fill="toself", fillcolor=colour, **more)


def markers(
    places: Sequence[Sequence[float]], colour: Any, symbol: Any, size: Any, **more: Any
) -> Trace:
    """`colour`, `symbol` and `size` are each one value or a list."""
    names = "xyz"[: len(places[0])] if places else "xy"
    return {
        "mode": "markers",
        **{name: [float(place[k]) for place in places] for k, name in enumerate(names)},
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
    model: Model, placed: Collection[tuple[Equilibrium, Sequence[float]]], size: Any, **more: Any
) -> Trace:
    """Markers that tell the family and the verdict of equilibria."""
    colours = [family_colour(model, item.family) for item, _ in placed]
    symbols = [verdict_symbol(item) for item, _ in placed]
    return markers([place for _, place in placed], colours, symbols, size, **more)


def texts(
    places: Sequence[Sequence[float]],
    words: Sequence[str],
    sides: Any,
    colour: Any,
    weight: Any = 400,
    size: int = 12,
) -> Trace:
    return markers(places, "rgba(0,0,0,0)", "circle", 10) | {
        "mode": "markers+text",
        "marker": {"size": 9, "opacity": 0},
        "text": list(words),
        "textposition": sides,
        "textfont": {"color": colour, "size": size, "weight": weight},
    }


def halo(places: Sequence[Sequence[float]]) -> Trace:
    """The ring around the selection."""
    ring = markers(places, ACCENT, "circle-open", 24, name="selection")
    ring["marker"]["line"] = {"width": 2.5}
    return ring


def layout(x: dict[str, Any], y: dict[str, Any], *, square: bool = False) -> dict[str, Any]:
    frame = {
        "showgrid": not square,
        "gridcolor": GRID,
        "zeroline": False,
        "showline": True,
        "mirror": True,
        "linecolor": "var(--edge)",
        "ticks": "outside",
        "ticklen": 3,
        "tickcolor": "var(--edge)",
        "exponentformat": "e",
        "automargin": True,
        "ticklabeloverflow": "allow",
        "constrain": "domain",
    }
    x, y = (frame | axis | {"title": axis["title"] | {"standoff": 4}} for axis in (x, y))
    return {
        "xaxis": x,
        "yaxis": y | ({"scaleanchor": "x"} if square else {}),
        "margin": {"l": 48, "r": 14, "t": 6, "b": 38},
        "font": {"color": MUTED, "size": 11},
        "paper_bgcolor": PAPER,
        "plot_bgcolor": PAPER,
        "showlegend": False,
        "hovermode": False,
    }


def bare_layout(window: Sequence[float]) -> dict[str, Any]:
    """Equal scales, and no axes to be seen."""
    x, y = (plain_axis("", *span, visible=False) for span in (window[:2], window[2:]))
    return layout(x, y, square=True) | {"margin": dict.fromkeys("lrtb", 0)}


def plain_axis(title: str, low: float, high: float, **more: Any) -> dict[str, Any]:
    return {"title": {"text": title}, "range": [low, high], "nticks": 8, **more}


def round_up(size: float) -> float:
    """The next of a few round numbers per decade, so that fitted axes seldom change."""
    decade = int(np.floor(np.log10(size)))
    rungs = (float(f"{rung}e{decade}") for rung in (1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, 5, 6, 8, 10))
    return next(rung for rung in rungs if rung >= size * (1 - 1e-12))
