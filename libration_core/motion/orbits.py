"""The full three-dimensional motion of a particle in the rotating frame."""

import cmath
import math
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import DOP853

from ..arrays import Floats, floats
from ..models.base import ParticleModel
from ..notebook import html_table
from ..parameters import Parameter, ParameterError
from ..places import rest_places
from ..roots import bracketed_root

Ending = Literal["time", "collision", "escape", "limit"]

DURATION = Parameter("t", "Duration", 30, 1e-3, 1e4, name="duration")
MAX_STATE = 1e4
MAX_STEPS = 20_000
_TOLERANCE = 1e-13
_STEPS_AT_ONCE = 50
_SAMPLES = np.arange(1, 4) / 3  # within each step, enough to draw it smoothly
_BODY_RADIUS = 0.01  # of the whole mass; a part's goes with the cube root of its share
_RING_RADIUS = 1e-3
_INSIDE = 0.1  # a body reaches at most this far towards its nearest equilibrium
_ESCAPE = 20.0


@dataclass(frozen=True, eq=False)
class Orbit:
    """A particle's `states` at the times `t`, in the rotating frame and in the model's units."""

    t: Floats = field(repr=False)
    states: Floats = field(repr=False)
    """A row of x, y, z, vx, vy, vz for each time."""
    jacobi: float
    """The Jacobi constant at the start."""
    drift: float
    """Its largest change along the way, which measures the error."""
    ended: Ending

    def _repr_html_(self) -> str:
        columns = dict(zip(("x", "y", "z", "vx", "vy", "vz"), self.states.T, strict=True))
        return html_table(repr(self), {"t": self.t, **columns})


def orbit(model: ParticleModel, state: ArrayLike, duration: float) -> Orbit:
    """Follow a particle in the field of `model`, with SciPy's DOP853.

    `state` is (x, y, z, vx, vy, vz) in the rotating frame, in the model's unit of length.
    `duration` is in radians of the frame's rotation, so that 2π is one turn.
    """
    builder = OrbitBuilder(model, state, duration)
    while not builder.finished:
        builder.step()
    return builder.result()


def jacobi_constant(model: ParticleModel, states: ArrayLike) -> Floats:
    """C = 2Ω − v² of one state, or of each row."""
    states = floats(states)
    return floats(model.jacobi(*states[..., :3].T) - (states[..., 3:] ** 2).sum(axis=-1))


def stays_in_plane(model: ParticleModel, state: ArrayLike, normal: int) -> bool:
    """The Coriolis force leads out of every coordinate plane but that of the rotation."""
    return normal == 2 and not floats(state)[[2, 5]].any() and model.field.is_mirror(normal)


def about_the_axis(model: ParticleModel, orbit: Orbit, *, inertial: bool) -> Floats:
    """The positions from the axis of rotation. The two frames coincide at t = 0."""
    x, y, z = (orbit.states[:, :3] - model.field.centre).T
    turned = (x + 1j * y) * np.exp(1j * orbit.t * inertial)
    return np.stack([turned.real, turned.imag, z], axis=1)


