"""Splitting the text of a formula into numbers, names and signs, each with its place."""

import math
import re
import unicodedata
from collections.abc import Iterator
from typing import Literal, NamedTuple

from ..text import quoted
from .errors import FormulaError
from .spellings import FUNCTIONS, GREEK, NAME, has_form, name_of, plain, same_length_plain

MAX_CHARACTERS = 2000
OPENING, CLOSING = "([{", ")]}"

_SKIPPED = re.compile(
    r"[^\S\n]+|#[^\n]*|\\[,;:! ]|\\(?:left|right|[bB]igg?[lr]?|quad)(?![A-Za-z])|\\(?=[{}])"
)
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_UPRIGHT = re.compile(r"\\(?:operatorname|mathrm)\{([A-Za-z]+)\}")
_SIGN = re.compile(r"\*\*|\\(?:cdot|times|div|[dt]?frac)(?![A-Za-z])|[-+*/^=,;\n()\[\]{}]")
_MEANINGS = {
    "**": "^", "\\cdot": "*", "\\times": "*", "\\div": "/", "\n": ";",
    "\\dfrac": "\\frac", "\\tfrac": "\\frac",
}  # fmt: skip
_ADVICE = {
    "|": "An absolute value is not smooth. For a distance, write dist(a, b, c).",
    "_": "A subscript follows a name, as in r_1.",
}


class Token(NamedTuple):
    kind: Literal["number", "name", "sign", "end"]
    text: str
    """The standard spelling. The end of a line is ";"."""
    start: int
    end: int


def tokens_of(text: str) -> list[Token]:
    if len(text) > MAX_CHARACTERS:
        fault = f"A formula may have at most {MAX_CHARACTERS} characters."
        raise FormulaError(text[: MAX_CHARACTERS + 1], MAX_CHARACTERS, MAX_CHARACTERS + 1, fault)
    found = list(_scan(text, same_length_plain(text), 0))
    return [*found, Token("end", "", len(text), len(text))]


def _scan(text: str, letters: str, at: int) -> Iterator[Token]:
    """Yield the tokens from `at` to the end of the `letters`, which are the text's, made plain."""
    while at < len(letters):
        start, character = at, letters[at]
        if match := _SKIPPED.match(letters, at):
            at = match.end()
        elif match := _SIGN.match(letters, at):
            yield Token("sign", _MEANINGS.get(match[0], match[0]), start, at := match.end())
        elif match := _NUMBER.match(letters, at):
            if not math.isfinite(float(match[0])):
                raise FormulaError(text, *match.span(), f"{quoted(match[0])} is too large.")
            yield Token("number", match[0], start, at := match.end())
        elif match := _UPRIGHT.match(letters, at):
            yield Token("name", match[1], start, at := match.end())
        elif match := NAME.match(letters, at):
            yield Token("name", _checked_name(text, match), start, at := match.end())
        elif character == "√":
            yield Token("name", "sqrt", start, at := at + 1)
        elif has_form(character, "super"):
            while at < len(letters) and has_form(letters[at], "super"):
                at += 1
            yield from _exponent(text, letters, start, at)
        elif fraction := has_form(character, "fraction") and _fraction(character):
            yield Token("number", fraction, start, at := at + 1)
        else:
            shown = quoted(character) if character.isprintable() else f"U+{ord(character):04X}"
            advice = _ADVICE.get(character, "Use + - * / ^, brackets, numbers and names.")
            raise FormulaError(text, at, at + 1, f"{shown} has no meaning here. {advice}")


def _exponent(text: str, letters: str, start: int, end: int) -> Iterator[Token]:
    """Yield the tokens of ^(…) for a run of superscripts."""
    lowered = letters[:start] + "".join(map(plain, letters[start:end]))
    if any(has_form(character, "super") for character in lowered[start:]):
        raise FormulaError(text, start, end, "This superscript is not known. Write it after ^.")
    yield from (Token("sign", sign, start, start) for sign in "^(")
    yield from _scan(text, lowered, start)
    yield Token("sign", ")", end, end)


def _fraction(character: str) -> str:
    """Return ½ as "1/2"."""
    written = unicodedata.normalize("NFKC", character).replace("⁄", "/")
    return written if written[-1].isdigit() else ""


def _checked_name(text: str, match: re.Match[str]) -> str:
    command = match["stem"].removeprefix("\\")
    is_known = command.removeprefix("var") in GREEK or command in (*FUNCTIONS, "in")
    if command != match["stem"] and not is_known:
        fault = f"{quoted(match['stem'])} is not known. Write a name without the backslash."
        raise FormulaError(text, *match.span(), fault)
    return name_of(match)
