"""What `boundaries` returns."""

from dataclasses import dataclass, field
from typing import Literal

from ...arrays import Floats
from ...notebook import html_table
from ...strata import Kind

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

    @property
    def complete(self) -> bool:
        """Whether there are no `problems`."""
        return not self.problems

    def __repr__(self) -> str:
        counts = f"{len(self.curves)} curves, {len(self.points)} special points"
        return f"<Boundaries: {counts}, complete={self.complete}>"

    def _repr_html_(self) -> str:
        names = ("kind", "family", "track")
        columns = {name: [getattr(curve, name) for curve in self.curves] for name in names}
        return html_table(repr(self)[1:-1], columns | {"vertices": [len(c.x) for c in self.curves]})
