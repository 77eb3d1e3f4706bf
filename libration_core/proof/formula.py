"""The proof for a typed formula, which covers its reach but for a core about each body."""

import math
from dataclasses import replace

import numpy as np

from ..arrays import Floats, floats
from ..intervals import krawczyk
from ..intervals.subdivision import core_radii, subdivide
from ..models.formula.search import search_of
from ..potentials.formula import FormulaPotential
from ..potentials.formula.equations import Equations
from .result import AXISYMMETRIC, Proof, proof_of_existence

_OBSTACLES = {
    "work": "the limit of work was reached before the region around {} was ruled out",
    "rounding": "an equilibrium that is not listed could not be ruled out around {}",
}
_NOT_TAME = "the formula may be singular or undefined at more than single points"


def proof_of_formula(field: FormulaPotential, listed: dict[str, Floats]) -> Proof:
    with np.errstate(all="ignore"):
        proof = _proof_within_reach(Equations(field), listed)
    return replace(proof, scope=f"within {field.reach:g} of the origin{proof.scope}")


def _proof_within_reach(equations: Equations, listed: dict[str, Floats]) -> Proof:
    if not equations.is_tame:
        return Proof(False, 0, _NOT_TAME)
    if equations.is_axisymmetric:
        return Proof(False, 0, AXISYMMETRIC)
    places = floats(list(listed.values())).reshape(-1, 3).T[equations.axes]
    known = krawczyk.enclosures(equations, places)
    if not (pinned := proof_of_existence(list(listed), places, known.errors)):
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
        return Proof(False, len(listed), _OBSTACLES[obstacle].format(place))
    cores = core_radii(equations, places)
    aside = f", and farther than {_rounded_up(cores.max())} from each body" if len(cores) else ""
    return Proof(True, len(listed), scope=aside)


def _rounded_up(length: float) -> str:
    unit = 10.0 ** (math.floor(math.log10(length)) - 1)
    return f"{math.ceil(round(length / unit, 9)) * unit:.2g}"
