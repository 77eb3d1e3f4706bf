"""The normal form of an equilibrium, with its verdict."""

from dataclasses import dataclass, field

import numpy as np

from ..arrays import Floats
from ..models.base import Model, ParticleModel
from ..motion.limits import particle_model
from ..parameters import ParameterError
from ..results import Point
from .birkhoff import RESONANT, Expansion, Vector
from .modes import Modes, modes_in_a_plane, modes_in_space
from .points import is_in_the_plane, point_of
from .verdicts import MINIMUM, UNRESOLVED, Name, Theorems, of_one_sign, resonances_among


@dataclass(frozen=True, eq=False)
class NormalForm:
    """The energy beside a point as ω·I + I·BI + …, in the actions I of its modes."""

    frequencies: Floats
    """The ω, by descending modulus. That of a mode which lowers the energy is negative."""
    coefficients: Floats = field(repr=False)
    """The matrix B. It is NaN where rounding cannot tell the modes apart."""
    resonances: tuple[Vector, ...]
    """Every k up to order 4 with k·ω = 0."""
    verdict: Name
    planar_verdict: Name | None
    """The verdict on starts in the plane z = 0, if they stay in it."""
    reason: str


def normal_form(model: Model, label: str) -> NormalForm:
    """Return Birkhoff's normal form to order 4 at the linearly stable point of `model` that has
    this `label`, and the verdict that a theorem supports.

    >>> import libration_core as lc
    >>> form = lc.normal_form(lc.Photogravitational(0.024293897142), "L4")
    >>> form.resonances, form.verdict
    (((0, 1, 2),), 'unstable')
    """
    model = particle_model(model)
    return normal_form_at(model, point_of(model, label))


def normal_form_at(model: ParticleModel, point: Point) -> NormalForm:
    if not point.stable:
        raise ParameterError(f"{point.label} is linearly unstable, and so has no normal form")
    is_flat = is_in_the_plane(model, point)
    modes = modes_at(model, point, in_a_plane=is_flat)
    modes = modes.taken(by_modulus(modes.frequencies))
    expansion = expansion_at(model, point, modes)
    matrix, caution = expansion.matrix, ""
    if not modes.are_distinct or abs(modes.frequencies).min() <= RESONANT:
        overall = planar = UNRESOLVED
        matrix = np.full_like(matrix, np.nan)
    elif modes.frequencies.min() > 0:
        overall = planar = MINIMUM
    else:
        theorems = Theorems(modes, expansion, is_in_a_plane=is_flat)
        overall, planar = theorems.overall, theorems.in_the_plane or UNRESOLVED
        caution = "" if overall.name in ("unstable", "undecided") else theorems.caution()
    return NormalForm(
        modes.frequencies,
        matrix,
        resonances_among(modes.frequencies),
        overall.name,
        planar.name if is_flat else None,
        f"{overall.reason} {caution}".rstrip(),
    )


def resonances_near(model: ParticleModel, point: Point, within: float) -> dict[Vector, bool]:
    """Return each k of one sign with |k·ω| `within` so much of 0, and whether it would drive.

    The nearest is first. Where there is none this is quick, so that each frame of a drag can ask.
    """
    if not (point.stable and point.index):
        return {}
    is_flat = is_in_the_plane(model, point)
    modes = modes_at(model, point, in_a_plane=is_flat)
    if not (modes.are_distinct and of_one_sign(modes.frequencies, within)):
        return {}
    modes = modes.taken(by_modulus(modes.frequencies))
    return Theorems(modes, expansion_at(model, point, modes), is_in_a_plane=is_flat).near(within)


def modes_at(model: ParticleModel, point: Point, *, in_a_plane: bool) -> Modes:
    """Large terms cancel in B, so the modes come from the same floats as the other derivatives."""
    (hessian,) = model.field.hessian(point.position[None])
    if in_a_plane:
        return modes_in_a_plane(hessian, has_vertical=not model.field.is_planar)
    return modes_in_space(hessian, has_negative=point.index > 0)


def expansion_at(model: ParticleModel, point: Point, modes: Modes) -> Expansion:
    if (derivatives := model.field.higher_derivatives(point.position)) is None:
        kind = type(model).__name__
        raise ParameterError(f"the potential of {kind} gives no fourth derivatives")
    if not all(np.isfinite(tensor).all() for tensor in derivatives):
        raise ParameterError(f"the potential has no fourth derivatives at {point.label}")
    return Expansion(modes, *derivatives)


def by_modulus(frequencies: Floats) -> list[int]:
    """Return the order of descending moduli. Of two that resonate, the positive one is first."""
    order: list[int] = np.argsort(-abs(frequencies) - RESONANT * (frequencies > 0)).tolist()
    return order
