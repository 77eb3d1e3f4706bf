"""The full three-dimensional motion of a particle in the rotating frame."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, floats
from ..models.base import Model, ParticleModel
from ..notebook import html_table
from ..numerics.integration import steps
from ..numerics.steps import Step
from ..parameters import Parameter, ParameterError
from ..potentials.propagator import Propagator
from ..tables import Table, table_of
from .equations import TOLERANCE, Frame
from .limits import Limits, particle_model

Ending = Literal["time", "collision", "escape", "limit", "failure"]

STATE_NAMES = ("x", "y", "z", "vx", "vy", "vz")
DURATION = Parameter("t", "Duration", 30, -1e4, 1e4, name="duration")
MIN_DURATION = 1e-3
MAX_STATE = 1e4
MAX_STEPS = 20_000
_STEPS_AT_ONCE, _TAYLOR_STEPS_AT_ONCE = 50, 125
_TAYLOR_STEP = 2  # counts as so many of DOP853, and goes at least as far
SAMPLES_PER_STEP = 3  # enough to draw a step smoothly
_SAMPLES = np.arange(SAMPLES_PER_STEP + 1) / SAMPLES_PER_STEP


@dataclass(frozen=True, eq=False)
class Orbit:
    """A particle's `states` at the times `t`, in the rotating frame and in the model's units."""

    t: Floats = field(repr=False)
    states: Floats = field(repr=False)
    """A row of x, y, z, vx, vy, vz for each time."""
    jacobi: float
    """The Jacobi constant at the start."""
    drift: float
    """The largest change of the Jacobi constant along the way, which measures the error."""
    ended: Ending
    _model: ParticleModel | None = field(default=None, repr=False)

    def table(self) -> Table:
        """Return the columns of `orbits.csv`, with a row for each time."""
        return table_of(
            len(self.t), {"t": self.t, **state_columns(self.states), "ended": self.ended}
        )

    def plot(
        self,
        plane: str = "xy",
        *,
        window: Sequence[float] | None = None,
        frame: str = "rotating",
        color: Any = None,
        label: str | None = None,
        ax: Any = None,
    ) -> Any:
        """Draw the orbit in a `plane`, or with "xyz" in space. The `frame` may be "inertial"."""
        from ..figures import plots

        return plots.orbit(self, plane, frame, window, plots.Style(color, label), ax)

    def _repr_html_(self) -> str:
        return html_table(repr(self), {"t": self.t, **state_columns(self.states)})


def state_columns(states: Floats) -> dict[str, Floats]:
    return dict(zip(STATE_NAMES, states.T, strict=True))


def orbit(
    model: ParticleModel, state: ArrayLike, duration: float, radii: ArrayLike | None = None
) -> Orbit:
    """Follow a particle in the field of `model`, with heyoka or else with DOP853.

    `state` is (x, y, z, vx, vy, vz) or (x, y, vx, vy) in the rotating frame, in the model's units.
    `duration` is in radians of the frame's rotation, so that 2π is one turn. A negative one runs
    backward. `radii` has one for each body, in the model's units. Without it they are nominal.

    >>> import libration_core as lc
    >>> tadpole = lc.orbit(lc.Photogravitational(mu=0.01), [0.5, 0.866, 0, 0, 0, 0], 100)
    >>> tadpole.ended, bool(tadpole.drift < 1e-10)
    ('time', True)
    """
    builder = OrbitBuilder(model, state, duration, radii)
    while not builder.finished:
        builder.step()
    return builder.result()


def largest_state(model: Model) -> float:
    """Return the limit on each number of a state, which grows with a body that is given in km."""
    return MAX_STATE * max(particle_model(model).field.length, 1)


def full_state(state: ArrayLike, largest: float = MAX_STATE) -> Floats:
    """Return six numbers, from six or from the four of a planar state."""
    try:
        start = floats(state)
    except (TypeError, ValueError, OverflowError):
        start = np.empty(0)
    if start.shape not in ((4,), (6,)) or not abs(start).max() <= largest:
        raise ParameterError(
            f"state = {state!r}: give x, y, z, vx, vy, vz or x, y, vx, vy within ±{largest:g}"
        )
    return start.copy() if len(start) == 6 else np.insert(start, [2, 4], 0)


def checked_duration(duration: float) -> float:
    if abs(checked := DURATION.check(duration)) < MIN_DURATION:
        raise ParameterError(f"duration = {duration} is nearer to 0 than {MIN_DURATION}")
    return checked


def recorded(model: ParticleModel, times: Floats, states: Floats, ended: Ending | None) -> Orbit:
    levels = model.field.jacobi(states)
    drift = abs(levels - levels[0]).max() if len(states) > 1 else 0.0
    return Orbit(times, states, float(levels[0]), float(drift), ended or "limit", model)


def stays_in_plane(model: ParticleModel, state: ArrayLike, normal: int) -> bool:
    """The Coriolis force leads out of every coordinate plane but that of the rotation."""
    return normal == 2 and not floats(state)[[2, 5]].any() and model.field.is_mirror(normal)


def about_the_axis(model: ParticleModel, orbit: Orbit, *, inertial: bool) -> Floats:
    """Return the positions from the axis of rotation. The two frames coincide at t = 0."""
    x, y, z = (orbit.states[:, :3] - model.field.centre).T
    turned = (x + 1j * y) * np.exp(1j * orbit.t * inertial)
    return np.stack([turned.real, turned.imag, z], axis=1)


class Integrator:
    """The state of an integration, by the potential's own propagator or else by DOP853.

    A shallow copy is a checkpoint that resumes exactly.
    """

    def __init__(self, model: ParticleModel, start: Floats, duration: float, limits: Limits):
        self.model, self.duration, self.limits = model, duration, limits
        self.time, self.state, self.steps = 0.0, start, 0
        self._step_size: float | None = None
        self._frame, self._offset = Frame(np.zeros(6)), start  # the latest state, with every digit
        self.ended: Ending | None = "collision" if limits.obstacles.holds(start) else None

    def advance(self) -> Floats:
        """Take a few steps, and return their samples as rows of the time and the state."""
        frame = Frame.at(self.model.field, self.state)
        offset = self._offset + (self._frame.origin - frame.origin)
        if propagator := self.model.field.propagator(self.limits.spheres, frame.origin):
            return self._propagated(propagator, frame, offset)
        samples = [np.empty((0, 7))]
        try:
            samples.extend(self._steps(frame, offset))
        except ArithmeticError:  # a stage fell on a point mass, or the step size vanished
            self.ended = "failure"
        return np.concatenate(samples)

    def _propagated(self, propagator: Propagator, frame: Frame, offset: Floats) -> Floats:
        most = min(_TAYLOR_STEPS_AT_ONCE, math.ceil((MAX_STEPS - self.steps) / _TAYLOR_STEP))
        leg = propagator.sampled(
            self.time, offset, self.duration, most, _TAYLOR_STEP * SAMPLES_PER_STEP
        )
        self.steps += _TAYLOR_STEP * leg.steps
        self.time, self.state = leg.time, leg.state + frame.origin
        self._frame, self._offset = frame, leg.state
        self.ended = leg.halt or ("limit" if self.steps >= MAX_STEPS else None)
        return floats(leg.rows + np.append(0, frame.origin))

    def _steps(self, frame: Frame, offset: Floats) -> Iterator[Floats]:
        rates, span = self.model.field.rates(frame.origin), (self.time, self.duration)
        integration = steps(rates, offset, span, (TOLERANCE, frame.tolerance), self._step_size)
        for step in islice(integration, _STEPS_AT_ONCE):
            self.steps += 1
            self._frame, self._offset = frame, step.state
            self._step_size = abs(step.end - step.start)
            yield self._sampled(step)
            if not self.ended and step.end == self.duration:
                self.ended = "time"
            if not self.ended and self.steps >= MAX_STEPS:
                self.ended = "limit"
            if self.ended:
                return

    def _sampled(self, step: Step) -> Floats:
        def at(times: ArrayLike) -> Floats:
            return floats(step.interpolant(times).T + self._frame.origin)

        times = step.start + (step.end - step.start) * _SAMPLES
        times[-1] = step.end
        states = at(times)
        if stop := self.limits.first_stop(times, states, at):
            self.ended, last = stop
            states = at(times := np.append(times[abs(times) < abs(last)], last))
        if len(times) > 1:
            self.time, self.state = times[-1], states[-1]
        return np.column_stack([times[1:], states[1:]])


class OrbitBuilder:
    """An orbit in the making. It can be stored between steps."""

    def __init__(
        self,
        model: ParticleModel,
        state: ArrayLike,
        duration: float,
        radii: ArrayLike | None = None,
    ):
        start, self.duration = full_state(state, largest_state(model)), checked_duration(duration)
        self.model, self.limits = model, Limits.of(model, radii).starting_at(start[None])
        self._integrator = Integrator(model, start, self.duration, self.limits)
        self._samples = [np.append(0.0, start)[None]]

    @property
    def ended(self) -> Ending | None:
        return self._integrator.ended

    @property
    def finished(self) -> bool:
        return self.ended is not None

    @property
    def steps(self) -> int:
        return self._integrator.steps

    @property
    def progress(self) -> float:
        """The progress from 0 to 1, towards the end of the duration or of the steps."""
        shares = float(self._integrator.time) / self.duration, self.steps / MAX_STEPS
        return 1.0 if self.finished else max(shares)

    def step(self) -> None:
        """A few steps of the integrator."""
        self._samples.append(self._integrator.advance())

    def result(self) -> Orbit:
        """Return the orbit so far."""
        samples = np.concatenate(self._samples)
        return recorded(self.model, samples[:, 0].copy(), samples[:, 1:].copy(), self.ended)
