"""Newton's method for the equilibria of one spin."""

from typing import Any, NamedTuple, Self

import numpy as np

from ....arrays import Bools, Floats, floats, lengths_of
from ....numerics.linear import solve_each
from ....potentials.base import CENTRIFUGAL
from ....potentials.solid import Gravity, Solid

# Lengths are in radii of the body.
_SETTLED = 1e-10  # a step that is taken without a new evaluation
_POLAR = 0.6  # beyond this distance from the axis, steps are taken along circles about it
_ROUNDING = 1e-14  # of a force near the body
_MOST_STEPS = 6


class Estimates(NamedTuple):
    """Places that are near to equilibria, with U, q∇Ω and q times the Hessian of Ω there."""

    places: Floats
    values: Floats
    forces: Floats
    stiffnesses: Floats
    is_settled: Bools

    @classmethod
    def at(cls, solid: Solid, spin: float, places: Floats) -> Self:
        values, gradients, hessians = solid.gravity(places)
        forces, stiffnesses = gradients + spin * places @ CENTRIFUGAL, hessians + spin * CENTRIFUGAL
        return cls(places, values, forces, stiffnesses, np.zeros(len(places), dtype=bool))

    def rows(self, rows: Any) -> "Estimates":
        return Estimates(*(part[rows] for part in self))

    def joined(self, others: "Estimates") -> "Estimates":
        parts: list[Any] = [np.concatenate(pair) for pair in zip(self, others, strict=True)]
        return Estimates(*parts)

    def are_inside(self, spin: float) -> Bools:
        return Gravity(self.values, self.forces, self.stiffnesses - spin * CENTRIFUGAL).inside

    def noise(self, spin: float, radius: float) -> Floats:
        return floats(_ROUNDING * (radius + spin * lengths_of(self.places[:, :2])))

    def errors(self, spin: float, radius: float) -> Floats:
        """Return how far each place may be from its equilibrium."""
        forces = lengths_of(self.forces) + self.noise(spin, radius)
        softest = abs(np.linalg.eigvalsh(self.stiffnesses)).min(axis=1)
        # Where the stiffness vanishes, the next term of the force bounds the error.
        size = np.maximum(lengths_of(self.places), radius)
        return floats(np.minimum(forces / (softest + 1e-200), 10 * np.sqrt(forces * size)))


def polished(solid: Solid, spin: float, guesses: Floats) -> Estimates:
    found, left = Estimates.at(solid, spin, guesses.copy()), np.arange(len(guesses))
    for _ in range(_MOST_STEPS):
        own = found.rows(left)
        steps = solve_each(own.stiffnesses, -own.forces[..., None])[0][..., 0]
        is_last = lengths_of(steps) < _SETTLED * solid.radius
        is_noise = lengths_of(own.forces) < own.noise(spin, solid.radius)
        steps[is_noise & ~is_last] = 0
        found.places[left] = _stepped(own.places, steps, solid.radius)
        found.values[left] -= spin * (own.places @ CENTRIFUGAL * steps).sum(axis=1)
        found.forces[left[is_last]], found.is_settled[left] = 0, is_last | is_noise
        if not len(left := left[~found.is_settled[left]]):
            break
        for whole, part in zip(found, Estimates.at(solid, spin, found.places[left]), strict=True):
            whole[left] = part
    return found


def _stepped(places: Floats, steps: Floats, radius: float) -> Floats:
    """Far out the equilibria lie in a circular valley, which a straight step would leave."""
    arms, moves = (own[:, 0] + 1j * own[:, 1] for own in (places, steps))
    is_polar = abs(arms) > _POLAR * radius
    shares = moves / np.where(is_polar, arms, 1)
    arms = np.where(is_polar, arms * (1 + shares.real) * np.exp(1j * shares.imag), arms + moves)
    return np.column_stack([arms.real, arms.imag, places[:, 2] + steps[:, 2]])
