"""Every solution of the reduced equations, at a given size or at a given κ²."""

import math
from collections.abc import Callable
from functools import partial
from itertools import permutations, product
from typing import Any, NamedTuple

import numpy as np

from ...arrays import Floats
from ...numerics.differences import COMPLEX_STEP, values_and_jacobians
from ...numerics.linear import solve_each
from ...numerics.newton import Columns, Iterates, from_many_starts
from ...numerics.roots import bracketed_root
from .reduction import (
    Balance,
    Weights,
    general,
    general_axis,
    planar,
    principal_kappa2,
    spatial,
    spatial_axis,
)

TOUCHING = 1 + 1e-12
"""The smallest radius of a free orbit, in units of a."""

PAIRS = ((1, 0), (2, 0), (2, 1))  # the light axis, then the heavy one
_TURNED = 0.75  # γ stays nearer to the light axis, so t is well below this
_FARTHEST = 200.0  # r/a, beyond the range of both models
_STEP_LIMIT = 0.3
_ROUNDS = 30
_SETTLING = 2
_REBOUNDS = 4  # a start that leaves the square more often is heading for a root outside it
_SHORT = 0.01
_CONVERGED = 1e-8
_SAME = 1e-6

_Family = Callable[[float, float, bool], Balance]


class Solution(NamedTuple):
    """A solution in the sorted axes.

    `axes` are (γ, β) if principal, (light, heavy) if planar or spatial.
    """

    family: str
    axes: tuple[int, ...]
    x: tuple[float, ...]
    beta: tuple[float, ...]
    """The orbit's normal, which is not normalised."""
    radius: float
    kappa2: float
    inner: bool = False
    turns: tuple[float, ...] = ()
    """The unknowns of `reduction`: t, or t and s."""
    upper: int = 0


def at_size(w: Weights, epsilon: float, free: bool, density: int = 1) -> list[Solution]:
    """Return the planar, spatial and general solutions at ε = a/r."""
    found = []
    for name, pair, family in _two_axis_families(w):
        if t := _turn(family, epsilon**2, free):
            found.append(_two_axis(name, pair, family(t, epsilon**2, free), t, 1 / epsilon))
    if _may_have_general(w, epsilon):

        def equations(upper: Any, t: Any, s: Any) -> tuple[Any, ...]:
            return general(w, upper, t, s, epsilon**2, free).residuals

        for upper, t, s in _newton(equations, _starts(density), density > 1):
            found.append(_general(w, int(upper), t, s, 1 / epsilon, free))
    return found


def at_momentum(w: Weights, kappa2: float, density: int = 1) -> list[Solution]:
    """Return the planar, spatial and general steady motions with this κ²."""
    found = [
        solution
        for name, pair, family in _two_axis_families(w)
        for solution in _two_axis_at_momentum(name, pair, family, kappa2)
    ]
    # Off the principal axes κ² < max(7, r + 3), which bounds r from below.
    if not _may_have_general(w, 1 / (kappa2 - 3 if kappa2 > 7 else TOUCHING)):
        return found

    def equations(upper: Any, t: Any, s: Any, log_radius: Any) -> tuple[Any, ...]:
        radius = np.exp(log_radius)
        balance = general(w, upper, t, s, 1 / (radius * radius), True)
        return *balance.residuals, np.log(balance.kappa2(radius) / kappa2)

    starts = _starts(density)
    starts = np.vstack([starts, np.full(starts.shape[1], math.log(max(1.1, kappa2 - 0.4)))])
    roots = _newton(equations, starts, density > 1)
    return found + [_general(w, int(u), t, s, math.exp(log_r), True) for u, t, s, log_r in roots]


def principal_on_given_orbit() -> list[Solution]:
    return [_principal(i, j, 1.0, math.nan) for i, j in permutations(range(3), 2)]


def principal_at_momentum(w: Weights, kappa2: float) -> list[Solution]:
    """K_ij has one minimum: above it there are an outer and an inner solution."""
    outer, inner = [], []
    for i, j in permutations(range(3), 2):

        def excess(radius: float, i: int = i, j: int = j) -> float:
            return math.log(principal_kappa2(radius, w[i], w[j]) / kappa2)

        fold = principal_fold(w[i], w[j])
        if excess(fold) < 0:
            closest = 1 + math.sqrt(w[i] / kappa2) / 4
            outer.append(_principal(i, j, bracketed_root(excess, fold, kappa2 + 2), kappa2))
            solution = _principal(i, j, bracketed_root(excess, closest, fold), kappa2)
            inner.append(solution._replace(inner=True))
    return outer + inner


def principal_fold(radial: float, normal: float) -> float:
    """Return the radius at which K_ij is least."""

    def slope(radius: float) -> float:
        return (
            float(principal_kappa2(complex(radius, COMPLEX_STEP), radial, normal).imag)
            / COMPLEX_STEP
        )

    return bracketed_root(slope, 1.05, 4.0)


def branch_points(w: Weights) -> list[Solution]:
    """Return where each planar and spatial family leaves its principal motion on a free orbit."""
    found = []
    for name, pair, family in _two_axis_families(w):
        if radius := _branch_radius(family, _FARTHEST):
            found.append(_two_axis(name, pair, family(0.0, radius**-2, True), 0.0, radius))
    return found


def _branch_radius(family: _Family, farthest: float) -> float | None:
    """Return the r/a below which the family exists, unless that is beyond `farthest`."""

    def unborn(radius: float) -> float:
        return float(family(0.0, radius**-2, True).residuals[0])

    return bracketed_root(unborn, TOUCHING, farthest) if unborn(farthest) > 0 else None


