"""A periodic orbit, and a place where its family changes."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

import numpy as np

from ...arrays import Complexes, Floats, floats
from ...models.base import ParticleModel
from ...notebook import html_table
from ...tables import Table, complex_columns, table_of
from ..orbits import state_columns
from . import loops
from .collocation import CollocationSolution
from .flow import sundman_factor
from .measures import amplitude_of, is_planar

Kind = Literal["fold", "branch", "period-doubling", "hopf"]
_SAMPLES = 16  # of each piece, enough to draw it smoothly
NOISE = 1e-7  # of an index


def indices_of(closed: CollocationSolution) -> Complexes:
    """Return the roots of s² − sum·s + product, each to full relative precision."""
    half, product = closed.index_sum / 2, closed.index_product
    root = cmath.sqrt(half * half - product)
    if root.imag**2 > NOISE * 1e-3:
        return np.array([half + root, half - root])
    large = half + math.copysign(root.real, half)
    return np.array([large, product / large if root.real else large], dtype=complex)


def true_indices(model: ParticleModel, closed: CollocationSolution) -> Complexes:
    """Return the indices, less the one that stands in for a planar field's vertical index."""
    return indices_of(closed)[: 1 if model.field.is_planar else 2]


@dataclass(frozen=True, eq=False)
class PeriodicOrbit:
    """A particle that is back at `state` after each `period`, in the rotating frame."""

    state: Floats = field(repr=False)
    period: float
    jacobi: float
    indices: Complexes
    """(λ + 1/λ)/2 of the two pairs of multipliers besides 1, the larger modulus first.

    A planar formula has only one.
    """
    _model: ParticleModel = field(repr=False)
    _loop: Floats = field(repr=False)
    _closed: CollocationSolution = field(repr=False)

    @property
    def stable(self) -> bool:
        """Whether both indices are real and within ±1."""
        return bool((abs(self.indices) <= 1 + NOISE).all() and not self.indices.imag.any())

    @cached_property
    def amplitude(self) -> float:
        """The largest |z|, or for a planar orbit half its extent in y."""
        return amplitude_of(self._loop, planar=is_planar(self._loop))

    @cached_property
    def t(self) -> Floats:
        """The times of the samples, from 0 to the period."""
        times = self._times(self._phases)
        times[[0, -1]] = 0, self.period
        return times

    @cached_property
    def states(self) -> Floats:
        """A row of x, y, z, vx, vy, vz for each time."""
        states = floats(loops.interpolated(loops.points(self._loop), self._phases))
        states[[0, -1]] = self.state
        return states

    def table(self) -> Table:
        """Return the columns of `periodic.csv`, with a row for each time."""
        return table_of(len(self.t), {"t": self.t, **state_columns(self.states), **self._numbers()})

    def plot(
        self,
        plane: str = "xy",
        *,
        window: Sequence[float] | None = None,
        color: Any = None,
        label: str | None = None,
        ax: Any = None,
    ) -> Any:
        """Draw the orbit in a `plane`, or with "xyz" in space. It is dashed if it is unstable."""
        from ...figures import plots

        return plots.periodic_orbit(self, plane, window, plots.Style(color, label), ax)

    def _numbers(self) -> dict[str, Any]:
        numbers = {"period": self.period, "jacobi": self.jacobi, "stable": self.stable}
        return numbers | complex_columns("index", self.indices)

    @property
    def _phases(self) -> Floats:
        return np.linspace(0, 1, _SAMPLES * loops.pieces(self._loop) + 1)

    def _times(self, phases: Floats) -> Floats:
        stages = loops.points(self._loop)[:, 1:]
        rates = sundman_factor(self._model.field, stages.reshape(-1, 6)).reshape(-1, loops.STAGES)
        widths, within = rates @ loops.WEIGHTS, rates @ loops.PARTIAL_WEIGHTS.T
        times = (widths.cumsum() - widths)[:, None] + np.column_stack([0 * widths, within])
        return floats(loops.interpolated(times, phases) * self.period / widths.sum())

    def _repr_html_(self) -> str:
        return html_table(repr(self), {"t": self.t, **state_columns(self.states)})


@dataclass(frozen=True, eq=False)
class OrbitBifurcation:
    """The `orbit` of a family at which an index passes ±1, or two indices meet."""

    kind: Kind
    orbit: PeriodicOrbit


def orbit_of(
    model: ParticleModel, closed: CollocationSolution, *, keep_start: bool = False
) -> PeriodicOrbit:
    loop = loops.rolled(closed.loop, 0 if keep_start else closed.start)
    indices = true_indices(model, closed)
    return PeriodicOrbit(loop[:6] + 0.0, closed.period, closed.jacobi, indices, model, loop, closed)
