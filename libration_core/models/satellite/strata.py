"""The equations by which attitudes are followed: those of `reduction`, a stratum for each family.

On a free orbit the last unknown gives the radius. The first three tags list the body axes in the
order in which the equations take them, and the fourth is the sheet of a general attitude.
"""

import math
from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, ClassVar

import numpy as np

from ...arrays import Floats, Ints
from ...stability import even_terms
from ...strata import Examined, Kind, Seed, Stratum, Values
from . import motion, reduction
from .reduction import Balance, Weights
from .results import oriented, quantities_of
from .search import Solution

Describe = Callable[[Values, Floats, Floats, Floats, Floats], tuple[motion.Modes, dict[str, Any]]]
_INSIDE = 1e-14  # on an edge of the square, β is 0/0
_AT_CORNER = 1e-3
_LENGTH = 0.7  # of a turn, and of the logarithm of the radius


@dataclass(frozen=True)
class _Attitudes(Stratum):
    free: bool
    describe: Describe = field(repr=False)
    mirrored: ClassVar[bool] = False
    """Whether the plane of the orbit is one of the body's mirrors."""

    @abstractmethod
    def _balance(self, w: Weights, u: Any, upper: Any, epsilon2: Any) -> Balance: ...

    @abstractmethod
    def _axis(self, w: Weights, x: Any, u: Any, upper: Any) -> tuple[Any, ...]:
        """β up to a factor."""

    def equations(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        radius = self._radius(u, values)
        balance = self._balance(_weights(tags, values), u, tags[3], radius**-2)
        if not self.free:
            return list(balance.residuals)
        return [*balance.residuals, np.log(balance.kappa2(radius) / values["kappa2"])]

    def lengths(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        return [_LENGTH] * len(u)

    @property
    def exits(self) -> tuple[Kind, ...]:
        return ("pitchfork", "singular") if self.free else ("pitchfork",)

    def constraints(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        return list(u)

    def clipped(self, u: Floats) -> Floats:
        turns = len(u) - self.free
        return np.vstack([u[:turns].clip(0, 1), u[turns:]])

    def forks(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        epsilon2 = self._radius(u, values) ** -2
        return [self._balance(_weights(tags, values), u, tags[3], epsilon2).fork]

    def places(self, u: Floats, tags: Ints, values: Values) -> Floats:
        _, gamma, beta, radius = self._in_body_axes(u, tags, values)
        return np.vstack([gamma.T, abs(beta.T), radius])

    def examine(self, u: Floats, tags: Ints, values: Values) -> Examined:
        modes, columns = self.describe(values, *self._in_body_axes(u, tags, values))
        growth = modes.eigenvalues.real.max(axis=1) + 0.0
        forks = self.forks(u, tags, values)
        return Examined(modes.indices, modes.eigenvalues, quantities_of(columns, growth), forks)

    def polynomials(self, u: Floats, tags: Ints, values: Values) -> list[list[Any]]:
        w, gamma, beta, radius = self._in_body_axes(u, tags, values)
        modes = self.describe(values, w, gamma, beta, radius)[0]
        return (
            motion.mirrored_polynomials(modes, beta)
            if self.mirrored
            else [even_terms(modes.reduced)]
        )

    def _radius(self, u: Floats, values: Values) -> Any:
        """Return the orbit's radius in units of a."""
        return np.exp(u[-1]) if self.free else 1 / values["size"]

    def _in_body_axes(
        self, u: Floats, tags: Ints, values: Values
    ) -> tuple[Floats, Floats, Floats, Floats]:
        """Return the weights, γ, β and the radius."""
        w, radius = _weights(tags, values), self._radius(u, values)
        turns = np.clip(u, _INSIDE, 1 - _INSIDE)
        x = self._balance(w, turns, tags[3], radius**-2).x
        roles = np.argsort(tags[:3], axis=0)
        weights, squares, beta = (
            np.take_along_axis(np.array(np.broadcast_arrays(*parts, tags[0])[:3]), roles, 0).T
            for parts in (w, x, self._axis(w, x, turns, tags[3]))
        )
        radii = radius if self.free else np.ones(len(weights))
        return weights, *oriented(weights, squares, beta), radii


class Principal(_Attitudes):
    """γ lies along the first axis and β along the second. The radius is 1 + exp(u)."""

    mirrored = True

    def _balance(self, w: Weights, u: Any, upper: Any, epsilon2: Any) -> Balance:
        return Balance((), (1.0, 0.0, 0.0), w[1], math.nan)

    def _axis(self, w: Weights, x: Any, u: Any, upper: Any) -> tuple[Any, ...]:
        return 0.0, 1.0, 0.0

    def equations(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        if not self.free:
            return []
        kappa2 = reduction.principal_kappa2(self._radius(u, values), *_weights(tags, values)[:2])
        return [np.log(kappa2 / values["kappa2"])]

    @property
    def exits(self) -> tuple[Kind, ...]:
        return ()

    def constraints(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        return []

    def forks(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        w, epsilon2 = _weights(tags, values), self._radius(u, values) ** -2
        return [
            *reduction.planar(w, 0, 2, 0.0, epsilon2, self.free).residuals,
            *reduction.spatial(w, 0, 1, 0.0, epsilon2, self.free).residuals,
        ]

    def _radius(self, u: Floats, values: Values) -> Any:
        return super()._radius(u, values) + self.free


class Planar(_Attitudes):
    """The light axis comes first, and then the heavy one."""

    mirrored = True

    def _balance(self, w: Weights, u: Any, upper: Any, epsilon2: Any) -> Balance:
        return reduction.planar(w, 0, 1, u[0], epsilon2, self.free)

    def _axis(self, w: Weights, x: Any, u: Any, upper: Any) -> tuple[Any, ...]:
        return 0.0, 0.0, 1.0


class Spatial(_Attitudes):
    """The light axis comes first, and then the heavy one."""

    def _balance(self, w: Weights, u: Any, upper: Any, epsilon2: Any) -> Balance:
        return reduction.spatial(w, 0, 1, u[0], epsilon2, self.free)

    def _axis(self, w: Weights, x: Any, u: Any, upper: Any) -> tuple[Any, ...]:
        return reduction.spatial_axis(x, 0, 1, u[0])


class General(_Attitudes):
    """The axes run from the heaviest to the lightest."""

    def _balance(self, w: Weights, u: Any, upper: Any, epsilon2: Any) -> Balance:
        """Return the balance.

        Between equal masses γ keeps to the middle, where their equation has a double root.
        """
        balance, q = (
            reduction.general(w, upper, u[0], u[1], epsilon2, self.free),
            reduction.gap_share(w),
        )
        first, second = balance.residuals
        residuals = np.where(q == 0, u[0] - 0.5, first), np.where(q == 1, u[1] - 0.5, second)
        return balance._replace(residuals=residuals)

    def _axis(self, w: Weights, x: Any, u: Any, upper: Any) -> tuple[Any, ...]:
        return reduction.general_axis(w, x, upper, u[0], u[1])

    def lengths(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        """Shrink the lengths near the square's edge, which is singular for two equal masses."""
        q = reduction.gap_share(_weights(tags, values))
        shares = [1 - q + q * u[0], 1 - (1 - q) * u[1], 1.0]
        return [_LENGTH * np.where(q % 1 == 0, 1, abs(share)) for share in shares[: len(u)]]

    def strides(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        """A branch across a corner has all its events, however short it is."""
        corner = _AT_CORNER + 7 * (0.5 - abs(u[:2] - 0.5).min(axis=0)).clip(0)
        t, s, *radius = self.lengths(u, tags, values)
        return [np.minimum(t, corner), np.minimum(s, corner), *radius]

    def grain(self, tags: Ints, values: Values) -> Any:
        heavy, _, light = _weights(tags, values)
        return np.minimum(1, 10 * abs(heavy - light))

    @property
    def exits(self) -> tuple[Kind, ...]:
        return ("pitchfork", "pitchfork", "pitchfork", *super().exits)

    def constraints(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        return [1 - u[0], 1 - u[1], *u]

    def forks(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        return []


_STRATA: dict[str, type[_Attitudes]] = {
    "principal": Principal,
    "planar": Planar,
    "spatial": Spatial,
    "general": General,
}


def seed_of(solution: Solution, order: list[int], free: bool, describe: Describe) -> Seed:
    """`order` lists the body axes from the heaviest to the lightest."""
    roles = [*solution.axes, *(axis for axis in range(3) if axis not in solution.axes)]
    distance = solution.radius - (solution.family == "principal")
    unknowns = (*solution.turns, math.log(distance)) if free else solution.turns
    tags = (*(order[role] for role in roles), solution.upper)
    return Seed(_STRATA[solution.family](free, describe), unknowns, tags)


def _weights(tags: Ints, values: Values) -> Weights:
    m2, m3 = values["m2"], values["m3"]
    total = 1 + m2 + m3
    first, second, third = (np.choose(axis, (1, m2, m3)) / total for axis in tags[:3])
    return first, second, third
