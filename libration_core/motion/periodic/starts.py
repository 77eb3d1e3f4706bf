"""Where a family begins: at a mode of an equilibrium, or at a bifurcation of another family."""

import math
from typing import NamedTuple

import numpy as np

from ...arrays import Complexes, Floats
from ...models.base import ParticleModel
from ...parameters import ParameterError, checked_count
from ...results import Point
from ..modes import mostly_real
from . import loops
from .collocation import (
    LEAST_PIECES,
    MOST_PIECES,
    WIDEST_TURN,
    CollocationSolution,
    Linearised,
    across,
    scale_of,
)
from .flow import flow
from .results import Kind

_SKEW = np.sqrt([2.0, 3, 5, 7, 11, 13]) % 1  # a direction that no symmetry keeps


class Mode(NamedTuple):
    frequency: float
    shape: Complexes
    """The eigenvector, with 1 as its largest coordinate."""

    @property
    def is_vertical(self) -> bool:
        return bool(self.shape[2] == 1)

    @property
    def period(self) -> float:
        return 2 * math.pi / self.frequency


def modes_of(point: Point) -> list[Mode]:
    """Return a mode for each imaginary pair of eigenvalues, from the highest frequency down."""
    found = [
        Mode(rate.imag, mostly_real(shape))
        for rate, shape in zip(point.eigenvalues.tolist(), point.eigenvectors.T, strict=True)
        if rate.imag > 0 and not rate.real
    ]
    return sorted(found, key=lambda mode: -mode.frequency)


def at_equilibrium(model: ParticleModel, point: Point, number: int) -> CollocationSolution:
    """Return the point itself, as an orbit of no size whose tangent is the mode."""
    if not (modes := modes_of(point)):
        raise ParameterError(f"mode = {number!r} is not valid: {point.label} does not oscillate")
    number = checked_count("mode", number, len(modes) - 1, least=0)
    shape, period = modes[number].shape, modes[number].period
    here = flow(model.field, (rest := np.append(point.position, np.zeros(3)))[None])
    tau = period / here.sundman_factor[0]
    if (count := max(LEAST_PIECES, math.ceil(tau * here.quickness[0] / WIDEST_TURN))) > MOST_PIECES:
        raise ParameterError(
            f"mode = {number} of {point.label} is too slow to follow: its period, {period:.3g}, "
            "holds hundreds of turns of the other modes"
        )
    loop = loops.laid(lambda phases: np.tile(rest, (len(phases), 1)), count, math.log(tau))
    tangent = loops.laid(lambda at: np.outer(np.exp(2j * math.pi * at), shape).real, count, 0)
    return _origin(model, loop, tangent, period, point.jacobi)


def at_bifurcation(
    model: ParticleModel, kind: Kind, orbit: CollocationSolution, chord: Floats, side: int
) -> CollocationSolution:
    """Return the orbit, with the other family's direction as its tangent.

    `chord` is along its own.
    """
    if kind in ("fold", "hopf"):
        why = "its family only turns back" if kind == "fold" else "it sheds tori"
        raise ParameterError(f"No other family of periodic orbits leaves at a {kind}: {why}")
    loop, chord, period = orbit.loop, loops.relaid(chord, loops.pieces(orbit.loop)), orbit.period
    if kind == "period-doubling":
        loop, period = loops.doubled(loop), 2 * period
        chord = np.concatenate([chord[:-1], chord])
    # Newton's matrix is singular here, so solving with it brings out its null vector.
    system, phase = Linearised(model.field, loop), loops.phase_row(loop)
    vector = np.random.default_rng(0).normal(size=phase.size + 2)
    tangent = system.change(system.solved(phase, across(chord, orbit.scale), vector), 0)
    if not abs(loops.points(loop)[..., 2]).any():  # in a plane, it is wholly in that or across it
        upright = np.append(np.tile([0, 0, 1, 0, 0, 1], len(loop) // 6), 0) == 1
        tangent[upright != upright[abs(tangent).argmax()]] = 0
    return _origin(model, loop, side * _sense(loop, tangent) * tangent, period, orbit.jacobi)


def _sense(loop: Floats, tangent: Floats) -> float:
    """Upwards where it moves most, which gives northern halos. Otherwise by a fixed rule."""
    change = loops.nodes(tangent) / loops.length(tangent, 1)
    if abs(upwards := (change[:, 2] ** 3).mean()) > 1e-4:
        return math.copysign(1, upwards)
    weights = (loops.nodes(loop) - loops.nodes(loop).mean(axis=0)) @ _SKEW[::-1]
    return math.copysign(1, ((change @ _SKEW) * (1 + weights / weights.std()) ** 2).mean())


def _origin(
    model: ParticleModel, loop: Floats, tangent: Floats, period: float, level: float
) -> CollocationSolution:
    scale, count = scale_of(model.field, loop), loops.pieces(loop)
    tangent = tangent / loops.length(tangent, scale)
    return CollocationSolution(loop, tangent, scale, period, level, 0, math.nan, math.nan, count)
