"""What surrounds the traces. `axes.js` thins the ticks and widens the margins to fit the type."""

from functools import lru_cache
from typing import Any, NamedTuple

from libration_core.figures.drawing.axes import Axis
from libration_core.figures.drawing.grids import Window
from libration_core.figures.drawing.traces import GRID, MUTED, PAPER
from libration_core.scales import LINEAR
from libration_core.text import equation, to_a_pixel

from .messages import Size

Layout = dict[str, Any]
_MARGINS = {"l": 52, "r": 10, "t": 8, "b": 38}
_NO_MARGINS = dict.fromkeys(_MARGINS, 0)
_TICK_SPACING = 50  # pixels, at least
_LEAST_AREA = 20  # pixels each way, so that a collapsed panel still has a shape


class Title(NamedTuple):
    """What an axis shows."""

    text: str
    unit: float = 1.0
    """The model's unit, in that of the labels."""

    def stated(self, number: float, pixel: float) -> str:
        return equation(self.text, to_a_pixel(number * self.unit, pixel * abs(self.unit)))


def widened(window: Window, size: Size | None, *, bare: bool = False) -> Window:
    """Return what a graph of this size sees at equal scales, with all of `window` in view."""
    if size is None:
        return window
    width, height = plot_area(size, _NO_MARGINS if bare else _MARGINS)
    left, right, bottom, top = window
    wider = max((top - bottom) * width / height - (right - left), 0) / 2
    taller = max((right - left) * height / width - (top - bottom), 0) / 2
    return left - wider, right + wider, bottom - taller, top + taller


def layout(x: Layout, y: Layout) -> Layout:
    frame = {
        "gridcolor": GRID,
        "zeroline": False,
        "showline": True,
        "mirror": True,
        "linecolor": "var(--edge)",
        "ticks": "outside",
        "ticklen": 3,
        "tickangle": 0,
        "tickcolor": "var(--edge)",
        "ticklabeloverflow": "allow",
        "constrain": "domain",
    }
    return {
        "xaxis": frame | x,
        "yaxis": frame | y,
        "margin": _MARGINS,
        "font": {"color": MUTED, "size": 11},
        "paper_bgcolor": PAPER,
        "plot_bgcolor": PAPER,
        "showlegend": False,
        "hovermode": False,
    }


@lru_cache(maxsize=256)  # they stay the same during a drag
def linear_axes(across: Title, up: Title, window: Window, size: Size | None) -> list[Layout]:
    lengths = plot_area(size or (400, 400))
    return [
        Axis(title, LINEAR, *span, unit=unit).layout(min(max(length / _TICK_SPACING, 5), 10))
        | {"showgrid": False}
        for (title, unit), span, length in zip(
            (across, up), (window[:2], window[2:]), lengths, strict=True
        )
    ]


def map_layout(across: Title, up: Title, window: Window, size: Size | None) -> Layout:
    """Equal scales."""
    x, y = linear_axes(across, up, window, size)
    return layout(x, y | {"scaleanchor": "x"})


def bare_layout(window: Window) -> Layout:
    """Equal scales, and no axes to be seen."""
    x, y = ({"range": span, "visible": False} for span in (window[:2], window[2:]))
    return layout(x, y | {"scaleanchor": "x"}) | {"margin": _NO_MARGINS}


def no_axes() -> Layout:
    """Return the layout of a graph that has nothing to show."""
    unseen = {"visible": False, "range": [0, 1]}
    return layout(unseen, unseen)


def plot_area(size: Size, margins: dict[str, int] = _MARGINS) -> Size:
    """Return the size of a graph without its margins."""
    width, height = size[0] - margins["l"] - margins["r"], size[1] - margins["t"] - margins["b"]
    return max(width, _LEAST_AREA), max(height, _LEAST_AREA)
