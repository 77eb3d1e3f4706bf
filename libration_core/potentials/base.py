"""The one interface through which every method sees a particle's field."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..arrays import Bools, Floats, floats, stacked
from ..numerics.differences import values_and_jacobians
from .propagator import Propagator, Spheres
from .solid import Solid

ORIGIN = (0.0, 0.0, 0.0)
CENTRIFUGAL = np.diag([1.0, 1.0, 0.0])
"""The Hessian of the centrifugal term."""
Components = Sequence[Any]
"""The x, y and z of some vectors. Each is a number or an array, and they broadcast together."""
Rates = Callable[[float, Floats], Any]
"""The right-hand side of the equations of motion, as SciPy's integrators call it."""


class Singularities:
    """The places where Ω is infinite, each with the mass m of its leading term m/r.

    They only set length scales: near one, steps are shorter and time is slowed. They are also what
    a particle can hit. A complex place stands for a singular ring and the disc inside it.
    """

    def __init__(self, strengths: Sequence[Any] = (), positions: Sequence[Components] = ()):
        self.strengths, self.positions = strengths, positions

    @cached_property
    def masses(self) -> NDArray[Any]:
        """The strengths as an array. If they differ from row to row, it has a first axis too."""
        return as_rows(self.strengths)

    @cached_property
    def places(self) -> NDArray[Any]:
        """The positions likewise, with x, y and z along the last axis."""
        numbers = as_rows([number for position in self.positions for number in position])
        return numbers.reshape(*numbers.shape[:-1], len(self.positions), 3)

    def about(self, centre: Components) -> Sequence[Components]:
        """Return the positions as measured from a centre."""
        if centre is ORIGIN:
            return self.positions
        return [[a - b for a, b in zip(place, centre, strict=True)] for place in self.positions]


class Potential(ABC):
    """The effective potential Ω in a frame that turns at unit rate about the z axis.

    A subclass writes `value` and `force` as formulas, and every method follows from those. Its
    parameters may be arrays that broadcast with the coordinates, so that one potential stands for
    many. The methods that take `points` want an n × 3 array, and such parameters of length n.

    A subclass may replace any of the other methods by a faster or more accurate one.
    """

    centre: Any = ORIGIN
    """A point of the axis of rotation. The mirrors pass through it too."""
    mirrors: ClassVar[tuple[int, ...]] = ()
    """The coordinates in which Ω is even for all values of the parameters, from 0 for x."""
    singularities = Singularities()
    solid: Solid | None = None
    """The body whose gravity this is, if it has a surface."""
    length = 1.0
    """The size of the system, in its own unit. Tolerances and limits are multiples of it."""
    is_planar = False
    """Whether Ω lacks z. Then only the plane z = 0 counts, and it has no vertical mode."""

    def __init_subclass__(cls) -> None:
        """Drop the inherited shortcuts of a subclass with new formulas, since they miss those."""
        own = vars(cls)
        if own.keys() & {"value", "force", *_DERIVED} and not own.keys() >= {"value", "force"}:
            raise TypeError(f"{cls.__name__} changes the field, so it must write value and force")
        if "force" in own:
            for name in (name for name in (*_DERIVED, "mirrors") if name not in own):
                setattr(cls, name, vars(Potential)[name])

    @abstractmethod
    def value(self, x: Any, y: Any, z: Any) -> Any:
        """Return Ω, with the centrifugal term. It need not be finite at a singularity."""

    @abstractmethod
    def force(self, x: Any, y: Any, z: Any) -> Components:
        """Return the gradient of Ω. The formula must be analytic, for complex coordinates too."""

    def jacobi(self, states: ArrayLike) -> Floats:
        """Return C = 2Ω − v² of one state, or of each row."""
        states = floats(states)
        return floats(2 * self.value(*states[..., :3].T) - (states[..., 3:] ** 2).sum(axis=-1))

    def is_mirror(self, axis: int) -> bool:
        """Tell whether Ω is even in a coordinate, so that no force leaves the plane of its 0."""
        return (axis == 2 or abs(self.centre[axis]) < SYMMETRIC) and self.is_even((axis,))

    def hessian(self, points: Floats) -> Floats:
        return self.value_and_hessian(points)[1]

    def is_even(self, axes: Sequence[int]) -> bool:
        """Tell whether Ω stays the same when all these coordinates change sign about the centre."""
        return set(axes) <= set(self.mirrors)

    def gradient(self, points: Floats) -> Floats:
        return floats(stacked(self.force(*points.T), (len(points),)).T)

    def gradient_and_hessian(self, points: Floats) -> tuple[Floats, Floats]:
        """Differentiate the force by a complex step, so that the Hessian is exact to rounding."""
        return values_and_jacobians(self.force, points.T)

    def value_and_hessian(self, points: Floats) -> tuple[Floats, Floats]:
        return floats(self.value(*points.T)), self.gradient_and_hessian(points)[1]

    # The optional abilities follow. Each of these defaults is a right fallback, or a refusal.

    def value_for_map(self, centre: Floats, reach: Floats) -> Callable[..., Any]:
        """Return `value`, or something quicker that looks the same in the box `centre` ± `reach`.

        The box lies in a coordinate plane.
        """
        return self.value

    def force_and_turning(
        self, arms: Components, axes: Sequence[int]
    ) -> tuple[dict[int, Any], Mapping[int, Any]]:
        """Return the force along some `axes`, and a vector that has the same torque about z.

        `arms` are measured from the centre. In a nearly axisymmetric field the torque of the force
        cancels to noise, so a potential may leave a radial part out of the second vector.
        """
        force = self.force(*(arm + at for arm, at in zip(arms, self.centre, strict=True)))
        return {axis: force[axis] for axis in axes}, dict(enumerate(force))

    def polar_hessians(self, points: Floats, hessians: Floats) -> tuple[Floats, Bools]:
        """Return the Hessians at equilibria, in polar axes where that is better, and where so."""
        return hessians, np.zeros(len(points), dtype=bool)

    def rates(self, origin: Floats) -> Rates:
        """Return the equations of motion of one particle, whose state is measured from `origin`."""

        def at(_: float, state: Floats) -> list[float]:
            x, y, z, vx, vy, vz = (state + origin).tolist()
            ax, ay, az = self.force(x, y, z)
            return [vx, vy, vz, ax + 2 * vy, ay - 2 * vx, az]

        return at

    def taylor_series(self, states: Floats, order: int) -> Floats | None:
        """Return the motion from each state in powers of t, by order, state and component.

        Without this ability, many orbits at once are integrated by Picard iteration.
        """
        return None

    def propagator(self, spheres: Spheres, origin: Floats) -> Propagator | None:
        """Return a compiled integrator, whose states are measured from `origin`.

        It is good until this thread asks for the next. Without one, NumPy and SciPy integrate.
        """
        return None

    def higher_derivatives(self, place: Floats) -> tuple[Floats, Floats] | None:
        """Return the tensors of Ω's third and fourth derivatives, which a normal form needs."""
        return None

    def bounded_sources(self) -> Singularities | None:
        """Return the point sources that make up the whole field, if they do.

        The proof has interval bounds for such fields, and refuses any other.
        """
        return None


