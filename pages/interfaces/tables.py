"""What a panel needs in order to lend its numbers to the read-out under the pointer."""

from abc import ABC, abstractmethod

from ..engine.page import M, Panel
from ..engine.view import View


class Tabulates(Panel[M], ABC):
    @abstractmethod
    def cells(self, view: View[M]) -> dict[str, list[str]]:
        """Return each heading with a cell for each equilibrium."""
