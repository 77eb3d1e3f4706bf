"""The orbits as traces on the panels that show them, and as entries of their list."""

from libration_core import Orbit
from libration_core.arrays import Floats
from libration_core.figures.drawing.traces import Trace
from libration_core.figures.geometry import Body
from libration_core.figures.motion.orbits import trail

from ...engine.messages import Figure, Reply
from ...engine.page import P, Viewport
from ...engine.view import View
from ...interfaces.orbits import ShowsOrbits, orbit_colour
from ...state.orbits.starts import GUESS, starts
from . import words
from .job import stepped


def reply(view: View[P], viewport: Viewport, named: list[Body]) -> Reply:
    job, news = stepped(view, viewport.preview)
    orbits = {key: builder.result() for key, builder in job.items()}
    listed = [(orbit_colour(k), words.account(view, named, job[k], o)) for k, o in orbits.items()]
    reply = Reply(swatches={"orbit-list": listed}, more=not job.finished)
    reply.properties["orbit-progress"] = {"value": job.progress}
    for panel in viewport.panels:
        if news and isinstance(panel, ShowsOrbits):
            traces = [_trace(view, k, o, *panel.project(view, o)) for k, o in orbits.items()]
            reply.graphs[panel.name] = Figure({"orbits": traces})
    return reply


def _trace(view: View[P], key: str, orbit: Orbit, points: Floats, itself: bool) -> Trace:
    """Return an orbit's trace. Its times let the browser move a dot along it."""
    name, text = (key, "orbit") if itself else (f"{key}, projected", "projected orbit")
    text = "uncorrected guess" if starts(view)[key] == view[GUESS] else text
    times = {"t": abs(orbit.t)}
    return trail(points, orbit_colour(key), text, projected=not itself, name=name, meta=times)
