"""The plots of orbits, of their families and of their sections."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise, starmap
from typing import Any

import numpy as np

from ...arrays import Floats, floats
from ...in_units import InUnits
from ...models.base import ParticleModel
from ...motion.manifolds import Tube
from ...motion.orbits import Orbit, about_the_axis
from ...motion.periodic.family import OrbitFamily
from ...motion.periodic.results import PeriodicOrbit, orbit_of
from ...motion.sections import Crossings
from ...numerics.newton import NotConverged
from ...parameters import ParameterError
from ...scales import LOG
from ...text import pretty, verdict
from ..drawing.events import event_marks, event_names
from ..drawing.labels import labels
from ..drawing.traces import INK, Layers, LegendEntry, Trace, joined, line, markers
from ..motion import families
from ..motion.orbits import PERIODIC, bundle, evenly_spread, loop, trail
from ..motion.sections import crossings
from ..parameters.branches import BY_VERDICT
from ..renderers import canvas_for
from ..renderers.picture import NEXT_COLOUR, Canvas, Picture, Style, ValueAxis
from .arguments import (
    Ends,
    axes_over,
    checked,
    one_of,
    place_axes,
    plane_of,
    window_around,
    window_of,
)
from .maps import bodies_in

_ENDINGS = {
    "collision": "ends in a collision",
    "escape": "escapes",
    "limit": "cut off at the limit of steps",
    "failure": "could be followed no further",
}
QUANTITIES = ("period", "index")
_ABSCISSAS = {"jacobi": "C", "period": "period", "along": "distance along the family"}
_LINEAR_INDICES = 30  # the widest range that a linear axis shows well
_RETRACED = 1e-3  # of the length of an orbit
_LEAST_INDEX = 0.1  # an index passes through 0, which a log axis cannot show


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
    notes = [_ENDINGS[result.ended]] if result.ended != "time" else []
    return _draw(traces, points, model, name, window, style, ax, notes)


def periodic_orbit(result: PeriodicOrbit, name: str, window: Ends, style: Style, ax: Any) -> Any:
    points = _closed(name, result)
    period = pretty(result.period, 5)
    if isinstance(ax, InUnits):
        symbol, size = ax.time
        period = f"{pretty(result.period * size, 5)} {symbol}"
    text = f"period {period}, {verdict(result.stable)}"
    traces = [loop(points, text, dashed=not result.stable, colour=NEXT_COLOUR)]
    return _draw(traces, points, result._model, name, window, style, ax)


def tube(result: Tube, name: str, window: Ends, style: Style, ax: Any) -> Any:
    curves = [_projected(name, each.states) for each in result]
    kind = "stable" if any(each.t[-1] < 0 for each in result) else "unstable"
    traces = bundle(curves, f"{kind} manifold", f"var(--{kind}-tube)")
    model = result[0]._model if result else None
    return _draw(traces, joined(curves, len(name)), model, name, window, style, ax)


def family(result: OrbitFamily, name: str, window: Ends, style: Style, ax: Any) -> Any:
    if name in QUANTITIES:
        raise ParameterError(f"plane = {name!r} is not valid: write quantity={name!r}")
    spread = [result.orbits[row] for row in evenly_spread(result.table()["along"].tolist())]
    # A stable stretch is often short, and is what people look for.
    spread += [each for each in _stretches(result) if each.stable]
    shown = {each: _closed(name, each) for each in spread}
    traces = []
    for look in BY_VERDICT.styles:
        own = [points for each, points in shown.items() if verdict(each.stable) == look.meaning]
        text, width = f"{look.meaning} orbits", 1.1 * look.weight
        traces += [t | {"opacity": 1} for t in bundle(own, text, PERIODIC, look.dash, width)]
    events = [_closed(name, event.orbit) for event in result.bifurcations]
    key = [LegendEntry("thin", "orbit at a bifurcation", INK)]
    tops = [points[points[:, -1].argmax()].tolist() for points in events]
    alone = [
        line(joined(events, len(name)), INK, 1, "1px,2px", key=key),
        *event_marks(_kinds(result), tops),
    ]
    points = joined([*shown.values(), *events], len(name))
    return _draw(traces, points, result._builder.model, name, window, style, ax, alone=alone)


def along_family(
    result: OrbitFamily, quantity: str, against: str, window: Ends, style: Style, ax: Any
) -> Any:
    canvas, table = canvas_for(ax), result.table()
    places = table[one_of("against", against, _ABSCISSAS)]
    rows = [result.orbits.index(event.orbit) for event in result.bifurcations]
    points = np.column_stack([places, table["period"]])
    ends = window_of(window) or window_around(points, equal=False)
    if one_of("quantity", quantity, QUANTITIES) == "period":
        (up,), heights = axes_over(["period"], ends[2:], "time"), table["period"][rows]
        lines = _by_verdict(result, points)
    else:
        indices = np.array([each.indices for each in result.orbits] or np.empty((0, 2)), complex)
        up, height = _index_axis(canvas, indices.real)
        up = up if window is None else replace(up, low=ends[2], high=ends[3])
        lines = [families.stable_range(ends[0], ends[1], max(up.low, -1), 1)]
        lines += families.index_lines(places, indices, height)
        crossing = indices.real[rows, abs(abs(indices.real[rows]) - 1).argmin(axis=1)]
        heights = height(crossing)
    kinds, spots = _kinds(result), np.column_stack([places[rows], heights]).tolist()
    marks = [*event_marks(kinds, spots), labels(event_names(kinds, spots))]
    axes = axes_over([_ABSCISSAS[against]], ends[:2], "time" if against == "period" else "")
    return canvas.draw(Picture({"paths": lines, "marks": marks}, [*axes, checked(up)], style=style))


def _index_axis(canvas: Canvas, indices: Floats) -> tuple[ValueAxis, Callable[[Floats], Floats]]:
    """Return an axis, and what to draw of an index. A plain log axis can show only its modulus."""
    low, high = 2 * indices.min(initial=-1), 2 * indices.max(initial=1)
    signed = ValueAxis("stability index", families.INDEX_SCALE, low, high)
    if canvas.adapted(signed).scale == signed.scale or high - low < _LINEAR_INDICES:
        return signed, floats
    return ValueAxis("modulus of the stability index", LOG, _LEAST_INDEX, max(high, -low)), np.abs


def section(result: Crossings, window: Ends, ax: Any) -> Any:
    axis = int(result._coordinate in ("x", "vx"))
    points = np.concatenate([np.empty((0, 6)), *result])[:, [axis, axis + 3]]
    ends, name = window_of(window) or window_around(points, equal=False), "xy"[axis]
    layers: Layers = {"paths": crossings(result, axis)}
    axes = axes_over([name], ends[:2], "length") + axes_over([f"v{name}"], ends[2:], "speed")
    picture = Picture(layers, axes, keeps_window=window is not None)
    return canvas_for(ax).draw(picture)


def _projected(name: str, states: Floats) -> Floats:
    return plane.project(states[:, :3]) if (plane := plane_of(name)) else states[:, :3]


def _closed(name: str, result: PeriodicOrbit) -> Floats:
    """An orbit that is seen edge-on goes back along its way, which would fill in its dashes."""
    points = _projected(name, result.states)
    chords = np.diff(points, axis=0)
    turn = (chords * np.roll(chords, 1, axis=0)).sum(axis=1).argmin()
    turned = np.roll(points[:-1], -turn, axis=0)[[*range(len(chords)), 0]]
    lengths = np.append(0, np.linalg.norm(np.diff(turned, axis=0), axis=1).cumsum())
    way_back = [np.interp(lengths[-1] - lengths, lengths, column) for column in turned.T]
    goes_back = abs(turned.T - way_back).max() < _RETRACED * lengths[-1]
    return turned[: np.searchsorted(lengths, lengths[-1] / 2) + 1] if goes_back else points


def _kinds(result: OrbitFamily) -> list[str]:
    return [families.KINDS[event.kind] for event in result.bifurcations]


def _cuts(result: OrbitFamily) -> list[tuple[int, int]]:
    """Return the first and the last row of each stretch between bifurcations."""
    rows = [result.orbits.index(event.orbit) for event in result.bifurcations]
    return list(pairwise(sorted({0, *rows, len(result.orbits) - 1}))) if result.orbits else []


def _stretches(result: OrbitFamily) -> list[PeriodicOrbit]:
    """Return an orbit from inside each stretch, which has the stability of all of it."""
    builder, along = result._builder, result.table()["along"]

    def inside(first: int, last: int) -> PeriodicOrbit:
        if last - first == 1:
            with suppress(NotConverged):  # as right beside a branch point
                return orbit_of(builder.model, builder.at((along[first] + along[last]) / 2))
        return result.orbits[(first + last) // 2]

    return list(starmap(inside, _cuts(result)))


def _by_verdict(result: OrbitFamily, points: Floats) -> list[Trace]:
    pieces = list(zip(_cuts(result), _stretches(result), strict=True))
    return [
        line(
            joined(
                points[a : b + 1] for (a, b), own in pieces if verdict(own.stable) == look.meaning
            ),
            PERIODIC,
            1.5 * look.weight,
            look.dash,
            key=[LegendEntry(look.symbol, look.meaning, PERIODIC)],
        )
        for look in BY_VERDICT.styles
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
    alone: Sequence[Trace] = (),
) -> Any:
    """Draw orbits that run through these points. The bodies and `alone` show only on empty axes."""
    ends = window_of(window, len(name)) or window_around(points, equal=True)
    picture = Picture(
        {"orbits": traces},
        place_axes(model, name, ends),
        is_spatial=True,
        keeps_window=window is not None,
        context=[*alone, *(bodies_in(model, plane_of(name)) if model else ())],
        notes=notes,
        style=style,
    )
    return canvas_for(ax).draw(picture)
