"""The boxes that turn the layers of the maps on and off."""

from collections.abc import Sequence
from dataclasses import dataclass

from libration_core import Model
from libration_core.figures.maps.settings import LAYERS, MapLayer

from ...engine import widgets
from ...engine.messages import Edit, Open, Reply, Type
from ...engine.options import AnyOption
from ...engine.page import AnyPage, Feature, Parts, Viewport
from ...engine.view import View
from ...state.layers import HIDE, hidden_layers, is_drawn
from ...state.level import LEVEL
from ...state.tours.position import TOUR

_CAPTIONS: dict[MapLayer, str] = {
    "bands": "Blue bands",
    "forbidden": "Region out of reach at C",
    "levels": "Level lines through the equilibria",
    "paths": "Paths of the equilibria",
    "projections": "Equilibria off the plane or the map",
    "axes": "Axes of the body",
}
_BOXES = {f"layer-{layer}": layer for layer in LAYERS}


@dataclass
class Layers(Feature[Model]):
    layers: Sequence[MapLayer]
    """The layers that the page's maps have."""

    def options(self, page: AnyPage) -> list[AnyOption]:
        return [HIDE]

    def parts(self, page: AnyPage) -> Parts:
        own = {key: layer for key, layer in _BOXES.items() if layer in self.layers}
        return {"layers": [widgets.checkbox(_CAPTIONS[layer], key) for key, layer in own.items()]}

    def edit(self, page: AnyPage, view: View[Model], edit: Edit) -> View[Model] | None:
        if isinstance(edit, Type) and edit.key in _BOXES:
            return _turned(view, _BOXES[edit.key], on=bool(edit.text))
        return None

    def follow(self, before: View[Model], after: View[Model], edit: Edit) -> View[Model]:
        if isinstance(edit, Open):  # a preset keeps the user's layers, but not those of a tour
            keeps = after[HIDE] is None and not before[TOUR] and not after[TOUR]
            return after.set(HIDE, before[HIDE]) if keeps else after
        # Someone who moves the Jacobi level wants to see its region.
        if edit.key == LEVEL.key and not is_drawn(after, "forbidden"):
            return _turned(after, "forbidden", on=True)
        return after

    def frame(self, view: View[Model], viewport: Viewport, reply: Reply) -> None:
        reply.fields |= {key: "on" * is_drawn(view, layer) for key, layer in _BOXES.items()}


def _turned(view: View[Model], layer: MapLayer, on: bool) -> View[Model]:
    hidden = {*hidden_layers(view), layer} - ({layer} if on else set())
    return view.set(HIDE, tuple(each for each in LAYERS if each in hidden))
