"""Many particles, each followed by the potential's own compiled integrator."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Ints
from ..models.base import ParticleModel
from ..potentials.propagator import Leg, Propagator
from .batch_integrator import SAMPLES, BatchIntegrator
from .limits import Limits
from .orbits import MAX_STEPS

_STEPS_AT_ONCE = 200


def quickest_batch(
    model: ParticleModel, starts: Floats, durations: ArrayLike, radii: ArrayLike | None
) -> BatchIntegrator:
    kind = CompiledBatch if is_compiled(model) else BatchIntegrator
    return kind(model, starts, durations, radii)


def is_compiled(model: ParticleModel) -> bool:
    return model.field.propagator(Limits.of(model, None).spheres, np.zeros(6)) is not None


class CompiledBatch(BatchIntegrator):
    """The particles take turns, and each takes many steps in its turn."""

    def sampled(self) -> tuple[Ints, Floats]:
        return self._turns(lambda own, *leg: own.sampled(*leg, SAMPLES))

    def crossings(self, axis: int, value: float) -> tuple[Ints, Floats]:
        rows, found = self._turns(lambda own, *leg: own.crossing(*leg, axis, value))
        return rows, found[:, 1:]

    def _turns(
        self, take: Callable[[Propagator, float, Floats, float, int], Leg]
    ) -> tuple[Ints, Floats]:
        # It is asked for afresh, since compiled code cannot be stored between steps.
        propagator = self.field.propagator(self.limits.spheres, np.zeros(6))
        assert propagator
        rows = np.flatnonzero([ending is None for ending in self.ended])
        found = []
        for row in rows.tolist():
            time, state, end = self.times[row], self.states[row], self.durations[row]
            leg = take(propagator, float(time), state, float(end), _STEPS_AT_ONCE)
            self.times[row], self.states[row], self.ended[row] = leg.time, leg.state, leg.halt
            found.append(leg.rows)
        self.steps += _STEPS_AT_ONCE
        if self.steps >= MAX_STEPS:
            self.stop(rows, "limit")
        return np.repeat(rows, list(map(len, found))), np.concatenate(found)
