"""A family in the making, by pseudo-arclength continuation. It can be stored between steps.

The method is Keller's (1977), applied to periodic orbits as by Doedel et al. (2007).
"""

import math
from bisect import bisect_left
from typing import Literal, NamedTuple

from numpy.typing import ArrayLike

from ...models.base import ParticleModel
from ...numerics.newton import NotConverged
from ..limits import Limits
from . import events, loops
from .collocation import MOST_PIECES, CollocationSolution, Condition, closed, refined
from .measures import Target
from .results import Kind
from .spans import Span
from .starts import at_bifurcation

End = Literal["collision", "escape", "equilibrium", "joined", "closed", "limit", "stalled"]

MAX_ORBITS = 300
LONGEST_PERIOD = 5  # times the first
_WIDE_PERIOD = 10 * math.pi
_USUAL_PIECES = 96  # the most, unless the first orbit already needs half as many
_PIECES_IN_ALL = 20_000  # which bounds the time and the memory
_FIRST_STEP, _LONGEST_STEP, _SHORTEST_STEP = 2e-3, 0.15, 1e-6
_CAREFUL_STEP = 1e-3  # no shorter one is taken just to find an end or a hidden pair
_SAME_ORBIT = 1e-5  # in its period and its centroid, relatively
_NO_SIZE = 1e-14  # the amplitude that rounding gives to an equilibrium
_ON_A_MEMBER = 1e-6  # of a step
_BEND, _SHARPEST_BEND, _GROWTH = 0.15, 0.3, 1.8


class Member(NamedTuple):
    along: float
    """The orbit's distance from the family's origin, in which the size of a step is measured."""
    orbit: CollocationSolution
    kind: Kind | None = None


