"""A table of bodies, as a spreadsheet, a paper or a program writes one."""

import math
import re
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from ..units import UNITS, unit_named
from .cells import COMMENT, Line, cells_of, is_number, lines_of, number_in
from .margins import OMEGA, Layout, left_out
from .rows import DECIMAL_COMMA
from .spellings import plain

MAX_TABLE_LENGTH = 3500
_SEPARATORS = ("\t", ";", "|", "&", ",", ", ", " ")
_MASS = "m|mass|masses|masse|massa|masa|gm|mu|μ|weight|масса"
_HEADING = re.compile(
    rf"(?:pos(?:ition)?|coord(?:inate)?|body)?[\W_]*(?:(?:{_MASS})|(?P<axis>[xyz]))"
    r"(?:[\W_]*(?:pos(?:ition)?|coord(?:inate)?|[ik0]))?"
    r"(?P<unit>[\s_]*[(\[/,].*|[\s_]+(?:in )?(?:k?g|[kc]?m|au|m?sun))?\W*"
)
_TOTAL = re.compile(r"\W*(?:totals?|sum|summe|итого)\b", re.IGNORECASE)
_ROW_OF_NUMBERS = re.compile(r"(?:[-+\d.e]+[\s,;]+){2}[-+\d.]")


class TableError(ValueError):
    """The message is a whole sentence, and names the row if one is at fault."""


class Row(NamedTuple):
    line: int
    """The row's line in the text, counted from 1."""
    numbers: tuple[float, ...]
    """m, x, y and z."""


class Table(NamedTuple):
    rows: list[Row]
    remarks: list[str]
    """Remarks on what was in the text, and was not used."""
    units: tuple[str, str] = ("", "")
    """The header's units of mass and of length, as keys of `UNITS`, as far as it has any."""


class _RowError(TableError):
    def __init__(self, line: int, message: str):
        super().__init__(message)
        self.line = line


def read_table(text: str) -> Table:
    """The columns are m, x, y and perhaps z, in that order unless a header names them.

    Every separator is tried, and those that make sense of the whole table must agree.
    """
    if len(text) > MAX_TABLE_LENGTH:
        raise TableError(f"It is longer than {MAX_TABLE_LENGTH:,} characters.")
    lines = lines_of(text)
    splits = {separator: _split(lines, separator) for separator in _SEPARATORS}
    tables: list[Table] = []
    faults: dict[str, TableError] = {}
    for separator, split in splits.items():
        try:
            table = _table(split, by_spaces=separator == " ")
        except TableError as fault:
            faults[separator] = fault
            continue
        for other, earlier in faults.items():
            if not tables and _is_overlooked(earlier, splits[other], table):
                raise earlier
        tables.append(table)
    if not tables:
        raise faults[min(faults, key=lambda separator: _misfit(splits[separator], separator))]
    if any(table.rows != tables[0].rows for table in tables):
        raise TableError("Its commas could be decimal or could separate. Use semicolons or tabs.")
    comments = (k for k, line in lines if COMMENT.match(line) and _ROW_OF_NUMBERS.search(line))
    if numbers := ", ".join(map(str, comments)):
        tables[0].remarks.append(f"Rows that begin as a comment are not used: {numbers}.")
    return tables[0]


def _is_overlooked(fault: TableError, split: Sequence[Line], table: Table) -> bool:
    """Tell whether a likelier separator reads the table's rows too, and finds one more at fault."""
    used = {row.line for row in table.rows}
    whole = {line.number for line in split if line.figures > 2}
    return isinstance(fault, _RowError) and fault.line not in used and used <= whole


def _misfit(lines: Sequence[Line], separator: str) -> float:
    """Least for the likeliest separator. Commas and spaces can also be part of a cell."""
    if not any(line.figures > 1 for line in lines):
        return math.inf
    cells = (cell for line in lines for cell in line.cells if not separator.strip(", "))
    return sum(bool(re.search(r"\d", cell)) and not is_number(cell) for cell in cells)


def _split(lines: Sequence[tuple[int, str]], separator: str) -> list[Line]:
    """Split the lines into cells, leaving out empty lines and any comment that is no header."""
    split = ((Line(k, cells_of(line, separator)), COMMENT.match(line)) for k, line in lines)
    return [line for line, aside in split if (_columns if aside else any)(line.cells)]


def _columns(cells: Sequence[str]) -> dict[str, int]:
    """Return the columns of m, x, y and z in a header, or nothing if this is no header."""
    found = [(named, k) for k, cell in enumerate(cells) if (named := _heading(cell))]
    return dict(found) if {"x", "y"} <= dict(found).keys() else {}


def _heading(cell: str) -> str:
    return (match["axis"] or "m") if (match := _as_heading(cell)) else ""


def _as_heading(cell: str) -> re.Match[str] | None:
    return _HEADING.fullmatch(re.sub(r"[$\\{}*]", "", cell.lower()))


