"""A family in the making, by pseudo-arclength continuation. It can be stored between steps."""

import math
from bisect import bisect_left
from contextlib import suppress
from typing import Literal, NamedTuple

from numpy.typing import ArrayLike

from ...models.base import ParticleModel
from ...roots import NotConverged
from ..limits import Limits
from . import events, loops
from .collocation import MOST_PIECES, Closed, Condition, closed, refined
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
_BEND, _SHARPEST_BEND, _GROWTH = 0.15, 0.3, 1.8


class Member(NamedTuple):
    along: float
    """Its distance from the family's origin, in which the size of a step is measured."""
    orbit: Closed
    kind: Kind | None = None


class FamilyBuilder:
    """Its first member is its origin, which is an equilibrium or an orbit of another family."""

    def __init__(self, model: ParticleModel, origin: Closed, radii: ArrayLike | None = None):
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

    def at(self, along: float) -> Closed:
        """The orbit so far along, or the nearest that there is."""
        places = [member.along for member in self.members]
        after = min(max(bisect_left(places, along), 1), len(places) - 1)
        first, last = self.members[after - 1 : after + 1]
        fraction = (along - first.along) / (last.along - first.along)
        if fraction > 1 - 1e-6 or (fraction < 1e-6 and after > 1):
            return (last if fraction > 0.5 else first).orbit
        return Span(self.model.field, first.orbit, last.orbit).at(
            max(fraction, 0.01 * (after == 1))
        )

    def with_level(self, jacobi: float) -> list[Member]:
        """Folds are members, so C is monotonic between neighbours."""
        found = []
        for first, last in zip(self.members, self.members[1:], strict=False):
            before, after = first.orbit.jacobi - jacobi, last.orbit.jacobi - jacobi
            if after == 0:
                found.append(last)
            elif before * after < 0:
                span = Span(self.model.field, first.orbit, last.orbit)
                fraction = span.root(lambda orbit: orbit.jacobi - jacobi, 1e-12)
                found.append(_between(first, last, fraction, span))
        return found

    def branching(self, number: int, side: int) -> "FamilyBuilder":
        """From one of the bifurcations, counted from 0."""
        member = self.bifurcations[number]
        assert member.kind
        after = next((step for step in self._steps if step.along >= member.along), self._steps[-1])
        before = [step for step in self._steps if step.along < after.along][-1]
        count = loops.pieces(member.orbit.loop)
        chord = loops.relaid(after.orbit.loop, count) - loops.relaid(before.orbit.loop, count)
        origin = at_bifurcation(self.model, member.kind, member.orbit, chord, side)
        return FamilyBuilder(self.model, origin, self.radii)

    def _advance(self) -> bool:
        """False if the step has to be shorter."""
        last, step = self._steps[-1], self._step
        orbit, bend = self._stepped()
        if orbit is None:
            return False
        member, span = Member(last.along + step, orbit), Span(self.model.field, last.orbit, orbit)
        kinds, may_shorten = events.crossed(last.orbit, orbit), step > _CAREFUL_STEP
        if events.turns(last.orbit, orbit) and "fold" not in kinds:
            # It has met another family, and would go on as its own mirror image.
            with suppress(NotConverged):
                if may_shorten and events.hides_a_fold(span):
                    return False
                if (fraction := span.turn()) > 0:
                    self.members.append(_between(last, member, fraction, span))
                self.ended = "joined"
            self.ended = self.ended if may_shorten else "joined"
            return False
        recent = [*self._steps[1:][-2:], member]
        hasty = recent[1:] and events.may_hide_some(
            [m.orbit for m in recent], [m.along for m in recent]
        )
        if (may_shorten and hasty) or (
            step > _CAREFUL_STEP / 8 and events.lands_in_noise(last.orbit, orbit)
        ):
            return False
        try:
            found = events.located(span, kinds)
        except NotConverged:
            return False
        for fraction, kind in found:
            self.members.append(_between(last, member, fraction, span)._replace(kind=kind))
        self._take(member, bend)
        return True

    def _stepped(self) -> tuple[Closed | None, float]:
        """The next orbit if there is one so far on, and how much the family bends on the way."""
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
        if (size := loops.amplitude(orbit.loop) / orbit.scale) < loops.amplitude(
            last.loop
        ) / orbit.scale:
            self._step = min(self._step, size / 2)  # so that it cannot shrink through a point
            self.ended = "equilibrium" if size < _FIRST_STEP else None
        too_long = orbit.period > LONGEST_PERIOD * self.members[0].orbit.period
        pieces = sum(loops.pieces(step.orbit.loop) for step in self._steps)
        if too_long or len(self._steps) > MAX_ORBITS or pieces > _PIECES_IN_ALL:
            self.ended = "limit"


def _between(first: Member, last: Member, fraction: float, span: Span) -> Member:
    return Member(first.along + fraction * (last.along - first.along), span.at(fraction))
