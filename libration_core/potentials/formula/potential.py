"""A typed formula as a `Potential`."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple, Self, final

import numpy as np

from ...arrays import Bools, Floats, floats, stacked
from ...formulas.arithmetic import FLOATS
from ...formulas.program import Program
from ..base import Components, Potential, Rates, Singularities, in_polar_axes
from .compiled import CompiledFormula, Pinned, compiled, simplest_pins

NEARLY_ROUND = 0.2
"""Where the torque changes by a smaller share than the force, the field is nearly axisymmetric."""
CORE = 1e-6
"""No equilibrium counts that is nearer to a body than this share of the reach."""


class Form(NamedTuple):
    """What stays the same about a formula while its parameters change a little."""

    text: str
    pinned: Pinned
    bodies: tuple[int, ...]
    cores: tuple[int, ...]
    """These two hold numbers of quadratics, as `SingularParts` has them."""

    @classmethod
    def of(cls, text: str, values: Mapping[str, float], free: Sequence[str] = ()) -> Self:
        """Return the simplest form for these values in which some parameters are still `free`."""
        pinned = simplest_pins(text, values, free)
        return cls(text, pinned, *compiled(text, pinned).singular_parts.classified(values))

    @property
    def compiled(self) -> CompiledFormula:
        return compiled(self.text, self.pinned)


class _Bodies(Singularities):
    """Their masses take time to find, and continuation needs only their places."""

    def __init__(self, masses: Callable[[], Floats], positions: Sequence[Components]):
        self._masses, self.positions = masses, positions

    @cached_property
    def strengths(self) -> Sequence[Any]:  # type: ignore[override]
        return list(self._masses())


@final
class FormulaPotential(Potential):
    """W = Ω/n² for some `values` of the parameters. It is NaN where the formula has no value."""

    def __init__(self, form: Form, values: Mapping[str, Any]):
        self.form, self.values, self.compiled = form, values, form.compiled
        self.reach, self.is_planar = (d := self.compiled.definitions).reach, d.is_planar
        parts = self.compiled.singular_parts
        self._centres = parts.centres(values) if form.bodies or form.cores else []
        positions = [self._centres[number][:3] for number in form.bodies]
        self.singularities = _Bodies(lambda: parts.masses(values, form.bodies), positions)
        self._functions: dict[Program, Callable[..., list[Any]]] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.form, self.values)

    @cached_property
    def landmarks(self) -> list[list[Any]]:
        """The x, y, z and squared width of each body, whose width is 0, and of each soft core."""
        cores = (self._centres[number] for number in self.form.cores)
        bodies = [[*place, 0.0] for place in self.singularities.positions]
        return bodies + [[*place, abs(square)] for *place, square in cores]

    def run(self, program: Program, x: Any, y: Any, z: Any) -> list[Any]:
        if program not in self._functions:
            self._functions[program] = program.function(self.values)
        with np.errstate(all="ignore"):
            return self._functions[program](x + 0.0, y + 0.0, z + 0.0)

    def value(self, x: Any, y: Any, z: Any) -> Any:
        (value,) = self.run(self.compiled.value, x, y, z)
        shape = np.broadcast(value, x, y, z).shape
        return value if np.shape(value) == shape else value + np.zeros(shape)

    def force(self, x: Any, y: Any, z: Any) -> Components:
        return self.run(self.compiled.force, x, y, z)

    def gradient_and_hessian(self, points: Floats) -> tuple[Floats, Floats]:
        rows = stacked(self.run(self.compiled.force_and_hessian, *points.T), (len(points),)).T
        return rows[:, :3], rows[:, 3:].reshape(-1, 3, 3)

    def is_even(self, axes: Sequence[int]) -> bool:
        return tuple(axes) in self.compiled.flips

    def force_and_turning(
        self, arms: Components, axes: Sequence[int]
    ) -> tuple[dict[int, Any], Mapping[int, Any]]:
        x, y, z = arms
        *force, torque = self.run(self.compiled.force_and_torque, x, y, z)
        with np.errstate(all="ignore"):
            share = np.divide(torque, x * x + y * y)
            return {axis: force[axis] for axis in axes}, {0: -y * share, 1: x * share}

    def polar_hessians(self, points: Floats, hessians: Floats) -> tuple[Floats, Bools]:
        gradients = stacked(self.run(self.compiled.torque_gradient, *points.T), (len(points),)).T
        sizes = np.hypot(points[:, 0], points[:, 1]) * abs(hessians).max(axis=(1, 2), initial=0)
        better = abs(gradients).max(axis=1) < NEARLY_ROUND * sizes
        return in_polar_axes(hessians, points, gradients, better), better

    def higher_derivatives(self, place: Floats) -> tuple[Floats, Floats]:
        entries = floats(self.run(self.compiled.higher_derivatives, *place))
        return entries[:27].reshape(3, 3, 3), entries[27:].reshape(3, 3, 3, 3)

    def rates(self, origin: Floats) -> Rates:
        force = self.compiled.force.function(self.values, FLOATS)

        def at(_: float, state: Floats) -> list[float]:
            x, y, z, vx, vy, vz = (state + origin).tolist()
            try:
                ax, ay, az = force(x, y, z)
            except (ArithmeticError, ValueError):
                return [math.nan] * 6
            return [vx, vy, vz, ax + 2 * vy, ay - 2 * vx, az]

        return at

    def room(self, arms: Components) -> Floats:
        """Return the distance to the nearest body or core, but at most half of the reach."""
        x, y, z = arms
        square: Any = self.reach**2 / 4 + 0 * (x + y + z)
        for a, b, c, width in self.landmarks:
            square = np.fmin(square, (x - a) ** 2 + (y - b) ** 2 + (z - c) ** 2 + width)
        return floats(np.sqrt(square))

    def margins(self, arms: Components) -> list[Any]:
        """Return two numbers that are positive where an equilibrium counts.

        The first tells of the reach, and the second of the bodies' cores.
        """
        x, y, z = arms
        square: Any = self.reach**2
        for a, b, c in self.singularities.positions:
            square = np.minimum(square, (x - a) ** 2 + (y - b) ** 2 + (z - c) ** 2)
        outside = np.log(square / (CORE * self.reach) ** 2 + 1e-300)
        return [1 - (x * x + y * y + z * z) / self.reach**2, outside]
