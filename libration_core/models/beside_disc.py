"""The stratum of the precessing body's points that can leave through its disc."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Floats, Ints
from ..potentials.base import Potential
from ..potentials.point_sources import PointSources
from ..strata import Kind, Values
from .particle_strata import Flip, ParticleStratum
from .tilted import along_axis

_ROUNDING = 1e-14  # keeps the end of a branch on its own side


@dataclass(frozen=True)
class BesideDisc(ParticleStratum):
    """`side` is −1 for the points under the disc, and 1 for those above it."""

    kept: tuple[Flip, ...] = ((1,),)
    broken: tuple[Flip, ...] = ()
    side: int = -1

    @property
    def exits(self) -> tuple[Kind, ...]:
        return ("singular",)

    def constraints(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        potential, arms = self._located(u, tags, values)
        (place,), (x, _, z) = potential.singularities.positions, along_axis(1, values["theta"])
        height = (arms[0] - place[0].real) * x + (arms[2] - place[2].real) * z
        return [self.side * height - _ROUNDING]

    def _located(
        self, u: Floats, tags: Ints, values: Values, root: Any = None
    ) -> tuple[Potential, list[Any]]:
        """Continue the field through the disc, where w changes sign as the mass would."""
        potential, arms = super()._located(u, tags, values)
        (mass,), (place,) = potential.singularities.strengths, potential.singularities.positions
        x, _, z = (arm - number for arm, number in zip(arms, place, strict=True))
        is_across = np.signbit((x * x + z * z).imag) == (self.side > 0)
        return PointSources([np.where(is_across, -mass, mass)], [place]), arms
