"""A row of numbers, as it is pasted from a table, a catalogue or a program."""

import re
from collections.abc import Collection

from .cells import without_comments
from .numbers import MAX_TEXT_LENGTH, QUOTES, NotANumber, Reading, function_in, read_plain
from .spellings import plain

MAX_ROW_LENGTH = 1000

_WRAPPING = re.compile(
    r"^\s*[\w*]+\s*:?=|(?:np\.|numpy\.)?(?:array|float64)(?=\()|\(/|/\)|\^t\s*$|[][(){}<>]"
)
_IN_PARENTHESES = re.compile(r"(?<!float64)\([0-9]*[.,]?[0-9]+(?:e[+-]?[0-9]+)?\)")
_OPERATOR_OUTSIDE = re.compile(r"[-+*/]\s*[\[({]|[\])}]\s*[-+*/]")
_QUOTED = re.compile(f"[{QUOTES}]([^{QUOTES}]*)[{QUOTES}]")
_BETWEEN_CELLS = r" *(?:[;&|]\s*|\t|\r?\n\s*) *"
_INSIDE_A_NUMBER = r"\s+(?=[*/%°]|(?!pi)[^\W\d])|(?<=[*/+-])\s+"
DECIMAL_COMMA = re.compile(r"[+-]?(?![1-9][0-9]{0,2},[0-9]{3}(?![0-9]))[0-9]+,[0-9]")


def read_row(text: str, counts: Collection[int]) -> list[Reading]:
    """Return the numbers between commas, tabs, semicolons or spaces, in any brackets or quotes.

    A comment may follow. Commas are decimal where something else separates. The `counts` that
    would make sense only serve to find a row that can be read in two ways: the caller checks the
    count.
    """
    if len(text) > MAX_ROW_LENGTH:
        raise ValueError(f"is longer than {MAX_ROW_LENGTH:,} characters")
    if text.strip() and not (text := without_comments(text)):
        raise ValueError("has nothing but a comment")
    if call := function_in(text):
        raise ValueError(call)
    text = plain(text)
    if (alone := _IN_PARENTHESES.search(text)) and alone[0] != text.strip():
        raise ValueError(f"is ambiguous: {alone[0]} could be negative, or an uncertainty")
    if _OPERATOR_OUTSIDE.search(text):
        raise ValueError("has arithmetic outside its brackets, which is not worked out")
    cells = _cells(_WRAPPING.sub(" ", text).strip(" \r\n"), counts)
    if any(map(DECIMAL_COMMA.match, cells)):  # which settles what 1,005 is
        cells = [cell.replace(",", ".") for cell in cells]
    readings = []
    for place, cell in enumerate(cells, 1):
        try:
            readings.append(_read_cell(cell))
        except ValueError as error:
            raise ValueError(f"cannot be read: its part {place} {error}") from None
    return readings


def _read_cell(cell: str) -> Reading:
    if not cell:
        raise ValueError("is empty")
    if len(cell) > MAX_TEXT_LENGTH:
        raise ValueError(f"is longer than {MAX_TEXT_LENGTH} characters")
    return read_plain(cell)


def _cells(text: str, counts: Collection[int]) -> list[str]:
    parts = _QUOTED.split(text)
    if parts[3:] and all(gap.strip(" \r\n") in ("", ",", ";", "\t") for gap in parts[::2]):
        return [cell.strip() for cell in parts[1::2]]
    text = re.sub(f"[{QUOTES}]", "", text).strip(" ")
    by_commas, by_gaps = _split(text, ","), _split(text, r",\s")
    if all(map(_is_number, by_commas)):
        plausible = len(by_gaps) in counts or text[-1].isalpha()  # 6,371 km is hardly two
        both = len(by_commas) in counts and plausible and by_gaps != by_commas
        if both and all(map(_is_number, by_gaps)):
            raise ValueError("is ambiguous: some of its commas may be part of a number")
        if by_commas[1:] and (len(by_commas) in counts or len(by_gaps) not in counts):
            return by_commas
    if by_gaps[1:] and all(map(_is_number, by_gaps)):
        return by_gaps
    if (cells := _split(text, _BETWEEN_CELLS))[1:] and all(map(_is_number, cells)):
        return cells
    text = re.sub(_INSIDE_A_NUMBER, "", text)
    if (cells := _split(text, rf"{_BETWEEN_CELLS}| +"))[1:] and all(map(_is_number, cells)):
        return cells
    return _split(text, rf"\s*,\s*|{_BETWEEN_CELLS}| +")


def _split(text: str, separator: str) -> list[str]:
    """One separator may follow the last cell."""
    cells = [cell.strip() for cell in re.split(separator, text)]
    return cells if cells[-1] or len(cells) == 1 else cells[:-1]


def _is_number(cell: str) -> bool:
    """Tell whether the cell is meant as a number, even an ambiguous or too large one."""
    if cell.endswith(",") or re.search(r"[0-9][.,]?\s+[.,]?[0-9](?!0\^)", cell):
        return False
    try:
        read_plain(cell)
    except ValueError as error:
        return not isinstance(error, NotANumber)
    return True