def _table(lines: list[Line], *, by_spaces: bool) -> Table:
    if len({len(line.cells) for line in lines}) == 1 and _columns([row[0] for _, row in lines]):
        turned = zip(*(line.cells for line in lines), strict=True)  # a column for each body
        lines = [Line(k, list(cells)) for k, cells in enumerate(turned)]
    # A title can name the columns too, and a header can be repeated.
    headers = [line for line in lines if _columns(line.cells)]
    header = next((line for line in headers if line.cells == headers[-1].cells), None)
    if header and any(
        line.figures > 2 for line in lines if headers[0].number < line.number < header.number
    ):
        raise TableError(f"Row {header.number} begins a second table. Paste one at a time.")
    below = [line for line in lines if not header or line.number > header.number]
    below = [line for line in below if not _is_total(line)]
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
    columns, remarks, units = _named(header, body[0]) if header else (*_in_order(body), ("", ""))
    decimal = any(DECIMAL_COMMA.match(cell) for line in body for cell in line.cells)
    if any(OMEGA.search(" ".join(line.cells)) for line in lines if line not in body):
        remarks.append("The table's ω is not used: set it with its own control.")
    last = (
        max(k for k, cell in enumerate(header.cells) if cell) if header else max(columns.values())
    )
    layout = Layout(header, body, sorted(columns.values()), by_spaces)
    others = [line for line in lines if line not in body and not _columns(line.cells)]
    # A total stands last. Anywhere else it may be a body with such a name.
    others = [line for line in others if not _is_total(line) or line.number < body[-1].number]
    unfinished = [line for line in others if layout.is_a_body(line) and not _is_total(line)]
    remarks += left_out([line for line in others if layout.may_be_a_body(line)])
    return Table(
        [_row(line, columns, last, decimal) for line in sorted(body + unfinished)], remarks, units
    )


def _is_total(line: Line) -> bool:
    return bool(_TOTAL.match(next(filter(None, line.cells))))


def _named(header: Line, first: Line) -> tuple[dict[str, int], list[str], tuple[str, str]]:
    columns, names = _columns(header.cells), [_heading(cell) for cell in header.cells]
    if "m" not in columns:
        raise TableError(f"Row {header.number}, the header, names no mass. Call that column m.")
    if twice := [name for name in columns if names.count(name) > 1]:
        raise TableError(f"Row {header.number}, the header, has two columns for {twice[0]}.")
    matches = {name: _as_heading(header.cells[k]) for name, k in columns.items()}
    units = {name: (match["unit"] or "").strip(" _") for name, match in matches.items() if match}
    if len({units[axis] for axis in columns if axis != "m"}) > 1:
        raise TableError(f"Row {header.number}, the header, gives x, y and z different units.")
    mass, length = _unit(units["m"], "mass"), _unit(units["x"], "length")
    is_unknown = bool(units["m"] and not mass) or bool(units["x"] and not length)
    remarks = ["A unit in the header is not known, so its column is not converted."] * is_unknown
    pairs = list(zip(header.cells, names, first.cells, strict=False))[min(columns.values()) :]
    unused = [title for title, name, cell in pairs if title and not name and is_number(cell)]
    if unused and "z" not in columns:
        remarks.append(f"No column is called z, so it is 0, and “{unused[0][:30]}” is not used.")
    return columns, remarks, (mass, length)


def _unit(text: str, measures: str) -> str:
    """Return the unit that follows a heading, as in "(km)", "/kg" or "[km³/s²]", if it is known."""
    name = unit_named(re.sub(r"^[/,]|^in |[\s()\[\]]", "", plain(text)))
    return name if name and UNITS[name].measures == measures else ""


def _in_order(body: Sequence[Line]) -> tuple[dict[str, int], list[str]]:
    """Assign the columns by their order.

    Names or a running number may come first, and names last.
    """
    used = sorted({k for line in body for k, cell in enumerate(line.cells) if is_number(cell)})
    counts = [len(line.cells[used[0] :]) - _after_the_numbers(line.cells) for line in body]
    usual = max(counts, key=counts.count)
    firsts = [line.cells[used[0]] if line.cells[used[0] :] else "" for line in body]
    counting = any(firsts == [str(k + start) for k in range(len(body))] for start in (0, 1))
    remarks = []
    if counting and usual == 5:
        used = used[1:]
    elif counting and usual == 4 and len(body) > 1:
        remarks = ["The first column was read as masses. If it only counts, add a header."]
    return dict(zip("mxyz"[: max(usual, 3)], range(used[0], used[0] + 4), strict=False)), remarks


def _after_the_numbers(cells: Sequence[str]) -> int:
    return len(list(takewhile(lambda cell: not is_number(cell), reversed(cells))))


def _row(line: Line, columns: dict[str, int], last: int, decimal: bool) -> Row:
    """Read one row. No number may stand beyond the `last` column."""
    if any(map(is_number, line.cells[last + 1 :])):
        raise _RowError(
            line.number,
            f"Row {line.number} has too many numbers for {', '.join(columns)}. "
            "With decimal commas, separate the numbers by semicolons or tabs.",
        )
    numbers = {"z": 0.0}
    for name, column in columns.items():
        cell = "".join(line.cells[column : column + 1])
        try:
            numbers[name] = number_in(
                cell.replace(",", ".") if decimal and "." not in cell else cell
            )
        except ValueError as error:
            shown = f", “{cell[:30]}”," * bool(cell)
            raise _RowError(line.number, f"Row {line.number}: its {name}{shown} {error}.") from None
    return Row(line.number, tuple(numbers[name] for name in "mxyz"))
