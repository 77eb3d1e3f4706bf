"""What the satellite pages declare."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import permutations
from typing import Any

import numpy as np
from dash import get_relative_path, html
from dash.development.base_component import Component

from libration_core import Attitude, Branch, CoupledSatellite, Satellite
from libration_core.arrays import Ints
from libration_core.models.satellite.reduction import principal_kappa2
from libration_core.scales import LOG, Scale

from ..explorer import widgets
from ..explorer.figures.branches import branch_traces
from ..explorer.figures.grids import Window
from ..explorer.figures.space import SPACE, TURN, space_figure
from ..explorer.figures.traces import Figure, Panel
from ..explorer.page import GROWTH, LineStyle, Page, Quantity
from ..explorer.state.options import Choice, Option
from ..explorer.state.view import View
from ..explorer.text import padded, pretty
from . import about, octant
from .body import body_caption, body_drawing

_PROBLEMS = {"satellite": "Given orbit", "satellite-coupled": "Free orbit"}
_PRINCIPAL = [f"{i}/{j}" for i, j in permutations("123", 2)]
_ISOLATE = Choice(
    "isolate",
    "Isolated attitude",
    {name: f"{name} and offshoots" for name in _PRINCIPAL},
    clears=("yrange",),
)
_TILT = Quantity("tilt", "tilt, degrees", factor=180 / math.pi)
_VERDICTS = {
    "minimum": "an energy minimum",
    "gyroscopic": "held by gyroscopic forces",
    "unstable": "unstable",
}


class _SixMassPage(Page):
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
            for label, masses in zip(labels, _masses(quantities), strict=True)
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


class SatellitePage(_SixMassPage):
    route = "satellite"
    model = Satellite
    title = "Satellite"
    question = "In which attitudes can a rigid body ride a given circular orbit?"
    about = about.GIVEN_ORBIT
    quantities = {
        "tilt": _TILT,
        "force": Quantity("constraint", "force λ", Scale("soft", 1e-3)),
        "growth": GROWTH,
    }
    presets = {
        "All four families: 120": "size=0.3&m2=0.93&m3=0.8",
        "The classical 24": "size=0.05&m2=0.7&m3=0.4",
        "The DeBra–Delp region": "size=0.01&m2=0.94&m3=0.4&point=2/1",
        "A tiny near-sphere: 120": "size=0.01&m2=0.99993&m3=0.99979",
        "A stable general attitude": "size=0.23&m2=0.993&m3=0.826&point=G2",
        "Two equal masses": "size=0.3&m2=1&m3=0.8",
    }


class CoupledSatellitePage(_SixMassPage):
    route = "satellite-coupled"
    model = CoupledSatellite
    title = "Satellite"
    question = "How can a rigid body orbit steadily, when its attitude shapes its orbit?"
    about = about.FREE_ORBIT
    quantities = {
        "r": Quantity("radius", "radius r", LOG),
        "excess": Quantity("radius", "κ² − K(r)", Scale("soft", 1e-4)),
        "tilt": _TILT,
        "offset": Quantity("offset", "offset z", Scale("soft", 1e-2)),
        "rate": Quantity("rate", "orbital rate", LOG),
        "growth": GROWTH,
    }
    presets = {
        "All four families: 144": "kappa2=3.6&m2=0.93&m3=0.8&range=1,10",
        "Far out: 48 principal motions": "kappa2=50&m2=0.6&m3=0.5",
        "No principal motion": "kappa2=2&m2=0.93&m3=0.8&range=1,10",
        "No steady motion at all": "kappa2=1&m2=0.93&m3=0.8",
        "The offshoots of 3/1": "kappa2=3.6&m2=0.93&m3=0.8&isolate=3/1&plot=excess&range=1,10",
        "A distant near-sphere": "kappa2=30&m2=0.999&m3=0.997&plot=tilt",
    }

    def radius(self, view: View) -> float:
        item = self.shown(view) or next(iter(view.model.circles()), None)
        return item.radius if item else 1.5

    def all_heights(self, view: View, labels: Sequence[str], quantities: Mapping[str, Any]) -> Any:
        if view["plot"] != "excess":
            return super().all_heights(view, labels, quantities)
        masses = _masses(quantities)
        names = [view["isolate"] or parents(*row)[0] for row in zip(labels, masses, strict=True)]
        axes = np.array([(int(name[0]) - 1, int(name[2]) - 1) for name in names]).reshape(-1, 2)
        radial, normal = np.take_along_axis(masses, axes, axis=1).T / masses.sum(axis=1)
        return (
            quantities["kappa2"] - principal_kappa2(quantities["radius"], radial, normal)
        ).round(11)

    def readouts(self, view: View) -> dict[str, Any]:
        readouts, item = super().readouts(view), self.shown(view)
        whose = f", the radius of {item.label}" if item else ""
        readouts["texts"]["map-note"] = [
            f"Both sheets are drawn at r = {pretty(self.radius(view))}{whose}."
        ]
        readouts["texts"]["map-2-note"] = [
            "Solutions at other radii need not sit on their saddles."
        ]
        return readouts

    def own_columns(self, items: Sequence[Attitude]) -> dict[str, list[str]]:
        return {
            "r": [padded(item.radius, 5) for item in items],
            "rate": [padded(item.rate, 3) for item in items],
            "offset": [pretty(round(item.offset, 15), 2) for item in items],
        }


def _masses(quantities: Mapping[str, Any]) -> Any:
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
