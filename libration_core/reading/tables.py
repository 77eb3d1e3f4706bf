"""A table of bodies, as a spreadsheet, a paper or a program writes one."""

import csv
import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from .numbers import QUOTES, read_number
from .rows import DECIMAL_COMMA

MAX_TABLE_LENGTH = 3500
_SEPARATORS = ("\t", ";", "|", "&", ",", ", ", " ")
_MASS = "m|mass|masses|masse|massa|masa|gm|mu|μ|weight|масса"
_HEADING = re.compile(
    rf"(?:pos(?:ition)?|coord(?:inate)?|body)?[\W_]*(?:(?P<m>{_MASS})|(?P<axis>[xyz]))"
    r"(?:[\W_]*(?:pos(?:ition)?|coord(?:inate)?|[ik0])\b)?(?:[\s_]*[(\[/, _](?P<unit>.*))?\W*"
)
_IN_A_SHEET = r"#(?:[A-ZА-Я/0]+[!?]|N/A|NV\b|##+(?=[\t,;]))"  # an error, or a cell too narrow
_NOT_FINITE = re.compile(rf"[+-]?(?:nan|inf(?:inity)?|∞)|{_IN_A_SHEET}|#+", re.IGNORECASE)
_RULE = re.compile(r"[\s|:+=_-]*|\\(?:begin|end)\{.*|sep=.")
_TOTAL = re.compile(r"\W*(?:totals?|sum|summe|итого)\b", re.IGNORECASE)
_COMMENT = re.compile(rf"\s*(?!{_IN_A_SHEET})(?:#|%|//|!)")
_ROW_OF_NUMBERS = re.compile(r"(?:[-+\d.e]+[\s,;]+){2}[-+\d.]")


class TableError(ValueError):
    """The message is a whole sentence, and names the row if one is at fault."""


class Row(NamedTuple):
    line: int
    """Counted from 1, in the text."""
    numbers: tuple[float, ...]
    """m, x, y and z."""


class Table(NamedTuple):
    rows: list[Row]
    remarks: list[str]
    """On what was in the text, and was not used."""


class _Line(NamedTuple):
    number: int
    cells: list[str]

    @property
    def figures(self) -> int:
        return sum(map(_is_number, self.cells))


def read_table(text: str) -> Table:
    """The columns are m, x, y and perhaps z, in that order unless a header names them.

    Every separator is tried, and those that make sense of the whole table must agree.
    """
    if len(text) > MAX_TABLE_LENGTH:
        raise TableError(f"It is longer than {MAX_TABLE_LENGTH:,} characters.")
    lines, tables = _lines(text), []
    faults: list[tuple[float, int, TableError]] = []
    for separator in _SEPARATORS:
        split = [_Line(number, _cells(line, separator)) for number, line in lines]
        try:
            tables.append(_table([line for line in split if any(line.cells)]))
        except TableError as fault:
            faults.append((_misfit(split, separator), len(faults), fault))
    if not tables:
        raise min(faults)[-1]
    if any(table.rows != tables[0].rows for table in tables):
        raise TableError("Its commas could be decimal or could separate. Use semicolons or tabs.")
    comments = (k for k, line in lines if _COMMENT.match(line) and _ROW_OF_NUMBERS.search(line))
    if numbers := ", ".join(map(str, comments)):
        tables[0].remarks.append(f"Rows that begin as a comment are not used: {numbers}.")
    return tables[0]


def _misfit(lines: Sequence[_Line], separator: str) -> float:
    """Least for the likeliest separator. Commas and spaces can also be part of a cell."""
    if not any(line.figures > 1 for line in lines):
        return math.inf
    cells = (cell for line in lines for cell in line.cells if not separator.strip(", "))
    return sum(bool(re.search(r"\d", cell)) and not _is_number(cell) for cell in cells)


def _lines(text: str) -> list[tuple[int, str]]:
    """Without the brackets of a program's list, or the rules of Markdown and LaTeX."""
    text = text.translate(dict.fromkeys(map(ord, "\ufeff\0\x1a"))).replace("\xa0", " ")
    text = re.sub(r"^\s*\w+\s*=\s*(?=(?:np\.array\()?[\[({])|np\.array", "", text)
    text = re.sub(r"(?<=[\])}])[ \t]*,[ \t]*(?=[\[({][^\])}\n]*,)", "\n", text)
    lines = []
    for number, line in enumerate(re.split(r"\r*\n|\r", text), 1):
        line = re.sub(r"\\(?:hline|toprule|midrule|bottomrule)|\\\\\s*$", "", line)
        if wrapped := re.fullmatch(r"\s*[\[({]+([^][(){}]*)[\])}]*[\s,;]*|[\s\])},;]*", line):
            line = wrapped[1] or ""
        if not _RULE.fullmatch(line):
            lines.append((number, line))
    return lines


def _cells(line: str, separator: str) -> list[str]:
    comment = _COMMENT.match(line)
    if comment and not line[comment.end() :].startswith(separator.strip(" ") or "#"):
        line = line[comment.end() :]  # otherwise it heads a column of running numbers
    if separator == " ":
        line = " ".join(re.sub(r"\s+(?=[(\[]\D)", "", line).split())
    elif separator == ", ":
        line, separator = re.sub(r",\s+", "\t", line), "\t"
    (cells,) = csv.reader([line or " "], delimiter=separator, skipinitialspace=True)
    cells = [cell.strip().removeprefix("=").strip(QUOTES).strip() for cell in cells]
    return cells if not comment or _columns(cells) else []  # a comment can be the header


