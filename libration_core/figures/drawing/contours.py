"""Contours traced in Python and thinned, since `go.Contour` is too slow for a drag."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from contourpy import FillType, LineType, SerialContourGenerator, ZInterp, contour_generator

from ...arrays import Floats, floats
from ...text import digits_apart, pretty, short
from .grids import Grid, Window
from .smoothing import Function, smoothed
from .traces import LegendEntry, Trace, area, line

BANDS = 8
_TOLERANCE = 6  # times cell²/window: a quarter of a pixel on a sharp grid, one on a rough one
_FINER = 0.25  # of that tolerance, for the line at the chosen level, on which a corner would show
_CORNER = 0.6  # radians
_HUGE = 1e30
_CROWDED = 1e-8  # levels this near to each other, relatively, are given as differences
_KINDS: dict[str, Any] = {
    "line_type": LineType.ChunkCombinedOffset,
    "fill_type": FillType.ChunkCombinedOffset,
    "quad_as_tri": False,
    "z_interp": ZInterp.Linear,
}
_NOTHING = np.empty((0, 2))


@dataclass(frozen=True)
class ColourScale:
    title: str
    levels: list[str]
    """The levels between the bands. Without any, no scale is shown."""


class Contours:
    """The level sets of a function, traced on a grid that covers `window`.

    In a preview they are left as polygons.
    """

    def __init__(self, grid: Grid, function: Function, window: Window, *, preview: bool):
        self._function, self._cell, self._preview = function, grid.cell, preview
        values = function(grid.x, grid.y)
        self._tolerance = (
            _TOLERANCE * grid.cell**2 / max(window[1] - window[0], window[3] - window[2])
        )
        gaps = np.isnan(values)  # where a formula has no value; a single node is a body's own place
        has_gaps = bool((gaps[1:, 1:] & gaps[:-1, :-1]).any())
        mask: Any = gaps if has_gaps else None
        # `contour_generator` would spend as long on masks as the tracing takes.
        self._generator = SerialContourGenerator(
            grid.x,
            grid.y,
            _finite(values),
            mask,
            corner_mask=has_gaps,
            **_KINDS,
        )

    def bands_and_lines(
        self, scale: str, bands: list[float], through: Iterable[float]
    ) -> tuple[list[Trace], Trace]:
        """Return translucent fills above the `bands`, and thin lines at the levels `through`.

        The fills stack into a colour scale. The lines are for the levels of equilibria.
        """
        levels = sorted({f"{level:.15g}": level for level in through}.values())
        fills = [self._generator.filled(level, 2 * _HUGE) for level in bands]
        traced = [*fills, *map(self._generator.lines, levels)]
        shapes = self._polylines(traced, [*bands, *levels])
        key = [LegendEntry("bands", f"higher {scale}")]
        areas = [area(shape, "var(--band)", key=key) for shape in shapes[: len(bands)]]
        lines = np.concatenate([_NOTHING, *shapes[len(bands) :]])
        key = [LegendEntry("thin", "level of a point")]
        return areas, line(lines, "var(--separatrix)", 0.8, name="levels", key=key)

    def below(self, level: float) -> tuple[Floats, Floats]:
        """Return the polygons of the region below the level, and its contour."""
        traced = [self._generator.filled(-2 * _HUGE, level), self._generator.lines(level)]
        region, contour = self._polylines(traced, [level, level], _FINER)
        return region, contour

    def at(self, level: float) -> Floats:
        return self._polylines([self._generator.lines(level)], [level])[0]

    def _polylines(self, traced: list[Any], levels: list[float], share: float = 1) -> list[Floats]:
        """Thin each traced contour to a `share` of the tolerance, and smooth it if at rest."""
        shapes = self._thinned(traced, share * self._tolerance)
        if self._preview or not shapes:
            return shapes
        owners = np.repeat(np.arange(len(shapes)), list(map(len, shapes)))
        points = np.concatenate(shapes).view(np.complex128)[:, 0]
        points, origins = smoothed(points, floats(levels)[owners], self._function, self._cell)
        rows = np.column_stack([points.real, points.imag])
        return [rows[owners[origins] == owner] for owner in range(len(shapes))]

    def _thinned(self, traced: list[Any], tolerance: float) -> list[Floats]:
        """Return each of contourpy's results as polylines, with a row of NaN after each.

        One pass serves them all, since its cost lies in the number of NumPy's calls.
        A vertex is kept whenever the running sum of √(turn·ds/(8·tol)) passes an integer.
        """
        parts = [(p, o) if p is not None else (_NOTHING, [0]) for (p,), (o,) in traced]
        starts = np.cumsum([0] + [len(points) for points, _ in parts])
        if starts[-1] == 0:
            return [_NOTHING] * len(parts)
        points = np.concatenate([points for points, _ in parts])
        ends = np.concatenate([starts[k] + o[1:] for k, (_, o) in enumerate(parts)]).astype(int)

        steps = (points[1:] - points[:-1]).view(complex)[:, 0]
        lengths = abs(steps)
        turns = abs(np.angle(steps[1:] * steps[:-1].conj()))
        turns[np.minimum(lengths[1:], lengths[:-1]) == 0] = np.pi
        costs = np.sqrt(turns * (lengths[1:] + lengths[:-1]) / (16 * tolerance))
        keep = np.ones(len(points), dtype=bool)
        sums = np.floor(np.concatenate([[0], costs]).cumsum())
        keep[1:-1] = (sums[1:] > sums[:-1]) | (turns > _CORNER)
        keep[1:-1] &= lengths[1:] + lengths[:-1] > 0  # a polar grid repeats its centre on every ray
        keep[ends[:-1]] = keep[ends - 1] = True

        kept_before = np.concatenate([[0], keep.cumsum()])
        vertices = np.ones(kept_before[-1] + len(ends), dtype=bool)
        vertices[kept_before[ends] + np.arange(len(ends))] = False
        gapped = np.full((len(vertices), 2), np.nan)
        gapped[vertices] = points[keep]
        cuts = kept_before[starts] + np.searchsorted(ends, starts, side="right")
        return [gapped[start:end] for start, end in pairwise(cuts)]


def rings_where_positive(
    values: Floats, x: Floats | None = None, y: Floats | None = None
) -> list[Floats]:
    """Return the outlines of where values on a grid are positive, by default over its indices."""
    filled: Any = contour_generator(x, y, values, fill_type=FillType.OuterOffset).filled(0, np.inf)
    return [r for points, ends in zip(*filled, strict=True) for r in np.split(points, ends[1:-1])]


def _finite(values: Floats) -> Floats:
    return floats(np.fmax(np.fmin(values, _HUGE), -_HUGE))  # which makes NaN huge too


def even_levels(values: Floats) -> list[float]:
    """Return levels with as many of a grid's values between each two.

    Structure then shows at any scale. Nodes crowd around bodies and equilibria, and so do levels.
    """
    if not len(ordered := np.sort(_finite(values[~np.isnan(values)]))):
        return []
    return [float(v) for v in ordered[np.arange(1, BANDS + 1) * len(ordered) // (BANDS + 1)]]


def colour_scale(title: str, levels: list[float], base: float = 0) -> ColourScale:
    """Return the scale of bands whose levels are counted from `base`."""
    if not levels:
        return ColourScale(title, [])
    if 0 < levels[-1] - levels[0] < _CROWDED * abs(lowest := base + levels[0]):
        named = float(short(lowest, 7))
        title, base = f"{title} {'−' if named > 0 else '+'} {pretty(abs(named), 7)}", base - named
    levels = [base + level for level in levels]
    digits = digits_apart(levels, least=3, most=10)
    return ColourScale(title, [pretty(level, digits) for level in levels])
