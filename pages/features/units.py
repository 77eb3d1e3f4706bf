"""Physical units for any model: the boxes that set them, and what the page says of them."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from htpy import Node

from libration_core import CoupledSatellite, Model
from libration_core.text import pretty

from ..engine import widgets
from ..engine.options import AnyOption, Number
from ..engine.page import AnyPage, Feature, M, Parts
from ..engine.view import View
from ..state.units import DISTANCE, MASS, kilometres, time_unit, units_of


@dataclass
class PhysicalUnits(Feature[M]):
    """The units follow from a length and a mass, or from a length and a period."""

    length: str
    """What the model's unit of length is."""
    mass: str = ""
    """What its unit of mass is."""
    keys: Sequence[Number[None]] = (DISTANCE, MASS)
    caption: str = "Kilometres and hours"
    more: Node = field(default=None, repr=False)

    def options(self, page: AnyPage) -> list[AnyOption]:
        first, second, *others = self.keys
        return [
            replace(first, title=self.length),
            replace(second, title=self.mass or second.title),
            *others,
        ]

    def parts(self, page: AnyPage) -> Parts:
        options = zip(self.options(page), self.keys, strict=True)
        fields = [widgets.field(option.key, option.title, own.unit) for option, own in options]
        note = widgets.note("Other units can be typed, as in 1 AU, 2 Msun, or a GM in km³/s².")
        return {"more": widgets.fold(self.caption, fields, note, self.more, id="units")}

    def facts(self, view: View[Model]) -> list[str]:
        first, second = (view.options[option.key] for option in self.keys[:2])
        if (units := units_of(view)) is None:
            wanted = f"{first.title.lower()} and the {second.title.lower()}"
            is_half_given = bool(view[first] or view[second])
            return [f"For km and hours, give both the {wanted}."] * is_half_given
        unit = time_unit(view)
        turn = f" One turn takes {pretty(unit.turn, 6)} {unit.name}."
        is_steady = not isinstance(view.model, CoupledSatellite)  # whose rate is an unknown
        return [f"{first.title}: {kilometres(units.length)} km.{turn * is_steady}"]
