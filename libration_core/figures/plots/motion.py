"""The plots of orbits, of their families and of their sections."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...arrays import Floats, floats
from ...models.base import ParticleModel
from ...motion.manifolds import Tube
from ...motion.orbits import Orbit, about_the_axis
from ...motion.periodic.family import OrbitFamily
from ...motion.periodic.results import PeriodicOrbit
from ...motion.sections import Crossings
from ...scales import LINEAR, LOG
from ...text import pretty, verdict
from ..drawing.labels import Label, labels
from ..drawing.traces import INK, Layers, LegendEntry, Trace, joined, line, markers
from ..motion import families
from ..motion.orbits import PERIODIC, bundle, evenly_spread, loop, trail
from ..motion.sections import crossings
from ..parameters.branches import BY_VERDICT
from ..renderers import canvas_for
from ..renderers.picture import NEXT_COLOUR, Picture, Style, ValueAxis
from .arguments import Ends, axes_over, checked, one_of, plane_of, window_around, window_of
from .maps import bodies_in

_UNSTABLE, _STABLE = BY_VERDICT.styles
_LEAST_INDEX = 0.1  # an index passes through 0, which a log axis cannot show
_MOST_NAMED = 8  # the names of more bifurcations would hide the family


def orbit(result: Orbit, name: str, frame: str, window: Ends, style: Style, ax: Any) -> Any:
    model, places = result._model, result.states[:, :3]
    if one_of("frame", frame, ("rotating", "inertial")) == "inertial" and model:
        places = about_the_axis(model, result, inertial=True) + model.field.centre
        model = None  # whose bodies do not stand still in that frame
    points, text = _projected(name, places), f"orbit, C = {pretty(result.jacobi, 6)}"
    traces = [
        trail(points, NEXT_COLOUR, text, projected=False),
        markers([points[0]], NEXT_COLOUR, "circle", 7, name="start"),
    ]
    notes = [f"ends in: {result.ended}"] * (result.ended != "time")
    return _draw(traces, points, model, name, window, style, ax, notes)


def periodic_orbit(result: PeriodicOrbit, name: str, window: Ends, style: Style, ax: Any) -> Any:
    points = _projected(name, result.states)
    text = f"period {pretty(result.period, 5)}, {verdict(result.stable)}"
    traces = [loop(points, text, dashed=not result.stable, colour=NEXT_COLOUR)]
    return _draw(traces, points, result._model, name, window, style, ax)


def tube(result: Tube, name: str, window: Ends, style: Style, ax: Any) -> Any:
    curves = [_projected(name, each.states) for each in result]
    kind = "stable" if any(each.t[-1] < 0 for each in result) else "unstable"
    traces = bundle(curves, f"{kind} manifold", f"var(--{kind}-tube)")
    model = result[0]._model if result else None
    return _draw(traces, joined(curves, len(name)), model, name, window, style, ax)


def family(result: OrbitFamily, name: str, window: Ends, style: Style, ax: Any) -> Any:
    rows = evenly_spread(result.table()["along"].tolist())
    shown = {result.orbits[row]: _projected(name, result.orbits[row].states) for row in rows}
    traces = []
    for look in (_STABLE, _UNSTABLE):
        own = [points for each, points in shown.items() if verdict(each.stable) == look.meaning]
        text = f"{look.meaning} orbits"
        traces += [t | {"opacity": 1} for t in bundle(own, text, PERIODIC, look.dash, 1.2)]
    events = {event: _projected(name, event.orbit.states) for event in result.bifurcations}
    key = [LegendEntry("thin", "orbit at a bifurcation", INK)]
    traces.append(line(joined(events.values(), len(name)), INK, 0.8, "1px,2px", key=key))
    names = [
        Label(families.KINDS[event.kind], points[points[:, -1].argmax()], "callout")
        for event, points in events.items()
    ]
    traces.append(labels(names if len(names) <= _MOST_NAMED else []))
    points = joined([*shown.values(), *events.values()], len(name))
    return _draw(traces, points, result._builder.model, name, window, style, ax)


def along_family(result: OrbitFamily, quantity: str, window: Ends, style: Style, ax: Any) -> Any:
    orbits = result.orbits
    levels, periods = (floats([getattr(o, n) for o in orbits]) for n in ("jacobi", "period"))
    fitted = window_around(np.column_stack([levels, periods]), equal=False)
    if one_of("quantity", quantity, ("period", "index")) == "period":
        heights, ends = periods, window_of(window) or fitted
        up = ValueAxis("period", LINEAR, *ends[2:])
        lines = _by_verdict(np.column_stack([levels, periods]), [o.stable for o in orbits])
    else:
        indices = np.reshape([orbit.indices for orbit in orbits], (-1, 2))
        heights = np.ones(len(orbits))  # which is the modulus of an index at nearly every event
        highest = 2 * abs(indices.real).max(initial=1)
        ends = window_of(window) or (*fitted[:2], _LEAST_INDEX, highest)
        up = ValueAxis("modulus of the stability index", LOG, *ends[2:])
        lines = [
            families.stable_range(ends[0], ends[1], ends[2], 1),
            *families.index_lines(levels, indices, abs),
        ]
        for row in (orbits.index(e.orbit) for e in result.bifurcations if e.kind == "hopf"):
            heights[row] = abs(indices[row, 0].real)
    rows = [orbits.index(event.orbit) for event in result.bifurcations]
    kinds = [event.kind for event in result.bifurcations]
    marks, names = families.event_marks(kinds, [(levels[k], heights[k]) for k in rows])
    layers: Layers = {"paths": lines, "marks": [marks, labels(names * (len(names) <= _MOST_NAMED))]}
    axes = checked([ValueAxis("C", LINEAR, *ends[:2]), up])
    return canvas_for(ax).draw(Picture(layers, axes, style=style))


def section(result: Crossings, window: Ends, ax: Any) -> Any:
    axis = int(result._coordinate in ("x", "vx"))
    points = np.concatenate([np.empty((0, 6)), *result])[:, [axis, axis + 3]]
    ends, name = window_of(window) or window_around(points, equal=False), "xy"[axis]
    layers: Layers = {"paths": crossings(result, axis)}
    picture = Picture(layers, axes_over((name, f"v{name}"), ends), keeps_window=window is not None)
    return canvas_for(ax).draw(picture)


def _projected(name: str, states: Floats) -> Floats:
    return plane.project(states[:, :3]) if (plane := plane_of(name)) else states[:, :3]


def _by_verdict(points: Floats, stable: Sequence[bool]) -> list[Trace]:
    """Draw a curve solid between two stable orbits, and otherwise dashed."""
    is_stable = np.logical_and(stable[:-1], stable[1:])
    pieces = np.split(np.arange(len(is_stable)), np.flatnonzero(np.diff(is_stable)) + 1)
    return [
        line(
            joined(
                points[p[0] : p[-1] + 2] for p in pieces if len(p) and is_stable[p[0]] == wanted
            ),
            PERIODIC,
            1.5 * look.weight,
            look.dash,
            key=[LegendEntry(look.symbol, look.meaning, PERIODIC)],
        )
        for wanted, look in enumerate(BY_VERDICT.styles)
    ]


def _draw(
    traces: list[Trace],
    points: Floats,
    model: ParticleModel | None,
    name: str,
    window: Ends,
    style: Style,
    ax: Any,
    notes: Sequence[str] = (),
) -> Any:
    """Draw orbits that run through these points. Alone, they get the model's bodies for company."""
    ends = window_of(window, len(name)) or window_around(points, equal=True)
    picture = Picture(
        {"orbits": traces},
        axes_over(name, ends),
        is_spatial=True,
        keeps_window=window is not None,
        context=bodies_in(model, plane_of(name)) if model else (),
        notes=notes,
        style=style,
    )
    return canvas_for(ax).draw(picture)
