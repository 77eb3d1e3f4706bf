"""The layers of the maps that a link turns off."""

from dataclasses import dataclass
from typing import Literal, get_args

from libration_core import Model

from ..engine.errors import refusal
from ..engine.options import Choice, Option
from ..engine.view import View

MapLayer = Literal["bands", "forbidden", "levels", "paths", "projections", "axes"]
LAYERS: tuple[MapLayer, ...] = get_args(MapLayer)
_NONE = "none"
_CALM: tuple[MapLayer, ...] = ("levels",)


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
    return _CALM if (named := view[HIDE]) is None else named


def is_drawn(view: View[Model], layer: MapLayer) -> bool:
    return layer not in hidden_layers(view)
