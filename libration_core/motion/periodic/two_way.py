"""The family through a given orbit, followed both ways."""

from numpy.typing import ArrayLike

from ...models.base import ParticleModel
from . import events
from .builder import End, FamilyBuilder, Member
from .collocation import CollocationSolution, Condition, closed, refined
from .measures import Target

_ASIDE = (1e-3, -1e-3, 1e-2, -1e-2)
_ROUNDING = 1e-13


class TwoWayBuilder:
    """It does all that a `FamilyBuilder` does. Distances are negative behind the given orbit.

    Forwards is where C falls from that orbit, as it mostly does from an equilibrium.
    """

    def __init__(self, model: ParticleModel, orbit: CollocationSolution, radii: ArrayLike | None):
        self.model, self.radii = model, radii
        origin = _regular(model, orbit)
        forward = -1 if origin.slope > 0 else 1
        self._ahead, self._behind = (
            FamilyBuilder(model, _facing(origin, way), radii, is_wide=True)
            for way in (forward, -forward)
        )

    @property
    def finished(self) -> bool:
        return self.ended is not None and self.began is not None

    @property
    def ended(self) -> End | None:
        return "closed" if self._is_closed else self._ahead.ended

    @property
    def began(self) -> End | None:
        return "closed" if self._is_closed else self._behind.ended

    @property
    def orbits(self) -> list[Member]:
        return self._in_order(self._behind.orbits, self._ahead.members)

    @property
    def bifurcations(self) -> list[Member]:
        return [member for member in self.orbits if member.kind]

    def reaches(self, along: float) -> bool:
        return self.finished or not along or self._half(along).reaches(abs(along))

    def step(self) -> None:
        """Step on the side that has come less far."""
        halves = [half for half in (self._ahead, self._behind) if not half.finished]
        min(halves, key=lambda half: half.members[-1].along).step()

    def at(self, along: float) -> CollocationSolution:
        orbits = self.orbits
        along = min(max(along, orbits[0].along), orbits[-1].along)
        return self._half(along).at(abs(along)) if along else self._ahead.members[0].orbit

    def matching(self, target: Target) -> list[Member]:
        origin = self._ahead.members[0]
        behind, ahead = (half.matching(target) for half in (self._behind, self._ahead))
        if target.is_met_by(origin.orbit, _ROUNDING):
            behind, ahead = ([m for m in found if m.along > 1e-9] for found in (behind, ahead))
            ahead.insert(0, origin)
        return self._in_order(behind, ahead)

    def branching(self, number: int, side: int) -> FamilyBuilder:
        member = self.bifurcations[number]
        half = self._half(member.along)
        own = [each.along for each in half.bifurcations].index(abs(member.along))
        return half.branching(own, side)

    @property
    def _is_closed(self) -> bool:
        return "closed" in (self._ahead.ended, self._behind.ended)

    def _half(self, along: float) -> FamilyBuilder:
        return self._behind if along < 0 else self._ahead

    def _in_order(self, behind: list[Member], ahead: list[Member]) -> list[Member]:
        """One half of a closed family has all of its orbits."""
        if self._ahead.ended == "closed":
            behind = []
        elif self._behind.ended == "closed":
            ahead = [member for member in ahead if not member.along]
        return [*(member._replace(along=-member.along) for member in behind[::-1]), *ahead]


def _regular(model: ParticleModel, orbit: CollocationSolution) -> CollocationSolution:
    """Return the orbit, or a neighbour if it is on a bifurcation, which is then found as usual."""
    # A correction holds its start in place, so its tangent has a part that only shifts the phase.
    for _ in range(2):
        orbit = closed(model.field, orbit.loop, Condition(orbit.tangent)) or orbit
    for step in _ASIDE if events.is_nearly_singular(orbit) else ():
        beside = closed(model.field, orbit.loop + step * orbit.tangent, Condition(orbit.tangent))
        if (beside := beside and refined(model.field, beside)) and not events.is_nearly_singular(
            beside
        ):
            return beside
    return orbit


def _facing(orbit: CollocationSolution, way: int) -> CollocationSolution:
    return orbit._replace(tangent=way * orbit.tangent, slope=way * orbit.slope)
