"""Orbits, which are integrated apart from the frames."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from libration_core import Orbit
from libration_core.motion.orbits import MAX_STEPS
from libration_core.motion.orbits import OrbitBuilder as Flight

from ..figures.traces import Trace, line, packed
from ..jobs import advance
from ..state.view import View
from ..text import pretty
from .launching import orbit_colour, starts, stays_in

if TYPE_CHECKING:
    from .page import ParticlePage

_MOST_VERTICES = 6000
_ENDINGS = {
    "time": "ran to t = {t}",
    "collision": "hit {body} at t = {t}",
    "escape": "escaped at t = {t}",
    "limit": f"stopped at t = {{t}}, the limit of {MAX_STEPS:,} steps",
}


class Flights:
    """All the orbits of a view, as one job. They take turns, so that they grow together."""

    def __init__(self, view: View):
        self.flights = {
            key: Flight(view.model, s, view["duration"]) for key, s in starts(view).items()
        }
        self.step()

    @property
    def finished(self) -> bool:
        return all(flight.finished for flight in self.flights.values())

    @property
    def sharp(self) -> bool:
        return self.finished

    def step(self) -> None:
        for flight in self.flights.values():
            if not flight.finished:
                flight.step()


def flights_of(view: View, glance: bool = False) -> Flights:
    subject = f"orbits/{view.model}/{starts(view)}/{view['duration']}"
    return advance(subject, partial(Flights, view), glance=glance)[0]


def orbit_subject(view: View) -> str:
    looks = view["view"], view["frame"]
    return repr((view.model, starts(view), view["duration"], looks)) if starts(view) else "none"


def orbit_reply(page: ParticlePage, view: View, glance: bool) -> dict[str, Any]:
    job = flights_of(view, glance)
    orbits = {key: flight.result() for key, flight in job.flights.items()}
    graphs = {}
    for panel, plane in zip(page.panels, page.planes, strict=True):
        mirror = page.is_mirror(view, plane)
        traces = [
            _trace(
                key, orbit, plane.project(orbit.states[:, :3]), stays_in(plane, view[key], mirror)
            )
            for key, orbit in orbits.items()
        ]
        graphs[panel.graph] = {"layers": {"orbits": traces}}
    in_space = orbits.items() if view["view"] == "space" else ()
    traces = [_trace(key, orbit, _in_frame(view, orbit), True) for key, orbit in in_space]
    graphs["space"] = {"layers": {"orbits": traces}}
    body = "a body" if page.bodies(view.model) else "the singular disc"
    listed = [
        (orbit_colour(key), _account(orbit, body, job.flights[key].finished))
        for key, orbit in orbits.items()
    ]
    return {"graphs": graphs, "swatches": {"orbit-list": listed}, "more": not job.finished}


def _trace(key: str, orbit: Orbit, points: np.ndarray, in_plane: bool) -> Trace:
    """Its times let the browser move a dot along it."""
    kept = np.unique(np.linspace(0, len(points) - 1, _MOST_VERTICES).round().astype(int))
    name = key if in_plane else f"{key}, projected"
    style = (1.6, "solid") if in_plane else (1.1, "2px,2px")
    return line(
        points[kept], orbit_colour(key), *style, name=name, meta={"t": packed(orbit.t[kept])}
    )


def _in_frame(view: View, orbit: Orbit) -> np.ndarray:
    """Positions about the axis of rotation."""
    x, y, z = (orbit.states[:, :3] - view.model.field.centre).T
    turned = (x + 1j * y) * np.exp(1j * orbit.t * (view["frame"] == "inertial"))
    return np.stack([turned.real, turned.imag, z], axis=1)


def _account(orbit: Orbit, body: str, finished: bool) -> str:
    if len(orbit.t) == 1:
        return f"Starts inside {body}."
    ending = _ENDINGS[orbit.ended] if finished else "at t = {t} so far"
    ending = ending.format(t=pretty(orbit.t[-1]), body=body)
    return f"C = {pretty(orbit.jacobi, 6)}, drift {pretty(orbit.drift, 1)}; {ending}."
