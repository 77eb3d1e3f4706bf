"""An orbit that keeps only what a picture needs, and recomputes its other samples on request."""

from copy import copy

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats
from ..models.base import ParticleModel
from .orbits import SAMPLES_PER_STEP, Orbit, OrbitBuilder

SEGMENT_STEPS = 500
"""The number of integrator steps from one checkpoint to the next."""
_MANY_SAMPLES = 12_000  # an orbit with more keeps one a step; wider chords would cut through a body


class ThinnedBuilder(OrbitBuilder):
    """This builder keeps times and positions only, and a checkpoint for each segment."""

    def __init__(
        self,
        model: ParticleModel,
        state: ArrayLike,
        duration: float,
        radii: ArrayLike | None = None,
    ):
        super().__init__(model, state, duration, radii)
        self.sample_count = 1
        """The number of samples in the full orbit so far."""
        self._checkpoints = [copy(self._integrator)]
        self._path, self._stride = self._samples[0][:, :4], 1
        self._jacobi, self._drift = super().result().jacobi, 0.0

    @property
    def segment_count(self) -> int:
        return len(self._checkpoints)

    def step(self) -> None:
        before = copy(self._integrator)
        if not len(samples := self._integrator.advance()):
            return
        if before.steps >= self._checkpoints[-1].steps + SEGMENT_STEPS:
            self._checkpoints.append(before)
        changes = abs(self.model.field.jacobi(samples[:, 1:]) - self._jacobi)
        self._drift = float(changes.max(initial=self._drift))
        skipped = -self.sample_count % self._stride
        self._path = np.concatenate([self._path, samples[skipped :: self._stride, :4]])
        self.sample_count += len(samples)
        if self._stride == 1 and self.sample_count > _MANY_SAMPLES:
            self._path, self._stride = self._path[::SAMPLES_PER_STEP], SAMPLES_PER_STEP

    def result(self) -> Orbit:
        """Return the thinned orbit so far. Its velocities are NaN, except at its two ends."""
        latest = self._integrator
        inner = self._path[self._path[:, 0] != latest.time]
        samples = np.full((len(inner) + 1, 7), np.nan)
        samples[:-1, :4] = inner
        samples[0], samples[-1] = self._samples[0][0], np.append(latest.time, latest.state)
        return self._orbit(samples)

    def segment(self, number: int) -> Orbit:
        """Recompute one segment in full. In order, the segments hold each sample of `orbit` once.

        The Jacobi constant, the drift and the ending are those of the whole orbit.
        """
        number = range(self.segment_count)[number]
        integrator = copy(self._checkpoints[number])
        last_step = min(integrator.steps + SEGMENT_STEPS, self.steps)
        samples = [] if number else [*self._samples]
        while not integrator.ended and integrator.steps < last_step:
            samples.append(integrator.advance())
        return self._orbit(np.concatenate(samples))

    def _orbit(self, samples: Floats) -> Orbit:
        ending = self.ended or "limit"
        return Orbit(samples[:, 0], samples[:, 1:], self._jacobi, self._drift, ending)
