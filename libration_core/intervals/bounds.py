"""How far the true force and torque can be from their computed tangents.

The n-th derivative of m/w has a norm of at most n!μ/Dⁿ⁺¹. For a real source μ = |m|, and D is its
distance. A complex one is singular on a ring: D is the least distance to that, D′ the greatest,
and μ = |m|√(D/D′). The bounds sum this Taylor series. The torque's have each μ times its lever.

Each bound has two rows, for the force and for the torque.
"""

import numpy as np

from ..arrays import Floats, floats
from ..potentials.point_sources.force_and_jacobian import Attractors, ForceAndJacobian, lengths

ROUNDING = 2.0**-44
"""512 roundoffs, of the sum of the terms' sizes. No term takes over about 100, with its sum."""
SAFETY = 1.001
"""A factor on each inequality, which allows for the rounding in its own two sides."""
UNDERFLOW = 1e-290
"""A bound on what can be lost where a product is too small for a float."""


class Bounds:
    def __init__(self, linearised: ForceAndJacobian):
        self.linearised, attractors = linearised, linearised.attractors
        if attractors.has_disc:
            near, far, to_disc = ring_distances(attractors, linearised.places)
            self.distances, self.to_disc = near[None], to_disc
            self._shares = np.sqrt(self.distances / far)
            rounded = self._shares * far / near  # w² cancels beside the ring
        else:
            self.distances = linearised.distances * (1 - ROUNDING)
            self.to_disc = np.full(len(linearised.radii), np.inf)
            self._shares = rounded = floats(1.0)
        self.room = self.distances.min(axis=0)
        """The distance to the nearest place where the field is infinite."""
        self._inverses = 1 / self.distances
        self._squares = self._inverses * self._inverses
        sizes = rounded * self._squares
        self.value_error = ROUNDING * (attractors.weights @ sizes) + UNDERFLOW
        self.value_error[0] += ROUNDING * linearised.radii
        self.slope_error = (
            2 * ROUNDING * (attractors.weights @ (sizes * self._inverses)) + UNDERFLOW
        )
        self.slope_error[0] += ROUNDING

    def remainder(self, radius: float) -> Floats:
        """Bound the remainder of the values within `radius`, where that is less than the `room`."""
        share = radius * self._inverses
        ratio = share / (1 - share)
        terms = self._shares * self._squares * ratio * ratio * (3 - 2 * share)
        bent = self.linearised.attractors.weights @ terms
        return floats(bent + self.value_error + radius * self.slope_error)

    def change(self, radii: Floats) -> Floats:
        """Bound the change of the gradients within `radii`, which have a row for each try."""
        gaps = self.distances[:, None] - radii
        terms = (self._shares * self._inverses)[:, None] / (gaps * gaps * gaps)
        bent = np.tensordot(self.linearised.attractors.weights, terms, 1) * (6 * radii)
        return floats(bent + self.slope_error[:, None])


def ring_distances(attractors: Attractors, places: Floats) -> tuple[Floats, Floats, Floats]:
    """Return the least and the greatest from the one ring, and the least from its disc.

    The least ones are never too long.
    """
    source = attractors.places[:, 0]
    radius = float(lengths(source.imag)[0])
    offsets, normal = places - source.real, source.imag / radius
    height = normal[:, 0] @ offsets
    aside = lengths(offsets - height * normal)
    near, far = np.hypot(aside - radius, height), np.hypot(aside + radius, height)
    to_disc = np.hypot(np.maximum(aside - radius, 0), height)
    return near - ROUNDING * far, far, to_disc - ROUNDING * far
