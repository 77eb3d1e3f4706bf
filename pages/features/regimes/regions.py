"""The regions of a plane of parameters, coloured and named."""

from base64 import b64encode
from collections.abc import Callable

import numpy as np
from plotly.colors import sample_colorscale
from scipy.ndimage import distance_transform_edt

from libration_core import Regimes
from libration_core.arrays import Ints

from ...engine.drawing.axes import DialAxis
from ...engine.drawing.labels import Label, labels
from ...engine.drawing.layouts import layout
from ...engine.messages import Figure

_ROOM_FOR_A_LABEL = 0.025  # of the map's width


def regions(
    result: Regimes, measure: str, across: DialAxis, up: DialAxis, name: Callable[[int], str]
) -> tuple[Figure, list[tuple[str, str]]]:
    """The figure, and the colour and the name of each value on it."""
    values = result.values[measure]
    # ω runs against α.
    x, y = across.dial.show(result.x), up.dial.show(result.y)
    values = values[np.argsort(y)][:, np.argsort(x)]
    distinct, ranks = np.unique(values, return_inverse=True)
    colours = _colours(len(distinct))
    x_edges, y_edges = (
        axis.place(axis.scale.between(axis.low, axis.high, np.linspace(0, 1, len(values) + 1)))
        for axis in (across, up)
    )
    cells = {
        "type": "heatmap",
        "x": x_edges.tolist(),
        "y": y_edges.tolist(),
        "z": {
            "dtype": "u1",
            "columns": len(values),
            "bdata": b64encode(ranks.astype("u1").tobytes()).decode(),
        },
        "zmin": -0.5,
        "zmax": len(colours) - 0.5,
        "colorscale": [
            [(k + end) / len(colours), c] for k, c in enumerate(colours) for end in (0, 1)
        ],
        "showscale": False,
    }
    spots = {value: spot for value in distinct.tolist() if (spot := _heart(values == value))}
    names = labels(
        [Label(name(v), (x_edges[col], y_edges[row]), "region") for v, (row, col) in spots.items()]
    )
    figure = Figure({"field": [cells, names]}, layout(across.layout(7), up.layout(8)))
    return figure, list(zip(colours, map(name, distinct.tolist()), strict=True))


def _colours(count: int) -> list[str]:
    """A light sequential scale, which suits colour-blind eyes; more is darker."""
    depths = np.linspace(0.03, 0.68, max(count, 3))[:count]
    return list(sample_colorscale("YlGnBu", depths.tolist()))


def _heart(region: Ints) -> tuple[int, int] | None:
    """The node deepest inside a region, if a label fits there."""
    depth = np.asarray(distance_transform_edt(np.pad(region, 1)))[1:-1, 1:-1]
    row, column = np.unravel_index(depth.argmax(), depth.shape)
    return (int(row), int(column)) if depth.max() > _ROOM_FOR_A_LABEL * len(region) else None
