"""What decides the look of a map, besides its model."""

from collections.abc import Collection, Sequence
from typing import Literal, NamedTuple, get_args

from ...continuation.nearby import Double
from ..drawing.grids import Resolution, Size, Window, resolution_for

MapLayer = Literal["bands", "forbidden", "levels", "paths", "projections", "axes"]
LAYERS: tuple[MapLayer, ...] = get_args(MapLayer)
CALM: tuple[MapLayer, ...] = ("levels",)
"""The layers that are hidden by default."""


class MapSettings(NamedTuple):
    asked: Window
    """The window that was asked for. It sets the bands, which are then alike on every screen."""
    window: Window
    """The window that is seen, which may be wider."""
    hidden: Collection[MapLayer] = CALM
    size: Size | None = None
    preview: bool = False
    selected: str = ""
    marginal: Collection[str] = ()
    """The labels of the equilibria on the boundary of stability."""
    doubles: Sequence[Double] = ()

    @property
    def resolution(self) -> Resolution:
        return resolution_for(self.size, preview=self.preview)

    def shows(self, layer: MapLayer) -> bool:
        return layer not in self.hidden
