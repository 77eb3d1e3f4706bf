"""The proof for point sources, which covers all of space."""

import numpy as np

from ..arrays import Floats, floats
from ..intervals.balls import enclosures
from ..intervals.branch_and_prune import branch_and_prune
from ..potentials.base import Components, Singularities
from ..potentials.point_sources.force_and_jacobian import Attractors, lengths
from .result import AXISYMMETRIC, Proof, proof_of_existence

_SMALLEST = 1e-100
_OBSTACLES = {
    "unbounded": "the masses add up to 0, or nearly, so equilibria may lie at any height",
    "work": "the field is so nearly at rest around {} that the limit of work was reached",
    "rounding": "rounding hides what the field does around {}",
}


def proof_among_sources(
    sources: Singularities, centre: Components, listed: dict[str, Floats]
) -> Proof:
    attractors, labels = Attractors(sources, centre), list(listed)
    if reason := _beyond_reach(attractors):
        return Proof(False, 0, reason)
    positions = floats(list(listed.values())).reshape(-1, 3)
    with np.errstate(all="ignore"):
        balls = enclosures(attractors, positions.T[: attractors.dimensions])
        errors = balls.errors + lengths((attractors.in_space(balls.centres) - positions).T)
        if not (pinned := proof_of_existence(labels, balls.centres, errors)):
            return pinned
        balls, obstacle, where = branch_and_prune(attractors, balls)
    if len(balls.radii) > (count := len(labels)):
        place = _written(attractors, balls.centres[:, count:])
        return Proof(False, len(balls.radii), f"the list lacks an equilibrium at {place}")
    if obstacle:
        place = "" if where is None else _written(attractors, where)
        return Proof(False, count, _OBSTACLES[obstacle].format(place))
    return Proof(True, count)


def _beyond_reach(attractors: Attractors) -> str:
    if not (attractors.arms.any() and attractors.masses.any()):
        return AXISYMMETRIC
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