class OrbitBuilder:
    """An orbit in the making. It can be stored between steps."""

    def __init__(self, model: ParticleModel, state: ArrayLike, duration: float):
        if not isinstance(model, ParticleModel):
            raise ParameterError(f"{type(model).__name__} has no particle, and so no orbits")
        start, self.duration = _checked(state), DURATION.check(duration)
        self.model, self.steps = model, 0
        self._times, self._states = [np.zeros(1)], [start[None]]
        self._step_size: float | None = None

        masses, sources = model.field.masses, model.field.sources
        rests = rest_places(model, model.equilibria())
        # |w²| is the squared distance from a real source, and the distance from a singular ring.
        nearest = abs(self._squares(rests)).min(axis=0)
        if np.iscomplexobj(sources):
            self._clearances = np.minimum(_RING_RADIUS, _INSIDE * nearest)
        else:
            radii = _BODY_RADIUS * np.cbrt(abs(masses) / abs(masses).sum())
            self._clearances = np.minimum(radii**2, _INSIDE**2 * nearest)
        self._escape = max(_ESCAPE, 4 * np.linalg.norm(floats([*rests, start[:3]]), axis=1).max())
        on_disc = (self._squares(start[None]).imag == 0) & (self._squares(start[None]).real < 0)
        self.ended: Ending | None = None
        if on_disc.any() or self._margins(start[None], start)["collision"][0] <= 0:
            self.ended = "collision"

    @property
    def finished(self) -> bool:
        return self.ended is not None

    def step(self) -> None:
        """A few steps of the integrator."""
        time, state = self._times[-1][-1], self._states[-1][-1]
        first = self._step_size and min(self._step_size, self.duration - time)
        solver = DOP853(
            self._equations(),
            time,
            state,
            self.duration,
            rtol=_TOLERANCE,
            atol=_TOLERANCE,
            first_step=first,
        )
        for _ in range(_STEPS_AT_ONCE):
            solver.step()
            self.steps += 1
            if solver.status != "failed":
                self._record(time, solver.t, solver.dense_output())
                time, self._step_size = solver.t, solver.step_size
            if not self.ended and solver.status == "finished":
                self.ended = "time"
            if not self.ended and (solver.status == "failed" or self.steps >= MAX_STEPS):
                self.ended = "limit"
            if self.ended:
                return

    def result(self) -> Orbit:
        """The orbit so far."""
        states = np.concatenate(self._states)
        levels = jacobi_constant(self.model, states)
        drift = abs(levels - levels[0]).max() if len(states) > 1 else 0.0
        return Orbit(
            np.concatenate(self._times),
            states,
            float(levels[0]),
            float(drift),
            self.ended or "limit",
        )

    def _equations(self) -> Any:
        """In plain Python, which for one particle is many times faster than NumPy."""
        field = self.model.field
        sources = list(zip(field.masses.tolist(), *field.sources.T.tolist(), strict=True))
        root = cmath.sqrt if np.iscomplexobj(field.sources) else math.sqrt
        cx, cy, _ = field.centre

        def rates(_: float, state: Floats) -> list[float]:
            x, y, z, vx, vy, vz = state.tolist()
            ax, ay, az = x - cx + 2 * vy, y - cy - 2 * vx, 0.0
            for mass, sx, sy, sz in sources:
                dx, dy, dz = x - sx, y - sy, z - sz
                square = dx * dx + dy * dy + dz * dz
                pull = mass / (square * root(square))
                ax, ay, az = ax - (pull * dx).real, ay - (pull * dy).real, az - (pull * dz).real
            return [vx, vy, vz, ax, ay, az]

        return rates

    def _squares(self, states: Floats) -> Any:
        return ((states[:, None, :3] - self.model.field.sources) ** 2).sum(axis=-1)

    def _margins(self, states: Floats, before: Floats) -> dict[Ending, Floats]:
        """For each way to end, something that turns negative there. `before` is a recent state."""
        squares = self._squares(states)
        room = abs(squares) - self._clearances
        if np.iscomplexobj(squares):  # the disc is the branch cut of w, where w² is negative
            earlier = self._squares(before[None])
            height = squares.imag * np.sign(earlier.imag)
            with np.errstate(all="ignore"):
                crossing = earlier.real + (squares - earlier).real * (
                    earlier.imag / (earlier - squares).imag
                )
            room = np.where(
                (height < 0) & (crossing < 0), height, np.minimum(room, abs(height) + 1e-300)
            )
        distances = np.sqrt((states[:, :3] ** 2).sum(axis=1))
        return {"collision": room.min(axis=1), "escape": self._escape - distances}

    def _record(self, start: float, end: float, dense: Any) -> None:
        times = start + (end - start) * _SAMPLES
        times[-1] = end
        states, before = dense(times).T, self._states[-1][-1]
        for ending, margins in self._margins(states, before).items():
            if margins.min() < 0:

                def margin(time: float, ending: Ending = ending) -> float:
                    return float(self._margins(dense([time]).T, before)[ending][0])

                last = bracketed_root(margin, start, times[(margins < 0).argmax()])
                # Just short of the disc, Ω is still that of the side the particle came from.
                last -= 1e-3 * (last - start) * (ending == "collision")
                times = np.append(times[times < last], last)
                states, self.ended = dense(times).T, ending
                break
        self._times.append(times)
        self._states.append(states)


def _checked(state: ArrayLike) -> Floats:
    try:
        start = floats(state)
    except (TypeError, ValueError):
        start = np.empty(0)
    if start.shape != (6,) or not abs(start).max() <= MAX_STATE:
        raise ParameterError(f"state = {state!r}: give x, y, z, vx, vy, vz within ±{MAX_STATE:g}")
    return start.copy()
