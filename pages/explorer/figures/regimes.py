"""A map of regimes over two parameters."""

from base64 import b64encode

import numpy as np
from plotly.colors import sample_colorscale
from scipy.ndimage import distance_transform_edt

from libration_core import Regimes
from libration_core.arrays import Ints

from ..state.axes import DialAxis
from ..state.view import View
from .traces import Figure, layout, markers, texts

_ROOM_FOR_A_LABEL = 0.025  # of the map's width
_DARK = "#1b2433"  # the regions are light in either theme


def regime_axes(view: View) -> list[DialAxis]:
    region = view["region"] or ()
    return [
        DialAxis.of(view.page.dials[view[key]], span)
        for key, span in (("rx", region[:2]), ("ry", region[2:]))
    ]


def regime_figure(view: View, result: Regimes) -> Figure:
    across, up = regime_axes(view)
    values = result.values[view["colour"]]
    # ω runs against α.
    x, y = across.dial.show(result.x), up.dial.show(result.y)
    values = values[np.argsort(y)][:, np.argsort(x)]
    distinct, ranks = np.unique(values, return_inverse=True)
    colours = _colours(len(distinct))
    x_edges, y_edges = (
        axis.place(axis.scale.between(axis.low, axis.high, np.linspace(0, 1, len(values) + 1)))
        for axis in (across, up)
    )
    regions = {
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
    places = [(x_edges[column], y_edges[row]) for row, column in spots.values()]
    names = texts(
        places, [_name(view, value) for value in spots], "middle center", "var(--ink)", 700
    )
    return {"layout": layout(across.layout(7), up.layout(8)), "layers": {"field": [regions, names]}}


def regime_marker(view: View) -> Figure:
    place = [float(axis.place(view.shown(axis.dial))) for axis in regime_axes(view)]
    return {
        "layers": {
            "marks": [
                markers(
                    [place] * 2,
                    [_DARK, "#ffffff"],
                    "circle",
                    [15, 6],
                    name="state",
                    cliponaxis=False,
                )
            ]
        }
    }


def regime_key(view: View, result: Regimes) -> list[tuple[str, str]]:
    """The colour and the name of each value on the map."""
    distinct = np.unique(result.values[view["colour"]]).tolist()
    return [
        (c, _name(view, value)) for c, value in zip(_colours(len(distinct)), distinct, strict=True)
    ]


def _name(view: View, value: int) -> str:
    return view.page.verdict_name(view["colour"], value)


def _colours(count: int) -> list[str]:
    """A light sequential scale, which suits colour-blind eyes; more is darker."""
    return list(sample_colorscale("YlGnBu", np.linspace(0.03, 0.68, max(count, 3)).tolist()))[
        :count
    ]


def _heart(region: Ints) -> tuple[int, int] | None:
    """The node deepest inside a region, if a label fits there."""
    depth = np.asarray(distance_transform_edt(np.pad(region, 1)))[1:-1, 1:-1]
    row, column = np.unravel_index(depth.argmax(), depth.shape)
    return (int(row), int(column)) if depth.max() > _ROOM_FOR_A_LABEL * len(region) else None
