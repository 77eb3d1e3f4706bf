"""An axis along which a parameter varies, and the way back from a click or a zoom to values."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from numpy.typing import ArrayLike

from libration_core import ParameterError
from libration_core.arrays import floats
from libration_core.figures.drawing.axes import Axis
from libration_core.text import roundest

from .controls import Given, ParameterControl
from .errors import InputError


class NoPlot(InputError):
    """A formula has too few parameters for a plot, or no value somewhere in their range."""


@contextmanager
def sweeping() -> Iterator[None]:
    """Turn the library's refusal of some values into that of the plot which runs through them."""
    try:
        yield
    except ParameterError as error:
        raise NoPlot(f"{error} Narrow the range.") from None


@dataclass(frozen=True)
class ParameterAxis(Axis):
    """An axis along which a parameter varies."""

    control: ParameterControl

    @classmethod
    def of(cls, control: ParameterControl, span: tuple[float, ...] = ()) -> "ParameterAxis":
        low, high = span or (control.low, control.high)
        return cls(control.axis_title, control.scale, low, high, control)

    def shown(self, values: ArrayLike) -> Any:
        return self.control.show(floats(values)[()])

    @property
    def model_range(self) -> list[float]:
        """The ends as values of the model, ascending."""
        return sorted(self.control.value(self.control.given(end)) for end in (self.low, self.high))

    @property
    def argument_range(self) -> list[float]:
        """The ends as the library takes them under the control's key."""
        return [self.low, self.high] if self.control.is_alias else self.model_range

    @property
    def fits(self) -> bool:
        return self.control.limits[0] <= self.low < self.high <= self.control.limits[1]

    @property
    def limits(self) -> str:
        return "{:.9g} to {:.9g}".format(*self.control.limits)

    @property
    def _stops(self) -> tuple[float, float]:
        """Where zooming out stops: at the slider's ends, unless the axis is past them already."""
        control, (least, most) = self.control, self.control.limits
        return (
            least if self.low < control.low else control.low,
            most if self.high > control.high else control.high,
        )

    def layout(self, ticks: float) -> dict[str, Any]:
        """Return the axis for Plotly, with the `limits` at which a finger has to stop."""
        limits = self.scale.coordinate(self._stops).tolist()
        return super().layout(ticks) | {"limits": limits}

    def clicked(self, coordinate: float) -> Given:
        start, end = self.scale.coordinate((self.low, self.high))
        shown = self._rounded(coordinate, (end - start) / 1000)
        return self.control.given(min(max(shown, self.low), self.high))

    def span(self, start: float, end: float) -> tuple[float, float]:
        low, high = super().span(start, end)
        low, high = max(low, self._stops[0]), min(high, self._stops[1])
        if not low < high:
            stops = "{:.9g} to {:.9g}".format(*self._stops)
            raise InputError(f"That view is outside the range of {self.control.symbol}, {stops}.")
        return low, high


def tidy_span(low: float, high: float) -> tuple[float, float]:
    """The ends of a zoom, without digits that no pixel would show."""
    slack = (high - low) / 2000
    return roundest(low, low - slack, low + slack), roundest(high, high - slack, high + slack)
