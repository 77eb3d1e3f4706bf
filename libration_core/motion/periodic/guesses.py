"""Correcting a guess, guessing its period, and carrying an orbit over to other parameters."""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import cumulative_trapezoid
from scipy.interpolate import CubicHermiteSpline

from ...arrays import Floats
from ...models.base import ParticleModel
from ...parameters import Parameter, ParameterError
from ...places import bodies
from ..bundles import BundleBuilder
from ..limits import Limits, particle_model
from ..orbits import Orbit, full_state
from . import loops
from .collocation import MOST_PIECES, Closed, Condition, closed, refined, scale_of
from .flow import flow
from .results import PeriodicOrbit, orbit_of

PERIOD = Parameter("T", "Period", 1, 2e-3, 3000, name="period")
_ROUNDS = 15
_MOST_STEPS = 1500  # of half a guess; an orbit that takes more has too many pieces anyway
_AT_REST = 1e-7  # an amplitude, as a share of the orbit's scale
_NEAR_RETURN = 0.5  # a gap, as a share of the path's extent
_CARRIES, _SHORTEST_CARRY = 60, 1e-3


def periodic_orbit(model: ParticleModel, state: ArrayLike, period: float) -> PeriodicOrbit:
    """The periodic orbit of `model` beside a guess at its `state` and `period`, with the same C.

    A `ParameterError` says that none was found.
    """
    return orbit_of(model, corrected(model, state, period), keep_start=True)


def corrected(model: ParticleModel, state: ArrayLike, period: float) -> Closed:
    start, period = full_state(state), PERIOD.check(period)
    halves = _halves(particle_model(model), start, period / 2)
    if ends := [half.ended for half in halves if half.ended != "time"]:
        raise _none_found(f"the guess does not last half a period ({ends[0]})")
    guess, level = _loop_through(model, *halves), Condition(jacobi=halves[0].jacobi)
    scale = scale_of(model.field, guess)
    if loops.amplitude(guess) < _AT_REST * scale:
        raise _none_found("the guess is an equilibrium")
    found = closed(model.field, guess, level, _ROUNDS)
    if not (found := found and refined(model.field, found, level)):
        raise _none_found("the correction did not converge")
    if loops.amplitude(found.loop) < max(_AT_REST * scale, 1e-3 * loops.amplitude(guess)):
        raise _none_found("the guess shrinks to an equilibrium")
    if _meets_disc(model, found):
        raise _none_found("the corrected orbit passes through the singular disc")
    return found


def likely_periods(model: ParticleModel, state: ArrayLike, duration: float) -> list[float]:
    """Where the orbit's future and past nearly meet, the likeliest first, and then `duration`."""
    ahead, behind = _halves(model, full_state(state), max(0.6 * duration, PERIOD.low))
    times = ahead.t[ahead.t <= -behind.t[-1]]
    past = np.transpose([np.interp(times, -behind.t, column) for column in behind.states.T])
    gaps = np.linalg.norm(ahead.states[: len(times)] - past, axis=1)
    shares = gaps / (np.maximum.accumulate(gaps) + 1e-300)
    dips = 1 + np.flatnonzero((gaps[1:-1] < gaps[:-2]) & (gaps[1:-1] <= gaps[2:]))
    # Between two samples the gap may be far smaller than at either.
    unseen = (gaps[dips - 1] + gaps[dips + 1]) / 2 - gaps[dips]
    costs = (np.maximum(gaps[dips] - unseen, 0) / gaps.max(initial=1e-300) + 0.01) * times[
        dips
    ] ** 2
    near = [2 * float(times[k]) for k in dips[costs.argsort()] if shares[k] < _NEAR_RETURN]
    return [period for period in (*near[:3], duration) if PERIOD.low <= period <= PERIOD.high]


def carried(orbit: Closed, model: ParticleModel, to: ParticleModel) -> Closed | None:
    """To another model, by the nearest orbits along the way. None if they are lost."""
    done, step, before = 0.0, 1.0, 0 * orbit.loop
    for _ in range(_CARRIES):
        step = min(step, 1 - done)
        there = to if done + step >= 1 else _between(model, to, done + step)
        guess = orbit.loop + step * loops.relaid(before, loops.pieces(orbit.loop))
        found = closed(there.field, guess, Condition(orbit.tangent))
        near = min(0.1, loops.amplitude(orbit.loop) / orbit.scale / 2)
        if found and loops.length(found.loop - guess, orbit.scale) < near:
            before, found = (found.loop - orbit.loop) / step, refined(there.field, found)
            if found is None or _meets_disc(there, found):
                break
            if there is to:
                return found
            orbit, done, step = found, done + step, 2 * step
        elif (step := step / 2) < _SHORTEST_CARRY:
            break
    return None


def _between(first: ParticleModel, last: ParticleModel, share: float) -> ParticleModel:
    values = {}
    for name, parameter in first.parameters().items():
        ends = getattr(first, name), getattr(last, name)
        part = share if ends[0] < ends[1] else 1 - share
        values[name] = float(parameter.scale.between(min(ends), max(ends), part))
    return first.replace(**values)


def _none_found(why: str) -> ParameterError:
    return ParameterError(f"No periodic orbit was found from this guess: {why}")


def _points_only(model: ParticleModel) -> Floats:
    """Radii of 0, since catalogues list orbits beneath a body's surface too."""
    return np.zeros(len(bodies(model)[0]))


def _meets_disc(model: ParticleModel, orbit: Closed) -> bool:
    return Limits.of(model, _points_only(model)).broken_by(loops.path(orbit.loop)) == "collision"


def _halves(model: ParticleModel, start: Floats, duration: float) -> list[Orbit]:
    ways = [duration, -duration]
    builder = BundleBuilder(model, np.array([start, start]), ways, _points_only(model))
    while not builder.finished and builder.swarm.steps < _MOST_STEPS:
        builder.step()
    return builder.result()


def _loop_through(model: ParticleModel, ahead: Orbit, behind: Orbit) -> Floats:
    """The future and then the past, with the gap between them left at the far side."""
    splines, spans = [], []
    for half in (ahead, behind):
        here = flow(model.field, half.states)
        clock = cumulative_trapezoid(1 / here.slowing, abs(half.t), initial=0)
        splines.append(CubicHermiteSpline(clock, half.states, here.rates * np.sign(half.t[-1])))
        spans.append(clock[-1])
    tau, gap = sum(spans), behind.states[-1] - ahead.states[-1]

    def states_at(phases: Floats) -> Floats:
        clock = tau * phases[:, None]
        future, past = (
            splines[0](clock[:, 0].clip(max=spans[0])),
            splines[1]((tau - clock[:, 0]).clip(max=spans[1])),
        )
        # Each half takes up its share of the gap, mostly near its end, where the error has grown.
        future += gap / 2 * (clock / spans[0]) ** 4
        past -= gap / 2 * ((tau - clock) / spans[1]) ** 4
        return np.where(clock <= spans[0], future, past)

    count = min(max(12, (len(ahead.t) + len(behind.t)) // 24), MOST_PIECES)
    return loops.laid(states_at, count, math.log(tau))
