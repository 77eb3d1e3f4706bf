"""Reading numbers as people type them. The text is matched against a grammar, never evaluated."""

import math
import re
import unicodedata
from typing import Literal, NamedTuple

MAX_TEXT_LENGTH = 64

_SUPERSCRIPTS = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_SPELLINGS = str.maketrans(
    dict.fromkeys("−–—‐‑", "-") | dict.fromkeys("×·⋅x", "*") | dict.fromkeys("⁄∕÷", "/")
)
_DECIMAL = r"(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)"
_POWER = r"10(?:\^|\*\*)(?:[+-]?[0-9]+|\([+-]?[0-9]+\))"
_NUMBER = rf"(?:{_POWER}|{_DECIMAL}(?:e[+-]?[0-9]+|\*{_POWER})?)"
_VALUE = re.compile(
    rf"(?P<sign>[+-]?)(?=[0-9.,p])(?P<top>{_NUMBER})?(?P<pi>\*?pi)?(?:/(?P<bottom>{_NUMBER}))?"
    r"(?P<unit>°|deg(?:rees?)?|rad(?:ians?)?)?"
)
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")


class Reading(NamedTuple):
    """A number, the angle unit typed after it if any, and whether it was a multiple of π."""

    number: float
    unit: Literal["", "deg", "rad"]
    has_pi: bool


def read_number(text: str) -> Reading:
    """Read `0,125`, `1E-3`, `1/81.3`, `3×10^-6`, `30°`, `π/6` and the like.

    The `ValueError` for anything else completes the sentence "<text> …".
    """
    if len(text) > MAX_TEXT_LENGTH:
        raise ValueError(f"is longer than {MAX_TEXT_LENGTH} characters")
    match = _VALUE.fullmatch(_normalise(text))
    if match is None or not (match["top"] or match["pi"]):
        raise ValueError("is not a number")
    if "*10" in (match["bottom"] or ""):
        raise ValueError("is ambiguous: write the divisor in e-notation, as in 1/3e5")
    number = _number(match["top"] or "1") * (math.pi if match["pi"] else 1)
    divisor = _number(match["bottom"] or "1")
    if divisor == 0:
        raise ValueError("divides by zero")
    number /= -divisor if match["sign"] == "-" else divisor
    if not (math.isfinite(number) and math.isfinite(divisor)):
        raise ValueError("is too large")
    if not match["unit"]:
        return Reading(number + 0.0, "", bool(match["pi"]))
    return Reading(number + 0.0, "rad" if match["unit"][0] == "r" else "deg", bool(match["pi"]))


def _normalise(text: str) -> str:
    text = _SUPERSCRIPTS.sub(lambda power: "^" + power[0], text).replace("º", "°").replace("˚", "°")
    if any(unicodedata.decomposition(letter).startswith("<fraction>") for letter in text[1:]):
        raise ValueError("is not a number")  # 1½ would be flattened to 11/2
    text = unicodedata.normalize("NFKC", text).lower().translate(_SPELLINGS).replace("π", "pi")
    text = "".join(letter for letter in text if unicodedata.category(letter) != "Cf")
    if re.search(r"[0-9][.,]?\s+[.,]?[0-9]", text):
        raise ValueError("is ambiguous: it has a space between digits")
    return "".join(text.split())


def _number(text: str) -> float:
    text = re.sub(r"\*?10(?:\^|\*\*)\(?([+-]?[0-9]+)\)?$", r"e\1", text)
    mantissa, _, exponent = text.partition("e")
    if _THOUSANDS.fullmatch(mantissa):
        whole, decimal = mantissa.replace(",", ""), mantissa.replace(",", ".")
        raise ValueError(f"is ambiguous: write {whole} or {decimal}")
    return float(f"{mantissa.replace(',', '.') or 1}e{exponent or 0}")
