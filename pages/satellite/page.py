"""What the two satellite pages share."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import permutations
from typing import Any

import numpy as np
from dash import get_relative_path, html
from dash.development.base_component import Component

from libration_core import Attitude, Branch
from libration_core.arrays import Ints

from ..explorer import widgets
from ..explorer.figures.branches import branch_traces
from ..explorer.figures.grids import Window
from ..explorer.figures.space import SPACE, TURN, space_figure
from ..explorer.figures.traces import Figure, Panel
from ..explorer.page import LineStyle, Page, Quantity
from ..explorer.state.options import Choice, Option
from ..explorer.state.view import View
from ..explorer.text import padded, pretty
from . import octant
from .body import body_caption, body_drawing

_PROBLEMS = {"satellite": "Given orbit", "satellite-coupled": "Free orbit"}
_PRINCIPAL = [f"{i}/{j}" for i, j in permutations("123", 2)]
_ISOLATE = Choice(
    "isolate",
    "Isolated attitude",
    {name: f"{name} and offshoots" for name in _PRINCIPAL},
    clears=("yrange",),
)
TILT = Quantity("tilt", "tilt, degrees", factor=180 / math.pi)
_VERDICTS = {
    "minimum": "an energy minimum",
    "gyroscopic": "held by gyroscopic forces",
    "unstable": "unstable",
}


class SixMassPage(Page):
    section = "satellite"
    default_plane = ("m2", "m3")
    verdicts = {name: f"index of {name}" for name in _PRINCIPAL}
    drawing = SPACE._replace(title="In orbit")
    line_styles = (
        LineStyle("index 0", "solid", 2),
        LineStyle("index 1", "6px,3px", 1),
        LineStyle("index 2", "7px,2px,2px,2px", 1),
        LineStyle("index 3 or more", "2px,3px", 1),
        LineStyle("index 2, gyroscopically stable", "solid", 1),
    )
    key = (
        ("square", "energy minimum"),
        ("solid", "index 0"),
        ("circle", "gyroscopically stable"),
        ("thin", "index 2, stable"),
        ("x", "unstable"),
        ("dashed", "index 1"),
        ("dashdot", "index 2, unstable"),
        ("dotted", "index 3 or more"),
    )

    @property
    def panels(self) -> list[Panel]:
        return [
            Panel("map", "map", "Energy, lower sheet", ""),
            Panel("map-2", "map2", "Energy, upper sheet", ""),
        ]

    def shown(self, view: View) -> Attitude | None:
        """The solution in the drawing: the selected one, or else an instructive one."""
        spatial = [item for item in view.equilibria if item.family == "spatial"]
        item: Attitude | None = view.selected or next(iter([*spatial, *view.equilibria]), None)
        return item

    def fitted_windows(self, view: View) -> dict[str, Window]:
        return {panel.key: octant.WINDOW for panel in self.panels}

    def maps(self, view: View, nodes: int) -> dict[str, Figure]:
        windows, item = self.windows(view), self.shown(view)
        return {
            panel.graph: octant.energy_map(
                view, sheet, self.radius(view), windows[panel.key], nodes
            )
            for sheet, panel in enumerate(self.panels)
        } | {SPACE.graph: space_figure(view, body_drawing(view, item) if item else [], 1.2)}

    def radius(self, view: View) -> float:
        """At which the maps are drawn."""
        return 1.0

    def paths(self, view: View, branches: Sequence[Branch]) -> dict[str, Figure]:
        return {
            panel.graph: {
                "layers": {"paths": branch_traces(view, branches, partial(octant.path, sheet), 1.5)}
            }
            for sheet, panel in enumerate(self.panels)
        }

    def branch_styles(self, branch: Branch) -> Ints:
        return np.where(branch.stable & (branch.index > 0), 4, np.minimum(branch.index, 3))

    def heights(self, view: View, labels: Sequence[str], quantities: Mapping[str, Any]) -> Any:
        heights = self.all_heights(view, labels, quantities)
        if view["isolate"] is None:
            return heights
        kept = [
            view["isolate"] in parents(label, masses)
            for label, masses in zip(labels, masses_of(quantities), strict=True)
        ]
        return np.where(kept, heights, np.nan)

    def all_heights(self, view: View, labels: Sequence[str], quantities: Mapping[str, Any]) -> Any:
        return super().heights(view, labels, quantities)

    def verdict_name(self, measure: str, value: int) -> str:
        return "no orbit" if value < 0 else str(value)

    def own_options(self) -> list[Option]:
        return [_ISOLATE, TURN]

    def own_menus(self) -> list[Component]:
        return [widgets.menu(_ISOLATE, empty="Isolate")]

    def switch(self) -> list[Component]:
        links = [
            html.A(
                caption,
                id=f"to-{route}",
                href=get_relative_path(f"/{route}"),
                **widgets.attributes(aria_current=str(route == self.route).lower()),
            )
            for route, caption in _PROBLEMS.items()
        ]
        return [html.Div(links, className="switch")]

    def readouts(self, view: View) -> dict[str, Any]:
        item = self.shown(view)
        masses = "&".join(f"{name}={view.given[name].text}" for name in ("m2", "m3"))
        return {
            "queries": {f"to-{route}": masses for route in _PROBLEMS if route != self.route},
            "texts": {"space-note": body_caption(item) if item else ["No isolated solution."]},
        }

    def summary(self, view: View) -> tuple[str, str]:
        found, counts = view.equilibria, Counter[str]()
        for item in found:
            counts[item.family] += item.multiplicity
        stable = sum(item.multiplicity for item in found if item.stable)
        families = ", ".join(f"{count}\u00a0{family}" for family, count in counts.items())
        if found.degenerate:
            return (
                "Degenerate: no finite total",
                f"Isolated: {families or 'none'}; {stable} stable.",
            )
        if not found:
            return "No steady motion", "With so little angular momentum, no orbit clears the body."
        terms = f" = {' + '.join(map(str, counts.values()))}" if len(counts) > 1 else ""
        return f"{found.total}{terms or ' solutions'}", f"{families}; {stable}\u00a0stable"

    def facts(self, view: View) -> list[str]:
        circles = sum(circle.multiplicity for circle in view.model.circles())
        return [f"Equal masses give {circles} circles of solutions."] if circles else []

    def columns(self, view: View) -> dict[str, list[str]]:
        items = view.equilibria
        return {
            "copies": [str(item.multiplicity) for item in items],
            "index": [str(item.index) for item in items],
            **self.own_columns(items),
            "growth": [padded(item.growth, 3) for item in items],
        }

    def own_columns(self, items: Sequence[Attitude]) -> dict[str, list[str]]:
        return {
            "tilt": [f"{math.degrees(item.tilt):.2f}°" if item.tilt else "0" for item in items],
            "force λ": [pretty(round(item.constraint, 15), 3) for item in items],
        }

    def details(self, view: View) -> list[str]:
        item = view.selected
        gamma, beta = (", ".join(map(pretty, vector)) for vector in (item.gamma, item.beta))
        return [f"Index {item.index}, {_VERDICTS[item.verdict]}. γ = ({gamma}), β = ({beta})."]


def masses_of(quantities: Mapping[str, Any]) -> Any:
    return np.stack([np.ones_like(quantities["m2"]), quantities["m2"], quantities["m3"]], axis=1)


def parents(label: str, masses: Sequence[float]) -> list[str]:
    """The principal attitudes from which the solution with this label branches off."""
    if label[0] == "G":
        heavy, middle, light = np.argsort(np.negative(masses), kind="stable") + 1
        normals = [heavy] if label[1] == "3" else [middle, heavy]
        return [f"{light}/{normal}" for normal in normals]
    if label[0] == "P":
        return [f"{label[1]}/{6 - int(label[1]) - int(label[2])}"]
    return [f"{label[1]}/{label[2]}" if label[0] == "S" else label[:3]]
