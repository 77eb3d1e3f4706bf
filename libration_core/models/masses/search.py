"""Every equilibrium among point masses, with no starting guess.

If the signs of det H do not add up, the seeds get denser, and then the proof's boxes search.
"""

from typing import Any, NamedTuple

import numpy as np

from ...arrays import Bools, Floats
from ...intervals.balls import empty_radii, enclosures
from ...intervals.branch_and_prune import branch_and_prune
from ...potentials.point_sources import PointSources
from ...potentials.point_sources.force_and_jacobian import Attractors, gaps, lengths
from ...results import Ring
from . import seeds
from .newton import NOISE, Step, approached, net_mass, settled

# Lengths are shares of a place's room, which is its distance from the nearest body.
_SAME = 1e-7
_BLUR = 1e-3  # the most that rounding is allowed to smear a root at a bifurcation
_UNDECIDED = 1e-9  # a root with more blur may be two that have merged
_MARGIN = 8  # on a blur
_PROBE = 0.05
_ALL_BUT_ON_THE_AXIS = 1e-12  # as a share of the radius at which gravity balances the rotation
_EFFORT = 0.3  # of a proof's, since a drag waits for the search
_FIRST_ROUNDS, _ROUNDS, _MORE_ROUNDS = 5, 5, 40


class _Roots(NamedTuple):
    places: Floats
    rooms: Floats
    blurs: Floats
    signs: Floats

    @classmethod
    def at(cls, attractors: Attractors, places: Floats) -> "_Roots":
        """Keep those of the places that are roots."""
        step = Step(attractors, places)
        blurs = np.fmin(step.blurs, _BLUR * step.rooms)
        return cls(places, step.rooms, blurs, np.sign(step.determinants)).among(step.at_a_root)

    def among(self, kept: Any) -> "_Roots":
        return _Roots(*(part[..., kept] for part in self))


