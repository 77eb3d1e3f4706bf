"""What draws a `Picture` with Plotly or with Matplotlib. Each library is loaded when it is used."""

from functools import partial
from typing import Any

from ...in_units import InUnits
from .physical import converted
from .picture import Canvas

_NO_MATPLOTLIB = (
    "drawing on ax needs Matplotlib, which is not installed: run `pip install matplotlib`, "
    "or install libration with its extra, as libration[matplotlib]"
)


def canvas_for(ax: Any) -> Canvas:
    """Return what draws on Matplotlib's axes or in a Plotly figure, by default a new one."""
    if isinstance(ax, InUnits):
        canvas = canvas_for(ax.ax)
        canvas.conversion = partial(converted, units=ax)
        return canvas
    if ax is None or hasattr(ax, "add_traces"):
        from .with_plotly import PlotlyCanvas

        return PlotlyCanvas(ax)
    try:
        from .with_matplotlib import MatplotlibCanvas
    except ModuleNotFoundError as error:
        if not (error.name or "").startswith("matplotlib"):
            raise
        raise ModuleNotFoundError(_NO_MATPLOTLIB, name="matplotlib") from None
    return MatplotlibCanvas(ax)
