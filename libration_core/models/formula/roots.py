"""Telling which of the places where Newton's method ended are roots, and which are the same one."""

from typing import NamedTuple

import numpy as np

from ...arrays import Bools, Floats, Ints, floats
from ...intervals.krawczyk import Spread
from ...potentials.formula.equations import Equations, chosen_rows
from .newton import SETTLED, STIFFNESS, Step

MOST_ROOTS = 300
# Lengths are shares of a place's room.
_SAME = 1e-7
_SHARP = 1e-11  # the step that is left at a simple root
_BLUR = 1e-3  # the most that rounding is allowed to smear a multiple root
_PROBE = 0.02
_WELL_CONDITIONED = 1e-5  # a determinant, over the product of its rows' sizes
_MORE_STEPS, _CORRECTIONS = 3, 6


class Roots(NamedTuple):
    """The roots on one side of each mirror."""

    places: Floats
    radii: Floats
    """Within this distance of a root, no other can be told from it."""
    signs: Floats
    """The sign of det H."""
    has_curve: bool = False
    """Whether a whole curve or surface is at rest too, as far as rounding can tell."""


def roots_among(equations: Equations, places: Floats) -> Roots:
    places = equations.on_near_side(places[:, _do_count(equations, places)])
    mirrors, radii = equations.mirrors, _SAME * equations.rooms(places)
    places[mirrors] *= places[mirrors] > radii
    if len(picked := _distinct(places, radii)) > MOST_ROOTS:  # of which most may be no roots
        return _roots_within_rounding(equations, Step(equations, places))
    step = Step(equations, places[:, picked])
    if equations.is_tame and _are_simple(step):
        return Roots(step.places, _SAME * step.rooms, np.sign(step.determinants))
    return _roots_within_rounding(equations, step)


def undecided(equations: Equations, roots: Roots) -> Ints:
    """Return 0 for each simple root, and for any other the largest index that it is allowed.

    A root is not simple if det H changes its sign, or nearly does, within the root's radius.
    """
    size, own = equations.dimensions, Step(equations, roots.places)
    shifts = np.hstack([np.eye(size), -np.eye(size)])[..., None] * 2 * roots.radii
    beside = Step(equations, (roots.places[:, None] + shifts).reshape(size, -1))
    plain = [
        np.where(s.polar, s.determinants / np.hypot(*s.places[:2]), s.determinants)
        for s in (own, beside)
    ]
    changes = abs(plain[1].reshape(2 * size, -1) - plain[0]).max(axis=0)
    is_flat = (own.terms[:-1, :-1] == 0).all(axis=1).sum(axis=0) > 1  # as at a monkey saddle
    slack: Ints = ~(changes < abs(plain[0]) / 2) * (1 + is_flat)
    return slack


def _do_count(equations: Equations, places: Floats) -> Bools:
    """Tell which places are within the reach and outside the cores."""
    inside, outside = equations.field.margins(equations.in_space(places))
    return np.asarray((inside >= 0) & (outside > 0))


def _distinct(places: Floats, radii: Floats) -> list[int]:
    """Pick one place of each cluster: on a mirror if there is one, and the central ones first."""
    left, picked = np.lexsort((abs(places).sum(axis=0), (places != 0).sum(axis=0))), list[int]()
    while len(left) and len(picked) <= MOST_ROOTS:
        picked.append(first := left[0])
        gaps = abs(places[:, left] - places[:, first, None]).max(axis=0)
        left = left[gaps > np.maximum(radii[left], radii[first])]
    return picked


def _are_simple(step: Step) -> bool:
    """Tell whether all are plainly simple roots, and well apart from each other."""
    spacing = 4 * np.spacing(abs(step.places).max(axis=0))
    gaps = abs(step.places[:, :, None] - step.places[:, None]).max(axis=0)
    return bool(
        (step.lengths < _SHARP * step.rooms + spacing).all()
        and step.has_small_force.all()
        and _are_well_conditioned(step).all()
        and (gaps < _BLUR * step.rooms).sum() == len(step.rooms)
    )


def _are_well_conditioned(step: Step) -> Bools:
    """Tell where the equations are far from dependent, and none of them is empty."""
    sizes = abs(step.rows[:, :-1]).max(axis=1)
    are_independent = abs(step.determinants) > _WELL_CONDITIONED * sizes.prod(axis=0)
    return np.asarray(are_independent & (sizes > 2 * STIFFNESS).all(axis=0))


