"""The orbits that leave a periodic orbit or an equilibrium, and those that arrive at it.

They start along the monodromy's eigenvectors, as in Koon, Lo, Marsden and Ross (2000).
"""

import math
from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, floats
from ..models.base import ParticleModel
from ..parameters import ParameterError, checked_count
from ..places import nearest
from ..results import Point
from ..tables import Table, concatenated, table_of
from .bundles import BundleBuilder
from .limits import particle_model
from .modes import mostly_real
from .orbits import STATE_NAMES, Orbit, checked_duration
from .periodic import loops
from .periodic.collocation import Linearised, scale_of
from .periodic.flow import flow
from .periodic.results import PeriodicOrbit

MAX_COUNT = 1000
_OFFSET, _SHARE = 1e-6, 1e-4  # the second is of the room around a small body
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))


class Tube(list[Orbit]):
    """The orbits on a stable or an unstable manifold."""

    def table(self) -> Table:
        """Return the columns of `tubes.csv`, with a row for each time on each orbit."""
        tables = (table_of(len(o.t), {"orbit": k, **o.table()}) for k, o in enumerate(self, 1))
        return concatenated(tables, ("orbit", "t", *STATE_NAMES, "ended"))

    def plot(
        self,
        plane: str = "xy",
        *,
        window: Sequence[float] | None = None,
        color: Any = None,
        label: str | None = None,
        ax: Any = None,
    ) -> Any:
        """Draw the orbits in a `plane`, or with "xyz" in space."""
        from ..figures import plots

        return plots.tube(self, plane, window, plots.Style(color, label), ax)


def manifold(
    model: ParticleModel,
    start: PeriodicOrbit | Point,
    duration: float,
    count: int = 100,
    radii: ArrayLike | None = None,
) -> Tube:
    """`count` orbits on the unstable manifold of `start`, a periodic orbit or a point of `model`.

    A negative `duration` gives the stable manifold. The orbits alternate between its two sides,
    and are just two for a point with a real eigenvalue. `radii` are as for `orbit`.

    >>> import libration_core as lc
    >>> model = lc.Photogravitational()
    >>> len(lc.manifold(model, model.equilibria()["L1"], 3))
    2
    """
    return Tube(manifold_builder(model, start, duration, count, radii).run())


def manifold_builder(
    model: ParticleModel,
    start: PeriodicOrbit | Point,
    duration: float,
    count: int,
    radii: ArrayLike | None,
) -> BundleBuilder:
    model, forward = particle_model(model), checked_duration(duration) > 0
    count = checked_count("count", count, MAX_COUNT)
    if not isinstance(start, PeriodicOrbit | Point):
        raise ParameterError(f"start = {start!r}: give a periodic orbit or an equilibrium")
    if not _belongs(start, model):
        raise ParameterError(f"start belongs to another model than {model}")
    if start.stable:
        raise ParameterError("start is stable, so no orbits leave it or arrive at it")
    if isinstance(start, Point):
        rate = start.eigenvalues.real.argmax() if forward else start.eigenvalues.real.argmin()
        pairs = (count + 1) // 2 if start.eigenvalues[rate].imag else 1
        turns = np.exp(1j * math.pi * np.arange(pairs) / pairs)
        places = np.tile(np.append(start.position, np.zeros(3)), (pairs, 1))
        ways = np.outer(turns, mostly_real(start.eigenvectors[:, rate])).real
        poles = model.field.singularities.places.real
        room = nearest(start.position, poles) if len(poles) else model.field.length
    else:
        places, ways = _along(start, (count + 1) // 2, forward)
        room = scale_of(model.field, start._loop)
    ways *= min(_OFFSET * model.field.length, _SHARE * room) / np.linalg.norm(
        ways, axis=1, keepdims=True
    )
    starts = np.stack([places + ways, places - ways], axis=1).reshape(-1, 6)[:count]
    return BundleBuilder(model, starts, duration, radii)


def time_to_leave(orbit: PeriodicOrbit) -> float:
    """Estimate the time that the manifolds of an unstable orbit need to get well clear of it."""
    growth = abs(np.arccosh(orbit.indices).real).max() / orbit.period
    room = scale_of(orbit._model.field, orbit._loop)
    offset = min(_OFFSET * orbit._model.field.length, _SHARE * room)
    return float(math.log(room / offset) / growth + orbit.period / 2)


def _belongs(start: PeriodicOrbit | Point, model: ParticleModel) -> bool:
    if isinstance(start, PeriodicOrbit):
        return start._model == model
    return any((point.position == start.position).all() for point in model.equilibria())


def _along(orbit: PeriodicOrbit, count: int, forward: bool) -> tuple[Floats, Floats]:
    """States at evenly spaced times, and the fastest way out of the orbit or into it at each.

    That way is carried round in the direction of time in which it grows, so errors fade.
    """
    field = orbit._model.field
    system = Linearised(field, loop := loops.relaid(orbit._loop, 2 * loops.pieces(orbit._loop)))
    transitions = system.ends[..., :6] if forward else np.linalg.inv(system.ends[::-1, :, :6])
    multipliers, vectors = np.linalg.eig(reduce(np.matmul, transitions[::-1]))
    way, ways = mostly_real(vectors[:, (largest := abs(multipliers).argmax())]), []
    for transition in transitions:
        ways.append(way)
        way = transition @ way / np.linalg.norm(way)
    at_nodes = np.array(ways if forward else [way, *ways[:0:-1]])[:, None]
    at_stages = (system.stages[..., :6] @ at_nodes[:, 0, :, None]).reshape(len(ways), -1, 6)

    # One Newton step of the stages on the finer pieces puts them well within the offset.
    points = loops.points(loop).copy()
    points[:, 1:] += system.stages[..., 8].reshape(len(ways), -1, 6)
    phases = np.interp(np.arange(count) * orbit.period / count, orbit.t, orbit._phases)
    places = floats(loops.interpolated(points, phases))
    turns = np.exp(1j * _GOLDEN_ANGLE * np.arange(count) * bool(multipliers[largest].imag))
    found = (loops.interpolated(np.hstack([at_nodes, at_stages]), phases) * turns[:, None]).real
    ahead = flow(field, places).rates
    shares = (found * ahead).sum(axis=1) / (ahead * ahead).sum(axis=1)
    return places, floats(found - shares[:, None] * ahead)
