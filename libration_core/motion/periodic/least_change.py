"""Closing a loop with the least change to its start, where Newton's method at fixed C is singular.

That is so at a fold of a family, at a branch point, and wherever an index is nearly 1. The method
is Levenberg and Marquardt's: with the closing equations Aδ = b, each step minimises
|Aδ − b|² + λ²|δx₀|², where x₀ is the start and λ the damping. The Jacobi constant is left free.

The steps are damped as by Levenberg (1944) and Marquardt (1963).
"""

import math
from contextlib import suppress

import numpy as np

from ...arrays import Floats
from ...numerics.linear import damped_least_squares
from ...potentials.base import Potential
from . import loops
from .collocation import (
    MOST_PIECES,
    CollocationSolution,
    Condition,
    Linearised,
    scale_of,
    step_tolerance,
)

_ROUNDS = 15
# The first leaves alone whatever hardly affects the closure. The last is near the rounding of A.
_DAMPINGS = (1e-3, 1e-5, 1e-7, 1e-9)
_PROGRESS = 0.01  # the share of the gaps that a step may leave before the damping is lowered
_CLOSED = 1e-10  # a tenth of the closure that the docs promise
_CLOSED_SHARE = 1e-8  # of the orbit's scale, which is the stricter bound beside a tiny mass


def closed_nearby(field: Potential, guess: Floats, reach: float) -> CollocationSolution | None:
    """Return the closed orbit nearest to the guess's start, or None if none is within `reach`."""
    loop, scale = guess, scale_of(field, guess)
    allowed = min(_CLOSED, _CLOSED_SHARE * scale)
    with np.errstate(all="ignore"), suppress(np.linalg.LinAlgError, RuntimeError):
        for _ in range(_ROUNDS):
            system = Linearised(field, loop)
            if not math.isfinite(system.residual):
                break
            step, left = _damped_step(system, allowed)
            size, loop = loops.length(step, scale), loop + step
            if not (size < 1 and math.dist(loop[:6], guess[:6]) < reach):
                break
            # A coarse mesh has gaps of its own, which must not push the start away.
            if (count := system.pieces_needed(scale)) > loops.pieces(loop):
                if count > MOST_PIECES:
                    break
                loop = loops.relaid(loop, count)
            elif size < step_tolerance(guess) and left <= allowed:
                _, tangent = system.newton(loops.phase_row(loop), Condition(), loop, scale)
                orbit = system.summary(step, tangent, scale)
                if orbit.pieces_needed <= loops.pieces(loop):
                    return orbit
                if orbit.pieces_needed > MOST_PIECES:
                    break
                loop = loops.relaid(loop, orbit.pieces_needed)
    return None


def _damped_step(system: Linearised, allowed: float) -> tuple[Floats, float]:
    """Return the most damped step that closes the loop well enough, and the gaps that it leaves."""
    matrix, gaps = system.closing_equations()
    for damping in _DAMPINGS:
        unknowns = damped_least_squares(matrix, gaps, damping, damped=6)  # the start's six
        left = float(abs(matrix.times(unknowns) - gaps).sum())
        if left <= max(allowed, _PROGRESS * abs(gaps).sum()):
            break
    return system.change(np.append(unknowns, 0), 1), left
