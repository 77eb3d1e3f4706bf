"""The curves and their special points: how they look, what they are called, and landing on them."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

import libration_core as lc
from libration_core import Curve, Model, SpecialPoint
from libration_core.arrays import Floats, floats, to_chords

from ...engine.drawing.traces import INK, MUTED, Trace, joined, line, markers
from ...engine.messages import LegendEntry
from ...engine.view import View
from ...state.plane import Plane
from .regime_job import RegimeJob


class _Look(NamedTuple):
    name: str
    colour: str
    symbol: str
    """The curve's CSS class in the key."""
    plotly: str
    size: float


_LINES = {
    "singular": _Look("singular curve", MUTED, "dotted", "2px,3px", 1.8),
    "pitchfork": _Look("pitchfork curve", "var(--family-2)", "faint", "solid", 1.3),
    "hamiltonian-hopf": _Look(
        "Hamiltonian Hopf curve", "var(--family-0)", "dashed", "6px,2px", 1.8
    ),
    "fold": _Look("fold curve", INK, "solid", "solid", 2.2),
}
_POINTS = {
    "cusp": _Look("cusp", INK, "peak", "triangle-up", 11),
    "degenerate-pitchfork": _Look(
        "degenerate pitchfork", "var(--family-2)", "diamond", "diamond", 7
    ),
    "triple-frequency": _Look("triple frequency", "var(--family-0)", "diamond", "diamond", 7),
    "meeting": _Look("curves meet", MUTED, "speck", "circle", 5),
}
_MOST_NAMES = 4
_CROWD = 12
_SEARCH = 2e-3  # of a side: how far from a polyline its curve is looked for


class Passing(NamedTuple):
    """A curve near the pointer, and its nearest point in the pointer's units."""

    curve: Curve
    place: Floats
    axis: int
    """The one that it cuts more squarely."""


def _notable(regime_job: RegimeJob) -> list[SpecialPoint]:
    """A kind of which there is a crowd waits for a closer look."""
    counts = Counter(point.kind for point in regime_job.points)
    return [
        point for point in regime_job.points if counts[point.kind] <= _CROWD or point.kind == "cusp"
    ]


def drawn(regime_job: RegimeJob, plane: Plane) -> list[Trace]:
    found, curves = [], regime_job.curves
    weight = 0.75 if len(curves) > 3 * _CROWD else 1
    for kind, (name, colour, symbol, dash, width) in _LINES.items():
        if paths := [plane.places(c.x, c.y) for c in curves if c.kind == kind]:
            key = [LegendEntry(symbol, name, colour)]
            stroke = colour, weight * width, dash
            found.append(line(joined(paths), *stroke, name=kind, key=key, thick=True))
    for kind, (name, colour, symbol, shape, size) in reversed(_POINTS.items()):
        if places := [
            plane.places(p.x, p.y).tolist() for p in _notable(regime_job) if p.kind == kind
        ]:
            found.append(
                markers(
                    places, colour, shape, size, name=kind, key=[LegendEntry(symbol, name, colour)]
                )
            )
    return found


def point_near(
    regime_job: RegimeJob, plane: Plane, place: Sequence[float], reach: Sequence[float]
) -> SpecialPoint | None:
    """Return the nearest of the most notable kind."""
    gaps = {
        p: np.hypot(*(plane.coordinates(p.x, p.y) - place) / reach) for p in _notable(regime_job)
    }
    near = (point for point, gap in gaps.items() if gap < 1)
    return min(near, key=lambda point: (list(_POINTS).index(point.kind), gaps[point]), default=None)


def curves_near(
    regime_job: RegimeJob, plane: Plane, place: Sequence[float], reach: Sequence[float]
) -> list[Passing]:
    """Return the points, the nearest first."""
    found: dict[tuple[float, int], Passing] = {}
    for curve in regime_job.curves:
        path = ((plane.coordinates(curve.x, curve.y) - place) / reach).T
        feet = to_chords(path[:, :-1], np.zeros((2, 1)), path[:, 1:])
        gaps = np.hypot(*feet)
        if gaps.min(initial=1) < 1:
            k = int(gaps.argmin())
            axis = int(abs(path[:, k + 1] - path[:, k]).argmin())
            found[gaps[k], len(found)] = Passing(curve, place + feet[:, k] * reach, axis)
    return [found[gap] for gap in sorted(found)]


def names_near(
    regime_job: RegimeJob, plane: Plane, place: Sequence[float], reach: Sequence[float]
) -> list[str]:
    point = point_near(regime_job, plane, place, reach)
    names = [_POINTS[point.kind].name] if point else []
    for curve, *_ in curves_near(regime_job, plane, place, reach):
        track = f" {curve.track}" * (curve.track not in ("", curve.family))
        parent = f", from {curve.parent}" * bool(curve.parent)
        names.append(f"{_LINES[curve.kind].name}: {curve.family}{track}{parent}")
    names = [name[0].upper() + name[1:] for name in dict.fromkeys(names)]
    more = len(names) - _MOST_NAMES
    return names[:_MOST_NAMES] + [f"and {more} more"] * (more > 0)


def on_point(view: View[Model], plane: Plane, point: SpecialPoint) -> View[Model]:
    for axis, value in zip(plane, (point.x, point.y), strict=True):
        view = view.with_given(axis.control, axis.control.exactly(value))
    return view


def on_curve(view: View[Model], plane: Plane, passing: Passing, model: Model) -> View[Model] | None:
    """One parameter is set to a round value, and a short diagram along the other finds the curve.

    `model` is the one whose curve it is.
    """
    curve, place, number = passing
    held, free = plane[1 - number], plane[number]
    given = held.clicked(place[1 - number])
    low, high = free.scale.coordinate((free.low, free.high))
    ends = np.clip(place[number] + _SEARCH * (high - low) * floats([-1, 1]), low, high)
    shown = np.clip([free.value(end) for end in ends], free.low, free.high)
    span = sorted(free.control.value(free.control.given(end)) for end in shown.tolist())
    events = lc.diagram(
        model.replace(**{held.control.name: held.control.value(given)}), free.control.name, *span
    ).bifurcations
    values = [event.value for event in events if event.kind == curve.kind]
    if not values:
        return None
    value = min(
        values, key=lambda v: abs(free.scale.coordinate(free.control.show(v)) - place[number])
    )
    return view.with_given(held.control, given).with_given(
        free.control, free.control.exactly(value)
    )
