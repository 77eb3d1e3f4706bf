"""Branches as lines, for a diagram and for any figure that shows the paths of equilibria."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints
from ...continuation.branches import Branch
from ...models.base import Model, ParticleModel
from ...places import bodies
from ..drawing.traces import ACCENT, LegendEntry, Trace, family_colour, joined, line

_TINY = 1e-9  # of the mass


class LineStyle(NamedTuple):
    meaning: str
    dash: str
    weight: float
    symbol: str
    caption: str
    """The text of its entry in the key, beside the symbol."""
    verdict: str = ""
    """The entry of the markers that mean the same, if there is one."""


class LineStyles(NamedTuple):
    styles: Sequence[LineStyle]
    along: Callable[[Branch], Ints]
    """An index into `styles` at each value."""


BY_VERDICT = LineStyles(
    (
        LineStyle("unstable", "5px,3px", 1, "dashed", "unstable path", "unstable"),
        LineStyle("stable", "solid", 1.8, "solid", "stable path", "stable"),
    ),
    lambda branch: branch.stable.astype(int),
)
BY_INDEX = LineStyles(
    (
        LineStyle("index 0", "solid", 2, "solid", "index 0", "energy minimum"),
        LineStyle("index 1", "6px,3px", 1, "dashed", "index 1"),
        LineStyle("index 2", "7px,2px,2px,2px", 1, "dashdot", "index 2, unstable"),
        LineStyle("index 3 or more", "2px,3px", 1, "dotted", "index 3 or more"),
        LineStyle(
            "index 2, gyroscopically stable",
            "solid",
            1,
            "faint",
            "index 2, stable",
            "gyroscopically stable",
        ),
    ),
    lambda branch: np.where(branch.stable & (branch.index > 0), 4, np.minimum(branch.index, 3)),
)


@dataclass(frozen=True)
class Branches:
    model: Model
    every: Sequence[Branch]
    chosen: Branch | None = None
    """The branch of the selected equilibrium."""
    lines: LineStyles = BY_VERDICT

    @property
    def _has_tiny_body(self) -> bool:
        """Whose surroundings single precision would not resolve."""
        model = self.model
        return isinstance(model, ParticleModel) and bool((bodies(model)[1] < _TINY).any())

    def traces(self, project: Callable[[Branch], Floats], width: float = 1.5) -> list[Trace]:
        """Return a trace per family and line style, over a glow along the chosen branch.

        `project` gives a branch as rows of plot coordinates, NaN where it is not to be drawn.
        """
        pieces: dict[tuple[str, LineStyle], list[Floats]] = {}
        for branch in self.every:
            points, styles = project(branch), self.lines.along(branch)
            changes = np.flatnonzero(styles[1:] != styles[:-1]) + 1
            for start, end in pairwise([0, *changes.tolist(), len(styles)]):
                kind = branch.family, self.lines.styles[styles[start]]
                pieces.setdefault(kind, []).append(points[start : end + 1])
        glow = line(
            project(self.chosen) if self.chosen else joined([]),
            ACCENT,
            8,
            opacity=0.25,
            transient=True,
        )
        return [glow] + [
            line(
                joined(parts, parts[0].shape[1]),
                colour := family_colour(self.model.families, family),
                width * style.weight,
                style.dash,
                exact=self._has_tiny_body,
                name=f"{family}, {style.meaning}",
                branch=True,
                key=[
                    *[LegendEntry("swatch", family, colour)] * (len(self.model.families) > 1),
                    LegendEntry(style.symbol, style.caption, joins=style.verdict),
                ],
            )
            for (family, style), parts in sorted(pieces.items())
            if any(np.isfinite(part).all(axis=1).any() for part in parts)
        ]
