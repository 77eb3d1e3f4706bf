"""Finding the periodic orbit that a state stands for, when its period is not known.

The state is followed forwards and backwards, and each near meeting of its future and its past
suggests a period. That ends at the first period at which the state closes as given. The
suggestions are corrected, and the orbit whose start is nearest wins. Long orbits pass near any
state by chance, so each distance is weighted by the cube of the period, and none counts as less
than the rounding of the state's digits.
"""

import math
import warnings
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import Floats, floats
from ...models.base import ParticleModel
from ...numerics.interpolation import Spline, hermite_spline
from ...numerics.newton import within_brackets
from ...parameters import ParameterError
from ..limits import particle_model
from ..orbits import Orbit, full_state, largest_state
from . import loops
from .collocation import CollocationSolution
from .flow import flow
from .guesses import MOST_STEPS, PERIOD, both_ways, corrected, joined, last_place
from .results import PeriodicOrbit, orbit_of

LONGEST_PERIOD = 100.0
_STEPS_AT_ONCE = 60  # of the integrator, between two looks for a meeting
_REFINEMENTS = 4  # of a meeting's time; each squares its error where the gap is small
_CLOSES = 1e-8  # a gap, as a share of the widest before it; interpolation is no more accurate
_SAME_MEETING = 0.02  # of a period; the corrector makes the same of two guesses so near
# The most that half a period is taken to magnify an error in the start. Chaos magnifies far more,
# and so puts long orbits within rounding of a state that comes nowhere near closing on them.
_MAGNIFICATION = 300.0
_COARSEST = 1e-3  # a last decimal place; numbers with fewer places are round, and not rounded
_LEEWAY = 4  # roundings, which covers six numbers; a start that moves farther has to keep its C
_EXACT = 1e-7  # the leeway of a state with every digit, as from another program's corrector
_WEIGHT = 3  # the power of the period; lower ones let more long orbits win by chance
_SENSITIVE = 1000.0  # a magnification from which a rounded state no longer singles out one orbit
_NARROW = 1e-5  # a share; so narrow a gap is hardly chance, whatever the magnification
_NEARLY = 0.05  # a share; on a map such an orbit looks closed
_SOONER = 0.75  # of a period; a rough state's own meeting comes no earlier
_MOST_TRIES = 8  # corrections, which bounds the whole search
_MULTIPLE = 0.03  # of a period; a meeting so near one of its multiples is the same orbit again
_NARROWER = 0.25  # unless its gap is below this share of the first, as after a period doubling
_SAME_STATE = 1e-5  # of an orbit's scale; a loop is interpolated to about 1e-6


def periodic_orbit(
    model: ParticleModel, state: ArrayLike, period: float | None = None
) -> PeriodicOrbit:
    """Return the periodic orbit of `model` beside a guess at its `state` and `period`.

    It has the same C. Where no orbit has that, as just beyond a fold, it is the one that starts
    nearest to `state`. Without a `period`, it has the shortest up to 100 at which the state closes
    as given, or else it is the orbit nearest to the state. A `ParameterError` says that none was
    found, and a warning that the state is too rough to single one out.

    >>> import libration_core as lc
    >>> halo = lc.periodic_orbit(lc.Photogravitational(), [1.182212, 0, 0.049, 0, -0.167, 0], 3.4)
    >>> round(halo.period, 3), halo.stable
    (3.4, False)
    """
    if period is not None:
        return orbit_of(model, corrected(model, state, period), keep_start=True)
    search = OrbitSearch(particle_model(model), state)
    while not search.finished:
        search.step()
    if not search.found:
        raise ParameterError(f"{search.problem}. Give a better state, or a guess at the period")
    if search.is_doubtful:
        advice = "give more digits or the period, to be sure of the one that you mean"
        warnings.warn(f"other periodic orbits may start as near: {advice}", stacklevel=2)
    return orbit_of(model, search.found, keep_start=True)


class Meeting(NamedTuple):
    """The future at half the `period` comes within `gap` of the past."""

    period: float
    gap: float
    share: float
    """The gap over the widest one before it."""

    def cost(self, distance: float) -> float:
        """Weigh an orbit of this period that starts so far away."""
        return max(distance, self.gap / _MAGNIFICATION) * self.period**_WEIGHT

    def repeats(self, first: "Meeting") -> bool:
        """Tell whether this is only `first` again, after some more turns."""
        turns = round(ratio := self.period / first.period)
        is_multiple = turns > 1 and abs(ratio - turns) < _MULTIPLE * turns
        return is_multiple and self.gap > _NARROWER * first.gap


