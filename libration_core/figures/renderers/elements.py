"""A picture's traces as plain lines, areas and markers, with a sample for each legend entry."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, get_args

import numpy as np

from ...arrays import Floats, floats
from ..drawing.colours import ON_DARK_PAPER, ON_PAPER
from ..drawing.labels import Label
from ..drawing.traces import MUTED, Layer, LegendEntry, Trace
from .picture import Picture, Style

_OWN_COLOUR = re.compile(r"family-\d|periodic|next|\w+-tube")
SAMPLES = 20
"""The least depth of a sample in the legend. Depths give their order across several pictures."""
_ORBIT_COLOURS = 5
_SYMBOLS = {"open": "circle-open", "arrow": "triangle-right"}
_SAMPLE_SIZE = 9


@dataclass(frozen=True)
class Element:
    """Sizes are in pixels, of which a label is 12 high. Colours may still be CSS variables."""

    kind: Literal["line", "area", "markers", "note"]
    points: Floats
    colour: str = ""
    size: float = 0
    """The width of a line or an outline, or the diameter of a marker."""
    dashes: tuple[float, ...] = ()
    symbol: str = ""
    fill: str = ""
    is_hatched: bool = False
    opacity: float = 1
    name: str = ""
    read_outs: Sequence[str] = ()
    depth: int = 0
    """The number of its layer, from the bottom."""


def palette(picture: Picture, colours_used: int, *, is_dark: bool = False) -> dict[str, Any]:
    """Return the colour for each CSS variable."""
    colours = ON_PAPER | (ON_DARK_PAPER if is_dark else {})
    colours["next"] = colours[f"orbit{(colours_used - 1) % _ORBIT_COLOURS + 1}"]
    own = picture.style.colour
    return {
        f"var(--{name})": own if own is not None and _OWN_COLOUR.fullmatch(name) else colour
        for name, colour in colours.items()
    }


def elements(picture: Picture) -> list[Element]:
    """Return all that is not text, from the bottom up."""
    return [
        replace(element, depth=depth)
        for depth, trace in _traces(picture)
        for element in _elements(trace, picture.read_outs)
        if np.isfinite(element.points).all(axis=1).any()
    ]


def labels_of(picture: Picture) -> list[Label]:
    return [
        Label(*entry)
        for _, trace in _traces(picture)
        if "kinds" in trace
        for entry in zip(trace["text"], _points(trace).tolist(), trace["kinds"], strict=True)
    ]


def legend(picture: Picture) -> list[Element]:
    """Return a sample without points for each symbol that is in sight, and then the notes."""
    samples: dict[str, Element] = {}
    style, nowhere = picture.style, np.empty((0, len(picture.axes)))
    for _, trace in reversed(_traces(picture)):
        for entry in (entry for entry in trace.get("key", ()) if _is_seen(picture, trace, entry)):
            is_own = _OWN_COLOUR.search(entry.colour)
            if style.label is not None and is_own:
                sample = _sample(trace, entry._replace(symbol="solid", text=style.label))
                samples[style.label] = replace(sample, dashes=()) if "branch" in trace else sample
            elif not (style.colour is not None and entry.symbol == "swatch"):
                samples.setdefault(entry.text, _sample(trace, entry))
    notes = [Element("note", nowhere, name=note) for note in picture.notes]
    ranked = [
        replace(s, points=nowhere, depth=_rank(s, style)) for s in (*samples.values(), *notes)
    ]
    return sorted(
        ranked,
        key=lambda s: (s.depth, s.fill if s.depth == SAMPLES else s.name * (s.kind != "area")),
    )


def _rank(sample: Element, style: Style) -> int:
    """The colours of the families and the user's own names come first, and the notes last."""
    if sample.fill.startswith("var(--family") or sample.name == style.label:
        return SAMPLES
    return SAMPLES + 1 + ("markers", "line", "area", "note").index(sample.kind)


def _traces(picture: Picture) -> list[tuple[int, Trace]]:
    layers = enumerate(get_args(Layer))
    return [(depth, trace) for depth, name in layers for trace in picture.layers.get(name, [])]


def _points(trace: Trace) -> Floats:
    return np.column_stack([floats(trace[name]) for name in "xyz" if name in trace])


def _elements(trace: Trace, read_outs: Mapping[str, str]) -> Iterator[Element]:
    points, key = _points(trace), trace.get("key") or [LegendEntry("", "")]
    common = {"opacity": trace.get("opacity", 1), "name": trace.get("name", key[0].text)}
    if stroke := trace.get("line"):
        yield Element(
            "area" if "fill" in trace else "line",
            points,
            stroke["color"],
            stroke["width"],
            dashes=tuple(map(float, re.findall(r"[\d.]+", stroke["dash"]))),
            fill=trace.get("fillcolor", ""),
            is_hatched="fillpattern" in trace,
            **common,
        )
    elif marker := trace.get("marker"):
        columns = (np.broadcast_to(marker[k], len(points)) for k in ("color", "size", "symbol"))
        looks = list(zip(*(column.tolist() for column in columns), strict=True))
        texts = trace.get("read_outs") or [read_outs.get(n, n) for n in trace.get("customdata", ())]
        for colour, size, symbol in dict.fromkeys(looks):
            rows = [k for k, look in enumerate(looks) if look == (colour, size, symbol)]
            own = [texts[k] for k in rows] if texts else ()
            yield Element(
                "markers", points[rows], colour, size, symbol=symbol, read_outs=own, **common
            )


def _is_seen(picture: Picture, trace: Trace, entry: LegendEntry) -> bool:
    if entry.symbol == "bands":  # which the colour bar explains
        return False
    points = _points(trace)[slice(None) if entry.points is None else entry.points]
    if "fill" in trace:
        return bool(np.isfinite(points).any())
    # For a line, the box around each segment counts.
    pair = (points[:-1], points[1:]) if "line" in trace else (points, points)
    low, high = np.transpose([(axis.low, axis.high) for axis in picture.axes])
    return bool(((np.maximum(*pair) >= low) & (np.minimum(*pair) <= high)).all(axis=1).any())


def _sample(trace: Trace, entry: LegendEntry) -> Element:
    own, colour = next(_elements(trace, {})), entry.colour or MUTED
    if entry.symbol == "words":
        return Element("note", own.points, name=entry.text)
    if entry.symbol == "swatch":
        return Element("area", own.points, fill=colour, name=entry.text)
    if own.kind != "markers":
        return replace(own, colour=colour if "branch" in trace else own.colour, name=entry.text)
    # The markers of equilibria differ within their trace.
    symbol = _SYMBOLS.get(entry.symbol, entry.symbol) if entry.points else own.symbol
    size = _SAMPLE_SIZE if entry.points else min(own.size, _SAMPLE_SIZE)
    return Element("markers", own.points, colour, size, symbol=symbol, name=entry.text)
