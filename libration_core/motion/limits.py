"""Where a particle's motion ends: on an obstacle, or far away."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Bools, Floats, floats
from ..models.base import Model, ParticleModel
from ..numerics.roots import bracketed_root
from ..parameters import ParameterError
from ..places import rest_places
from ..potentials.propagator import Spheres
from .obstacles import Obstacles
from .surfaces import Surface

Stop = Literal["collision", "escape"]
_ESCAPE, _BEYOND = 20.0, 4


def particle_model(model: Model) -> ParticleModel:
    if not isinstance(model, ParticleModel):
        raise ParameterError(f"{type(model).__name__} has no particle, whose motion this is about")
    return model


@lru_cache(maxsize=16)  # every step of a job asks
def _rests(model: ParticleModel) -> Floats:
    return rest_places(model, model.equilibria())


@dataclass(frozen=True)
class Limits:
    obstacles: Obstacles
    escape: float
    """The distance from the origin at which an orbit has escaped."""

    @classmethod
    def of(cls, model: ParticleModel, radii: ArrayLike | None) -> Self:
        rests = _rests(particle_model(model))
        farthest, solid = np.linalg.norm(rests, axis=1).max(initial=0), model.field.solid
        obstacles = Obstacles.of(model, rests, radii)  # which checks the radii in any case
        escape = max(_ESCAPE * model.field.length, _BEYOND * farthest)
        return cls(Surface.around(solid) if solid else obstacles, escape)

    def starting_at(self, starts: Floats) -> Self:
        """Return limits with room for these starts, which may be far out or on a surface."""
        escape = max(self.escape, _BEYOND * np.linalg.norm(starts[:, :3], axis=1).max(initial=0))
        return replace(self, obstacles=self.obstacles.leaving(starts), escape=escape)

    def clear_of(self, path: Floats) -> Self:
        """Return limits that a closed path does not break, though it may come near to them."""
        if not self.broken_by(path):
            return self
        escape = max(self.escape, 2 * np.linalg.norm(path[:, :3], axis=1).max())
        return replace(self, obstacles=self.obstacles.beneath(path), escape=escape)

    @property
    def spheres(self) -> Spheres:
        return Spheres(self.obstacles.sources, self.obstacles.clearances, self.escape)

    def broken_by(self, path: Floats) -> Stop | None:
        """Return the limit that a path breaks, if any. Its states must be close together."""
        if self.obstacles.touched_by(path):
            return "collision"
        return "escape" if (path[:, :3] ** 2).sum(axis=1).max() > self.escape**2 else None

    def suspects(self, times: Floats, states: Floats) -> Bools:
        """Return which of many steps may hold an end.

        The samples of each run along the first axis.
        """
        beyond = np.minimum(*self._margins(states[1:], states[0]).values()).min(axis=0) < 0
        suspect: Bools = beyond | self.obstacles.near_misses(times, states).any(axis=(0, -1))
        return suspect

    def first_stop(
        self, times: Floats, states: Floats, at: Callable[[Any], Floats]
    ) -> tuple[Stop, float] | None:
        """Return the first stop and its time, in a step with these evenly spaced samples."""
        before = states[0]
        if grazes := self.obstacles.grazes(times, states, at):
            states = at(times := floats(sorted([*times, *grazes], key=abs)))
        for stop, margins in self._margins(states, before).items():
            if margins[1:].min() < 0:

                def margin(time: float, stop: Stop = stop) -> float:
                    return float(self._margins(at([time]), before)[stop][0])

                start, beyond = times[0], times[1:][(margins[1:] < 0).argmax()]
                last = bracketed_root(margin, start, beyond) if margins[0] > 0 else start
                # Just short of the disc, Ω is still that of the side the particle came from.
                short = 1e-3 * (stop == "collision" and self.obstacles.has_disc)
                return stop, last - short * (last - start)
        return None

    def _margins(self, states: Floats, before: Floats) -> dict[Stop, Floats]:
        """Return something for each way to end that turns negative there.

        `before` is a recent state.
        """
        distances = np.sqrt((states[..., :3] ** 2).sum(axis=-1))
        return {"collision": self.obstacles.room(states, before), "escape": self.escape - distances}
