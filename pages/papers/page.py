"""The page's HTML. Its text comes at once, and `papers.js` asks for what has to be computed."""

from htpy import Node, a, div, figcaption, figure, h1, h2, h3, li, main, p, section, span, ul

from ..engine.host import current_host
from .collection import PAPERS, PICTURES
from .content import Chart, Figure, Link, Paper, Picture

_INTRODUCTION = (
    "Libration grew from five papers, all in Russian. We read them as scanned text without images, "
    "so every figure here is our reconstruction, and its parameter values are our choice. A link "
    "opens the live view, and so does a click on a drawn figure.",
    "A picture of a live view is the solver's work, and so are our numbers unless their table "
    "says otherwise. Each chart of regions says where its boundaries come from. “Agrees” means to "
    "every printed digit, and “last digit” that rounding ours gives a number one unit away.",
    "We list the errata that change a result, with respect for the authors: some may come from "
    "the scanned text and not from the papers. Our tests check each by computation, except where "
    "it says that they do not.",
    "The sections on the points in the plane, on light pressure and on the kite end with our own "
    "results on stability beyond the linear test. Those are not the authors' claims.",
)


def body() -> Node:
    return main(".card.prose.papers")[
        h1["The papers, reproduced"],
        (p[text] for text in _INTRODUCTION),
        ul[(li[a(href=f"#{paper.name}")[paper.title]] for paper in PAPERS)],
        map(_section, PAPERS),
    ]


def _section(paper: Paper) -> Node:
    errata = [li[erratum] for erratum in paper.errata]
    return section(id=paper.name)[
        h2[paper.title],
        p(".note")[paper.source],
        p[paper.findings],
        map(_figure, paper.figures),
        h3["Published numbers and ours"],
        div(".columns.numbers", id=f"numbers-{paper.name}", data_part=f"numbers {paper.name}")[
            _waiting("Computing…")
        ],
        h3["Errata"],
        ul[errata] if errata else p["We found none that changes a result."],
        paper.ours and _figure(paper.ours),
    ]


def _figure(shown: Figure) -> Node:
    links = [*(picture.opening for picture in shown.pictures), *shown.links[len(shown.panels) :]]
    items = [
        li[a(href=_href(link))[link.text], span(".note")[f" ({link.claim})"]] for link in links
    ]
    drawings = div(".columns")[map(_chart, shown.charts), map(_picture, shown.pictures)]
    return div[h3[shown.number], p[shown.caption], drawings, ul[items]]


def _picture(picture: Picture) -> Node:
    link = picture.opening
    name = f"{link.text}: {link.claim}. Open the live view."
    return figure(".picture", data_part=f"picture {PICTURES.index(picture)}", aria_busy="true")[
        figcaption[link.text],
        a(href=_href(link), aria_label=name)[div(".still")],
        ul(".key.note"),
        p(".note.progress")["Drawing…"],
    ]


def _chart(chart: Chart) -> Node:
    regions = "; ".join(region.name for region in chart.regions)
    label = f"{chart.title}. Across: {chart.x.title}. Up: {chart.y.title}. Regions: {regions}."
    frame = div(".chart", id=f"frame-{chart.name}", role="img", aria_label=label)
    return figure(".regions", data_part=f"chart {chart.name}")[
        figcaption[chart.title],
        frame[div(id=f"chart-{chart.name}")[_waiting("Drawing…")]],
        p(".note")[chart.basis],
        p(".note", id=f"status-{chart.name}", role="status"),
    ]


def _waiting(text: str) -> Node:
    return p(".note.waiting")[text]


def _href(link: Link) -> str:
    return current_host().address(link.route, link.query)
