"""What `boundaries` returns."""

from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from ...arrays import Floats
from ...notebook import html_table
from ...strata import Kind
from ...tables import Table, parameter_column, table_in_parts
from ..space import Space

PointKind = Literal["cusp", "degenerate-pitchfork", "meeting", "triple-frequency"]


@dataclass(frozen=True, eq=False)
class Curve:
    """A bifurcation followed through a plane. `x` and `y` are in their parameters' own units."""

    kind: Kind
    family: str
    """The family of the equilibria that change.

    At a pitchfork, it is that of those that are born.
    """
    track: str
    """Theirs too; empty if they are on several."""
    parent: str
    """The track from which they are born at a pitchfork, if it is known and is only one."""
    x: Floats = field(repr=False)
    y: Floats = field(repr=False)


@dataclass(frozen=True)
class SpecialPoint:
    """Where a curve turns back sharply, or meets another of the same equilibrium."""

    kind: PointKind
    x: float
    y: float


@dataclass(frozen=True, eq=False)
class Boundaries:
    """The `curves` in a plane and their special `points`, each of which is a vertex of a curve.

    `problems` has a sentence for each reason why something may be missing.
    """

    curves: tuple[Curve, ...]
    points: tuple[SpecialPoint, ...]
    problems: tuple[str, ...]
    _space: Space

    @property
    def complete(self) -> bool:
        """Whether there are no `problems`."""
        return not self.problems

    def table(self) -> Table:
        """Return the columns of `curves.csv`: a row for each vertex, and then each special point.

        A special point has NaN as its `curve`.
        """
        own = ("curve", "kind", "family", "track", "parent", "complete")
        names = (*(parameter_column(name, own) for name in self._space.names), *own)
        parts: list[tuple[Any, ...]] = [
            (c.x, c.y, float(number), c.kind, c.family, c.track, c.parent, self.complete)
            for number, c in enumerate(self.curves, 1)
        ]
        parts += [(p.x, p.y, np.nan, p.kind, "", "", "", self.complete) for p in self.points]
        return table_in_parts(names, parts)

    def plot(self, measure: str | None = None, *, ax: Any = None) -> Any:
        """Draw the curves and their special points.

        With one of the model's measures, also solve in each region between them, and shade it.
        """
        from ...figures import plots

        return plots.boundaries(self, measure, ax)

    def __repr__(self) -> str:
        counts = f"{len(self.curves)} curves, {len(self.points)} special points"
        return f"<Boundaries: {counts}, complete={self.complete}>"

    def _repr_html_(self) -> str:
        names = ("kind", "family", "track")
        columns = {name: [getattr(curve, name) for curve in self.curves] for name in names}
        return html_table(repr(self)[1:-1], columns | {"vertices": [len(c.x) for c in self.curves]})
