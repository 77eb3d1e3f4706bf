"""A model parameter as people drag, type and read it."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from libration_core.arrays import Real
from libration_core.parameters import Parameter, ParameterError
from libration_core.text import exact, pretty, roundest, short
from libration_core.units import converted

from .errors import read_or_refuse, refusal

SLIDER_STEPS = 1000


class Given(NamedTuple):
    """A value with the key and unit it came in: converting would change its last digit."""

    key: str
    number: float
    unit: str = ""

    @property
    def text(self) -> str:
        return exact(self.number) + self.unit


def slid_to(position: float, value_at: Callable[[float], float]) -> float:
    """Return the roundest value that a slider's position stands for. Its ends are exact."""
    if not 0 < position < SLIDER_STEPS:
        return value_at(float(position > 0))
    low, value, high = (value_at((position + k) / SLIDER_STEPS) for k in (-0.5, 0, 0.5))
    return roundest(value, low, high)


class ParameterControl:
    """A parameter shown as it is. "Shown" numbers are those of the slider and of plot axes."""

    unit = ""
    relation = ""
    """How the parameter follows from the shown number, if it has a box of its own."""
    spare_keys: tuple[str, ...] = ()
    """Further keys, which give way where a link has the usual one too."""
    row = ""
    """The key under which a link has it with some others. A feature reads that, and shows them."""

    is_typed = False
    """Whether the user has named it, so that a script makes its slider."""
    minds_case = False
    """Whether its key differs from another only by its case, or may do so."""

    def __init__(self, parameter: Parameter):
        self.parameter = parameter
        self.name = self.key = parameter.name
        self.title, self.symbol, self.scale = parameter.title, parameter.symbol, parameter.scale
        self.low, self.high = sorted(map(self.show, parameter.usual))
        self.limits = sorted(map(self.show, (parameter.low, parameter.high)))
        """The limits of what can be typed, which may lie beyond the slider's ends."""

    @cached_property
    def keys(self) -> tuple[str, ...]:
        """The keys of a link that set this parameter."""
        return tuple(dict.fromkeys((self.key, self.name, *self.spare_keys)))

    @cached_property
    def default(self) -> Given:
        rounded = self.given(float(short(self.show(self.parameter.default))))
        same = self.value(rounded) == self.parameter.default
        return rounded if same else self.exactly(self.parameter.default)

    @property
    def argument(self) -> str:
        """The name under which the library takes the shown number."""
        return self.key

    @property
    def is_alias(self) -> bool:
        return self.argument != self.name

    @property
    def caption(self) -> str:
        return f"{self.title} {self.symbol}"

    @property
    def axis_title(self) -> str:
        return self.symbol

    def show(self, value: Real) -> Real:
        """Return the shown number for a value of the model."""
        return value

    def printed(self, value: str) -> str:
        """Return arguments for `print` that give a value of the library as the page does, too."""
        return value

    def stated(self, shown: float, digits: int = 7) -> str:
        return f"{self.symbol} = {pretty(shown, digits)}{'°' * bool(self.unit)}"

    def given(self, shown: float) -> Given:
        return Given(self.key, shown, self.unit)

    def exactly(self, value: float) -> Given:
        """Return a value of the model, with no conversion."""
        return Given(self.name, value, self.parameter.unit)

    def value(self, given: Given) -> float:
        """Return what the model gets."""
        return given.number

    def shown(self, given: Given) -> float:
        native = (given.key, given.unit) == (self.key, self.unit)
        return given.number if native else float(self.show(self.value(given)))

    def read(self, key: str, text: str) -> Given:
        subject, advice = self._subject(key), self._advice(key)
        given = self._parse(key, text, subject, advice)
        try:
            self.parameter.check(self.value(given))
        except ParameterError:
            raise refusal(subject, text, "is out of range", advice) from None
        return given

    def slide(self, position: float) -> Given:
        return self.given(slid_to(position, self._at))

    def position(self, given: Given) -> int:
        return round(SLIDER_STEPS * self.fraction(self.shown(given)))

    def fraction(self, shown: float) -> float:
        """Return the value's fraction of the slider's length. What lies beyond it is at its end."""
        return min(max(float(self.scale.fraction(self.low, self.high, shown)), 0), 1)

    def fields(self, given: Given) -> dict[str, str]:
        """Return the text of each box, by key."""
        return {self.key: exact(given.number)}

    def _at(self, fraction: float) -> float:
        return float(self.scale.between(self.low, self.high, fraction))

    def _parse(self, key: str, text: str, subject: str, advice: str) -> Given:
        return Given(key, read_or_refuse(text, subject, advice).number)

    def _subject(self, key: str) -> str:
        return f"{self.title} {self.symbol} ({key})"

    def _advice(self, key: str) -> str:
        return "Give a number from {:.9g} to {:.9g}.".format(*self.limits)


class AngleControl(ParameterControl):
    """Degrees on the page, radians in the model. A multiple of π means radians."""

    unit = "deg"

    @property
    def axis_title(self) -> str:
        return f"{self.symbol}, degrees"

    def show(self, value: Real) -> Real:
        return value * (180 / math.pi)

    def printed(self, value: str) -> str:
        return f'{value}, "rad =", {value} * {180 / math.pi!r}, "deg"'

    def value(self, given: Given) -> float:
        return math.radians(given.number) if given.unit == "deg" else given.number

    def fields(self, given: Given) -> dict[str, str]:
        return {self.key: exact(given.number) + ("°" if given.unit == "deg" else " rad")}

    def _parse(self, key: str, text: str, subject: str, advice: str) -> Given:
        reading = read_or_refuse(text, subject, advice, like=["rad"])
        return Given(key, reading.number, reading.unit or ("rad" if reading.has_pi else "deg"))

    def _advice(self, key: str) -> str:
        return f"Give an angle from {self.low:g}° to {self.high:g}°, such as 30°, 0.5 rad or π/6."


class Measured(ParameterControl):
    """A parameter with a physical unit. It may be typed in any other of that kind."""

    @property
    def caption(self) -> str:
        return f"{super().caption}, {self.parameter.unit}"

    @property
    def axis_title(self) -> str:
        return f"{self.symbol}, {self.parameter.unit}"

    def stated(self, shown: float, digits: int = 7) -> str:
        return f"{super().stated(shown, digits)}\u00a0{self.parameter.unit}"

    def exactly(self, value: float) -> Given:
        return self.given(value)

    def _parse(self, key: str, text: str, subject: str, advice: str) -> Given:
        number, unit, _ = read_or_refuse(text, subject, advice, like=[self.parameter.unit])
        return Given(key, converted(number, unit, self.parameter.unit) if unit else number)

    def _advice(self, key: str) -> str:
        return f"Give a number {self.parameter.valid}."


def usual_control(parameter: Parameter) -> ParameterControl:
    return AngleControl(parameter) if parameter.unit == "rad" else ParameterControl(parameter)
