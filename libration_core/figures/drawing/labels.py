"""Words on a plot. Whoever draws them knows their size, and so finds room for them."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, get_args

from ...arrays import Floats
from .traces import INK, Trace, coordinates

Kind = Literal["name", "caption", "hint", "region", "callout"]


class Label(NamedTuple):
    """A "name" goes as far from its place as it must to find room, and a "caption" only a little
    way. A "hint" stands right beside its place or not at all. A "callout" has a line to its place,
    and so has a "region" that cannot stand right on it."""

    text: str
    place: Sequence[float] | Floats
    kind: Kind = "caption"


def labels(entries: Sequence[Label]) -> Trace:
    """Return a trace of labels, which choose their spots kind by kind, and then in order."""
    entries = sorted(entries, key=lambda label: get_args(Kind).index(label.kind))
    weights = [400 if label.kind in ("caption", "hint", "callout") else 700 for label in entries]
    return {
        "mode": "text",
        **coordinates([label.place for label in entries]),
        "text": [label.text for label in entries],
        "kinds": [label.kind for label in entries],
        "textfont": {"color": INK, "size": 12, "weight": weights},
    }


def listed(names: Sequence[str]) -> str:
    """Return one label for several things in one place."""
    return ", ".join(names) if len(names) <= 4 else f"{', '.join(names[:2])} +{len(names) - 2}"
