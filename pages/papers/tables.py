"""Published numbers beside ours, as the texts of a table's cells."""

from msgspec import Struct

from .content import Comparison, Table


class Row(Struct):
    quantity: str
    link: tuple[str, str] | None
    """The route and the query of the view that shows the quantity."""
    published: str
    ours: str
    nearest: str
    verdict: str


class ComparisonTable(Struct):
    caption: str
    tally: str
    rows: list[Row]


def comparison_table(table: Table) -> ComparisonTable:
    rows = list(map(_row, table.rows()))
    agreeing = sum(row.verdict == "agrees" for row in rows)
    return ComparisonTable(table.caption, f"{agreeing} of {len(rows)} agree", rows)


def _row(row: Comparison) -> Row:
    # Two more digits than were printed show the rounding. A limit is not known so well.
    decimals = row.decimals + (2 if row.decimals and not row.nearest else 0)
    if "e" in row.published:
        ours = f"{row.ours:.5e}".replace("e-0", "e-")
    else:
        ours = f"{row.ours:.{decimals}f}"
    name = row.link.text if row.link else row.quantity
    link = (row.link.route, row.link.query) if row.link else None
    published, ours = (text.replace("-", "−") for text in (row.published, ours))
    return Row(name, link, published, ours, row.nearest, row.verdict)
