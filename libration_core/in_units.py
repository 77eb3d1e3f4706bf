"""Axes on which `.plot()` draws in physical units."""

import math
from dataclasses import dataclass
from typing import Any

from .parameters import ParameterError


@dataclass(frozen=True)
class InUnits:
    """Give this to a `.plot()` as its `ax`, to draw lengths, speeds and periods in physical units.

    `km` is the model's unit of length, and is negative for a body that is the model's reflected.
    Its unit of time is given in either `hours` or `days`. A `window` stays in model units.

    >>> import libration_core as lc
    >>> figure = lc.Photogravitational().plot(ax=lc.InUnits(None, km=384_400, days=4.342))
    >>> figure.layout.xaxis.title.text
    'x, km'
    """

    ax: Any
    km: float
    hours: float | None = None
    days: float | None = None

    def __post_init__(self) -> None:
        if (self.hours is None) == (self.days is None):
            raise ParameterError("give the unit of time in either hours or days")
        try:
            is_valid = 0 < abs(self.km) < math.inf and 0 < (self.hours or self.days or 0) < math.inf
        except TypeError:
            is_valid = False
        if not is_valid:
            raise ParameterError("km must be a number other than 0, and the time a positive one")

    @property
    def time(self) -> tuple[str, float]:
        """The symbol for hours or days, and the model's unit of time in them."""
        return ("h", self.hours) if self.hours else ("d", self.days or math.nan)
