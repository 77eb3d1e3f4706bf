"""The equations of a formula's equilibria, as a search and a proof need them.

Places are columns, with a row for each of the `axes`. The residuals are the force along each of
those, and last the torque about the z axis.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from ...arrays import Bools, Floats, floats, stacked
from ...formulas.interval_arithmetic import INTERVALS
from .potential import NEARLY_ROUND, FormulaPotential


class Equations:
    def __init__(self, field: FormulaPotential):
        self.field, self.reach, self._compiled = field, field.reach, field.compiled
        self.axes, self.is_axisymmetric = list(self._compiled.axes), self._compiled.is_axisymmetric
        self.dimensions = len(self.axes)
        self.mirrors = [row for row, axis in enumerate(self.axes) if field.is_even((axis,))]
        """The rows of the coordinates in which the field is even."""
        self.bodies: Floats = field.singularities.places.T[self.axes]
        self.operations = len(self._compiled.linearised)

    @cached_property
    def is_tame(self) -> bool:
        """Whether the field is smooth everywhere within the reach, but at its bodies."""
        return self._compiled.singular_parts.are_tame(self.field.values, self.reach)

    def in_space(self, places: Floats, zero: Any = 0.0) -> list[Any]:
        rows = dict(zip(self.axes, places, strict=True))
        return [rows.get(axis, zero) for axis in range(3)]

    def on_near_side(self, places: Floats) -> Floats:
        """Reflect each place to the positive side of every mirror."""
        reflected = places.copy()
        reflected[self.mirrors] = abs(places[self.mirrors])
        return reflected

    def rooms(self, places: Floats) -> Floats:
        return self.field.room(self.in_space(places))

    def forces(self, places: Floats) -> Floats:
        residuals = self.field.run(self._compiled.residuals, *self.in_space(places))
        return stacked(residuals[:-1], places.shape[1:])

    def linearised(self, places: Floats) -> Floats:
        """Return a row for each residual, with its gradient and then itself."""
        terms = self.field.run(self._compiled.linearised, *self.in_space(places))
        return stacked(terms, places.shape[1:]).reshape(
            self.dimensions + 1, self.dimensions + 1, -1
        )

    def residual_bounds(self, centres: Floats, halves: Any) -> Floats:
        """Return the low and the high end of each residual on cubes, along the second axis."""
        return self._on_cubes(self._residual_bounds, centres, halves)

    def gradient_bounds(self, centres: Floats, halves: Any) -> Floats:
        """Return the same of each residual's gradient, with the ends along the third axis."""
        size, bounds = self.dimensions + 1, self._on_cubes(self._linear_bounds, centres, halves)
        return bounds.reshape(size, size, 2, -1)[:, :-1]

    def are_nearly_round(self, places: Floats, gradients: Floats) -> Bools:
        """Tell where the torque keeps digits that the force along the circle would lose."""
        sizes = abs(gradients).max(axis=1)
        limits = NEARLY_ROUND * np.hypot(places[0], places[1]) * sizes[:-1].max(axis=0)
        return np.asarray((sizes[-1] < limits) & (not self.is_axisymmetric))

    @cached_property
    def _residual_bounds(self) -> Callable[..., list[Any]]:
        return self._compiled.residuals.function(self.field.values, INTERVALS)

    @cached_property
    def _linear_bounds(self) -> Callable[..., list[Any]]:
        return self._compiled.linearised.function(self.field.values, INTERVALS)

    def _on_cubes(self, function: Callable[..., list[Any]], centres: Floats, halves: Any) -> Floats:
        """The sides must be exact, or already widened."""
        sides = np.stack([centres - halves, centres + halves], axis=1)
        return stacked(function(*self.in_space(sides, np.zeros_like(sides[0]))), sides.shape[1:])


def chosen_rows(terms: Floats, places: Floats, polar: Bools) -> Floats:
    """Return as many equations as unknowns, from a row for each residual.

    Where `polar`, the outward force and the torque stand for F_x and F_y, and have the same zeros
    on that side of the axis.
    """
    rows = terms[:-1].copy()
    if polar.any():
        cos, sin = places[:2] / np.hypot(places[0], places[1])
        np.copyto(rows[0], cos * terms[0] + sin * terms[1], where=polar)
        np.copyto(rows[1], terms[-1], where=polar)
    return floats(rows)
