"""What a panel needs in order to show the paths of equilibria."""

from abc import ABC, abstractmethod

from libration_core.figures.drawing.traces import (
    Trace,
)
from libration_core.figures.parameters.branches import Branches

from ..engine.page import M, Panel
from ..engine.view import View


class ShowsPaths(Panel[M], ABC):
    has_layers = True
    """Whether the link's hidden layers apply to it."""

    @abstractmethod
    def paths(self, view: View[M], branches: Branches) -> list[Trace]: ...