class OrbitSearch:
    """The search does a bounded piece of work in each step, and can be stored between steps."""

    def __init__(self, model: ParticleModel, state: ArrayLike):
        self.model, self.start = model, full_state(state, largest_state(model))
        self.found: CollocationSolution | None = None
        self.finished = False
        self.problem = (
            "No periodic orbit was found from this guess: its future and its past do not "
            f"come near each other for any period up to {LONGEST_PERIOD:g}"
        )
        """Why nothing has been found."""
        self._flight = both_ways(model, self.start, LONGEST_PERIOD / 2)
        self._rounding = min(last_place(self.start), _COARSEST) / 2
        self._meetings: list[Meeting] = []
        self._tried: list[Meeting] = []
        self._closed: list[Meeting] = []
        self._winner: Meeting | None = None
        self._least_cost, self._closes = math.inf, False

    @property
    def is_doubtful(self) -> bool:
        """Tell whether another orbit may be meant.

        That is so if the motion magnifies errors greatly, or if the state nearly closes sooner.
        """
        if not (self.found and self._winner) or self._winner.share < _NARROW:
            return False
        sooner = (m for m in self._meetings if m.period < _SOONER * self.found.period)
        is_sensitive = self._winner.gap > _SENSITIVE * math.dist(self.found.loop[:6], self.start)
        return is_sensitive or any(meeting.share < _NEARLY for meeting in sooner)

    def step(self) -> None:
        untried = [meeting for meeting in self._meetings if self._is_promising(meeting)]
        if closing := [meeting for meeting in untried if meeting.share < _CLOSES]:
            self._closes = self._try(closing[0])
        elif self._is_flying() and not self._closes:
            self._fly()
        elif untried:
            self._try(min(untried, key=lambda meeting: meeting.cost(self._rounding)))
        else:
            self.finished = True

    def _is_flying(self) -> bool:
        """Tell whether the future and the past can still meet, later than so far."""
        integrator = self._flight.integrator
        behind = int(abs(integrator.times).argmin())
        return integrator.ended[behind] is None and integrator.steps < MOST_STEPS

    def _fly(self) -> None:
        for _ in range(_STEPS_AT_ONCE):
            if self._is_flying():
                self._flight.step()
        self._meetings = meetings(self.model, *self._flight.result())

    def _is_promising(self, meeting: Meeting) -> bool:
        return (
            len(self._tried) < _MOST_TRIES
            and meeting.cost(self._rounding) < self._least_cost
            and not any(math.isclose(meeting.period, old.period) for old in self._tried)
            and not any(map(meeting.repeats, self._closed))
        )

    def _try(self, meeting: Meeting) -> bool:
        """Correct the state at this period, keep the best orbit so far, and tell if it closed."""
        self._tried.append(meeting)
        halves = (_until(self.model, half, meeting.period / 2) for half in self._flight.result())
        try:
            orbit = joined(self.model, *halves, leeway=max(_LEEWAY * self._rounding, _EXACT))
            if (turns := turns_of(orbit)) > 1:
                orbit = corrected(self.model, orbit.loop[:6], orbit.period / turns)
        except ParameterError as error:
            self.problem = str(error) if len(self._tried) == 1 else self.problem
            return False
        self._closed.append(meeting)
        weighed = meeting._replace(period=max(orbit.period, meeting.period / turns))
        distance = math.dist(orbit.loop[:6], self.start)
        if (cost := weighed.cost(max(distance, self._rounding))) < self._least_cost:
            self.found, self._winner, self._least_cost = orbit, meeting, cost
        return True


def meetings(model: ParticleModel, ahead: Orbit, behind: Orbit) -> list[Meeting]:
    """Return the times at which the future and the past come nearest, in order.

    A rough state that drifts off its orbit can hide a meeting in the velocities, so the times at
    which only the places come nearest count too.
    """
    times = np.union1d(ahead.t, -behind.t)
    times = times[times <= min(ahead.t[-1], -behind.t[-1])]
    if len(times) < 3:
        return []
    future, past = _spline(model, ahead), _spline(model, behind)

    def gaps(at: Floats, derivative: int = 0) -> Floats:
        return floats(future(at, derivative) - past(at, derivative))

    of_states, of_places = (_minima(gaps, times, parts) for parts in (6, 3))
    is_new = ~np.isclose(of_places[:, None], of_states, rtol=_SAME_MEETING, atol=0).any(axis=1)
    at = np.sort(np.append(of_states, of_places[is_new]))
    at = at[2 * at >= PERIOD.low]
    widths = np.linalg.norm(gaps(at), axis=1)
    widest = np.maximum.accumulate(np.linalg.norm(gaps(times), axis=1))
    shares = widths / np.interp(at, times, widest)
    return list(map(Meeting, (2 * at).tolist(), widths.tolist(), shares.tolist()))


def _minima(gaps: Callable[[Floats, int], Floats], times: Floats, parts: int) -> Floats:
    """Find the times at which the first `parts` components of the gap are locally smallest."""
    widening = (gaps(times, 0) * gaps(times, 1))[:, :parts].sum(axis=1)
    dips = np.flatnonzero((widening[:-1] < 0) & (widening[1:] >= 0))

    def gauss_newton(at: Floats) -> Floats:
        gap, rate = gaps(at, 0)[:, :parts], gaps(at, 1)[:, :parts]
        return floats((gap * rate).sum(axis=1) / ((rate * rate).sum(axis=1) + 1e-300))

    return within_brackets(gauss_newton, times[dips], times[dips], times[dips + 1], _REFINEMENTS)


def turns_of(orbit: CollocationSolution) -> int:
    """Count how often the loop goes round one and the same orbit."""
    counts = np.arange(1, loops.pieces(orbit.loop) + 1)
    # The slowed time is the same function of the state on every turn, so the turns are equal.
    states = loops.interpolated(loops.points(orbit.loop), 1 / counts)
    back = np.linalg.norm(states - orbit.loop[:6], axis=1) < _SAME_STATE * orbit.scale
    return int(counts[back].max(initial=1))


def _spline(model: ParticleModel, half: Orbit) -> Spline:
    """Interpolate the state as a function of |t|."""
    here = flow(model.field, half.states)
    rates = here.rates / here.sundman_factor[:, None] * np.sign(half.t[-1])
    times, firsts = np.unique(abs(half.t), return_index=True)
    return hermite_spline(times, half.states[firsts], rates[firsts])


def _until(model: ParticleModel, half: Orbit, time: float) -> Orbit:
    """Cut the orbit off at |t| = `time`."""
    kept = abs(half.t) < time * (1 - 1e-9)  # so that the last two samples are distinct
    times = np.append(half.t[kept], math.copysign(time, half.t[-1]))
    states = np.vstack([half.states[kept], _spline(model, half)(time)])
    return Orbit(times, states, half.jacobi, half.drift, "time")
