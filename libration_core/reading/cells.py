"""The lines and cells of a pasted table, and what a cell holds."""

import csv
import re
from typing import NamedTuple

from .numbers import QUOTES, NotANumber, NotOneNumber, read_number

_IN_A_SHEET = r"#(?:[A-ZА-Я/0]+[!?]|N/A|NV\b|##+(?=[\t,;]))"  # an error, or a cell too narrow
_NOT_FINITE = re.compile(rf"[+-]?(?:nan|inf(?:inity)?|∞)|{_IN_A_SHEET}|#+", re.IGNORECASE)
_RULE = re.compile(r"[\s|:+=_-]*|\\(?:begin|end)\{.*|sep=.|\s*```\w*\s*")
COMMENT = re.compile(rf"\s*(?!{_IN_A_SHEET})(?:#|%|//|!)")
# A percent sign begins a comment only after a gap and before words, and \! is a space in LaTeX.
_TRAILING_COMMENT = re.compile(
    rf"(?:{_IN_A_SHEET})|(?P<comment>(?:#|//|(?<!\\)!|(?<=[\s;])%+ *(?=\w)(?=.*[^\W\d]{{2}})).*)"
)


class Line(NamedTuple):
    number: int
    """The line's number in the text, counted from 1."""
    cells: list[str]

    @property
    def figures(self) -> int:
        return sum(map(is_number, self.cells))


def lines_of(text: str) -> list[tuple[int, str]]:
    """Number the lines, without a program's brackets or the rules of Markdown and LaTeX."""
    text = text.translate(dict.fromkeys(map(ord, "\ufeff\0\x1a"))).replace("\xa0", " ")
    text = re.sub(r"^\s*\w+\s*=\s*(?=(?:np\.)?(?:array)?[\[({])|(?:np\.)?array(?=\()", "", text)
    if re.fullmatch(r"\s*\[[^][]*\];?\s*", text) and re.search(r"\d[\s,]+[-+.\d][^;]*;", text):
        text = re.sub(r"; *\n?", "\n", text.strip().strip("[];"))  # MATLAB's rows
    text = re.sub(r"(?<=[\])}])[ \t]*,[ \t]*(?=[\[({][^\])}\n]*,)", "\n", text)
    lines = []
    for number, line in enumerate(re.split(r"\r*\n|\r", text), 1):
        line = re.sub(r"\\(?:hline|toprule|midrule|bottomrule)|\\\\\s*$", "", line)
        if wrapped := re.fullmatch(r"\s*[\[({]+([^][(){}]*)[\])}]*[\s,;]*|[\s\])},;]*", line):
            line = wrapped[1] or ""
        if not _RULE.fullmatch(line):
            lines.append((number, line))
    return lines


def without_comments(text: str) -> str:
    """Remove whatever follows `#`, `//`, `!` or `%` on each line."""
    kept = _TRAILING_COMMENT.sub(lambda found: "" if found["comment"] else found[0], text)
    return text if kept == text else kept.rstrip()


def cells_of(line: str, separator: str) -> list[str]:
    """Split a line into cells. A comment is split too, since it can be the header."""
    comment = COMMENT.match(line)
    if comment and not line[comment.end() :].startswith(separator.strip(" ") or "#"):
        line = line[comment.end() :]  # otherwise it heads a column of running numbers
    if separator == " ":
        line = " ".join(re.sub(r"\s+(?=[(\[]\D)", "", line).split())
    elif separator == ", ":
        line, separator = re.sub(r",\s+", "\t", line), "\t"
    (cells,) = csv.reader([line or " "], delimiter=separator, skipinitialspace=True)
    return [cell.strip().removeprefix("=").strip(QUOTES).strip() for cell in cells]


def is_number(cell: str) -> bool:
    """Tell whether the cell is meant as a number, even an ambiguous or infinite one."""
    try:
        read_number(cell)
    except ValueError as error:
        is_other_text = isinstance(error, NotANumber | NotOneNumber)
        return bool(_NOT_FINITE.fullmatch(cell)) or not is_other_text
    return True


def number_in(cell: str) -> float:
    """Read a cell's number. The `ValueError` completes the sentence "<cell> …"."""
    if not cell or _NOT_FINITE.fullmatch(cell):
        raise ValueError("is not a finite number" if cell else "is missing")
    number, unit, _ = read_number(cell)
    if unit not in ("", "%"):
        raise ValueError("has a unit, but the table is in model units, with G = 1")
    return number
