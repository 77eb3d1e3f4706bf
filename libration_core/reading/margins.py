"""The lines above and below a table's rows: titles and notes, or bodies that lack numbers."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..units import unit_named
from .cells import Line, is_number

_PLACEHOLDER = re.compile(
    r"[-–—?.…*]+|tb[acd]|todo|n[./]?[ad]\.?|n\.?/a|none|null|nil|unknown|missing|xx+",
    re.IGNORECASE,
)
_NOTE = re.compile(
    r"\W*(?:(?:table|notes?|sources?|page|count|date|epoch|version)\b|[^:]*\w:(?:\s|$))",
    re.IGNORECASE,
)
OMEGA = re.compile("omega|ω", re.IGNORECASE)
_LONGEST_NAME = 3  # words, as in Alpha Centauri A; more are a sentence
_QUOTED_LENGTH = 30


class Layout(NamedTuple):
    """Where a table's rows and numbers are."""

    header: Line | None
    body: Sequence[Line]
    columns: Sequence[int]
    """The columns of m, x, y and perhaps z."""
    by_spaces: bool
    """Spaces separate the cells, so the words of a sentence look like cells too."""

    def is_a_body(self, line: Line) -> bool:
        """Tell whether a line outside the body can only be meant as one more row of it."""
        values = [line.cells[k] for k in self.columns if k < len(line.cells)]
        if self._is_above_header(line) or _is_a_note(line) or not any(map(_is_a_value, values)):
            return False
        if self._gives_units(line):
            return False
        if len(values) == len(self.columns):
            return not self.by_spaces or len(line.cells) == len(self.body[0].cells)
        # A short line at the very top may be a title such as “Run 2”.
        is_on_top = not self.header and line.number < self.body[0].number
        return not is_on_top and self._adjoins(line) and all(map(_is_a_value, filter(None, values)))

    def may_be_a_body(self, line: Line) -> bool:
        """Tell whether a line that is left out looks enough like a row to be remarked on."""
        parts = " ".join(line.cells).split()
        values = sum(map(_is_a_value, parts))
        if self._is_above_header(line):
            return line.figures > max(1, len(parts) - values)
        has_cells = len(line.cells) > 1 and not self.by_spaces
        if _is_a_note(line):
            return has_cells and line.figures > 0 and len(line.cells) == len(self.body[0].cells)
        filled, width = (len(list(filter(None, row.cells))) for row in (line, self.body[0]))
        if filled == width or (values and self.by_spaces):
            return True
        if len(parts) - values > _LONGEST_NAME * (filled if has_cells else 1):
            return self.by_spaces and self._adjoins(line) and filled < width + _LONGEST_NAME
        is_a_name = self._has_names() and (has_cells or self._adjoins(line))
        return bool(values) or is_a_name or (has_cells and filled > 1 and self._adjoins(line))

    def _is_above_header(self, line: Line) -> bool:
        return self.header is not None and line.number < self.header.number

    def _gives_units(self, line: Line) -> bool:
        """Tell whether the line stands right under the header, with only units or dashes."""
        is_next = self.header is not None and line.number == self.header.number + 1
        units = (cell.strip("[]()-–— ").lower() for cell in line.cells)
        return is_next and all(not unit or unit_named(unit) for unit in units)

    def _adjoins(self, line: Line) -> bool:
        """Tell whether the line touches the header or the body."""
        rows = [*filter(None, [self.header]), *self.body]
        return any(abs(line.number - row.number) == 1 for row in rows)

    def _has_names(self) -> bool:
        return any(cell and not is_number(cell) for row in self.body for cell in row.cells)


def left_out(lines: Sequence[Line]) -> list[str]:
    """Return a remark that names these lines, if there are any."""
    texts = (" ".join(filter(None, line.cells))[:_QUOTED_LENGTH] for line in lines)
    rows = [f"row {line.number}, “{text}”" for line, text in zip(lines, texts, strict=True)]
    remark = f"Left out as a title, note or total, and not read as a body: {'; '.join(rows)}."
    return [remark] if rows else []


def _is_a_value(cell: str) -> bool:
    return is_number(cell) or bool(_PLACEHOLDER.fullmatch(cell))


def _is_a_note(line: Line) -> bool:
    """Tell whether the line is a note.

    A line that gives ω is one too, and has a remark of its own.
    """
    first = next(filter(None, line.cells))
    return bool(_NOTE.match(first) or OMEGA.search(first))
