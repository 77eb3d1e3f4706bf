"""Whole orbits from many starts at once."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Ints
from ..models.base import ParticleModel
from .batch_integrator import BatchIntegrator
from .compiled_batch import quickest_batch
from .orbits import Orbit, recorded


class BundleBuilder:
    """A bundle of orbits in the making, which can be stored between steps."""

    def __init__(
        self,
        model: ParticleModel,
        starts: Floats,
        durations: ArrayLike,
        radii: ArrayLike | None,
        batch: Callable[..., BatchIntegrator] = quickest_batch,
    ):
        self.model, self.integrator = model, batch(model, starts, durations, radii)
        self._rows: list[Ints] = [np.arange(len(starts))]
        self._samples = [np.column_stack([np.zeros(len(starts)), starts])]

    @property
    def finished(self) -> bool:
        return self.integrator.finished

    def step(self) -> None:
        rows, samples = self.integrator.sampled()
        self._rows.append(rows)
        self._samples.append(samples)

    def run(self) -> list[Orbit]:
        while not self.finished:
            self.step()
        return self.result()

    def result(self) -> list[Orbit]:
        """Return the orbits so far."""
        rows = np.concatenate(self._rows)
        samples = np.concatenate(self._samples)[rows.argsort(kind="stable")]
        parts = np.split(samples, np.bincount(rows).cumsum()[:-1])
        return [
            recorded(self.model, part[:, 0], part[:, 1:], ending)
            for part, ending in zip(parts, self.integrator.ended, strict=True)
        ]
