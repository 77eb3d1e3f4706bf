"""The curves and special points under the pointer: what they are called, and landing on them."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

import libration_core as lc
from libration_core import Curve, Model, SpecialPoint
from libration_core.arrays import Floats, floats, to_chords
from libration_core.figures.parameters.curves import LINES, POINTS, notable
from libration_core.nonlinear.resonance_curves import ResonanceCurve

from ...engine.view import View
from ...state.plane import Plane
from .regime_job import RegimeJob

_MOST_NAMES = 4
_SEARCH = 2e-3  # of a side: how far from a polyline its curve is looked for
AnyCurve = TypeVar("AnyCurve", Curve, ResonanceCurve)
Search = Callable[[Model, str, Sequence[float]], list[float]]
"""It returns the values within a short span of a parameter at which a curve is crossed."""


class Passing(NamedTuple, Generic[AnyCurve]):
    """A curve near the pointer, and its nearest point in the pointer's units."""

    curve: AnyCurve
    place: Floats
    axis: int
    """The one that it cuts more squarely."""


def point_near(
    regime_job: RegimeJob, plane: Plane, place: Sequence[float], reach: Sequence[float]
) -> SpecialPoint | None:
    """Return the nearest of the most notable kind."""
    gaps = {
        p: np.hypot(*(plane.coordinates(p.x, p.y) - place) / reach)
        for p in notable(regime_job.points)
    }
    near = (point for point, gap in gaps.items() if gap < 1)
    return min(near, key=lambda point: (list(POINTS).index(point.kind), gaps[point]), default=None)


def curves_near(
    every: Sequence[AnyCurve], plane: Plane, place: Sequence[float], reach: Sequence[float]
) -> list[Passing[AnyCurve]]:
    """Return the points, the nearest first."""
    found: dict[tuple[float, int], Passing[AnyCurve]] = {}
    for curve in every:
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
    names = [POINTS[point.kind].name] if point else []
    for curve, *_ in curves_near(regime_job.curves, plane, place, reach):
        track = f" {curve.track}" * (curve.track not in ("", curve.family))
        parent = f", from {curve.parent}" * bool(curve.parent)
        names.append(f"{LINES[curve.kind].name}: {curve.family}{track}{parent}")
    names = [name[0].upper() + name[1:] for name in dict.fromkeys(names)]
    more = len(names) - _MOST_NAMES
    return names[:_MOST_NAMES] + [f"and {more} more"] * (more > 0)


def on_point(view: View[Model], plane: Plane, point: SpecialPoint) -> View[Model]:
    for axis, value in zip(plane, (point.x, point.y), strict=True):
        view = view.with_given(axis.control, axis.control.exactly(value))
    return view


def bifurcations_like(curve: Curve) -> Search:
    return lambda model, name, span: [
        event.value
        for event in lc.diagram(model, name, *span).bifurcations
        if event.kind == curve.kind
    ]


def on_curve(
    view: View[Model], plane: Plane, passing: Passing[Any], model: Model, search: Search
) -> View[Model] | None:
    """One parameter is set to a round value, and a search along the other finds the curve.

    `model` is the one whose curve it is.
    """
    _, place, number = passing
    held, free = plane[1 - number], plane[number]
    given = held.clicked(place[1 - number])
    low, high = free.scale.coordinate((free.low, free.high))
    ends = np.clip(place[number] + _SEARCH * (high - low) * floats([-1, 1]), low, high)
    shown = np.clip([free.value(end) for end in ends], free.low, free.high)
    span = sorted(free.control.value(free.control.given(end)) for end in shown.tolist())
    line = model.replace(**{held.control.name: held.control.value(given)})
    if not (values := search(line, free.control.name, span)):
        return None
    value = min(
        values, key=lambda v: abs(free.scale.coordinate(free.control.show(v)) - place[number])
    )
    return view.with_given(held.control, given).with_given(
        free.control, free.control.exactly(value)
    )