class FamilyBuilder:
    """A family in the making, in one direction from its origin.

    Its first member is that origin, which is an equilibrium or an orbit of another family, unless
    this is one half of a `TwoWayBuilder`.
    """

    def __init__(
        self,
        model: ParticleModel,
        origin: CollocationSolution,
        radii: ArrayLike | None = None,
        *,
        is_wide: bool = False,
    ):
        """A family that `is_wide` may run from tiny, fast orbits about a body to large ones.

        It may reach longer periods, and its distances count in its orbits' own speeds.
        """
        self._is_wide = is_wide
        self._longest_period = max(LONGEST_PERIOD * origin.period, _WIDE_PERIOD * is_wide)
        self.model, self.radii, self.members = model, radii, [Member(0.0, origin)]
        self.ended: End | None = None
        self._surfaces = self._limits = Limits.of(model, radii)
        if is_wide:  # catalogues list orbits beneath a surface, whose families lead out of it
            self._limits = self._limits.clear_of(loops.path(origin.loop))
        self._steps, self._step, self._curving = self.members[:], _FIRST_STEP, 0 * origin.loop
        self._most_pieces = min(max(_USUAL_PIECES, 2 * loops.pieces(origin.loop)), MOST_PIECES)

    @property
    def finished(self) -> bool:
        return self.ended is not None

    @property
    def orbits(self) -> list[Member]:
        return self.members[1:]

    @property
    def began(self) -> End | None:
        """What lies at its other end."""
        return "joined" if loops.amplitude(self.members[0].orbit.loop) > _NO_SIZE else "equilibrium"

    def reaches(self, along: float) -> bool:
        return self.finished or self.members[-1].along >= max(along, _SHORTEST_STEP)

    @property
    def bifurcations(self) -> list[Member]:
        return [member for member in self.members if member.kind]

    def step(self) -> None:
        """One more orbit, or the end."""
        while not (self.ended or self._advance()):
            self._step /= 2
            if self._step < _SHORTEST_STEP:
                self.ended = self.ended or "stalled"

    def at(self, along: float) -> CollocationSolution:
        """Return the orbit so far along, or the nearest that there is."""
        if along >= self.members[-1].along:
            return self.members[-1].orbit
        after = max(bisect_left([member.along for member in self.members], along), 1)
        first, last = self.members[after - 1 : after + 1]
        fraction = (along - first.along) / (last.along - first.along)
        if after == 1 and math.isnan(first.orbit.index_sum):  # which is no orbit of this family
            fraction = max(fraction, 0.01)
        if not _ON_A_MEMBER < fraction < 1 - _ON_A_MEMBER:
            return (last if fraction > 0.5 else first).orbit
        return Span(self.model.field, first.orbit, last.orbit).at(fraction)

    def matching(self, target: Target) -> list[Member]:
        """Return every orbit at which a measure has some value, in order."""
        return [
            _between(self.members[k], self.members[k + 1], fraction, span)
            for k, fraction, span in target.found(self.model.field, [m.orbit for m in self.members])
        ]

    def branching(self, number: int, side: int) -> "FamilyBuilder":
        """Begin the family that leaves at one of the bifurcations, which are counted from 0."""
        member = self.bifurcations[number]
        assert member.kind
        after = next((step for step in self._steps if step.along >= member.along), self._steps[-1])
        before = [step for step in self._steps if step.along < after.along][-1]
        count = loops.pieces(member.orbit.loop)
        chord = loops.relaid(after.orbit.loop, count) - loops.relaid(before.orbit.loop, count)
        origin = at_bifurcation(self.model, member.kind, member.orbit, chord, side)
        return FamilyBuilder(self.model, origin, self.radii, is_wide=self._is_wide)

    def _advance(self) -> bool:
        """Take one step, and return False if it has to be shorter."""
        last, step = self._steps[-1], self._step
        orbit, bend = self._stepped()
        if orbit is None:
            return False
        member = Member(last.along + step / self._stride(last.orbit), orbit)
        span = Span(self.model.field, last.orbit, orbit)
        kinds = events.crossed(last.orbit, orbit)
        only_c_turns = events.turns(last.orbit, orbit) and "fold" not in kinds
        if only_c_turns and not self._is_a_faint_fold(span):
            self._join(member, span)
            return False
        if self._is_hasty(member):
            return False
        try:
            found = sorted(
                events.located(span, kinds) + ([(span.turn(), "fold")] if only_c_turns else [])
            )
        except NotConverged:
            return False
        back = self._return_to_origin(span)
        for fraction, kind in (event for event in found if back is None or event[0] < back):
            self.members.append(_between(last, member, fraction, span)._replace(kind=kind))
        if back is None:
            self._take(member, bend)
        else:
            self._steps.append(member)
            self.members.append(_between(last, member, back, span))
            self.ended = "closed"
        return True

    def _return_to_origin(self, span: Span) -> float | None:
        """Return where in a step the family comes back to its first orbit, if it does."""
        origin, first, last = self.members[0].orbit, span.at(0), span.at(1)
        is_own = math.isfinite(origin.index_sum) and first is not origin
        if not (is_own and (first.jacobi - origin.jacobi) * (last.jacobi - origin.jacobi) < 0):
            return None
        if abs(first.period - origin.period) > 2 * abs(last.period - first.period) + _SAME_ORBIT:
            return None
        fraction = span.root(lambda orbit: orbit.jacobi - origin.jacobi, 1e-12)
        found = span.at(fraction)
        gaps = loops.centroid(found.loop) - loops.centroid(origin.loop)
        is_same = (
            max(*abs(gaps) / origin.scale, abs(found.period / origin.period - 1)) < _SAME_ORBIT
        )
        return fraction if is_same else None

    def _is_a_faint_fold(self, span: Span) -> bool:
        """Tell whether C turns in a fold, although no index is seen to pass 1.

        That happens where an index stays within rounding of 1, or a branch point lies right beside.
        """
        try:
            may_shorten = self._step > _CAREFUL_STEP and events.hides_a_fold(span)
            return not may_shorten and not span.period_turns_too()
        except NotConverged:
            return False

    def _join(self, beyond: Member, span: Span) -> None:
        """End the family where it meets another, beyond which it would be its own mirror image."""
        may_shorten = self._step > _CAREFUL_STEP
        try:
            if may_shorten and events.hides_a_fold(span):
                return
            if (fraction := span.turn()) > 0:
                self.members.append(_between(self._steps[-1], beyond, fraction, span))
        except NotConverged:
            if may_shorten:
                return
        self.ended = "joined"

    def _is_hasty(self, member: Member) -> bool:
        """Tell whether a shorter step might find a bifurcation that this one would miss."""
        places, orbits, _ = zip(*self._steps[1:][-2:], member, strict=True)
        if len(orbits) < 2 or self._step <= _CAREFUL_STEP / 8:
            return False
        may_hide = self._step > _CAREFUL_STEP and events.may_hide_some(orbits, places)
        return may_hide or events.lands_in_noise(*orbits[-2:])

    def _stepped(self) -> tuple[CollocationSolution | None, float]:
        """Return the next orbit if one lies so far on, and how much the family bends meanwhile."""
        last, step = self._steps[-1].orbit, self._step
        loop, tangent, curving = (
            loops.relaid(part, last.pieces_needed)
            for part in (last.loop, last.tangent, self._curving)
        )
        straight = loop + step * tangent
        guess = straight + step * step * curving
        orbit, end = None, self._limits.broken_by(loops.path(guess))
        if not end and (orbit := closed(self.model.field, guess, Condition(tangent))):
            end = self._limits.broken_by(loops.path(orbit.loop))
        if end:
            self.ended = end if step <= _CAREFUL_STEP * self._stride(last) else None
        if end or orbit is None or not math.isfinite(orbit.index_product):
            return None, math.inf
        turned = orbit.tangent / loops.length(orbit.tangent, last.scale) - tangent
        bend = max(
            loops.length(part, last.scale) for part in (turned, 2 * (orbit.loop - straight) / step)
        )
        if not bend <= _SHARPEST_BEND:
            return None, bend
        if orbit.pieces_needed > self._most_pieces:
            self.ended = "limit"
            return None, bend
        self._curving = turned / (2 * step)
        return refined(self.model.field, orbit), bend

    def _stride(self, orbit: CollocationSolution) -> float:
        """Return the length of a change to the orbit that counts as a distance of 1."""
        return max(1, loops.amplitude(orbit.loop) / orbit.scale) if self._is_wide else 1

    def _take(self, member: Member, bend: float) -> None:
        last, orbit = self._steps[-1].orbit, member.orbit
        self._steps.append(member)
        if self.members[-1].along < member.along:
            self.members.append(member)
        if self._limits is not self._surfaces and not self._surfaces.broken_by(
            loops.path(orbit.loop)
        ):
            self._limits = self._surfaces
        longest = _LONGEST_STEP * self._stride(orbit)
        self._step = min(self._step * min(_GROWTH, _BEND / (bend + 1e-9)), longest)
        before, size = (loops.amplitude(each.loop) / orbit.scale for each in (last, orbit))
        if size < before:
            self._step = min(self._step, size / 2)  # so that it cannot shrink through a point
            self.ended = "equilibrium" if size < _FIRST_STEP else None
        too_long = orbit.period > self._longest_period
        pieces = sum(loops.pieces(step.orbit.loop) for step in self._steps)
        if too_long or len(self._steps) > MAX_ORBITS or pieces > _PIECES_IN_ALL:
            self.ended = "limit"


def _between(first: Member, last: Member, fraction: float, span: Span) -> Member:
    return Member(first.along + fraction * (last.along - first.along), span.at(fraction))
