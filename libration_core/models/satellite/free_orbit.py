"""Steady motions of orbit and attitude together."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import permutations, product
from typing import Any

import numpy as np

from ...arrays import Floats
from ...numerics.roots import bracketed_root
from ...parameters import Parameter
from ...scales import LOG
from ...strata import Seed, Values
from ..base import Variation
from . import motion, search
from .body import M2, M3, SixMassBody, morse_sum
from .energy import potential, sheet_values, sheets
from .reduction import principal_kappa2, tide_and_pull
from .search import Solution

_AT_EXIT = 1e-10  # this near its exit, relatively, a branch may be in or out
_NO_EXITS = 2  # above this κ², hardly any branch is still to enter through r = 1


@dataclass(frozen=True)
class CoupledSatellite(SixMassBody):
    """A satellite on a free orbit, with a = 1 and angular momentum κ.

    Its steady motions are the critical points of V + κ²/(2J), at r > 1. J = r² − z² + βᵀIβ is the
    moment of inertia about the axis of rotation, and z = rγ·β. `kappa2` is κ², with the body's mass
    and the centre's GM as units. `m2` and `m3` are the masses on the second and third axes, in
    units of those on the first.
    """

    kappa2: float = Parameter("κ²", "Momentum", 3.6, 0.6, 60, LOG).field()
    m2: float = M2.field()
    m3: float = M3.field()

    _free = True

    def _principal(self) -> list[Solution]:
        return search.principal_at_momentum(self._sorted_weights, self.kappa2)

    def _solutions(self, density: int) -> list[Solution]:
        return self._principal() + search.at_momentum(self._sorted_weights, self.kappa2, density)

    @classmethod
    def _describe(
        cls, values: Values, w: Floats, gamma: Floats, beta: Floats, radius: Floats
    ) -> tuple[motion.Modes, dict[str, Any]]:
        offset = abs(radius * (gamma * beta).sum(axis=1))
        mu = (beta**2 * w).sum(axis=1) + offset**2
        rate = np.sqrt(values["kappa2"]) / (radius**2 + 1 - mu)
        return motion.on_free_orbit(w, radius, rate, gamma, beta), {
            "gamma": gamma,
            "beta": beta,
            "radius": radius,
            "rate": rate,
            "offset": offset,
            "constraint": np.zeros(len(w)),
            "sheet": sheets(w, gamma, mu, radius),
        }

    def _expected_morse_sum(self, found: int) -> int:
        """The sum is 0 for large κ², and changes only where a branch leaves through r = 1."""
        if found == 0 and self.kappa2 > _NO_EXITS:
            return 0
        exits = self._exits()
        sums = []
        for kappa2 in (self.kappa2 * (1 - _AT_EXIT), self.kappa2 * (1 + _AT_EXIT)):
            left = [solution for solution in exits if solution.kappa2 > kappa2]
            sums.append(-morse_sum(self._analyse(left)[0]))
            if sums[-1] == found:
                break
        return sums[-1]

    def _has_singular_equilibria(self) -> bool:
        heavy, tied, light = self._sorted_weights
        if heavy == light and self._diagonal_radii():
            return True
        pair = light if heavy - tied < tied - light else heavy, tied
        return bool(principal_kappa2(search.principal_fold(*pair), *pair) < self.kappa2)

    def _isola_seeds(
        self, seeds: Sequence[Seed], variation: Variation, rng: np.random.Generator
    ) -> list[Seed]:
        """Add seeds at the principal motions' folds, and at r = 1, where a branch may dip in."""
        guesses, w = super()._isola_seeds(seeds, variation, rng), self._sorted_weights
        for axes in permutations(range(3), 2):
            if w[axes[1]] != w[3 - sum(axes)]:  # or else it is on a circle
                guesses.append(self._guess("principal", axes, [], 0)._replace(unknowns=(0.0,)))
        if self.kappa2 > _NO_EXITS:
            return guesses
        exits = [self._guess("general", (), rng.random(2).tolist(), k % 2) for k in range(8)]
        for family, pair in product(("planar", "spatial"), search.PAIRS):
            exits.append(self._guess(family, pair, [0.3], 0))
        return guesses + [seed._replace(constraint=len(seed.stratum.exits) - 1) for seed in exits]

    def _exits(self) -> list[Solution]:
        """Return where branches end, with the body touching the centre."""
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
