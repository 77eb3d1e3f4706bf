"""A proof that a model's list of equilibria is complete."""

from collections.abc import Sequence

from ..arrays import Floats
from ..models.base import Model, ParticleModel
from ..parameters import ParameterError
from ..potentials.base import Potential
from ..potentials.formula import FormulaPotential
from ..results import Point
from .formula import proof_of_formula
from .point_sources import proof_among_sources
from .result import Proof

__all__ = ["Proof", "proof_of", "proof_of_list", "prove"]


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
        return proof_of_formula(field, listed)
    if (sources := field.bounded_sources()) is None:
        return Proof(False, 0, "this field has no interval bounds, which only point sources have")
    return proof_among_sources(sources, field.centre, listed)
