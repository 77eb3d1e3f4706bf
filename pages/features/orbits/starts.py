"""The orbits in a link, and what a panel needs to show them."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from libration_core import Model, Orbit
from libration_core.arrays import Floats
from libration_core.motion import orbits
from libration_core.motion.periodic import guesses

from ...engine.drawing.traces import round_up
from ...engine.options import MAX_COORDINATE, MIN_SPAN, Choice, Numbers
from ...engine.page import AnyPage, Panel
from ...engine.view import Dependent, View
from ..scenery import P
from .typed import Duration, Period, State


@dataclass(frozen=True)
class _LinkedState(State, Dependent):
    """A catalogue's whole row may stand for it, and then gives the period too."""

    def enter(self, view: View[P], text: str) -> View[P]:
        (state, period, _), remarks = self.linked(view, text)
        view = view.set(self, state).remarking(*remarks)
        return view.set(PERIOD, period) if self is GUESS else _with_period(view, state, period)


ORBITS = [_LinkedState(f"orbit{number}", "Orbit") for number in range(1, 6)]
GUESS = _LinkedState("periodic", "Guess at a periodic orbit", clears=("family", "along", "guessed"))
PERIOD = Period(
    "period", "Guess at the period", guesses.PERIOD.low, guesses.PERIOD.high, default=None
)
"""It belongs to the `GUESS`. While there is none, it waits with the newest orbit."""
DURATION = Duration("duration", "Duration", orbits.DURATION.low, orbits.DURATION.high, default=30.0)
_FRAMES = {"rotating": "rotating frame", "inertial": "inertial frame"}
FRAME = Choice(
    "frame", "Frame of the 3-D view", _FRAMES, default="rotating", clears=("focus", "space")
)
Settings = dict[Numbers, tuple[float, ...]]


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
    if PERIOD.key not in view.options or (view[GUESS] and period is None):
        return view
    if view[GUESS]:
        view = view.reset(*GUESS.clears).set(GUESS, newest)
    return view.set(PERIOD, period)


def orbit_colour(key: str) -> str:
    return f"var(--{key})"


class ShowsOrbits(Panel[P], ABC):
    @abstractmethod
    def project(self, view: View[P], orbit: Orbit) -> tuple[Floats, bool]:
        """Rows of plot coordinates, and whether they are the orbit itself and not its shadow."""

    @abstractmethod
    def close_up(self, view: View[P], centre: Floats, reach: float) -> Settings:
        """The settings that show just the surroundings of a place in space."""

    def position(self, view: View[P], place: tuple[float, float]) -> list[float] | None:
        """Where in space a click is, if that can be told."""
        return None


def close_up_link(view: View[P], page: AnyPage, centre: Floats, reach: float) -> str:
    """The keys that zoom every such panel."""
    reach = min(max(reach, MIN_SPAN * abs(centre).max(), MIN_SPAN**2), MAX_COORDINATE / 2)
    panels = (panel for panel in page.panels.values() if isinstance(panel, ShowsOrbits))
    windows = [
        pair for panel in panels for pair in panel.close_up(view, centre, round_up(reach)).items()
    ]
    return "&".join(f"{option.key}={option.write(window)}" for option, window in windows)
