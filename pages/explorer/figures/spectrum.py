"""Eigenvalues in the complex plane."""

import numpy as np
from scipy.optimize import linear_sum_assignment

from libration_core import Branch

from ..state.view import View
from .traces import (
    MUTED,
    Figure,
    family_colour,
    joined,
    layout,
    line,
    markers,
    plain_axis,
    round_up,
    verdict_symbol,
)


def spectrum_figure(view: View) -> Figure:
    """Every equilibrium's eigenvalues, fitted to those of the selected one if there is one."""
    chosen = [view.selected] if view.selected else []
    others = [item for item in view.equilibria if item not in chosen]
    traces = []
    for items, size, opacity in ((others, 7, 0.25 if chosen else 1), (chosen, 12, 1)):
        dots = [(item, value) for item in items for value in item.eigenvalues.tolist()]
        traces.append(
            markers(
                [(value.real, value.imag) for _, value in dots],
                [family_colour(view.page.model, item.family) for item, _ in dots],
                [verdict_symbol(item) for item, _ in dots],
                size,
                opacity=opacity,
            )
        )

    values = np.concatenate([item.eigenvalues for item in chosen or others] or [[0j]])
    width = round_up(1.15 * (abs(values.real).max() or 0.4))
    height = round_up(1.15 * (abs(values.imag).max() or 1))
    if view["spectrum"]:
        left, right, bottom, top = view["spectrum"]
    else:
        left, right, bottom, top = -width, width, -height, height
    axes = {
        "zeroline": True,
        "zerolinecolor": MUTED,
        "showgrid": False,
        "nticks": 5,
        "tickangle": 0,
    }
    plane = layout(plain_axis("Re λ", left, right, **axes), plain_axis("Im λ", bottom, top, **axes))
    growing = {"type": "rect", "x0": 0, "x1": max(right, 0), "yref": "paper", "y0": 0, "y1": 1}
    plane["shapes"] = [
        growing | {"fillcolor": "var(--growing)", "line": {"width": 0}, "layer": "below"}
    ]
    corner = {"xref": "paper", "yref": "paper", "x": 1, "y": 1, "showarrow": False}
    plane["annotations"] = [corner | {"text": "growing", "visible": right > 0}]
    return {"layout": plane, "layers": {"marks": traces}}


def eigenvalue_paths(view: View, branch: Branch | None) -> Figure:
    """How the selected point's eigenvalues move along the sweep, so a collision is seen coming."""
    if branch is None:
        return {"layers": {"paths": []}}
    rows = [branch.eigenvalues[0]]
    for row in branch.eigenvalues[1:]:
        rows.append(row[linear_sum_assignment(abs(rows[-1][:, None] - row) ** 2)[1]])
    paths = joined(np.stack([path.real, path.imag], axis=1) for path in np.transpose(rows))
    colour = family_colour(view.page.model, branch.family)
    return {"layers": {"paths": [line(paths, colour, 1.5, opacity=0.6, name="eigenvalue paths")]}}
