"""What a panel needs in order to show orbits."""

from abc import ABC, abstractmethod

from libration_core import Orbit
from libration_core.arrays import Floats
from libration_core.figures.drawing.traces import round_up

from ..engine.options import MAX_COORDINATE, MIN_SPAN, Numbers
from ..engine.page import AnyPage, P, Panel
from ..engine.view import View

Settings = dict[Numbers, tuple[float, ...]]


def orbit_colour(key: str) -> str:
    return f"var(--{key})"


class ShowsOrbits(Panel[P], ABC):
    @abstractmethod
    def project(self, view: View[P], orbit: Orbit) -> tuple[Floats, bool]:
        """Rows of plot coordinates, and whether they are the orbit itself and not its shadow."""

    @abstractmethod
    def close_up(self, view: View[P], centre: Floats, reach: float) -> Settings:
        """Return the settings that show just the surroundings of a place in space."""

    def position(self, view: View[P], place: tuple[float, float]) -> list[float] | None:
        """Return where in space a click is, if that can be told."""
        return None


def close_up_link(view: View[P], page: AnyPage, centre: Floats, reach: float) -> str:
    """Return the keys that zoom every such panel."""
    reach = min(max(reach, MIN_SPAN * abs(centre).max(), MIN_SPAN**2), MAX_COORDINATE / 2)
    panels = (panel for panel in page.panels.values() if isinstance(panel, ShowsOrbits))
    windows = [
        pair for panel in panels for pair in panel.close_up(view, centre, round_up(reach)).items()
    ]
    return "&".join(f"{option.key}={option.write(window)}" for option, window in windows)
