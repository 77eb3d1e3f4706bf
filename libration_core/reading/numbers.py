"""One number, with its unit if it has one."""

import math
import re
from typing import NamedTuple

from ..units import unit_named
from .spellings import plain

MAX_TEXT_LENGTH = 64
QUOTES = "\"'“”„‘’«»"

_GROUPED = (
    r"[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+\.[0-9]+|(?:,[0-9]{3}){2,}"
    r"|(?:\.[0-9]{3})+,[0-9]+|(?:\.[0-9]{3}){2,})"
)
_DECIMAL = rf"(?:{_GROUPED}|[0-9]+[.,]?[0-9]*|[.,][0-9]+)"
_POWER = r"10\^[+-]?[0-9]+"
_NUMBER = rf"(?:{_POWER}|{_DECIMAL}(?:e[+-]?[0-9]+|\*{_POWER})?)"
_VALUE = re.compile(
    rf"(?P<sign>[+-]?)(?=[0-9.,p])(?P<top>{_NUMBER})?(?P<pi>\*?pi)?(?:/(?P<bottom>{_NUMBER}))?"
    r"(?P<unit>%|°|[^\W\d_][^.,]*)?"
)
_FUNCTION = re.compile(
    r"√|(?<![a-z])(?:sqrt|cbrt|a?sin|a?cos|a?tan|exp|log(?:10)?|ln|abs|pow)(?=\s*[\[({0-9])",
    re.IGNORECASE,
)
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")


class NotANumber(ValueError):
    """The text is no number at all, as opposed to one that is ambiguous or too large."""


class NotOneNumber(ValueError):
    """The text is too long for one number, or has a space between digits."""


class Reading(NamedTuple):
    """A number, the unit typed after it if any, and whether it was a multiple of π."""

    number: float
    unit: str
    """A key of `units.UNITS`, or "%" after a number that has been divided by 100."""
    has_pi: bool


def read_number(text: str) -> Reading:
    """Read `0,125`, `1D-3`, `1/81.3`, `3×10^-6`, `1.2 %`, `π/6`, `1 AU` and the like."""
    if len(text) > MAX_TEXT_LENGTH:
        raise NotOneNumber(f"is longer than {MAX_TEXT_LENGTH} characters")
    if call := function_in(text):
        raise NotANumber(f"is not a number: it {call}")
    return read_plain(plain(text).strip().rstrip(";").strip(QUOTES))


def function_in(text: str) -> str:
    """Complete the sentence "<text> …" if the text calls a function, and else return nothing."""
    found = _FUNCTION.search(text)
    return (
        f"has the function {found[0]}, which is not worked out, so type its value" if found else ""
    )


def read_plain(text: str) -> Reading:
    """Read a number from text in its plain spelling."""
    text = re.sub(r"(?<=[0-9.])\s+(?=10\^)", "*", text)
    if re.search(r"[0-9][.,]?\s+[.,]?[0-9]", text):
        raise NotOneNumber("is ambiguous: it has a space between digits")
    match = _VALUE.fullmatch("".join(text.split()))
    if match is None or not (match["top"] or match["pi"]):
        raise NotANumber("is not a number")
    unit = "%" if match["unit"] in ("%", "percent") else unit_named(match["unit"] or "")
    if match["unit"] and not unit:
        raise NotANumber("is not a number, or its unit is not known")
    if "*10" in (match["bottom"] or ""):
        raise ValueError("is ambiguous: write the divisor in e-notation, as in 1/3e5")
    number = _number(match["top"] or "1", -2 * (unit == "%")) * (math.pi if match["pi"] else 1)
    divisor = _number(match["bottom"] or "1")
    if divisor == 0:
        raise ValueError("divides by zero")
    number /= -divisor if match["sign"] == "-" else divisor
    if not (math.isfinite(number) and math.isfinite(divisor)):
        raise ValueError("is too large")
    return Reading(number + 0.0, unit, bool(match["pi"]))


def _number(text: str, shift: int = 0) -> float:
    """Convert the text, rounding once after `shift` is added to its exponent."""
    mantissa, _, exponent = re.sub(r"\*?10\^", "e", text).partition("e")
    if _THOUSANDS.fullmatch(mantissa):
        whole, decimal = mantissa.replace(",", ""), mantissa.replace(",", ".")
        raise ValueError(f"is ambiguous: write {whole} or {decimal}")
    if re.fullmatch(_GROUPED, mantissa):
        mantissa = mantissa.replace(mantissa.lstrip("0123456789")[0], "")
    return float(f"{mantissa.replace(',', '.') or 1}e{int(exponent or 0) + shift}")
