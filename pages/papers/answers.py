"""What the page's script asks for: a part of the page by its name, or where a click leads."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

from msgspec import Struct

from ..engine.errors import InputError
from ..engine.links import read_link
from ..engine.messages import Reply
from ..models import PAGES
from ..stills import still
from .charts import chart_figure
from .collection import CHARTS, PAPERS, PICTURES
from .content import Chart, OutOfReachError, Paper, Picture
from .tables import comparison_table


class Tables(Struct):
    tables: list[Struct]


class ChartFigure(Struct):
    figure: dict[str, Any]


class Target(Struct):
    route: str
    query: str


def _numbers(paper: Paper) -> Reply:
    return Reply(own={"part": Tables(list(map(comparison_table, paper.tables)))})


def _chart(chart: Chart) -> Reply:
    return Reply(own={"part": ChartFigure(chart_figure(chart))})


def _picture(picture: Picture) -> Reply:
    (_, route, query, _), panel = picture
    return still(PAGES[route], read_link(PAGES[route], query), panel)


PARTS: dict[str, Callable[[], Reply]] = {
    **{f"numbers {paper.name}": cache(partial(_numbers, paper)) for paper in PAPERS},
    **{f"chart {name}": cache(partial(_chart, chart)) for name, chart in CHARTS.items()},
    **{f"picture {k}": partial(_picture, picture) for k, picture in enumerate(PICTURES)},
}


def answer(text: str) -> Reply:
    """Answer the name of a part, or a chart's part followed by the x and y of a click."""
    if text in PARTS:
        return PARTS[text]()
    try:
        _, name, across, up = text.split()
        chart, x, y = CHARTS[name], float(across), float(up)
    except (KeyError, ValueError):
        raise InputError("The page has no such part.") from None
    if not (chart.x.low < x < chart.x.high and chart.y.low < y < chart.y.high):
        raise InputError("That place is outside the chart.")
    try:
        return Reply(own={"part": Target(chart.route, chart.query(x, y))})
    except OutOfReachError as error:
        raise InputError(str(error)) from None
