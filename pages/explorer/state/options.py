"""View settings: everything in a link that is not a model parameter."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ..text import exact, roundest
from .errors import InputError, read_or_refuse, refusal

MAX_COORDINATE = 1e6
MIN_SPAN = 1e-8
"""The narrowest zoom, relative to the size of its coordinates."""


@dataclass(frozen=True)
class Option(ABC):
    """One key of a link. It is left out while it has its default; None means automatic."""

    key: str
    title: str
    default: Any = field(default=None, kw_only=True)
    clears: tuple[str, ...] = field(default=(), kw_only=True)
    """Settings that lose their meaning when this one changes."""

    @abstractmethod
    def read(self, text: str) -> Any: ...

    def write(self, value: Any) -> str:
        return str(value)

    @property
    def subject(self) -> str:
        return f"{self.title} ({self.key})"


@dataclass(frozen=True)
class Choice(Option):
    choices: Mapping[str, str]
    """The caption of each value."""

    def read(self, text: str) -> str:
        for choice in self.choices:
            if choice.lower() == text.strip().lower():
                return choice
        advice = f"Use one of: {', '.join(self.choices)}."
        raise refusal(self.subject, text, "is not known", advice)


@dataclass(frozen=True)
class Label(Option):
    """The name of an equilibrium. Whether it exists depends on the parameters."""

    def read(self, text: str) -> str:
        if len(text) > 24:
            raise refusal(self.subject, text, "is too long", "Use a label from the table.")
        return text.strip()


@dataclass(frozen=True)
class Number(Option):
    low: float
    high: float

    def read(self, text: str) -> float:
        advice = f"Give a number from {self.low:g} to {self.high:g}."
        number = read_or_refuse(text, self.subject, advice).number
        if not self.low <= number <= self.high:
            raise refusal(self.subject, text, "is out of range", advice)
        return number

    def write(self, value: float) -> str:
        return exact(value)


@dataclass(frozen=True)
class Numbers(Option):
    """`count` numbers within ±`limit`, separated by commas."""

    count: int
    limit: float

    def read(self, text: str) -> tuple[float, ...]:
        advice = f"Give {self.count} numbers within ±{self.limit:g}, with commas between."
        parts = text.split(",")
        if len(parts) != self.count:
            raise refusal(self.subject, text, "has the wrong number of parts", advice)
        numbers = tuple(read_or_refuse(part, self.subject, advice).number for part in parts)
        if max(map(abs, numbers)) > self.limit:
            raise refusal(self.subject, text, "is out of range", advice)
        return numbers

    def write(self, value: tuple[float, ...]) -> str:
        return ",".join(map(exact, value))


@dataclass(frozen=True)
class Window(Numbers):
    """The low and high end of each axis."""

    limit: float = MAX_COORDINATE

    def read(self, text: str) -> tuple[float, ...]:
        ends = super().read(text)
        for low, high in zip(ends[::2], ends[1::2], strict=True):
            if not high - low >= MIN_SPAN * max(abs(low), abs(high), 1e-12):
                raise InputError(
                    f"{self.subject}: each high end must exceed its low end by at least "
                    f"{MIN_SPAN:g} of their size."
                )
        return ends


def tidy_span(low: float, high: float) -> tuple[float, float]:
    """The ends of a zoom, without digits that no pixel would show."""
    slack = (high - low) / 2000
    return roundest(low, low - slack, low + slack), roundest(high, high - slack, high + slack)
