"""What the pages of all particle models share."""

from collections.abc import Sequence
from functools import partial
from typing import Any, ClassVar

import numpy as np
from dash.development.base_component import Component

from libration_core import Branch
from libration_core.arrays import Floats
from libration_core.scales import Scale

from .. import widgets
from ..figures.branches import branch_traces
from ..figures.grids import Polar, Straight, Window
from ..figures.space import TURN
from ..figures.traces import Figure, Panel, round_up
from ..page import GROWTH, Page, Quantity
from ..state.options import Number, Option
from ..state.view import View
from ..text import digits_apart, exact, padded, pretty
from . import launching
from .close_ups import close_ups, nearest, rest_places
from .flying import orbit_reply, orbit_subject
from .geometry import Body, Guide, Plane, Shape
from .level import current_level, level_at, level_position
from .maps import jacobi_map
from .scene import path_in_space, scene

_NEAR_LINEAR = Scale("soft", 1.0)  # leaves room both for the body and for points far from it
_LEAST_WINDOW = 1.25
_FAR = 4  # a point this many times farther out than most does not set the window

SLICES = (
    "The blue bands show 2Ω in a plane, bluer where it is higher. They are spaced to show the "
    "structure in the current window, not evenly. A probe with Jacobi constant C cannot enter "
    "the hatched region, where 2Ω < C. Thin lines are the levels through the equilibria.",
    "A map is a slice. Unless the field is mirror-symmetric about its plane, it can show saddles "
    "and hollows that are not equilibria, because the force there points out of the plane.",
    "An orbit that stays in a map's plane is solid, and keeps inside the thin curve of its own "
    "colour, where its speed would be zero. Any other is a dotted projection.",
    "Diamonds on the diagram are bifurcations. The eigenvalue plot draws the paths of the "
    "selected point's eigenvalues along the sweep.",
    "Coloured lines are the paths of the equilibria as the diagram's parameter runs through its "
    "range. “Stable” means linearly stable: all six eigenvalues λ are imaginary. The growth rate "
    "is their largest real part.",
)
_PROJECTED = "Dotted orbits are projections, and may cross the shading."
_NOT_A_MIRROR = "Unmarked saddles are not equilibria: the force there leaves this plane."


