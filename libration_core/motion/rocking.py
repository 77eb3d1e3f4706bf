"""How a satellite rocks or tumbles, once it is nudged from a steady attitude along one mode."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, floats
from ..models.satellite.body import SixMassBody
from ..models.satellite.dynamics import Dynamics, dynamics
from ..models.satellite.results import Attitude, body_axes
from ..numerics.differences import COMPLEX_STEP
from ..numerics.integration import sampled
from .orbits import Ending

# In radians, large enough to see; and as a fraction of the way to the next steady attitude.
_STEADY_NUDGE, _GROWING_NUDGE = (0.15, 0.2), (0.01, 0.05)
_LEAST_NUDGE, _ROCKING = 1e-5, 4
_PERIODS, _E_FOLDS, _MOST_PERIODS = 4, 16, 30
_MOST_PHASE = 3000  # radians of the fastest mode, which bounds the work
_SAMPLES, _SAMPLES_AT_ONCE = 1200, 40
_TOLERANCE = 1e-11
_ESCAPE = 20  # times the steady radius
_CLEARANCE = 0.05  # of a rod, or of the steady gap: a mass this near has hit the centre
_OWN_MODES = 8  # a free orbit has two more eigenvalues, which only tilt the whole of it


class Rocking(NamedTuple):
    t: Floats
    """The times, in radians of the steady orbit."""
    turns: Floats
    """The rotation from the steady attitude at each time, in the frame of `body_axes`."""
    radii: Floats
    drifts: dict[str, float]
    """The largest change of each integral."""
    size: float
    """The size of the nudge, in radians."""
    ended: Ending | None

    @property
    def rocks(self) -> bool:
        """Whether the body stays about as near to its attitude as it started."""
        return bool(self.angles.max() < _ROCKING * self.size) and self.ended in (None, "time")

    @property
    def angles(self) -> Floats:
        """The angles of those rotations."""
        chords = np.linalg.norm(self.turns - np.eye(3), axis=(1, 2)) / math.sqrt(8)
        return floats(2 * np.asin(np.minimum(chords, 1)))


def modes(attitude: Attitude) -> list[complex]:
    """Return an eigenvalue of each mode that does not decay: growing first, then slowest."""
    values = attitude.eigenvalues[:_OWN_MODES].tolist()
    kept = [value for value in values if value and value.real >= 0 and value.imag >= 0]
    return sorted(kept, key=lambda value: (-value.real, value.imag))


def nudge_size(attitude: Attitude, others: Sequence[Attitude], mode: complex) -> float:
    def place(item: Attitude) -> Floats:
        return np.array([*item.gamma, *abs(item.beta), math.log(item.radius)])

    gaps = [math.dist(place(attitude), place(item)) for item in others if item is not attitude]
    most, share = _GROWING_NUDGE if mode.real else _STEADY_NUDGE
    return min(most, share * min(gaps, default=1))


class RockingBuilder:
    """The motion in the making. It can be stored between steps."""

    ended: Ending | None
    _states: Floats

    def __init__(self, body: SixMassBody, attitude: Attitude, mode: complex, size: float):
        self._dynamics, self._attitude = dynamics(body, attitude), attitude
        self._times = np.linspace(0, _duration(attitude, mode), _SAMPLES + 1)
        self._shape = _shape(self._dynamics, mode)
        gap = self._dynamics.gap(attitude.gamma.tolist())
        self._clearance = _CLEARANCE * min(gap, self._dynamics.size)
        self._start(size)

    @property
    def finished(self) -> bool:
        return self.ended is not None

    def step(self) -> None:
        times = self._times[len(self._states) - 1 :][: _SAMPLES_AT_ONCE + 1]

        def room(state: Floats) -> float:
            radius, gap = math.hypot(*state[:3]), self._dynamics.gap(state[:3].tolist())
            return min(radius - self._dynamics.size, gap - self._clearance, _ESCAPE - radius)

        def rates(_: float, state: Floats) -> Floats:
            return floats(self._dynamics.rates(state.tolist()))

        states, outcome = sampled(rates, self._states[-1], times, _TOLERANCE, stop=room)
        self._states = np.concatenate([self._states, states[1:]])
        if outcome == "stopped":
            self.ended = (
                "escape" if math.hypot(*self._states[-1, :3]) > _ESCAPE / 2 else "collision"
            )
        elif outcome == "failed" or len(self._states) > _SAMPLES:
            self.ended = "failure" if outcome == "failed" else "time"
        # A stable attitude can have a very small basin, and a nudge is meant to stay inside it.
        if self._attitude.stable and self._size > _LEAST_NUDGE and not self.result().rocks:
            self._start(self._size / 3)

    def result(self) -> Rocking:
        """Return the motion so far."""
        states, attitude = self._states, self._attitude
        axes = body_axes(*self._dynamics.directions(states))
        integrals = self._dynamics.integrals(states)
        return Rocking(
            self._times[: len(states)],
            axes.transpose(0, 2, 1) @ body_axes(attitude.gamma, attitude.beta),
            attitude.radius * np.linalg.norm(states[:, :3], axis=1),
            {name: float(abs(values - values[0]).max()) for name, values in integrals.items()},
            self._size,
            self.ended,
        )

    def _start(self, size: float) -> None:
        self._size = size
        self._states = self._dynamics.allowed(self._dynamics.steady + size * self._shape)[None]
        self.ended = None


def _shape(system: Dynamics, mode: complex) -> Floats:
    """Return the real part of the eigenvector, with 1 as its largest component."""
    probes = system.steady + 1j * COMPLEX_STEP * np.eye(9)
    jacobian = np.imag([system.rates(probe) for probe in probes.tolist()]).T / COMPLEX_STEP
    vector = np.linalg.svd(jacobian - mode * np.eye(9))[2][-1].conj()
    # Mirror-equal components tie but for rounding, which must not decide the sign.
    return floats((vector / vector[abs(vector).round(6).argmax()]).real)


def _duration(attitude: Attitude, mode: complex) -> float:
    period = 2 * math.pi / mode.imag if mode.imag else math.inf
    wanted = min(_E_FOLDS / mode.real, _MOST_PERIODS * period) if mode.real else _PERIODS * period
    return min(wanted, _MOST_PHASE / max(1, *abs(attitude.eigenvalues).tolist()))
