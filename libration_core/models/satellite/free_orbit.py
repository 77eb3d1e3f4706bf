"""Steady motions of orbit and attitude together."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import permutations
from typing import Any

import numpy as np

from ...arrays import Floats
from ...parameters import Parameter
from ...roots import bracketed_root
from ...scales import LOG
from ..base import Landmark
from . import motion, search
from .body import M2, M3, SixMassBody, morse_sum
from .energy import potential, sheet_values
from .reduction import principal_kappa2, tide_and_pull
from .results import Attitude
from .search import Solution

_AT_EXIT = 1e-10  # this near its exit, relatively, a branch may be in or out
_NO_EXITS = 2  # above this κ², hardly any branch is still to enter through r = 1


@dataclass(frozen=True)
class CoupledSatellite(SixMassBody):
    """With a = 1 and angular momentum κ: critical points of V + κ²/(2J), at r > 1.

    J = r² − z² + βᵀIβ is the moment of inertia about the axis of rotation, and z = rγ·β. `kappa2`
    is κ², with the body's mass and the centre's GM as units. `m2` and `m3` are the masses on the
    second and third axes, in units of those on the first.
    """

    kappa2: float = Parameter("κ²", "Momentum", 3.6, 0.6, 60, LOG).field()
    m2: float = M2.field()
    m3: float = M3.field()

    def _principal(self) -> list[Solution]:
        return search.principal_at_momentum(self._sorted_weights, self.kappa2)

    def _solutions(self, density: int) -> list[Solution]:
        return self._principal() + search.at_momentum(self._sorted_weights, self.kappa2, density)

    def _analyse(self, solutions: Sequence[Solution]) -> tuple[list[Attitude], int]:
        w, (gamma, beta) = self._weights, self._directions(solutions)
        radius = np.array([solution.radius for solution in solutions])
        offset = abs(radius * (gamma * beta).sum(axis=1))
        mu = beta**2 @ w + offset**2
        rate = np.sqrt([solution.kappa2 for solution in solutions]) / (radius**2 + 1 - mu)
        return self._attitudes(
            solutions,
            motion.on_free_orbit(w, radius, rate, gamma, beta),
            gamma=gamma,
            beta=beta,
            radius=radius.tolist(),
            rate=rate.tolist(),
            offset=offset.tolist(),
            constraint=[0.0] * len(solutions),
            sheet=self._sheets(gamma, mu, radius),
        )

    def _expected_morse_sum(self, found: int) -> int:
        """The sum is 0 for large κ², and changes only where a branch leaves through r = 1."""
        if found == 0 and self.kappa2 > _NO_EXITS:
            return 0
        exits = self._exits()
        sums = []
        for kappa2 in (self.kappa2 * (1 - _AT_EXIT), self.kappa2 * (1 + _AT_EXIT)):
            left = [solution for solution in exits if solution.kappa2 > kappa2]
            sums.append(-morse_sum(self._analyse(left)[0]) if left else 0)
            if sums[-1] == found:
                break
        return sums[-1]

    def _landmarks(self, name: str) -> list[Landmark]:
        if name != "kappa2":
            return super()._landmarks(name)
        w = self._sorted_weights
        folds = [
            principal_kappa2(search.principal_fold(*pair), *pair) for pair in permutations(w, 2)
        ]
        return [
            *map(Landmark, folds),
            *(Landmark(point.kappa2) for point in search.branch_points(w, True)),
            *(Landmark(float(exit.kappa2), singular=True) for exit in self._exits()),
        ]

    def _exits(self) -> list[Solution]:
        """Where branches end, with the body touching the centre."""
        exits = search.at_size(self._sorted_weights, 1 / search.TOUCHING, True)
        return [solution for solution in exits if not self._is_on_circle(solution)]

    def _diagonal_radii(self) -> list[float]:
        def excess(radius: float) -> float:
            tide, pull = tide_and_pull(1 / 3, radius**-2)
            spin = pull - tide / (3 * radius**2)
            return float((radius**2 + 2 / 3) ** 2 * spin / radius**3 - self.kappa2)

        touching = search.TOUCHING
        return [bracketed_root(excess, touching, self.kappa2 + 2)] if excess(touching) < 0 else []

    def _reduced_energy(self, gamma: Any, sheet: int, radius: float) -> Floats:
        mu = sheet_values(self._weights, np.square(gamma), radius)[sheet]
        spin = self.kappa2 / 2 * (mu - 1 / 3) / ((radius**2 + 1 - mu) * (radius**2 + 2 / 3))
        return (potential(self._weights, gamma, 1 / radius) + radius * spin) * radius**2
