"""A family in the making, by pseudo-arclength continuation. It can be stored between steps.

The method is Keller's (1977), applied to periodic orbits as by Doedel et al. (2007).
"""

import math
from bisect import bisect_left
from itertools import pairwise
from typing import Literal, NamedTuple

from numpy.typing import ArrayLike

from ...models.base import ParticleModel
from ...numerics.newton import NotConverged
from ...parameters import ParameterError
from ..limits import Limits
from . import events, loops
from .collocation import MOST_PIECES, CollocationSolution, Condition, closed, refined
from .results import Kind
from .spans import Span
from .starts import at_bifurcation

End = Literal["collision", "escape", "equilibrium", "joined", "limit", "stalled"]

MAX_ORBITS = 300
LONGEST_PERIOD = 5  # times the first
_USUAL_PIECES = 96  # the most, unless the first orbit already needs half as many
_PIECES_IN_ALL = 20_000  # which bounds the time and the memory
_FIRST_STEP, _LONGEST_STEP, _SHORTEST_STEP = 2e-3, 0.15, 1e-6
_CAREFUL_STEP = 1e-3  # no shorter one is taken just to find an end or a hidden pair
_SAME_LEVEL = 1e-7  # as near as an orbit closes to a branch point
_ON_A_MEMBER = 1e-6  # of a step
_BEND, _SHARPEST_BEND, _GROWTH = 0.15, 0.3, 1.8


class Member(NamedTuple):
    along: float
    """The orbit's distance from the family's origin, in which the size of a step is measured."""
    orbit: CollocationSolution
    kind: Kind | None = None


class FamilyBuilder:
    """A family in the making.

    Its first member is its origin, which is an equilibrium or an orbit of another family.
    """

    def __init__(
        self, model: ParticleModel, origin: CollocationSolution, radii: ArrayLike | None = None
    ):
        self.model, self.radii, self.members = model, radii, [Member(0.0, origin)]
        self.ended: End | None = None
        self._limits = Limits.of(model, radii)
        self._steps, self._step, self._curving = self.members[:], _FIRST_STEP, 0 * origin.loop
        self._most_pieces = min(max(_USUAL_PIECES, 2 * loops.pieces(origin.loop)), MOST_PIECES)

    @property
    def finished(self) -> bool:
        return self.ended is not None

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
        if after == 1:  # the origin itself is no orbit of this family
            fraction = max(fraction, 0.01)
        if not _ON_A_MEMBER < fraction < 1 - _ON_A_MEMBER:
            return (last if fraction > 0.5 else first).orbit
        return Span(self.model.field, first.orbit, last.orbit).at(fraction)

    def with_level(self, jacobi: float) -> list[Member]:
        """Folds are members, so C is monotonic between neighbours."""
        found = []
        for first, last in pairwise(self.members):
            before, after = first.orbit.jacobi - jacobi, last.orbit.jacobi - jacobi
            if after == 0:
                found.append(last)
            elif before * after < 0:
                span = Span(self.model.field, first.orbit, last.orbit)
                fraction = span.root(lambda orbit: orbit.jacobi - jacobi, 1e-12)
                if abs(span.at(fraction).jacobi - jacobi) > _SAME_LEVEL * max(1, abs(jacobi)):
                    raise ParameterError(
                        f"jacobi = {jacobi} is too near a branch point for its orbit to close"
                    )
                found.append(_between(first, last, fraction, span))
        return found

    def branching(self, number: int, side: int) -> "FamilyBuilder":
        """Begin the family that leaves at one of the bifurcations, which are counted from 0."""
        member = self.bifurcations[number]
        assert member.kind
        after = next((step for step in self._steps if step.along >= member.along), self._steps[-1])
        before = [step for step in self._steps if step.along < after.along][-1]
        count = loops.pieces(member.orbit.loop)
        chord = loops.relaid(after.orbit.loop, count) - loops.relaid(before.orbit.loop, count)
        origin = at_bifurcation(self.model, member.kind, member.orbit, chord, side)
        return FamilyBuilder(self.model, origin, self.radii)

    def _advance(self) -> bool:
        """Take one step, and return False if it has to be shorter."""
        last, step = self._steps[-1], self._step
        orbit, bend = self._stepped()
        if orbit is None:
            return False
        member, span = Member(last.along + step, orbit), Span(self.model.field, last.orbit, orbit)
        kinds = events.crossed(last.orbit, orbit)
        if events.turns(last.orbit, orbit) and "fold" not in kinds:
            self._join(member, span)
            return False
        if self._is_hasty(member):
            return False
        try:
            found = events.located(span, kinds)
        except NotConverged:
            return False
        for fraction, kind in found:
            self.members.append(_between(last, member, fraction, span)._replace(kind=kind))
        self._take(member, bend)
        return True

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
            self.ended = end if step <= _CAREFUL_STEP else None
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

    def _take(self, member: Member, bend: float) -> None:
        last, orbit = self._steps[-1].orbit, member.orbit
        self._steps.append(member)
        if self.members[-1].along < member.along:
            self.members.append(member)
        self._step = min(self._step * min(_GROWTH, _BEND / (bend + 1e-9)), _LONGEST_STEP)
        before, size = (loops.amplitude(each.loop) / orbit.scale for each in (last, orbit))
        if size < before:
            self._step = min(self._step, size / 2)  # so that it cannot shrink through a point
            self.ended = "equilibrium" if size < _FIRST_STEP else None
        too_long = orbit.period > LONGEST_PERIOD * self.members[0].orbit.period
        pieces = sum(loops.pieces(step.orbit.loop) for step in self._steps)
        if too_long or len(self._steps) > MAX_ORBITS or pieces > _PIECES_IN_ALL:
            self.ended = "limit"


def _between(first: Member, last: Member, fraction: float, span: Span) -> Member:
    return Member(first.along + fraction * (last.along - first.along), span.at(fraction))
