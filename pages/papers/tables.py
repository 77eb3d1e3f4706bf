"""Published numbers beside ours."""

from dash import get_relative_path, html
from dash.development.base_component import Component

from .content import Comparison, Link

_HEADINGS = ("Quantity", "Published", "Ours", "Verdict")


def href(route: str, query: str) -> str:
    return f"{get_relative_path(f'/{route}')}?{query}"


def anchor(link: Link) -> Component:
    return html.A(link.text, href=href(link.route, link.query))


def comparison_table(caption: str, rows: list[Comparison]) -> Component:
    agreeing = sum(row.verdict == "agrees" for row in rows)
    return html.Table(
        [
            html.Caption(
                [caption, html.Span(f"{agreeing} of {len(rows)} agree", className="note")]
            ),
            html.Thead(html.Tr([html.Th(heading, scope="col") for heading in _HEADINGS])),
            html.Tbody([_row(row) for row in rows]),
        ]
    )


def _row(row: Comparison) -> Component:
    # Two more digits than were printed show the rounding. A limit is not known so well.
    decimals = row.decimals + (2 if row.decimals and not row.nearest else 0)
    if "e" in row.published:
        ours = f"{row.ours:.5e}".replace("e-0", "e-")
    else:
        ours = f"{row.ours:.{decimals}f}"
    nearest = [html.Span(row.nearest, className="note")] if row.nearest else []
    return html.Tr(
        [
            html.Th(anchor(row.link) if row.link else row.quantity, scope="row"),
            html.Td(row.published.replace("-", "−")),
            html.Td([ours.replace("-", "−"), *nearest]),
            html.Td(row.verdict, className=row.verdict.replace(" ", "-")),
        ]
    )