SYMMETRIC = 1e-14
"""A smaller asymmetry is rounding: cos(π/2) is not quite 0, and the kite's shape is solved for."""
_DERIVED = (
    "hessian", "is_even", "gradient", "gradient_and_hessian", "value_and_hessian",
    "force_and_turning", "polar_hessians", "rates", "taylor_series", "propagator",
    "bounded_sources", "value_for_map", "higher_derivatives",
)  # fmt: skip


def in_polar_axes(hessians: Floats, arms: Floats, torque_gradients: Floats, rows: Bools) -> Floats:
    """Turn some rows of the Hessians at equilibria to the radial and the azimuthal axis.

    At an equilibrium H·(k × r) is the gradient of the torque, which replaces the azimuthal column.
    """
    radii = np.hypot(arms[rows, 0], arms[rows, 1])[:, None]
    cos, sin = (arms[rows, :2] / radii).T
    basis = np.zeros((len(cos), 3, 3))
    basis[:, 0, 0], basis[:, 1, 0], basis[:, 2, 2] = cos, sin, 1
    basis[:, 0, 1], basis[:, 1, 1] = -sin, cos
    turned = basis.transpose(0, 2, 1) @ hessians[rows] @ basis
    turned[:, 1, :] = turned[:, :, 1] = ((torque_gradients[rows] / radii)[:, None] @ basis)[:, 0]
    matrices = hessians.copy()
    matrices[rows] = turned
    return matrices


def as_rows(numbers: Sequence[Any]) -> NDArray[Any]:
    """Stack numbers along the last axis. Those that are arrays give the axes before it."""
    if np.ndarray not in map(type, numbers):
        return np.add(numbers, 0.0)
    shape = np.broadcast_shapes(*map(np.shape, numbers))
    return np.transpose(stacked(numbers, shape, np.result_type(float, *numbers)))
