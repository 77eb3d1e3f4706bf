"""Which plane of parameters is shown."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from libration_core import Model
from libration_core.arrays import Floats, floats

from ..engine.options import Choice, WindowOption
from ..engine.parameter_axis import NoPlot, ParameterAxis
from ..engine.view import View, model_without

ACROSS = Choice("rx", "Parameter across", {}, clears=("region",))
UP = Choice("ry", "Parameter up", {}, clears=("region",))
REGION = WindowOption("region", "Window of the regimes", panel="regimes")


class Plane(NamedTuple):
    across: ParameterAxis
    up: ParameterAxis

    @classmethod
    def of(cls, view: View[Model]) -> "Plane":
        if len(view.controls) < 2:
            raise NoPlot("Regimes need two parameters. Put more names in the formula.")
        across, up, region = view.controls[view[ACROSS]], view.controls[view[UP]], view[REGION]
        return cls(ParameterAxis.of(across, region[:2]), ParameterAxis.of(up, region[2:]))

    @property
    def names(self) -> tuple[str, str]:
        return self.across.control.name, self.up.control.name

    @property
    def ranges(self) -> list[list[float]]:
        return [axis.model_range for axis in self]

    def places(self, x: ArrayLike, y: ArrayLike) -> Floats:
        """Values of the model as rows of trace data."""
        pairs = zip(self, (x, y), strict=True)
        return np.stack([axis.place(axis.control.show(floats(v))) for axis, v in pairs], axis=-1)

    def coordinates(self, x: ArrayLike, y: ArrayLike) -> Floats:
        """Return the same in the units of a pointer."""
        pairs = zip(self, (x, y), strict=True)
        return np.stack([a.scale.coordinate(a.control.show(floats(v))) for a, v in pairs], axis=-1)

    def subject(self, view: View[Model]) -> str:
        """Name the job."""
        return f"regimes/{model_without(view, *self.names)}/{self.names}/{self.ranges}"
