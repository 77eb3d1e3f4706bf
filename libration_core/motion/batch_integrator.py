"""Many particles at once, each with a step of its own, as polynomials of degree 20 in time."""

from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Ints, floats
from ..models.base import ParticleModel
from ..potentials.base import Potential
from .crossings import rising_through
from .limits import Limits
from .orbits import MAX_STEPS, Ending
from .picard import picard_series

ORDER = 20
STEP_ERROR = 1e-15  # the usual tolerance of one Taylor step
SAMPLES = 8  # of each step, enough to draw it smoothly
_POWERS = np.arange(ORDER + 1)
_EVENLY = np.linspace(0, 1, SAMPLES + 1)
_AT_SAMPLES = _EVENLY[:, None] ** _POWERS


class Step(NamedTuple):
    """One step of the particles that were still moving.

    The second axis of each array runs over them.
    """

    rows: Ints
    series: Floats
    """The state as a polynomial in the fraction of the step."""
    times: Floats
    states: Floats
    """The states at those times, from the step's start to its end."""


class BatchIntegrator:
    """An integrator for many particles at once, which can be stored between steps."""

    tolerance = STEP_ERROR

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

    def sampled(self) -> tuple[Ints, Floats]:
        """Move on, and return the particle of each sample, and rows of its time and state."""
        rows, _, times, states = self._step()
        moved = np.broadcast_to(times[-1] != times[0], times[1:].shape)
        samples = np.concatenate([times[1:, :, None], states[1:]], axis=2)[moved]
        return np.broadcast_to(rows, moved.shape)[moved], samples

    def crossings(self, axis: int, value: float) -> tuple[Ints, Floats]:
        """Move on, and return the states at which a coordinate rises through a value, likewise."""
        rows, series, _, states = self._step()
        which, found = rising_through(series, states[-1], axis, value)
        return rows[which], found

    def _step(self) -> Step:
        rows = np.array([row for row, ending in enumerate(self.ended) if ending is None])
        starts, left = self.times[rows], self.durations[rows] - self.times[rows]
        with np.errstate(all="ignore"):
            series, lengths = _series(self.field, self.states[rows], self.tolerance)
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
                    np.linspace(starts[k], last, SAMPLES + 1),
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


def _series(field: Potential, states: Floats, tolerance: float) -> tuple[Floats, Floats]:
    """Return the coefficients of the states in powers of t, and the step that they are good for.

    The step is that of Jorba and Zou (2005), from the last two terms.
    """
    if (series := field.taylor_series(states, ORDER)) is None:
        return picard_series(field, states, ORDER)
    sizes = abs(series[[0, -2, -1]]).max(axis=2)
    reaches = (tolerance * np.maximum(sizes[0], 1) / sizes[1:]) ** (1 / _POWERS[-2:, None])
    return series, reaches.min(axis=0)
