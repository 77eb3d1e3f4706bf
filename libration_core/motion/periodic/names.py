"""The families of the restricted three-body problem by their usual names.

Each is found from its definition, for the mass ratio at hand.
"""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...models.base import ParticleModel
from ...models.photogravitational import Photogravitational
from ...parameters import ParameterError
from ...places import bodies
from ...results import Point
from . import loops
from .builder import FamilyBuilder, Member
from .collocation import CollocationSolution
from .guesses import corrected
from .measures import is_planar
from .starts import modes_of

Fork = Literal["halo", "axial", "butterfly"]
DRO = "DRO"
"""The label that stands for the distant retrograde orbits, which come from no equilibrium."""
_COLLINEAR = ("L1", "L2", "L3")
# An orbit is near-rectilinear if it passes the second body at this share of its greatest distance.
_RECTILINEAR = 0.1
_TYPICAL, _TYPICAL_DRO = 0.3, 0.7  # distances along a family
_SMALL_CIRCLE = 0.3  # of the Hill radius; a circle so small is nearly Kepler's


class Recipe(NamedTuple):
    title: str
    points: tuple[str, ...]
    is_vertical: bool = False
    """Whether it starts from the mode across the plane, and not from the one within it."""
    forks: tuple[Fork, ...] = ()
    side: int = 1
    """The side of its first fork, which is north or south."""
    is_rectilinear: bool = False


_NORTHERN = {
    "halo": Recipe("halo", _COLLINEAR, forks=("halo",)),
    "nrho": Recipe("near-rectilinear halo", _COLLINEAR[:2], forks=("halo",), is_rectilinear=True),
    "butterfly": Recipe("butterfly", ("L2",), forks=("halo", "butterfly")),
}
RECIPES = {
    "lyapunov": Recipe("Lyapunov", _COLLINEAR),
    "vertical": Recipe("vertical", (*_COLLINEAR, "L4", "L5"), is_vertical=True),
    **{
        name + suffix: recipe._replace(title=f"{recipe.title}, {where}", side=side)
        for name, recipe in _NORTHERN.items()
        for suffix, where, side in (("", "northern", 1), ("-south", "southern", -1))
    },
    "axial": Recipe("axial", _COLLINEAR, forks=("axial",)),
}


def names_at(model: ParticleModel, point: Point) -> list[str]:
    """Return the names of the families that a point may have."""
    has_names = isinstance(model, Photogravitational)
    return [name for name, recipe in RECIPES.items() if has_names and point.label in recipe.points]


def first_mode(point: Point, recipe: Recipe) -> int:
    """Return the number of the mode from which a named family is reached."""
    numbers = (
        k for k, mode in enumerate(modes_of(point)) if mode.is_vertical == recipe.is_vertical
    )
    if (number := next(numbers, None)) is None:
        raise ParameterError(
            f"{point.label} has no mode from which the {recipe.title} family starts"
        )
    return number


def leaves_at(fork: Fork, parent: FamilyBuilder, number: int) -> bool:
    """Tell whether a named family leaves at one of its parent's bifurcations."""
    member = parent.bifurcations[number]
    if fork == "butterfly":
        return member.kind == "period-doubling" and is_rectilinear(parent.model, member)
    if member.kind != "branch":
        return False
    origin = parent.branching(number, 1).members[0].orbit
    if is_planar(origin.tangent):
        return False
    # A halo is its own mirror image in the plane y = 0, so its height goes with x and not with y.
    places, heights = loops.nodes(origin.loop)[:, :2], loops.nodes(origin.tangent)[:, 2]
    with_x, with_y = abs(heights @ (places - places.mean(axis=0)))
    return bool(with_x > with_y) == (fork == "halo")


def featured(label: str, name: str, model: ParticleModel, orbits: Sequence[Member]) -> float | None:
    """Return the distance along a named family of a typical orbit, if that is known yet."""
    if label == DRO or not RECIPES[name].is_rectilinear:
        return _TYPICAL_DRO if label == DRO else _TYPICAL
    shares = []
    for member in orbits:
        shares.append(closeness(model, member.orbit))
        if shares[-1] < _RECTILINEAR:
            alongs = [each.along for each in orbits[: len(shares)]]
            return float(np.interp(_RECTILINEAR, shares[:-3:-1], alongs[:-3:-1]))
    return None


def is_rectilinear(model: ParticleModel, member: Member) -> bool:
    return closeness(model, member.orbit) < _RECTILINEAR


def closeness(model: ParticleModel, orbit: CollocationSolution) -> float:
    """Return the least distance from the second body over the greatest."""
    distances = np.linalg.norm(loops.path(orbit.loop)[:, :3] - bodies(model)[0][1], axis=1)
    return float(distances.min() / distances.max())


def retrograde_circle(model: ParticleModel, radii: ArrayLike | None) -> CollocationSolution:
    """Return a small periodic orbit that goes round the second body against the frame."""
    if not isinstance(model, Photogravitational):
        raise ParameterError(f"label = {DRO!r} is only for the three-body problem")
    radius = _SMALL_CIRCLE * (model.mu / 3) ** (1 / 3) * (1 - model.mu) ** (1 / 3)
    if radii is not None and np.shape(radii) == (2,):
        radius = max(radius, 1.5 * float(np.asarray(radii)[1]))
    rate = math.sqrt(model.mu / radius**3) + 1
    return corrected(model, [1 - model.mu + radius, 0, 0, -rate * radius], 2 * math.pi / rate)
