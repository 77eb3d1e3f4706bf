"""Points on the curves, and Newton's method to bring a point there."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, Self

import numpy as np

from ....arrays import Bools, Floats, floats, lengths_of, unit_vectors
from ....numerics.linear import solve_each
from ....potentials.base import CENTRIFUGAL
from ....potentials.solid import Gravity

Field = Callable[[Floats], Gravity]

_MOST_STEPS = 8
_FASTEST = 1e20  # stands for the infinite q on the axis
_NEXT, _LAST = [1, 2, 0], [2, 0, 1]


class Nodes(NamedTuple):
    """Some places, with the gradient and the Hessian of U there. Each has a row for a place."""

    places: Floats
    gradients: Floats
    hessians: Floats
    tangents: Floats
    """Unit vectors along ∇T × ∇U_z, which a traced curve turns to point forward."""

    @classmethod
    def at(cls, field: Field, places: Floats) -> Self:
        _, gradients, hessians = field(places)
        return cls(places, gradients, hessians, _tangents(places, gradients, hessians))

    @classmethod
    def joined(cls, parts: Iterable["Nodes"]) -> Self:
        none = np.empty((0, 3)), np.empty((0, 3)), np.empty((0, 3, 3)), np.empty((0, 3))
        return cls(*map(np.concatenate, zip(none, *parts, strict=True)))

    def rows(self, rows: Any) -> "Nodes":
        return Nodes(*(part[rows] for part in self))

    def set_rows(self, rows: Any, others: "Nodes") -> None:
        for whole, part in zip(self, others, strict=True):
            whole[rows] = part

    def turned(self, signs: Any) -> "Nodes":
        return self._replace(tangents=self.tangents * np.reshape(signs, (-1, 1)))

    @property
    def inside(self) -> Bools:
        return Gravity(*self[:3]).inside

    @property
    def is_turned(self) -> Bools:
        is_turned: Bools = (self.tangents * _tangents(*self[:3])).sum(axis=1) < 0
        return is_turned

    @property
    def spins(self) -> Floats:
        """The q at which each is an equilibrium. It is negative where gravity points outward."""
        arms = self.places[:, :2]
        spins = -(arms * self.gradients[:, :2]).sum(axis=1) / ((arms**2).sum(axis=1) + 1e-200)
        return floats(spins.clip(-_FASTEST, _FASTEST))

    def forces(self, spins: Any) -> Floats:
        """Return q∇Ω at a spin, or at one for each."""
        return floats(self.gradients + (self.places @ CENTRIFUGAL) * np.reshape(spins, (-1, 1)))

    def stiffnesses(self, spins: Any) -> Floats:
        """Return q times the Hessian of Ω, likewise."""
        return floats(self.hessians + CENTRIFUGAL * np.reshape(spins, (-1, 1, 1)))

    def residuals(self) -> Floats:
        """Return T and U_z."""
        return _conditions(*self[:3])[0]

    def corrections(self, normals: Floats | None = None) -> Floats:
        """Return Newton's steps onto the curves: within these planes, or else the shortest."""
        residuals, slopes = _conditions(*self[:3])
        planes = self.tangents if normals is None else normals
        targets = np.zeros((len(residuals), 3, 1))
        targets[:, :2, 0] = -residuals
        steps, determinants = solve_each(np.concatenate([slopes, planes[:, None]], axis=1), targets)
        return np.where(determinants[:, None] != 0, steps[..., 0], np.inf)


def _conditions(places: Floats, gradients: Floats, hessians: Floats) -> tuple[Floats, Floats]:
    """Return T and U_z, and their gradients."""
    (x, y, _), (gx, gy, gz) = places.T, gradients.T
    slopes = hessians[:, 1:].copy()
    slopes[:, 0] = x[:, None] * hessians[:, 1] - y[:, None] * hessians[:, 0]
    slopes[:, 0, 0] += gy
    slopes[:, 0, 1] -= gx
    return floats([x * gy - y * gx, gz]).T, slopes


def _tangents(places: Floats, gradients: Floats, hessians: Floats) -> Floats:
    first, second = _conditions(places, gradients, hessians)[1].transpose(1, 0, 2)
    return unit_vectors(first[:, _NEXT] * second[:, _LAST] - first[:, _LAST] * second[:, _NEXT])


def projected(
    field: Field, places: Floats, normals: Floats | None, reaches: Floats, settled: Floats
) -> tuple[Nodes, Bools]:
    """Move places onto the curves by `Nodes.corrections`, and tell which arrived.

    One has arrived when its next step is below `settled`, and is given up when that is beyond its
    `reaches`. The last step is not taken: far out, the Hessian must be that of the very place.
    """
    nodes = found = Nodes.at(field, places.copy())
    arrived, left = np.zeros(len(places), dtype=bool), np.arange(len(places))
    for _ in range(_MOST_STEPS):
        steps = nodes.corrections(None if normals is None else normals[left])
        arrived[left] = (sizes := lengths_of(steps)) <= settled[left]
        goes_on = ~arrived[left] & (sizes < reaches[left])
        if not len(left := left[goes_on]):
            break
        found.set_rows(left, nodes := Nodes.at(field, found.places[left] + steps[goes_on]))
    return found, arrived
