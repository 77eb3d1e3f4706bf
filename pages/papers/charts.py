"""A chart of regions as a Plotly figure."""

from collections.abc import Callable
from typing import Any

import numpy as np

from libration_core.arrays import Floats
from libration_core.figures.drawing.contours import rings_where_positive
from libration_core.figures.drawing.traces import Trace, area, joined, line

from .content import Axis, Chart, Mark

# Translucent, so that they suit a light page and a dark one. The hues are Okabe and Ito's.
GREY = "rgba(140,150,170,0.2)"
BLUE = "rgba(86,180,233,0.6)"
GREEN = "rgba(0,158,115,0.65)"
ORANGE = "rgba(230,159,0,0.65)"
RED = "rgba(213,70,0,0.8)"
_STROKE = "rgb(115,125,145)"
_DASHES = ("solid", "dash", "dot")
_NODES = 321
_TARGETS = 120  # clickable cells along an axis


def targets(axis: Axis) -> Floats:
    """Return the centres of the clickable cells."""
    return axis.low + (np.arange(_TARGETS) + 0.5) * (axis.high - axis.low) / _TARGETS


def chart_figure(chart: Chart) -> dict[str, Any]:
    regions = [
        area(_outline(chart, region.margin), region.colour, name=region.name, hoverinfo="skip")
        for region in chart.regions
    ]
    lines = [
        line(points, _STROKE, 1.5, dash, name=name, hoverinfo="skip")
        for (name, points), dash in zip(chart.lines().items(), _DASHES, strict=False)
    ]
    marks = chart.marks()
    dots = [mark for mark in marks if mark.dot]
    # A limit may lie just above the part that can be clicked.
    up = chart.y._replace(high=max([chart.y.high, *(mark.y for mark in dots)]))
    return {
        "data": [_click_catcher(chart), *regions, *lines, _dots(dots)],
        "layout": {
            "xaxis": _axis(chart.x),
            "yaxis": _axis(up),
            "annotations": [_label(mark) for mark in marks],
            "margin": {"l": 52, "r": 10, "t": 8, "b": 42},
            "legend": {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom"}
            | {"itemclick": False, "itemdoubleclick": False},
            "font": {"family": "system-ui, sans-serif", "size": 12},
            "paper_bgcolor": "rgba(0,0,0,0)",
            "plot_bgcolor": "rgba(0,0,0,0)",
            "dragmode": False,  # a finger scrolls the page
        },
    }


def _outline(chart: Chart, margin: Callable[[Floats, Floats], Floats]) -> Floats:
    x, y = np.meshgrid(*(np.linspace(axis.low, axis.high, _NODES) for axis in (chart.x, chart.y)))
    return joined(rings_where_positive(margin(x, y), x, y))


def _dots(marks: list[Mark]) -> Trace:
    return {
        "mode": "markers",
        "x": [mark.x for mark in marks],
        "y": [mark.y for mark in marks],
        "marker": {"color": _STROKE, "size": 8},
        "cliponaxis": False,
        "showlegend": False,
        "hoverinfo": "skip",
    }


def _label(mark: Mark) -> dict[str, Any]:
    return {
        "text": mark.text,
        "x": mark.x,
        "y": mark.y,
        "xshift": mark.shift[0],
        "yshift": mark.shift[1],
        "showarrow": False,
        "font": {"size": 14, "weight": 700},
    }


def _click_catcher(chart: Chart) -> Trace:
    """Plotly reports clicks only on data, so invisible cells cover the plot."""
    return {
        "type": "heatmap",
        "x": targets(chart.x).tolist(),
        "y": targets(chart.y).tolist(),
        "z": [[0] * _TARGETS] * _TARGETS,
        "opacity": 0,
        "zsmooth": "fast",  # one bitmap, not a rectangle per cell
        "showscale": False,
        "hovertemplate": "Open (%{x:.4~g}, %{y:.4~g})<extra></extra>",
    }


def _axis(axis: Axis) -> dict[str, Any]:
    return {
        "title": {"text": axis.title, "standoff": 6},
        "range": [axis.low, axis.high],
        "fixedrange": True,
        "automargin": True,
        "showgrid": False,
        "zeroline": False,
        "showline": True,
        "mirror": True,
        "linecolor": _STROKE,
        "ticks": "outside",
        "tickcolor": _STROKE,
    }
