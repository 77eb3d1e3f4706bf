"""Bifurcations in a figure that cannot be pointed at, so that each has to show its kind."""

from collections.abc import Sequence

from .labels import Label
from .traces import INK, LegendEntry, Trace, markers

_SYMBOLS = {
    "fold": "circle-open",  # and larger, so that it shows around another right beside it
    "pitchfork": "triangle-up",
    "branch point": "triangle-up",
    "transcritical": "square",
    "period doubling": "square",
    "Hamiltonian Hopf": "diamond",
    "torus birth": "diamond",
    "singular": "x",
}
_MOST_NAMED = 4  # the names of more would hide the curves, and are left to the legend


def event_marks(kinds: Sequence[str], places: Sequence[Sequence[float]]) -> list[Trace]:
    """Return a trace of markers for each kind."""
    return [
        markers(
            [place for own, place in zip(kinds, places, strict=True) if own == kind],
            INK,
            symbol := _SYMBOLS.get(kind, "circle"),
            12 if kind == "fold" else 9,
            name=kind,
            key=[
                LegendEntry(symbol.replace("triangle-up", "peak").replace("circle-", ""), kind, INK)
            ],
        )
        for kind in dict.fromkeys(kinds)
    ]


def event_names(kinds: Sequence[str], places: Sequence[Sequence[float]]) -> list[Label]:
    return [Label(*pair, "name") for pair in zip(kinds, places, strict=True)] * (
        len(kinds) <= _MOST_NAMED
    )
