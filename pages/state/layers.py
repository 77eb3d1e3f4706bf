"""The layers of the maps that a link turns off."""

from dataclasses import dataclass

from libration_core import Model
from libration_core.figures.maps.settings import CALM, LAYERS, MapLayer

from ..engine.errors import refusal
from ..engine.options import Choice, Option
from ..engine.view import View

_NONE = "none"


@dataclass(frozen=True)
class _Hidden(Option[tuple[MapLayer, ...], None]):
    def read(self, text: str) -> tuple[MapLayer, ...]:
        one = Choice(self.key, self.title, dict.fromkeys((*LAYERS, _NONE), ""))
        named = set(map(one.read, text.split(",")))
        if _NONE in named and len(named) > 1:
            raise refusal(self.subject, text, "has layers beside none", "Give one or the other.")
        return tuple(layer for layer in LAYERS if layer in named)

    def write(self, value: tuple[MapLayer, ...]) -> str:
        return ",".join(value) or _NONE


HIDE = _Hidden("hide", "Hidden layers", default=None)


def hidden_layers(view: View[Model]) -> tuple[MapLayer, ...]:
    return CALM if (named := view[HIDE]) is None else named


def is_drawn(view: View[Model], layer: MapLayer) -> bool:
    return layer not in hidden_layers(view)
