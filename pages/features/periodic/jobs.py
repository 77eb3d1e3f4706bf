"""Finding the chosen orbit: along a family, or from a guess."""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from libration_core import ParameterError, PeriodicOrbit
from libration_core.models.base import ParticleModel
from libration_core.motion.periodic.builder import Member
from libration_core.motion.periodic.collocation import CollocationSolution
from libration_core.motion.periodic.guesses import carried, corrected
from libration_core.motion.periodic.lineage import Builder, Lineage, Turn, lineage
from libration_core.motion.periodic.names import DRO, featured
from libration_core.motion.periodic.results import orbit_of
from libration_core.motion.periodic.search import OrbitSearch
from libration_core.motion.periodic.two_way import TwoWayBuilder
from libration_core.numerics.newton import NotConverged
from libration_core.text import short

from ...engine.jobs import advance, so_far
from ...engine.options import Number
from ...engine.view import View
from ...state.orbits.periodic import (
    FAMILY,
    GUESSED_AT,
    OFFSHOOT,
    Family,
    Position,
    position_of,
    with_values,
)
from ...state.orbits.starts import GUESS, period_option
from ...state.radii import known_radii

ITSELF = Position(0, is_shift=True)
"""The position of an orbit that was made periodic, on its own family."""
_PREVIEW_SECONDS = 0.4
_View = View[ParticleModel]


class FamilyJob:
    """The job of a family, which first follows its parents as far as the wanted branches."""

    def __init__(self, way: Lineage, branches: Sequence[int], family: Family | None = None):
        """Without a `family` of the link, it is that of an orbit which was made periodic."""
        self.way, self.model, self._named = way, way.builder.model, family
        self.own_turns = len(way.left)
        """How many of its turns lead to the family that the link names, before any `branches`."""
        way.left += [Turn(abs(branch), 1 if branch > 0 else -1) for branch in branches]
        self.home: float | None = None
        """The distance of the featured orbit, along the family that the link names."""
        self._find_home()

    @property
    def family(self) -> "FamilyJob":
        return self

    @property
    def builder(self) -> Builder:
        return self.way.builder

    @property
    def finished(self) -> bool:
        return self.way.finished

    sharp = finished

    @property
    def problem(self) -> str:
        if self.way.problem:
            return f"At these parameters {self.way.problem}."
        is_missing = self.finished and self.home is None and len(self.way.taken) == self.own_turns
        return "At these parameters no halo comes near enough to the second body." * is_missing

    @property
    def members(self) -> list[Member]:
        return [] if self.way.left or self.problem else self.builder.orbits

    def step(self) -> None:
        self.way.step()
        self._find_home()

    def along(self, position: Position) -> float | None:
        if not position.is_shift:
            return position.distance
        return None if self.home is None else self.home + position.distance

    def setting(self, position: Position, along: float) -> tuple[Number[float], float]:
        """Return the option and the value that lead to a distance along the family."""
        option, value = position.option, along - (self.home or 0) * position.is_shift
        return option, min(max(float(short(value, 10)), option.low), option.high)

    def reaches(self, position: Position) -> bool:
        along = self.along(position)
        return self.finished or (
            bool(self.members) and along is not None and self.builder.reaches(along)
        )

    def orbit(self, position: Position) -> PeriodicOrbit | None:
        along = self.along(position)
        if not (self.members and self.reaches(position)) or along is None:
            return None
        try:
            return orbit_of(self.model, self.builder.at(along))
        except NotConverged:  # right beside a branch point, which is itself a member
            return orbit_of(self.model, min(self.members, key=lambda m: abs(m.along - along)).orbit)

    def _find_home(self) -> None:
        if self.home is not None or len(self.way.taken) != self.own_turns:
            return
        label, mode, _ = self._named or Family("", 0)
        is_named = label == DRO or isinstance(mode, str)
        self.home = featured(label, str(mode), self.model, self.builder.orbits) if is_named else 0


@dataclass
class NoFamily:
    """The job of a family that does not exist."""

    problem: str
    family = None
    finished = sharp = True

    def step(self) -> None:
        """There is nothing to do."""

    def reaches(self, position: Position) -> bool:
        return True

    def orbit(self, position: Position) -> None:
        return None


@dataclass
class GuessJob:
    """The job that corrects a guess where it was made, carries it, and follows its family."""

    model: ParticleModel
    origin: ParticleModel
    state: Sequence[float]
    period: float | None
    radii: Sequence[float] | None
    branches: Sequence[int]
    corrected: CollocationSolution | None = None
    """The orbit at the parameters of the guess."""
    found: CollocationSolution | None = None
    family: FamilyJob | None = None
    is_doubtful: bool = False
    _problem: str = ""
    _search: OrbitSearch | None = None

    @property
    def finished(self) -> bool:
        return self.family.finished if self.family else bool(self._problem)

    @property
    def sharp(self) -> bool:
        return bool(self.found or self._problem)

    @property
    def problem(self) -> str:
        return self.family.problem if self.family else self._problem

    def step(self) -> None:
        if self.family:
            self.family.step()
        elif self.found:
            way = Lineage(TwoWayBuilder(self.model, self.found, self.radii))
            self.family = FamilyJob(way, self.branches)
        elif self.corrected:
            self.found = carried(self.corrected, self.origin, self.model)
            lost = "The periodic orbit was lost on the way from the parameters of its guess."
            self._problem = "" if self.found else lost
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
        self.found = orbit if self.origin == self.model else None

    def _give_up(self, problem: str) -> None:
        self._problem = problem

    def reaches(self, position: Position) -> bool:
        if position == ITSELF:
            return self.sharp
        return self.family.reaches(position) if self.family else self.finished

    def orbit(self, position: Position) -> PeriodicOrbit | None:
        if position == ITSELF:
            return self.found and orbit_of(self.model, self.found, keep_start=True)
        return self.family.orbit(position) if self.family else None


Job = FamilyJob | GuessJob | NoFamily


def computation(view: _View) -> str:
    guess = view[GUESS] and (
        view[GUESS],
        view[period_option(view)],
        view[GUESSED_AT],
        view[OFFSHOOT],
    )
    return f"periodic/{view.model}/{view[FAMILY]}/{known_radii(view)}/{guess}"


def begun(view: _View) -> Job:
    """Return the job as far as it has come, or else a fresh one."""
    job: Job | None = so_far(computation(view))
    if job:
        return job
    radii = known_radii(view)
    if not (family := view[FAMILY]):
        origin = with_values(view.model, view[GUESSED_AT]) if view[GUESSED_AT] else view.model
        return GuessJob(
            view.model, origin, view[GUESS], view[period_option(view)], radii, view[OFFSHOOT]
        )
    try:
        return FamilyJob(
            lineage(view.model, family.label, family.mode, radii), family.branches, family
        )
    except ParameterError as error:
        return NoFamily(f"There is no such family at these parameters: {error}.")


def hurried(view: _View) -> Job:
    """Take the job as far as the chosen orbit, if that takes only a moment."""
    job, deadline = begun(view), time.monotonic() + _PREVIEW_SECONDS
    while not job.reaches(position_of(view)) and time.monotonic() < deadline:
        job.step()
    return job


def advanced(view: _View, preview: bool = False) -> Job:
    start = partial(hurried if preview else begun, view)
    job: Job = advance(computation(view), start, preview=preview)[0]
    return job
