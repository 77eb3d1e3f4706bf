"""A proof that a model's list of equilibria is complete."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from .arrays import Floats, floats
from .intervals import krawczyk
from .intervals.balls import enclosures
from .intervals.bounds import SAFETY
from .intervals.branch_and_prune import branch_and_prune
from .intervals.subdivision import core_radii, subdivide
from .models.base import Model, ParticleModel
from .models.formula.search import search_of
from .parameters import ParameterError
from .potentials.base import Potential
from .potentials.formula import FormulaPotential
from .potentials.formula.equations import Equations
from .potentials.point_sources.force_and_jacobian import Attractors, gaps, lengths
from .results import Point

_ACCURACY = 1e-8  # of a listed place, times 1 + its distance from the origin
_SMALLEST = 1e-100
_OBSTACLES = {
    "unbounded": "the masses add up to 0, or nearly, so equilibria may lie at any height",
    "work": "the field is so nearly at rest around {} that the limit of work was reached",
    "rounding": "rounding hides what the field does around {}",
}
_OBSTACLES_IN_A_FORMULA = {
    "work": "the limit of work was reached before the region around {} was ruled out",
    "rounding": "an equilibrium that is not listed could not be ruled out around {}",
}
_AXISYMMETRIC = "the field is symmetric about the axis, where equilibria can form whole circles"
_NOT_TAME = "the formula may be singular or undefined at more than single points"


@dataclass(frozen=True)
class Proof:
    """What `prove` gives. Not `proved` does not mean wrong, and the `reason` says what stopped it.

    `count` is the number of equilibria if it is proved. Otherwise there are at least so many.
    """

    proved: bool
    count: int
    reason: str = ""
    scope: str = ""
    """The region that the proof is about, in words, if that is not all of space."""

    def __bool__(self) -> bool:
        return self.proved


def prove(model: Model) -> Proof:
    """Show by interval arithmetic that `model`, a particle model, lists each equilibrium once.

    Each listed point then has exactly one true one within 1e-8·(1 + its distance from the origin),
    and there is no other anywhere. For a `Formula` that holds within its reach and outside a small
    core about each body, which the `scope` states. It does not cover their stability.

    >>> import libration_core as lc
    >>> lc.prove(lc.Deltoid()).proved
    True
    """
    if not isinstance(model, ParticleModel):
        raise ParameterError(f"{type(model).__name__} has no particle, which a proof needs")
    return proof_of_list(model, model.equilibria())


def proof_of_list(model: ParticleModel, found: Sequence[Point]) -> Proof:
    listed = {point.label: point.position for point in found}
    if len(listed) < len(found):
        return Proof(False, 0, "two points of the list have the same label")
    return proof_of(model.field, listed)


def proof_of(field: Potential, listed: dict[str, Floats]) -> Proof:
    """Prove any list of places complete. They are given by their labels."""
    if isinstance(field, FormulaPotential):
        with np.errstate(all="ignore"):
            proof = _proof_within_reach(Equations(field), listed)
        return replace(proof, scope=f"within {field.reach:g} of the origin{proof.scope}")
    if (sources := field.bounded_sources()) is None:
        return Proof(False, 0, "this field has no interval bounds, which only point sources have")
    attractors, labels = Attractors(sources, field.centre), list(listed)
    if reason := _beyond_reach(attractors):
        return Proof(False, 0, reason)
    positions = floats(list(listed.values())).reshape(-1, 3)
    with np.errstate(all="ignore"):
        balls = enclosures(attractors, positions.T[: attractors.dimensions])
        errors = balls.errors + lengths((attractors.in_space(balls.centres) - positions).T)
        if not (pinned := _proof_of_existence(labels, balls.centres, errors)):
            return pinned
        balls, obstacle, where = branch_and_prune(attractors, balls)
    if len(balls.radii) > (count := len(labels)):
        place = _written(attractors, balls.centres[:, count:])
        return Proof(False, len(balls.radii), f"the list lacks an equilibrium at {place}")
    if obstacle:
        place = "" if where is None else _written(attractors, where)
        return Proof(False, count, _OBSTACLES[obstacle].format(place))
    return Proof(True, count)


def _proof_within_reach(equations: Equations, listed: dict[str, Floats]) -> Proof:
    if not equations.is_tame:
        return Proof(False, 0, _NOT_TAME)
    if equations.is_axisymmetric:
        return Proof(False, 0, _AXISYMMETRIC)
    places = floats(list(listed.values())).reshape(-1, 3).T[equations.axes]
    known = krawczyk.enclosures(equations, places)
    if not (pinned := _proof_of_existence(list(listed), places, known.errors)):
        return pinned
    search = search_of(equations.field)
    found = search.points.T[equations.axes]
    is_listed = (abs(found[..., None] - places[:, None]).max(axis=0) < known.halves).any(axis=1)
    if not is_listed.all():
        others = krawczyk.enclosures(equations, found[:, ~is_listed])
        if len(lacking := search.points[~is_listed][others.halves > 0]):
            reason = "the list lacks an equilibrium at ({:.6g}, {:.6g}, {:.6g})".format(*lacking[0])
            return Proof(False, len(listed) + len(lacking), reason)
    # Only the search's own check looks into the cores. And its list has every mirror image.
    if not (search.complete and is_listed.all() and len(is_listed) == len(listed)):
        return Proof(False, len(listed), "the list fails the solver's own check")
    cubes, obstacle = subdivide(equations, known)
    if obstacle:
        place = "({:.4g}, {:.4g}, {:.4g})".format(*equations.in_space(cubes.centres[:, 0]))
        return Proof(False, len(listed), _OBSTACLES_IN_A_FORMULA[obstacle].format(place))
    cores = core_radii(equations, places)
    aside = f", and farther than {_rounded_up(cores.max(initial=1e-300))} from each body"
    return Proof(True, len(listed), scope=aside * bool(len(cores)))


def _proof_of_existence(labels: list[str], places: Floats, errors: Floats) -> Proof:
    """Prove that each place, a column, stands for an equilibrium of its own."""
    sure = errors < _ACCURACY * (1 + lengths(places))
    apart = gaps(places, places) > SAFETY * (errors[:, None] + errors)
    twins = np.triu(~apart, 1) & sure & sure[:, None]
    count = int((sure & ~twins.any(axis=0)).sum())
    if not sure.all():
        label, why = labels[sure.argmin()], "as at a bifurcation or very far out"
        return Proof(False, count, f"no single equilibrium can be pinned to {label}, {why}")
    if twins.any():
        first, second = (labels[k] for k in np.argwhere(twins)[0])
        return Proof(False, count, f"{first} and {second} may be one and the same equilibrium")
    return Proof(True, count)


def _rounded_up(length: float) -> str:
    unit = 10.0 ** (math.floor(math.log10(length)) - 1)
    return f"{math.ceil(round(length / unit, 9)) * unit:.2g}"


def _beyond_reach(attractors: Attractors) -> str:
    if not (attractors.arms.any() and attractors.masses.any()):
        return _AXISYMMETRIC
    if attractors.has_disc and not (len(attractors.masses) == 1 and attractors.places.imag.any()):
        return "the proof covers point masses or a single disc, but not this field"
    sizes = abs(np.concatenate([attractors.masses, attractors.levers.ravel()]))
    if sizes[sizes > 0].min() < _SMALLEST:
        return f"a mass or a coordinate is below {_SMALLEST:g}, and their products would underflow"
    return ""


def _written(attractors: Attractors, places: Floats) -> str:
    place = attractors.in_space(places)[0]
    place[abs(place) < 1e-12 * abs(attractors.places).max()] = 0
    return "({:.6g}, {:.6g}, {:.6g})".format(*place)
