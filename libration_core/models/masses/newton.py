"""Newton's method among point masses, on many places at once. They run along the last axis.

With every body on the axis, it keeps to the half plane y = 0, x ≥ 0.
"""

import math
from functools import cached_property

import numpy as np

from ...arrays import Bools, Floats, Ints, floats
from ...numerics.linear import adjugates
from ...numerics.newton import Columns, Iterates, from_many_starts
from ...potentials.point_sources.force_and_jacobian import (
    Attractors,
    ForceAndJacobian,
    lengths,
)

NOISE = 1e-15
"""Rounding, as a share of the sum of the sizes of some terms."""
_LONGEST_STEP = 0.3  # of the room; longer ones leap over a valley, back and forth
_SETTLED = 1e-8  # likewise; what such a step leaves is about its square
_CLOSING, _LATE_ROUNDS = 0.15, 40
_ENOUGH = 5  # late rounds, in which a seed that is closing in on a plain root settles
_NEARLY_ROUND = 0.2  # where the torque is a smaller share, the field is nearly axisymmetric


def net_mass(masses: Floats) -> float:
    """0 if they cancel but for rounding, as 0.1, 0.2 and −0.3 do."""
    net = math.fsum(masses)
    return net if abs(net) > NOISE * abs(masses).sum() else 0.0


class Step:
    """One damped Newton step from each of many places."""

    def __init__(self, attractors: Attractors, places: Floats):
        self.linearised = linearised = ForceAndJacobian(attractors, places)
        self.rooms: Floats = linearised.distances.min(axis=0)
        """The distance to the nearest body."""
        tides = abs(linearised.pulls)
        self.polar = attractors.arms @ tides < _NEARLY_ROUND * linearised.radii * tides.sum(axis=0)
        self.polar &= not attractors.on_the_axis
        self.rows = linearised.rows(self.polar)
        if attractors.on_the_axis:
            self.rows[1, 1] = 1  # which keeps y at 0
        self._adjugates, self.determinants = adjugates(self.rows)
        """The determinants have the sign of det H, without the directions that are left out."""
        self._steps = np.einsum("abn,bn->an", self._adjugates, self.rows[:, -1]) / self.determinants
        self.sizes = lengths(self._steps) / self.rooms

    @property
    def is_last(self) -> Bools:
        is_last: Bools = self.sizes < self._least
        return is_last

    @property
    def at_a_root(self) -> Bools:
        """A step can also be 0 where the matrix is singular and the force is not."""
        reach = abs(self.rows[:, :-1]).sum(axis=1) * self._least * self.rooms
        return self._within(8 * self._noise + reach)

    @property
    def _least(self) -> Floats:
        """The least step that counts.

        Beside a tiny mass, the spacing of floats is coarser than a share of the room.
        """
        spacing = NOISE * lengths(self.linearised.places) / self.rooms
        return floats(np.minimum(np.maximum(_SETTLED, spacing), _LONGEST_STEP))

    def taken(self) -> Floats:
        """A polar step follows the circle, and not its tangent."""
        places = self.linearised.places - self._steps * np.minimum(_LONGEST_STEP / self.sizes, 1)
        if self.polar.any():
            outwards = np.einsum("an,an->n", self.linearised.outwards, places[:2])
            places[:2] *= np.where(self.polar, abs(outwards) / np.hypot(places[0], places[1]), 1)
        return floats(places)

    def softest(self, among: Ints) -> Floats:
        """Return the directions in which the equations change least, at some of the places."""
        columns = self._adjugates[..., among]
        sizes = lengths(columns)
        return floats((columns / sizes)[:, sizes.argmax(axis=0), np.arange(len(among))])

    @property
    def at_rest(self) -> Bools:
        """Where every equation is 0 but for rounding."""
        return self._within(self._noise)

    @property
    def blurs(self) -> Floats:
        """How far rounding can move a root here."""
        blurs = np.einsum("abn,bn->n", abs(self._adjugates), self._noise) / abs(self.determinants)
        return floats(blurs)

    def _within(self, limits: Floats) -> Bools:
        return np.asarray((abs(self.rows[:, -1]) <= limits).all(axis=0))

    @cached_property
    def _noise(self) -> Floats:
        attractors = self.linearised.attractors
        pull, torque = NOISE * (attractors.weights @ self.linearised.distances**-2.0)
        force = pull + NOISE * self.linearised.radii
        across = np.where(self.polar | attractors.on_the_axis, torque, force)
        return floats([force, across, pull][: attractors.dimensions])


def approached(attractors: Attractors, places: Floats, rounds: int) -> Step:
    """The last of so many steps from each seed."""
    step = Step(attractors, _usable(attractors, places))
    for _ in range(rounds - 1):
        step = Step(attractors, step.taken())
    return step


def settled(attractors: Attractors, places: Floats, rounds: int) -> Floats:
    """Run damped Newton iterations from each seed, and return the roots that converge.

    After so many `rounds`, only those go on that are closing in. Beside a bifurcation that is slow,
    and rounding may keep them from settling.
    """

    def advance(count: int, states: Columns) -> Iterates:
        step, late = Step(attractors, states[0]), count + 1 - rounds
        places, done = step.taken(), step.sizes < _SETTLED
        if late > _ENOUGH:
            done = step.is_last
            np.copyto(places, step.linearised.places, where=step.at_rest & ~done)
            done |= step.at_rest
        return Iterates((places,), done, abandoned=late > 0 and ~(step.sizes < _CLOSING))

    return from_many_starts(advance, (_usable(attractors, places),), rounds - 1 + _LATE_ROUNDS)[0]


def _usable(attractors: Attractors, places: Floats) -> Floats:
    places = places[:, np.isfinite(places).all(axis=0)]
    if attractors.on_the_axis:
        places[0], places[1] = np.hypot(places[0], places[1]), 0
    return places
