"""Tables as CSV and as a workbook."""

import csv
import io
from collections.abc import Mapping
from typing import Any

import numpy as np

Table = list[dict[str, Any]]
MAX_SHEET_ROWS = 30_000  # more would hold a worker for many seconds
_AS_WRITTEN = {"strings_to_formulas": False, "strings_to_urls": False, "nan_inf_to_errors": True}


def as_csv(table: Table, *, header: bool) -> bytes:
    text = io.StringIO()
    writer = csv.DictWriter(text, list(table[0]) if table else [], lineterminator="\n")
    if header:
        writer.writeheader()
    writer.writerows(table)
    return text.getvalue().encode()


def as_workbook(tables: Mapping[str, Table]) -> bytes:
    """Text is formatted as text, so a label such as 1/2 stays one even when it is edited."""
    from xlsxwriter import Workbook  # only now, since a browser would wait for it at every start

    file = io.BytesIO()
    with Workbook(file, {"in_memory": True, **_AS_WRITTEN}) as book:
        text, heading = book.add_format({"num_format": "@"}), book.add_format({"bold": True})
        for name, table in tables.items():
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, list(table[0]), heading)
            sheet.freeze_panes(1, 0)
            for row, cells in enumerate(table, 1):
                for column, cell in enumerate(cells.values()):
                    value = cell.item() if isinstance(cell, np.generic) else cell
                    sheet.write(row, column, value, text if isinstance(value, str) else None)
    return file.getvalue()
