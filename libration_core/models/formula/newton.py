"""Newton's method for a formula, on many places at once. They run along the last axis."""

import numpy as np

from ...arrays import Bools, Floats, Ints, floats
from ...numerics.linear import adjugates
from ...numerics.newton import Columns, Iterates, from_many_starts
from ...potentials.formula.equations import Equations, chosen_rows
from ...potentials.formula.potential import CORE
from .seeds import Seeds

# Lengths are shares of a place's room.
SETTLED = 1e-9
_LONGEST_STEP = 0.4
_NEARLY_SETTLED = 1e-4  # rounding can keep the steps from getting shorter beside a multiple root
_SMALL_FORCE = 1e-6  # times the room and the largest second derivative
_PROMISING = 0.45  # of a seed's scale
_FREE_ROUNDS, _ROUNDS = 3, 40
_FAR_OUT = 1.2  # reaches
STIFFNESS = 1e-100  # on the diagonal, so that a direction with no force at all takes no step


class Step:
    """One damped Newton step from each of many places."""

    def __init__(self, equations: Equations, places: Floats):
        self.places, self.rooms = places, equations.rooms(places)
        self.terms = equations.linearised(places)
        self.polar = equations.are_nearly_round(places, self.terms[:, :-1])
        self.rows = chosen_rows(self.terms, places, self.polar)
        for axis in range(len(places)):
            self.rows[axis, axis] += STIFFNESS
        self.adjugates, self.determinants = adjugates(self.rows)
        """The determinants have the sign of det H, without the directions that are left out."""
        self._steps = np.einsum("abn,bn->an", self.adjugates, self.rows[:, -1]) / self.determinants
        self.lengths = np.sqrt(np.einsum("an,an->n", self._steps, self._steps))

    @property
    def has_small_force(self) -> Bools:
        """Beside a body the polar rows can be dependent, and a step 0 where the force is huge."""
        forces, hessians = abs(self.terms[:-1, -1]), abs(self.terms[:-1, :-1])
        return np.asarray(forces.max(axis=0) <= _SMALL_FORCE * self.rooms * hessians.max((0, 1)))

    def taken(self) -> Floats:
        """A polar step follows the circle, and not its tangent."""
        places = self.places - self._steps * np.fmin(_LONGEST_STEP * self.rooms / self.lengths, 1)
        if self.polar.any():
            (x, y), (u, v) = self.places[:2], places[:2]
            bend = abs(x * u + y * v) / (np.hypot(x, y) * np.hypot(u, v))
            places[:2] *= np.where(self.polar, bend, 1)
        return floats(places)


def settled(equations: Equations, seeds: Seeds) -> tuple[Floats, Ints]:
    """Return the places at or very near a root that seeds lead to, and the numbers of those."""
    first = Step(equations, seeds.places)
    kept = first.lengths < np.where(first.polar, 1, _PROMISING) * seeds.scales
    least_room = CORE * equations.reach / 2 if equations.bodies.size else 0

    def advance(count: int, states: Columns) -> Iterates:
        places, before, numbers = states
        step = Step(equations, places)
        stalls = ~(step.lengths < before) if count + 1 < _ROUNDS else np.ones(len(before), bool)
        is_near = stalls & (before < _NEARLY_SETTLED * step.rooms)
        is_done = step.lengths < SETTLED * step.rooms
        is_lost = (abs(places).max(axis=0) > _FAR_OUT * equations.reach) | (step.rooms < least_room)
        is_lost |= stalls if count >= _FREE_ROUNDS else np.isnan(step.lengths)
        moved = np.where(is_near & ~is_done, places, step.taken())
        return Iterates((moved, step.lengths, numbers), is_done | is_near, is_lost)

    starts = first.taken()[:, kept], first.lengths[kept], np.flatnonzero(kept)
    places, _, numbers = from_many_starts(advance, starts, _ROUNDS)
    return places, numbers
