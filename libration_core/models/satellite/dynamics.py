"""The satellite's full equations of motion, in body axes and scaled to one steady attitude.

Lengths are in units of its radius, and time in radians of its orbit. ε is the body's size in those
units, I its inertia over ε², and Ω its angular velocity. A state is three vectors, end to end.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...arrays import Floats, floats
from .body import SixMassBody, relative_masses
from .energy import potential
from .given_orbit import Satellite
from .results import Attitude, body_axes

# Plain numbers, which for one body are many times faster than arrays. They may be complex.
Vector = Sequence[Any]


class Dynamics(ABC):
    steady: Floats

    def __init__(self, body: SixMassBody, size: float):
        self.size = size
        self._weights: Vector = (relative_masses(body) / relative_masses(body).sum()).tolist()
        self._inertia = [1 - weight for weight in self._weights]

    @abstractmethod
    def rates(self, state: Vector) -> Vector: ...

    @abstractmethod
    def directions(self, states: Floats) -> tuple[Floats, Floats]:
        """Return the directions of γ and β for each row."""

    @abstractmethod
    def integrals(self, states: Floats) -> dict[str, Floats]:
        """Return what the motion conserves, by name. Each is of order 1."""

    def allowed(self, state: Floats) -> Floats:
        """Return the nearest state that keeps the constraints, if there are any."""
        return state

    def gap(self, place: Vector) -> float:
        """Return the distance from the attracting centre to the nearest mass."""
        least, middle, most = sorted(map(abs, place))
        return math.hypot(least, middle, most - self.size)

    def _gravity(self, place: Vector) -> tuple[Any, Vector]:
        """∇V = pull·place + tide. Only the tide has a torque."""
        square = sum(x * x for x in place) + self.size**2
        pull, tide = 0, []
        for x, weight in zip(place, self._weights, strict=True):
            far, near = ((square + side * self.size * x) ** -1.5 for side in (2, -2))
            pull += weight * (far + near) / 2
            tide.append(weight * self.size * (far - near) / 2)
        return pull, tide

    def _extent(self, places: Floats, size: Any) -> Floats:
        """r·V + 1 in the direction of each row, for a body of that size relative to r."""
        directions = places.T / np.linalg.norm(places, axis=1)
        return potential(floats(self._weights), directions, size)

    def _euler(self, spin: Vector, place: Vector, tide: Vector, strength: float = 1) -> Vector:
        """Ω′ from IΩ′ = IΩ × Ω + torque."""
        own = _cross([i * w for i, w in zip(self._inertia, spin, strict=True)], spin)
        terms = zip(own, _cross(place, tide), self._inertia, strict=True)
        return [(free + strength * torque / self.size**2) / i for free, torque, i in terms]


class OnGivenOrbit(Dynamics):
    """The state is γ, β and Ω. The integral "frame" is γ², β² and γ·β."""

    def __init__(self, body: Satellite, attitude: Attitude):
        super().__init__(body, body.size)
        self.steady = np.concatenate([attitude.gamma, attitude.beta, attitude.beta])

    def rates(self, state: Vector) -> Vector:
        gamma, beta, spin = state[:3], state[3:6], state[6:]
        relative = [w - b for w, b in zip(spin, beta, strict=True)]
        turning = self._euler(spin, gamma, self._gravity(gamma)[1])
        return [*_cross(gamma, relative), *_cross(beta, spin), *turning]

    def directions(self, states: Floats) -> tuple[Floats, Floats]:
        return states[:, :3], states[:, 3:6]

    def allowed(self, state: Floats) -> Floats:
        gamma, _, beta = body_axes(state[:3], state[3:6]).T
        return np.concatenate([gamma, beta, beta + state[6:] - state[3:6]])

    def integrals(self, states: Floats) -> dict[str, Floats]:
        gamma, beta, spin = np.split(states, 3, axis=1)
        kinetic = ((spin - beta) ** 2 - beta**2) @ floats(self._inertia) / 2
        products = np.stack([gamma * gamma, beta * beta, gamma * beta], axis=1).sum(axis=2)
        energy = kinetic + self._extent(gamma, self.size) / self.size**2
        return {"energy": energy, "frame": products}


class OnFreeOrbit(Dynamics):
    """The state is the place R, the velocity v and Ω."""

    def __init__(self, body: SixMassBody, attitude: Attitude):
        super().__init__(body, 1 / attitude.radius)
        self._strength = 1 / (attitude.radius**3 * attitude.rate**2)  # the centre's GM
        gamma, beta = attitude.gamma, attitude.beta
        self.steady = np.concatenate([gamma, np.cross(beta, gamma), beta])

    def rates(self, state: Vector) -> Vector:
        place, velocity, spin = state[:3], state[3:6], state[6:]
        pull, tide = self._gravity(place)
        moving = [turn + v for turn, v in zip(_cross(place, spin), velocity, strict=True)]
        terms = zip(_cross(velocity, spin), place, tide, strict=True)
        falling = [turn - self._strength * (pull * x + t) for turn, x, t in terms]
        return [*moving, *falling, *self._euler(spin, place, tide, self._strength)]

    def directions(self, states: Floats) -> tuple[Floats, Floats]:
        """The angular momentum, which is fixed in space, stands for β."""
        place, velocity, spin = np.split(states, 3, axis=1)
        return place, np.cross(place, velocity) + self.size**2 * spin * self._inertia

    def integrals(self, states: Floats) -> dict[str, Floats]:
        place, velocity, spin = np.split(states, 3, axis=1)
        kinetic = (velocity**2).sum(axis=1) + self.size**2 * spin**2 @ floats(self._inertia)
        radii = np.linalg.norm(place, axis=1)
        energy = kinetic / 2 + self._strength * (self._extent(place, self.size / radii) - 1) / radii
        return {"energy": energy, "momentum": np.linalg.norm(self.directions(states)[1], axis=1)}


def dynamics(body: SixMassBody, attitude: Attitude) -> Dynamics:
    return (
        OnGivenOrbit(body, attitude) if isinstance(body, Satellite) else OnFreeOrbit(body, attitude)
    )


def _cross(a: Vector, b: Vector) -> Vector:
    return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
