"""The orbits in a link, and the ways to start one."""

import numpy as np
from dash import html
from dash.development.base_component import Component

from libration_core import Point
from libration_core.motion.orbits import MAX_STATE

from .. import widgets
from ..state.options import Choice, Number, Numbers, Option
from ..state.view import View
from ..text import pretty, short
from .geometry import Plane

KEYS = [f"orbit{number}" for number in range(1, 6)]
START = Numbers("start", "Position and velocity", 6, MAX_STATE)
FRAME = Choice(
    "frame",
    "Frame of the 3-D view",
    {"rotating": "rotating frame", "inertial": "inertial frame"},
    default="rotating",
)
OPTIONS: list[Option] = [
    *(Numbers(key, "Orbit", 6, MAX_STATE) for key in KEYS),
    Number("duration", "Duration", 0.1, 1000, default=30.0),
    FRAME,
]
# Fractions of the distance to the nearest body: small enough to be linear, large enough to see.
_GROWING_NUDGE, _STEADY_NUDGE = 1e-3, 2e-2


def starts(view: View) -> dict[str, tuple[float, ...]]:
    return {key: view[key] for key in KEYS if key in view.settings}


def orbit_colour(key: str) -> str:
    return f"var(--{key})"


def level_of(view: View, start: tuple[float, ...]) -> float:
    return float(view.model.jacobi(*start[:3]) - np.dot(start[3:], start[3:]))


def stays_in(plane: Plane, start: tuple[float, ...], is_mirror: bool) -> bool:
    """The Coriolis force leads out of every plane but that of the rotation."""
    return plane.normal == "z" and is_mirror and start[2] == start[5] == 0


def launched(view: View, text: str) -> View:
    """With one more orbit. A sixth pushes out the oldest."""
    kept = [*starts(view).values(), START.read(text)][-len(KEYS) :]
    return view.with_settings(dict.fromkeys(KEYS) | dict(zip(KEYS, kept, strict=False)))


def released(view: View, plane: Plane, place: list[float], pixel: float) -> View:
    """From rest at a place on a map."""
    digits = -int(np.floor(np.log10(pixel)))
    position = {plane.across: round(place[0], digits), plane.up: round(place[1], digits)}
    return launched(view, START.write((*(position.get(name, 0) for name in "xyz"), 0, 0, 0)))


def nudges(point: Point, room: float) -> dict[str, str]:
    """For each mode of an equilibrium, what it predicts and the link key that starts it."""
    entries = {}
    for rate, mode in zip(point.eigenvalues.tolist(), point.eigenvectors.T, strict=True):
        if rate.real < 0 or rate.imag < 0 or rate == 0:
            continue
        shape = (mode / mode[abs(mode[:3]).argmax()]).real.round(12)
        size = room * (_GROWING_NUDGE if rate.real else _STEADY_NUDGE)
        start = np.append(point.position, np.zeros(3)) + size * shape
        growth = [f"grows e-fold in {pretty(1 / rate.real, 3)}"] if rate.real else []
        period = [f"period {pretty(2 * np.pi / rate.imag, 3)}"] if rate.imag else []
        caption = f"{point.label}: {', '.join(growth + period)}" + ", up and down" * bool(
            abs(shape[2]) == 1
        )
        entries[caption] = "start=" + ",".join(short(value, 13) for value in start)
    return entries


def controls() -> Component:
    tools = [
        widgets.action("Pause", "pause", "Pause", aria_pressed="false"),
        widgets.button("Remove all", dict.fromkeys(KEYS, ""), "Remove all orbits"),
    ]
    return widgets.fold(
        "Orbits",
        html.Div("Click a map to release a particle from rest. Five are kept.", className="note"),
        widgets.field("start", "x, y, z, vx, vy, vz"),
        widgets.jump_menu("Nudge the selected point", {}, "set", id="nudge"),
        widgets.field("duration", "Duration"),
        html.Div(id="orbit-list", className="note"),
        html.Div(tools),
        id="orbits",
    )
