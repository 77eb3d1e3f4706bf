"""The stratum of the precessing body's central points, which leave through its disc."""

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
class UnderDisc(ParticleStratum):
    kept: tuple[Flip, ...] = ((1,),)
    broken: tuple[Flip, ...] = ()

    @property
    def exits(self) -> tuple[Kind, ...]:
        return ("singular",)

    def constraints(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        return [_depth(self._located(u, tags, values)[1], values) - _ROUNDING]

    def _located(
        self, u: Floats, tags: Ints, values: Values, root: Any = None
    ) -> tuple[Potential, list[Any]]:
        """Continue the field through the disc, where w changes sign as the mass would."""
        potential, arms = super()._located(u, tags, values)
        (mass,), (place,) = potential.singularities.strengths, potential.singularities.positions
        x, _, z = (arm - number for arm, number in zip(arms, place, strict=True))
        above = ~np.signbit((x * x + z * z).imag)
        return PointSources([np.where(above, -mass, mass)], [place]), arms


def _depth(arms: list[Any], values: Values) -> Any:
    x, _, z = along_axis(1, values["theta"])
    return -(arms[0] * x + arms[2] * z)
