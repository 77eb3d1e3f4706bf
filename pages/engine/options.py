"""View settings: everything in a link that is not a model parameter."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Generic, TypeVar

from libration_core.text import exact
from libration_core.units import converted, units_like

from .errors import InputError, read_or_refuse, refusal, row_or_refuse

MAX_COORDINATE = 1e6
MIN_SPAN = 1e-8
"""The narrowest zoom, relative to the size of its coordinates."""

Value = TypeVar("Value")
Default = TypeVar("Default")


@dataclass(frozen=True)
class Option(ABC, Generic[Value, Default]):
    """One key of a link. It is left out while it has its default."""

    key: str
    title: str
    default: Default = field(kw_only=True)
    clears: tuple[str, ...] = field(default=(), kw_only=True)
    """The keys that lose their meaning when this one changes."""
    panel: str = field(default="", kw_only=True)
    """The large panel that a link with this key brings into sight, as by zooming it."""

    @abstractmethod
    def read(self, text: str) -> Value: ...

    def write(self, value: Value) -> str:
        return str(value)

    @property
    def subject(self) -> str:
        return f"{self.title} ({self.key})"


AnyOption = Option[Any, Any]


@dataclass(frozen=True)
class Choice(Option[str, str]):
    choices: Mapping[str, str]
    """The caption of each value."""
    default: str = field(default="", kw_only=True)

    def among(self, choices: Mapping[str, str], default: str = "") -> "Choice":
        """Return this option as one page has it."""
        return replace(self, choices=choices, default=default)

    def read(self, text: str) -> str:
        for choice in sorted(self.choices, key=text.strip().__ne__):  # the same case first
            if choice.lower() == text.strip().lower():
                return choice
        advice = f"Use one of: {', '.join(self.choices)}."
        raise refusal(self.subject, text, "is not known", advice)


@dataclass(frozen=True)
class Choices(Option[tuple[str, ...], tuple[str, ...]]):
    """An option with up to `most` different names, separated by commas."""

    names: Sequence[str]
    most: int
    default: tuple[str, ...] = field(default=(), kw_only=True)

    def read(self, text: str) -> tuple[str, ...]:
        one = Choice(self.key, self.title, dict.fromkeys(self.names, ""))
        chosen = tuple(dict.fromkeys(one.read(part) for part in text.split(",")))
        if len(chosen) > self.most:
            raise refusal(self.subject, text, "names too many", f"Give at most {self.most}.")
        return chosen

    def write(self, value: tuple[str, ...]) -> str:
        return ",".join(value)


@dataclass(frozen=True)
class Number(Option[float, Default]):
    low: float
    high: float
    unit: str = ""
    """A key of the core's `UNITS`, so that others of its kind can be typed."""

    def read(self, text: str) -> float:
        advice = f"Give a number from {self.low:g} to {self.high:g} {self.unit}".strip()
        others = [unit for unit in units_like(self.unit) if unit != self.unit]
        advice += f", or name another unit: {', '.join(others)}." if others else "."
        number, unit, _ = read_or_refuse(text, self.subject, advice, [self.unit])
        number = converted(number, unit, self.unit) if unit else number
        if not self.low <= number <= self.high:
            raise refusal(self.subject, text, "is out of range", advice)
        return number

    def write(self, value: float) -> str:
        return exact(value)


@dataclass(frozen=True)
class Numbers(Option[tuple[float, ...], tuple[float, ...]]):
    """`count` numbers within ±`limit`."""

    count: int
    limit: float
    default: tuple[float, ...] = field(default=(), kw_only=True)

    def read(self, text: str) -> tuple[float, ...]:
        advice = f"Give {self.count} numbers within ±{self.limit:g}, with commas between."
        numbers = tuple(r.number for r in row_or_refuse(text, [self.count], self.subject, advice))
        if max(map(abs, numbers)) > self.limit:
            raise refusal(self.subject, text, "is out of range", advice)
        return numbers

    def write(self, value: tuple[float, ...]) -> str:
        return ",".join(map(exact, value))


@dataclass(frozen=True)
class WindowOption(Numbers):
    """The low and high end of each axis."""

    count: int = 4
    limit: float = MAX_COORDINATE

    def read(self, text: str) -> tuple[float, ...]:
        ends = super().read(text)
        if not is_wide_enough(ends):
            raise InputError(
                f"{self.subject}: each high end must exceed its low end by at least "
                f"{MIN_SPAN:g} of their size."
            )
        return ends


def is_wide_enough(ends: Sequence[float]) -> bool:
    spans = zip(ends[::2], ends[1::2], strict=True)
    return all(high - low >= MIN_SPAN * max(abs(low), abs(high), 1e-12) for low, high in spans)