def _roots_within_rounding(equations: Equations, step: Step) -> Roots:
    """Find how far rounding can move each root, by interval arithmetic, and merge within that."""
    step = Step(equations, _at_exact_zeros(equations, step))
    noise, is_root = _verdicts(equations, step)
    for _ in range(_MORE_STEPS):
        if not is_root.all():
            step = Step(equations, np.where(is_root, step.places, step.taken()))
            noise, is_root = _verdicts(equations, step)
    blurs = np.einsum("abn,bn->n", abs(step.adjugates), noise) / abs(step.determinants)
    radii = _SAME * step.rooms + np.fmin(2 * blurs, _BLUR * step.rooms)
    on_curve = is_root & ~(_are_well_conditioned(step) & (blurs < _SAME * step.rooms))
    if on_curve.any():
        on_curve &= _are_on_a_curve(equations, step)
    rows = np.flatnonzero(is_root & ~on_curve)
    places, mirrors = equations.on_near_side(step.places[:, rows]), equations.mirrors
    places[mirrors] *= places[mirrors] > radii[rows]
    picked = _distinct(places, radii[rows])
    places, radii = places[:, picked], radii[rows][picked]
    signs = np.sign(Step(equations, places).determinants)
    kept = ~np.isnan(signs)  # the formula can have no value on the very mirror
    return Roots(places[:, kept], radii[kept], signs[kept], bool(on_curve.any()))


def _verdicts(equations: Equations, step: Step) -> tuple[Floats, Bools]:
    """Return the noise of each place's equations, and whether it is a root that counts."""
    noise, is_at_rest = _noise(equations, step)
    slopes, forces = abs(step.terms[:-1, :-1]).sum(axis=1), abs(step.terms[:-1, -1])
    is_settled = (step.lengths < SETTLED * step.rooms) & step.has_small_force
    is_settled &= (forces <= _SAME * step.rooms * slopes).all(axis=0)
    if (is_settled & ~is_at_rest).any():  # beside a pole the steps are short too, but they grow
        is_settled &= Step(equations, step.taken()).lengths <= step.lengths
    value = equations.field.value(*equations.in_space(step.places))
    is_defined = np.isfinite(value + noise.sum(axis=0)) & _do_count(equations, step.places)
    return noise, (is_at_rest | is_settled) & is_defined


def _at_exact_zeros(equations: Equations, step: Step) -> Floats:
    """Make tiny coordinates 0 where that leaves no more force. Textbook examples lie there."""
    rounded = step.places * (abs(step.places) > _SAME * step.rooms)
    is_better = (abs(equations.forces(rounded)) <= abs(step.terms[:-1, -1])).all(axis=0)
    return np.where(is_better, rounded, step.places)


def _noise(equations: Equations, step: Step) -> tuple[Floats, Bools]:
    """Return what rounding can do to each of the step's equations, and where all are within it."""
    spacing = np.spacing(abs(step.places))
    radii = Spread.of(equations.residual_bounds(step.places, spacing)).radii
    noise = chosen_rows(radii, abs(step.places), step.polar)
    return noise, np.asarray((abs(step.rows[:, -1]) <= noise).all(axis=0))


def _are_on_a_curve(equations: Equations, step: Step) -> Bools:
    """Move each place along its softest direction, correct it across that, and see if it rests."""
    matrices = np.nan_to_num(step.rows[:, :-1].transpose(2, 0, 1), posinf=0, neginf=0)
    matrices /= abs(matrices).max(axis=2, keepdims=True).clip(1e-50)
    softest = np.linalg.svd(matrices)[2][:, -1]
    across = np.eye(equations.dimensions) - softest[:, :, None] * softest[:, None]
    places = step.places + _PROBE * step.rooms * softest.T
    for _ in range(_CORRECTIONS):
        terms = np.nan_to_num(equations.linearised(places)[:-1], posinf=0, neginf=0)
        inverses = np.linalg.pinv(terms[:, :-1].transpose(2, 0, 1) @ across, rcond=1e-9)
        places = places - np.einsum("nab,bn->an", inverses, terms[:, -1])
    noise, is_at_rest = _noise(equations, probe := Step(equations, floats(places)))
    is_near = abs(probe.places - step.places).max(axis=0) < 2 * _PROBE * step.rooms
    return np.asarray(is_at_rest & is_near & np.isfinite(noise).all(axis=0))