class Search:
    def __init__(self, field: PointSources):
        self._field, self._attractors, self._is_blurred = (
            field,
            Attractors(field.singularities, field.centre),
            False,
        )
        with np.errstate(all="ignore"):
            places, leads = self._found() if field.masses.any() else np.empty((2, 0, 3))
        self.leads: Floats = leads[np.isfinite(leads).all(axis=1)]
        """Where a pair may be born if the bodies change: beside roots, and where seeds roam."""
        on_ring = self._attractors.on_the_axis & (places[:, 0] > 0)
        self.points: Floats = places[~on_ring]
        """A row for each isolated equilibrium."""
        self.rings = tuple(Ring(x, z) for z, _, x in sorted(places[on_ring, ::-1].tolist()))

    def adds_up(self, points: Floats) -> bool:
        """Poincaré's check, on these points and the rings."""
        if self._is_blurred or not self._field.masses.any():
            return not self._is_blurred
        places = np.vstack([points, *([ring.radius, 0, ring.z] for ring in self.rings)])
        with np.errstate(all="ignore"):
            roots = _Roots.at(self._attractors, places.T[: self._attractors.dimensions])
            # The point beside a body can be too near it for floats, and two such losses can cancel.
            resolved = empty_radii(self._attractors) > NOISE * lengths(self._field.sources.T)
        miss, slack = self._index_sum(roots)
        return miss <= slack and bool(resolved.all()) and not self._misses_a_ring(points)

    def _misses_a_ring(self, points: Floats) -> bool:
        """Bodies all but on the axis break each ring into at least two points, whose signs cancel.

        The torque that decides where can be below rounding, and then no seed settles there.
        """
        attractors, field = self._attractors, self._field
        near = _ALL_BUT_ON_THE_AXIS * float(attractors.weights[0].sum()) ** (1 / 3)
        if attractors.on_the_axis or attractors.arms.max() > near:
            return False
        upright = [(*field.centre[:2], height) for height in field.sources[:, 2].tolist()]
        rings = Search(PointSources(field.masses.tolist(), upright, field.centre)).rings
        radii = np.hypot(*(points[:, :2].T - attractors.centre))
        return any((abs(radii / ring.radius - 1) < _BLUR).sum() < 2 for ring in rings)

    def _found(self) -> tuple[Floats, Floats]:
        attractors = self._attractors
        step = approached(attractors, seeds.usual(attractors), _FIRST_ROUNDS)
        places = step.taken()
        neighbours = seeds.neighbours(step, places)
        leads = np.hstack([places[:, step.sizes > seeds.CLOSE], neighbours])
        roots = self._from(np.hstack([places, neighbours]), _ROUNDS)
        miss, slack = self._index_sum(roots)
        if miss or slack:
            roots = self._from(seeds.dense(attractors, roots.places, roots.rooms))
        # Along a circle that is almost at rest, unlike torques cancel where no seed foresees it.
        is_treacherous = not attractors.of_one_sign and seeds.is_nearly_round(attractors)
        if (is_treacherous or miss) and not attractors.on_the_axis:
            balls = enclosures(attractors, roots.places)
            if balls.radii.all():
                roots = self._from(branch_and_prune(attractors, balls, _EFFORT).balls.centres)
        return attractors.in_space(roots.places) + 0.0, attractors.in_space(leads)

    def _from(self, places: Floats, rounds: int = _MORE_ROUNDS) -> _Roots:
        return self._distinct(settled(self._attractors, places, rounds))

    def _index_sum(self, roots: _Roots) -> tuple[int, int]:
        """Return how far Σ sign det H is from Σ sign m − sign M, and how far it may be.

        A root in the act of bifurcating may count as ±1 or 0, and so may M when it is 0. In the
        plane y = 0 of n bodies on the axis, a ring counts twice and the sum is −n − sign M.
        """
        attractors, masses = self._attractors, self._field.masses
        sign = np.sign(net_mass(masses))
        expected = -len(masses) - sign if attractors.on_the_axis else np.sign(masses).sum() - sign
        if attractors.dimensions == 2:  # H_zz is left out, whose sign is opposite to the masses'
            expected *= -sign
        counts = 1 + (attractors.on_the_axis & (roots.places[0] > 0))
        sure = roots.blurs < _UNDECIDED * roots.rooms
        miss = abs((counts * roots.signs)[sure].sum() - expected)
        return int(miss), int(counts[~sure].sum() + (not sign))

    def _distinct(self, places: Floats) -> _Roots:
        """Keep one root of each cluster that rounding blurs, on a mirror if it is at one."""
        if self._attractors.on_the_axis:
            places[0] = abs(places[0])
        # Most are the same to many digits, and this spares comparing each with each.
        digits, powers = np.frexp(seeds.mingled(places))
        keys = np.ldexp(digits.round(14), powers)
        roots = _Roots.at(self._attractors, places[:, np.unique(keys, return_index=True)[1]])
        places = roots.places
        near = abs(places) < _MARGIN * roots.blurs + NOISE * roots.rooms
        for axis in np.flatnonzero((near & (places != 0)).any(axis=1)).tolist():
            if self._field.is_mirror(axis):
                places[axis, near[axis]] = 0
        roots = roots.among(np.lexsort((roots.blurs, (places != 0).sum(axis=0))))
        radii = _SAME * roots.rooms + np.minimum(_MARGIN * roots.blurs, _BLUR * roots.rooms)
        radii += NOISE * lengths(roots.places)
        same = gaps(roots.places, roots.places) < radii[:, None] + radii
        roots = roots.among(~np.triu(same, 1).any(axis=0))
        invented = self._are_on_a_blur(roots)
        self._is_blurred |= bool(invented.any())
        return roots.among(~invented)

    def _are_on_a_blur(self, roots: _Roots) -> Bools:
        """Return where a whole line seems at rest, since the force along it is below rounding.

        Far from many equal masses that is a circle, and far from masses that cancel, the axis.
        """
        doubtful: Bools = roots.blurs >= _BLUR * roots.rooms
        if not doubtful.any():
            return doubtful
        across, reach = roots.places[0] + 1j * roots.places[1], _PROBE * roots.rooms
        turned = across * np.exp(1j * reach / abs(across))
        along = self._is_blurred_at(np.vstack([turned.real, turned.imag, roots.places[2:]]))
        along &= (abs(across) > reach) & (not self._attractors.on_the_axis)
        if self._attractors.dimensions == 3:
            along |= self._is_blurred_at(roots.places + np.outer([0, 0, 1], reach))
        return doubtful & along

    def _is_blurred_at(self, places: Floats) -> Bools:
        step = Step(self._attractors, places)
        return np.asarray(~(step.blurs < _BLUR * step.rooms))
