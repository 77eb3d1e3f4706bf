"""Correcting a guess, and carrying an orbit over to other parameters."""

import math
from collections.abc import Iterable
from decimal import Decimal

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import Floats
from ...models.base import ParticleModel
from ...numerics.interpolation import hermite_spline
from ...parameters import Parameter, ParameterError, model_between
from ...places import bodies
from ...potentials.base import Potential
from ..batch_integrator import BatchIntegrator
from ..bundles import BundleBuilder
from ..limits import Limits, particle_model
from ..orbits import Orbit, full_state, largest_state
from . import loops
from .collocation import MOST_PIECES, CollocationSolution, Condition, closed, refined, scale_of
from .flow import flow
from .least_change import closed_nearby

PERIOD = Parameter("T", "Period", 1, 2e-3, 3000, name="period")
_ROUNDS = 15
MOST_STEPS = 1500  # of half a guess; an orbit that takes more has too many pieces anyway
_AT_REST = 1e-7  # an amplitude, as a share of the orbit's scale
_UNMOVED = 1e-8  # likewise, a change to the start that is no more than the corrector's tolerance
_BESIDE = 0.01  # likewise, the most that a start may move with C free; rounding moves it less
_NEARER = 0.1  # of the change at fixed C; away from a singularity the two changes are alike
_SAME_LEVEL = 1e-8  # of the scale squared, which is the size of v²; as fine as `_UNMOVED`
_CARRIES, _SHORTEST_CARRY = 60, 1e-3


def corrected(model: ParticleModel, state: ArrayLike, period: float) -> CollocationSolution:
    start, period = full_state(state, largest_state(model)), PERIOD.check(period)
    flight = both_ways(particle_model(model), start, period / 2)
    while not flight.finished and flight.integrator.steps < MOST_STEPS:
        flight.step()
    halves = flight.result()
    if ends := [half.ended for half in halves if half.ended != "time"]:
        raise _none_found(f"the guess does not last half a period ({ends[0]})")
    return joined(model, *halves)


def last_place(numbers: Iterable[float]) -> float:
    """Return the last decimal place that these numbers were given to, such as 1e-4.

    A float keeps no trailing zeros, so the longest of them shows how many places all of them had.
    """
    return min(float(f"1e{Decimal(repr(float(each))).as_tuple().exponent}") for each in numbers)


def both_ways(model: ParticleModel, start: Floats, duration: float) -> BundleBuilder:
    """Begin to follow a state into its future and into its past."""
    starts = np.array([start, start])
    # Always with NumPy, so that a guess leads to the same orbit on every machine.
    return BundleBuilder(model, starts, [duration, -duration], _points_only(model), BatchIntegrator)


def joined(
    model: ParticleModel, ahead: Orbit, behind: Orbit, *, leeway: float | None = None
) -> CollocationSolution:
    """Correct a state's future and past, half a period of each, into one periodic orbit.

    With a `leeway`, an orbit with another C must start within it, and is taken if it is much nearer
    than the one with the same C. Without, it is taken only if there is none with the same C.
    """
    guess = _loop_through(model, ahead, behind)
    scale = scale_of(model.field, guess)
    if loops.amplitude(guess) < _AT_REST * scale:
        raise _none_found("the guess is an equilibrium")
    if not (found := _closed_beside(model.field, guess, ahead.jacobi, leeway)):
        raise _none_found("the correction did not converge")
    if loops.amplitude(found.loop) < max(_AT_REST * scale, 1e-3 * loops.amplitude(guess)):
        raise _none_found("the guess shrinks to an equilibrium")
    if _meets_disc(model, found):
        raise _none_found("the corrected orbit passes through the singular disc")
    return found


def _closed_beside(
    field: Potential, guess: Floats, jacobi: float, leeway: float | None
) -> CollocationSolution | None:
    """Correct at fixed C. Where that is singular it fails or strays, and C is then set free."""
    level, scale = Condition(jacobi=jacobi), scale_of(field, guess)
    found = closed(field, guess, level, _ROUNDS)
    found = found and refined(field, found, level)
    moved = math.dist(found.loop[:6], guess[:6]) if found else math.inf
    if moved < _UNMOVED * scale:
        return found
    nearest = closed_nearby(field, guess, min(_NEARER * moved, _BESIDE * scale, leeway or math.inf))
    if nearest and found and not leeway:
        return nearest if abs(nearest.jacobi - jacobi) < _SAME_LEVEL * scale**2 else found
    return nearest or found


def carried(
    orbit: CollocationSolution, model: ParticleModel, to: ParticleModel
) -> CollocationSolution | None:
    """Carry the orbit to another model, by the nearest orbits along the way.

    Return None if they are lost.
    """
    done, step, before = 0.0, 1.0, 0 * orbit.loop
    for _ in range(_CARRIES):
        step = min(step, 1 - done)
        there = to if done + step >= 1 else model_between(model, to, done + step)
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


def _none_found(why: str) -> ParameterError:
    return ParameterError(f"No periodic orbit was found from this guess: {why}")


def _points_only(model: ParticleModel) -> Floats:
    """Radii of 0, since catalogues list orbits beneath a body's surface too."""
    return np.zeros(len(bodies(model)[0]))


def _meets_disc(model: ParticleModel, orbit: CollocationSolution) -> bool:
    return Limits.of(model, _points_only(model)).broken_by(loops.path(orbit.loop)) == "collision"


def _loop_through(model: ParticleModel, ahead: Orbit, behind: Orbit) -> Floats:
    """Return the future and then the past, with the gap between them left at the far side."""
    splines, spans = [], []
    for half in (ahead, behind):
        here = flow(model.field, half.states)
        pace = 1 / here.sundman_factor  # integrated by the trapezoidal rule
        clock = np.append(0, np.cumsum(np.diff(abs(half.t)) * (pace[1:] + pace[:-1]) / 2))
        splines.append(hermite_spline(clock, half.states, here.rates * np.sign(half.t[-1])))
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
