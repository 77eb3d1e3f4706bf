"""Words on a plot. The browser, which knows their size, finds room for them in `labels.js`."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from libration_core.arrays import Floats

from .traces import INK, Trace, coordinates


class Label(NamedTuple):
    """A "name" goes as far from its place as it must to find room, and a "caption" only a little
    way. A "region" is named right at its place, or not at all."""

    text: str
    place: Sequence[float] | Floats
    kind: Literal["name", "caption", "region"] = "caption"


def labels(entries: Sequence[Label]) -> Trace:
    """Earlier ones choose their spot first."""
    weights = [400 if label.kind == "caption" else 700 for label in entries]
    return {
        "mode": "text",
        **coordinates([label.place for label in entries]),
        "text": [label.text for label in entries],
        "kinds": [label.kind for label in entries],
        "textfont": {"color": INK, "size": 12, "weight": weights},
    }
