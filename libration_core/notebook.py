"""Results as HTML tables, which a notebook shows in place of their `repr`."""

from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

_MOST_ROWS = 40


def html_table(caption: str, columns: Mapping[str, Any]) -> str:
    """The middle of a long table is left out."""
    count, half = len(next(iter(columns.values()), ())), _MOST_ROWS // 2
    shown = range(count) if count <= _MOST_ROWS else [*range(half), None, *range(-half, 0)]
    rows = [["…" if k is None else column[k] for column in columns.values()] for k in shown]
    body = _row("th", list(columns)) + "".join(_row("td", row) for row in rows)
    return f"<table><caption>{escape(caption)}</caption>{body}</table>"


def _row(tag: str, cells: Sequence[Any]) -> str:
    texts = (f"{cell:.8g}" if isinstance(cell, float) else str(cell) for cell in cells)
    return "<tr>" + "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts) + "</tr>"
