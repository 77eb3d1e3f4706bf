"""The starts of the orbits in a link."""

from dataclasses import dataclass, replace

from libration_core import Model
from libration_core.motion import orbits
from libration_core.motion.periodic import guesses

from ...engine.options import Choice
from ...engine.page import AnyPage, P
from ...engine.view import Dependent, View
from .typed import Duration, Period, State


@dataclass(frozen=True)
class _LinkedState(State, Dependent):
    """A catalogue's whole row may stand for it, and then gives the period too."""

    def enter(self, view: View[P], text: str) -> View[P]:
        (state, period, _), remarks = self.linked(view, text)
        view = view.set(self, state).remarking(*remarks)
        return (
            view.set(period_option(view), period)
            if self is GUESS
            else _with_period(view, state, period)
        )


ORBITS = [_LinkedState(f"orbit{number}", "Orbit") for number in range(1, 6)]
GUESS = _LinkedState(
    "periodic",
    "Guess at a periodic orbit",
    clears=("family", "along", "shift", "stretch", "offshoot", "guessed"),
)
_PERIOD = Period(
    "period", "Guess at the period", guesses.PERIOD.low, guesses.PERIOD.high, default=None
)
"""The period belongs to the `GUESS`. While there is none, it waits with the newest orbit."""
PERIODS = _PERIOD, replace(_PERIOD, key="orbit-period")
DURATION = Duration("duration", "Duration", orbits.DURATION.low, orbits.DURATION.high, default=30.0)
_FRAMES = {"rotating": "rotating frame", "inertial": "inertial frame"}
FRAME = Choice(
    "frame", "Frame of the 3-D view", _FRAMES, default="rotating", clears=("focus", "space")
)


def period_option(owner: View[Model] | AnyPage) -> Period:
    """Return the guess at a period, which has another key where the model has a period too."""
    return PERIODS[_PERIOD.key in owner.controls]


def starts(view: View[Model]) -> dict[str, tuple[float, ...]]:
    return {option.key: view[option] for option in ORBITS if view[option]}


def launched(view: View[P], start: tuple[float, ...], period: float | None = None) -> View[P]:
    """Add an orbit, with its period if that is known. A sixth pushes out the oldest."""
    kept, view = (
        [*starts(view).values(), start][-len(ORBITS) :],
        view.reset(*(option.key for option in ORBITS)),
    )
    for option, state in zip(ORBITS, kept, strict=False):
        view = view.set(option, state)
    return _with_period(view, start, period)


def _with_period(view: View[P], newest: tuple[float, ...], period: float | None) -> View[P]:
    """Keep the newest orbit's period. A link has room for one, so an earlier guess gives way."""
    if period_option(view).key not in view.options or (view[GUESS] and period is None):
        return view
    if view[GUESS]:
        view = view.reset(*GUESS.clears).set(GUESS, newest)
    return view.set(period_option(view), period)
