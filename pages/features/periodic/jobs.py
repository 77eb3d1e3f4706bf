"""Finding the chosen orbit: along a family, or from a guess."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

from libration_core import ParameterError, PeriodicOrbit
from libration_core.models.base import ParticleModel
from libration_core.motion.periodic.builder import FamilyBuilder, Member
from libration_core.motion.periodic.collocation import CollocationSolution
from libration_core.motion.periodic.family import family_builder
from libration_core.motion.periodic.guesses import carried, corrected
from libration_core.motion.periodic.results import orbit_of
from libration_core.motion.periodic.search import OrbitSearch
from libration_core.numerics.newton import NotConverged

from ...engine.jobs import advance, so_far
from ...engine.view import View
from ...state.orbits.periodic import ALONG, FAMILY, GUESSED_AT, Family, with_values
from ...state.orbits.starts import GUESS, PERIOD
from ...state.radii import known_radii

_PREVIEW_SECONDS = 0.4
_View = View[ParticleModel]


def forks(builder: FamilyBuilder) -> list[int]:
    """Return the numbers of the bifurcations at which another family leaves."""
    kinds = (member.kind for member in builder.bifurcations)
    return [k for k, kind in enumerate(kinds) if kind in ("branch", "period-doubling")]


class FamilyJob:
    """The job of a family. It follows each parent only as far as the branch that is wanted."""

    def __init__(self, model: ParticleModel, family: Family, radii: Sequence[float] | None):
        self.model, self.left, self.problem = model, list(family.branches), ""
        self.taken: list[tuple[int, Member]] = []
        """The number of the bifurcation on each parent, and the orbit there."""
        try:
            self.builder = family_builder(model, family.label, family.mode, radii)
        except ParameterError as error:
            self.problem = f"There is no such family at these parameters: {error}."

    @property
    def finished(self) -> bool:
        return bool(self.problem) or (self.builder.finished and not self.left)

    sharp = finished

    @property
    def members(self) -> list[Member]:
        return [] if self.problem or self.left else self.builder.members[1:]

    def step(self) -> None:
        if self.left and abs(self.left[0]) <= len(found := forks(self.builder)):
            branch = self.left.pop(0)
            number = found[abs(branch) - 1]
            self.taken.append((number, self.builder.bifurcations[number]))
            self.builder = self.builder.branching(number, 1 if branch > 0 else -1)
        elif self.builder.finished:
            self.problem = f"At these parameters the family has no branch {abs(self.left[0])}."
        else:
            self.builder.step()

    def reaches(self, along: float) -> bool:
        return self.finished or any(member.along >= along for member in self.members[-1:])

    def orbit(self, along: float) -> PeriodicOrbit | None:
        if not (self.members and self.reaches(along)):
            return None
        try:
            return orbit_of(self.model, self.builder.at(along))
        except NotConverged:  # right beside a branch point, which is itself a member
            return orbit_of(self.model, min(self.members, key=lambda m: abs(m.along - along)).orbit)


@dataclass
class GuessJob:
    """The job that corrects a guess where it was made, and carries the orbit from there."""

    model: ParticleModel
    origin: ParticleModel
    state: Sequence[float]
    period: float | None
    corrected: CollocationSolution | None = None
    """The orbit at the parameters of the guess."""
    found: CollocationSolution | None = None
    is_doubtful: bool = False
    problem: str = ""
    finished: bool = False
    members: list[Member] = field(default_factory=list)
    _search: OrbitSearch | None = None

    @property
    def sharp(self) -> bool:
        return self.finished

    def step(self) -> None:
        if self.corrected:
            self.found, self.finished = carried(self.corrected, self.origin, self.model), True
            lost = "The periodic orbit was lost on the way from the parameters of its guess."
            self.problem = "" if self.found else lost
        elif self.period:
            try:
                self._take(corrected(self.origin, self.state, self.period))
            except ParameterError as error:
                self._give_up(f"{error}. Give a better state or period, or clear the period.")
        else:
            self._search_further()

    def _search_further(self) -> None:
        search = self._search or OrbitSearch(self.origin, self.state)
        search.step()
        self._search = None if search.finished else search  # its orbits need not be stored
        if search.finished and search.found:
            self.is_doubtful = search.is_doubtful
            self._take(search.found)
        elif search.finished:
            self._give_up(f"{search.problem}. Give a better state, or a guess at the period.")

    def _take(self, orbit: CollocationSolution) -> None:
        self.corrected = orbit
        if self.origin == self.model:
            self.found, self.finished = orbit, True

    def _give_up(self, problem: str) -> None:
        self.problem, self.finished = problem, True

    def reaches(self, along: float) -> bool:
        return self.finished

    def orbit(self, along: float) -> PeriodicOrbit | None:
        if not (self.finished and self.found):
            return None
        return orbit_of(self.model, self.found, keep_start=True)


Job = FamilyJob | GuessJob


def computation(view: _View) -> str:
    guess = view[GUESS] and (view[GUESS], view[PERIOD], view[GUESSED_AT])
    return f"periodic/{view.model}/{view[FAMILY]}/{known_radii(view)}/{guess}"


def begun(view: _View) -> Job:
    """Return the job as far as it has come, or else a fresh one."""
    job: Job | None = so_far(computation(view))
    if job:
        return job
    if family := view[FAMILY]:
        return FamilyJob(view.model, family, known_radii(view))
    origin = with_values(view.model, view[GUESSED_AT]) if view[GUESSED_AT] else view.model
    return GuessJob(view.model, origin, view[GUESS], view[PERIOD])


def hurried(view: _View) -> Job:
    """Take the job as far as the chosen orbit, if that takes only a moment."""
    job, deadline = begun(view), time.monotonic() + _PREVIEW_SECONDS
    while not job.reaches(view[ALONG]) and time.monotonic() < deadline:
        job.step()
    return job


def advanced(view: _View, preview: bool = False) -> Job:
    start = partial(hurried if preview else begun, view)
    job: Job = advance(computation(view), start, preview=preview)[0]
    return job
