"""Poincaré sections: where orbits rise through a plane."""

from array import array
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, floats
from ..models.base import ParticleModel
from ..parameters import Parameter, ParameterError, checked_count
from ..tables import Table, concatenated, table_of
from .batch_integrator import STEP_ERROR
from .compiled_batch import quickest_batch
from .limits import particle_model
from .orbits import (
    DURATION,
    MAX_STATE,
    STATE_NAMES,
    full_state,
    largest_state,
    state_columns,
    stays_in_plane,
)

MAX_STARTS, MAX_CROSSINGS = 1000, 10_000
_VALUE = Parameter("", "", 0, -MAX_STATE, MAX_STATE, name="plane[1]")


class Crossings(list[Floats]):
    """The states at which each of some orbits rises through a plane, with a row for each."""

    def __init__(self, found: Iterable[Floats], coordinate: str = "y"):
        super().__init__(found)
        self._coordinate = coordinate

    def table(self) -> Table:
        """Return the columns of `section.csv`, with a row for each crossing."""
        tables = (
            table_of(n, {"orbit": k, "crossing": np.arange(n) + 1, **state_columns(states)})
            for k, states in enumerate(self, 1)
            for n in [len(states)]
        )
        return concatenated(tables, ("orbit", "crossing", *STATE_NAMES))

    def plot(self, *, window: Sequence[float] | None = None, ax: Any = None) -> Any:
        """Draw vx against x, or vy against y if the plane is one of x or vx."""
        from ..figures import plots

        return plots.section(self, window, ax)


def section(
    model: ParticleModel,
    states: ArrayLike,
    crossings: int,
    plane: tuple[str, float] = ("y", 0.0),
    radii: ArrayLike | None = None,
) -> Crossings:
    """Return the first `crossings` of the orbit in `model` from each of the `states`, as rows of
    six.

    A crossing is where the coordinate that `plane` names rises through its value. There are fewer
    if the orbit ends as `orbit` would, with the same `radii`.

    >>> import libration_core as lc
    >>> (crossings,) = lc.section(lc.Photogravitational(), [[0.3, 0, 0, 0, 1.5, 0]], 10)
    >>> crossings.shape
    (10, 6)
    """
    builder = SectionBuilder(model, states, crossings, plane, radii)
    while not builder.finished:
        builder.step()
    return Crossings(builder.result(), plane[0])


class SectionBuilder:
    """A Poincaré section in the making, which can be stored between steps."""

    def __init__(
        self,
        model: ParticleModel,
        states: ArrayLike,
        crossings: int,
        plane: tuple[str, float],
        radii: ArrayLike | None,
        tolerance: float = STEP_ERROR,
    ):
        """A larger `tolerance` makes longer steps, except with a compiled integrator."""
        starts = _starts(states, largest_state(model))
        self.wanted = checked_count("crossings", crossings, MAX_CROSSINGS)
        if not (isinstance(plane, tuple | list) and len(plane) == 2 and plane[0] in STATE_NAMES):
            raise ParameterError(f"plane = {plane!r}: give one of {STATE_NAMES} and its value")
        self._axis, self._value = STATE_NAMES.index(plane[0]), _VALUE.check(plane[1])
        self.integrator = quickest_batch(particle_model(model), starts, DURATION.high, radii)
        self.integrator.tolerance = tolerance
        self._found = [array("d") for _ in starts]  # flat, since many small arrays pickle slowly
        if plane[0] in ("z", "vz"):
            self.integrator.stop(
                np.flatnonzero([stays_in_plane(model, s, 2) for s in starts]), "time"
            )

    @property
    def finished(self) -> bool:
        return self.integrator.finished

    def step(self) -> None:
        rows, found = self.integrator.crossings(self._axis, self._value)
        found[:, self._axis] = self._value
        for row, state in zip(rows.tolist(), found.tolist(), strict=True):
            self._found[row].extend(state)
            if len(self._found[row]) >= 6 * self.wanted:  # whatever has happened to it since
                self.integrator.ended[row] = "time"

    def result(self) -> list[Floats]:
        """Return the crossings so far."""
        return [floats(found[: 6 * self.wanted]).reshape(-1, 6) for found in self._found]


def with_earlier_crossings(found: Floats) -> Floats:
    """Add the crossings before the start, for an orbit that leaves a mirror of y at right angles.

    Its past is the mirror image of its future, so they differ only in the signs of vx and vz.
    """
    return floats(np.concatenate([found, found * (1, 1, 1, -1, 1, -1)]))


def _starts(states: ArrayLike, largest: float) -> Floats:
    rows = list(states) if isinstance(states, list | tuple | np.ndarray) else [states]
    if len(rows) > MAX_STARTS or any(np.isscalar(row) for row in rows):
        raise ParameterError(f"states: give a list of at most {MAX_STARTS} states")
    return floats([full_state(row, largest) for row in rows]).reshape(-1, 6)


def rising_states(model: ParticleModel, jacobi: float, y: float, places: ArrayLike) -> Floats:
    """Complete rows of x and vx to states with z = vz = 0 that rise through this y with this C.

    Where there is none, vy is NaN.
    """
    x, vx = floats(places).reshape(-1, 2).T
    with np.errstate(invalid="ignore"):
        vy = np.sqrt(model.jacobi(x, y, 0) - jacobi - vx * vx)
    vy = np.where(vy < largest_state(model), vy, np.nan)
    return floats(np.column_stack([x, y + 0 * x, 0 * x, vx, vy, 0 * x]) + 0.0)
