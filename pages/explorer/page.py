"""What a model page declares. The explorer builds everything else from it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

from dash.development.base_component import Component

from libration_core import Branch, Model
from libration_core.arrays import Ints
from libration_core.scales import LINEAR, Scale

from .figures.branches import quantity_axis, sweep_axis
from .figures.grids import Window
from .figures.regimes import regime_axes
from .figures.traces import Figure, Panel
from .lessons import tour_misfits, tour_options
from .state import options as link
from .state.dials import Dial, dial_for
from .state.errors import InputError
from .state.view import View
from .surveying import regime_misfits, regime_options, with_distinct_axes


class Quantity(NamedTuple):
    """Something the diagram can plot. `name` is its key in `Equilibrium.quantities`."""

    name: str
    title: str
    scale: Scale = LINEAR
    factor: float = 1


class LineStyle(NamedTuple):
    meaning: str
    dash: str
    weight: float


_FLAG = {"0": "off", "1": "on"}
_PANELS = ("map", "map-2", "space", "regimes", "diagram", "spectrum", "table")
GROWTH = Quantity("growth", "growth rate", Scale("soft", 0.5))


class Page(ABC):
    route: ClassVar[str]
    """The key of the model in `MODELS`, and the page's path."""
    model: ClassVar[type[Model]]
    title: ClassVar[str]
    question: ClassVar[str]
    """One line on what the page is about."""
    presets: ClassVar[Mapping[str, str]]
    """Captions and their links."""
    about: ClassVar[Mapping[str, Sequence[str]]]
    """Headings and paragraphs of the fold-out. A paragraph that starts with "= " is a formula."""
    key: ClassVar[Sequence[tuple[str, str]]]
    """The legend: a CSS class that draws a symbol, and what the symbol means."""
    quantities: ClassVar[Mapping[str, Quantity]]
    """By their value in a link. The first is the default."""
    line_styles: ClassVar[Sequence[LineStyle]] = (
        LineStyle("unstable", "5px,3px", 1),
        LineStyle("stable", "solid", 1.8),
    )
    default_sweep: ClassVar[str] = ""
    default_plane: ClassVar[Sequence[str]] = ()
    """The parameters across and up the regimes, if not the first two."""
    verdicts: ClassVar[Mapping[str, str]] = {}
    """Captions for the model's own measures."""
    section: ClassVar[str] = ""
    """The route of the navigation entry, if it is another page's."""
    drawing: ClassVar[Panel | None] = None
    """A drawing in space beside the maps."""

    @cached_property
    def dials(self) -> dict[str, Dial]:
        """By link key."""
        return {dial.key: dial for dial in map(dial_for, self.model.parameters().values())}

    @cached_property
    def options(self) -> dict[str, link.Option]:
        """By link key."""
        symbols = {key: dial.symbol for key, dial in self.dials.items()}
        titles = {key: quantity.title for key, quantity in self.quantities.items()}
        sweep = self.default_sweep or next(iter(symbols))
        shared = [
            link.Label("point", "Selected point"),
            link.Choice(
                "sweep", "Swept parameter", symbols, default=sweep, clears=("range", "yrange")
            ),
            link.Choice(
                "plot", "Plotted quantity", titles, default=next(iter(titles)), clears=("yrange",)
            ),
            link.Window("range", "Range of the sweep", 2),
            link.Window("yrange", "Height of the diagram", 2),
            link.Choice("view", "Third view", self.views),
            *regime_options(self),
            link.Window("spectrum", "Eigenvalue window", 4),
            *(link.Window(panel.key, "Map window", 4) for panel in self.panels),
            *tour_options(self.route),
            link.Choice("present", "Presenting", _FLAG, default="0"),
            link.Choice("embed", "Embedding", _FLAG, default="0"),
            link.Choice("full", "Panel that fills the screen", dict.fromkeys(_PANELS, "")),
        ]
        return {option.key: option for option in [*self.own_options(), *shared]}

    @property
    def views(self) -> dict[str, str]:
        """What can take the place of the last upper panel, with its caption."""
        return {"regimes": "Regimes"}

    # What a kind of model supplies.

    @property
    @abstractmethod
    def panels(self) -> Sequence[Panel]: ...

    @abstractmethod
    def fitted_windows(self, view: View) -> dict[str, Window]:
        """The window of each map when the link gives none, by link key."""

    @abstractmethod
    def maps(self, view: View, nodes: int) -> dict[str, Figure]:
        """The figures above the diagram, by graph id."""

    @abstractmethod
    def paths(self, view: View, branches: Sequence[Branch]) -> dict[str, Figure]:
        """The branches drawn on the maps, by graph id."""

    @abstractmethod
    def columns(self, view: View) -> dict[str, list[str]]:
        """The table's headings and cells, after the label."""

    # What a page may add or change.

    def own_options(self) -> list[link.Option]:
        return []

    def switch(self) -> list[Component]:
        """Links to the other pages of the same navigation entry."""
        return []

    def own_menus(self) -> list[Component]:
        """Menus beside the presets."""
        return []

    def own_controls(self) -> list[Component]:
        """Widgets below the parameters' sliders."""
        return []

    def readouts(self, view: View) -> dict[str, Any]:
        """Parts of a frame for the page's own widgets: "fields", "sliders", "texts", "menus"…."""
        return {}

    def facts(self, view: View) -> list[str]:
        """Sentences under the summary."""
        return []

    def body_facts(self, view: View) -> list[str]:
        """Sentences on the attracting bodies, shown apart from the summary of the equilibria."""
        return []

    def details(self, view: View) -> list[str]:
        """Sentences on the selected equilibrium, after its eigenvalues."""
        return []

    def after_edit(self, view: View, name: str) -> View:
        """Keep linked controls consistent once the parameter or setting `name` has changed."""
        return with_distinct_axes(view, name)

    def singular_event(self, view: View, value: float) -> str:
        """What happens to a branch at a singular value of the swept parameter."""
        return "the branch ends at a body or at infinity"

    def verdict_name(self, measure: str, value: int) -> str:
        """What a value on the map of regimes is called."""
        return str(value)

    def slide(self, view: View, key: str, position: float) -> View:
        """Move a slider that is not a model parameter."""
        raise InputError("This page has no such slider.")

    def command(self, view: View, key: str, text: str) -> View:
        """Act on a box or button that is not a key of the link."""
        raise InputError("This page has no such control.")

    def click(self, view: View, graph: str, place: list[float]) -> View:
        """Act on a click on a map."""
        raise InputError("That graph takes no clicks.")

    def orbit_reply(self, view: View, glance: bool) -> dict[str, Any]:
        raise InputError("This page has no orbits.")

    def summary(self, view: View) -> tuple[str, str]:
        """The headline, and the count by family."""
        found = view.equilibria
        counts = Counter(item.family for item in found)
        stable = sum(item.stable for item in found)
        noun = "equilibrium" if len(found) == 1 else "equilibria"
        families = ", ".join(f"{counts[f]}\u00a0{f}" for f in self.model.families if counts[f])
        return f"{len(found)} {'isolated ' * found.degenerate}{noun}, {stable} stable", families

    def branch_styles(self, branch: Branch) -> Ints:
        """An index into `line_styles` at each value."""
        return branch.stable.astype(int)

    def heights(self, view: View, labels: Sequence[str], quantities: Mapping[str, Any]) -> Any:
        """Where equilibria are on the diagram; NaN hides one.

        `quantities` holds an array for each of theirs and for each parameter of the model.
        """
        quantity = self.quantities[view["plot"]]
        return quantity.factor * quantities[quantity.name]

    def misfits(self, view: View) -> dict[str, str]:
        """Settings that are valid alone but not with the others, each with the reason."""
        dial, span = view.swept, view["range"]
        misfits = regime_misfits(view) | tour_misfits(view)
        if span and not dial.low <= span[0] < span[1] <= dial.high:
            limits = f"{dial.low:g} to {dial.high:g}"
            misfits["range"] = f"The range of the sweep (range) must lie within {limits}."
        return misfits

    # Between the graphs and the link.

    def windows(self, view: View) -> dict[str, Window]:
        if all(view[panel.key] for panel in self.panels):
            return {panel.key: view[panel.key] for panel in self.panels}
        return {key: view[key] or fitted for key, fitted in self.fitted_windows(view).items()}

    def zoomed(self, view: View, graph: str, ends: list[float]) -> dict[str, Any]:
        """The settings for a graph zoomed to these ends of its axes."""
        keys = {panel.graph: panel.key for panel in self.panels} | {"spectrum": "spectrum"}
        spans: dict[str, Window]
        if graph == "diagram":
            spans = {
                "range": sweep_axis(view).span(*ends[:2]),
                "yrange": quantity_axis(view).span(*ends[2:]),
            }
        elif graph == "regimes":
            across, up = regime_axes(view)
            spans = {"region": (*across.span(*ends[:2]), *up.span(*ends[2:]))}
        elif graph in keys:
            spans = {keys[graph]: (*link.tidy_span(*ends[:2]), *link.tidy_span(*ends[2:]))}
        else:
            raise InputError("That graph cannot be zoomed.")
        return {key: self.options[key].read(self.options[key].write(s)) for key, s in spans.items()}
