"""Eigenvalues in the complex plane."""

from collections.abc import Collection, Sequence

import numpy as np

from ..arrays import Complexes
from ..continuation.branches import Branch, eigenvalue_paths
from ..continuation.nearby import SPLIT_BY_ROUNDING, without_rounding
from ..results import Equilibrium
from .drawing import traces
from .drawing.arrows import nearest_in_view
from .drawing.grids import Window
from .drawing.labels import Label
from .drawing.traces import LegendEntry, Trace, round_up

TITLES = "Re λ", "Im λ"
GROWING = "var(--growing)"
"""The colour of the right half-plane."""
_LEAST_SHARE = 0.01  # of the largest eigenvalue, for the extent of either axis


def eigenvalues_of(item: Equilibrium, marginal: Collection[str]) -> Complexes:
    return without_rounding(item) if item.label in marginal else item.eigenvalues


def fitted(items: Sequence[Equilibrium], marginal: Collection[str] = ()) -> Window:
    """Hold every eigenvalue. Neither axis magnifies so much that those which meet stand apart."""
    values = np.concatenate([np.zeros(1), *(eigenvalues_of(item, marginal) for item in items)])
    largest = np.abs(values).max()
    width, height = (
        max(extent, _LEAST_SHARE * largest) if extent > SPLIT_BY_ROUNDING * largest else usual
        for extent, usual in ((abs(values.real).max(), 0.4), (abs(values.imag).max(), 1))
    )
    width, height = round_up(1.15 * width), round_up(1.15 * height)
    return -width, width, -height, height


def dots(
    families: Sequence[str],
    items: Sequence[Equilibrium],
    size: int,
    window: Window | None,
    marginal: Collection[str] = (),
) -> Trace:
    """Mark the eigenvalues. One beyond the `window` becomes an arrow at its edge."""
    placed, symbols = [], []
    for item in items:
        shape = traces.verdict_symbol(item, marginal)
        for value in eigenvalues_of(item, marginal).tolist():
            at = [value.real, value.imag]
            place, arrow = nearest_in_view(at, window) if window else (at, "")
            placed.append((item, place))
            symbols.append(arrow or shape)
    return traces.dots(families, placed, size, symbols)


def growing(window: Window) -> list[Label]:
    """Return the name of the right half-plane, if that is in sight."""
    _, right, _, top = window
    return [Label("growing", (right, top))] * (right > 0)


def paths(families: Sequence[str], branch: Branch) -> Trace:
    """Return how the eigenvalues move along a branch, so that a collision is seen coming."""
    points = traces.joined(np.stack([p.real, p.imag], axis=1) for p in eigenvalue_paths(branch))
    colour = traces.family_colour(families, branch.family)
    key = [LegendEntry("faint", "path of λ", colour)]
    return traces.line(points, colour, 1.5, opacity=0.6, name="eigenvalue paths", key=key)
