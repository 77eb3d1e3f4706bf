"""Many particles at once, by Taylor series of order 20, each with a step of its own."""

from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Ints, floats
from ..field import Field
from ..models.base import ParticleModel
from .limits import Limits
from .orbits import MAX_STEPS, Ending

ORDER = 20
_TOLERANCE = 1e-15
_SAMPLES = 8  # of each step, enough to draw it smoothly
_POWERS = np.arange(ORDER + 1)
_EVENLY = np.linspace(0, 1, _SAMPLES + 1)
_AT_SAMPLES = _EVENLY[:, None] ** _POWERS
# For u = m·q^(−3/2): u_k·q_0 = Σ over j < k of these times q_(k−j)·u_j.
_FACTORS = [((_POWERS[:k] - 3 * k) / (2 * max(k, 1)))[:, None, None] for k in range(ORDER)]


class Step(NamedTuple):
    """Of the particles that were still moving. The second axis of each array runs over them."""

    rows: Ints
    series: Floats
    """The state as a polynomial in the fraction of the step."""
    times: Floats
    states: Floats
    """At those times, from the step's start to its end."""


class Swarm:
    """It can be stored between steps."""

    def __init__(
        self, model: ParticleModel, starts: Floats, durations: ArrayLike, radii: ArrayLike | None
    ):
        self.limits = Limits.of(model, radii).starting_at(starts)
        self.field, self.durations, self.steps = model.field, np.full(len(starts), durations), 0
        self.states, self.times = starts.copy(), np.zeros(len(starts))
        self.ended: list[Ending | None] = [
            "collision" if self.limits.obstacles.holds(start) else None for start in starts
        ]

    @property
    def finished(self) -> bool:
        return None not in self.ended

    def stop(self, rows: Ints, ending: Ending) -> None:
        for row in rows.tolist():
            self.ended[row] = self.ended[row] or ending

    def step(self) -> Step:
        rows = np.array([row for row, ending in enumerate(self.ended) if ending is None])
        starts, left = self.times[rows], self.durations[rows] - self.times[rows]
        with np.errstate(all="ignore"):
            series, lengths = _series(self.field, self.states[rows])
        sound = (abs(starts) + lengths > abs(starts)) & np.isfinite(series).all(axis=(0, 2))
        self.stop(rows[~sound], "failure")
        rows, starts, left, series = rows[sound], starts[sound], left[sound], series[:, sound]
        series *= _powers(lengths := np.copysign(np.minimum(lengths[sound], abs(left)), left))
        times, states = starts + np.outer(_EVENLY, lengths), np.tensordot(_AT_SAMPLES, series, 1)
        times[-1] = np.where(lengths == left, self.durations[rows], times[-1])
        for k in np.flatnonzero(self.limits.suspects(times, states)):
            at = partial(_state_at, series[:, k].copy(), starts[k], lengths[k])
            if stop := self.limits.first_stop(times[:, k], states[:, k], at):
                self.ended[rows[k]], last = stop
                series[:, k] *= _powers((last - starts[k]) / lengths[k])
                times[:, k], states[:, k] = (
                    np.linspace(starts[k], last, _SAMPLES + 1),
                    _AT_SAMPLES @ series[:, k],
                )
        self.times[rows], self.states[rows], self.steps = times[-1], states[-1], self.steps + 1
        self.stop(rows[lengths == left], "time")
        if self.steps >= MAX_STEPS:
            self.stop(rows, "limit")
        return Step(rows, series, times, states)


def _powers(lengths: Any) -> Floats:
    return floats(np.power.outer(lengths, _POWERS).T[..., None])


def _state_at(series: Floats, start: float, length: float, times: ArrayLike) -> Floats:
    return floats(np.power.outer((floats(times) - start) / length, _POWERS) @ series)


def _series(field: Field, states: Floats) -> tuple[Floats, Floats]:
    """The coefficients of the states in powers of t, and how long a step they are good for.

    Beyond its first term the offset d from any source is the place r itself. So the sources
    share most of q = d·d, and most of the force Σ u·d.
    """
    series = np.zeros((ORDER + 1, 6, len(states)))
    series[0] = states.T
    r, v = series[:, :3], series[:, 3:]
    offsets = r[0] - field.sources[..., None]
    q, u = np.empty((2, ORDER, *offsets[:, 0].shape), np.result_type(offsets, field.masses))
    pulls = np.empty((ORDER, len(states)))
    q[0] = (offsets * offsets).sum(axis=1)
    u[0] = field.masses[:, None] / (q[0] * np.sqrt(q[0]))
    doubled = 2 * offsets / q[0][:, None]
    for k in range(ORDER):
        if k:  # here q is kept as a multiple of its first term
            shared = np.einsum("jan,jan->n", r[1:k], r[k - 1 : 0 : -1])
            q[k] = np.einsum("san,an->sn", doubled, r[k]) + shared / q[0]
            u[k] = np.einsum("jsn,jsn->sn", _FACTORS[k] * q[k:0:-1], u[:k])
        pulls[k] = u[k].sum(axis=0).real
        force = -np.einsum("sn,san->an", u[k], offsets).real
        force -= np.einsum("jn,jan->an", pulls[:k], r[k:0:-1])
        force[0] += r[k, 0] + 2 * v[k, 1] - field.centre[0] * (not k)
        force[1] += r[k, 1] - 2 * v[k, 0] - field.centre[1] * (not k)
        r[k + 1], v[k + 1] = v[k] / (k + 1), force / (k + 1)
    sizes = abs(series[[0, -2, -1]]).max(axis=1)
    reaches = (_TOLERANCE * np.maximum(sizes[0], 1) / sizes[1:]) ** (1 / _POWERS[-2:, None])
    return series.transpose(0, 2, 1), reaches.min(axis=0)