def _may_have_general(w: Weights, epsilon: float) -> bool:
    """The equations make p₃ at least a mean of p₁ and p₂, so planar (3, 2) has to exist."""
    return w[0] > w[2] and bool(planar(w, 2, 1, 0.0, epsilon**2, False).residuals[0] < 0)


def _principal(i: int, j: int, radius: float, kappa2: float) -> Solution:
    gamma, beta = (tuple(float(axis == k) for k in range(3)) for axis in (i, j))
    return Solution("principal", (i, j), gamma, beta, radius, kappa2)


def _two_axis_families(w: Weights) -> list[tuple[str, tuple[int, int], _Family]]:
    return [
        (equation.__name__, pair, partial(equation, w, *pair))
        for equation, pair in product((planar, spatial), PAIRS)
    ]


def _turn(family: _Family, epsilon2: float, free: bool) -> float:
    """Return the one root t, or 0 where the family has merged with its principal orientation."""

    def residual(t: float) -> float:
        return float(family(t, epsilon2, free).residuals[0])

    return bracketed_root(residual, 0, _TURNED) if residual(0.0) < 0 else 0.0


def _two_axis_at_momentum(
    name: str, pair: tuple[int, int], family: _Family, kappa2: float
) -> list[Solution]:
    """Find the planar or spatial solutions with this κ².

    Along such a branch κ² grows with r, from r = 1 up to its branch point.
    """

    def solved(radius: float) -> Solution:
        t = _turn(family, radius**-2, True)
        return _two_axis(name, pair, family(t, radius**-2, True), t, radius)

    farthest = _branch_radius(family, kappa2 + 2) or kappa2 + 2
    if not solved(farthest).kappa2 > kappa2 > solved(TOUCHING).kappa2:
        return []
    solution = solved(bracketed_root(lambda r: solved(r).kappa2 - kappa2, TOUCHING, farthest))
    return [solution] if solution.x[pair[1]] > 0 else []


def _two_axis(
    name: str, pair: tuple[int, int], balance: Balance, t: float, radius: float
) -> Solution:
    normal = tuple(float(axis not in pair) for axis in range(3))
    beta = normal if name == "planar" else spatial_axis(balance.x, *pair, t)
    return Solution(name, pair, balance.x, beta, radius, balance.kappa2(radius), turns=(t,))


def _general(w: Weights, upper: int, t: float, s: float, radius: float, free: bool) -> Solution:
    balance = general(w, upper, t, s, radius**-2, free)
    beta, kappa2 = general_axis(w, balance.x, upper, t, s), balance.kappa2(radius)
    return Solution("general", (), balance.x, beta, radius, kappa2, turns=(t, s), upper=upper)


def _starts(density: int) -> Floats:
    """Rows of sheet, t and s. The last ones catch a root that hugs a planar branch."""
    even = (np.arange(3 * density) + 0.5) / (3 * density)
    hugging = product([0], [0.01, 0.2, 0.7], [0.97, 0.999])
    edges = product([1, 0], [_SHORT, 1 - _SHORT], even) if density > 1 else ()
    beside = [start for sheet, t, s in edges for start in ((sheet, t, s), (sheet, s, t))]
    return np.array([*product([1, 0], even, even), *hugging, *beside]).T


def _newton(
    equations: Callable[..., tuple[Any, ...]], starts: Floats, careful: bool
) -> list[list[float]]:
    """Find the distinct roots from all starts at once, as [sheet, t, s] or [sheet, t, s, ln r].

    Between two pitchforks at nearly the same size, a whole curve all but solves the equations.
    A `careful` search returns to the floor of that valley before each step along it.
    """
    count = len(starts) - 1
    low = np.array([0, 0, math.log(TOUCHING)])[:count, None]
    high = np.array([1, 1, math.log(_FARTHEST)])[:count, None]
    schedule = ([True] * _SETTLING * careful + [False]) * _ROUNDS

    def step(number: int, states: Columns) -> Iterates:
        (sheets, places, rebounds), settling = states, schedule[number]
        values, jacobians = values_and_jacobians(partial(equations, sheets), places)
        solutions, determinants = solve_each(jacobians, -values[..., None])
        steps, usable = solutions[..., 0].T, abs(determinants) > 0
        if settling:
            valley = np.linalg.svd(jacobians)[2][:, -1].T
            steps -= valley * (valley * steps).sum(axis=0)
        sizes = abs(steps).max(axis=0)
        moved = places + steps * (_STEP_LIMIT / np.maximum(sizes, _STEP_LIMIT))
        inside = ((low < moved) & (moved < high)).all(axis=0)
        stopped = (sizes < _CONVERGED) & (not settling)
        converged = usable & inside & stopped
        # With equal masses an edge is singular, so a step stops short of it.
        short = np.clip(moved, low + _SHORT * (places - low), high - _SHORT * (high - places))
        rebounds = rebounds + ~(inside | settling)
        going = usable & np.isfinite(sizes) & ~stopped & (rebounds <= _REBOUNDS * (1 + careful))
        return Iterates((sheets, np.where(converged, moved, short), rebounds), converged, ~going)

    states = starts[0], starts[1:], np.zeros(starts.shape[1], dtype=int)
    with np.errstate(all="ignore"):  # a start may pass where the equations mean nothing
        sheets, places, _ = from_many_starts(step, states, len(schedule))
    roots: list[list[float]] = []
    for root in np.vstack([sheets, places]).T.tolist():
        if all(math.dist(root, other) > _SAME for other in roots):
            roots.append(root)
    return roots
