"""The motion among real point masses with heyoka (Biscani and Izzo 2021), where that is installed.

The masses, their places and their radii are parameters of the compiled code, so it is compiled once
for each number of bodies. Surfaces are events, which heyoka finds as the roots of each step's
Taylor polynomials, and so it misses no grazing pass.
"""

import os
import threading
from importlib.util import find_spec
from typing import Any

import numpy as np

from ...arrays import Floats, floats
from ..propagator import Halt, Leg, Spheres

IS_AVAILABLE = os.environ.get("LIBRATION_FAST") != "0" and find_spec("heyoka") is not None
_MOST_UNROLLED = 4  # bodies; more would take seconds to compile, so heyoka loops over them
# Where each kind of parameter begins. A body has its place, its mass and its radius squared.
_CENTRE, _ORIGIN, _ESCAPE, _NORMAL, _HEIGHT, _BODIES = 0, 2, 5, 6, 12, 13
_NO_SURFACE = -1.0
_own = threading.local()  # an integrator holds its state, so threads must not share one


class HeyokaPropagator:
    def __init__(
        self, masses: Floats, places: Floats, centre: Floats, spheres: Spheres, origin: Floats
    ):
        bodies = _with_surfaces(masses, places, spheres)
        bodies[:, :3] -= origin[:3]
        self._integrator = integrator = _integrator_for(len(bodies))
        self._count = len(bodies)
        integrator.pars[:_NORMAL] = *(centre - origin[:3])[:2], *origin[:3], spheres.escape**2
        integrator.pars[_BODIES:] = bodies.ravel()

    def sampled(self, time: float, state: Floats, end: float, steps: int, samples: int) -> Leg:
        integrator = self._started(time, state, np.zeros(6), 1)
        step, series = integrator.step, integrator.tc
        stored, times, halt = np.empty((steps, *series.shape)), [time], None
        for k in range(steps):
            outcome, length = step(end - times[-1], True)
            stored[k] = series
            if outcome != outcome.success:
                halt = self._halt(outcome)
            if halt == "failure" or (not halt and times[-1] + length == times[-1]):
                halt = "failure"
                break
            times.append(end if halt == "time" else integrator.time)
            if halt:
                break
        rows = _samples(floats(times), stored[: len(times) - 1], samples)
        if halt != "failure":
            rows[-1, 1:] = integrator.state
        rows = rows[np.diff(rows[:, 0], prepend=time) != 0]
        return Leg(times[-1], rows[-1, 1:] if len(rows) else state, halt, len(times) - 1, rows)

    def crossing(
        self, time: float, state: Floats, end: float, steps: int, axis: int, value: float
    ) -> Leg:
        integrator = self._started(time, state, np.eye(6)[axis], value)
        found = integrator.nt_events[0].callback.rows = []
        outcome, shortest, _, taken, *_ = integrator.propagate_until(end, max_steps=steps)
        halt = self._halt(outcome) or ("failure" if time + shortest == time else None)
        rows = floats(found).reshape(-1, 7)
        if state[axis] >= value:  # a start on the plane is no crossing
            rows = rows[rows[:, 0] != time]
        return Leg(integrator.time, integrator.state.copy(), halt, taken, rows)

    def _started(self, time: float, state: Floats, normal: Floats, height: float) -> Any:
        integrator = self._integrator
        integrator.time, integrator.state[:] = time, state
        integrator.pars[_NORMAL:_BODIES] = *normal, height
        integrator.reset_cooldowns()
        return integrator

    def _halt(self, outcome: Any) -> Halt | None:
        """heyoka reports the event number k as the outcome −k − 1."""
        if outcome in (outcome.success, outcome.step_limit):
            return None
        if outcome in (outcome.time_limit, outcome.err_nf_state):
            return "time" if outcome == outcome.time_limit else "failure"
        return "collision" if -int(outcome) <= self._count else "escape"


class _Recorder:
    """The callback of a crossing."""

    def __init__(self) -> None:
        self.rows: list[list[float]] = []

    def __call__(self, integrator: Any, time: float, _: int) -> None:
        self.rows.append([time, *integrator.update_d_output(time).tolist()])


def _with_surfaces(masses: Floats, places: Floats, spheres: Spheres) -> Floats:
    """Return a row of parameters for each body. One that does not attract can still be hit."""
    radii = {tuple(place): _NO_SURFACE for place in places.tolist()}
    for place, square in zip(spheres.places.tolist(), spheres.squared_radii, strict=True):
        radii[tuple(place)] = max(radii.get(tuple(place), _NO_SURFACE), square or _NO_SURFACE)
    rows = [(*at, masses[(places == at).all(axis=1)].sum(), square) for at, square in radii.items()]
    return floats(rows).reshape(-1, 5)


def _samples(times: Floats, series: Floats, count: int) -> Floats:
    """Return rows of a time and a state at even fractions of each step, up to its end."""
    fractions, lengths = np.arange(1, count + 1) / count, np.diff(times)
    powers = np.arange(series.shape[-1])
    scaled = series * np.vander(lengths, len(powers), increasing=True)[:, None]
    states = scaled.reshape(-1, len(powers)) @ (fractions ** powers[:, None])
    rows = np.empty((len(lengths), count, 7))
    rows[..., 0] = times[:-1, None] + lengths[:, None] * fractions
    rows[:, -1, 0] = times[1:]
    rows[..., 1:] = states.reshape(-1, 6, count).transpose(0, 2, 1)
    return rows.reshape(-1, 7)


def _integrator_for(count: int) -> Any:
    integrators = vars(_own).setdefault("integrators", {})
    if count not in integrators:
        integrators[count] = _compiled(count)
    return integrators[count]


def _compiled(count: int) -> Any:
    import heyoka  # only now, since it takes a third of a second to load

    given = heyoka.par
    state = x, y, z, vx, vy, vz = heyoka.make_vars("x", "y", "z", "vx", "vy", "vz")
    forces = [[x - given[_CENTRE], 2 * vy], [y - given[_CENTRE + 1], -2 * vx], []]
    surfaces = []
    for first in range(_BODIES, _BODIES + 5 * count, 5):
        offsets = [at - given[first + k] for k, at in enumerate((x, y, z))]
        square = heyoka.sum([offset**2 for offset in offsets])
        pull = -given[first + 3] * square**-1.5
        for force, offset in zip(forces, offsets, strict=True):
            force.append(pull * offset)
        surfaces.append(square - given[first + 4])
    distance = heyoka.sum([(at + given[_ORIGIN + k]) ** 2 for k, at in enumerate((x, y, z))])
    height = heyoka.sum([given[_NORMAL + k] * at for k, at in enumerate(state)]) - given[_HEIGHT]
    return heyoka.taylor_adaptive(
        list(zip(state, (vx, vy, vz, *map(heyoka.sum, forces)), strict=True)),
        [0.0] * 6,
        compact_mode=count > _MOST_UNROLLED,
        t_events=[heyoka.t_event(each) for each in (*surfaces, distance - given[_ESCAPE])],
        nt_events=[heyoka.nt_event(height, _Recorder(), direction=heyoka.event_direction.positive)],
    )