def _is_number(cell: str) -> bool:
    """Even if it is ambiguous or not finite, which is then the fault to name."""
    try:
        read_number(cell)
    except ValueError as error:
        unreadable = str(error).startswith(("is not a number", "is longer")) or "space" in str(
            error
        )
        return not unreadable or bool(_NOT_FINITE.fullmatch(cell))
    return True


def _columns(cells: Sequence[str]) -> dict[str, int]:
    """Where a header has m, x, y and z. Nothing, if this is no header."""
    found = [(named, k) for k, cell in enumerate(cells) if (named := _heading(cell))]
    return dict(found) if {"x", "y"} <= dict(found).keys() else {}


def _heading(cell: str) -> str:
    match = _HEADING.fullmatch(re.sub(r"[$\\{}*]", "", cell.lower()))
    return (match["axis"] or "m") if match else ""


def _table(lines: list[_Line]) -> Table:
    if len({len(line.cells) for line in lines}) == 1 and _columns([row[0] for _, row in lines]):
        turned = zip(*(line.cells for line in lines), strict=True)  # a column for each body
        lines = [_Line(k, list(cells)) for k, cells in enumerate(turned)]
    header = next((line for line in lines if _columns(line.cells)), None)
    below = [line for line in lines if not header or line.number > header.number]
    below = [line for line in below if not _TOTAL.match(next(filter(None, line.cells)))]
    below = [line for line in below if not header or line.cells != header.cells]
    figured = [k for k, line in enumerate(below) if line.figures > 1]
    if not figured:
        raise TableError("No row has the numbers of a body: m, x, y and perhaps z.")
    # Titles and notes can stand above and below, but a row as wide as the rest is none of them.
    width = len(list(filter(None, below[figured[0]].cells)))
    rows = [
        k
        for k, line in enumerate(below)
        if k in figured or (line.figures and len(list(filter(None, line.cells))) in (1, width))
    ]
    body = below[rows[0] : rows[-1] + 1]
    columns, remarks = _named(header) if header else _in_order(body)
    decimal = any(DECIMAL_COMMA.match(cell) for line in body for cell in line.cells)
    if any(re.search(r"(?i)omega|ω", " ".join(line.cells)) for line in lines if line not in body):
        remarks.append("The table's ω is not used: set it with its own control.")
    last = (
        max(k for k, cell in enumerate(header.cells) if cell) if header else max(columns.values())
    )
    return Table([_row(line, columns, last, decimal) for line in body], remarks)


def _named(header: _Line) -> tuple[dict[str, int], list[str]]:
    columns, names = _columns(header.cells), [_heading(cell) for cell in header.cells]
    if "m" not in columns:
        raise TableError(f"Row {header.number}, the header, names no mass. Call that column m.")
    if twice := [name for name in columns if names.count(name) > 1]:
        raise TableError(f"Row {header.number}, the header, has two columns for {twice[0]}.")
    units = {name: re.findall(r"[(\[](.*)[)\]]", header.cells[k]) for name, k in columns.items()}
    if len({tuple(units[axis]) for axis in columns if axis != "m"}) > 1:
        raise TableError(f"Row {header.number}, the header, gives x, y and z different units.")
    remarks = ["The header's units are not converted: the numbers are used with G = 1."]
    return columns, remarks * any(units.values())


def _in_order(body: Sequence[_Line]) -> tuple[dict[str, int], list[str]]:
    """Names or a running number may come first, and names last."""
    used = sorted({k for line in body for k, cell in enumerate(line.cells) if _is_number(cell)})
    counts = [line.figures for line in body]
    usual = max(counts, key=counts.count)
    firsts = [line.cells[used[0]] if line.cells[used[0] :] else "" for line in body]
    counting = any(firsts == [str(k + start) for k in range(len(body))] for start in (0, 1))
    remarks = []
    if counting and usual == 5:
        used = used[1:]
    elif counting and usual == 4 and len(body) > 2:
        remarks = ["The first column was read as masses. If it only counts, add a header."]
    return dict(zip("mxyz"[: max(usual, 3)], range(used[0], used[0] + 4), strict=False)), remarks


def _row(line: _Line, columns: dict[str, int], last: int, decimal: bool) -> Row:
    """No number may stand beyond the `last` column."""
    if any(map(_is_number, line.cells[last + 1 :])):
        raise TableError(
            f"Row {line.number} has too many numbers for {', '.join(columns)}. "
            "With decimal commas, separate the numbers by semicolons or tabs."
        )
    numbers = {"z": 0.0}
    for name, column in columns.items():
        cell = "".join(line.cells[column : column + 1])
        try:
            numbers[name] = _number(cell.replace(",", ".") if decimal and "." not in cell else cell)
        except ValueError as error:
            shown = f", “{cell[:30]}”," * bool(cell)
            raise TableError(f"Row {line.number}: its {name}{shown} {error}.") from None
    return Row(line.number, tuple(numbers[name] for name in "mxyz"))


def _number(cell: str) -> float:
    if not cell or _NOT_FINITE.fullmatch(cell):
        raise ValueError("is not a finite number" if cell else "is missing")
    number, unit, _ = read_number(cell)
    if unit not in ("", "%"):
        raise ValueError("has a unit, but the table is in model units, with G = 1")
    return number
