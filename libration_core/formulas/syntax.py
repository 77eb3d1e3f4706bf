"""The syntax tree of a formula. Each part knows which characters of the text it stands for."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True)
class Expression:
    start: int
    end: int
    parts: tuple["Expression", ...]

    def walk(self) -> Iterator["Expression"]:
        """Yield this expression and everything in it, from left to right."""
        waiting = [self]
        while waiting:
            yield (expression := waiting.pop())
            waiting += expression.parts[::-1]

    def names(self) -> list["Name"]:
        return [part for part in self.walk() if isinstance(part, Name)]


@dataclass(frozen=True)
class Number(Expression):
    text: str
    """A decimal number, or a fraction such as 1/2 that was typed as one character."""

    @property
    def value(self) -> float:
        numerator, _, denominator = self.text.partition("/")
        return float(numerator) / float(denominator or 1)


@dataclass(frozen=True)
class Name(Expression):
    name: str
    looks_called: bool = False
    """Whether a bracket follows it with no space between."""


@dataclass(frozen=True)
class Call(Expression):
    function: str


@dataclass(frozen=True)
class Sum(Expression):
    signs: str
    """A + or a - for each part."""


@dataclass(frozen=True)
class Product(Expression):
    operators: str
    """A * or a / for each part."""


@dataclass(frozen=True)
class Power(Expression):
    """Its parts are the base and the exponent."""


@dataclass(frozen=True)
class Bracket(Expression):
    """Its one part stands in brackets."""


class Statement(NamedTuple):
    """`name = value`, and for a parameter perhaps `in [low, high]`."""

    name: Name
    value: Expression
    ends: tuple[Expression, ...]
    """The two ends of the range, or none."""
    end: int
