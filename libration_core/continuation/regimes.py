"""Counts and verdicts over a plane of two parameters."""

from collections import deque
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import Any

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..models.base import Model
from ..notebook import html_table
from ..parameters import ParameterError, checked_count
from ..tables import Table, parameter_column, table_of
from .space import Space

MAX_RESOLUTION = 1024
_ALWAYS_SPLIT = 16  # the whole plane is solved on at least this many cells a side
# Keeps the nodes of two like parameters off their diagonal, where a model can be degenerate.
_OFF_DIAGONAL = 1e-4

_Cell = tuple[int, int, int, int]
"""The first and last row, and the first and last column."""


@dataclass(frozen=True, eq=False)
class Regimes:
    """What `regimes` gives. Each array has a row for each of `y` and a column for each of `x`."""

    x: Floats
    y: Floats
    values: Mapping[str, Ints] = field(repr=False)
    """The value in each cell, by the name of the measure."""
    solved: Bools = field(repr=False)
    """The nodes that were solved. Any other lies among solved nodes that agree."""
    complete: bool
    """Every solve passed its self-check."""
    _space: Space = field(repr=False)

    @property
    def count(self) -> Ints:
        return self.values["count"]

    @property
    def stable(self) -> Ints:
        return self.values["stable"]

    def table(self) -> Table:
        """Return a row for each node: the two parameters, each measure, `solved` and `complete`."""
        taken = (*self.values, "solved", "complete")
        names = [parameter_column(name, taken) for name in self._space.names]
        nodes = dict(zip(names, np.meshgrid(self.x, self.y), strict=True))
        grids = {**nodes, **self.values, "solved": self.solved}
        columns = {name: grid.ravel() for name, grid in grids.items()}
        return table_of(self.solved.size, {**columns, "complete": self.complete})

    def plot(self, measure: str | None = None, *, ax: Any = None) -> Any:
        """Shade the plane by a `measure`, by default the first that was mapped."""
        from ..figures import plots

        return plots.regimes(self, measure, ax)

    def _repr_html_(self) -> str:
        rows = [
            (name, int(value), float(np.mean(values == value)))
            for name, values in self.values.items()
            for value in np.unique(values)
        ]
        columns = dict(
            zip(("measure", "value", "share of the plane"), zip(*rows, strict=True), strict=True)
        )
        return html_table(f"{len(self.x)} × {len(self.y)} nodes, complete={self.complete}", columns)


def regimes(
    model: Model,
    x_name: str,
    y_name: str,
    x_range: Sequence[float] | None = None,
    y_range: Sequence[float] | None = None,
    *,
    resolution: int = 64,
    measures: Sequence[str] = ("count", "stable"),
) -> Regimes:
    """Map `measures` of `model` over its parameters `x_name` and `y_name`.

    `model.measures()` lists those that there are.
    `x_range` and `y_range` are (low, high) in the parameters' units, radians for an angle, and
    default to their whole ranges. `resolution` is the number of nodes a side, from 2 to 1024.

    >>> import libration_core as lc
    >>> grid = lc.regimes(lc.Photogravitational(), "mu", "beta", (0.01, 0.1), resolution=3)
    >>> grid.values["stable"].shape, int(grid.values["stable"].max())
    ((3, 3), 2)
    """
    builder = RegimesBuilder(model, (x_name, y_name), (x_range, y_range), resolution, measures)
    while not builder.finished:
        builder.step()
    return builder.result()


def measures_at(model: Model) -> tuple[dict[str, int], bool]:
    """Return all of `model.measures()` at its own values, and whether the self-check passed."""
    found = model.equilibria()
    counts = model._counted(found)
    return {name: counts[name] for name in model.measures()}, found.complete


class RegimesBuilder:
    """Quarters cells from the largest down, and below a coarse grid only along boundaries."""

    def __init__(
        self,
        model: Model,
        names: tuple[str, str],
        ranges: Sequence[Sequence[float] | None],
        resolution: int,
        measures: Sequence[str],
    ):
        self._space = space = Space.plane(model, names, ranges)
        resolution = checked_count("resolution", resolution, MAX_RESOLUTION, least=2)
        if not measures or set(measures) - set(model.measures()):
            raise ParameterError(
                f"measures = {measures!r}: use some of {', '.join(model.measures())}"
            )
        self.model, self.names, self.measures = model, names, tuple(measures)
        nodes = (np.arange(resolution) + 0.5) / resolution
        axes = zip(space.scales, space.spans, (0, _OFF_DIAGONAL / resolution), strict=True)
        self.axes = [scale.between(*span, nodes + shift) for scale, span, shift in axes]
        self.values = np.zeros((resolution, resolution, len(measures)), dtype=np.int16)
        self.solved = np.zeros((resolution, resolution), dtype=bool)
        self.complete = True
        self._queue: deque[_Cell] = deque([(0, resolution - 1, 0, resolution - 1)])
        self._resting: list[_Cell] = []

    @property
    def finished(self) -> bool:
        return not self._queue

    def step(self) -> None:
        """Quarter one cell."""
        top, bottom, left, right = self._queue.popleft()
        rows, columns = (sorted({a, (a + b) // 2, b}) for a, b in ((top, bottom), (left, right)))
        for row, column in product(rows, columns):
            self._solve(row, column)
        for (top, bottom), (left, right) in product(pairwise(rows), pairwise(columns)):
            cell = (top, bottom, left, right)
            size = max(bottom - top, right - left)
            if size > 1:
                self._fill(cell)
                split = size > len(self.solved) / _ALWAYS_SPLIT or self._is_mixed(cell)
                (self._queue if split else self._resting).append(cell)
        if not self._queue:
            # A boundary may have entered a resting cell between two of its corners.
            woken = {cell for cell in self._resting if self._is_mixed(cell)}
            self._queue.extend(sorted(woken))
            self._resting = [cell for cell in self._resting if cell not in woken]

    def result(self) -> Regimes:
        x, y = self.axes
        values = {name: self.values[..., k].astype(int) for k, name in enumerate(self.measures)}
        return Regimes(x, y, values, self.solved.copy(), self.complete, self._space)

    def _solve(self, row: int, column: int) -> None:
        if self.solved[row, column]:
            return
        place = dict(zip(self.names, (self.axes[0][column], self.axes[1][row]), strict=True))
        self.values[row, column], complete = self.model.replace(**place)._measure(self.measures)
        self.solved[row, column] = True
        self.complete &= complete

    def _fill(self, cell: _Cell) -> None:
        """Give each unsolved node the value of its nearest corner."""
        top, bottom, left, right = cell
        rows, columns = (
            np.where(2 * np.arange(a, b + 1) > a + b, b, a) for a, b in (cell[:2], cell[2:])
        )
        block = np.s_[top : bottom + 1, left : right + 1]
        np.copyto(
            self.values[block],
            self.values[rows[:, None], columns],
            where=~self.solved[block][..., None],
        )

    def _is_mixed(self, cell: _Cell) -> bool:
        top, bottom, left, right = cell
        block = np.s_[top : bottom + 1, left : right + 1]
        return bool((self.values[block][self.solved[block]] != self.values[top, left]).any())
