"""What a paper's section is made of. Every link makes a claim that a test can check."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from libration_core.arrays import Floats


@dataclass(frozen=True)
class Claim:
    """What the explorer shows. Counts include symmetric copies."""

    families: Mapping[str, int] = field(default_factory=dict)
    stable: int | None = None
    selected: str | None = None
    """The family of the selected solution."""
    index: int | None = None
    """The point's degree of instability."""
    kite: bool | None = None
    """Whether the kite itself is stable."""
    verdict: str | None = None
    """That of the selected point's normal form."""
    on_ellipses: bool | None = None
    """Whether the selected point is linearly stable at the link's eccentricity."""

    def __str__(self) -> str:
        parts = [f"{count or 'no'} {family}" for family, count in self.families.items()]
        if self.stable is not None:
            parts.append(f"{self.stable or 'none'} stable")
        if self.selected:
            degree = "" if self.index is None else f" of index {self.index}"
            parts.append(f"a {self.selected} solution{degree}")
        if self.kite is not None:
            parts.append("a stable kite" if self.kite else "an unstable kite")
        if self.verdict:
            parts.append(f"{self.verdict} beyond the linear test")
        if self.on_ellipses is not None:
            parts.append(f"{'linearly stable' if self.on_ellipses else 'unstable'} on ellipses")
        return ", ".join(parts)


class Link(NamedTuple):
    text: str
    route: str
    query: str
    claim: Claim


class Region(NamedTuple):
    """The part of a chart where `margin(x, y)` is positive, and what a click there shows."""

    name: str
    colour: str
    margin: Callable[[Floats, Floats], Floats]
    claim: Claim


class Axis(NamedTuple):
    title: str
    low: float
    high: float


class Mark(NamedTuple):
    """A name on a chart: of a point, or with no `dot` of the curve or the sector there."""

    text: str
    x: float
    y: float
    shift: tuple[int, int] = (0, 0)
    """The shift of the text, in pixels to the right and up."""
    dot: bool = False


class OutOfReachError(Exception):
    """The explorer cannot show the regime at this point of a chart. The message says why."""


@dataclass(frozen=True)
class Chart:
    """A figure that the explorer has no view for. `query` opens `route` at a point of it."""

    name: str
    title: str
    x: Axis
    y: Axis
    regions: Sequence[Region]
    route: str
    query: Callable[[float, float], str]
    basis: str
    """Where its boundaries come from, and what they have been checked against."""
    lines: Callable[[], Mapping[str, Floats]] = dict
    """Polylines by their name in the legend."""
    marks: Callable[[], Sequence[Mark]] = tuple


class Picture(NamedTuple):
    """One panel of the view that a link opens."""

    link: Link
    panel: str

    @property
    def opening(self) -> Link:
        """The link with this panel named, since a phone shows only one."""
        return self.link._replace(query=f"{self.link.query}&show={self.panel}")


class Figure(NamedTuple):
    number: str
    caption: str
    links: Sequence[Link]
    charts: Sequence[Chart] = ()
    panels: Sequence[str] = ()
    """The panel to show in place for each of the first links."""

    @property
    def pictures(self) -> list[Picture]:
        return list(map(Picture, self.links, self.panels))


def beyond_the_paper(caption: str, links: Sequence[Link], panels: Sequence[str]) -> Figure:
    return Figure("Our own results, which are not in the paper", caption, links, panels=panels)


class Comparison(NamedTuple):
    """A number as it was printed, and ours."""

    quantity: str
    published: str
    ours: float
    nearest: str = ""
    """The value at the end of the explorer's range, where the paper gives a limit."""
    link: Link | None = None

    @property
    def decimals(self) -> int:
        return -int(Decimal(self.published).as_tuple().exponent)

    @property
    def verdict(self) -> str:
        units = abs(self.ours - float(self.published)) * 10**self.decimals
        if units <= 0.5:
            return "agrees"
        return "last digit" if units < 1.5 and self.decimals else "differs"


class Table(NamedTuple):
    caption: str
    rows: Callable[[], Sequence[Comparison]]


@dataclass(frozen=True)
class Paper:
    name: str
    title: str
    source: str
    findings: str
    figures: Sequence[Figure]
    tables: Sequence[Table]
    errata: Sequence[str]
    ours: Figure | None = None
    """Results on the paper's model that are not in the paper."""

    @property
    def all_figures(self) -> list[Figure]:
        return [*self.figures, *filter(None, [self.ours])]

    @property
    def charts(self) -> list[Chart]:
        return [chart for figure in self.figures for chart in figure.charts]
