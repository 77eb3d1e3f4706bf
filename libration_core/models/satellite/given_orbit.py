"""Relative equilibria on a given circular orbit."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ...arrays import Floats
from ...parameters import Parameter
from ...scales import LOG
from ...strata import Values
from . import motion, search
from .body import M2, M3, SixMassBody
from .classical import masses_for
from .energy import potential, sheet_values, sheets
from .search import Solution

_SIZE = Parameter("a", "Body size", 0.3, 0.01, 0.9, LOG)


@dataclass(frozen=True)
class Satellite(SixMassBody):
    """A satellite on a given circular orbit of radius 1.

    Its attitudes are the critical points of V − a²βᵀIβ/2 with γ·β = 0. `size` is a, half the length
    of a rod, in units of that radius. `m2` and `m3` are the masses on the second and third axes, in
    units of those on the first.
    """

    size: float = _SIZE.field()
    m2: float = M2.field()
    m3: float = M3.field()

    _free = False

    @classmethod
    def from_moments(cls, a: float, b: float, c: float, size: float = _SIZE.default) -> Self:
        """Return the satellite of this `size` whose principal moments of inertia are as a : b : c.

        They may come in any order and unit. Axis 1 gets the least of them, and axis 3 the greatest.

        >>> import libration_core as lc
        >>> round(lc.Satellite.from_moments(900, 800, 600, size=0.01).m2, 4)
        0.6364
        """
        return cls(size, **masses_for((a, b, c), M3.low))

    def _principal(self) -> list[Solution]:
        return search.principal_on_given_orbit()

    def _solutions(self, density: int) -> list[Solution]:
        others = search.at_size(self._sorted_weights, self.size, False, density)
        return self._principal() + [s._replace(radius=1.0) for s in others]

    @classmethod
    def _describe(
        cls, values: Values, w: Floats, gamma: Floats, beta: Floats, radius: Floats
    ) -> tuple[motion.Modes, dict[str, Any]]:
        size = values["size"]
        return motion.on_given_orbit(w, size, gamma, beta), {
            "gamma": gamma,
            "beta": beta,
            "radius": radius,
            "rate": np.ones(len(w)),
            "offset": np.zeros(len(w)),
            "constraint": abs(size**2 * (gamma * beta * (w - 1 / 3)).sum(axis=1)),
            "sheet": sheets(w, gamma, (beta**2 * w).sum(axis=1), None),
        }

    def _reduced_energy(self, gamma: Any, sheet: int, radius: float) -> Floats:
        mu = sheet_values(self._weights, np.square(gamma))[sheet]
        return potential(self._weights, gamma, self.size) / self.size**2 + (mu - 1 / 3) / 2