class ParticlePage(Page):
    planes: ClassVar[Sequence[Plane]]
    quantities = {
        "x": Quantity("x", "x", _NEAR_LINEAR),
        "y": Quantity("y", "y", _NEAR_LINEAR),
        "z": Quantity("z", "z", _NEAR_LINEAR),
        "C": Quantity("jacobi", "C", _NEAR_LINEAR),
        "growth": GROWTH,
    }
    key: ClassVar[Sequence[tuple[str, str]]] = (
        ("circle", "stable"),
        ("x", "unstable"),
        ("open", "(off this plane)"),
        ("arrow", "outside the view"),
        ("solid", "stable path"),
        ("dashed", "unstable path"),
        ("hatch", "out of reach at C"),
        ("thin", "level of a point"),
    )

    def bodies(self, model: Any) -> list[Body]:
        return []

    def shapes(self, model: Any, plane: Plane | None) -> list[Shape]:
        """What to draw of the body on a map, or in space if `plane` is None."""
        return []

    def guides(self, model: Any) -> list[Guide]:
        return []

    def singular_points(self, model: Any) -> list[Sequence[float]]:
        """Where the field is infinite, so that contours need a finer grid."""
        return [body.position for body in self.bodies(model)]

    def grid(self, model: Any, plane: Plane) -> Straight | Polar:
        return Polar(complex(*model.field.centre[:2])) if plane.normal == "z" else Straight()

    def is_mirror(self, view: View, plane: Plane) -> bool:
        """Whether the field is symmetric about the plane, so that no force leaves it."""
        return True

    @property
    def views(self) -> dict[str, str]:
        return super().views | {"space": "3-D"}

    @property
    def panels(self) -> list[Panel]:
        names = (("map", "map"), ("map-2", "map2"))
        return [
            Panel(graph, key, plane.title, f"Jacobi integral, {plane.normal} = 0")
            for (graph, key), plane in zip(names, self.planes, strict=False)
        ]

    def fitted_windows(self, view: View) -> dict[str, Window]:
        centre = (2 * np.array(view.model.field.centre)).round() / 2
        offsets = abs(rest_places(view) - centre)
        reaches = offsets.max(axis=1)
        body = abs(self.singular_points(view.model) - centre).max()
        usual = max(body, reaches.min(), np.median(offsets[:, :2].max(axis=1)))
        extent = max(1.15 * body, *reaches[reaches <= _FAR * usual])
        return self.windows_about(centre, round_up(max(_LEAST_WINDOW, 1.19 * extent)))

    def windows_about(self, centre: Floats, half: float) -> dict[str, Window]:
        windows: dict[str, Window] = {}
        for panel, plane in zip(self.panels, self.planes, strict=True):
            x, y = plane.project(centre).tolist()
            windows[panel.key] = (x - half, x + half, y - half, y + half)
        return windows

    def maps(self, view: View, nodes: int) -> dict[str, Figure]:
        windows = self.windows(view)
        return {
            panel.graph: jacobi_map(self, view, plane, windows[panel.key], nodes)
            for panel, plane in zip(self.panels, self.planes, strict=True)
            if panel != self.panels[-1] or view["view"] is None
        } | ({"space": scene(self, view)} if view["view"] == "space" else {})

    def paths(self, view: View, branches: Sequence[Branch]) -> dict[str, Figure]:
        projections = {
            p.graph: partial(_path, plane)
            for p, plane in zip(self.panels, self.planes, strict=True)
        }
        if view["view"] == "space":
            projections["space"] = partial(path_in_space, view)
        return {
            graph: {"layers": {"paths": branch_traces(view, branches, project, 1.5)}}
            for graph, project in projections.items()
        }

    def columns(self, view: View) -> dict[str, list[str]]:
        points = view.equilibria
        digits = digits_apart((point.jacobi for point in points), most=7)
        columns = {
            name: [_coordinate(point.position[axis]) for point in points]
            for axis, name in enumerate("xyz")
        }
        return columns | {
            "C": [padded(point.jacobi, digits) for point in points],
            "growth": [padded(point.growth, 3) for point in points],
        }

    def own_options(self) -> list[Option]:
        return [Number("C", "Jacobi level", -1e9, 1e9), *launching.OPTIONS, TURN]

    def own_menus(self) -> list[Component]:
        return [widgets.jump_menu("Zoom to", {}, "set", id="zoom-to")]

    def own_controls(self) -> list[Component]:
        automatic = widgets.button(
            "auto", {"C": ""}, "Let C follow the equilibria", id="auto-level"
        )
        return [widgets.slider("C", "Jacobi level C", automatic), launching.controls()]

    def readouts(self, view: View) -> dict[str, Any]:
        return {
            "fields": {"C": exact(current_level(view))},
            "sliders": {"C": level_position(view)},
            "texts": {
                f"{panel.graph}-note": self._note(view, plane)
                for panel, plane in zip(self.panels, self.planes, strict=True)
            },
            "menus": {
                "zoom-to": list(close_ups(self, view).items()),
                "nudge": list(self._nudges(view).items()),
            },
            "jobs": {"orbits": orbit_subject(view)},
            "modes": {"orbits": bool(launching.starts(view))},
            "pressed": {"auto-level": view["C"] is None},
        }

    def _nudges(self, view: View) -> dict[str, str]:
        if not view.selected:
            return {"Select an equilibrium first": ""}
        room = nearest(view.selected.position, np.array(self.singular_points(view.model)))
        return launching.nudges(view.selected, room)

    def _note(self, view: View, plane: Plane) -> list[str]:
        mirror = self.is_mirror(view, plane)
        if not all(launching.stays_in(plane, s, mirror) for s in launching.starts(view).values()):
            return [_PROJECTED]
        return self.map_note(view, plane)

    def map_note(self, view: View, plane: Plane) -> list[str]:
        return [] if self.is_mirror(view, plane) else [_NOT_A_MIRROR]

    def command(self, view: View, key: str, text: str) -> View:
        if key != "start":
            return super().command(view, key, text)
        return launching.launched(view, text) if text.strip() else view

    def click(self, view: View, graph: str, place: list[float]) -> View:
        for panel, plane in zip(self.panels, self.planes, strict=True):
            if panel.graph == graph:
                left, right, *_ = self.windows(view)[panel.key]
                return launching.released(view, plane, place, (right - left) / 500)
        return super().click(view, graph, place)

    def orbit_reply(self, view: View, glance: bool) -> dict[str, Any]:
        return orbit_reply(self, view, glance)

    def slide(self, view: View, key: str, position: float) -> View:
        if key != "C":
            return super().slide(view, key, position)
        return view.with_settings({"C": level_at(view, position)})

    def facts(self, view: View) -> list[str]:
        return [
            f"A ring of equilibria: radius {pretty(ring.radius)}, z = {_coordinate(ring.z)}."
            for ring in view.model.rings()
        ]

    def details(self, view: View) -> list[str]:
        point = view.selected
        position = ", ".join(pretty(round(value, 13), 10) for value in point.position)
        return [f"At ({position}), C\u00a0=\u00a0{pretty(point.jacobi, 11)}."]


def _coordinate(value: float) -> str:
    if 1e-12 < abs(value) < 1e-3 or abs(value) >= 1e3:
        return pretty(value, 2 if abs(value) < 1 else 5)
    return f"{value:.4f}".replace("-", "−") if abs(value) > 1e-12 else "0"


def _path(plane: Plane, branch: Branch) -> Floats:
    """The parts of a branch that run in the plane."""
    points = np.stack([branch.quantities[name] for name in "xyz"], axis=1)
    inside = plane.holds(points)
    inside &= np.append(inside[1:], False) | np.append(False, inside[:-1])
    return np.where(inside[:, None], plane.project(points), np.nan)
