"""All the curves of a shape."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ....arrays import Floats, floats, lengths_of
from ....potentials.uniform import SolidPolyhedron
from ..body import DENSITY, PERIOD, spin_of
from . import seeds
from .cells import Cells
from .events import Event, refined
from .nodes import Nodes, projected
from .tracing import AT_CENTRE, Curve, Tracer

_SLOWEST, _FASTEST = spin_of(DENSITY.high, PERIOD.high), spin_of(DENSITY.low, PERIOD.low)
_MOST_CURVES = 80  # more come only from a body that is all but axisymmetric
# Lengths are in radii of the body.
_SETTLED, _AT_REST, _BESIDE = 1e-7, 1e-13, 1e-3
_OUTSIDE = 1.3


class ShapeCurves(NamedTuple):
    cells: Cells
    events: list[Event]
    centres: Floats
    """The places on the axis where gravity vanishes, which are at rest for every spin."""
    least_spin: float
    """Below this q an equilibrium may lie on a part of a curve that could not be followed."""


TRACED = WeakKeyDictionary[SolidPolyhedron, ShapeCurves]()
"""The curves that are known. One process may hand them to another."""


def curves_of(solid: SolidPolyhedron) -> ShapeCurves:
    if solid not in TRACED:
        TRACED[solid] = _new_curves(solid)
    return TRACED[solid]


def _new_curves(solid: SolidPolyhedron) -> ShapeCurves:
    on_axis = seeds.on_the_axis(solid)
    is_at_rest = lengths_of(on_axis.gradients) < _AT_REST * solid.radius
    farthest = 1.5 * (solid.radius + (solid.volume / _SLOWEST) ** (1 / 3))
    tracer = Tracer(solid.gravity, solid.radius, farthest, on_axis.rows(is_at_rest))
    curves = _traced(tracer, np.vstack([on_axis.places[~is_at_rest], seeds.from_a_grid(solid)]))
    cells, events = refined(solid.gravity, solid.radius, Cells.joined([c.cells for c in curves]))
    events = [event for event in events if _SLOWEST < event.spin < _FASTEST]
    return ShapeCurves(cells, events, tracer.centres.places, _least_spin(tracer, curves))


def _traced(tracer: Tracer, places: Floats) -> list[Curve]:
    """Trace from each place that is on no curve yet, before or after it is moved onto one."""
    curves: list[Curve] = []
    places, size = places[lengths_of(places).argsort()], floats([tracer.radius])
    while len(places) and len(curves) < _MOST_CURVES:
        node, arrived = projected(tracer.field, places[:1], None, size, _SETTLED * size)
        is_central = (lengths_of(tracer.centres.places - node.places) < AT_CENTRE * size).any()
        places = places[1:]
        if arrived[0] and not (is_central or any(c.cells.hold(node.places)[0] for c in curves)):
            curve, known = tracer.through(node), Cells.joined([own.cells for own in curves])
            places = places[~curve.cells.hold(places)]
            # A seed on a sharp kink can lie off the chords of a curve that is known.
            is_new = ~known.hold(curve.cells.ends.places, _BESIDE * tracer.radius)
            curves += [curve] * bool(is_new.any() or not len(is_new))
    return curves


def _least_spin(tracer: Tracer, curves: list[Curve]) -> float:
    """Outside the body q falls outward, so a stall there leaves the faster spins sure."""
    slack = _BESIDE * tracer.radius
    stalls = floats(
        [
            place
            for curve in curves
            for place in curve.stalls
            if not any(c.cells.hold(place[None], slack)[0] for c in curves if c is not curve)
        ]
    ).reshape(-1, 3)
    if len(curves) == _MOST_CURVES or (lengths_of(stalls) < _OUTSIDE * tracer.radius).any():
        return np.inf
    return float(Nodes.at(tracer.field, stalls).spins.max(initial=0))
